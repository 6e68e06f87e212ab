"""Fixes that are transformations, and the edits that carry out any transformation."""

from collections.abc import Iterator
from decimal import Decimal

from grammar_core.analysis.facts import Facts
from grammar_core.checks import probability_range, probability_sum
from grammar_core.checks.fixes.fix import Context, Fix, Rewrite, total
from grammar_core.checks.fixes.probabilities import normalised
from grammar_core.model import Diagnostic, Grammar, Symbol, SyntagmaError
from grammar_core.notation import WrittenGrammar, split_lines, write_grammar
from grammar_core.notation.writing.edits import Edit, grammar_changes, reread, rule_edits
from grammar_core.notation.writing.text_edits import edits_between
from grammar_core.notation.writing.weights import can_hold_probabilities
from grammar_core.transform import Transformed, remove_left_recursion, rule_to_cnf

_MOST_ROUNDING = Decimal("0.05")


def can_hold(grammar: WrittenGrammar, result: Grammar) -> bool:
    """Relative weights can only give probabilities that sum to 1."""
    is_relative = grammar.style.weights == "relative" and result.is_probabilistic
    return not is_relative or can_hold_probabilities(result, grammar.style)


def rewrite_to(grammar: WrittenGrammar, result: Grammar) -> Rewrite:
    """Raises SyntagmaError if the notation would rescale the result's probabilities."""
    if not can_hold(grammar, result):
        raise SyntagmaError(
            f"{grammar.notation} notation cannot hold the probabilities of the result. "
            "Convert the grammar to nltk notation first."
        )
    changes = grammar_changes(grammar.alternatives, result.alternatives)
    return Rewrite(changes, None if result.start == grammar.start else result.start)


def edits_to(grammar: WrittenGrammar, result: Grammar) -> tuple[list[Edit], tuple[str, ...]]:
    """Edits that make a grammar its transformed `result`, and notes on them.

    A single file that cannot be edited in its own manner is written afresh.
    """
    try:
        rules, start = rewrite_to(grammar, result)
        return rule_edits(grammar, rules, start=start), ()
    except SyntagmaError:
        if len(grammar.pages) != 1:
            raise
    text, notes = write_grammar(result, grammar.style, file=grammar.file, exact=True)
    old = grammar.pages[grammar.file].physical
    return edits_between(grammar.file, old, split_lines(text)), notes


def for_not_cnf(context: Context, diagnostic: Diagnostic, lhs: Symbol) -> Iterator[Fix]:
    grammar = context.grammar

    def plan() -> Rewrite:
        owned = (lhs, *(helper for helper, owner in grammar.helpers.items() if owner == lhs))
        for rule in (rule for category in owned for rule in grammar.alternatives[category]):
            shape = [symbol.is_word for symbol in rule.rhs]
            is_here = rule.source and rule.source.alternative == diagnostic.span
            if is_here and shape not in ([True], [False, False]):
                return _without_rounding_errors(context, rule_to_cnf(grammar, rule))
        raise SyntagmaError("This rule is in CNF already.")

    if _is_whole(context):
        yield Fix(f"Bring this rule of {lhs} into CNF", "unsafe", plan)


def for_left_recursion(context: Context, _: Diagnostic, lhs: Symbol) -> Iterator[Fix]:
    grammar = context.grammar
    if _is_whole(context) and lhs not in context.facts.unproductive:
        yield Fix(
            f"Remove the left recursion of {lhs}",
            "unsafe",
            lambda: _without_rounding_errors(context, remove_left_recursion(grammar, lhs)),
        )


def _without_rounding_errors(context: Context, result: Transformed) -> Rewrite:
    """A sum that was off by rounding may now have digits that no longer excuse it."""
    grammar = context.grammar
    rules, start = rewrite_to(grammar, result.grammar)
    off = {lhs for lhs, each in rules.items() if 0 < abs(total(each) - 1) <= _MOST_ROUNDING}
    if not off or not grammar.is_probabilistic:
        return Rewrite(rules, start)
    after = reread(grammar, rule_edits(grammar, rules, start=start))
    wrong = _wrongly_weighted(after) - _wrongly_weighted(grammar)
    # A new category may have been respelled for the notation, and so is not known by its name.
    mended = {
        lhs: normalised(context, rules[lhs])
        for lhs in off
        if lhs.name in wrong or (wrong and lhs not in grammar.alternatives)
    }
    return Rewrite({**rules, **mended}, start)


def _wrongly_weighted(grammar: Grammar) -> set[str | None]:
    facts = Facts(grammar)
    checks = probability_sum.check, probability_range.check
    return {each.symbol for check in checks for each in check(grammar, facts)}


def _is_whole(context: Context) -> bool:
    """Whether no number would be lost: rules are rewritten with all of them or with none."""
    grammar = context.grammar
    return grammar.style.number == "none" or grammar.is_probabilistic
