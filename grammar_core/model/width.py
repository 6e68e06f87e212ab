"""How much room text takes, in a terminal and in a proportional font."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

_JOINER = "\u200d"
_EMOJI_STYLE = "\ufe0f"
_REORDERING = frozenset("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")
_NOT_IN_XML = frozenset("\ufffe\uffff")
_CONJUNCT = re.compile("[\u0915-\u0939]\u094d(?=[\u0915-\u0939])")
_HALF_FORM = 0.3
"""What a Devanagari consonant gives up, at least, when it joins the next."""

# Upper bounds for bold Arial and its look-alikes, in ems.
_EMS = {
    character: ems
    for characters, ems in {
        " ',./I\\ijl|": 0.28,
        "!()-:;[]`ft": 0.34,
        "*r{}": 0.39,
        '"z': 0.5,
        "#$0123456789J_aceksvxy": 0.56,
        "+<=>?FLTZ^bdghnopqu~": 0.62,
        "EPSVXY": 0.67,
        "&ABCDHKNRU": 0.73,
        "GOQw": 0.78,
        "%Mm": 0.89,
        "@W": 0.98,
        # The letters of other scripts that are far from their script's usual width.
        "اأإآٱוזין": 0.38,
        "ณญฒฌฬ": 0.95,
        "سشصضआओऔऑखॐﷺ": 1.2,
        "⸺꧁꧂꧄꧅": 2.0,
        "⸻": 3.0,
        "﷽": 7.5,
    }.items()
    for character in characters
}


def printable(text: str) -> str:
    """The text with escapes for characters that would steer a terminal or break an XML file."""
    if text.isprintable():
        return text
    return "".join(ascii(c)[1:-1] if _is_unsafe(c) else c for c in text)


def columns(text: str) -> int:
    """The number of terminal cells that printable text fills."""
    if text.isascii():
        return len(text)
    return sum(2 if wide else 1 for _, wide in _spacing_characters(text))


def ems(text: str) -> float:
    """An estimate of the width of text in a sans-serif font, which errs on the wide side."""
    whole = sum(_advance(character, wide) for character, wide in _spacing_characters(text))
    return whole - _HALF_FORM * len(_CONJUNCT.findall(text))


def is_right_to_left(words: Iterable[str]) -> bool:
    """Whether most words begin in a right-to-left script. The first one settles a tie."""
    votes = [vote for word in words if (vote := _direction(word))]
    return bool(votes) and (sum(votes) or votes[0]) < 0


def has_italics(text: str) -> bool:
    """Latin, Greek and Cyrillic do. Other scripts, and emoji, would only be sheared."""
    return all(c < "\u0530" or "\u1d00" <= c < "\u2070" for c in text)


def _direction(word: str) -> int:
    for character in word:
        kind = unicodedata.bidirectional(character)
        if kind in ("L", "R", "AL"):
            return 1 if kind == "L" else -1
    return 0


def _is_unsafe(character: str) -> bool:
    return (
        unicodedata.category(character) in ("Cc", "Cs", "Zl", "Zp")
        or character in _REORDERING
        or character in _NOT_IN_XML
    )


def _spacing_characters(text: str) -> Iterator[tuple[str, bool]]:
    """The characters that move the pen, each with whether it is of double width."""
    previous, previous_wide = "", False
    for index, character in enumerate(text):
        category = unicodedata.category(character)
        wide = unicodedata.east_asian_width(character) in "WF"
        joins = (
            category in ("Mn", "Me", "Cf")
            or "\u1160" <= character <= "\u11ff"  # The vowel or coda of a Hangul syllable.
            or (category == "So" and previous == _JOINER)
            or ("\U0001f3fb" <= character <= "\U0001f3ff" and previous_wide)  # A skin tone.
        )
        if not joins:
            previous_wide = wide or text[index + 1 : index + 2] == _EMOJI_STYLE
            yield character, previous_wide
        previous = character


def _advance(character: str, wide: bool) -> float:
    if character in _EMS and not wide:
        return _EMS[character]
    category = unicodedata.category(character)
    if wide:
        is_emoji = category == "So" or unicodedata.east_asian_width(character) not in "WF"
        return 1.3 if is_emoji else 1.0
    if "\U0001f1e6" <= character <= "\U0001f1ff":  # Half of a flag.
        return 0.7
    if "\U00012000" <= character <= "\U0001345f":  # Cuneiform and hieroglyphs.
        return 1.6
    base = unicodedata.normalize("NFD", character)[0]
    if base in _EMS:
        return _EMS[base]
    if character in "ЖМФШЩЫЮЉЊжмфшщыюљњÆŒæœωψφ—…":
        return 1.05
    if "\u0b80" <= character <= "\u0d7f":  # The scripts of southern India run wide.
        return 1.05
    return {"Lu": 0.8, "Ll": 0.64, "Lo": 0.75, "Mc": 0.45}.get(category, 0.9)
