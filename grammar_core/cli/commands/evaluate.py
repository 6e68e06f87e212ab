"""`syntagma evaluate`."""

import os
from collections.abc import Iterable, Iterator
from functools import partial
from heapq import heappush, heappushpop
from typing import Any

import click

from grammar_core.cli.loading import encoding_option
from grammar_core.cli.progress import progress
from grammar_core.cli.terminal import FINDING, SUCCESS, UNUSABLE, Terminal
from grammar_core.files import STANDARD_INPUT, read_text, shown_name, treebank_passages
from grammar_core.render import evalb_report, evaluation_text
from grammar_core.render.evaluation_json import evaluation_json, sentence_json
from grammar_core.treebank.parseval import COLLINS, Evaluation, read_parameters, score_passages
from grammar_core.treebank.parseval.alignment import Treebank, aligned
from grammar_core.treebank.parseval.corpus import ScoredPassage

_MOST_WARNINGS = 10


@click.command("evaluate", short_help="Score parsed trees against gold trees, as EVALB does.")
@click.argument("gold", metavar="GOLD")
@click.argument("parsed", metavar="PARSED")
@click.option(
    "-p",
    "--params",
    metavar="FILE.prm",
    help="An EVALB parameter file. The default is Collins's settings, with ROOT ignored.",
)
@click.option("--per-sentence", is_flag=True, help="Also score each sentence.")
@click.option("--per-category", is_flag=True, help="Also score each category.")
@click.option(
    "--worst",
    type=click.IntRange(0),
    default=0,
    metavar="N",
    help="Also list the mistakes of the N sentences with the most wrong brackets.",
)
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "evalb", "evalb-early"]),
    default="text",
    help="evalb is EVALB's report; evalb-early is the layout of its sample.rsl.",
)
@click.option("--json", "as_json", is_flag=True, help="Print the scores as a line of JSON.")
@encoding_option
def command(
    gold: str,
    parsed: str,
    params: str | None,
    per_sentence: bool,
    per_category: bool,
    worst: int,
    form: str,
    as_json: bool,
    encoding: str | None,
) -> int:
    """Compare the trees of PARSED with those of GOLD, in order.

    Each is a file or a folder of trees in brackets, or - for standard input. An empty line in
    PARSED is a sentence with no parse. Such a sentence is skipped, one whose words are not those
    of its gold tree is an error, and neither counts towards the scores.
    """
    if gold == parsed == STANDARD_INPUT:
        raise click.UsageError("Only one of GOLD and PARSED can be standard input.")
    if form != "text" and (as_json or per_category or worst):
        raise click.UsageError(f"--format {form} cannot have --json, --per-category or --worst.")
    terminal = Terminal()
    parameters = COLLINS
    if params is not None:
        parameters = read_parameters(settings := read_text(params, encoding), params)
        if not settings.strip():
            terminal.warning(f"{params} is empty, so punctuation and traces are scored too.")
    size, pairs = aligned(
        _treebank(gold, encoding),
        _treebank(parsed, encoding),
        (shown_name(gold), shown_name(parsed)),
    )
    tally = _Tally(Evaluation(parameters), worst, terminal)
    with progress(terminal, "Scoring", size) as advance:
        rows = []
        for each in tally.counting(score_passages(pairs, parameters)):
            if form != "text":
                rows.append(evalb_report.sentence_row(each.number, each.score, form != "evalb"))
            elif per_sentence:
                rows.append(_row(each, as_json, terminal))
            advance()

    if form != "text":
        closing = evalb_report.closing_lines(tally.evaluation, form != "evalb")
        terminal.write([*evalb_report.HEADING, *rows, *closing])
    elif as_json:
        report = evaluation_json(tally.evaluation)
        if per_sentence:
            report["per_sentence"] = rows
        if worst:
            report["worst"] = [_row(each, as_json, terminal) for each in tally.worst()]
        terminal.write_json(report)
    else:
        terminal.write(_text(tally, rows, per_category, terminal))
    return tally.verdict()


def _treebank(path: str, encoding: str | None) -> Treebank:
    """A pipe can be read only once, so its text is kept."""
    if path != STANDARD_INPUT and (os.path.isfile(path) or os.path.isdir(path)):
        return partial(treebank_passages, path, encoding)
    return list(treebank_passages(path, encoding)).__iter__


class _Tally:
    """Adds up the sentences, keeps the worst, and says why any is not scored."""

    def __init__(self, evaluation: Evaluation, most_kept: int, terminal: Terminal) -> None:
        self.evaluation = evaluation
        self._most_kept = most_kept
        self._terminal = terminal
        self._worst: list[tuple[int, int, ScoredPassage]] = []
        self._mismatches = 0
        self._has_faults = False

    def counting(self, sentences: Iterable[ScoredPassage]) -> Iterator[ScoredPassage]:
        for each in sentences:
            self.evaluation.add(each.score)
            for fault in each.faults:
                self._terminal.error(str(fault))
                self._has_faults = True
            if each.score.status == "error" and not each.faults:
                self._mismatches += 1
                if self._mismatches <= _MOST_WARNINGS:
                    self._terminal.warning(f"{each.parsed.place}: Not scored. {each.score.reason}")
            if wrong := len(each.score.missing) + len(each.score.extra):
                keep = heappush if len(self._worst) < self._most_kept else heappushpop
                keep(self._worst, (wrong, -each.number, each))
            yield each
        if (untold := self._mismatches - _MOST_WARNINGS) > 0:
            self._terminal.warning(f"And {untold:,} more; --per-sentence gives every reason.")

    def worst(self) -> list[ScoredPassage]:
        return [each for _, _, each in sorted(self._worst, reverse=True)]

    def verdict(self) -> int:
        totals, most = self.evaluation.all, self.evaluation.parameters.max_errors
        status = SUCCESS
        if not totals.valid_sentences:
            self._terminal.warning("No sentence could be scored.")
            status = FINDING
        # EVALB lets one more pass than its parameter says.
        elif most is not None and totals.error_sentences > most + 1:
            self._terminal.warning(
                f"{totals.error_sentences:,} sentences have errors, and MAX_ERROR is {most:,}. "
                "EVALB would have stopped."
            )
            status = FINDING
        return UNUSABLE if self._has_faults else status


def _row(each: ScoredPassage, as_json: bool, terminal: Terminal) -> Any:
    if not as_json:
        return evaluation_text.sentence_line(each.number, each.score, terminal.paint)
    place = {"sentence": each.number, "file": each.gold.file, "line": each.gold.line + 1}
    return place | sentence_json(each.score)


def _text(tally: _Tally, rows: list[str], per_category: bool, terminal: Terminal) -> Iterator[str]:
    paint = terminal.paint
    if rows:
        yield from (paint(evaluation_text.SENTENCE_HEADING, "strong"), *rows, "")
    for each in tally.worst():
        yield from evaluation_text.mistake_lines(each.number, each.gold.place, each.score, paint)
        yield ""
    if per_category:
        yield from (*evaluation_text.category_lines(tally.evaluation, paint), "")
    yield from evaluation_text.summary_lines(tally.evaluation, paint)
