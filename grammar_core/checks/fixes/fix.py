"""What a fix is, and what the modules that propose fixes share."""

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from typing import Literal, NamedTuple

from grammar_core.analysis.facts import Facts
from grammar_core.checks.spelling import Speller
from grammar_core.model import Rule, Symbol, probability
from grammar_core.model.lazy import lazy
from grammar_core.notation import WrittenGrammar
from grammar_core.notation.shapes import CategoryStyle
from grammar_core.notation.writing.edits import Edit, keeping_notation, rule_edits

Safety = Literal["safe", "unsafe", "manual"]
"""A safe fix changes no sentence's parses or probabilities, or repairs an error in the one obvious
way. An unsafe one guesses, deletes rules or changes trees. A manual one is only ever chosen."""


class Rewrite(NamedTuple):
    """The rules that some categories are to have, and perhaps a new start symbol."""

    rules: Mapping[Symbol, Sequence[Rule]]
    start: Symbol | None = None


class Fix(NamedTuple):
    title: str
    safety: Safety
    plan: Callable[[], Rewrite | Edit | list[Edit]]
    """Does the work, which may be slow. Raises SyntagmaError if it turns out impossible."""
    only_silences: bool = False

    def edits(self, grammar: WrittenGrammar) -> list[Edit]:
        plan = self.plan()
        if isinstance(plan, Rewrite):
            return rule_edits(grammar, plan.rules, start=plan.start)
        edits = [plan] if isinstance(plan, Edit) else plan
        return edits if self.only_silences else keeping_notation(grammar, edits)


class Context:
    """One grammar, and what is worked out once for all of its fixes."""

    def __init__(self, grammar: WrittenGrammar) -> None:
        self.grammar = grammar
        self.facts = Facts(grammar, grammar.fragments)

    @lazy
    def written(self) -> Mapping[Symbol, Sequence[Rule]]:
        """Each category's alternatives before shorthand is expanded."""
        if self.grammar.written is None:
            return self.grammar.alternatives
        written: dict[Symbol, list[Rule]] = {}
        for rule in self.grammar.written:
            written.setdefault(rule.lhs, []).append(rule)
        return written

    @lazy
    def users(self) -> Mapping[Symbol, Sequence[Symbol]]:
        """The categories with a rule that has each category in it."""
        users: dict[Symbol, list[Symbol]] = {}
        for lhs, used in self.facts.categories_used.items():
            for symbol in used:
                users.setdefault(symbol, []).append(lhs)
        return users

    @lazy
    def speller(self) -> Speller:
        unused_first = sorted(self.written, key=self.users.__contains__)
        return Speller(symbol.name for symbol in unused_first)

    @lazy
    def category_style(self) -> CategoryStyle:
        return CategoryStyle(symbol.name for symbol in self.written)

    @lazy
    def share_with_numbers(self) -> float:
        rules = self.grammar.rules
        return sum(rule.probability is not None for rule in rules) / max(len(rules), 1)


def total(rules: Sequence[Rule]) -> Decimal:
    return probability.total(rule.probability for rule in rules)
