"""The score of one parsed tree against its gold tree."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from grammar_core.model import Tree
from grammar_core.model.wording import counted
from grammar_core.treebank.parseval.brackets import Bracket, Bracketing, Word, restore_quotes
from grammar_core.treebank.parseval.parameters import COLLINS, Parameters

Status = Literal["scored", "error", "skipped"]
Brackets = tuple[Bracket, ...]


def percent(part: int, whole: int) -> float:
    return 100.0 * part / whole if whole else 0.0


def harmonic_mean(precision: float, recall: float) -> float:
    return 2 * precision * recall / (precision + recall) if precision + recall else 0.0


class Agreement(NamedTuple):
    """Numbers of brackets, and what follows from them in percent."""

    matched: int = 0
    gold: int = 0
    parsed: int = 0

    @property
    def precision(self) -> float:
        return percent(self.matched, self.parsed)

    @property
    def recall(self) -> float:
        return percent(self.matched, self.gold)

    @property
    def f1(self) -> float:
        return harmonic_mean(self.precision, self.recall)

    def plus(self, other: "Agreement") -> "Agreement":
        return Agreement(*(mine + theirs for mine, theirs in zip(self, other, strict=True)))


NO_BRACKETS = Agreement()


class Mistag(NamedTuple):
    position: int
    gold: Word
    parsed: Word


@dataclass(frozen=True, slots=True)
class SentenceScore:
    """A sentence that is not scored has a `reason`, and no brackets."""

    status: Status
    length: int
    words: tuple[str, ...] = ()
    """The gold tree's words that are scored: by default, all but punctuation and traces."""
    reason: str | None = None
    gold: Brackets = ()
    parsed: Brackets = ()
    missing: Brackets = ()
    extra: Brackets = ()
    crossing: Brackets = ()
    """The parsed brackets that cross a gold one."""
    mistagged: tuple[Mistag, ...] = ()
    labelled: Agreement = NO_BRACKETS
    unlabelled: Agreement = NO_BRACKETS
    forgone: int = 0
    """How many gold brackets go uncounted because the sentence is not scored."""

    @property
    def matched(self) -> int:
        return len(self.gold) - len(self.missing)

    @property
    def precision(self) -> float:
        return percent(self.matched, len(self.parsed))

    @property
    def recall(self) -> float:
        return percent(self.matched, len(self.gold))

    @property
    def f1(self) -> float:
        return harmonic_mean(self.precision, self.recall)

    @property
    def is_complete_match(self) -> bool:
        return self.status == "scored" and not self.missing and not self.extra

    @property
    def tagged_words(self) -> int:
        return len(self.words) if self.status == "scored" else 0

    @property
    def correct_tags(self) -> int:
        return self.tagged_words - len(self.mistagged)

    @property
    def tagging_accuracy(self) -> float:
        return percent(self.correct_tags, self.tagged_words)


def score_pair(gold: Tree, parsed: Tree | None, parameters: Parameters = COLLINS) -> SentenceScore:
    """`parsed` is None where the parser found no tree."""
    return score_fragments([gold], [] if parsed is None else [parsed], parameters)


def score_fragments(
    gold_trees: Sequence[Tree], parsed_trees: Sequence[Tree], parameters: Parameters
) -> SentenceScore:
    gold, parsed = Bracketing(gold_trees, parameters), Bracketing(parsed_trees, parameters)
    if not any(parsed.is_scored):
        reason = "Every word is ignored." if parsed.words else "There is no parse."
        return unscored("skipped", reason, gold)
    if sum(gold.is_scored) != sum(parsed.is_scored):
        restore_quotes(gold, parsed)
    gold_words, parsed_words = gold.scored_words(), parsed.scored_words()
    if len(gold_words) != len(parsed_words) or not all(
        parameters.same_word(one.text, other.text)
        for one, other in zip(gold_words, parsed_words, strict=True)
    ):
        return unscored("error", _mismatch(gold, parsed, parameters), gold)

    outer = parameters.outer_bracket and gold.has_outer_bracket and parsed.has_outer_bracket
    wanted, found = gold.brackets(outer), parsed.brackets(outer)
    by_label = _unmatched(wanted, found, parameters.same_label)
    by_span = _unmatched(wanted, found, lambda *_: True)
    missing, extra = by_label if parameters.labelled else by_span
    return SentenceScore(
        "scored",
        gold.length,
        tuple(word.text for word in gold_words),
        gold=wanted,
        parsed=found,
        missing=missing,
        extra=extra,
        crossing=_crossing(wanted, found, len(gold_words)),
        mistagged=tuple(
            Mistag(position, one, other)
            for position, (one, other) in enumerate(zip(gold_words, parsed_words, strict=True))
            if not parameters.same_label(one.tag, other.tag)
        ),
        labelled=Agreement(len(wanted) - len(by_label[0]), len(wanted), len(found)),
        unlabelled=Agreement(len(wanted) - len(by_span[0]), len(wanted), len(found)),
    )


def unscored(status: Status, reason: str, gold: Bracketing) -> SentenceScore:
    words = tuple(word.text for word in gold.scored_words())
    return SentenceScore(status, gold.length, words, reason, forgone=len(gold.brackets()))


def _unmatched(
    gold: Brackets, parsed: Brackets, same: Callable[[str, str], bool]
) -> tuple[Brackets, Brackets]:
    """The missing and the extra. Each gold bracket takes the outermost match that is still free."""
    free: defaultdict[tuple[int, int], list[Bracket]] = defaultdict(list)
    for bracket in parsed:
        free[bracket.start, bracket.end].append(bracket)
    missing: list[Bracket] = []
    for bracket in gold:
        candidates = free[bracket.start, bracket.end]
        for index, candidate in enumerate(candidates):
            if same(bracket.label, candidate.label):
                del candidates[index]
                break
        else:
            missing.append(bracket)
    extra = [bracket for candidates in free.values() for bracket in candidates]
    return tuple(missing), tuple(sorted(extra, key=lambda bracket: bracket.node))


def _crossing(gold: Brackets, parsed: Brackets, length: int) -> Brackets:
    """Gold brackets nest, so if any around an edge ends too soon, the innermost one does."""
    innermost = [(0, length)] * (length + 1)
    for _, start, end, _ in gold:
        innermost[start + 1 : end] = [(start, end)] * (end - start - 1)
    return tuple(
        each
        for each in parsed
        if innermost[each.start][1] < each.end or innermost[each.end][0] > each.start
    )


def _mismatch(gold: Bracketing, parsed: Bracketing, parameters: Parameters) -> str:
    """Why the scored words differ. Most often the words are the same, and a tag is to blame."""
    said = [
        [
            (word, scored)
            for word, scored in zip(side.words, side.is_scored, strict=True)
            if scored or word.tag not in parameters.deleted_for_length
        ]
        for side in (gold, parsed)
    ]
    for (one, is_scored), (other, is_also_scored) in zip(*said, strict=False):
        if not parameters.same_word(one.text, other.text):
            break
        if is_scored != is_also_scored:
            return (
                f'"{one.text}" is tagged {one.tag or "nothing"} in the gold tree and '
                f"{other.tag or 'nothing'} in the parse, and only one of those is ignored."
            )
    ours, theirs = gold.scored_words(), parsed.scored_words()
    for one, other in zip(ours, theirs, strict=False):
        if not parameters.same_word(one.text, other.text):
            return f'The gold tree has "{one.text}" where the parse has "{other.text}".'
    return (
        f"The gold tree has {counted(len(ours), 'word')} to score, and the parse {len(theirs):,}."
    )
