"""Each row of docs/limits.md is the code's figure, and going just past it is refused."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import pytest
from pygls.exceptions import JsonRpcException

from grammar_core import files, streaming
from grammar_core.cli.commands.test import command as suite_command
from grammar_core.engine import Limits, counting, derivations, plain_chart
from grammar_core.explore import ambiguity
from grammar_core.explore.diagnosis import report
from grammar_core.explore.generation import useful
from grammar_core.notation import automaton, limits, tokens
from grammar_core.render import chart_contents, chart_text
from grammar_core.steps import trace
from grammar_core.transform import draft
from grammar_server.commands import ambiguity as ambiguity_command
from grammar_server.commands import generate
from grammar_server.commands import trace as trace_command
from grammar_server.parses.pages import MOST_TREES
from tests.fuzz.mutation import ROUNDS

LIST = "S -> S A | A\nA -> 'a'\n"
CNF_LIST = "S -> S A | 'a'\nA -> 'a'\n"
CATALAN = "X -> X X | 'a'\n"
UNDECIDED = "S -> P | Q 'a'\nP -> 'a' P 'a' | 'b' P 'b' |\nQ -> 'a' Q 'a' | 'b' Q 'b' |\n"


class Case(NamedTuple):
    limit: float
    grammar: str | Callable[[int], str]
    """A function is given the first figure past the limit."""
    line: str
    """The command, in which TEXT stands for a file of the `text`."""
    status: int
    text: Callable[[int], str] = lambda past: ""
    says: str = ""
    """By default, the limit."""


def words(number):
    return "a " * number


def doubled(times, last):
    rules = "".join(f"E{n} -> E{n + 1} E{n + 1}\n" for n in range(times))
    return f"S -> E0 'a'\n{rules}E{times} -> {last}\nF ->\n"


def left_recursive_ring(past):
    """Without left recursion, each category needs a rule for each of the ring's."""
    size = int((past / 3) ** 0.5) + 1
    return "".join(
        f"A{n} -> A{(n + 1) % size} 'x' | 'w' A{(n + 1) % size} | 'w'\n" for n in range(size)
    )


CHART = int(Limits().chart_megabytes) if ROUNDS > 1 else 64
"""The default takes seconds to reach."""
CHECK, PARSE = "check g.cfg", "parse g.cfg --sentences TEXT"
TEST_SECONDS = next(each.default for each in suite_command.params if each.name == "time_limit")
CASES = {
    "lines in a grammar or lexicon": Case(limits.MAX_LINES, lambda n: "\n" * n, CHECK, 1),
    "characters in a line of one": Case(limits.MAX_LINE_LENGTH, lambda n: "#" * n, CHECK, 1),
    "nesting of shorthand": Case(
        limits.MAX_NESTING, lambda n: f"S -> {'(' * n}'a'{')' * n}\n", CHECK, 1
    ),
    "steps to expand one rule's shorthand": Case(
        automaton.MOST_STEPS,
        "S -> {'a' | 'b'}* 'a'" + " {'a' | 'b'}" * 17,
        CHECK,
        1,
        says="limit-exceeded",
    ),
    "exponent of a probability": Case(
        tokens.MAX_EXPONENT, lambda n: f"S -> 'a' [1.0]\nS -> 'b' [1e-{n}]\n", CHECK, 1
    ),
    "MB in a line of sentences or trees": Case(
        streaming.LONGEST_LINE >> 20, LIST, PARSE, 2, lambda n: "a" * (((n - 1) << 20) + 1)
    ),
    "words in a sentence": Case(Limits().words, LIST, PARSE, 2, words),
    "MB for one pass over a sentence": Case(
        Limits().chart_megabytes,
        CATALAN,
        f"{PARSE} --max-memory {CHART}",
        2,
        lambda _: words(20_000),
        f"{CHART:,} MB",
    ),
    "digits in a count of parses": Case(
        counting.MOST_DIGITS, doubled(19, "| F"), f"{PARSE} --report count", 2, lambda _: "a"
    ),
    "digits in a test's count": Case(
        limits.MOST_COUNT_DIGITS, LIST, "test g.cfg TEXT", 1, lambda n: f"{'9' * n} : a"
    ),
    "nodes in a parse tree": Case(derivations.MOST_NODES, doubled(22, ""), PARSE, 2, lambda _: "a"),
    "words in a generated sentence": Case(
        useful.MOST_WORDS, lambda n: "S ->" + " 'a'" * n, "generate g.cfg --shortest 1", 2
    ),
    "rules in a transformed grammar": Case(
        draft.MOST_RULES, left_recursive_ring, "transform g.cfg --to no-left-recursion", 2
    ),
    "steps in a trace": Case(
        trace.LIMIT, CATALAN, f"trace g.cfg {'a,' * 50}a --algorithm earley --brief", 1
    ),
    "seconds for a test": Case(
        TEST_SECONDS,
        CATALAN,
        "test g.cfg TEXT --time-limit 0.05",
        1,
        lambda _: words(900),
        "0.05 s",
    ),
    "seconds for an ambiguity search": Case(
        ambiguity.TIME_LIMIT, UNDECIDED, "ambiguity g.cfg --time-limit 0.05", 0, says="--time-limit"
    ),
    "MB for an ambiguity search": Case(
        ambiguity.MEGABYTES, UNDECIDED, "ambiguity g.cfg --max-memory 1", 0, says="--max-memory"
    ),
    "seconds for each search of a diagnosis": Case(
        report.TIME_LIMIT,
        CATALAN,
        f"{PARSE} --why --why-time-limit 0.001",
        1,
        lambda _: words(60) + "b",
        "0.001 s",
    ),
    "cells in a chart that is listed": Case(
        plain_chart.MOST_CELLS,
        "S -> A 'b' | A S\nA -> 'a' | A 'a'\n",
        f"{PARSE} --chart --json --report best",
        2,
        lambda n: words(int((2 * n) ** 0.5) + 1),
    ),
    "words in a CKY table drawn as text": Case(
        chart_text._LONGEST_TABLE, CNF_LIST, f"{PARSE} --chart --algorithm cky", 2, words
    ),
    "words in an exported CKY table": Case(
        chart_contents.MOST_WORDS,
        CNF_LIST,
        f"{PARSE} --chart --algorithm cky --format svg",
        2,
        words,
    ),
    "entries in an exported chart": Case(
        chart_contents.MOST_ENTRIES,
        CATALAN,
        f"{PARSE} --chart --algorithm earley --format markdown",
        2,
        lambda n: words(int(n**0.5) + 1),
    ),
}
FILE_SIZE = "bytes in a grammar, lexicon, suite or `.prm` file"
IN_THE_EDITOR = {
    "parses listed in the editor": (MOST_TREES, "parse", "best"),
    "steps in a trace in the editor": (trace_command.MOST_STEPS, "trace", "limit"),
    "sentences generated at once in the editor": (generate.MOST_SENTENCES, "generate", "count"),
    "seconds for an ambiguity search in the editor": (
        ambiguity_command.MOST_SECONDS,
        "ambiguity",
        "time_limit",
    ),
}


