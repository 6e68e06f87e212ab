"""Puts the stages together: pages of lines, then detection, then the grammar."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from itertools import chain

from grammar_core.model import Rule, Span, Symbol, SyntagmaError
from grammar_core.model.collector import collector_paused
from grammar_core.notation.detection import detect
from grammar_core.notation.page import LineCache, Page
from grammar_core.notation.sources import ThinnedSource
from grammar_core.notation.style import Notation
from grammar_core.notation.syntax import Setting
from grammar_core.notation.written import WrittenGrammar

_CERTAIN = Decimal(1)


def read_grammar(
    text: str,
    *,
    file: str = "<grammar>",
    start: str | None = None,
    notation: str | None = None,
    lexicons: Iterable[tuple[str, str]] = (),
    open_lexicon: Callable[[str], tuple[str, str]] | None = None,
    cache: LineCache | None = None,
) -> WrittenGrammar:
    """Read a grammar. No text is an error: a line that cannot be read is one of its `problems`.

    `start` and `notation` override what the text says. `lexicons` are further files of rules,
    each as its name and its text. With a `cache`, only lines that have changed are read again.
    """
    if start is not None and not start.strip():
        raise SyntagmaError("The start symbol needs a name.")
    with collector_paused():
        previous = cache.pages if cache else {}
        pages = [
            Page(name, content, previous.get(name)) for name, content in [(file, text), *lexicons]
        ]
        if cache:
            cache.pages = {page.file: page for page in pages}
        rules = list(chain.from_iterable(page.rules for page in pages))
        fragments = tuple(chain.from_iterable(page.fragments for page in pages))
        reading = detect(rules, fragments, notation)
        if reading.meanings:
            _apply_meanings(rules, reading.meanings)
        _make_only_rules_certain(rules)
        start_symbol, start_span = (Symbol(start), None) if start else _start(pages)
        return WrittenGrammar(
            rules=tuple(rules),
            start=start_symbol,
            file=file,
            notation=reading.name,
            quotes_words=reading.quotes_words,
            start_span=start_span,
            problems=tuple(chain.from_iterable(page.problems for page in pages)),
            fragments=fragments,
            style=Notation(
                number="last" if any(rule.probability for rule in rules) else "none",
                quotes_words=reading.quotes_words,
            ),
            files=tuple(page.file for page in pages),
            pages={page.file: page for page in pages},
            wants_cnf=Setting(("cnf",)) in pages[0].settings,
        )


def _apply_meanings(rules: list[Rule], meanings: Mapping[Symbol, Symbol | None]) -> None:
    unaffected = meanings.keys().isdisjoint
    for index, (lhs, written, probability, source) in enumerate(rules):
        if unaffected(written):
            continue
        meant = list(map(meanings.get, written, written))
        if source and None in meant:
            source = ThinnedSource(source, tuple(i for i, symbol in enumerate(meant) if symbol))
        rules[index] = Rule(lhs, tuple(filter(None, meant)), probability, source)


def _make_only_rules_certain(rules: list[Rule]) -> None:
    """Where other rules have probabilities, a symbol's only rule may leave its 1 unwritten."""
    missing = [index for index, rule in enumerate(rules) if rule.probability is None]
    if 0 < len(missing) < len(rules):
        counts = Counter(rule.lhs for rule in rules)
        for index in missing:
            if counts[rules[index].lhs] == 1:
                rules[index] = rules[index]._replace(probability=_CERTAIN)


def _start(pages: Sequence[Page]) -> tuple[Symbol | None, Span | None]:
    for page in pages:
        if page.declaration:
            return page.declaration
    root = Symbol("ROOT")
    if pages[0].file.lower().endswith(".gr") and any(r.lhs == root for r in pages[0].rules):
        return root, None
    return next(filter(None, map(Page.first_lhs, pages)), None), None
