"""How large a grammar file may be. Past a limit it is refused as a whole."""

from grammar_core.model import Diagnostic, Span

MOST_CHARACTERS = 200_000_000
MAX_LINES = 10_000_000
MAX_LINE_LENGTH = 10_000_000
MAX_NESTING = 100
MOST_COUNT_DIGITS = 100_000
"""Of the count in a test, which takes quadratic time to read."""


class TooDeep(Exception):
    """Shorthand is nested beyond the limit."""


class Refusal(Exception):
    """A file is not read at all, for the reason that its one diagnostic gives."""

    def __init__(self, code: str, file: str, number: int, line: str, message: str) -> None:
        start = len(line) - len(line.lstrip())
        span = Span(file, number, start, number, max(start, min(len(line.rstrip()), start + 200)))
        self.diagnostic = Diagnostic(code, "error", span, message)


def check_size(file: str, text: str) -> None:
    if len(text) > MOST_CHARACTERS:
        excess = f"{len(text):,} characters, and the limit is {MOST_CHARACTERS:,}"
    elif len(text) > MAX_LINES and max(map(text.count, "\r\n")) > MAX_LINES:
        excess = f"more than {MAX_LINES:,} lines, which is the limit"
    else:
        return
    first = text[:200].replace("\r", "\n").partition("\n")[0]
    raise Refusal("limit-exceeded", file, 0, first, f"The file is not read: it has {excess}.")


def check_lines(file: str, lines: list[str]) -> None:
    longest = max(lines, key=len)
    if len(longest) > MAX_LINE_LENGTH:
        message = (
            f"The file is not read: this line has {len(longest):,} characters, and the limit is "
            f"{MAX_LINE_LENGTH:,}. A category's alternatives can be spread over several rules."
        )
        raise Refusal("limit-exceeded", file, lines.index(longest), longest, message)
