"""Fixes for a name without rules: correct it, quote it, or give it a rule."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from grammar_core.checks.fixes.fix import Context, Fix, Rewrite
from grammar_core.model import Diagnostic, Rule, Symbol
from grammar_core.notation.syntax import RuleLine
from grammar_core.notation.tokens import is_number
from grammar_core.notation.writing.edits import Edit
from grammar_core.notation.writing.penmanship import Pen


def for_undefined(context: Context, diagnostic: Diagnostic, symbol: Symbol) -> Iterator[Fix]:
    grammar, span, name = context.grammar, diagnostic.span, symbol.name
    if span.file not in grammar.pages or span[1:3] == span[3:]:
        return  # A start symbol that the caller named is written nowhere.
    page = grammar.pages[span.file]
    line = page.lines[span.line]
    is_entry = isinstance(line, RuleLine) and bool(line.entries)
    is_use = span != grammar.start_span
    looks_like_number = bool(is_number(name))
    is_last = page.physical[span.line][span.end_column :].lstrip()[:1] in ("", "|", "#", "\\")
    if is_use and looks_like_number and is_last and "." in name:
        yield Fix(f"Write the probability as [{name}]", "unsafe", lambda: Edit(span, f"[{name}]"))
    meant = None if is_entry or looks_like_number else context.speller.nearest(name)
    if meant:
        yield Fix(f"Change {name} to {meant}", "unsafe", lambda: Edit(span, meant))
    others = []
    if not (is_entry or looks_like_number):
        others.append(Fix(f"Create a rule for {name}", "manual", lambda: _created(context, symbol)))
    if is_use and name[:1] + name[-1:] != grammar.style.brackets:
        quoted = Pen(grammar, span.file, ()).quoted(name)
        quote = Fix(f"Quote the word {quoted}", "manual", lambda: Edit(span, quoted))
        if context.category_style.fits(name):
            others.append(quote)
        else:
            others.insert(0, quote._replace(safety="unsafe"))
    yield from others


def _created(context: Context, symbol: Symbol) -> Rewrite:
    """The rule has a word to be typed over, so that the grammar works meanwhile."""
    grammar = context.grammar
    word = Symbol(symbol.name.strip(grammar.style.brackets).lower().replace(" ", "_"), True)
    certain = Decimal("1.0") if context.share_with_numbers else None
    changes: dict[Symbol, Sequence[Rule]] = {symbol: [Rule(symbol, (word,), certain)]}
    # Where words are bare, the name has so far been read as one.
    misread = grammar.meanings.get(symbol)
    for lhs, rules in grammar.alternatives.items() if misread else ():
        if any(misread in rule.rhs for rule in rules):
            changes[lhs] = [
                rule._replace(rhs=tuple(symbol if s == misread else s for s in rule.rhs))
                for rule in rules
            ]
    return Rewrite(changes)
