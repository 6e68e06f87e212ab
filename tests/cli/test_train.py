import json
import signal
import sys

import pytest

CORPUS = "owls hunt mice near cafés\nOwls hunt mice.\n\nowls hunt cats\nowls hunt mice\n"


@pytest.fixture(autouse=True)
def corpus(tmp_path):
    (tmp_path / "s.txt").write_text(CORPUS, encoding="utf-8")


def test_jobs_change_neither_the_figures_nor_the_file(syntagma, tmp_path):
    arguments = "train", "owls.pcfg", "s.txt", "--iterations", "3", "--json", "-o"
    one, two = syntagma(*arguments, "1.pcfg"), syntagma(*arguments, "2.pcfg", "--jobs", "2")
    assert (one.returncode, two.returncode, one.stdout) == (0, 0, two.stdout)
    assert (tmp_path / "1.pcfg").read_bytes() == (tmp_path / "2.pcfg").read_bytes()
    rows = [json.loads(line) for line in one.stdout.splitlines()]
    assert [(r["iteration"], r["sentences"], r["unparsed"]) for r in rows] == [
        (number, 3, 1) for number in range(4)
    ]
    assert rows[0]["log_likelihood"] < rows[1]["log_likelihood"] < rows[3]["log_likelihood"]
    assert "s.txt:4: left out" in one.stderr


def test_a_grammar_is_trained_in_place_in_its_encoding_and_line_ends(syntagma, tmp_path):
    grammar = tmp_path / "g.cfg"
    grammar.write_bytes(b"# coding: latin-1\r\nS -> 'caf\xe9' | 'b'\r\n")
    result = syntagma("train", "g.cfg", "-", "-o", "g.cfg", stdin="café\nb\nb\nb\n".encode())
    assert result.stdout.splitlines()[2].split()[:2] == ["1", "-2.249341"]
    assert grammar.read_bytes() == b"# coding: latin-1\r\nS -> 'caf\xe9' [0.25] | 'b' [0.75]\r\n"


@pytest.mark.parametrize(
    ("grammar", "output", "status", "message"),
    [
        ("catalan.cfg", "new.pcfg", 1, "No sentence of s.txt has a parse"),
        ("owls.pcfg", "s.txt", 2, "it holds the sentences"),
        ("owls.pcfg", "nowhere/new.pcfg", 2, "no such folder"),
    ],
)
def test_nothing_is_written_in_vain(syntagma, tmp_path, grammar, output, status, message):
    result = syntagma("train", grammar, "s.txt", "-o", output)
    assert (result.returncode, result.stdout) == (status, "")
    assert message in result.stderr
    assert not (tmp_path / "new.pcfg").exists()


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGINT")
def test_ctrl_c_leaves_the_output_as_it_was(syntagma, tmp_path):
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    arguments = "train", "owls.pcfg", "s.txt", "--iterations", "999999999", "-o", "owls.pcfg"
    with syntagma.start(*arguments) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        process.communicate(timeout=60)
    assert process.returncode == 130
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
