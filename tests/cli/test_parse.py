import json
import math
from xml.etree import ElementTree

import pytest

AMBIGUOUS = "owls hunt mice near cafés"
HIGH = "(S (NP owls) (VP (VP (V hunt) (NP mice)) (PP near (NP cafés))))"
LOW = "(S (NP owls) (VP (V hunt) (NP (NP mice) (PP near (NP cafés)))))"


def strict_json(text):
    return json.loads(text, parse_constant=pytest.fail)


@pytest.mark.parametrize("algorithm", ["earley", "cky"])
def test_json(syntagma, algorithm):
    flags = f"--json --best 5 --chart --algorithm {algorithm}".split()
    result = syntagma("parse", "owls.pcfg", AMBIGUOUS, *flags)
    assert (result.returncode, result.stderr) == (0, "")
    found = strict_json(result.stdout)
    assert (found["words"], found["count"], found["failure"]) == (AMBIGUOUS.split(), "2", None)
    assert math.exp(found["log_probability"]) == pytest.approx(0.0042)
    assert [(tree["bracketed"], math.exp(tree["log_probability"])) for tree in found["trees"]] == [
        (HIGH, pytest.approx(0.00252)),
        (LOW, pytest.approx(0.00168)),
    ]
    cells = {(cell["start"], cell["end"]): cell for cell in found["chart"]["cells"]}
    assert cells[0, 1]["symbols"] == ["NP"]
    assert ("S -> NP . VP" in cells[0, 1]["items"]) == (algorithm == "earley")


def test_prefixes(syntagma):
    result = syntagma("parse", "owls.pcfg", "owls hunt hunt", "--json", "--report", "prefix")
    found = strict_json(result.stdout)
    assert result.returncode == 1
    assert not {"count", "trees", "log_probability"} & found.keys()
    assert found["prefix_log_probabilities"] == pytest.approx([math.log(0.5), math.log(0.4), None])
    assert found["surprisals"] == pytest.approx([1, math.log2(5 / 4), None])
    following = [(each["word"], each["probability"]) for each in found["next_words"]]
    assert following == [("owls", "0.5"), ("mice", "0.375"), ("cafés", "0.125")]
    assert found["failure"]["position"] == 2


def test_a_diverging_sum(syntagma):
    (syntagma.folder / "loop.pcfg").write_text("S -> S [2] | 'a' [1]\n")
    flags = ("--chart", "--report", "best,count,probability,prefix")
    found = strict_json(syntagma("parse", "loop.pcfg", "a", "--json", *flags).stdout)
    assert (found["count"], found["log_probability"], found["diverges"]) == ("infinite", None, True)
    assert len(found["notes"]) == 2
    assert "probability diverges" in syntagma("parse", "loop.pcfg", "a", *flags).stdout


def test_text(syntagma):
    lines = syntagma("parse", "owls.pcfg", AMBIGUOUS, "--algorithm", "cky").stdout.splitlines()
    assert lines[1] == "2 parses, total probability 0.0042 (CKY)"
    assert lines[3].startswith("Parse 1 of 2, probability 0.00252")
    assert lines[-1].split() == AMBIGUOUS.split()


@pytest.mark.parametrize(
    ("sentence", "marks"), [("owls mice hunt", "     ^^^^"), ("owls hunt", "          ^")]
)
def test_the_failure_is_pointed_out(syntagma, sentence, marks):
    result = syntagma("parse", "owls.pcfg", sentence)
    assert (result.returncode, result.stdout.splitlines()[:2]) == (1, [sentence, marks])


def test_formats_print_trees_and_nothing_else(syntagma):
    typed = ("parse", "owls.pcfg", AMBIGUOUS.capitalize() + ".", "--best", "2", "--format")
    brackets = syntagma(*typed, "brackets")
    assert (brackets.stdout.splitlines(), '"Owls"' in brackets.stderr) == ([HIGH, LOW], True)
    assert ElementTree.fromstring(syntagma(*typed, "svg").stdout).tag.endswith("svg")
    assert syntagma(*typed, "latex").stdout.count(r"\begin{forest}") == 2
    exact = syntagma(*typed, "brackets", "--exact")
    assert (exact.returncode, exact.stdout) == (1, "")


def test_a_grammar_with_errors_parses_with_a_warning(syntagma):
    result = syntagma("parse", "faulty.cfg", "owls owls", "--format", "brackets")
    assert (result.returncode, result.stdout) == (0, "(S (Noun owls) (Noun owls))\n")
    assert "faulty.cfg has 1 error" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("catalan.cfg", "either a SENTENCE or"),
        ("catalan.cfg a --sentences -", "either a SENTENCE or"),
        ("catalan.cfg a a", "in quotes"),
        ("catalan.cfg a --report bets", "'bets' is not one of"),
        ("catalan.cfg a --format svg --json", "only trees"),
        ("catalan.cfg a --start Y", "Cannot start from Y"),
        ("catalan.cfg --sentences absent.txt", "Cannot read absent.txt"),
        ("absent.cfg a", "Cannot read absent.cfg"),
        ("empty.cfg a", "no rules"),
    ],
)
def test_wrong_usage(syntagma, arguments, words):
    (syntagma.folder / "empty.cfg").touch()
    result = syntagma("parse", *arguments.split())
    assert (result.returncode, result.stdout, words in result.stderr) == (2, "", True)


def test_a_chart_over_the_memory_limit_is_refused(syntagma):
    result = syntagma("parse", "catalan.cfg", "a " * 2000, "--max-memory", "1")
    assert (result.returncode, "--max-memory" in result.stderr) == (2, True)


def test_output_lines_stay_aligned_with_the_input(syntagma):
    arguments = ("parse", "catalan.cfg", "--sentences", "-", "--max-words", "3")
    lines = b"a\nb\n\na a a a\na a"
    brackets = syntagma(*arguments, "--format", "brackets", stdin=lines)
    assert brackets.stdout.splitlines() == ["(X a)", "", "", "", "(X (X a) (X a))"]
    assert (brackets.returncode, "<stdin>:4: " in brackets.stderr) == (2, True)
    found = map(strict_json, syntagma(*arguments, "--json", stdin=lines).stdout.splitlines())
    assert [each["accepted"] for each in found] == [True, False, False, None, True]
    assert syntagma(*arguments, stdin=b"a\n\n").returncode == 0


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "latin-1"])
def test_sentence_files_in_other_encodings(syntagma, encoding):
    text = f"{AMBIGUOUS}\r\n{AMBIGUOUS}\r{AMBIGUOUS}"
    (syntagma.folder / "s.txt").write_bytes(text.encode(encoding))
    flags = ("--sentences", "s.txt", "--format", "brackets", "--exact")
    assert syntagma("parse", "owls.pcfg", *flags).stdout.splitlines() == [HIGH] * 3
