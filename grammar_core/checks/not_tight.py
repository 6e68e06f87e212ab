"""A PCFG that loses probability to derivations that never end.

Each non-terminal's probabilities sum to 1, yet those of all sentences sum to less, because a
recursion makes more than one copy of itself on average. The message gives the probability that a
derivation ends, and stands at the lowest such recursion. Exactly one copy on average, as with 0.5
for each rule below, is still tight; so is an excess under 1e-12.

Rounding is normalised away first. A symbol that is undefined or unproductive, has an unreadable
rule, or whose probabilities do not sum to 1 has a diagnostic of its own. Here it counts as ending,
and the probability is then an upper bound.

Example:

    S -> S S [0.6] | 'a' [0.4]
"""

from collections.abc import Iterator, Mapping, Sequence, Set
from decimal import Decimal, localcontext

from grammar_core.analysis.facts import Facts
from grammar_core.analysis.termination import Step, Termination, step
from grammar_core.checks import probability_range, probability_sum
from grammar_core.checks.evidence import alternative_span, lhs_span, spell_number, spell_rule
from grammar_core.model import Diagnostic, Grammar, Related, Rule, Severity, Symbol
from grammar_core.model.probability import PRECISE
from grammar_core.model.wording import spell_some

CODE = "not-tight"
SEVERITY: Severity = "warning"

_MOST_RULES = 4
_LEAST_LOSS_SHOWN = Decimal("1e-9")


def check(grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]:
    start = grammar.start
    odd = (rule.probability for rule in facts.oddly_numbered)
    if start is None or not facts.has_numbers or any(p is None or p < 0 for p in odd):
        return
    doubtful = {*facts.incomplete, *facts.unproductive}
    judged = {s: each for s, each in facts.per_category(step).items() if s not in doubtful}
    termination, members = facts.reuse(_endless, judged, start)
    if not members:
        return
    # To count a symbol as ending can only lessen the loss, so wrong numbers matter only now.
    faults = (*probability_sum.check(grammar, facts), *probability_range.check(grammar, facts))
    if wrong := {
        Symbol(each.symbol) for each in faults if each.symbol and each.severity == "error"
    }:
        termination, members = _endless({s: r for s, r in judged.items() if s not in wrong}, start)
    if not members:
        return
    undefined = (s for s in facts.reachable if not s.is_word and s not in grammar.alternatives)
    is_bound = any(undefined) or not facts.reachable.isdisjoint(doubtful | wrong)
    recursion = set(members)
    with localcontext(PRECISE):
        copies = {
            symbol: sum((n for s, n in children.items() if s in recursion), Decimal(0))
            for symbol, children in termination.children.items()
            if symbol in recursion
        }
        culprit = max(filter(recursion.__contains__, judged), key=copies.__getitem__)
        related = _most_recursive(grammar, grammar.alternatives[culprit], recursion)
        ending = _spell_ending(termination.probability(), is_bound)
        average = _spell_beside_one(copies[culprit])
    names = spell_some([symbol.name for symbol in judged if symbol in recursion])
    kind = names if len(members) == 1 else f"of {names}"
    yield Diagnostic(
        CODE,
        SEVERITY,
        lhs_span(grammar, grammar.alternatives[culprit][0]),
        f"A derivation from {start} ends with probability {ending}; the rest is lost to endless "
        f"ones. On average each {culprit} makes {average} more {kind}: "
        f"{', '.join(each.message for each in related)}. Move probability to the rules that end.",
        culprit.name,
        related,
    )


def _endless(steps: Mapping[Symbol, Step], start: Symbol) -> tuple[Termination, list[Symbol]]:
    termination = Termination(steps, start)
    return termination, termination.endless()


def _most_recursive(
    grammar: Grammar, rules: Sequence[Rule], recursion: Set[Symbol]
) -> tuple[Related, ...]:
    def copies(rule: Rule) -> Decimal:
        return (rule.probability or Decimal(0)) * sum(s in recursion for s in rule.rhs)

    return tuple(
        Related(
            alternative_span(grammar, rule),
            f"{spell_rule(grammar, rule)} has {_spell_beside_one(rule.probability or Decimal(0))}",
        )
        for rule in sorted(filter(copies, rules), key=copies, reverse=True)[:_MOST_RULES]
    )


def _spell_ending(probability: Decimal, is_bound: bool) -> str:
    if 1 - probability < _LEAST_LOSS_SHOWN:
        return "under 1" if is_bound else "just under 1"
    return _spell_beside_one(probability) + " at most" * (is_bound and probability > 0)


def _spell_beside_one(number: Decimal) -> str:
    """Six digits, or as many as tell it from 1."""
    digits = 6 if number == 1 else min(15, max(6, 2 - (number - 1).adjusted()))
    return spell_number(Decimal(f"{number:.{digits - 1}e}").normalize()) if number else "0"
