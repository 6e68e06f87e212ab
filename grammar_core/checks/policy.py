"""Which findings are reported, and how severely: the caller's wishes, then the grammar's own."""

from collections.abc import Iterable, Iterator, Mapping

from grammar_core.checks.codes import CODES
from grammar_core.checks.directives import LEVELS, Ignore, Level, SetLevel, directives, unknown
from grammar_core.model import Diagnostic, Grammar, SyntagmaError


class Policy:
    """A directive holds in its own file, and one in the grammar's main file in its lexicons too."""

    def __init__(self, grammar: Grammar, severities: Mapping[str, Level]) -> None:
        for code, level in severities.items():
            if mistake := mistake_in(code, level):
                raise SyntagmaError(mistake)
        # A file of None is every file, and a line or symbol of None is every one.
        self._levels: dict[str, dict[str | None, Level]] = {
            code: {None: level} for code, level in severities.items()
        }
        self._ignored: dict[str, set[tuple[str | None, int | None, str | None]]] = {}
        for each in directives(grammar):
            if isinstance(each, SetLevel):
                file = None if each.file == grammar.file else each.file
                self._levels.setdefault(each.code, {})[file] = each.level
            elif isinstance(each, Ignore):
                file = None if each.file == grammar.file and not each.lines else each.file
                self._ignored.setdefault(each.code, set()).update(
                    (file, line, symbol)
                    for line in each.lines or [None]
                    for symbol in each.symbols or [None]
                )

    def levels(self, code: str, default: Level) -> set[Level]:
        """The severities that a code may come out with, `default` standing for its own."""
        if (None, None, None) in self._ignored.get(code, ()):
            return {"off"}
        levels: dict[str | None, Level] = {None: default, **self._levels.get(code, {})}
        return set(levels.values())

    def silences(self, code: str) -> bool:
        return code in self._ignored

    def apply(self, code: str, diagnostics: Iterable[Diagnostic]) -> Iterable[Diagnostic]:
        """The diagnostics of one code that are to be reported, each with its severity."""
        if code not in self._levels and code not in self._ignored:
            return diagnostics
        return self._apply(code, diagnostics)

    def _apply(self, code: str, diagnostics: Iterable[Diagnostic]) -> Iterator[Diagnostic]:
        levels, ignored = self._levels.get(code, {}), self._ignored.get(code)
        for diagnostic in diagnostics:
            file, line = diagnostic.span[:2]
            if ignored and any(
                (*place, symbol) in ignored
                for place in ((None, None), (file, None), (file, line))
                for symbol in (None, diagnostic.symbol)
            ):
                continue
            level = levels.get(file) or levels.get(None) or diagnostic.severity
            if level == diagnostic.severity:
                yield diagnostic
            elif level != "off":
                yield diagnostic._replace(severity=level)


def mistake_in(code: str, level: object) -> str | None:
    """Why a code cannot be given this severity, if it cannot."""
    if code not in CODES:
        return unknown("diagnostic code", str(code), CODES)
    return None if level in LEVELS else unknown("severity", str(level), LEVELS)
