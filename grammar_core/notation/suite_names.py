"""Which suites belong to which grammar, told by the names of the files in one folder."""

from collections.abc import Sequence
from os.path import splitext

_ENDINGS = (".sentences", "_sentences.txt")
_GRAMMAR_EXTENSIONS = (".cfg", ".pcfg", ".gr", ".bnf", ".ebnf", ".lt", ".grammar")


def suite_names(grammar: str, names: Sequence[str]) -> list[str]:
    """A suite goes with the grammar that has most of its name, so `g.cnf.sentences` is not for
    `g.cfg` if there is a `g.cnf.cfg`.
    """
    stem = splitext(grammar)[0]
    related = [name for name in names if name.startswith(stem)]
    found = []
    for suite in related:
        if fit := _fit(grammar, suite):
            rivals = (name for name in related if name.lower().endswith(_GRAMMAR_EXTENSIONS))
            if all(_fit(rival, suite) <= fit for rival in rivals):
                found.append(suite)
    return sorted(found, key=lambda suite: (_subject(suite), suite))


def grammar_names(suite: str, names: Sequence[str]) -> list[str]:
    """The likeliest first. A grammar may have any extension, but the usual ones come first."""

    def rank(name: str) -> int:
        return (*_GRAMMAR_EXTENSIONS, extension := splitext(name)[1].lower()).index(extension)

    fitting = [name for name in names if not _subject(name) and _fit(name, suite)]
    return sorted(
        (name for name in fitting if suite in suite_names(name, [*fitting, suite])), key=rank
    )


def _subject(suite: str) -> str:
    """The name without a suite's ending, or nothing if it has none."""
    return next((suite[: -len(end)] for end in _ENDINGS if suite.lower().endswith(end)), "")


def _fit(grammar: str, suite: str) -> int:
    """How many characters of the suite's name are the grammar's."""
    subject = _subject(suite)
    parts = (grammar, splitext(grammar)[0]) if subject else ()
    return next((len(part) for part in parts if f"{subject}.".startswith(f"{part}.")), 0)
