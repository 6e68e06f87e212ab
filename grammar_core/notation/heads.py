"""How lines begin. The survey and the line parser must agree on this."""

import re
from functools import cache

from grammar_core.notation.dialect import Dialect
from grammar_core.notation.regex import Regex
from grammar_core.notation.tokens import ANGLED, ARROW, LABEL, NUMBER, SQUARED

LEAD = rf"(?:{LABEL}|{NUMBER}|\[{NUMBER}\]|\({NUMBER}\))"
_ARROW = Regex(ARROW)
_NEXT_IS_ARROW = Regex(rf"\S++\s++(?:{ARROW}|\|\|\|)(?!\S)|[#%;]{ARROW}")
_DIRECTIVE = Regex(r"%\s*+start(?:\s++\S++)?\s*+(?:$|#|//|%)|%\s*+start\s++<|%start\b|%\w++ \S++$")
_SIGN_RULE = Regex(rf"\S++\s++[^\w\s]{{1,2}}(?:\s++{NUMBER})?$")

ENTRY = Regex(
    rf"\s*+(?:(?P<one>{LEAD})\s++(?=[^\s:]))?"
    rf"(?P<left>\S(?:(?!{ARROW})(?:[^:\s]|:(?=\d)|\s++(?=[^\s:]))){{0,2000}}+)\s*+(?P<colon>:)(?![:=/])"
    rf"(?!.*{ARROW})"
)
"""A lexicon line."""
START = Regex(r"\s*+((?i:start(?:[ _-]symbol)?)\s*+[:=])\s*+(\S++)\s*+")


@cache
def head_pattern(weak_arrow: str) -> re.Pattern[str]:
    """Matches up to the arrow of a rule."""
    arrow = rf"(?:{ARROW}|{weak_arrow}(?![=:]))" if weak_arrow else ARROW
    names = [
        # A name ends at its arrow, unless another follows: to NLTK, `A->B -> C` defines `A->B`.
        r"[\w/][\w/^<>-]*+(?=\s++->)",
        ANGLED,
        SQUARED,
        rf"""''|["'‘’“”\[\]](?=\s)|[^\w\s|'"]++(?=\s++{arrow})""",
        rf"""(?!['‘“|])(?:(?!{arrow})[^\s\x00-\x1f\x7f\["])++""",
    ]
    # Some EBNF generators put a rule's default text before its `=`.
    note = r"""(?:(?P<note>"[^"]*+")\s*+)?""" if weak_arrow == "=" else "(?P<note>(?!))?"
    return re.compile(
        rf"\s*+(?:(?P<one>{LEAD})(?:\s++|(?<=\d[.)])(?=[A-Z]))(?:(?P<two>{LEAD})\s++)?)?"
        rf"(?P<lhs>{'|'.join(names)})\s*+{note}(?P<arrow>{arrow})"
    )


def comment_marker(stripped: str, dialect: Dialect) -> str:
    """What makes a whole line a comment, if anything does. A marker may also be a category."""
    first = stripped[0]
    if first not in "#%;/-":
        return ""
    marker = stripped[:2] if first in "/-" else first
    if first in "/-" and marker not in ("//", "--"):
        return ""
    if first == "#" and not dialect.hash_is_symbol:
        return marker
    if first == "%" and _DIRECTIVE.match(stripped):
        return ""
    alone = stripped.split(None, 1)[0] == marker
    if _NEXT_IS_ARROW.match(stripped):
        # To NLTK, //NP is a name; it is a rule commented out only where // is in use.
        is_rule = (
            alone or _ARROW.match(stripped, 1) or (first == "/" and "//" not in dialect.comments)
        )
        return "" if is_rule else marker
    if first == "-" and not alone:
        return ""
    return "" if dialect.layout == "columns" and alone and _SIGN_RULE.match(stripped) else marker
