"""`syntagma train`."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any

import click

from grammar_core.cli.amounts import Amount
from grammar_core.cli.executors import Lost, executor_options, open_executor
from grammar_core.cli.loading import grammar_options, load
from grammar_core.cli.progress import progress
from grammar_core.cli.terminal import FINDING, SUCCESS, Terminal
from grammar_core.cli.trained_output import refuse_unwritable, write_trained
from grammar_core.cli.vetting import vet
from grammar_core.engine import Limits
from grammar_core.files import read_lines, shown_name
from grammar_core.model.wording import counted
from grammar_core.render.training import (
    heading_line,
    iteration_json,
    iteration_line,
    unparsed_count,
)
from grammar_core.treebank.training import Iteration, Unparsed
from grammar_core.treebank.training.expectation import Evidence, Expecter, Round, Sentence
from grammar_core.treebank.training.iterations import MOST_ITERATIONS, TOLERANCE, Training

_MOST_TOLD = 5


@click.command("train", short_help="Learn a grammar's probabilities from plain sentences.")
@click.argument("path", metavar="GRAMMAR")
@click.argument("corpus", metavar="SENTENCES")
@click.option("-o", "--output", metavar="FILE", required=True, help="Write the grammar here.")
@click.option(
    "--iterations",
    type=click.IntRange(min=0),
    metavar="N",
    help=f"Run N iterations. By default: until they converge, and {MOST_ITERATIONS} at most.",
)
@click.option(
    "--tolerance",
    type=Amount(zero=True),
    metavar="GAIN",
    help="Stop when an iteration gains no more log likelihood than this for each word. "
    f"Without --iterations, the default is {TOLERANCE:.5f}.",
)
@click.option("--seed", type=int, metavar="S", help="Disturb the starting point at random.")
@click.option("--exact", is_flag=True, help="Split sentences at spaces, and change no word.")
@click.option(
    "--max-memory",
    type=Amount(),
    default=Limits().chart_megabytes,
    show_default=True,
    metavar="MB",
    help="Leave out a sentence whose chart would be larger.",
)
@click.option("--json", "as_json", is_flag=True, help="Print a line of JSON for each iteration.")
@executor_options
@grammar_options
def command(
    path: str,
    corpus: str,
    output: str,
    iterations: int | None,
    tolerance: float | None,
    seed: int | None,
    exact: bool,
    max_memory: float,
    as_json: bool,
    jobs: int,
    scheduler: str | None,
    **reading: Any,
) -> int:
    """Fit the probabilities of GRAMMAR to SENTENCES by inside-outside.

    SENTENCES has one sentence a line; - is standard input. Those without a parse are counted and
    left out. The result keeps the grammar's layout and comments.
    """
    if output == "-":
        raise click.UsageError("-o needs a file: standard output shows the iterations.")
    terminal = Terminal()
    name = shown_name(corpus)
    with open_executor(jobs, scheduler, terminal) as executor:
        grammar = load(path, **reading)
        refuse_unwritable(grammar, corpus, output)
        vet(grammar, reading["start"], terminal)
        executor.share(Expecter, grammar, Limits(chart_megabytes=max_memory), exact, sources=False)
        training = Training(grammar, read_lines(corpus, reading["encoding"]), seed)
        for note in training.notes:
            terminal.notice(note)
        numbers = count()

        def expect(asked: Round, sentences: Sequence[Sentence]) -> Iterator[Evidence | str]:
            with progress(terminal, f"Iteration {next(numbers)}", len(sentences)) as advance:
                for _, result in executor.map(Expecter.evidence, sentences, asked):
                    advance(1)
                    yield result.reason if isinstance(result, Lost) else result

        last: Iteration | None = None
        for iteration in training.run(expect, iterations, tolerance):
            _tell_unparsed(iteration.unparsed[len(last.unparsed) if last else 0 :], name, terminal)
            if not iteration.sentences:
                terminal.error(f"No sentence of {name} has a parse, so {output} was not written.")
                return FINDING
            if as_json:
                terminal.write_json(iteration_json(iteration))
            else:
                heading = [] if last else [heading_line(terminal.paint)]
                terminal.write([*heading, iteration_line(iteration, last)])
            last = iteration
    assert last is not None
    write_trained(grammar, last.grammar, output, reading["encoding"], terminal)
    terminal.notice(_summary(last, output, iterations is None))
    return SUCCESS


def _tell_unparsed(unparsed: Sequence[Unparsed], name: str, terminal: Terminal) -> None:
    for line, times, reason in unparsed[:_MOST_TOLD]:
        copies = f" ({times:,} times)" if times > 1 else ""
        terminal.warning(f"{name}:{line}: left out{copies}. {reason}")
    if more := sum(each.times for each in unparsed[_MOST_TOLD:]):
        terminal.warning(f"{name}: left out {counted(more, 'more sentence')}.")


def _summary(last: Iteration, output: str, was_to_converge: bool) -> str:
    text = f"Wrote {output} after {counted(last.number, 'iteration')}"
    text += f" on {counted(last.sentences, 'sentence')}"
    if last.unparsed:
        text += f"; {unparsed_count(last):,} could not be parsed"
    if last.converged:
        return f"{text}. The likelihood has converged."
    return (
        f"{text}." + " The likelihood is still rising: train it again to go on." * was_to_converge
    )
