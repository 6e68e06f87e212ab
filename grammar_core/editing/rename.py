"""Renaming a category or a word, wherever it is written."""

from collections import Counter
from collections.abc import Iterator, Sequence

from grammar_core.editing.mentions import Suites, suite_mentions
from grammar_core.editing.occurrences import Occurrence, occurrences
from grammar_core.editing.quotes import QUOTES, enquote
from grammar_core.editing.unreadable import place, require_readable
from grammar_core.model import Span, Symbol, SyntagmaError
from grammar_core.model.tree import escaped
from grammar_core.notation import WrittenGrammar
from grammar_core.notation.writing.edits import Edit, reread
from grammar_core.notation.writing.spelling import quote


def renamed_part(grammar: WrittenGrammar, here: Occurrence) -> tuple[Span, str]:
    """What the user types over, and its text: the name without its quotes or brackets."""
    require_readable(grammar, here.symbol, "rename")
    span, name = here.span, here.symbol.name
    inner = span._replace(column=span.column + 1, end_column=span.end_column - 1)
    if _has_brackets(grammar, here.symbol):
        return inner, name[1:-1]
    return inner if _is_quoted(grammar, here) else span, name


def rename(
    grammar: WrittenGrammar, symbol: Symbol, name: str, suites: Suites | None = None
) -> list[Edit]:
    """Edits after which the files read as the same grammar, but for that name.

    The name may be given with or without its quotes or brackets.
    """
    new = _new_symbol(grammar, symbol, name.strip())
    if new == symbol:
        return []
    require_readable(grammar, symbol, "rename")
    refusal = f"Cannot rename {symbol} to {new}"
    if taken := [each for each in occurrences(grammar, new) if each.within == "rule"]:
        span = next((each.span for each in taken if each.defines), taken[0].span)
        kind = "word" if new.is_word else "category"
        raise SyntagmaError(f"{refusal}: that {kind} already exists ({place(grammar, span)}).")
    if not new.is_word and grammar.meanings.get(new) == Symbol(new.name, True):
        raise SyntagmaError(
            f"{refusal}: that is already a word, and its uses would become the category."
        )
    found = occurrences(grammar, symbol)
    reason = None
    for edits in _spellings(grammar, found, new):
        reason = _difference(grammar, reread(grammar, edits), symbol, new)
        if reason is None:
            tested = [
                each for each in suite_mentions(grammar, suites or {}) if each.symbol == symbol
            ]
            return edits + [Edit(each.span, _spell(grammar, each, new.name)) for each in tested]
    raise SyntagmaError(f"{refusal}: {reason}.")


def _new_symbol(grammar: WrittenGrammar, old: Symbol, name: str) -> Symbol:
    if not name:
        raise SyntagmaError("The new name is empty.")
    if "\n" in name or "\r" in name:
        raise SyntagmaError("A name cannot have a line break in it.")
    if old.is_word and name != old.name and name[2:] and QUOTES.get(name[0]) == name[-1]:
        name = name[1:-1]
    elif _has_brackets(grammar, old) and not _has_brackets(grammar, Symbol(name)):
        name = old.name[0] + name + old.name[-1]
    return Symbol(name, old.is_word)


def _has_brackets(grammar: WrittenGrammar, symbol: Symbol) -> bool:
    name = symbol.name
    return not symbol.is_word and len(name) > 2 and name[0] + name[-1] == grammar.style.brackets


def _written(grammar: WrittenGrammar, span: Span) -> str:
    line = grammar.pages[span.file].physical[span.line]
    return line[span.column : span.end_column if span.end_line == span.line else None]


def _is_quoted(grammar: WrittenGrammar, each: Occurrence) -> bool:
    is_word = each.symbol.is_word and each.within == "rule"
    return is_word and _written(grammar, each.span) != each.symbol.name


def _spellings(
    grammar: WrittenGrammar, found: Sequence[Occurrence], new: Symbol
) -> Iterator[list[Edit]]:
    """First as each place is spelled now; then with quotes round a word that had none."""
    kept = [Edit(each.span, _spell(grammar, each, new.name)) for each in found]
    yield kept
    if new.is_word:
        quoted = [
            Edit(each.span, quote(new.name, grammar.style))
            if each.within == "rule" and not _is_quoted(grammar, each)
            else edit
            for each, edit in zip(found, kept, strict=True)
        ]
        if quoted != kept:
            yield quoted


def _spell(grammar: WrittenGrammar, each: Occurrence, name: str) -> str:
    if each.within == "tree":
        return escaped(name)
    if not _is_quoted(grammar, each):
        return name
    return enquote(name, _written(grammar, each.span)[0], grammar.style)


def _difference(
    before: WrittenGrammar, after: WrittenGrammar, old: Symbol, new: Symbol
) -> str | None:
    """How the edited text fails to be the renamed grammar."""
    if not new.is_word and after.meanings.get(new) == Symbol(new.name, True):
        return "no rule defines it, and with that name it would be read as a word"
    renamed = {old: new}
    rules = after.as_written
    for index, rule in enumerate(before.as_written):
        if old == rule.lhs or old in rule.rhs:
            rhs = tuple(map(renamed.get, rule.rhs, rule.rhs))
            rule = rule._replace(lhs=renamed.get(rule.lhs, rule.lhs), rhs=rhs)
        read = rules[index] if index < len(rules) else None
        if (
            read
            and read[:3] == rule[:3]
            and before.patterns.get(index) == after.patterns.get(index)
        ):
            continue
        span = rule.source.alternative if rule.source else None
        where = place(before, span) if span else "a line"
        if span and read and read.source and read.source.alternative[:2] == span[:2]:
            if read[:2] == rule[:2]:
                return f"the numbers or brackets of {where} would be read differently"
            return f"{where} would be read as {str(read)[:100]}{'' if read.rhs else ' ε'}"
        return f"{where} would no longer be read as a rule"
    if len(rules) > len(before.as_written):
        return "the name would be read as more than one alternative"
    if before.start and after.start != renamed.get(before.start, before.start):
        return (
            f"the start symbol would become {after.start}. "
            f"Declare it first, with %start {before.start}"
        )
    if _doubts(after) - _doubts(before):
        return "the notation would become doubtful, so choose a plainer name"
    return None


def _doubts(grammar: WrittenGrammar) -> Counter[tuple[str, int]]:
    return Counter(p.span[:2] for p in grammar.problems if p.code == "ambiguous-notation")