def texts(case):
    past = int(case.limit) + 1
    return case.grammar(past) if callable(case.grammar) else case.grammar, case.text(past)


def test_the_table_has_the_figures_of_the_code():
    page = (Path(__file__).parents[2] / "docs/limits.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| (.+?) \| ([\d,]+) \|", page.partition("\n## ")[0], re.MULTILINE)
    figures = {what: case[0] for what, case in (CASES | IN_THE_EDITOR).items()}
    assert dict(rows) == {
        what: f"{int(figure):,}"
        for what, figure in (figures | {FILE_SIZE: files.MOST_BYTES}).items()
    }


@pytest.mark.parametrize("what", CASES)
def test_just_past_a_limit(syntagma, what):
    case = CASES[what]
    syntagma.write(dict(zip(("g.cfg", "TEXT"), texts(case), strict=True)))
    result = syntagma(*(part.replace(",", " ") for part in case.line.split()))
    (syntagma.folder / "TEXT").unlink()
    said = " ".join((result.stdout[-2000:] + result.stderr).split())
    assert result.returncode == case.status, said
    assert (case.says or f"{case.limit:,}") in said


@pytest.mark.parametrize(
    ("line", "status"),
    [("check big", 1), ("test g.cfg big", 2), ("evaluate t t -p big", 2), ("check named.cfg", 1)],
)
def test_a_file_just_too_large(syntagma, line, status):
    syntagma.write({"g.cfg": LIST, "named.cfg": f"# syntagma: lexicon big\n{LIST}", "t": "(S a)"})
    with (syntagma.folder / "big").open("wb") as stream:
        stream.write(b"# A comment.\n" * 10_000)
        stream.truncate(files.MOST_BYTES + 1)
    result = syntagma(*line.split())
    assert result.returncode == status
    assert f"{files.MOST_BYTES:,}" in result.stdout + result.stderr


def test_running_out_of_memory(syntagma):
    with (syntagma.folder / "big").open("wb") as stream:
        stream.write(b"# A comment.\n" * 10_000)
        stream.truncate(files.MOST_BYTES)
    result = syntagma("check", "big", megabytes=64)
    assert (result.returncode, result.stderr) == (2, "error: Out of memory.\n")


def test_trees_of_any_depth(syntagma):
    tree = f"{'(S ' * 3000}(A a){')' * 3000}"
    syntagma.write({"g.cfg": LIST, "t": tree, "suite": f"a => {tree}"})
    assert "100.00" in syntagma("evaluate", "t", "t").stdout
    assert "from 1 tree" in syntagma("induce", "t").stderr
    assert syntagma("test", "g.cfg", "suite").returncode == 1


@pytest.mark.usefixtures("syntagma")
async def test_the_server_refuses_and_lives_on(start_editor):
    editor = await start_editor(
        prelude="from tests.limits.caps import capped; capped()",
        options={"settings": {"limits": {"chartMegabytes": CHART}}},
    )

    async def show(text):
        editor.open(text)
        while (published := await editor.next_published()).version != editor.version:
            pass
        return [each.code for each in published.diagnostics]

    async def assert_refused(limit, command, /, **fields):
        with pytest.raises(JsonRpcException, match=f"{limit:,}|{limit}"):
            await editor.command(command, **fields)

    for what in ("characters in a line of one", "nesting of shorthand"):
        assert await show(texts(CASES[what])[0]) == ["limit-exceeded"]
    for what in ("words in a sentence", "MB for one pass over a sentence", "nodes in a parse tree"):
        grammar, sentence = texts(CASES[what])
        await show(grammar)
        await assert_refused(
            CHART if "MB" in what else CASES[what].limit, "parse", sentence=sentence
        )
    assert await show(CATALAN) in ([], ["left-recursion"])
    for limit, command, field in IN_THE_EDITOR.values():
        fields = {"sentence": "a", "order": "shortest"} | {field: limit + 1}
        if command == "trace":
            fields["algorithm"] = "earley"
        await assert_refused(limit, command, **fields)
    assert (await editor.parse("a a a"))["accepted"]
