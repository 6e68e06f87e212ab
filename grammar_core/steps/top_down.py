"""Top-down, depth-first parsing with backtracking, as in Allen (1995).

A state is a list of symbols and a position, and a step visits one state. Rules are tried in file
order. A rule for a single word is matched against the next word directly, so that a lexicon adds
no backup states.
"""

from collections.abc import Iterator
from functools import partial

from grammar_core.model import Rule, Symbol
from grammar_core.model.grammar import is_lexical
from grammar_core.steps.goals import Backup, Derivation, Expansion, Goals, Option, State
from grammar_core.steps.repetition import as_written, rule_as_written
from grammar_core.steps.step import Ending, Step, Steps, Task
from grammar_core.steps.wording import in_a_row, loop_of, rule_text


def steps(task: Task) -> Steps:
    search = _Search(task)
    state = State(task.grammar, search.push((task.start,), Goals(), None), 0)
    number = 0
    while True:
        number += 1
        goals, position = state.goals, state.position
        goals.last_visit = number
        symbol = goals.symbol
        if symbol is None and position == len(task.words):
            says = "No symbols and no words are left, so the sentence is accepted."
            yield Step("accept", says, state, success=True)
        elif symbol is not None and goals.rest is not None and symbol in task.terminals[position]:
            yield Step("match", f"{symbol} is next in the sentence, so it is consumed.", state)
            end = task.terminals[position][symbol]
            state = State(task.grammar, goals.rest, end, state.derivation, state.backup)
            continue
        elif loop := [rule_as_written(rule, task.grammar.helpers) for rule in _loop(state, task)]:
            name = loop[0].lhs
            says = f"{name} is wanted again inside {name} with no word consumed, which never ends."
            yield Step("loop", says, state, loop[0])
            message = (
                f"Top-down search would loop for ever: {loop_of(loop)} is left-recursive. "
                "Remove the left recursion, or use a chart parser."
            )
            return Ending("loop", message, loop[0])
        elif symbol is not None and (options := search.options(symbol, position)):
            action = "expand" if options[0].end is None else "match"
            rule = rule_as_written(options[0].rule, task.grammar.helpers)
            yield Step(action, partial(_applied, rule, options), state, rule)
            state = search.take(state, options, 0, number)
            continue
        else:
            yield Step("dead-end", partial(_dead_end, state, task), state)
        backup = state.backup
        if backup is None:
            return None
        state = search.take(backup.state, backup.options, backup.index, backup.number)


class _Search:
    def __init__(self, task: Task) -> None:
        self._task = task
        self._options: dict[tuple[Symbol, int], tuple[Option, ...]] = {}

    def options(self, symbol: Symbol, position: int) -> tuple[Option, ...]:
        if (symbol, position) not in self._options:
            ends = self._task.terminals[position]
            self._options[symbol, position] = tuple(
                Option(rule, ends[rule.rhs[0]] if is_lexical(rule) else None)
                for rule in self._task.alternatives.get(symbol, ())
                if not is_lexical(rule) or rule.rhs[0] in ends
            )
        return self._options[symbol, position]

    def push(self, symbols: tuple[Symbol, ...], goals: Goals, parent: Expansion | None) -> Goals:
        for symbol in reversed(symbols):
            is_solid = not self._task.is_nullable(symbol)
            goals = Goals(symbol, goals, parent, goals.fewest_words + is_solid)
        return goals

    def take(self, state: State, options: tuple[Option, ...], index: int, number: int) -> State:
        """The state that an option leads to, with the later options as its newest backups."""
        rule, end = options[index]
        goals, backup = state.goals.rest or Goals(), state.backup
        if later := len(options) - index - 1:
            count = later + (backup.count if backup else 0)
            backup = Backup(state, options, index + 1, number, count)
        if end is None:
            end = state.position
            goals = self.push(rule.rhs, goals, Expansion(state.goals, end, rule, number))
        derivation = Derivation(rule, state.derivation)
        return State(state.grammar, goals, end, derivation, backup, number if index else None)


def _loop(state: State, task: Task) -> list[Rule]:
    """The left-recursive rules that trap the search in this state, outermost first.

    A category wanted inside itself at one position makes the search endless, but with
    `NP -> Det N | NP PP` it still finds parses on the way. So it goes on while it can find any.
    """
    goals = state.goals
    above = list(_expansions_here(state))
    repeats = [at for at, each in enumerate(above) if each.goals.symbol == goals.symbol]
    if not repeats:
        return []
    outer = above[repeats[0]]
    words_left = len(task.words) - state.position
    # If the outer one has never been found, the inner one will retrace its steps to here.
    never_found = outer.goals.rest is None or outer.goals.rest.last_visit < outer.number
    same_state = outer.goals.rest is goals.rest
    if never_found or same_state or max(goals.fewest_words, len(repeats) - 1) > words_left:
        return [each.rule for each in reversed(above[: repeats[0] + 1])]
    return []


def _expansions_here(state: State) -> Iterator[Expansion]:
    """The ancestors of the first symbol that began at this position, innermost first."""
    expansion = state.goals.parent
    while expansion is not None and expansion.position == state.position:
        yield expansion
        expansion = expansion.goals.parent


def _applied(rule: Rule, options: tuple[Option, ...]) -> str:
    others = len(options) - 1
    kept = (
        f"the other {others:,} become backup states"
        if others > 1
        else "the other becomes a backup state"
    )
    if options[0].end is not None:
        found = f'The next word is "{rule.rhs[0].name}", which {rule_text(rule)} allows'
        return f"{found}, so it is consumed" + (f"; of the rules, {kept}." if others else ".")
    if not others:
        return f"Expand {rule.lhs} by {rule_text(rule)}, the only rule to try."
    return f"Expand {rule.lhs} by {rule_text(rule)}, the first rule to try; {kept}."


def _dead_end(state: State, task: Task) -> str:
    symbol, left = state.goals.symbol, task.words[state.position :]
    if symbol is None:
        why = f'no symbols are left to cover "{in_a_row(left)}"'
    elif not symbol.is_word and symbol not in task.alternatives:
        why = f"no rule defines {symbol}"
    elif not left:
        why = f"{as_written(symbol, task.grammar.helpers)} is wanted but no words are left"
    else:
        next_words = in_a_row(left[: len(symbol.name.split()) if symbol.is_word else 1])
        why = f'{as_written(symbol, task.grammar.helpers)} does not match "{next_words}"'
    if state.backup is None:
        return f"This path fails: {why}, and there is no backup state."
    return f"This path fails: {why}, so take the backup state from step {state.backup.number:,}."
