"""Findings as the workflow commands of GitHub Actions, which annotate a pull request's lines."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from grammar_core.model import Diagnostic, Span
from grammar_core.model.width import printable
from grammar_core.render.findings import abridge, worth_listing
from grammar_core.render.findings_text import place

_LEVELS = {"error": "error", "warning": "warning", "information": "notice", "hint": "notice"}
_IN_MESSAGES = {"%": "%25", "\r": "%0D", "\n": "%0A"}
_MESSAGE = str.maketrans(_IN_MESSAGES)
_PROPERTY = str.maketrans(_IN_MESSAGES | {":": "%3A", ",": "%2C"})
_MOST_RELATED = 6


class Annotations:
    def __init__(self, path_of: Callable[[str], str]) -> None:
        """`path_of` gives a file's path in the repository."""
        self._path_of = path_of

    def findings(self, diagnostics: Sequence[Diagnostic]) -> Iterator[str]:
        shown, omitted = abridge(worth_listing(diagnostics))
        for each in shown:
            related = [
                f"{place(other.span)}: {other.message}"
                for other in each.related[:_MOST_RELATED]
                if other.span[:2] != each.span[:2]
            ]
            yield self.at(each.span, each.severity, each.code, each.message, related)
        for rest in omitted:
            yield self.at(rest.first.span, rest.first.severity, rest.first.code, rest.message)

    def at(
        self, span: Span, severity: str, code: str, message: str, details: Iterable[str] = ()
    ) -> str:
        properties: dict[str, object] = {
            "title": f"Syntagma ({code})",
            "file": self._path_of(span.file),
            "line": span.line + 1,
            "endLine": span.end_line + 1,
        }
        # GitHub takes columns only within one line.
        if span.line == span.end_line:
            properties |= {"col": span.column + 1, "endColumn": span.end_column + 1}
        # The log shows nothing but the message, so that names the place too.
        return _command(_LEVELS[severity], properties, [f"{place(span)}: {message}", *details])

    def unusable(self, file: str, message: str) -> str:
        return _command("error", {"title": "Syntagma", "file": self._path_of(file)}, [message])


def log_line(text: str) -> str:
    """Text that the runner will not take for a command, in its present syntax or its old one."""
    text = text.replace("##[", "## [")
    return text.replace("::", ": :", 1) if text.lstrip().startswith("::") else text


def _command(name: str, properties: dict[str, object], lines: Iterable[str]) -> str:
    listed = ",".join(
        f"{key}={printable(str(value).translate(_PROPERTY))}" for key, value in properties.items()
    )
    message = "\n".join(map(printable, lines))
    return f"::{name} {listed}::{message.translate(_MESSAGE)}"
