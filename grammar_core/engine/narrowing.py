"""Demands that a parse have some constituents and lack others.

The constituents that a tree has over one span form a chain, each made of the next by a unit
derivation. So the demands on a span are demands on a path through the unit graph, and a copy of
that graph whose nodes remember the required categories met so far counts exactly the good paths.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from grammar_core.analysis.closure import Step, path_steps
from grammar_core.engine.lattice import Lattice
from grammar_core.engine.numbering import Numbering, Unit
from grammar_core.engine.weights import Encoded, encode_steps
from grammar_core.model import LimitExceeded
from grammar_core.model.lazy import lazy

MOST_REQUIRED_OF_A_SPAN = 12


class Constituent(NamedTuple):
    """A category over the words from `start` to `end`."""

    label: str
    start: int
    end: int


class Demand(NamedTuple):
    required: dict[int, int]
    """A bit for each label, by the symbols that have it."""
    excluded: set[int]

    @property
    def everything(self) -> int:
        return max(self.required.values(), default=0) * 2 - bool(self.required)


class Chains:
    """The unit graph of one span. `links` numbers its nodes: a symbol, and the bits met so far.

    `bottoms` are the links where a chain can begin; `inside` and `outside` are the kernel's.
    """

    def __init__(
        self,
        demand: Demand,
        values: Mapping[int, float],
        units: Mapping[int, list[Unit]],
        encoded: Encoded,
    ) -> None:
        self.required = demand.everything
        self.links: dict[tuple[int, int], int] = {}
        found: list[tuple[int, int]] = []

        def link(symbol: int, met: int) -> int:
            key = (symbol, met | demand.required.get(symbol, 0))
            if key not in self.links:
                self.links[key] = len(found)
                found.append(key)
            return self.links[key]

        self.bottoms = {s: link(s, 0) for s in values if s not in demand.excluded}
        edges: list[Step[Any]] = []
        for child, (symbol, met) in enumerate(found):
            for unit in units.get(symbol, ()):
                if unit[1] not in demand.excluded:
                    edges.append((child, link(unit[1], met), encoded.weighting.unit_weight(unit)))
        self.steps = encode_steps(path_steps(edges, encoded.weighting.semiring), encoded.encode)
        self.inside = array("d", [encoded.zero]) * len(found)
        self.outside = self.inside[:]
        for symbol, bottom in self.bottoms.items():
            self.inside[bottom] = values[symbol]


class Narrowing:
    def __init__(
        self,
        numbering: Numbering,
        require: Iterable[Constituent],
        exclude: Iterable[Constituent],
    ) -> None:
        self._numbering = numbering
        self.require, self.exclude = tuple(require), tuple(exclude)
        self.demands: dict[tuple[int, int], Demand] = {}
        for constituent in self.require:
            demand = self._demand(constituent)
            bit = demand.everything + 1
            for symbol in self._symbols(constituent):
                demand.required.setdefault(symbol, bit)
            if demand.everything >> MOST_REQUIRED_OF_A_SPAN:
                raise LimitExceeded(
                    f"At most {MOST_REQUIRED_OF_A_SPAN} categories can be required of one span."
                )
        self._required = list(self.demands)
        for constituent in self.exclude:
            self._demand(constituent).excluded.update(self._symbols(constituent))

    def _demand(self, constituent: Constituent) -> Demand:
        return self.demands.setdefault((constituent.start, constituent.end), Demand({}, set()))

    def _symbols(self, constituent: Constituent) -> list[int]:
        """A label that the grammar lacks gets a number that is in no parse."""
        labels = self._numbering.labels
        return [symbol for symbol, label in enumerate(labels) if label == constituent.label] or [-1]

    def crosses(self, origin: int, end: int) -> bool:
        return any(origin < i < end < j or i < origin < j < end for i, j in self._required)

    def arcs(self, lattice: Lattice) -> list[list[tuple[int, int]]]:
        """Without the phrases that would swallow a required span."""
        return [
            [
                (origin, terminal)
                for origin, terminal in arcs
                if not any(
                    origin <= i and j <= end and j - i < end - origin for i, j in self._required
                )
            ]
            for end, arcs in enumerate(lattice.arcs)
        ]

    @lazy
    def _units(self) -> dict[int, list[Unit]]:
        units: dict[int, list[Unit]] = {}
        for group in (self._numbering.acyclic_units, *self._numbering.cyclic_units.values()):
            for unit in group:
                units.setdefault(unit[0], []).append(unit)
        return units

    def chains(
        self, origin: int, end: int, bottoms: Mapping[int, float], encoded: Encoded
    ) -> Chains:
        return Chains(self.demands[origin, end], bottoms, self._units, encoded)
