"""The options that every command with a grammar takes, and loading it."""

import gc
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import click

from grammar_core.files import load_grammar
from grammar_core.model import Grammar
from grammar_core.notation import NOTATIONS

_Command = TypeVar("_Command", bound=Callable[..., Any])


def grammar_options(command: _Command) -> _Command:
    """Adds the keyword arguments of `load`."""
    for option in (
        click.option(
            "--notation", type=click.Choice(list(NOTATIONS)), help="Override the detected notation."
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


def load(path: str, *, start: str | None, notation: str | None, lexicons: Sequence[str]) -> Grammar:
    grammar = load_grammar(path, start=start, notation=notation, lexicons=lexicons)
    # The grammar lives as long as the command, so the collector need not scan it again.
    gc.freeze()
    gc.enable()
    return grammar
