"""Fixes for rules that do nothing: unreachable, unproductive, impossible and duplicate ones."""

from collections.abc import Iterable, Iterator, Sequence

from grammar_core.checks.fixes.fix import Context, Fix, Rewrite, Safety, total
from grammar_core.checks.fixes.probabilities import is_mended_by_dropping_copies, normalised
from grammar_core.model import Diagnostic, Rule, Symbol
from grammar_core.model.probability import PRECISE


def for_unreachable(context: Context, _: Diagnostic, lhs: Symbol) -> Iterator[Fix]:
    grammar = context.grammar
    owners = {grammar.helpers.get(user, user) for user in context.users.get(lhs, ())}
    also = ", and the unreachable categories that use it" if owners - {lhs} else ""
    yield Fix(f"Remove the rules of {lhs}{also}", "unsafe", lambda: _with_users(context, lhs))
    yield Fix(f"Make {lhs} the start symbol", "manual", lambda: Rewrite({}, lhs))
    reachable = context.facts.reachable
    unreachable = (symbol for symbol in context.written if symbol not in reachable)
    if any(symbol != lhs for symbol in unreachable):
        yield Fix(
            "Remove all unreachable rules",
            "manual",
            lambda: Rewrite({symbol: () for symbol in context.written if symbol not in reachable}),
        )


def _with_users(context: Context, lhs: Symbol) -> Rewrite:
    """Whatever uses an unreachable category is unreachable too, and would be left with a hole."""
    gone = [lhs]
    seen = {lhs}
    for symbol in gone:
        new = [user for user in context.users.get(symbol, ()) if user not in seen]
        seen.update(new)
        gone += new
    return Rewrite(dict.fromkeys(gone, ()))


def for_unproductive(context: Context, _: Diagnostic, lhs: Symbol) -> Iterator[Fix]:
    if context.grammar.start not in context.facts.unproductive:
        title = f"Remove the rules of {lhs}, and those that need it"
        yield Fix(title, "unsafe", lambda: _without(context, lhs))


def _without(context: Context, lhs: Symbol) -> Rewrite:
    alternatives = context.grammar.alternatives
    left: dict[Symbol, Sequence[Rule]] = {lhs: ()}
    gone = [lhs]
    for symbol in gone:
        for user in context.users.get(symbol, ()):
            if rules := left.get(user, alternatives[user]):
                left[user] = [rule for rule in rules if symbol not in rule.rhs]
                if not left[user]:
                    gone.append(user)
    for category, rules in left.items():
        has_numbers = rules and all((rule.probability or 0) > 0 for rule in rules)
        if has_numbers and context.grammar.style.weights != "relative":
            left[category] = normalised(context, rules)
    return Rewrite(left)


def for_zero(context: Context, _: Diagnostic, lhs: Symbol) -> Iterator[Fix]:
    rules = context.grammar.alternatives[lhs]
    if kept := [rule for rule in rules if rule.probability != 0]:
        what = "the alternative" if len(kept) + 1 == len(rules) else "the alternatives"
        yield Fix(
            f"Remove {what} of {lhs} with probability 0", "unsafe", lambda: Rewrite({lhs: kept})
        )


def for_duplicate(context: Context, _: Diagnostic, lhs: Symbol) -> Iterator[Fix]:
    grammar, rules = context.grammar, context.written[lhs]
    if lhs in context.facts.incomplete:
        return
    plain = f"Remove the duplicate rules of {lhs}"
    if grammar.patterns:
        has_numbers = grammar.style.number != "none"
        safety: Safety = "manual" if has_numbers else "safe"
        yield Fix(plain, safety, lambda: Rewrite({lhs: list(_distinct_shorthand(context, lhs))}))
        return
    copies: dict[tuple[Symbol, ...], list[Rule]] = {}
    for rule in rules:
        copies.setdefault(rule.rhs, []).append(rule)
    firsts = [_first(same) for same in copies.values()]
    if total(firsts) == total(rules) or is_mended_by_dropping_copies(rules):
        yield Fix(plain, "safe", lambda: Rewrite({lhs: firsts}))
        return
    merged = [
        first if len(same) == 1 else first._replace(probability=total(same).normalize(PRECISE))
        for first, same in zip(firsts, copies.values(), strict=True)
    ]
    if all(0 <= (rule.probability or 0) <= 1 for rule in merged):
        title = f"Merge the duplicate rules of {lhs}, adding their probabilities"
        yield Fix(title, "safe", lambda: Rewrite({lhs: merged}))
    if all(rule.probability is not None and rule.probability >= 0 for rule in firsts):
        is_relative = grammar.style.weights == "relative"
        yield Fix(
            f"{plain}, and normalise",
            "unsafe",
            lambda: Rewrite({lhs: firsts if is_relative else normalised(context, firsts)}),
        )


def _first(copies: Sequence[Rule]) -> Rule:
    return next((rule for rule in copies if rule.probability is not None), copies[0])


def _distinct_shorthand(context: Context, lhs: Symbol) -> Iterable[Rule]:
    """A plain alternative that shorthand covers is not among the grammar's expanded rules."""
    grammar = context.grammar
    patterns = {id(grammar.as_written[index]): each for index, each in grammar.patterns.items()}
    expanded = set(map(id, grammar.alternatives.get(lhs, ())))
    distinct: dict[object, Rule] = {}
    for rule in context.written[lhs]:
        if id(rule) in patterns or id(rule) in expanded:
            distinct.setdefault((rule.rhs, patterns.get(id(rule))), rule)
    return distinct.values()
