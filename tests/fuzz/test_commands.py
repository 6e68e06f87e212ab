"""Damaged files through whole commands: a status and a message, and nothing worse."""

import json
import random
import re
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

from grammar_core.cli.group import syntagma
from grammar_core.files import load_grammar
from tests.fuzz import mutation

FILES = {
    "g.pcfg": mutation.GRAMMAR,
    "words.pcfg": mutation.LEXICON,
    "g.sentences": mutation.SUITE,
    "s.txt": mutation.SENTENCES,
    "gold.mrg": mutation.TREEBANK,
    "t.mrg": mutation.TREEBANK,
    "p.prm": mutation.PARAMETERS,
}
STEERING = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]")


@pytest.mark.parametrize(
    ("damaged", "line"),
    [
        ("g.sentences", "test g.pcfg -v --junit out.xml"),
        ("g.sentences", "test g.pcfg --update --json"),
        ("s.txt", "parse g.pcfg --sentences s.txt --why"),
        ("s.txt", "train g.pcfg s.txt -o out.pcfg --iterations 1 --json"),
        ("t.mrg", "evaluate gold.mrg t.mrg --per-sentence --per-category --worst 2"),
        ("t.mrg", "evaluate t.mrg t.mrg -p p.prm --json --per-sentence"),
        ("t.mrg", "evaluate t.mrg gold.mrg --format evalb"),
        ("t.mrg", "induce t.mrg -o out.pcfg"),
        ("t.mrg", "induce t.mrg --plain -o out.pcfg"),
        ("t.mrg", "parse g.pcfg --treebank t.mrg --json"),
        ("p.prm", "evaluate gold.mrg t.mrg -p p.prm"),
        ("g.pcfg", "check g.pcfg --fix --unsafe-fixes"),
        ("g.pcfg", "format g.pcfg"),
        ("g.pcfg", "test g.pcfg --update"),
        ("g.pcfg", "convert g.pcfg --to nltk -o out.pcfg"),
        ("g.pcfg", "transform g.pcfg --to cnf -o out.pcfg"),
        ("g.pcfg", "train g.pcfg s.txt -o out.pcfg --iterations 1"),
        ("words.pcfg", "generate g.pcfg --random 2 --seed 1 --max-length 9 --json"),
        ("words.pcfg", "ambiguity g.pcfg --max-length 5"),
        ("words.pcfg", "trace g.pcfg owls --limit 50"),
    ],
)
def test_a_damaged_file(folder, damaged, line):
    chance = random.Random(line)
    for _ in range(6 * mutation.ROUNDS):
        for each in folder.glob("out.*"):
            each.unlink()
        for name, text in FILES.items():
            (folder / name).write_bytes(text.encode())
        content = mutation.mutated_bytes(chance, FILES[damaged])
        (folder / damaged).write_bytes(content)

        result = CliRunner().invoke(syntagma, line.split())

        assert isinstance(result.exception, SystemExit | None), (content, result.exc_info)
        assert (
            result.exit_code in (0, 1) or "error: " in result.output or "undecided" in result.output
        ), content
        assert not STEERING.search(result.output), content
        for printed in result.stdout.split("\n")[:-1] if "--json" in line else ():
            json.loads(printed)
        if (folder / "out.xml").exists():
            ElementTree.parse(folder / "out.xml")
        if (folder / "out.pcfg").exists():
            problems = load_grammar("out.pcfg").problems
            assert not [each for each in problems if each.code == "syntax"], content


def test_an_empty_parameter_file_is_pointed_out(folder):
    (folder / "t.mrg").write_text("(S (A a) (B b))")
    (folder / "p.prm").touch()
    result = CliRunner().invoke(syntagma, ["evaluate", "t.mrg", "t.mrg", "-p", "p.prm"])
    assert (result.exit_code, "p.prm is empty" in result.stderr) == (0, True)
