"""`syntagma parse`."""

import sys
from typing import Any, Literal

import click

from grammar_core.cli.amounts import Amount
from grammar_core.cli.executors import executor_options, open_executor
from grammar_core.cli.loading import grammar_options, load
from grammar_core.cli.parse_output import FORMATS, Answerer, Parsing, Wanted
from grammar_core.cli.parse_stream import Stream
from grammar_core.cli.terminal import Terminal
from grammar_core.cli.vetting import vet
from grammar_core.engine import Limits
from grammar_core.model import Grammar
from grammar_core.model.labels import labelled
from grammar_core.model.width import printable
from grammar_core.render.answers import DEFAULT_REPORT, REPORTS

_LIMITS = Limits()
_FIGURE_FLAGS = {
    "--standalone": "--format svg, latex, forest or qtree",
    "--fold": "trees in --format svg, latex, forest or qtree",
    "--probabilities": "trees in --format svg, latex, forest or qtree",
    "--category": "--chart in --format svg, latex or markdown",
}


@click.command("parse", short_help="Parse sentences: trees, counts, probabilities, the chart.")
@click.argument("path", metavar="GRAMMAR")
@click.argument("sentence", metavar="[SENTENCE]", nargs=-1)
@click.option("--sentences", metavar="FILE", help="Parse each line of FILE; - is standard input.")
@click.option(
    "--treebank", metavar="PATH", help="Parse the words of each tree in a file or a folder."
)
@click.option(
    "--algorithm",
    type=click.Choice(["auto", "earley", "cky"]),
    default="auto",
    help="The default, auto, takes the faster for the grammar.",
)
@click.option(
    "--best", type=click.IntRange(0), metavar="K", help="Show the K best trees, not just one."
)
@click.option(
    "--report",
    metavar="LIST",
    help=f"What to compute, out of {','.join(REPORTS)}. The default is all but prefix.",
)
@click.option("--chart", is_flag=True, help="Show CKY's table or Earley's items.")
@click.option(
    "--why/--no-why",
    default=None,
    help="Diagnose a rejected sentence. The default is to do so for a SENTENCE, not for a file.",
)
@click.option(
    "--why-time-limit",
    type=Amount(),
    metavar="SECONDS",
    help="How long each search of a diagnosis may take. The default is 2.",
)
@click.option(
    "--exact", is_flag=True, help="Take the words as typed: adjust no case or punctuation."
)
@click.option(
    "--format",
    "form",
    type=click.Choice(FORMATS),
    default="text",
    help="How to write the trees (latex is forest), or with --chart the chart.",
)
@click.option("--standalone", is_flag=True, help="Print one whole LaTeX document or SVG image.")
@click.option(
    "--fold", metavar="CATEGORY", multiple=True, help="Draw its phrases as triangles. Repeatable."
)
@click.option("--probabilities", is_flag=True, help="Put rule probabilities on exported trees.")
@click.option(
    "--category",
    "categories",
    metavar="CATEGORY",
    multiple=True,
    help="Keep only this in an exported chart. Repeatable.",
)
@click.option("--json", "as_json", is_flag=True, help="Print a line of JSON for each sentence.")
@click.option(
    "--max-words",
    type=click.IntRange(1),
    default=_LIMITS.words,
    show_default=True,
    metavar="N",
    help="Refuse longer sentences.",
)
@click.option(
    "--max-memory",
    type=click.IntRange(1),
    default=_LIMITS.chart_megabytes,
    show_default=True,
    metavar="MB",
    help="Refuse sentences that need a larger chart.",
)
@click.option(
    "--time-limit",
    type=Amount(),
    metavar="SECONDS",
    help="Give up on a sentence after this long. The default is no limit.",
)
@executor_options
@grammar_options
def command(
    path: str,
    sentence: tuple[str, ...],
    sentences: str | None,
    treebank: str | None,
    algorithm: Literal["auto", "earley", "cky"],
    best: int | None,
    report: str | None,
    chart: bool,
    why: bool | None,
    why_time_limit: float | None,
    exact: bool,
    form: str,
    standalone: bool,
    fold: tuple[str, ...],
    probabilities: bool,
    categories: tuple[str, ...],
    as_json: bool,
    max_words: int,
    max_memory: int,
    time_limit: float | None,
    jobs: int,
    scheduler: str | None,
    **reading: Any,
) -> int:
    """Parse SENTENCE, or each line of a file, with GRAMMAR. Fails if a sentence is rejected."""
    if len(sentence) > 1:
        raise click.UsageError("Put the sentence in quotes, so that it is one argument.")
    if treebank is not None and (sentence or sentences is not None):
        raise click.UsageError("--treebank has the sentences: give no SENTENCE or --sentences.")
    source = sentences if treebank is None else treebank
    if bool(sentence) == (source is not None):
        raise click.UsageError("Give either a SENTENCE or --sentences FILE, or --treebank PATH.")
    if sentence and scheduler is not None:
        raise click.UsageError("--scheduler is for --sentences or --treebank.")
    given = {
        "--json": as_json,
        "--why": why,
        "--report": report and report != "best",
        "--standalone": standalone,
        "--fold": fold,
        "--probabilities": probabilities,
        "--category": categories,
    }
    _check_flags(form, chart, [flag for flag, value in given.items() if value])
    if form == "text":
        reports = _reports(report, best)
    elif chart:
        reports = _reports(report, 1) - {"count"}
    else:
        reports = {"best"}
    trees = 1 if best is None else min(best, sys.maxsize)
    why = source is None if why is None else why
    figures = (standalone, fold, probabilities, categories)
    form = "json" if as_json else form
    wanted = Wanted(form, reports, trees, chart, why, why_time_limit, *figures)

    terminal = Terminal()
    stream = Stream(terminal, form, standalone)
    with open_executor(1 if sentence else jobs, scheduler, terminal) as executor:
        grammar = load(path, **reading)
        vet(grammar, reading["start"], terminal)
        wanted = wanted._replace(
            fold=_categories(grammar, fold, "--fold"),
            categories=_categories(grammar, categories, "--category"),
        )
        if probabilities and not grammar.is_probabilistic:
            terminal.notice("Not every rule has a probability to show.")
        # A corpus for a treebank's grammar is split into words as the treebank is.
        exact = exact or (sentences is not None and grammar.treebank is not None)
        limits = Limits(words=max_words, chart_megabytes=max_memory)
        how = Parsing(algorithm, exact, limits, time_limit), wanted, terminal.width, terminal.paint
        if source is None:
            status = Answerer(grammar, *how).answer(sentence[0], "", stream.add)
        else:
            from grammar_core.cli.parse_corpus import Corpus, parse_corpus

            executor.share(Answerer, grammar, *how, sources=why or chart)
            corpus = Corpus(source, treebank is not None, reading["encoding"])
            status = parse_corpus(executor, corpus, wanted, stream, terminal)
    stream.finish()
    return status


