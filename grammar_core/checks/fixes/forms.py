"""Fixes that are transformations, and the edits that carry out any transformation."""

import decimal
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from grammar_core.checks.fixes.fix import Context, Fix, Rewrite, total
from grammar_core.model import Diagnostic, Grammar, Symbol, SyntagmaError
from grammar_core.notation import WrittenGrammar, split_lines, write_grammar
from grammar_core.notation.writing.edits import Edit, grammar_changes, rule_edits
from grammar_core.notation.writing.text_edits import edits_between
from grammar_core.notation.writing.weights import can_hold_probabilities
from grammar_core.transform import Transformed, remove_left_recursion, rule_to_cnf

_SLIGHT = decimal.Decimal("1e-17")
_MOST_ROUNDING = decimal.Decimal("0.01")
_DIGITS = decimal.Context(prec=21, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX)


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
                return _locally(grammar, partial(rule_to_cnf, rule=rule))
        raise SyntagmaError("This rule is in CNF already.")

    if _is_whole(context):
        yield Fix(f"Bring this rule of {lhs} into CNF", "unsafe", plan)


def for_left_recursion(context: Context, _: Diagnostic, lhs: Symbol) -> Iterator[Fix]:
    grammar = context.grammar
    if _is_whole(context):
        yield Fix(
            f"Remove the left recursion of {lhs}",
            "unsafe",
            lambda: _locally(grammar, partial(remove_left_recursion, symbol=lhs)),
        )


def _locally(grammar: WrittenGrammar, step: Callable[[Grammar], Transformed]) -> Rewrite:
    """A sum that was off by rounding is made exact first: the new digits would not excuse it."""
    result = step(grammar).grammar
    if grammar.is_probabilistic:
        changed = grammar_changes(grammar.alternatives, result.alternatives)
        involved = {*changed}
        for lhs in changed:
            involved.update(r.rhs[0] for r in grammar.alternatives.get(lhs, ()) if len(r.rhs) == 1)
        sums = {lhs: total(grammar.alternatives.get(lhs, ())) for lhs in involved}
        if off := {lhs: s for lhs, s in sums.items() if _SLIGHT < abs(s - 1) <= _MOST_ROUNDING}:
            rules = tuple(
                rule._replace(probability=_DIGITS.divide(rule.probability or 0, off[rule.lhs]))
                if rule.lhs in off
                else rule
                for rule in grammar.rules
            )
            result = step(replace(grammar, rules=rules)).grammar
    return rewrite_to(grammar, result)


def _is_whole(context: Context) -> bool:
    """Whether no number would be lost: rules are rewritten with all of them or with none."""
    grammar = context.grammar
    return grammar.style.number == "none" or grammar.is_probabilistic
