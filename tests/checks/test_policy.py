import json
from pathlib import Path

import pytest

from grammar_core.checks import CHECKS, check, errors
from grammar_core.checks.codes import CODES
from grammar_core.model import SyntagmaError
from grammar_core.notation import read_grammar, write_grammar

TEXT = "S -> 'a'\nX -> 'x'\nY -> Z\n"


def listed(text, severities=None, cnf=False, **options):
    found = check(read_grammar(text, **options), cnf=cnf, severities=severities)
    return [f"{d.symbol or d.code} {d.severity}" for d in found if d.severity != "hint"]


@pytest.mark.parametrize(
    ("directive", "expected"),
    [
        ("ignore unreachable", ["Z error"]),
        ("ignore unreachable X", ["Y warning", "Z error"]),
        ("ignore unreachable X, Y", ["Z error"]),
        ("ignore unreachable Z", ["X warning", "Y warning", "Z error"]),
        ("ignore unreachable, undefined-symbol", []),
        ("ignore unreachable,undefined-symbol Y Z", ["X warning"]),
        ("severity unreachable error", ["X error", "Y error", "Z error"]),
        ("severity undefined-symbol information", ["X warning", "Y warning", "Z information"]),
        ("severity undefined-symbol off", ["X warning", "Y warning"]),
    ],
)
def test_a_directive_holds_anywhere_in_the_file(directive, expected):
    for text in (f"# syntagma: {directive}\n{TEXT}", f"{TEXT}  #syntagma:{directive}"):
        assert listed(text) == expected
        grammar = read_grammar(text)
        assert errors(grammar) == [d for d in check(grammar) if d.severity == "error"]


@pytest.mark.parametrize(
    "text",
    [
        "S -> 'a'\nX -> 'x'  {}\nY -> 'y'",
        "S -> 'a'\nX -> 'x' | \\\n  'z'  # kept for later {}\nY -> 'y'",
        "S -> a\r\nX -> x {}\r\nY -> y",
        "S -> a # 1.0\nX -> x # 1.0 {}\nY -> y # 1.0",
        "1\tS\ta\n1\tX\tx\t{}\n1\tY\ty",
        "S ::= 'a' ;\nX ::= 'x'\n  | 'z' ; {}\nY ::= 'y' ;",
    ],
)
def test_after_a_rule_it_holds_for_that_rule(text):
    assert listed(text.format("")) == ["X warning", "Y warning"]
    assert listed(text.format("# syntagma: ignore unreachable")) == ["Y warning"]


def test_converting_keeps_a_rules_directive_to_its_category():
    text = "S -> 'a'\nX -> 'x'  # syntagma: ignore cycle, unreachable\nY -> 'y'"
    assert listed(write_grammar(read_grammar(text), "gr").text) == ["Y warning"]


def test_an_unreadable_line_can_be_silenced():
    assert listed("S -> 'a'\nS -> ]  # syntagma: ignore syntax\nS -> ] ]") == ["S error"]


def test_a_name_may_have_spaces():
    text = "<s> ::= a\n<noun phrase> ::= b\n"
    assert len(listed(text)) == 1
    assert listed(text + "# syntagma: ignore unreachable <noun phrase>") == []


def test_a_quoted_word_is_no_directive():
    assert listed("S -> 'a'\nX -> '# syntagma: ignore unreachable '") == ["X warning"]


def test_the_main_file_speaks_for_its_lexicons_and_they_for_themselves():
    main, words, ignore = "S -> 'a'\nX -> 'x'\n", "Y -> 'y'\n", "# syntagma: ignore unreachable"
    assert listed(main + ignore, lexicons=[("w", words)]) == []
    assert listed(main, lexicons=[("w", words + ignore)]) == ["X warning"]
    stricter = [("w", words + "# syntagma: severity unreachable error")]
    assert listed(main, lexicons=stricter) == ["X warning", "Y error"]
    assert [d.symbol for d in errors(read_grammar(main, lexicons=stricter))] == ["Y"]


def test_a_directive_overrides_the_caller_who_overrides_cnf():
    levels = {"unreachable": "off", "undefined-symbol": "off", "not-cnf": "error"}
    assert listed(TEXT, levels, cnf=True) == ["Y error"]
    assert listed(TEXT + "# syntagma: severity not-cnf warning", levels) == ["Y warning"]


@pytest.mark.parametrize("levels", [{"unreachble": "off"}, {"cycle": "loud"}, {"cycle": None}])
def test_a_caller_is_told_of_a_mistake(levels):
    with pytest.raises(SyntagmaError, match="There is no"):
        listed(TEXT, levels)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("# syntagma: ignore unreachble", "Did you mean unreachable?"),
        ("# syntagma: ignore everything", "Choose from: syntax, "),
        ("# syntagma: ignore", "Expected a code after ignore"),
        ("# syntagma: ignore cycle unreachable", "Put a comma between two codes."),
        ("# syntagma: ignroe cycle", "Did you mean ignore?"),
        ("# syntagma:", "Expected a directive"),
        ("# syntagma: severity cycle", "Expected a code and a severity"),
        ("# syntagma: severity cycle warn", "Did you mean warning?"),
        ("# syntagma: severity cycles off", "Did you mean cycle?"),
        ("# syntagma: cnf please", "Expected nothing after cnf"),
        ("S -> 'b' # syntagma: severity cycle off", "a line of its own"),
        ("S -> 'b' # syntagma: ignore cyle", "Did you mean cycle?"),
    ],
)
def test_a_bad_directive_is_explained(line, message):
    (found,) = check(read_grammar(f"S -> 'a'\n{line}"))
    assert (found.code, *found.span[1:3]) == ("invalid-directive", 1, line.index("#"))
    assert message in found.message


@pytest.mark.parametrize("directive", ["cnf", "notation nltk", "encoding: cp1251", "coding=utf-8"])
def test_other_directives_are_known(directive):
    assert listed(f"# syntagma: {directive}\nS -> 'a'") == []


def test_every_list_of_codes_is_complete():
    manifest = Path(__file__).parents[2] / "vscode-extension" / "package.json"
    settings = json.loads(manifest.read_text("utf-8"))["contributes"]["configuration"]["properties"]
    offered = settings["syntagma.diagnostics.severity"]["propertyNames"]["enum"]
    assert [module.CODE for module in CHECKS] == list(CODES) == offered
