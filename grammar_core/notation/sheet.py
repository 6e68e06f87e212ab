"""A file's text as logical lines, with the survey of its notation."""

from collections.abc import Mapping, Sequence, Set

from grammar_core.model import Diagnostic, Span
from grammar_core.model.lazy import lazy
from grammar_core.notation.limits import MAX_LINE_LENGTH, Refusal, check_lines, check_size
from grammar_core.notation.lines import (
    Piece,
    join_backslashes,
    join_wrapped,
    split_lines,
    visible_text,
)
from grammar_core.notation.recovery import quotation
from grammar_core.notation.regex import Regex
from grammar_core.notation.split import Split
from grammar_core.notation.style import NOTATIONS
from grammar_core.notation.survey import survey

_DIRECTIVE = Regex(r"\s*+(?:#|//|%|;)\s*+syntagma:\s*+notation(?:\s++(\S++).*)?\s*+")


class Sheet:
    def __init__(
        self,
        file: str,
        text: str,
        name: str | None,
        used: Set[str] | None,
        previous: "Sheet | None" = None,
    ) -> None:
        """`name` and `used` are for the survey. Raises Refusal."""
        check_size(file, text)
        self.file = file
        self._text = text
        self.split: Split = Split.of(visible_text(text), previous.split if previous else None)
        self.texts = self.split.lines
        """A text for each line number. A continued line stands whole where it begins."""
        if len(text) > MAX_LINE_LENGTH:
            check_lines(file, self.texts)
        self.continued: dict[int, list[Piece]] = {}
        if "\\" in text:
            self.texts = self.texts.copy()
            self.continued = join_backslashes(self.texts)
        self.problems: list[Diagnostic] = []
        self.has_directives = "syntagma:" in text
        directive = self._directive() if self.has_directives else None
        self.name = name or directive
        """The notation, if it was named."""
        self.survey = survey(self.texts, text, self.name, used)
        if foreign := self.survey.foreign:
            number, message = foreign
            raise Refusal("unsupported-notation", file, number, self.physical[number], message)
        for number, message in self.survey.doubts:
            self.problems.append(
                Diagnostic("ambiguous-notation", "warning", self._whole(number), message)
            )
        if self.survey.dialect.wraps:
            self.texts = self.texts.copy()
            join_wrapped(self.texts, self.continued, self.survey.dialect)

    @lazy
    def physical(self) -> Sequence[str]:
        return split_lines(self._text)

    @lazy
    def places(self) -> Mapping[int, tuple[int, int, int | None, int]]:
        """For each physical line of a continued one: where that begins, the offsets of this part
        of it, and the part's column."""
        places: dict[int, tuple[int, int, int | None, int]] = {}
        for first, pieces in self.continued.items():
            ends = [*(piece.offset - 1 for piece in pieces[1:]), None]
            for piece, end in zip(pieces, ends, strict=True):
                places[piece.line] = first, piece.offset, end, piece.column
        return places

    def _directive(self) -> str | None:
        name = None
        for number, line in enumerate(self.texts):
            if "syntagma:" in line and (match := _DIRECTIVE.fullmatch(line)):
                if match[1] in NOTATIONS:
                    name = name or match[1]
                    continue
                found = f", but found {quotation(match[1])}" if match[1] else ""
                message = (
                    f"Expected the name of a notation{found}. Choose from: {', '.join(NOTATIONS)}."
                )
                self.problems.append(Diagnostic("syntax", "error", self._whole(number), message))
        return name

    def _whole(self, number: int) -> Span:
        line = self.physical[number]
        return Span(self.file, number, len(line) - len(line.lstrip()), number, len(line.rstrip()))
