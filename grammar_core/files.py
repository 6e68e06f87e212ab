"""Reading and replacing files on disk."""

import os
import stat
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import TYPE_CHECKING

from grammar_core.decoding import Decoded, decode, encode, refuse_binary, unicode_form
from grammar_core.lexicons import identity, lexicon_opener, lexicon_path, named_lexicons
from grammar_core.model import Diagnostic, Grammar, LimitExceeded, Span, SyntagmaError
from grammar_core.notation import WrittenGrammar, read_grammar
from grammar_core.notation.limits import MOST_CHARACTERS
from grammar_core.notation.suite_names import grammar_names, suite_names

if TYPE_CHECKING:
    from grammar_core.notation.sentence_tests import SentenceTest
    from grammar_core.treebank.passages import Passage
    from grammar_core.treebank.reading import TreebankTree, TreeFault

FilePath = str | os.PathLike[str]

STANDARD_INPUT = "-"
MOST_BYTES = MOST_CHARACTERS
_BLOCK = 1 << 16


def load_grammar(
    path: FilePath,
    *,
    start: str | None = None,
    notation: str | None = None,
    lexicons: Iterable[FilePath] = (),
    encoding: str | None = None,
) -> Grammar:
    """Read a grammar file, and any further files of rules. Raises SyntagmaError if one won't open.

    Lines that cannot be read are no error: they are the grammar's `problems`. `encoding` is for
    files that are not Unicode; a doubtful guess at one gives a `UnicodeWarning`.
    """
    file = os.fspath(path)
    try:
        text = read_text(file, encoding)
    except LimitExceeded as error:
        problem = Diagnostic("limit-exceeded", "error", Span(file, 0, 0, 0, 0), str(error))
        return WrittenGrammar((), None, file, "unknown", problems=(problem,), files=(file,))

    further = {identity(os.fspath(each)): os.fspath(each) for each in lexicons}
    if further:
        if identity(file) in further:
            raise SyntagmaError(f"{file} cannot be its own lexicon.")
        for directive in named_lexicons(text):
            further.pop(identity(lexicon_path(file, directive.name)), None)
    return read_grammar(
        text,
        file=file,
        start=start,
        notation=notation,
        lexicons=[(name, read_text(name, encoding)) for name in further.values()],
        open_lexicon=lexicon_opener(file, lambda name: (name, read_text(name, encoding))),
    )


def load_tests(
    grammar: Grammar, suites: Iterable[FilePath] | None = None, *, encoding: str | None = None
) -> "list[SentenceTest]":
    """The `# test:` comments of a grammar, then the tests of suite files: by default, those beside
    it. Raises SyntagmaError if one won't open. A malformed line is a test with a `problem`.
    """
    from grammar_core.notation.sentence_tests import grammar_tests, suite_tests

    tests = grammar_tests(grammar)
    for file in suite_files(grammar, suites):
        tests += suite_tests(read_text(file, encoding), file)
    return tests


def suite_files(grammar: Grammar, named: Iterable[FilePath] | None = None) -> list[str]:
    """Each file once. The grammar's own files are not suites: their tests are their comments."""
    if named is None:
        named = suites_beside(grammar.file)
    elif isinstance(named, str | os.PathLike):
        named = [named]
    own = grammar.files if isinstance(grammar, WrittenGrammar) else ()
    files = dict.fromkeys(map(identity, own), "")
    for file in [os.fspath(each) for each in named]:
        files.setdefault(identity(file), file)
    return list(filter(None, files.values()))


def suites_beside(grammar: FilePath) -> list[str]:
    """For `g.cfg`: `g.sentences`, `g.ANYTHING.sentences` and `g_sentences.txt`, in its folder."""
    folder, name = os.path.split(os.fspath(grammar))
    names = _file_names(folder)
    return [os.path.join(folder, each) for each in suite_names(name, names)]


def grammars_beside(suite: FilePath) -> list[str]:
    """The files of a suite's folder that may be its grammar, the likeliest first."""
    folder, name = os.path.split(os.fspath(suite))
    return [os.path.join(folder, each) for each in grammar_names(name, _file_names(folder))]


def _file_names(folder: str) -> list[str]:
    try:
        with os.scandir(folder or os.curdir) as entries:
            return sorted(entry.name for entry in entries if entry.is_file())
    except (OSError, ValueError):
        return []


def treebank_trees(
    paths: FilePath | Iterable[FilePath], encoding: str | None = None
) -> "Iterator[TreebankTree | TreeFault]":
    """Each tree of some files or folders, or its fault. Raises SyntagmaError if one won't open."""
    from grammar_core.treebank.reading import trees_of

    return trees_of(treebank_passages(paths, encoding))


def treebank_passages(
    paths: FilePath | Iterable[FilePath], encoding: str | None = None
) -> "Iterator[Passage]":
    from grammar_core.treebank.passages import passages

    for file in treebank_files(paths):
        yield from passages(read_lines(file, encoding), shown_name(file))


