"""From bytes to text and back. Whatever had to be guessed comes with a notice."""

import codecs
import re
from collections.abc import Iterator
from typing import NamedTuple

from grammar_core.model import SyntagmaError

WESTERN = "Windows-1252"

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_WIDE = ("UTF-32-LE", "UTF-32-BE", "UTF-16-LE", "UTF-16-BE")
_MARKS = {encoding: "\ufeff".encode(encoding) for encoding in (*_WIDE, "UTF-8")}
_DOUBLE_BYTE = ("gb", "euc", "big5", "shift", "cp932", "cp949", "cp950")
_SAMPLE = 1 << 12

# As in browsers, the five bytes that Windows leaves undefined are Latin-1's.
_WESTERN = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
_STRAYS = {0xDC00 + byte: _WESTERN[byte] for byte in range(128, 256)}

_DECLARATION = r"[ \t]*#[ \t]*(?:(?:-\*-|vim:|syntagma:)[^\r\n]*?)?(?:en)?coding[:=][ \t]*([-\w.]+)"
_CONTROL = r"[\x00-\x08\x0e-\x19\x1c-\x1f]"
_LETTER = "À-ÖØ-öø-ÿŒœŠšŽžŸ"
# What other code pages look like when read as Windows-1252.
_UNLIKELY = rf"""(?x)
    [\x80-\x9fðþýÐÞÝšžŠŽŸƒ¤¦¨¯¸ˆ˜]
  | [{_LETTER}]{{3}} | (?<![^\W\d])[{_LETTER}]{{2}}(?![^\W\d])
  | [a-z][À-ÖØ-ÞŒ] | [ÂÃ][^\x00-\x7f]
  | [A-Za-z{_LETTER}][¡¿¢£¥§¬±³µ¶¹¼½¾†‡‰‚„•] | [¢£¥§¬±³¶¹¼½¾†‡‰•®©×÷][A-Za-z{_LETTER}]
  | [a-z][“”–—…‘‹›«»][a-z]
  | œ(?![uidst]) | [^\Waeiou][èùì][aouáí] | ø[eií] | ê(?![a-z]{{2}}|[st]|\b) | õ(?!e) | iê\b
  | [¡-¿]{{2}} | [¡-¾][À-ÿ]
"""


class Decoded(NamedTuple):
    text: str
    encoding: str
    marked: bool = False
    notice: str | None = None
    """For the user, where the text may not be what its author wrote."""


def decode(content: bytes, name: str, encoding: str | None = None, first_line: int = 1) -> Decoded:
    """`encoding` is for content that is not plainly Unicode. `name` and `first_line` place it."""
    wide, marked = unicode_form(content, encoding)
    if wide and marked:
        content = content[len(_MARKS[wide]) :]
    if wide in _WIDE:
        claim = "is marked as" if marked else "begins as"
        decoded = _strictly(content, wide, name, claim, first_line)
        refuse_binary(decoded.text.encode(), name, first_line)
    else:
        refuse_binary(content, name, first_line)
        decoded = (
            _patched(content, name, first_line)
            if marked
            else _narrow(content, name, encoding, first_line)
        )
    return decoded._replace(marked=marked)


def encode(text: str, like: Decoded) -> bytes:
    """The text in the encoding of `like`, with its byte order mark. May raise a UnicodeError."""
    if like.encoding == WESTERN:
        return codecs.charmap_encode(text, "strict", codecs.charmap_build(_WESTERN))[0]
    return ("\ufeff" * like.marked + text).encode(like.encoding)


def unicode_form(head: bytes, encoding: str | None = None) -> tuple[str | None, bool]:
    """The encoding that a mark or the zero bytes of `head` show, and whether it was a mark."""
    for form, mark in _MARKS.items():
        if head.startswith(mark):
            return form, True
    family = codec_name(encoding).upper() if encoding else ""
    if family in _WIDE:
        return family, False
    sample = head[:_SAMPLE]
    forms = [form for form in _WIDE if form.startswith(family)]
    if b"\0" not in sample:
        return (forms[0] if family and forms else None), False
    # Text in any script has spaces, line ends or ASCII letters; the other byte order has none.
    scores = {form: _ascii_share(sample, form) for form in forms or _WIDE}
    best = max(scores, key=scores.__getitem__)
    return (best if scores[best] >= 0.05 else None), False


def codec_name(encoding: str) -> str:
    """Python's name for an encoding of text."""
    try:
        name = codecs.lookup(re.sub("-(unix|dos|mac)$", "", encoding)).name
        if (
            name in ("idna", "punycode")
            or "escape" in name
            or "\n".encode(name).decode(name) != "\n"
        ):
            raise LookupError
    except (LookupError, ValueError):
        raise SyntagmaError(
            f"There is no encoding {encoding[:40]}. Names are like cp1251 and shift-jis."
        ) from None
    return name.removesuffix("-sig")


def declared_encoding(content: bytes) -> str | None:
    """The name in a `# coding: NAME` comment on one of the first few lines."""
    for line in content[:_SAMPLE].splitlines()[:5]:
        if b"coding" in line and (found := re.match(_DECLARATION, line.decode("latin-1"))):
            return found[1]
    return None


