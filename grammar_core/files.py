"""Reading files from disk."""

import codecs
import os
from collections.abc import Iterable

from grammar_core.model import Grammar, SyntagmaError
from grammar_core.notation import read_grammar

FilePath = str | os.PathLike[str]

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32-LE"),
    (codecs.BOM_UTF32_BE, "UTF-32-BE"),
    (codecs.BOM_UTF16_LE, "UTF-16-LE"),
    (codecs.BOM_UTF16_BE, "UTF-16-BE"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_FIRST_BLOCK = 1 << 16


def load_grammar(
    path: FilePath,
    *,
    start: str | None = None,
    notation: str | None = None,
    lexicons: Iterable[FilePath] = (),
) -> Grammar:
    """Read a grammar file, and any further files of rules. Raises SyntagmaError if one won't open.

    Lines that cannot be read are no error: they are the grammar's `problems`.
    """
    return read_grammar(
        read_text(path),
        file=os.fspath(path),
        start=start,
        notation=notation,
        lexicons=[(os.fspath(lexicon), read_text(lexicon)) for lexicon in lexicons],
    )


def read_text(path: FilePath) -> str:
    """The text of a file, with its line ends as they are. See `decode` for the encodings."""
    name = os.fspath(path)
    try:
        with open(path, "rb") as stream:
            # A large file that is not text is refused before it is all in memory.
            content = stream.read(_FIRST_BLOCK)
            if b"\0" not in content or content.startswith(tuple(m for m, _ in _BYTE_ORDER_MARKS)):
                content += stream.read()
    except FileNotFoundError:
        raise SyntagmaError(f"Cannot read {name}: there is no such file.") from None
    except (OSError, ValueError) as error:
        cause = "it is a folder" if os.path.isdir(path) else getattr(error, "strerror", error)
        raise SyntagmaError(f"Cannot read {name}: {str(cause).lower()}.") from None
    return decode(content, name)


def decode(content: bytes, name: str) -> str:
    """Decode by the byte order mark, else as UTF-8, else as Latin-1. `name` is for errors."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            try:
                return content[len(mark) :].decode(encoding)
            except UnicodeDecodeError as error:
                line = error.object[: error.start].decode(encoding).count("\n") + 1
                raise SyntagmaError(
                    f"Cannot read {name}: it is marked as {encoding}, but line {line} is not."
                ) from None
    if b"\0" in content:
        raise SyntagmaError(
            f"Cannot read {name}: it has zero bytes, so it is not text in UTF-8 or Latin-1. "
            "If it is text, save it as UTF-8."
        )
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        return content.decode("latin-1")