def treebank_files(paths: FilePath | Iterable[FilePath]) -> list[str]:
    """The paths, with each folder replaced by the treebank's files in and below it."""
    from grammar_core.treebank.file_names import tree_files

    def refuse(error: OSError) -> None:
        raise SyntagmaError(f"Cannot read {error.filename}: {failure('', error)}.")

    files: list[str] = []
    for path in [paths] if isinstance(paths, str | os.PathLike) else paths:
        name = os.fspath(path)
        if name == STANDARD_INPUT or not os.path.isdir(name):
            files.append(name)
            continue
        below: list[str] = []
        for folder, folders, names in os.walk(name, onerror=refuse):
            folders[:] = [each for each in folders if not each.startswith(".")]
            below += [os.path.join(folder, each) for each in names]
        if not (chosen := tree_files(filter(os.path.isfile, below))):
            raise SyntagmaError(f"Cannot read {name}: the folder has no files of trees.")
        files += chosen
    return files


def read_lines(path: FilePath, encoding: str | None = None) -> Iterator[str]:
    """The lines of a file of any size, or for `-` of standard input, without their ends."""
    from grammar_core.streaming import decoded_lines

    file = os.fspath(path)
    piped, name = file == STANDARD_INPUT, shown_name(file)
    try:
        with open(sys.stdin.fileno() if piped else file, "rb", closefd=not piped) as stream:
            yield from decoded_lines(stream, name, encoding)
    except (OSError, ValueError) as error:
        raise SyntagmaError(f"Cannot read {name}: {failure(file, error)}.") from error


def shown_name(path: str) -> str:
    return "<stdin>" if path == STANDARD_INPUT else path


def read_text(path: FilePath, encoding: str | None = None) -> str:
    """The text of a file, with its line ends as they are. Warns if it may be misread."""
    decoded = read_decoded(path, encoding)
    if decoded.notice:
        warnings.warn(decoded.notice, UnicodeWarning, stacklevel=1)
    return decoded.text


def read_decoded(path: FilePath, encoding: str | None = None) -> Decoded:
    name = os.fspath(path)
    try:
        with open(path, "rb") as stream:
            # A file that is too large, or is not text, is refused before it is all in memory.
            blocks = [stream.read(_BLOCK)]
            if unicode_form(blocks[0], encoding)[0] is None:
                refuse_binary(blocks[0], name)
            size, taken = os.fstat(stream.fileno()).st_size, len(blocks[0])
            while max(size, taken) <= MOST_BYTES and len(blocks[-1]) == _BLOCK:
                blocks.append(stream.read(_BLOCK))
                taken += len(blocks[-1])
    except (OSError, ValueError) as error:
        raise SyntagmaError(f"Cannot read {name}: {failure(name, error)}.") from None
    if max(size, taken) > MOST_BYTES:
        raise LimitExceeded(f"Cannot read {name}: it is over the limit of {MOST_BYTES:,} bytes.")
    return decode(b"".join(blocks), name, encoding)


def replace_text(path: FilePath, text: str, encoding: str | None = None) -> None:
    """As `replace_bytes`, keeping the file's encoding and byte order mark.

    A new file is UTF-8. `encoding` is the one that the file was read with.
    """
    replace_bytes(path, encoded_like(path, text, encoding))


def encoded_like(path: FilePath, text: str, encoding: str | None = None) -> bytes:
    """What `replace_text` would write."""
    name = os.fspath(path)
    before = read_decoded(path, encoding) if os.path.isfile(path) else Decoded("", "UTF-8")
    if before.notice:
        raise SyntagmaError(
            f"Cannot write {name}: its encoding is in doubt. Give --encoding, or save it as UTF-8."
        )
    try:
        return encode(text, before)
    except UnicodeEncodeError as error:
        lost = error.object[error.start]
        raise SyntagmaError(
            f"Cannot write {name}: its encoding, {before.encoding}, has no {lost!r}."
        ) from None


def replace_bytes(path: FilePath, content: bytes) -> None:
    """Write a file whole or not at all, keeping its permissions and any symlink to it."""
    name, target = os.fspath(path), os.path.realpath(path)
    exists = os.path.exists(target)
    if exists and not os.path.isfile(target):
        raise SyntagmaError(f"Cannot write {name}: it is not a regular file.")
    if exists and not os.access(target, os.W_OK):
        raise SyntagmaError(f"Cannot write {name}: it is read-only.")
    draft = os.path.join(os.path.dirname(target), f".syntagma-{os.urandom(6).hex()}")
    try:
        status = os.stat(target) if exists else None
        mode = stat.S_IMODE(status.st_mode) if status else 0o666
        with open(draft, "xb", opener=lambda file, flags: os.open(file, flags, mode)) as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        if status:
            if hasattr(os, "chown"):
                with suppress(PermissionError):
                    os.chown(draft, status.st_uid, status.st_gid)
            os.chmod(draft, mode)
        os.replace(draft, target)
    except OSError as error:
        raise SyntagmaError(f"Cannot write {name}: {(error.strerror or '').lower()}.") from None
    finally:
        with suppress(OSError):
            os.remove(draft)


def failure(name: str, error: Exception) -> str:
    """Why a file did not open, in the same words on every system."""
    if isinstance(error, FileNotFoundError):
        return "there is no such file"
    if os.path.isdir(name):
        return "it is a folder"
    return str(getattr(error, "strerror", None) or error).lower()
