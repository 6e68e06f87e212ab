"""Puts the stages together: a page for each file, then words, weights and shorthand."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain

from grammar_core.model import Diagnostic, Rule, Span, Symbol, SyntagmaError
from grammar_core.model.collector import collector_paused
from grammar_core.model.conventions import Conventions
from grammar_core.notation.detection import (
    apply_meanings,
    doubtful_epsilons,
    inventory,
    meanings_of,
    quotes_words,
    spell_out_tags,
)
from grammar_core.notation.foreign import refuse_if_foreign
from grammar_core.notation.limits import Refusal
from grammar_core.notation.memo import Memo
from grammar_core.notation.page import Page
from grammar_core.notation.regex import Regex
from grammar_core.notation.sheet import Sheet
from grammar_core.notation.shorthand import Group, Pattern
from grammar_core.notation.sources import AlteredSource
from grammar_core.notation.style import Notation, Weights, notation_named
from grammar_core.notation.weights import doubtful_empties, kind_of_weights, to_probabilities
from grammar_core.notation.written import WrittenGrammar

OpenLexicon = Callable[[str], tuple[str, str]]

_is_odd = Regex(r"""[\s'"‘’“”()\[\]{}|]|[*+?,]$""").search


class LineCache:
    """Keep one for each open document. It holds the lines of the latest text and no others."""

    def __init__(self) -> None:
        self.drafts: dict[str, Page] = {}
        self.pages: dict[str, Page] = {}
        self.words: tuple[Memo, Mapping[Symbol, Symbol | None]] = Memo(), {}
        self.probabilities: dict[Weights, Memo] = {}


def read_grammar(
    text: str,
    *,
    file: str = "<grammar>",
    start: str | None = None,
    notation: str | None = None,
    lexicons: Iterable[tuple[str, str]] = (),
    open_lexicon: OpenLexicon | None = None,
    cache: LineCache | None = None,
) -> WrittenGrammar:
    """Read a grammar. No text is an error: a line that cannot be read is one of its `problems`.

    `start` and `notation` override what the text says. `lexicons` are further files of rules,
    each as its name and its text. `open_lexicon` gives the same for the name in a
    `# syntagma: lexicon` comment, or raises SyntagmaError. With a `cache`, only lines that have
    changed are read again.
    """
    if start is not None and not start.strip():
        raise SyntagmaError("The start symbol needs a name.")
    cache = cache or LineCache()
    with collector_paused():
        if notation is not None:
            notation_named(notation)
        problems: list[Diagnostic] = []
        try:
            drafts = [_draft(file, text, notation, None, cache)]
            named = _named_lexicons(drafts[0], open_lexicon, problems)
            for name, content in [*lexicons, *named]:
                try:
                    drafts.append(_draft(name, content, None, drafts[0], cache))
                except Refusal as refusal:
                    problems.append(refusal.diagnostic)
            return _grammar(drafts, start, problems, cache)
        except Refusal as refusal:
            return WrittenGrammar(
                (), None, file, notation or "unknown", problems=(refusal.diagnostic,), files=(file,)
            )


def _draft(file: str, text: str, name: str | None, main: Page | None, cache: LineCache) -> Page:
    previous, used = cache.drafts.get(file), main.sheet.survey.names if main else None
    sheet = Sheet(file, text, name, used, previous.sheet if previous else None)
    dialect = sheet.survey.dialect
    if main and not dialect.brackets:
        dialect = dialect._replace(brackets=main.dialect.brackets)
    page = Page(sheet, dialect, previous)
    refuse_if_foreign(page)
    return page


def _named_lexicons(
    page: Page, open_lexicon: OpenLexicon | None, problems: list[Diagnostic]
) -> Iterator[tuple[str, str]]:
    for setting, span in page.settings:
        if setting.words[0] != "lexicon":
            continue
        try:
            if not setting.argument:
                raise SyntagmaError("Expected the name of a file after lexicon.")
            if open_lexicon is None:
                raise SyntagmaError(
                    "A lexicon cannot be opened for a text that is no file. "
                    "Use load_grammar, or pass the lexicon's text."
                )
            yield open_lexicon(setting.argument)
        except SyntagmaError as error:
            problems.append(Diagnostic("syntax", "error", span, str(error)))


def _grammar(
    drafts: Sequence[Page], start: str | None, problems: list[Diagnostic], cache: LineCache
) -> WrittenGrammar:
    symbols = inventory(drafts)
    quoted = quotes_words(drafts, symbols)
    pages = list(drafts)
    if any(draft.unsettled for draft in drafts):
        names = frozenset(symbol.name for symbol in symbols.defined)
        odd = frozenset(filter(_is_odd, names))
        for index, draft in enumerate(drafts):
            if draft.unsettled and (odd or not quoted):
                defined = frozenset() if quoted else names
                dialect = draft.dialect._replace(bare=not quoted, defined=defined, odd=odd)
                pages[index] = Page(draft.sheet, dialect, cache.pages.get(draft.file), draft)
        if pages != drafts:
            symbols = inventory(pages)
    cache.drafts = {page.file: page for page in drafts}
    cache.pages = by_file = {page.file: page for page in pages}

    rules: Sequence[Rule] = tuple(chain(*(p.rules for p in pages))) if pages[1:] else pages[0].rules
    by_id = {key: pattern for page in pages for key, pattern in page.patterns.items()}
    patterns = {i: by_id[id(r)] for i, r in enumerate(rules) if id(r) in by_id} if by_id else {}
    meanings = meanings_of(symbols, quoted, pages[0].dialect.brackets)
    if meanings:
        memo = Memo(rules, apply_meanings(rules, meanings, *cache.words))
        cache.words, rules = (memo, meanings), memo.made
        problems += doubtful_epsilons(rules, meanings)
    tags: frozenset[Symbol] = frozenset()
    if not quoted:
        rules = list(rules)
        tags = spell_out_tags(rules)
    for page in pages:
        problems += page.sheet.problems + page.problems
    if patterns:
        patterns = {index: _thinned(pattern, rules[index]) for index, pattern in patterns.items()}
        rules = list(rules)
        problems += _drop_numbers(rules, patterns)
    weighted = next((p for p in pages if p.symbols.numbers), None)
    weights = kind_of_weights(rules, weighted) if weighted else "probability"
    is_complete = weights == "probability" and all(p.symbols.numbers == len(p.rules) for p in pages)
    if weighted and not patterns and not is_complete:
        made = to_probabilities(rules, weights, cache.probabilities.get(weights, Memo()))
        cache.probabilities, rules = {weights: Memo(rules, made)}, made
    if weighted and weighted.dialect.marker == "":
        problems += doubtful_empties(rules, weights == "relative")
    style = _style(pages[0], weighted, weights, quoted, bool(patterns))
    start_symbol, start_span = (Symbol(start), None) if start else _start(pages, style)
    grammar = WrittenGrammar(
        rules=tuple(rules),
        start=start_symbol,
        file=pages[0].file,
        notation=pages[0].sheet.name or style.name,
        quotes_words=quoted,
        start_span=start_span,
        problems=tuple(problems),
        fragments=tuple(chain.from_iterable(page.fragments for page in pages)),
        treebank=_conventions(pages[0]),
        wants_cnf=any(setting.words == ("cnf",) for setting, _ in pages[0].settings),
        style=style,
        files=tuple(by_file),
        patterns=patterns,
        pages=by_file,
        meanings=meanings,
        tags=tags,
    )
    if not patterns:
        return grammar
    from grammar_core.notation.expansion import expand

    expansion = expand(rules, patterns)
    return replace(
        grammar,
        rules=tuple(expansion.rules),
        helpers=expansion.helpers,
        written=grammar.rules,
        problems=(*problems, *expansion.problems),
    )


def _conventions(page: Page) -> Conventions | None:
    said = [setting.words for setting, _ in page.settings]
    labels = {words[1]: words[2] for words in said if words[0] == "label" and len(words) == 3}
    found = Conventions(("annotated",) in said, labels, ("unknown-words",) in said)
    return found if any(found) else None


def _thinned(pattern: Pattern, rule: Rule) -> Pattern:
    """The pattern without the symbols that turned out to spell the empty string."""
    if not isinstance(rule.source, AlteredSource) or rule.source.kept is None:
        return pattern
    places = {old: new for new, old in enumerate(rule.source.kept)}

    def thin(terms: Pattern) -> Pattern:
        return tuple(
            t._replace(choices=tuple(map(thin, t.choices))) if isinstance(t, Group) else places[t]
            for t in terms
            if isinstance(t, Group) or t in places
        )

    return thin(pattern)


def _drop_numbers(rules: list[Rule], patterns: Mapping[int, Pattern]) -> list[Diagnostic]:
    if all(rule.probability is None for rule in rules):
        return []
    message = (
        "Shorthand cannot carry a probability, since it stands for several rules. Write them out, "
        "each with its own; until then, parses have no probabilities."
    )
    rules[:] = [rule._replace(probability=None) for rule in rules]
    return [
        Diagnostic("probability-missing", "error", source.alternative, message, lhs.name)
        for lhs, _, _, source in map(rules.__getitem__, patterns)
        if source
    ]


def _style(
    page: Page, weighted: Page | None, weights: Weights, quoted: bool, has_shorthand: bool
) -> Notation:
    survey, dialect = page.sheet.survey, page.dialect
    is_ebnf = dialect.ebnf and (has_shorthand or survey.arrow != "::=" or dialect.ebnf == "certain")
    style = Notation(
        arrow=survey.arrow,
        gap=survey.gap,
        weights=weights,
        quotes_words=quoted,
        brackets=dialect.brackets,
        shorthand="ebnf" if is_ebnf else "linguists",
        numbered=dialect.first == "label",
        terminator=dialect.terminator,
    )
    if weighted is None:
        return style
    if weighted.dialect.first == "weight":
        return replace(style, number="first", marker="")
    marker = weighted.sheet.survey.marker
    return replace(style, number="last", marker="[" if marker is None else marker)


def _start(pages: Sequence[Page], style: Notation) -> tuple[Symbol | None, Span | None]:
    for page in pages:
        if page.declaration:
            return page.declaration
    main = pages[0]
    first = next(filter(None, map(Page.first_lhs, pages)), None)
    first = first or next((lhs for page in pages if (lhs := page.first_lhs(True))), None)
    conventional: list[str] = []
    if main.file.lower().endswith(".gr") or (main.sheet.name or style.name) == "gr":
        conventional = ["ROOT"]
    elif style.shorthand == "ebnf" and any(first in r.rhs and r.lhs != first for r in main.rules):
        # EBNF is often written from the words up.
        used = {symbol.name for rule in main.rules for symbol in rule.rhs}
        conventional = [name for name in ("main", "start") if name not in used]
    for symbol in map(Symbol, conventional):
        if any(rule.lhs == symbol for rule in main.rules):
            return symbol, None
    return first, None
