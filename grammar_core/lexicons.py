"""Which files a grammar's `# syntagma: lexicon FILE` comments mean."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from grammar_core.model import SyntagmaError

_DIRECTIVE = re.compile(r"syntagma:[^\S\r\n]*lexicon[^\S\r\n]+(\S(?:[^\r\n]*\S)?)")
_COMMENT_MARK = re.compile(r"[\s\ufeff]*(?:#|//|%|;)\s*")


class NamedLexicon(NamedTuple):
    name: str
    line: int
    column: int


def named_lexicons(text: str) -> Iterator[NamedLexicon]:
    """The directives of a text, found without reading its rules."""
    line = counted = 0
    for found in _DIRECTIVE.finditer(text):
        at = found.start()
        start = max(text.rfind("\n", counted, at), text.rfind("\r", counted, at), counted - 1) + 1
        between = text[counted:start]
        line += between.count("\n") + between.count("\r") - between.count("\r\n")
        counted = start
        if _COMMENT_MARK.fullmatch(text, start, at):
            yield NamedLexicon(found[1], line, found.start(1) - start)


def lexicon_path(grammar: str, name: str) -> str:
    """Relative to the grammar's folder. Either slash serves, so that a grammar can travel."""
    if len(name) > 2 and name[0] == name[-1] and name[0] in "'\"":
        name = name[1:-1]
    return os.path.normpath(os.path.join(os.path.dirname(grammar), name.replace("\\", "/")))


def identity(path: str) -> str:
    """Equal for two paths to one file."""
    return path if "\0" in path else os.path.normcase(os.path.realpath(path))


def is_same_file(one: str, other: str) -> bool:
    """Also through a hard link, or another case of a name on a disk that ignores case."""
    try:
        return identity(one) == identity(other) or os.path.samefile(one, other)
    except (OSError, ValueError):
        return False


def lies_within(path: str, folders: Sequence[str]) -> bool:
    """Whether an absolute path is in one of the folders, with its links followed too."""
    # The path as written is judged first: on Windows, resolving one can reach the network.
    real = [identity(folder) for folder in folders]
    return _is_below(path, [*folders, *real]) and _is_below(identity(path), real)


def _is_below(path: str, folders: Sequence[str]) -> bool:
    inside = tuple(os.path.join(os.path.normcase(os.path.normpath(each)), "") for each in folders)
    return os.path.join(os.path.normcase(path), "").startswith(inside)


def lexicon_opener(
    grammar: str,
    read: Callable[[str], tuple[str, str]],
    permit: Callable[[str], None] = lambda path: None,
) -> Callable[[str], tuple[str, str]]:
    """An `open_lexicon` for one reading of `grammar`.

    `read` gives a path's file name and text. `permit` may refuse a path before it is looked at.
    """
    opened: set[str] = set()

    def open_lexicon(name: str) -> tuple[str, str]:
        path = lexicon_path(grammar, name)
        permit(path)
        if is_same_file(path, grammar):
            raise SyntagmaError(f"{name} is this grammar, which cannot be its own lexicon.")
        if identity(path) in opened:
            raise SyntagmaError(f"{name} is already a lexicon of this grammar; it is read once.")
        # Opening a pipe or a terminal would wait for ever.
        if os.path.exists(path) and not os.path.isfile(path):
            kind = "a folder" if os.path.isdir(path) else "a device or a pipe, not a file"
            raise SyntagmaError(f"Cannot read {name}: it is {kind}.")
        lexicon = read(path)
        opened.add(identity(path))
        return lexicon

    return open_lexicon