def _check_flags(form: str, chart: bool, flags: list[str]) -> None:
    if form == "markdown" and not chart:
        raise click.UsageError("--format markdown is for the chart; add --chart.")
    if chart and form in ("brackets", "forest", "qtree"):
        raise click.UsageError(
            f"--format {form} prints only trees; drop it or --chart."
            " The chart can be svg, latex or markdown."
        )
    if form == "text":
        allowed = {"--json", "--why", "--report"}
    elif chart:
        allowed = {"--report", "--standalone", "--category"}
    else:
        allowed = set() if form == "brackets" else {"--standalone", "--fold", "--probabilities"}
    for flag in flags:
        if flag in _FIGURE_FLAGS and flag not in allowed:
            raise click.UsageError(f"{flag} is for {_FIGURE_FLAGS[flag]}.")
        if flag not in allowed:
            what = "the chart" if chart else "trees"
            raise click.UsageError(f"--format {form} prints only {what}; drop it or {flag}.")


def _categories(grammar: Grammar, names: tuple[str, ...], flag: str) -> set[str]:
    found: set[str] = set()
    for name in names:
        if not (kinds := labelled(grammar, name)):
            message = f"The grammar has no category {printable(name)}."
            raise click.BadParameter(message, param_hint=f"'{flag}'")
        found.update(kinds)
    return found


def _reports(listed: str | None, best: int | None) -> set[str]:
    names = set(DEFAULT_REPORT if listed is None else listed.replace(",", " ").split())
    if unknown := sorted(names.difference(REPORTS)):
        raise click.BadParameter(
            f"{unknown[0]!r} is not one of {', '.join(REPORTS)}.", param_hint="'--report'"
        )
    return names | {"best"} if best else names
