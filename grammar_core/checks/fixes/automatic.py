"""Applies fixes in rounds until none is left, as `check --fix` does."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from grammar_core.checks.fixes.fix import Context, Fix, Rewrite
from grammar_core.checks.fixes.proposals import PROPOSERS, repairs
from grammar_core.checks.fixes.removal import without_unproductive, without_unreachable
from grammar_core.model import Diagnostic, Rule, Symbol, SyntagmaError
from grammar_core.notation import WrittenGrammar
from grammar_core.notation.writing.edits import Edit, apply_edits, reread
from grammar_core.notation.writing.text_edits import edits_between

_MOST_ROUNDS = 100
_MOST_TRIED_ALONE = 20
_OF_A_CATEGORY = ("probability-missing", "probability-range", "probability-sum", "duplicate-rule")
_TRANSFORMING = ("left-recursion", "not-cnf")
_DELETING = {"unreachable": without_unreachable, "unproductive": without_unproductive}
_MAY_HIDE_A_USE = ("syntax", "undefined-symbol", "limit-exceeded")


class Applied(NamedTuple):
    diagnostic: Diagnostic
    title: str


class Fixed(NamedTuple):
    rounds: Sequence[Sequence[Edit]]
    """Each round's edits are to the text that the rounds before it leave."""
    applied: Sequence[Applied]
    is_finished: bool
    """False if fixes remained after the most rounds that one run makes."""

    @property
    def files(self) -> list[str]:
        return list(dict.fromkeys(edit.span.file for edits in self.rounds for edit in edits))

    def text(self, file: str, original: str) -> str:
        for edits in self.rounds:
            original = apply_edits(original, (edit for edit in edits if edit.span.file == file))
        return original

    def edits(self, grammar: WrittenGrammar) -> list[Edit]:
        """All the rounds at once, for the grammar that the first began with."""
        if len(self.rounds) == 1:
            return list(self.rounds[0])
        edits = []
        for file in self.files:
            old = grammar.pages[file].physical
            edits += edits_between(file, old, self.text(file, "\n".join(old)).split("\n"))
        return edits


def fix_all(
    grammar: WrittenGrammar,
    check: Callable[[WrittenGrammar], Sequence[Diagnostic]],
    *,
    unsafe: bool = False,
) -> Fixed:
    """The safe fixes, and with `unsafe` the first choice for every other error and warning."""
    rounds: list[Sequence[Edit]] = []
    applied: list[Applied] = []
    start, is_chosen = grammar.start, False
    while len(rounds) < _MOST_ROUNDS:
        context = Context(grammar)
        batches = _batches(context, check(grammar), unsafe)
        step = next(filter(None, (_applied(context, batch) for batch in batches)), None)
        if step is None:
            return Fixed(rounds, applied, True)
        rounds.append(step[0])
        applied += step[1]
        if len(rounds) == 1:
            is_chosen = grammar.start_span is None and reread(grammar, ()).start != start
        grammar = reread(grammar, step[0])
        if is_chosen:
            grammar = replace(grammar, start=start, start_span=None)
    return Fixed(rounds, applied, False)


def has_safe_fix(context: Context, diagnostic: Diagnostic) -> bool:
    if diagnostic.code not in _OF_A_CATEGORY:
        return False
    return any(fix.safety == "safe" for fix in repairs(context, diagnostic))


def _batches(
    context: Context, diagnostics: Sequence[Diagnostic], unsafe: bool
) -> Iterator[list[tuple[Diagnostic, Fix]]]:
    """For each code in turn, the fixes to apply together: the safe ones before any other."""
    by_code: dict[str, dict[object, Diagnostic]] = {code: {} for code in PROPOSERS}
    for each in diagnostics:
        if each.code in by_code:
            key = each.symbol if each.code in (*_OF_A_CATEGORY, "zero-probability") else each.span
            by_code[each.code].setdefault(key, each)
    for code in _OF_A_CATEGORY:
        found = ((d, fix) for d in by_code[code].values() for fix in repairs(context, d))
        yield [(diagnostic, fix) for diagnostic, fix in found if fix.safety == "safe"]
    in_doubt = any(each.code in _MAY_HIDE_A_USE for each in diagnostics)
    for code, some in by_code.items() if unsafe else ():
        if not (in_doubt and code in _DELETING):
            faults = (each for each in some.values() if each.severity in ("error", "warning"))
            firsts = ((each, fix) for each in faults for fix in repairs(context, each)[:1])
            yield [(diagnostic, fix) for diagnostic, fix in firsts if fix.safety == "unsafe"]


def _applied(
    context: Context, batch: Sequence[tuple[Diagnostic, Fix]]
) -> tuple[list[Edit], list[Applied]] | None:
    """As many as can be made at once. A fix that cannot be written holds up no other."""
    if not batch:
        return None
    alone = [[each] for each in batch[:_MOST_TRIED_ALONE]]
    # Two transformations might each invent the same name.
    is_joint = len(batch) > 1 and batch[0][0].code not in _TRANSFORMING
    for attempt in [batch, *alone] if is_joint else alone:
        with suppress(SyntagmaError):
            joint, done = _joined(context, attempt)
            if edits := joint.edits(context.grammar):
                return edits, done
    return None


def _joined(context: Context, batch: Sequence[tuple[Diagnostic, Fix]]) -> tuple[Fix, list[Applied]]:
    """One fix for those that are about different categories. The others wait for a later round."""
    if remove := _DELETING.get(batch[0][0].code):
        by_symbol = {Symbol(each.symbol or ""): each for each, _ in batch}
        rewrite = remove(context, list(by_symbol))
        removed = (each for symbol, each in by_symbol.items() if symbol in rewrite.rules)
        told = [Applied(each, f"Remove the rules of {each.symbol}") for each in removed]
        return Fix("", "unsafe", lambda: rewrite), told
    rules: dict[Symbol, Sequence[Rule]] = {}
    edits: list[Edit] = []
    start = None
    done = []
    for diagnostic, fix in batch:
        plan = fix.plan()
        if not isinstance(plan, Rewrite):
            edits += [plan] if isinstance(plan, Edit) else plan
        elif rules.keys().isdisjoint(plan.rules):
            rules.update(plan.rules)
            start = start or plan.start
        else:
            continue
        done.append(Applied(diagnostic, fix.title))
    return Fix("", "unsafe", lambda: edits or Rewrite(rules, start)), done
