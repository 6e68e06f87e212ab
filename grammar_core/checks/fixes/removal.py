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
        yield Fix(title, "unsafe", lambda: without_unproductive(context, [lhs]))


def without_unreachable(context: Context, symbols: Sequence[Symbol]) -> Rewrite:
    """Those of the `symbols` that no other category, such as a silenced one, still needs."""
    helpers, doomed = context.grammar.helpers, set(symbols)
    kept = [lhs for lhs in context.written if lhs not in doomed]
    doomed.update(helpers)
    for lhs in kept:
        needed = doomed.intersection(context.facts.categories_used.get(lhs, ()))
        doomed -= needed
        kept += needed
    return Rewrite({lhs: () for lhs in symbols if lhs in doomed})


def without_unproductive(context: Context, symbols: Sequence[Symbol]) -> Rewrite:
    """Without the `symbols`, the rules that need them, and the categories left with no rule."""
    alternatives = context.grammar.alternatives
    needing: dict[Symbol, list[Rule]] = {}
    for rule in context.grammar.rules:
        for symbol in context.facts.unproductive & set(rule.rhs):
            needing.setdefault(symbol, []).append(rule)
    lost = {lhs: set(map(id, alternatives[lhs])) for lhs in symbols}
    gone = list(symbols)
    for symbol in gone:
        for rule in needing.get(symbol, ()):
            if id(rule) not in lost.setdefault(rule.lhs, set()):
                lost[rule.lhs].add(id(rule))
                if len(lost[rule.lhs]) == len(alternatives[rule.lhs]):
                    gone.append(rule.lhs)
    left = {lhs: [r for r in alternatives[lhs] if id(r) not in ids] for lhs, ids in lost.items()}
    for category, rules in left.items():
        has_numbers = rules and all(r.probability is not None and r.probability >= 0 for r in rules)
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
