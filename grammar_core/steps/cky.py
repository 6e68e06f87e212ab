"""The CKY algorithm, column by column and from the words upwards; for a PCFG, Viterbi's best parse.

    combine     B over i-k, C over k-j and A -> B C      give  A over i-j

It takes a grammar as it is written. A long rule is matched two parts at a time, its first symbols
being an entry of their own. What can be empty is worked out first. After its splits, each cell is
closed under the rules in which all else is empty, such as unit rules, the likeliest entry first.
"""

from collections.abc import Iterator
from decimal import Decimal
from functools import partial
from heapq import heappop, heappush
from weakref import WeakKeyDictionary

from grammar_core.analysis.semiring import Real
from grammar_core.engine import Parser
from grammar_core.model import Rule, Symbol
from grammar_core.steps.cky_entries import (
    CkyState,
    Entry,
    Outcome,
    Side,
    entry_message,
    split_message,
)
from grammar_core.steps.repetition import spelled_out
from grammar_core.steps.step import Ending, Step, Steps, Task
from grammar_core.transform import Transformed, transform_grammar

_REAL = Real()
_Cell = dict[Side, Entry]
_Moves = Iterator[Step[CkyState]]
_normal_forms: WeakKeyDictionary[Parser, Transformed] = WeakKeyDictionary()


def normal_form(task: Task) -> Transformed | None:
    """None if the grammar derives no sentence, for then no rule would be left."""
    parser = task.parser
    if parser not in _normal_forms:
        if not task.has_sentences:
            return None
        _normal_forms[parser] = transform_grammar(parser.grammar, "cnf")
    return _normal_forms[parser]


def steps(task: Task) -> Steps:
    if task.cnf:
        if (form := normal_form(task)) is None:
            why = f"{task.start} derives no sentence, so the normal form has no rules"
            return Ending("exhausted", f"{why}: the sentence is rejected.")
        parser = Parser(form.grammar, task.parser.limits)
        task = Task(parser, task.words, check=partial(_check, task))
    yield from _Cky(task).run()
    return None


def _check(task: Task) -> None:
    """Whoever asks for the next step may have given the task a check of their own."""
    task.check()


class _Cky:
    def __init__(self, task: Task) -> None:
        self._task, self._weighted = task, task.grammar.is_probabilistic
        self._cells: dict[tuple[int, int], _Cell] = {}
        self._agenda: list[tuple[Decimal, int, Entry]] = []
        self._entries = 0
        self._ending: dict[Side, list[Rule]] = {}
        self._beginning: dict[Side, Rule] = {}
        for rule in task.rules:
            self._ending.setdefault(rule.rhs, []).append(rule)
            for length in range(2, len(rule.rhs)):
                self._beginning.setdefault(rule.rhs[:length], rule)

    def run(self) -> _Moves:
        self._cells[0, 0] = {}
        yield from self._match((), 0, 0, None)
        yield from self._close(0, 0)
        for end in range(1, len(self._task.words) + 1):
            for start in reversed(range(end)):
                yield from self._fill(start, end)

    def _fill(self, start: int, end: int) -> _Moves:
        cell = self._cells[start, end] = {}
        for terminal, stop in self._task.terminals[start].items():
            if stop == end:
                self._keep(Entry(0, (terminal,), start, end, Real.one if self._weighted else None))
        for split in range(start + 1, end):
            self._task.check()
            yield from self._split(start, split, end)
        yield from self._close(start, end)
        if end == start + 1 and not any(entry.number for entry in cell.values()):
            word = Symbol(self._task.words[start], True)
            says = (
                f"No rule has {word} alone as its right side, so cell {start}–{end} gets nothing."
            )
            yield Step("word", says, CkyState(start, end))

    def _split(self, start: int, split: int, end: int) -> _Moves:
        lefts = self._cells[start, split].values()
        rights = [entry for side, entry in self._cells[split, end].items() if len(side) == 1]
        before = self._entries
        for left in lefts:
            for right in rights:
                side = left.symbols + right.symbols
                if side in self._ending or side in self._beginning:
                    yield from self._match((left, right), start, end, split)
        if self._entries == before:
            state = CkyState(start, end, split)
            labels = ([entry.label for entry in part if entry.number] for part in (lefts, rights))
            yield Step("split", partial(split_message, state, *labels), state)

    def _close(self, start: int, end: int) -> _Moves:
        cell = self._cells[start, end]
        # In the empty cell itself, an entry meets those before it, so that each pair meets once.
        empties = self._cells[0, 0] if start < end else {}
        while self._agenda:
            entry = heappop(self._agenda)[2]
            if cell[entry.symbols] is not entry:
                continue
            is_single = len(entry.symbols) == 1
            if is_single:
                yield from self._match((entry,), start, end, None)
            if start == end:
                empties[entry.symbols] = entry
            if empties:
                self._task.check()
            for empty in empties.values():
                if len(empty.symbols) == 1:
                    yield from self._match((entry, empty), start, end, end)
                if is_single and empty is not entry:
                    yield from self._match((empty, entry), start, end, start)

    def _match(self, sources: tuple[Entry, ...], start: int, end: int, split: int | None) -> _Moves:
        """Try the rules whose right side is that of the sources, or begins with it."""
        side = tuple(symbol for source in sources for symbol in source.symbols)
        helpers = self._task.grammar.helpers
        matches = [((rule.lhs,), rule, rule) for rule in self._ending.get(side, ())]
        longer = [(side, None, self._beginning[side])] if side in self._beginning else []
        for symbols, rule, matched in (*matches, *longer):
            probability = None
            if self._weighted:
                factors = (source.probability or Real.zero for source in sources)
                own = (rule.probability or Real.zero) if rule else Real.one
                probability = _REAL.product(own, factors)
            self._entries += 1
            shown = spelled_out(matched, helpers, (Symbol("…"),))
            is_remainder = rule is not None and rule.lhs in helpers
            entry = Entry(
                self._entries,
                symbols,
                start,
                end,
                probability,
                rule and shown,
                sources,
                is_remainder,
            )
            rival = self._cells[start, end].get(symbols)
            state = CkyState(start, end, split, entry, _outcome(entry, rival), rival)
            if state.kept:
                self._keep(entry)
            success = (symbols, start, end) == ((self._task.start,), 0, len(self._task.words))
            says = partial(entry_message, entry, shown, state, success)
            yield Step(_action(entry), says, state, shown, success)

    def _keep(self, entry: Entry) -> None:
        self._cells[entry.start, entry.end][entry.symbols] = entry
        # A cell's words all have the number 0, and the heap must never have to compare entries.
        order = entry.number or -len(self._agenda)
        heappush(self._agenda, ((entry.probability or Real.zero).copy_negate(), order, entry))


def _action(entry: Entry) -> str:
    if len(entry.sources) == 2:
        return "combine"
    if not entry.sources:
        return "empty"
    return "unit" if entry.sources[0].number else "word"


def _outcome(entry: Entry, rival: Entry | None) -> Outcome:
    if rival is None:
        return "new"
    if entry.probability is None or rival.probability is None:
        return "again"
    if entry.probability == rival.probability:
        return "tie"
    if entry.probability < rival.probability:
        return "worse"
    return "cycle" if _contains_itself(entry) else "better"


def _contains_itself(entry: Entry) -> bool:
    """Only weights above 1 make such an entry the better one, and they would do so for ever."""
    pending, seen = [entry], set()
    while pending:
        for source in pending.pop().sources:
            if (source.start, source.end) == (entry.start, entry.end) and source not in seen:
                if source.symbols == entry.symbols:
                    return True
                seen.add(source)
                pending.append(source)
    return False
