"""Scores added up over a corpus. Sentences that are not scored count towards no percentage."""

from collections import defaultdict
from dataclasses import dataclass

from grammar_core.model.wording import counted
from grammar_core.treebank.parseval.parameters import COLLINS, Parameters
from grammar_core.treebank.parseval.sentence import (
    NO_BRACKETS,
    Agreement,
    SentenceScore,
    harmonic_mean,
    percent,
)


@dataclass
class Totals:
    sentences: int = 0
    error_sentences: int = 0
    skipped_sentences: int = 0
    brackets: Agreement = NO_BRACKETS
    """Labelled or unlabelled, as the parameters say."""
    labelled: Agreement = NO_BRACKETS
    unlabelled: Agreement = NO_BRACKETS
    forgone: int = 0
    complete_sentences: int = 0
    crossing_brackets: int = 0
    uncrossed_sentences: int = 0
    barely_crossed_sentences: int = 0
    words: int = 0
    correct_tags: int = 0

    def add(self, score: SentenceScore) -> None:
        self.sentences += 1
        self.error_sentences += score.status == "error"
        self.skipped_sentences += score.status == "skipped"
        self.forgone += score.forgone
        if score.status != "scored":
            return
        brackets = Agreement(score.matched, len(score.gold), len(score.parsed))
        self.brackets = self.brackets.plus(brackets)
        self.labelled = self.labelled.plus(score.labelled)
        self.unlabelled = self.unlabelled.plus(score.unlabelled)
        self.complete_sentences += score.is_complete_match
        self.crossing_brackets += len(score.crossing)
        self.uncrossed_sentences += not score.crossing
        self.barely_crossed_sentences += len(score.crossing) <= 2
        self.words += score.tagged_words
        self.correct_tags += score.correct_tags

    @property
    def valid_sentences(self) -> int:
        return self.sentences - self.error_sentences - self.skipped_sentences

    @property
    def precision(self) -> float:
        return self.brackets.precision

    @property
    def recall(self) -> float:
        return self.brackets.recall

    @property
    def f1(self) -> float:
        return self.brackets.f1

    @property
    def f1_with_unscored(self) -> float:
        """F1 if every gold bracket of an error or skipped sentence is taken as missed."""
        return self.brackets.plus(Agreement(gold=self.forgone)).f1

    @property
    def complete_match(self) -> float:
        return percent(self.complete_sentences, self.valid_sentences)

    @property
    def average_crossing(self) -> float:
        return self.crossing_brackets / self.valid_sentences if self.valid_sentences else 0.0

    @property
    def no_crossing(self) -> float:
        return percent(self.uncrossed_sentences, self.valid_sentences)

    @property
    def two_or_less_crossing(self) -> float:
        return percent(self.barely_crossed_sentences, self.valid_sentences)

    @property
    def tagging_accuracy(self) -> float:
        return percent(self.correct_tags, self.words)


@dataclass
class Category:
    """A bracket counts under its own label, even if it matched an equal one."""

    gold: int = 0
    parsed: int = 0
    missing: int = 0
    extra: int = 0

    @property
    def precision(self) -> float:
        return percent(self.parsed - self.extra, self.parsed)

    @property
    def recall(self) -> float:
        return percent(self.gold - self.missing, self.gold)

    @property
    def f1(self) -> float:
        return harmonic_mean(self.precision, self.recall)


class Evaluation:
    """Totals for `all` sentences, for the `short` ones within the cut-off, and by category."""

    def __init__(self, parameters: Parameters = COLLINS) -> None:
        self.parameters = parameters
        self.all = Totals()
        self.short = Totals()
        self._categories: defaultdict[str, Category] = defaultdict(Category)

    def __repr__(self) -> str:
        scored = f"{self.all.valid_sentences:,} of {counted(self.all.sentences, 'sentence')}"
        return f"<Evaluation: F1 {self.all.f1:.2f} on {scored}>"

    def add(self, score: SentenceScore) -> None:
        self.all.add(score)
        if score.length <= self.parameters.cutoff_length:
            self.short.add(score)
        for bracket in score.gold:
            self._categories[bracket.label].gold += 1
        for bracket in score.parsed:
            self._categories[bracket.label].parsed += 1
        for bracket in score.missing:
            self._categories[bracket.label].missing += 1
        for bracket in score.extra:
            self._categories[bracket.label].extra += 1

    @property
    def categories(self) -> dict[str, Category]:
        """The most frequent in the gold trees first."""
        return dict(sorted(self._categories.items(), key=lambda item: (-item[1].gold, item[0])))
