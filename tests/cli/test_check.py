import json

import pytest


def test_a_fault_is_shown_in_its_line(syntagma):
    result = syntagma("check", "faulty.cfg")
    assert result.returncode == 1
    assert result.stdout.splitlines() == [
        "faulty.cfg:1:11: error[undefined-symbol]: No rule defines Nuon. Did you mean Noun?",
        "   1 │ S -> Noun Nuon | Noun Noun",
        "     │           ^^^^",
        "",
        "faulty.cfg: 1 error (3 rules, nltk notation, start symbol S)",
        "  2 categories, 1 word, in CNF, not a regular grammar, finite language",
    ]


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("unused.cfg", 0),
        ("unused.cfg --strict", 1),
        ("owls.pcfg --strict", 0),
        ("owls.pcfg --strict --cnf", 1),
        ("owls.pcfg --notation runes", 2),
        ("", 2),
    ],
)
def test_exit_status(syntagma, arguments, status):
    assert syntagma("check", *arguments.split()).returncode == status


def test_an_unreadable_file_hides_no_other(syntagma):
    result = syntagma("check", "--json", "faulty.cfg", "absent.cfg", "unused.cfg", "--start", "S")
    assert (result.returncode, "absent.cfg" in result.stderr) == (2, True)
    faulty, unused = map(json.loads, result.stdout.splitlines())
    assert (faulty["file"], faulty["start"], faulty["rules"]) == ("faulty.cfg", "S", 3)
    [found] = unused["diagnostics"]
    expected = {
        "code": "unreachable",
        "severity": "warning",
        "symbol": "Lost",
        "line": 2,
        "column": 1,
    }
    assert expected.items() <= found.items()


def test_the_status_follows_directives(syntagma):
    for name, directive, status in [
        ("faulty.cfg", "ignore undefined-symbol Nuon", 0),
        ("unused.cfg", "severity unreachable error", 1),
    ]:
        path = syntagma.folder / name
        path.write_text(f"# syntagma: {directive}\n{path.read_text()}")
        assert syntagma("check", name).returncode == status


def test_json_has_the_summary(syntagma):
    (syntagma.folder / "list.cfg").write_text("S -> S 'a' | 'b'\n")
    assert json.loads(syntagma("check", "list.cfg", "--json").stdout)["summary"] == {
        "rules": 2,
        "categories": 1,
        "words": 2,
        "cnf": False,
        "regular": True,
        "left_linear": True,
        "right_linear": False,
        "finite": False,
        "empty": False,
    }


def test_a_lexicon_is_quoted_from_its_own_file(syntagma):
    (syntagma.folder / "words.cfg").write_text("Nuon -> 'mice' Tail\n")
    result = syntagma("check", "faulty.cfg", "--lexicon", "words.cfg")
    assert result.stdout.startswith("words.cfg:1:16: error[undefined-symbol]")
    assert "1 │ Nuon -> 'mice' Tail" in result.stdout


def test_many_findings_are_counted_and_json_has_them_all(syntagma):
    (syntagma.folder / "long.cfg").write_text("".join(f"S -> 'a' 'w{n}'\n" for n in range(1000)))
    quiet = syntagma("check", "long.cfg").stdout
    assert (quiet.count("\n"), "1,000 rules are not in Chomsky" in quiet) == (3, True)
    asked = syntagma("check", "long.cfg", "--cnf").stdout
    assert (asked.count("warning[not-cnf]"), "700 more not-cnf" in asked) == (300, True)
    assert len(json.loads(syntagma("check", "long.cfg", "--json").stdout)["diagnostics"]) == 1000


def test_a_file_cannot_steer_the_terminal(syntagma):
    (syntagma.folder / "escape.cfg").write_text("S -> '\x1b[2J' '[red]' Missing\n")
    shown = syntagma("check", "escape.cfg").stdout
    assert "\x1b" not in shown
    _, line, marks, *_ = shown.splitlines()
    assert (line.index("Missing"), "'[red]'" in line) == (marks.index("^"), True)
