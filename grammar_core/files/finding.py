"""Which files are a grammar's suites, a suite's grammar, or a treebank's trees."""

import os
from collections.abc import Iterable

from grammar_core.files.reading import STANDARD_INPUT, FilePath, failure
from grammar_core.lexicons import identity
from grammar_core.model import Grammar, SyntagmaError
from grammar_core.notation import WrittenGrammar
from grammar_core.notation.suite_names import grammar_names, suite_names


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
