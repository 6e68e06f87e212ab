"""Which symbols are words: a decision that takes all the rules, ties going to NLTK."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence, Set
from itertools import filterfalse, islice
from operator import itemgetter
from typing import NamedTuple

from grammar_core.model import Diagnostic, Rule, Symbol
from grammar_core.notation.memo import Memo
from grammar_core.notation.page import Page
from grammar_core.notation.shapes import CategoryStyle, shape
from grammar_core.notation.sources import AlteredSource
from grammar_core.notation.tokens import is_number

_EMPTY = frozenset({Symbol("", True), *map(Symbol, ("ε", "ϵ", "<eps>", "<epsilon>", "<empty>"))})
# Among other symbols, a lambda is the calculus's.
_EMPTY_ALONE = frozenset(map(Symbol, "λΛ"))
_PERHAPS_EMPTY = ("epsilon", "eps", "Epsilon", "EPSILON", "EPS", "lambda")


class Inventory(NamedTuple):
    defined: Set[Symbol]
    ruleless: Set[Symbol]


def inventory(pages: Sequence[Page]) -> Inventory:
    defined: set[Symbol] = set()
    used: set[Symbol] = set()
    for page in pages:
        defined.update(page.symbols.defined)
        defined.update(fragment.lhs for fragment in page.fragments if fragment.lhs)
        used.update(page.symbols.used)
    used -= defined
    return Inventory(defined, used)


def quotes_words(pages: Sequence[Page], symbols: Inventory) -> bool:
    """True unless the bare symbols without rules that look like words outnumber the quoted."""
    if pages[0].sheet.name in ("nltk", "unquoted"):
        return pages[0].sheet.name == "nltk"
    dialect = pages[0].dialect
    entries = set().union(*(page.entries for page in pages))
    bare = _bare(symbols.ruleless, dialect.brackets) - _EMPTY_ALONE
    if not bare and any(
        s.is_word and s not in _EMPTY and s not in entries for s in symbols.ruleless
    ):
        return True
    quoted = set(symbols.ruleless)
    quoted.difference_update(_EMPTY, entries, _unquoted(symbols.ruleless))
    name = pages[0].sheet.name
    if bare and name in ("gr", "lt", "columns", "cdec"):
        return False
    if not quoted and (entries or dialect.layout != "arrows" or (name and bare)):
        return False
    if not quoted and not bare:
        return not any(r.rhs == (r.lhs,) and _is_sign(r.lhs) for p in pages for r in p.rules)
    # Counting the words of unreadable lines keeps a slip from flipping the notation.
    mentions = (s for page in pages for line in page.fragments for s in line.mentions if s.is_word)
    to_beat = len(quoted.union(mentions))
    if dialect.brackets:
        # An opening bracket before a letter is a category that is still being typed.
        begun = sum(s.name[0] == dialect.brackets[0] and s.name[1:2].isalpha() for s in bare)
        return len(bare) - begun <= to_beat
    if len(bare) <= to_beat:
        return True
    return not any(islice(_like_words(bare, symbols.defined, bool(quoted)), to_beat, None))


def _unquoted(symbols: Set[Symbol]) -> set[Symbol]:
    return set(filterfalse(itemgetter(1), symbols))


def _bare(ruleless: Set[Symbol], brackets: str) -> set[Symbol]:
    """Where categories are in brackets, a name in brackets is one even if it has no rules."""
    bare = _unquoted(ruleless) - _EMPTY
    if brackets:
        return {s for s in bare if len(s.name) < 3 or s.name[0] + s.name[-1] != brackets}
    return bare


def _like_words(
    bare: Collection[Symbol], defined: Collection[Symbol], any_quoted: bool
) -> Iterator[Symbol]:
    style = CategoryStyle(symbol.name for symbol in defined)
    verdicts: dict[str, bool] = {}

    def looks_like_word(name: str) -> bool:
        kind = shape(name)
        if kind == "sign" and any_quoted and "." in name and is_number(name):
            return False  # A probability without its brackets.
        if kind not in verdicts:
            # With nothing in quotes the words must be among these, so less evidence will do.
            verdicts[kind] = not style.fits(name) or (
                not any_quoted and kind != "UPPER" and not (kind == "Title" and style.has(kind))
            )
        return verdicts[kind]

    return (symbol for symbol in bare if looks_like_word(symbol.name))


def meanings_of(symbols: Inventory, quoted: bool, brackets: str) -> dict[Symbol, Symbol | None]:
    """The symbols that are not what their line took them for. None is the empty string."""
    meanings: dict[Symbol, Symbol | None] = {s: s for s in _EMPTY_ALONE & symbols.ruleless}
    if not quoted:
        meanings.update(
            (s, tuple.__new__(Symbol, (s[0], True))) for s in _bare(symbols.ruleless, brackets)
        )
    meanings.update(dict.fromkeys(_EMPTY & symbols.ruleless))
    return meanings


def apply_meanings(
    rules: Sequence[Rule],
    meanings: Mapping[Symbol, Symbol | None],
    memo: Memo,
    earlier: Mapping[Symbol, Symbol | None],
) -> list[Rule]:
    """`memo` is this pass over the previous version, which had the `earlier` meanings."""
    made, fresh = memo.resume(rules)
    if memo.given and meanings != earlier:
        changed = {symbol for symbol, _ in meanings.items() ^ earlier.items()}
        fresh += [index for index, rule in enumerate(rules) if not changed.isdisjoint(rule[1])]
    unaffected = meanings.keys().isdisjoint
    for index in fresh:
        lhs, written, probability, source = made[index] = rules[index]
        if unaffected(written):
            continue
        meant = tuple(map(meanings.get, written, written))
        if len(written) == 1 and written[0] in _EMPTY_ALONE:
            meant = (None,)
        if source and None in meant:
            source = AlteredSource(source, tuple(i for i, symbol in enumerate(meant) if symbol))
            meant = tuple(filter(None, meant))
        made[index] = tuple.__new__(Rule, (lhs, meant, probability, source))
    return made


def _is_sign(symbol: Symbol) -> bool:
    name = symbol.name
    return shape(name) == "sign" and not (name[0] in "<[@_" and len(name) > 1)


def spell_out_tags(rules: list[Rule]) -> frozenset[Symbol]:
    """Among bare words, `, -> ,` and `-LRB- -> -LRB-` give a tag its word. Returns those tags.

    So does `to -> to` as a category's only rule. `S -> S` stays a cycle.
    """
    loops = [i for i, rule in enumerate(rules) if len(rule[1]) == 1 and rule[1][0] == rule[0]]
    counts = Counter(map(itemgetter(0), rules)) if loops else {}
    tags = set()
    for index in loops:
        lhs = rules[index].lhs
        if _is_sign(lhs) or (counts[lhs] == 1 and shape(lhs.name) in ("lower", "caseless")):
            tags.add(lhs)
            rules[index] = rules[index]._replace(rhs=(Symbol(lhs.name, True),))
    return frozenset(tags)


def doubtful_epsilons(
    rules: Sequence[Rule], meanings: Mapping[Symbol, Symbol | None]
) -> Iterator[Diagnostic]:
    """A bare `epsilon` is a word, but where it is one of a phrase's alternatives, hardly so."""
    suspects = {(meanings[s],) for s in map(Symbol, _PERHAPS_EMPTY) if s in meanings}
    if not suspects:
        return
    phrasal = {rule.lhs for rule in rules if not all(symbol.is_word for symbol in rule.rhs)}
    counts = Counter(map(itemgetter(0), rules))
    for lhs, rhs, _, source in rules:
        if rhs in suspects and source and (lhs in phrasal or counts[lhs] < 10):
            message = f"{rhs[0].name} is read as a word. For the empty string, write ε or <eps>."
            yield Diagnostic("ambiguous-notation", "warning", source.symbols[0], message, lhs.name)
