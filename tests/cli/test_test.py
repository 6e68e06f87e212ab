import json
from pathlib import Path
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

from grammar_core.cli.group import syntagma

GRAMMAR = "S -> NP V | NP V NP\nNP -> N | 'the' N N\nN -> 'owls' | 'cafés'\nV -> 'hunt'\n"
TREE = "(S (NP (N owls)) (V hunt))"


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("gc.freeze", lambda: None)
    Path("g.cfg").write_bytes(GRAMMAR.encode())

    def run(command, files=None):
        for name, content in (files or {}).items():
            Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return CliRunner().invoke(syntagma, command.split(), catch_exceptions=False)

    return run


def test_comments_and_the_suites_beside(syntagma):
    (syntagma.folder / "catalan.sentences").write_text("2 : a a a\n*b\n")
    done = syntagma("test", "catalan.cfg")
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.splitlines() == [
        "catalan.cfg: 2 passed",
        "  Good sentences that parse: 1 of 1 (100%)",
        "  Bad sentences that parse (overgeneration): 0 of 1 (0%)",
        "  Rule coverage: 2 of 2 (100%)",
    ]


def test_json(run):
    files = {
        "g.cfg": GRAMMAR + "# test: owls hunt",
        "g.sentences": "no",
        "s": "*owls hunt\n2 :\nhunt",
    }
    done = run("test g.cfg s s g.cfg --json", files)
    report = json.loads(done.stdout)
    assert (done.exit_code, report["passed"], report["failed"], report["malformed"]) == (1, 1, 3, 1)
    assert report["overgeneration"] == {"accepted": 1, "total": 1}
    assert report["tests"][1]["tree"] == TREE
    assert report["tests"][3]["failure"]["expected"] == ["cafés", "owls", "the"]
    assert report["coverage"]["unused"][0] == {
        "rule": "S -> NP V NP",
        "file": "g.cfg",
        "line": 1,
        "column": 13,
    }


def test_a_wrong_tree_is_a_diff(run):
    lines = run("test g.cfg", {"g.sentences": "owls hunt => (S (NP owls) (VP (V hunt)))"}).stdout
    assert "g.sentences:1:14: failed: The expected tree is not among the parses" in lines
    assert "-   (NP owls)\n" in lines
    assert "+   (NP (N owls))\n" in lines


def test_junit_keeps_any_text_as_text(run):
    done = run("test g.cfg --junit out.xml", {"g.sentences": "owls hunt\n1 : owls hunt\n<&\x1b\n*"})
    root = ElementTree.parse("out.xml").getroot()
    assert [root.get(key) for key in ("tests", "failures", "errors")] == ["4", "1", "1"]
    names = [case.get("name") for case in root.iter("testcase")]
    assert names[:3] == ["owls hunt", "owls hunt (2)", "<&\\x1b"]
    assert "\x1b" not in done.stdout
    assert run("test g.cfg --junit g.cfg").exit_code == 2
    assert Path("g.cfg").read_bytes() == GRAMMAR.encode()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "latin-1", "utf-16"])
def test_update_changes_expectations_and_no_other_byte(run, encoding):
    lines = [
        ("# Ljunglöf \r\n", None),
        ("  07:\tcafés   hunt  \n", "  1:\tcafés   hunt  \n"),
        ("01 : Owls hunt.=>  (S x) \r", f"01 : Owls hunt.=>  {TREE} \r"),
        ("owls hunt => ( S (NP (N owls))(V hunt) )\n", None),
        ("owls hunt =>\r\n", f"owls hunt => {TREE}\r\n"),
        ("* : owls hunt\n", "owls hunt\n"),
        ("2 : hunt => (S hunt)\n", "0 : hunt\n"),
        ("owls", "*owls"),
    ]
    before = "".join(old for old, _ in lines).encode(encoding)
    done = run(
        "test g.cfg --update", {"g.sentences": before, "g.cfg": f"{GRAMMAR}#test:2:owls hunt"}
    )
    assert done.exit_code == 0
    assert 'warning: g.sentences:8:1: "owls" is now expected not to parse.' in done.stderr
    assert Path("g.sentences").read_bytes() == "".join(n or o for o, n in lines).encode(encoding)
    assert Path("g.cfg").read_bytes() == f"{GRAMMAR}#test:1:owls hunt".encode()
    assert json.loads(run("test g.cfg --update --json").stdout)["updated"] == 0


@pytest.mark.parametrize("grammar", ["S -> S 'a'", "S -> 'b'\nS -> 'a"])
def test_a_broken_grammar_updates_nothing(run, grammar):
    done = run("test g.cfg --update", {"g.cfg": grammar, "g.sentences": "a"})
    assert (done.exit_code, Path("g.sentences").read_text()) == (2, "a")


@pytest.mark.parametrize(
    ("files", "status", "message"),
    [
        ({}, 2, "there is no g.sentences"),
        ({"g.sentences": "# nothing\n"}, 2, "g.sentences is empty"),
        ({"g.sentences": "", "g.2.sentences": "owls hunt"}, 0, "g.sentences is an empty suite"),
        ({"g.cfg": "S -> S 'a'\n# test: *a"}, 1, "has no sentences"),
        ({"g.cfg": "S -> A 'a'\n# test: *a"}, 1, "has no sentences"),
        ({"g.cfg": "# test: a"}, 2, "has no rules"),
    ],
)
def test_nothing_to_test(run, files, status, message):
    done = run("test g.cfg", files)
    assert done.exit_code == status
    assert message in done.stderr


def test_a_missing_suite_hides_no_other(run):
    done = run("test g.cfg missing s", {"s": "owls hunt"})
    assert (done.exit_code, done.stdout.split("\n")[0]) == (2, "g.cfg: 1 passed")


def test_a_transformed_grammar_passes_the_tests_that_the_original_did(run):
    text = f"# test: owls hunt => {TREE}\n# test: 5 : owls hunt\n{GRAMMAR}"
    files = {"g.cfg": text, "h.sentences": f"owls hunt => {TREE}"}
    done = run("transform g.cfg --to cnf -o h.cfg", files)
    assert "Gave 1 test" in done.stderr
    assert "fails 1 test of h.sentences" in done.stderr
    tests = json.loads(run("test h.cfg --json").stdout)["tests"]
    assert [test["status"] for test in tests] == ["passed", "failed", "failed"]
    assert tests[0]["expected"]["tree"] == "(S (NP owls) (V hunt))"


def test_expanded_shorthand_keeps_its_tests(run):
    text = "# test: a a a => (S (A a) (A a) (A a))\nS -> A+\nA -> a\n"
    run("convert g.cfg --to nltk -o h.cfg", {"g.cfg": text})
    assert run("test h.cfg").exit_code == 0
