"""Bottom-up chart parsing with an agenda, as in Allen's Natural Language Understanding.

    start       B over k-j and a rule A -> B β           give  A -> B • β, k-j
    extend      B over k-j and A -> α • B β over i-k     give  A -> α B • β, i-j

An edge that is complete puts its constituent on the agenda, which is a queue. A word is read only
when the agenda is empty, so all that an active edge can have missed are empty constituents.
"""

from collections import deque
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from grammar_core.model import Rule, Symbol
from grammar_core.steps.edge import Added, Edge, Edges
from grammar_core.steps.step import Step, Steps, Task
from grammar_core.steps.wording import rule_text


class Constituent(NamedTuple):
    symbol: Symbol
    start: int
    end: int

    def __str__(self) -> str:
        return f"{self.symbol} {self.start}–{self.end}"


class ChartState(NamedTuple):
    key: Constituent | None
    """The word or the constituent that is being worked with. An empty rule needs none."""
    edge: Edge | None
    extended: Edge | None
    """The active edge that the key has made into `edge`."""
    new: bool
    """The edge is active and new, or complete and the first to find its constituent."""
    found: list[Constituent]
    """Shared by all steps, and only added to: the first `taken` are in the chart, and the rest of
    the first `queued` are on the agenda."""
    taken: int
    queued: int

    @property
    def agenda(self) -> list[Constituent]:
        return self.found[self.taken : self.queued]


_Moves = Iterator[Step[ChartState]]


def steps(task: Task) -> Steps:
    yield from _ChartParser(task).run()
    return None


class _ChartParser:
    def __init__(self, task: Task) -> None:
        self._task, self._edges = task, Edges(task)
        self._found: list[Constituent] = []
        self._known: set[Constituent] = set()
        self._taken = 0
        self._empty: set[Constituent] = set()
        self._waiting: dict[tuple[Symbol, int], list[Edge]] = {}
        self._pending: deque[tuple[Edge, Constituent]] = deque()
        self._beginning: dict[Symbol | None, list[Rule]] = {}
        for rule in task.rules:
            if rule.lhs not in task.grammar.helpers:
                self._beginning.setdefault(rule.rhs[0] if rule.rhs else None, []).append(rule)

    def run(self) -> _Moves:
        ending: dict[int, list[Constituent]] = {}
        for end, terminals in enumerate(self._task.terminals):
            self._task.check()
            if end:
                # A word is read even if the grammar has it only in a phrase, or not at all.
                word = Constituent(Symbol(self._task.words[end - 1], True), end - 1, end)
                for key in ending.pop(end, [word]):
                    yield from self._use("read", key)
            for rule in self._beginning.get(None, ()):
                yield from self._add("empty", self._edges.begin(rule, 0, end, end), None, None)
            while self._taken < len(self._found):
                self._taken += 1
                yield from self._use("take", self._found[self._taken - 1])
            for terminal, stop in terminals.items():
                ending.setdefault(stop, []).append(Constituent(terminal, end, stop))

    def _use(self, action: str, key: Constituent) -> _Moves:
        rules = self._beginning.get(key.symbol, [])
        waiting = tuple(self._waiting.get((key.symbol, key.start), ()))
        if key.start == key.end:
            self._empty.add(key)
        state = self._state(key, None, None, new=False)
        yield Step(action, partial(_taking, key, len(rules), len(waiting)), state)

        for rule in rules:
            yield from self._add("start", self._edges.begin(rule, 1, *key[1:]), key, None)
        self._pending.extendleft((edge, key) for edge in reversed(waiting))
        while self._pending:
            active, part = self._pending.popleft()
            yield from self._add("extend", self._edges.advance(active, part.end), part, active)

    def _add(
        self, action: str, added: list[Added], key: Constituent | None, active: Edge | None
    ) -> _Moves:
        for edge, new in added:
            success = False
            if edge.awaited is None:
                made = Constituent(edge.rule.lhs, edge.start, edge.end)
                success = made == (self._task.start, 0, len(self._task.words))
                if new := made not in self._known:
                    self._known.add(made)
                    self._found.append(made)
            elif new:
                self._waiting.setdefault((edge.awaited, edge.end), []).append(edge)
                if (empty := Constituent(edge.awaited, edge.end, edge.end)) in self._empty:
                    self._pending.append((edge, empty))
            state = self._state(key, edge, active, new=new)
            yield Step(action, partial(_adding, edge, state, success), state, edge.rule, success)

    def _state(
        self, key: Constituent | None, edge: Edge | None, active: Edge | None, *, new: bool
    ) -> ChartState:
        return ChartState(key, edge, active, new, self._found, self._taken, len(self._found))


def _taking(key: Constituent, rules: int, edges: int) -> str:
    uses = []
    if rules:
        uses.append(f"{rules:,} {'rule begins' if rules == 1 else 'rules begin'} with it")
    if edges:
        uses.append(f"{edges:,} active {'edge waits' if edges == 1 else 'edges wait'} for it")
    why = " and ".join(uses) or "no rule begins with it and no active edge waits for it"
    if key.symbol.is_word:
        return f"Read {key.symbol}, since the agenda is empty: {why}."
    return f"Move {key} from the agenda to the chart: {why}."


def _adding(edge: Edge, state: ChartState, success: bool) -> str:
    rule, span = edge.rule, f"{edge.start}–{edge.end}"
    if state.key is None:
        why = f"{rule_text(rule)} needs no words"
    elif state.extended is not None:
        why = f"{state.key} {'extends' if edge.awaited else 'completes'} {state.extended}"
    else:
        why = f"{state.key} {'begins' if edge.awaited else 'is the whole right side of'} {rule}"
    if edge.awaited and state.new:
        return f"{why}, so the active edge {edge} is added over {span}."
    if edge.awaited:
        return f"{why}, but the chart already has the active edge {edge} over {span}."
    made = f"{rule.lhs} {span}" + (", the whole sentence," if success else "")
    if state.new:
        return f"{why}, so {made} goes on the agenda."
    return f"{why}: {made} is found in one more way, and does not go on the agenda again."
