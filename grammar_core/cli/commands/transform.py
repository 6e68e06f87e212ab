"""`syntagma transform`."""

from typing import Any

import click

from grammar_core.cli.carrying import carry_tests
from grammar_core.cli.grammar_output import deliver_grammar
from grammar_core.cli.loading import grammar_options, load
from grammar_core.cli.terminal import SUCCESS, Terminal
from grammar_core.model import Grammar
from grammar_core.notation import Written, WrittenGrammar, write_grammar
from grammar_core.notation.sentence_tests import grammar_tests
from grammar_core.transform import TRANSFORMATIONS, cnf_stages, transform_grammar


@click.command("transform", short_help="Rewrite a grammar: CNF, no left recursion, and more.")
@click.argument("path", metavar="GRAMMAR")
@click.option("--to", type=click.Choice(TRANSFORMATIONS), required=True, help="The form wanted.")
@click.option("--stages", is_flag=True, help="With --to cnf: show the grammar after each step.")
@click.option("-o", "--output", metavar="FILE", help="Write to this file, not standard output.")
@grammar_options
def command(path: str, to: str, stages: bool, output: str | None, **reading: Any) -> int:
    """Print GRAMMAR in another form that has the same sentences.

    All forms but `normalized` keep each sentence's probability too.
    """
    if stages and to != "cnf":
        raise click.UsageError("--stages goes with --to cnf.")
    terminal = Terminal()
    output = None if output == "-" else output
    grammar = load(path, **reading)
    result, notes = transform_grammar(grammar, to)
    if stages:
        text = "\n".join(
            f"# Stage {number}: {title}. {explanation}\n{_written(step, output).text}"
            for number, (title, explanation, step) in enumerate(cnf_stages(grammar), 1)
        )
        if any(test.tree or test.count for test in grammar_tests(grammar)):
            notes += ("The trees and counts of the tests are the original's, and may not hold.",)
    else:
        text, respelled = _written(result, output)
        text = carry_tests(grammar, text, output, reading["encoding"], terminal)
        notes += respelled
    deliver_grammar(terminal, text, notes, output)
    return SUCCESS


def _written(grammar: Grammar, file: str | None) -> Written:
    style = grammar.style if isinstance(grammar, WrittenGrammar) else "nltk"
    return write_grammar(grammar, style, file=file, exact=True)
