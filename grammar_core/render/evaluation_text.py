"""PARSEVAL scores for people."""

from collections.abc import Iterator, Sequence

from grammar_core.model.width import columns, printable
from grammar_core.model.wording import counted, elided
from grammar_core.render.paint import Paint
from grammar_core.treebank.parseval import Bracket, Evaluation, SentenceScore, Totals

SENTENCE_HEADING = "Sentence  Length  Precision  Recall      F1  Crossing  Tagging"


def sentence_line(number: int, score: SentenceScore, paint: Paint) -> str:
    start = f"{number:8}  {score.length:6}  "
    if score.reason:
        return f"{start}{paint(score.status, 'warning')}: {printable(score.reason)}"
    return (
        f"{start}{score.precision:9.2f}  {score.recall:6.2f}  {score.f1:6.2f}  "
        f"{len(score.crossing):8}  {score.tagging_accuracy:7.2f}"
    )


def mistake_lines(number: int, place: str, score: SentenceScore, paint: Paint) -> Iterator[str]:
    """A sentence, and each bracket and tag that is wrong in its parse."""

    def spelled(bracket: Bracket) -> str:
        span = f"{bracket.start}-{bracket.end}"
        words = printable(elided(score.words[bracket.start : bracket.end], 8))
        return f"{paint(printable(bracket.label), 'category')} {span}  {paint(words, 'word')}"

    yield f"{paint(f'Sentence {number:,}', 'strong')} ({printable(place)}), F1 {score.f1:.2f}"
    yield "  " + printable(elided(score.words, 60))
    for bracket in score.missing:
        yield f"  {paint('missing ', 'warning')}  {spelled(bracket)}"
    crossing = set(score.crossing)
    for bracket in score.extra:
        kind = "crossing" if bracket in crossing else "extra   "
        yield f"  {paint(kind, 'error')}  {spelled(bracket)}"
    for _, gold, parsed in score.mistagged:
        mistake = f"{gold.text} is {gold.tag or 'untagged'}, not {parsed.tag or 'untagged'}"
        yield f"  {paint('tag     ', 'hint')}  {printable(mistake)}"


def category_lines(evaluation: Evaluation, paint: Paint) -> Iterator[str]:
    rows = [["Category", "Gold", "Parsed", "Precision", "Recall", "F1"]]
    for label, each in evaluation.categories.items():
        figures = (f"{figure:.2f}" for figure in (each.precision, each.recall, each.f1))
        rows.append([printable(label) or "(none)", f"{each.gold:,}", f"{each.parsed:,}", *figures])
    return _table(rows, paint)


def summary_lines(evaluation: Evaluation, paint: Paint) -> Iterator[str]:
    """The short sentences have a column only if some are longer."""
    totals, parameters = evaluation.all, evaluation.parameters
    shown = {"All": totals}
    if 0 < evaluation.short.sentences < totals.sentences:
        shown[f"Up to {counted(parameters.cutoff_length, 'word')}"] = evaluation.short
    figures = [_figures(each) for each in shown.values()]
    rows = [[name, *(column[name] for column in figures)] for name in figures[0]]
    yield from _table([["", *shown], *rows], paint)
    kind = "Labelled" if parameters.labelled else "Unlabelled"
    verdict = paint(f"{kind} F1 {totals.f1:.2f}", "strong")
    yield ""
    if totals.valid_sentences == totals.sentences:
        yield f"{verdict} on {counted(totals.sentences, 'sentence')}."
    else:
        yield (
            f"{verdict} on {totals.valid_sentences:,} of {counted(totals.sentences, 'sentence')}; "
            f"{totals.f1_with_unscored:.2f} if the rest count as missed."
        )


def _figures(totals: Totals) -> dict[str, str]:
    figures = {
        "Sentences": f"{totals.sentences:,}",
        "  with errors": f"{totals.error_sentences:,}",
        "  skipped": f"{totals.skipped_sentences:,}",
    }
    for kind, agreement in (("Labelled", totals.labelled), ("Unlabelled", totals.unlabelled)):
        figures[f"{kind} precision"] = f"{agreement.precision:.2f}"
        figures[f"{kind} recall"] = f"{agreement.recall:.2f}"
        figures[f"{kind} F1"] = f"{agreement.f1:.2f}"
    return figures | {
        "Complete match": f"{totals.complete_match:.2f}",
        "Average crossing": f"{totals.average_crossing:.2f}",
        "No crossing": f"{totals.no_crossing:.2f}",
        "Two or fewer crossing": f"{totals.two_or_less_crossing:.2f}",
        "Tagging accuracy": f"{totals.tagging_accuracy:.2f}",
    }


def _table(rows: Sequence[Sequence[str]], paint: Paint) -> Iterator[str]:
    """A heading and rows, with names to the left and figures to the right."""
    first, *widths = (max(map(columns, column)) for column in zip(*rows, strict=True))
    for index, (name, *figures) in enumerate(rows):
        aligned = (figure.rjust(width) for figure, width in zip(figures, widths, strict=True))
        line = "  ".join([name + " " * (first - columns(name)), *aligned])
        yield line if index else paint(line, "strong")
