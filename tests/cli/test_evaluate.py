import json

import pytest

PLAIN = "(S (NP owls) (VP (V hunt) (NP mice)))\n"
LOW = "(S (NP owls) (VP (V hunt) (NP (NP mice) (PP near (NP owls)))))\n"


@pytest.fixture(autouse=True)
def gold(tmp_path):
    (tmp_path / "gold").write_text(PLAIN + "(S (V hunt) (NP owls))\n" + LOW)


def test_a_rejected_sentence_keeps_its_place(syntagma):
    sentences = b"owls hunt mice\nhunt owls\nowls hunt mice near owls\n"
    trees = syntagma("parse", "owls.pcfg", "--sentences=-", "--format=brackets", stdin=sentences)
    result = syntagma(
        "evaluate", "gold", "-", "--json", "--per-sentence", stdin=trees.stdout.encode()
    )
    report = json.loads(result.stdout)
    assert result.returncode == 0
    assert (report["sentences"], report["skipped_sentences"], report["error_sentences"]) == (
        3,
        1,
        0,
    )
    assert (report["complete_match"], report["tagging_accuracy"]) == (50, 100)
    assert (report["f1"], report["average_crossing"]) == (pytest.approx(500 / 6), 0.5)
    assert report["per_sentence"][2]["crossing"] == [{"label": "VP", "start": 1, "end": 3}]


def test_an_unbalanced_tree_hides_no_other(syntagma):
    parsed = PLAIN.replace("VP", "XP") + "(S (V hunt) (NP owls)\n" + LOW
    options = ("--worst", "2", "--per-category", "--per-sentence")
    result = syntagma("evaluate", "gold", "-", *options, stdin=parsed.encode())
    assert result.returncode == 2
    assert result.stderr.startswith("error: <stdin>:2:1: Unbalanced brackets")
    assert "  missing   VP 1-3  hunt mice\n  extra     XP 1-3  hunt mice\n" in result.stdout
    assert "VP 2 1 100.00 50.00 66.67" in " ".join(result.stdout.split())
    assert result.stdout.endswith("83.33 on 2 of 3 sentences; 76.92 if the rest count as missed.\n")


def test_too_many_errors_still_give_a_report(syntagma, tmp_path):
    (tmp_path / "strict.prm").write_text("MAX_ERROR 0\n")
    options = ("--params", "strict.prm", "--format", "evalb")
    result = syntagma("evaluate", "gold", "-", *options, stdin=PLAIN.encode() * 3)
    assert result.returncode == 1
    assert "MAX_ERROR is 0" in result.stderr
    assert "Number of Error sentence  =      2\n" in result.stdout


def test_one_tree_on_several_lines_is_not_made_up_by_blank_lines(syntagma):
    result = syntagma("evaluate", "gold", "-", stdin=b"\n\n(S (NP owls)\n   (VP hunt))\n\n")
    assert result.returncode == 2
    assert "has 3 sentences, but <stdin> has 1." in result.stderr


def test_a_file_that_is_read_twice_is_warned_of_once(syntagma):
    (syntagma.folder / "owls").write_bytes("(S (N совы) (V охотятся))\n".encode("cp1251"))
    (syntagma.folder / "copy").write_bytes((syntagma.folder / "owls").read_bytes())
    assert syntagma("evaluate", "owls", "copy").stderr.count("warning:") == 2
