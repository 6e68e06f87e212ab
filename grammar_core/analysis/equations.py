"""The total weight of each symbol's derivations: the least solution of the grammar's equations.

Components are solved from the bottom up, the recursive ones by Newton's method (Etessami and
Yannakakis 2009; Esparza, Kiefer and Luttenberger 2010), so no sum is truncated.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from grammar_core.analysis.closure import Step, closure_steps, run_steps
from grammar_core.analysis.semiring import Semiring, Value
from grammar_core.model.components import strong_components

Term = tuple[int, Value, Sequence[int]]
"""(symbol, weight, factors): the symbol's value includes the weight times those of the factors."""


def least_solution(terms: Iterable[Term[Value]], semiring: Semiring[Value]) -> dict[int, Value]:
    """The value of every symbol that the terms mention."""
    sums: dict[int, dict[tuple[int, ...], Value]] = {}
    for symbol, weight, factors in terms:
        polynomial = sums.setdefault(symbol, {})
        key = tuple(sorted(factors))
        polynomial[key] = semiring.plus(polynomial[key], weight) if key in polynomial else weight
    needs = {symbol: {f for factors in sums[symbol] for f in factors} for symbol in sums}

    values: dict[int, Value] = {}
    for component in strong_components(needs):
        members = set(component)
        system: list[Term[Value]] = [
            (
                symbol,
                semiring.product(weight, (values[f] for f in factors if f not in members)),
                [f for f in factors if f in members],
            )
            for symbol in component
            for factors, weight in sums.get(symbol, {}).items()
        ]
        solution = _evaluate(system, dict.fromkeys(component, semiring.zero), semiring)
        if any(factors for _, _, factors in system):
            solution = _newton(system, solution, semiring)
        values.update(solution)
    return values


def _evaluate(
    system: Sequence[Term[Value]], point: Mapping[int, Value], semiring: Semiring[Value]
) -> dict[int, Value]:
    image = dict.fromkeys(point, semiring.zero)
    for symbol, weight, factors in system:
        term = semiring.product(weight, map(point.__getitem__, factors))
        image[symbol] = semiring.plus(image[symbol], term)
    return image


def derivatives(
    system: Sequence[Term[Value]], point: Mapping[int, Value], semiring: Semiring[Value]
) -> Iterator[Step[Value]]:
    for symbol, weight, factors in system:
        before = [weight]
        for factor in factors[:-1]:
            before.append(semiring.times(before[-1], point[factor]))
        after = semiring.one
        for factor in reversed(factors):
            yield factor, symbol, semiring.times(before.pop(), after)
            after = semiring.times(after, point[factor])


def _newton(
    system: Sequence[Term[Value]], point: dict[int, Value], semiring: Semiring[Value]
) -> dict[int, Value]:
    settled = False
    while not settled:
        image = _evaluate(system, point, semiring)
        step = {symbol: semiring.excess(image[symbol], point[symbol]) for symbol in point}
        settled = all(semiring.negligible(step[symbol], point[symbol]) for symbol in point)
        run_steps(closure_steps(derivatives(system, point, semiring), semiring), step, semiring)
        point = {symbol: semiring.plus(point[symbol], step[symbol]) for symbol in point}

    # At a double root, as of S -> S S [0.5] | [0.5], the method gains only half the digits. Whether
    # the root is 1 or just under decides whether other sums diverge, so try the round number.
    guess = {symbol: semiring.rounded(value) for symbol, value in point.items()}
    image = _evaluate(system, guess, semiring)
    is_root = all(
        semiring.negligible(semiring.excess(a, b), b)
        for symbol in guess
        for a, b in ((image[symbol], guess[symbol]), (guess[symbol], image[symbol]))
    )
    return guess if is_root else point
