"""Joins what is said of each sentence, wherever it was parsed, into one output."""

from typing import TYPE_CHECKING, Any, Literal

from grammar_core.cli.terminal import Terminal

if TYPE_CHECKING:
    from grammar_core.render.exports import Figure

Kind = Literal["lines", "utf8", "paragraph", "figures", "notice", "error"]
Piece = tuple[Kind, Any]
"""Lines of text, a list of figures, or a message. It depends on no other sentence."""


class Stream:
    def __init__(self, terminal: Terminal, form: str, standalone: bool) -> None:
        self._terminal, self._form, self._standalone = terminal, form, standalone
        self._held: list[Figure] = []
        self._has_written = False

    def add(self, piece: Piece) -> None:
        terminal, (kind, content) = self._terminal, piece
        if kind == "lines":
            terminal.write(content)
        elif kind == "utf8":
            terminal.write_utf8(content)
        elif kind == "paragraph":
            terminal.write([*[""] * self._has_written, *content])
            self._has_written = True
        elif kind == "figures":
            self._add_figures(content)
        elif kind == "notice":
            terminal.notice(content)
        else:
            terminal.error(content)

    def _add_figures(self, figures: "list[Figure]") -> None:
        from grammar_core.render.exports import assemble, separator

        if self._standalone:
            self._held += figures
            return
        before = separator(self._form)[1:] * self._has_written
        self._terminal.write_utf8((before + assemble(figures, self._form)).split("\n"))
        self._has_written = True

    def finish(self) -> None:
        """A whole file waits for the last sentence, which may change its size or its preamble."""
        if self._held:
            from grammar_core.render.exports import assemble

            self._terminal.write_utf8(assemble(self._held, self._form, standalone=True).split("\n"))
