"""For an unreadable line: what to tell the user, and what can still be made out."""

import re
from collections.abc import Collection

from grammar_core.model import Symbol
from grammar_core.notation.syntax import Fragment, Remark

_ARROW = re.compile(r"-+>|→")
_FOUND = re.compile(r"""-+>|→|[|\[\]]|"[^"]*"|'[^']*'|[^\s|\[\]]+""")
_ANY_ARROW = re.compile(r"(?<![-=])[-=]++>|[→⟶]|::=")
_MENTION = re.compile(r"""(?<!\w)(?:"[^"\s]*"|'[^'\s]*')|[^\s|\[\]"'()][^\s|\[\]"()]*""")
_NAME = re.compile(r"\w[\w/^-]*")
_LONGEST_QUOTATION = 40


def explain(text: str, position: int, expected: Collection[str]) -> Remark:
    """The error at `position`, where the terminals `expected` of line.lark could have stood."""
    before = text[:position].rstrip()
    rest = text[position:].lstrip()
    token = None if rest.startswith("#") else _FOUND.match(text, len(text) - len(rest))
    if token is None:
        extent = (len(before) - len(before.split()[-1]), len(before))
        return Remark(extent, f"Expected {_wanted(before, expected)}, but the line ends.")
    found = token[0]
    message = _mistake(found, expected)
    if message is None:
        message = f"Expected {_wanted(before, expected)}, but found {_quotation(found)}."
    return Remark(token.span(), message)


def salvage(text: str) -> Fragment:
    sides = _ANY_ARROW.split(text)
    heads = sides[0].split()
    lhs = None
    if len(sides) > 1 and len(heads) == 1 and _NAME.match(heads[0]):
        lhs = Symbol(heads[0].partition("[")[0])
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


def _wanted(before: str, expected: Collection[str]) -> str:
    if "HEAD" in expected:
        return "a category to begin the rule, as in S -> NP VP"
    if "ARROW" in expected:
        return f"an arrow (->) after {_quotation(before.strip())}"
    if "NUMBER" in expected:
        return "a probability such as 0.5 after ["
    if "CLOSE" in expected:
        return "] after the probability"
    if "QUOTED" in expected:
        return "a category, a word, a probability such as [0.5], or |"
    if "NAME" in expected:
        return "the name of a category after %start"
    return "the end of the line after the start symbol"


def _mistake(found: str, expected: Collection[str]) -> str | None:
    """A message for the slips that have a likely cause."""
    first = found[0]
    if "HEAD" in expected:
        if first == "%":
            return "Expected %start and a category: there is no other % directive."
        if first == "|":
            return (
                "Expected a category to begin the rule. "
                "To go on from the line above, end that line with a backslash."
            )
    elif "QUOTED" in expected:
        if first in "'\"":
            return f"Expected a closing {first} for the word that begins here."
        if first in "‘“":
            return f"Expected a straight quote (' or \") round the word, but found {first}."
        if _ARROW.match(found):
            return (
                "Expected one arrow, but this is a second. "
                "Put each rule on its own line, or quote the arrow if it is a word."
            )
        if first in "()":
            return (
                f"Expected a symbol, but found {_quotation(found)}. A parenthesis that is a word "
                "needs quotes or spaces round it; a probability is written [0.5]."
            )
    return None


def _quotation(text: str) -> str:
    shown = "".join(
        character if character.isprintable() else f"<U+{ord(character):04X}>"
        for character in text[:_LONGEST_QUOTATION]
    )
    return shown + "…" if len(text) > _LONGEST_QUOTATION else shown
