"""Recognises, from how little of it could be read, a file that is no grammar."""

from grammar_core.notation.limits import Refusal
from grammar_core.notation.page import Page
from grammar_core.notation.regex import Regex
from grammar_core.notation.syntax import RuleLine
from grammar_core.notation.tokens import ARROW

_MEANT_AS_RULE = Regex(rf"\s*+(?:\S++\s++)?[\w<\[][^\s(=;]*?\s*+{ARROW}")
_CODE = Regex(r"\w\(.*\)\s*+[{;:]\s*+$|^\s*+(?:\}[;)]*+\s*+$|return\b)")
_KINDS = (
    (Regex(r"\s*\(\s*\(?[A-Z]*\s*\("), "bracketed trees"),
    (Regex(r"\s*\[[\w .-]+\]\s*$"), "settings"),
    (Regex(r"\s*(?:[{\[]\s*(?:$|[\"{\[\d])|<[?!]|<\w+[^>]*>.*</)"), "data or markup"),
    (Regex(r"\s*(?:import|from|def|class|function|const|int|package) .*[\w:;{]$"), "code"),
    (Regex(r"(?:.*?\b[a-z]{2,}\b){4}|.{0,200}[a-z]{2}[.!?]\s*$"), "prose"),
)


def refuse_if_foreign(page: Page) -> None:
    """A line or two that are being typed, or rules with mistakes, do not make a file foreign."""
    if not page.errors or page.sheet.name:
        return
    texts = page.sheet.texts
    strange = [n for n in page.errors if not _MEANT_AS_RULE.match(texts[n], 0, 200)]
    rules = sum(isinstance(line, RuleLine) and not line.entries for line in page.lines)
    rules -= sum(isinstance(page.lines[number], RuleLine) for number in page.errors)
    code = sum(bool(_CODE.search(texts[number], 0, 200)) for number in strange)
    if code > 1 and len(strange) >= rules:
        _refuse(page, strange[0], "code")
    if not strange or len(strange) <= 3 * rules + len(page.errors) - len(strange):
        return
    if len(page.rules) > len(strange):
        return
    first = texts[strange[0]][:300]
    kind = next((name for pattern, name in _KINDS if pattern.match(first)), None)
    if len(strange) > 2 or kind:
        _refuse(page, strange[0], kind)


def _refuse(page: Page, number: int, kind: str | None) -> None:
    message = (
        f"This is not a grammar in a known notation{f': it looks like {kind}' if kind else ''}. "
        "Rules are written as in S -> NP VP. If it is a grammar, name its notation with "
        "--notation to see what is wrong with each line."
    )
    raise Refusal("unsupported-notation", page.file, number, page.physical[number], message)
