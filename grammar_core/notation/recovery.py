"""For an unreadable line: what can still be made out, and how to quote it."""

from grammar_core.model import Symbol
from grammar_core.notation.regex import Regex
from grammar_core.notation.syntax import Fragment
from grammar_core.notation.tokens import ANGLED, ARROW, LABEL, NUMBER

_ARROW = Regex(rf"{ARROW}|\|\|\|")
_LEAD = Regex(rf"\s*+(?:(?:{LABEL}|{NUMBER})\s++(?=[\w<\[]))?")
_MENTION = Regex(
    rf"""(?<!\w)(?:"[^"\s]*"|'[^'\s]*')|{ANGLED}|\[\w++\]|[^\s|\[\]"'()][^\s|\[\]"()]*"""
)
_NAME = Regex(r"\w[\w/^-]*")
_HEAD = Regex(rf"{ANGLED}$|\[\w++\]$|\w[^\s\[]*+(?=\[|$)")
_LONGEST_QUOTATION = 40


def salvage(text: str, weak_arrow: str = "") -> Fragment:
    lead = _LEAD.match(text)
    text = text[lead.end() if lead else 0 :]
    sides = _ARROW.split(text)
    if len(sides) == 1 and weak_arrow:
        sides = text.split(weak_arrow, 1)
    lhs = None
    if len(sides) > 1 and (head := _HEAD.match(sides[0].strip())):
        lhs = Symbol(head[0])
        del sides[0]
    mentions: list[Symbol] = []
    for token in _MENTION.findall(" ".join(sides)):
        if token[0] == "#":
            break
        if token[0] in "'\"":
            mentions.append(Symbol(token[1:-1], True))
        else:
            # The fault may be a stray character that clings to a name.
            mentions += map(Symbol, dict.fromkeys([token, *_NAME.findall(token)]))
    return Fragment(lhs, tuple(mentions))


def quotation(text: str) -> str:
    shown = "".join(
        character if character.isprintable() else f"<U+{ord(character):04X}>"
        for character in text[:_LONGEST_QUOTATION]
    )
    return shown + "…" if len(text) > _LONGEST_QUOTATION else shown
