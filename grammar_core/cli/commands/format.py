"""`syntagma format`."""

import gc
import sys
from collections.abc import Sequence
from functools import partial
from typing import Any

import click

from grammar_core.cli.grammar_output import write_grammar_text
from grammar_core.cli.loading import grammar_options, workspace_of
from grammar_core.cli.terminal import FINDING, SUCCESS, UNUSABLE, Terminal
from grammar_core.decoding import Decoded, decode, encode
from grammar_core.files import MOST_BYTES, lexicons_from_disk, read_decoded, read_text, replace_text
from grammar_core.model import SyntagmaError
from grammar_core.model.width import printable
from grammar_core.notation import read_grammar
from grammar_core.notation.writing import reformat

_PIPE, _PIPE_NAME = "-", "<stdin>"


@click.command("format", short_help="Align the arrows and numbers of grammars.")
@click.argument("paths", metavar="GRAMMAR...", nargs=-1, required=True)
@click.option("--check", is_flag=True, help="Change nothing; fail if a file is not formatted.")
@grammar_options
def command(paths: Sequence[str], check: bool, **reading: Any) -> int:
    """Tidy each GRAMMAR in place, or standard input for `-`. Only white space changes."""
    gc.enable()
    terminal = Terminal()
    status = SUCCESS
    for path in paths:
        try:
            status = max(status, _format(path, check, terminal, **reading))
        except SyntagmaError as error:
            terminal.error(str(error))
            status = UNUSABLE
    return status


def _format(
    path: str,
    check: bool,
    terminal: Terminal,
    *,
    start: str | None,
    notation: str | None,
    lexicons: Sequence[str],
    encoding: str | None,
) -> int:
    name = _PIPE_NAME if path == _PIPE else path
    original = _read_pipe(encoding) if path == _PIPE else read_decoded(path, encoding)
    if original.notice:
        terminal.warning(original.notice)
    read = partial(
        read_grammar,
        file=name,
        start=start,
        notation=notation,
        lexicons=[(lexicon, read_text(lexicon, encoding)) for lexicon in lexicons],
        open_lexicon=lexicons_from_disk(name, lexicons, encoding, workspace_of(name)),
    )
    text, grammar, withheld = reformat(original.text, read)
    problems = [problem for problem in grammar.problems if problem.span.file == name]
    for problem in problems:
        if problem.code in ("unsupported-notation", "limit-exceeded") and not grammar.rules:
            raise SyntagmaError(f"Cannot format {name}. {problem.message}")
    if unreadable := [problem.span.line + 1 for problem in problems if problem.code == "syntax"]:
        more = f" and {len(unreadable) - 1} more" if unreadable[1:] else ""
        terminal.warning(f"{name}: left unreadable line {unreadable[0]}{more} as written.")
    if withheld:
        terminal.warning(f"{name}: left as written, since aligning it would change the grammar.")
    changed = text != original.text
    if check:
        if changed:
            terminal.write([f"{printable(name)} is not formatted"])
        return FINDING if changed else SUCCESS
    if path == _PIPE:
        write_grammar_text(terminal, text, encode(text, original))
    elif changed:
        replace_text(path, text, encoding)
        terminal.notice(f"Formatted {name}.")
    return SUCCESS


def _read_pipe(encoding: str | None) -> Decoded:
    content = sys.stdin.buffer.read(MOST_BYTES + 1)
    if len(content) > MOST_BYTES:
        raise SyntagmaError(
            f"Cannot read {_PIPE_NAME}: it is over the limit of {MOST_BYTES:,} bytes."
        )
    return decode(content, _PIPE_NAME, encoding)
