"""`syntagma convert`."""

from typing import Any

import click

from grammar_core.cli.carrying import carry_tests
from grammar_core.cli.grammar_output import deliver_grammar
from grammar_core.cli.loading import grammar_options, load
from grammar_core.cli.terminal import SUCCESS, Terminal
from grammar_core.model import SyntagmaError
from grammar_core.notation import NOTATIONS, write_grammar


@click.command("convert", short_help="Write a grammar in another notation.")
@click.argument("path", metavar="GRAMMAR")
@click.option(
    "--to",
    "target",
    type=click.Choice(list(NOTATIONS)),
    metavar="NOTATION",
    required=True,
    help=f"The notation to write: {', '.join(NOTATIONS)}.",
)
@click.option("-o", "--output", metavar="FILE", help="Write to this file, not standard output.")
@grammar_options
def command(path: str, target: str, output: str | None, **reading: Any) -> int:
    """Write GRAMMAR and its lexicons as one file in another notation.

    Whatever has to be renamed, expanded or normalised is reported on standard error.
    """
    terminal = Terminal()
    output = None if output == "-" else output
    grammar = load(path, **reading)
    text, notes = write_grammar(grammar, target, file=output)
    if reading["start"] and grammar.start not in grammar.alternatives:
        raise SyntagmaError(f"No rule of {path} defines the start symbol {grammar.start}.")
    text = carry_tests(grammar, text, output, reading["encoding"], terminal)
    deliver_grammar(terminal, text, notes, output)
    return SUCCESS
