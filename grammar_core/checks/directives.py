"""The comments that silence findings or set their severity."""

import re
from collections.abc import Collection, Iterator
from typing import Literal, NamedTuple, get_args

from grammar_core.checks.codes import CODES
from grammar_core.checks.spelling import Speller
from grammar_core.model import Grammar, Span, Symbol
from grammar_core.notation import WrittenGrammar, line_tokens
from grammar_core.notation.page import Page
from grammar_core.notation.recovery import quotation
from grammar_core.notation.regex import Regex

Level = Literal["error", "warning", "information", "hint", "off"]
LEVELS: tuple[Level, ...] = get_args(Level)

_KEYWORDS = (
    "ignore",
    "severity",
    "cnf",
    "lexicon",
    "notation",
    "encoding",
    "annotated",
    "label",
    "unknown-words",
)
_DIRECTIVE = Regex(r"(?:#|//|%|;)\s*+syntagma:\s*+(.*)", re.DOTALL)
_ENCODING = Regex(r"(?:en)?coding[:=]\s*+[-\w.]")
_CODES = Regex(r"([^\s,]++(?:\s*+,\s*+[^\s,]++)*+)(.*)", re.DOTALL)
_ENCLOSED = Regex(r"""<[^<>]*+>|\[[^\[\]]*+\]|'([^']++)'|"([^"]++)\"""")


class Ignore(NamedTuple):
    code: str
    symbols: frozenset[str]
    """If there are none, all are meant."""
    file: str
    lines: range | None
    """None means the whole file."""


class SetLevel(NamedTuple):
    code: str
    level: Level
    file: str


class Mistake(NamedTuple):
    span: Span
    message: str


class _Malformed(Exception):
    pass


def directives(grammar: Grammar) -> Iterator[Ignore | SetLevel | Mistake]:
    if not isinstance(grammar, WrittenGrammar):
        return
    for page in grammar.pages.values():
        for text, span, lines in _comments(grammar, page):
            try:
                yield from _read(text, span, lines, grammar)
            except _Malformed as error:
                yield Mistake(span, str(error))


def unknown(kind: str, name: str, known: Collection[str]) -> str:
    """What to say of a name that is none of the `known` ones."""
    begun = (each for each in known if len(name) > 2 and each.startswith(name.casefold()))
    meant = Speller(known).nearest(name) or next(begun, None)
    advice = f"Did you mean {meant}?" if meant else f"Choose from: {', '.join(known)}."
    return f"There is no {kind} {quotation(name)}. {advice}"


def _comments(grammar: Grammar, page: Page) -> Iterator[tuple[str, Span, range | None]]:
    """What follows each `syntagma:`, and the lines of the rule if it stands after one."""
    for setting, span in page.settings:
        yield f"{setting.words[0]} {setting.argument}", span, None
    if not page.sheet.has_directives:
        return
    alone = {span.line for _, span in page.settings}
    for number in [n for n, line in enumerate(page.physical) if "syntagma:" in line]:
        tokens = () if number in alone else line_tokens(grammar, page.file, number)
        if all(token.kind == "comment" for token in tokens):
            continue
        line, last = page.physical[number], tokens[-1]
        match = _DIRECTIVE.search(line, last.column, last.end_column)
        if match and last.kind in ("comment", "unreadable"):
            first = page.sheet.places.get(number, (number,))[0]
            pieces = page.sheet.continued.get(first)
            lines = range(first, (pieces[-1].line if pieces else number) + 1)
            yield match[1], Span(page.file, number, match.start(), number, match.end()), lines


def _read(
    text: str, span: Span, lines: range | None, grammar: Grammar
) -> Iterator[Ignore | SetLevel | Mistake]:
    keyword, rest = [*text.split(None, 1), "", ""][:2]
    if keyword == "ignore":
        yield from _ignores(rest, span, lines, grammar)
    elif not keyword:
        raise _Malformed(f"Expected a directive after syntagma:, one of {', '.join(_KEYWORDS)}.")
    elif keyword not in _KEYWORDS and not _ENCODING.match(text):
        raise _Malformed(unknown("directive", keyword, _KEYWORDS))
    elif lines is not None:
        raise _Malformed("Only ignore can follow a rule. Give this directive a line of its own.")
    elif keyword == "severity":
        yield _level(rest.split(), span.file)
    elif keyword in ("cnf", "annotated", "unknown-words") and rest:
        raise _Malformed(f"Expected nothing after {keyword}, but found {quotation(rest)}.")
    elif keyword == "label" and len(rest.split()) != 2:
        raise _Malformed("Expected a category and its label, as in # syntagma: label COMMA ,")
    elif keyword == "encoding":
        raise _Malformed("Expected a colon, as in # syntagma: encoding: cp1251.")


def _ignores(
    text: str, span: Span, lines: range | None, grammar: Grammar
) -> Iterator[Ignore | Mistake]:
    match = _CODES.match(text)
    if not match:
        raise _Malformed("Expected a code after ignore, as in # syntagma: ignore unreachable Foo.")
    # A comma or a quote may be part of a name, so a name stands for both of its readings.
    names = match[2].split()
    symbols = {*names, *(part for name in names for part in name.split(",") if part)}
    symbols.update(each[each.lastindex or 0] for each in _ENCLOSED.finditer(match[2]))
    for name in names:
        if name in CODES and Symbol(name) not in grammar.alternatives:
            yield Mistake(span, f"{name} is read as a symbol here. Put a comma between two codes.")
    for code in map(str.strip, match[1].split(",")):
        if code in CODES:
            yield Ignore(code, frozenset(symbols), span.file, lines)
        else:
            yield Mistake(span, unknown("diagnostic code", code, CODES))


def _level(words: list[str], file: str) -> SetLevel:
    if len(words) != 2:
        raise _Malformed(
            "Expected a code and a severity, as in # syntagma: severity unreachable error."
        )
    code, name = words
    if code not in CODES:
        raise _Malformed(unknown("diagnostic code", code, CODES))
    for level in LEVELS:
        if level == name:
            return SetLevel(code, level, file)
    raise _Malformed(unknown("severity", name, LEVELS))
