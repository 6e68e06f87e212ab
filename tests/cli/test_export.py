"""`syntagma parse --format`, for figures."""

from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

from grammar_core.cli.group import syntagma as command

AMBIGUOUS = "owls hunt mice near cafés"


@pytest.fixture
def parse(syntagma, monkeypatch):
    monkeypatch.chdir(syntagma.folder)
    (syntagma.folder / "some.txt").write_text("owls hunt mice\nowls\nmice hunt owls\n")
    return lambda *arguments: CliRunner().invoke(command, ["parse", "owls.pcfg", *arguments])


def test_triangles_and_probabilities(parse):
    result = parse(AMBIGUOUS, "--format", "qtree", "--fold", "PP", "--probabilities", "--best", "2")
    first, second = result.stdout.split("\n\n")
    assert r"\qroof{\textit{near cafés}}.{PP}" in first
    assert (r"\scriptsize 0.2}" in first, r"\scriptsize 0.2}" in second) == (False, True)


def test_several_sentences_make_one_file(parse):
    typed = ("--sentences", "some.txt", "--format")
    lines = parse(*typed, "svg").stdout.splitlines()
    assert [line[:4] for line in lines] == ["<svg", "", "<svg"]
    whole = parse(*typed, "svg", "--standalone")
    assert (whole.exit_code, "some.txt:2: No parse" in whole.stderr) == (1, True)
    heights = [int(ElementTree.fromstring(svg).get("height")) for svg in (lines[0], whole.stdout)]
    assert heights[1] == 2 * heights[0]
    document = parse(*typed, "forest", "--standalone").stdout
    assert (document.count(r"\documentclass"), document.count(r"\begin{forest}")) == (1, 2)


def test_charts_include_those_of_rejected_sentences(parse):
    typed = ("--sentences", "some.txt", "--chart", "--algorithm", "cky", "--format", "markdown")
    tables = parse(*typed).stdout.split("\n\n")
    assert len(tables) == 3
    assert "**S**&nbsp;0.084" in tables[0]
    assert "<br>NP&nbsp;0.4" in tables[1]
    plain = parse(*typed, "--report", "best", "--category", "S").stdout
    assert ("**S** |" in plain, "NP" in plain) == (True, False)


def test_a_chart_that_is_too_large(parse):
    result = parse("owls " * 101, "--chart", "--algorithm", "cky", "--format", "svg")
    assert (result.exit_code, result.stdout, "up to 100 words" in result.stderr) == (2, "", True)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--format markdown", "add --chart"),
        ("--format brackets --chart", "only trees"),
        ("--format brackets --fold NP", "--fold is for"),
        ("--format svg --chart --json", "only the chart"),
        ("--format svg --fold Np", "no category Np"),
        ("--standalone", "--standalone is for"),
    ],
)
def test_wrong_usage(parse, flags, words):
    result = parse("owls", *flags.split())
    assert (result.exit_code, words in result.stderr) == (2, True)
