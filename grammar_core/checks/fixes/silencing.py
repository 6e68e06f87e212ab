"""Fixes that leave the grammar alone, and add a comment that silences the finding."""

from collections.abc import Iterator

from grammar_core.checks.fixes.fix import Context, Fix
from grammar_core.model import Diagnostic, Span
from grammar_core.notation.syntax import ABOVE, RuleLine
from grammar_core.notation.writing.edits import Edit


def for_any(context: Context, diagnostic: Diagnostic) -> Iterator[Fix]:
    code, name, (file, line, *_) = diagnostic.code, diagnostic.symbol, diagnostic.span
    page = context.grammar.pages.get(file)
    if page is None:
        return

    def comment(words: str) -> Edit:
        above = page.sheet.places.get(line, (line,))[0]
        while above and (
            not page.sheet.texts[above].strip()
            or (isinstance(found := page.lines[above], RuleLine) and found.lhs == ABOVE)
        ):
            above -= 1
        return Edit(Span(file, above, 0, above, 0), f"# syntagma: ignore {words}\n")

    if name:
        spelled = f"'{name}'" if " " in name and name[0] not in "<[" else name
        yield Fix(f"Ignore {code} for {name}", "manual", lambda: comment(f"{code} {spelled}"), True)
    yield Fix(f"Ignore {code} in this file", "manual", lambda: comment(code), True)
