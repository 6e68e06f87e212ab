"""The options that every command with a grammar takes, and loading it."""

import gc
import os
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import click

from grammar_core.decoding import codec_name
from grammar_core.files import load_grammar
from grammar_core.lexicons import is_same_file
from grammar_core.model import Grammar, SyntagmaError
from grammar_core.notation import NOTATIONS

_Command = TypeVar("_Command", bound=Callable[..., Any])


def _known_encoding(_context: click.Context, _: click.Parameter, name: str | None) -> str | None:
    try:
        return None if name is None else codec_name(name)
    except SyntagmaError as error:
        raise click.BadParameter(str(error)) from None


encoding_option = click.option(
    "--encoding",
    metavar="NAME",
    callback=_known_encoding,
    help="The code page of files that are not Unicode, such as cp1251 or shift-jis.",
)


def grammar_options(command: _Command) -> _Command:
    """Adds the keyword arguments of `load`."""
    for option in (
        encoding_option,
        click.option(
            "--notation",
            type=click.Choice(list(NOTATIONS)),
            metavar="NAME",
            help=f"Override the detected notation: {', '.join(NOTATIONS)}.",
        ),
        click.option(
            "--lexicon",
            "lexicons",
            metavar="FILE",
            multiple=True,
            help="Add the rules of a lexicon file. May be repeated.",
        ),
        click.option("--start", metavar="SYMBOL", help="Start from this non-terminal."),
    ):
        command = option(command)
    return command


def load(
    path: str,
    *,
    start: str | None,
    notation: str | None,
    lexicons: Sequence[str],
    encoding: str | None = None,
) -> Grammar:
    grammar = load_grammar(
        path,
        start=start,
        notation=notation,
        lexicons=lexicons,
        encoding=encoding,
        workspace=workspace_of(path),
    )
    # The grammar lives as long as the command, so the collector need not scan it again.
    gc.freeze()
    gc.enable()
    return grammar


def workspace_of(grammar: str) -> str:
    """Where a grammar's lexicons may lie: checking somebody's grammar must not print any file
    that they care to name. It is the widest of the grammar's folder, its Git repository and the
    current folder that holds the grammar. The root of a disk is too wide.
    """
    workspace = folder = os.path.dirname(os.path.abspath(grammar))
    is_in_repository = False
    while folder != os.path.dirname(folder):
        if not is_in_repository and os.path.exists(os.path.join(folder, ".git")):
            workspace, is_in_repository = folder, True
        elif is_same_file(folder, os.curdir):
            workspace = folder
        folder = os.path.dirname(folder)
    return workspace
