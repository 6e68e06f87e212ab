"""EVALB's report, character for character, since scripts read it.

The `early` layout is that of the sample report that comes with EVALB. It has no F-measure, gives
the words of a sentence that is not scored, and foots the crossing column with the number of
sentences that have none.
"""

from collections.abc import Iterator

from grammar_core.treebank.parseval import Evaluation, SentenceScore, Totals

_RULE = "=" * 76
_STATUS = {"scored": 0, "error": 1, "skipped": 2}

HEADING = (
    "  Sent.                        Matched  Bracket   Cross        Correct Tag",
    " ID  Len.  Stat. Recal  Prec.  Bracket gold test Bracket Words  Tags Accracy",
    _RULE,
)


def sentence_row(number: int, score: SentenceScore, early: bool = False) -> str:
    words = len(score.words) if early else score.tagged_words
    return (
        f"{number:4}  {score.length:3}    {_STATUS[score.status]}  "
        f"{score.recall:6.2f} {score.precision:6.2f}   {score.matched:3}    "
        f"{len(score.gold):3}  {len(score.parsed):3}    {len(score.crossing):3}   "
        f"{words:4}  {score.correct_tags:4}   {score.tagging_accuracy:6.2f}"
    )


def closing_lines(evaluation: Evaluation, early: bool = False) -> Iterator[str]:
    totals = evaluation.all
    matched, gold, parsed = totals.brackets
    crossing = totals.uncrossed_sentences if early else totals.crossing_brackets
    counts = f"{gold:6} {parsed:4}" if early else f"{gold:5} {parsed:5}"
    brackets = f"{totals.recall:22.2f} {totals.precision:6.2f} {matched:6} {counts}  {crossing:5}"
    tags = f"  {totals.words:5} {totals.correct_tags:5}   {totals.tagging_accuracy:6.2f}"
    yield _RULE
    yield (brackets if gold and parsed else "") + tags
    yield "=== Summary ==="
    yield from _summary("All", totals, early)
    yield from _summary(f"len<={evaluation.parameters.cutoff_length}", evaluation.short, early)


def _summary(title: str, totals: Totals, early: bool) -> Iterator[str]:
    yield from ("", f"-- {title} --")
    for name, count in (
        ("Number of sentence", totals.sentences),
        ("Number of Error sentence", totals.error_sentences),
        ("Number of Skip  sentence", totals.skipped_sentences),
        ("Number of Valid sentence", totals.valid_sentences),
    ):
        yield f"{name:26}= {count:6}"
    for name, figure in (
        ("Bracketing Recall", totals.recall),
        ("Bracketing Precision", totals.precision),
        *([] if early else [("Bracketing FMeasure", totals.f1)]),
        ("Complete match", totals.complete_match),
        ("Average crossing", totals.average_crossing),
        ("No crossing", totals.no_crossing),
        ("2 or less crossing", totals.two_or_less_crossing),
        ("Tagging accuracy", totals.tagging_accuracy),
    ):
        yield f"{name:26}= {figure:6.2f}"
