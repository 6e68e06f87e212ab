"""What one line suggests about its file's notation. It is cached, so an edit costs one line."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from grammar_core.notation.heads import ENTRY, LEAD, head_pattern
from grammar_core.notation.regex import Regex
from grammar_core.notation.scanner import AMONG_BARE
from grammar_core.notation.tokens import ANGLED, ARROW, NUMBER, is_heading, is_number

QUOTED = "'…'"
"""Stands for every quoted word, so that nothing inside one counts as evidence."""

_NLTK_WORD = Regex(r"""'[^']*+'|"[^"]*+\"""")
_is_nltk = Regex(rf"(?:{_NLTK_WORD.pattern}|[\w/^<>|\s-]|\[[\d.]++\])*+").fullmatch
_OTHER_WORD = Regex(rf"(?<![\w'\"])(?:{AMONG_BARE}|'\s'|\"\s\")")
_GOES_ON = Regex(rf"\s*+\||\s++{ARROW}")
_LEAD = Regex(rf"\s*+({LEAD})\s++(?=\S)")
_NAME = Regex(rf"{ANGLED}|\[[^\W\d][^\s\]]*+\]|{QUOTED}|[^\s|,()\[\]{{}}*+?]++")
_FEATURES = Regex(r"(?<=\w)\[\s*+(?:[+-]?[^\W\d]|\?)[^\]]*+\]")
_BRACKETED = Regex(rf"\[\s*+({NUMBER})\s*+\]")
_LAST = Regex(rf"(?:([;:#,])\s*+|(\()\s*+|(?<![^\s']))({NUMBER})(?(2)\s*+\))\s*+$")
_HASH_COMMENT = Regex(rf"(?<!\S)#(?!\s*+{NUMBER}\s*+(?:$|[|#])).*")
_MOST_ALTERNATIVES = 12

Form = Literal["rule", "more", "cdec", "=", ":", "heading", "other"]


class Evidence(NamedTuple):
    form: Form
    """`more` goes on with the rule above; `=` and `:` have only that for an arrow."""
    lead: str = ""
    """A number before the rule."""
    lhs: str = ""
    arrow: str = ""
    body: str = ""
    """The rest, with QUOTED for each quoted word."""
    names: tuple[str, ...] = ()
    """The names in the body, without its `#` comment."""
    has_features: bool = False


class Ending(NamedTuple):
    """How one alternative ends."""

    marker: str | None
    number: str = ""
    alone: bool = False
    """Nothing comes before the number, so it may be a word."""
    inner: bool = False
    """There is a number among the symbols too."""


@lru_cache(maxsize=4096)
def evidence(text: str) -> Evidence:
    if is_heading(text):
        return Evidence("heading")
    form: Form
    cells = text.split(None, 2)
    lead = arrow = lhs = ""
    if cells[1:2] == ["|||"]:
        form, lhs, arrow, body = "cdec", cells[0], "|||", "".join(cells[2:])
    elif head := head_pattern("").match(text) or head_pattern("=").match(text):
        lead, lhs, arrow, body = head["one"] or "", head["lhs"], head["arrow"], text[head.end() :]
        form = "=" if arrow == "=" else "rule"
    elif more := _GOES_ON.match(text):
        form, body = "more", text[more.end() :]
    elif (entry := ENTRY.match(text)) and not is_number(text[entry.end() :].strip()):
        form, lead, lhs, arrow = ":", entry["one"] or "", entry["left"], ":"
        body = text[entry.end() :]
    else:
        form = "other"
        first = _LEAD.match(text)
        lead = first[1] if first else ""
        lhs, body = [*text[first.end() if first else 0 :].split(None, 1), ""][:2]
    body = (_NLTK_WORD if _is_nltk(body) else _OTHER_WORD).sub(QUOTED, body)
    code = _HASH_COMMENT.sub("", body)
    has_features = bool(_FEATURES.search(f"{lhs} {code}") and re.search(r"->|→", text))
    names = tuple(name.rstrip(".;") or name for name in _NAME.findall(code))
    return Evidence(form, lead, lhs, arrow, body, names, has_features)


@lru_cache(maxsize=4096)
def code_of(body: str, comments: tuple[str, ...], hash_is_symbol: bool) -> str:
    """The body without its comment. A `#` before a last number stays."""
    if comments:
        body = re.sub(rf"(?<!\S)(?:{'|'.join(comments)})(?!\s*+{NUMBER}\s*+(?:$|\|)).*", "", body)
    return (body if hash_is_symbol else _HASH_COMMENT.sub("", body)).strip()


@lru_cache(maxsize=4096)
def endings(code: str, has_bars: bool) -> tuple[Ending, ...]:
    alternatives = re.split(r"\|(?!<)", code.removesuffix("\\")) if has_bars else [code]
    found = []
    for alternative in filter(str.strip, alternatives[:_MOST_ALTERNATIVES]):
        if bracketed := _BRACKETED.search(alternative):
            found.append(Ending("[", bracketed[1]))
        elif last := _LAST.search(alternative):
            before = alternative[: last.start()].split()
            marker = last[1] or last[2] or ""
            inner = any(map(is_number, before))
            found.append(Ending(marker, last[3], not before and not marker, inner))
        else:
            found.append(Ending(None))
    return tuple(found)
