"""Writes a test, or changes what a written one expects."""

from grammar_core.model.wording import count_digits
from grammar_core.notation.sentence_tests import SentenceTest, read_test
from grammar_core.notation.writing.text_edits import Edit


def spell_test(test: SentenceTest) -> str:
    """As a line of a suite, or what follows `# test: `. Quoted if it would be misread bare."""
    sentence = " ".join(test.sentence.split())
    if test.literal or not _reads_bare(test, sentence):
        sentence = f'"{sentence}"'
    return _prefix(test) + sentence + (f" => {test.tree}" if test.tree else "")


def expectation_edits(old: SentenceTest, new: SentenceTest) -> list[Edit]:
    """The least that gives the written test `old` the star, count and tree of `new`."""
    place = old.place
    if place is None:
        return []
    start, end = place.sentence
    changes: list[tuple[int, int, str]] = []
    if (old.starred, old.count) != (new.starred, new.count):
        quote = "" if old.literal or _reads_bare(new, old.sentence) else '"'
        if old.count is not None and new.count is not None:
            changes.append((*place.mark, count_digits(new.count)))
        else:
            changes.append((place.mark[0], start, _prefix(new) + quote))
            changes.append((end, end, quote))
    if new.tree is None:
        changes.append((end, place.tree[1], ""))
    elif not place.has_arrow:
        changes.append((end, end, f" => {new.tree}"))
    elif old.tree != new.tree:
        gap = " " if place.tree[0] == place.tree[1] else ""
        changes.append((*place.tree, f"{gap}{new.tree}"))

    edits: list[Edit] = []
    for left, right, text in changes:
        # Edits that touch are joined, since editors differ on the order in which they apply.
        if edits and edits[-1].span.end_column == left:
            span, before = edits.pop()
            left, text = span.column, before + text
        if text or left < right:
            edits.append(Edit(place.span(left, right), text))
    return edits


def _prefix(test: SentenceTest) -> str:
    if test.starred:
        return "*" if test.sentence[:1].isalpha() else "* : "
    return "" if test.count is None else f"{count_digits(test.count)} : "


def _reads_bare(test: SentenceTest, sentence: str) -> bool:
    line = _prefix(test) + sentence
    read = read_test(line)
    return read[:4] == (sentence, False, *test[2:4]) and not read.problem and line[0] != "#"