def refuse_binary(content: bytes, name: str, first_line: int = 1) -> None:
    if (zero := content.find(0)) >= 0:
        line = first_line + len(content[: zero + 1].splitlines()) - 1
        raise SyntagmaError(
            f"Cannot read {name}: it has zero bytes, from line {line} on, so it is not text. "
            "If it is a document or a spreadsheet, save it as plain text in UTF-8."
        )


def _ascii_share(sample: bytes, form: str) -> float:
    try:
        text = codecs.getincrementaldecoder(form)().decode(sample)
    except UnicodeDecodeError:
        return 0
    # One zero byte among ASCII is a damaged file, and not a wide encoding.
    if not text or re.search(_CONTROL, text) or (sample.count(0) == 1 and len(text) > 8):
        return 0
    return len(text.encode("ascii", "ignore")) / len(text)


def _narrow(content: bytes, name: str, encoding: str | None, first_line: int) -> Decoded:
    """Valid UTF-8 outranks a declaration, which stays behind when a file is saved anew."""
    try:
        text = content.decode("utf-8")
    except UnicodeDecodeError:
        text = None
    if stated := encoding or declared_encoding(content):
        try:
            codec = codec_name(stated)
        except SyntagmaError as error:
            if text is not None:
                return Decoded(text, "UTF-8")
            raise SyntagmaError(f"Cannot read {name}. {error}") from None
        if text is not None and not text.isascii() and not _is_chance(text, content, codec):
            return Decoded(text, "UTF-8")
        # Files that are called Latin-1 have Windows's curly quotes, never its control codes.
        if codec in ("iso8859-1", "cp1252"):
            return Decoded(_western(content), WESTERN)
        if codec != "ascii" and not codec.startswith(("utf-8", "utf-16", "utf-32")):
            return _strictly(content, codec, name, "is said to be", first_line)
    return _guess(content, name, first_line) if text is None else Decoded(text, "UTF-8")


def _is_chance(as_utf8: str, content: bytes, codec: str) -> bool:
    """A few words in a double-byte code page can be valid UTF-8, but never of their own script."""
    return (
        codec.startswith(_DOUBLE_BYTE)
        and max(as_utf8) < "\u0800"
        and "\ufffd" not in content.decode(codec, "replace")
    )


def _strictly(content: bytes, encoding: str, name: str, claim: str, first_line: int) -> Decoded:
    try:
        return Decoded(content.decode(encoding), encoding)
    except UnicodeDecodeError as error:
        before = content[: error.start].decode(encoding, "replace")
        line = first_line + len(re.findall(r"\r\n?|\n", before))
        raise SyntagmaError(
            f"Cannot read {name}: it {claim} {encoding}, but line {line} is not."
        ) from None


def _guess(content: bytes, name: str, first_line: int) -> Decoded:
    valid = content.decode("utf-8", "ignore")
    strays = len(content) - len(valid.encode())
    if len(valid) - len(valid.encode("ascii", "ignore")) > strays:
        return _patched(content, name, first_line)

    other = dict(_lines_not_utf8(content))
    for number, line in other.items():
        text = _western(line)
        if not text.lstrip().startswith("#") and (found := re.search(_UNLIKELY, text)):
            around = text[max(0, found.start() - 20) : found.end() + 20].strip()
            notice = (
                f"{name} is not UTF-8, and was read as {WESTERN}, but line {first_line + number} "
                f'then has "{around}". If that is wrong, name its encoding with --encoding or a '
                "first line such as `# coding: cp1251`, or save it as UTF-8."
            )
            return Decoded(_western(content), WESTERN, notice=notice)
    lines = content.splitlines(keepends=True)
    if all(line.isascii() or number in other for number, line in enumerate(lines)):
        return Decoded(_western(content), WESTERN)
    texts = (_western(line) if n in other else line.decode() for n, line in enumerate(lines))
    return _mixed("".join(texts), content, name, first_line)


def _patched(content: bytes, name: str, first_line: int) -> Decoded:
    """UTF-8, but for any bytes that cannot be."""
    try:
        return Decoded(content.decode("utf-8"), "UTF-8")
    except UnicodeDecodeError:
        text = content.decode("utf-8", "surrogateescape").translate(_STRAYS)
        return _mixed(text, content, name, first_line)


def _mixed(text: str, content: bytes, name: str, first_line: int) -> Decoded:
    first, *rest = (number for number, _ in _lines_not_utf8(content))
    more = f" and {len(rest):,} more" if rest else ""
    notice = (
        f"{name} is UTF-8 except for bytes on line {first_line + first}{more}, "
        f"which were read as {WESTERN}. If it is all in one code page, name that with --encoding."
    )
    return Decoded(text, "UTF-8", notice=notice)


def _lines_not_utf8(content: bytes) -> Iterator[tuple[int, bytes]]:
    for number, line in enumerate(content.splitlines()):
        if not line.isascii():
            try:
                line.decode("utf-8")
            except UnicodeDecodeError:
                yield number, line


def _western(content: bytes) -> str:
    return codecs.charmap_decode(content, "strict", _WESTERN)[0]
