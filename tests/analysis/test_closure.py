import random
from decimal import Decimal

import pytest

from grammar_core.analysis.closure import closure_steps, path_steps, run_steps
from grammar_core.analysis.semiring import Real


@pytest.mark.parametrize("steps", [closure_steps, path_steps])
def test_the_result_solves_the_equations(steps):
    rng = random.Random(0)
    for _ in range(200):
        nodes = range(rng.randint(1, 9))
        edges = [
            (source, rng.choice(nodes), Decimal(rng.randint(1, 3)) / 10)
            for source in nodes
            for _ in range(rng.randint(0, 3))
        ]
        own = {node: Decimal(rng.randint(0, 2)) for node in nodes}
        total = dict(own)
        run_steps(steps(edges, Real()), total, Real())
        for node in nodes:
            inflow = sum(
                total[source] * weight for source, target, weight in edges if target == node
            )
            assert float(total[node]) == pytest.approx(float(own[node] + inflow), rel=1e-12)


def test_a_ring_takes_linear_space():
    ring = [(node, (node + 1) % 2000, Decimal("0.5")) for node in range(2000)]
    assert len(closure_steps(ring, Real())) < 3 * 2000
