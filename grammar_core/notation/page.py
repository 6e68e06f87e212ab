"""One file's lines, read and given their places, reusing what the previous version had."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from grammar_core.model import Diagnostic, Rule, Span, Symbol
from grammar_core.notation.lines import Piece, locate, logical_lines
from grammar_core.notation.shortcut import NotPlain, Shortcut
from grammar_core.notation.sources import LineSource
from grammar_core.notation.syntax import BadLine, Fragment, Line, RuleLine, Setting, StartLine
from grammar_core.notation.tokens import Numbers, Symbols

# A named tuple's own constructor is a Python function, and takes twice as long.
_new = tuple.__new__


@dataclass
class Page:
    """What a file says before detection. It is not changed once `read_page` has returned it."""

    file: str
    rules: list[Rule] = field(default_factory=list)
    problems: list[Diagnostic] = field(default_factory=list)
    fragments: list[Fragment] = field(default_factory=list)
    settings: list[Setting] = field(default_factory=list)
    declaration: tuple[Symbol, Span] | None = None
    first_lhs: Symbol | None = None
    """The left side of the first rule, even if the rest of that rule is unreadable."""
    lines: dict[str, Line] = field(default_factory=dict)
    reusable: list[RuleLine | None] = field(default_factory=list)
    """By line number, the rule lines that are not continued."""
    first_rule: list[int] = field(default_factory=list)
    """By line number, how many rules come before."""


class LineCache:
    """Keep one for each open document. It holds the lines of the latest text and no others."""

    def __init__(self) -> None:
        self.pages: dict[str, Page] = {}


def read_page(text: str, file: str, previous: Page | None) -> Page:
    texts, continued = logical_lines(text)
    previous = previous or Page(file)
    page = Page(file, lines=_read_lines(texts, previous.lines))
    rules, reusable, first_rule = page.rules, page.reusable, page.first_rule
    old_lines = previous.reusable + [None] * (len(texts) - len(previous.reusable))
    old_rules, old_first_rule = previous.rules, previous.first_rule
    for number, line in enumerate(map(page.lines.__getitem__, texts)):
        first_rule.append(len(rules))
        if not isinstance(line, RuleLine):
            reusable.append(None)
            if line is not None:
                _note(page, line, number, continued.get(number))
            continue
        pieces = continued.get(number)
        reusable.append(None if pieces else line)
        if line is old_lines[number] and not pieces:
            first = old_first_rule[number]
            rules += old_rules[first : first + len(line.alternatives)]
        else:
            for position, (rhs, probability) in enumerate(line.alternatives):
                source = _new(LineSource, (file, number, pieces, line, position))
                rules.append(_new(Rule, (line.lhs, rhs, probability, source)))
        for extent, message in line.doubts:
            span = locate(file, number, pieces, extent)
            page.problems.append(
                Diagnostic("ambiguous-notation", "warning", span, message, line.lhs.name)
            )
    if rules and page.first_lhs is None:
        page.first_lhs = rules[0].lhs
    return page


def _read_lines(texts: Sequence[str], known: dict[str, Line]) -> dict[str, Line]:
    symbols, numbers = Symbols(), Numbers()
    read_plain = Shortcut(symbols, numbers).read
    lines = dict(zip(texts, map(known.get, texts), strict=True))
    for text in [text for text, line in lines.items() if line is None and text not in known]:
        try:
            lines[text] = read_plain(text)
        except NotPlain:
            from grammar_core.notation.line_parser import parse_line

            lines[text] = parse_line(text, symbols, numbers)
    return lines


def _note(
    page: Page, line: StartLine | Setting | BadLine, number: int, pieces: list[Piece] | None
) -> None:
    if isinstance(line, Setting):
        page.settings.append(line)
    elif isinstance(line, StartLine):
        page.declaration = line.symbol, locate(page.file, number, pieces, line.extent)
    else:
        lhs = line.fragment.lhs
        span = locate(page.file, number, pieces, line.error.extent)
        page.problems.append(
            Diagnostic("syntax", "error", span, line.error.message, lhs.name if lhs else None)
        )
        page.fragments.append(line.fragment)
        if not page.rules and page.first_lhs is None:
            page.first_lhs = lhs
