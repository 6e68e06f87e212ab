"""Making a category of some symbols of an alternative. Its one rule has probability 1."""

from bisect import bisect_left
from decimal import Decimal
from typing import NamedTuple

from grammar_core.editing.expected_trees import add_constituents
from grammar_core.editing.mentions import Suites
from grammar_core.model import Rule, Span, Symbol, SyntagmaError
from grammar_core.notation import WrittenGrammar
from grammar_core.notation.writing.edits import Edit, rule_edits
from grammar_core.notation.writing.respelling import identifier
from grammar_core.notation.writing.spelling import reads_back

_LONGEST_NAME = 24


class Selection(NamedTuple):
    rule_index: int
    """In `as_written`."""
    symbols: slice


def selected_symbols(grammar: WrittenGrammar, span: Span) -> Selection | None:
    """The symbols that the span touches, if they are all in one alternative."""
    start, end, rules = span[1:3], span[3:], grammar.as_written
    if start >= end or span.file not in grammar.files:
        return None

    def ending(rule: Rule) -> tuple[int, int]:
        assert rule.source
        where = rule.source.alternative
        return grammar.files.index(where.file), where.end_line

    found = None
    first = bisect_left(rules, (grammar.files.index(span.file), span.line), key=ending)
    for index in range(first, len(rules)):
        source = rules[index].source
        if not source or source.alternative.file != span.file or source.alternative[1:3] >= end:
            break
        touched = [i for i, s in enumerate(source.symbols) if s[1:3] < end and start < s[3:]]
        if touched and found:
            return None
        if touched:
            found = Selection(index, slice(touched[0], touched[-1] + 1))
    return found


def obstacle(grammar: WrittenGrammar, selection: Selection) -> str | None:
    if selection.rule_index in grammar.patterns:
        return "Cannot extract from an alternative with shorthand. Write it out first."
    return None


def extract(
    grammar: WrittenGrammar, selection: Selection, suites: Suites | None = None
) -> list[Edit]:
    if reason := obstacle(grammar, selection):
        raise SyntagmaError(reason)
    (lhs, rhs, _, _), part = grammar.as_written[selection.rule_index], selection.symbols
    new = _new_category(grammar, lhs, rhs[part])
    shorter = (*rhs[: part.start], new, *rhs[part.stop :])
    # Identical rules are one rule, so a copy left behind would add a parse.
    rules = [r._replace(rhs=shorter) if r.rhs == rhs else r for r in grammar.alternatives[lhs]]
    has_numbers = any(rule.probability is not None for rule in grammar.rules)
    added = Rule(new, rhs[part], Decimal(1) if has_numbers else None)
    edits = rule_edits(grammar, {lhs: rules, new: [added]})
    return [*edits, *add_constituents(grammar, Rule(lhs, rhs), part, new, suites or {})]


def _new_category(grammar: WrittenGrammar, lhs: Symbol, symbols: tuple[Symbol, ...]) -> Symbol:
    """Named after what it holds, as in Det_N, or else after its user."""
    left, right = grammar.style.brackets[:1], grammar.style.brackets[1:]
    stem = "_".join(identifier(s.name.upper() if s.is_word else s.name) for s in symbols)
    if len(stem) > _LONGEST_NAME or not reads_back(Symbol(left + stem + right), grammar.style):
        stem = f"{identifier(lhs.name)}_part"
    taken = {symbol.name for rule in grammar.rules for symbol in (rule.lhs, *rule.rhs)}
    taken.update(s.name for line in grammar.fragments for s in (line.lhs, *line.mentions) if s)
    name, number = left + stem + right, 1
    while name in taken:
        number += 1
        name = f"{left}{stem}_{number}{right}"
    return Symbol(name)
