"""`syntagma generate`."""

import secrets
import sys
from itertools import islice
from typing import Any

import click

from grammar_core.cli.loading import grammar_options, load
from grammar_core.cli.terminal import FINDING, SUCCESS, Terminal
from grammar_core.cli.vetting import vet
from grammar_core.explore.generation import NoSentence, random_sentences, shortest_sentences
from grammar_core.model.wording import counted

_COUNT = click.IntRange(0)


@click.command("generate", short_help="Print a grammar's shortest sentences, or random ones.")
@click.argument("path", metavar="GRAMMAR")
@click.option("--shortest", type=_COUNT, metavar="N", help="N distinct sentences, shortest first.")
@click.option("--random", type=_COUNT, metavar="N", help="N samples that follow the probabilities.")
@click.option("--seed", type=int, metavar="S", help="With --random: the same S, the same samples.")
@click.option(
    "--max-length",
    type=_COUNT,
    metavar="WORDS",
    help="Leave out longer sentences. With --random: 1000 for a PCFG and 40 for a CFG by default.",
)
@click.option("--json", "as_json", is_flag=True, help='Print {"words": [...]} on each line.')
@grammar_options
def command(
    path: str,
    shortest: int | None,
    random: int | None,
    seed: int | None,
    max_length: int | None,
    as_json: bool,
    **reading: Any,
) -> int:
    """Print sentences of GRAMMAR, one a line, or with --start the phrases of any category.

    Fails if there is none.
    """
    if (shortest is None) == (random is None):
        raise click.UsageError("Give either --shortest N or --random N.")
    if seed is not None and random is None:
        raise click.UsageError("--seed goes with --random.")
    terminal = Terminal()
    grammar = load(path, **reading)
    vet(grammar, reading["start"], terminal)
    try:
        if random is None:
            sentences = shortest_sentences(grammar, max_length=max_length)
        else:
            used = secrets.randbelow(10**6) if seed is None else seed
            sentences = random_sentences(grammar, seed=used, max_length=max_length)
            if seed is None:
                terminal.notice(f"--seed {used} gives these samples again.")
    except NoSentence as error:
        terminal.error(str(error))
        return FINDING

    if not as_json and not all(map(str.strip, grammar.words)):
        terminal.warning("A word of the grammar is blank, which only --json can show.")
    wanted, given = min(shortest or random or 0, sys.maxsize), 0
    for words in islice(sentences, wanted):
        if as_json:
            terminal.write_json({"words": words})
        else:
            terminal.write_utf8([" ".join(words)])
        given += 1
    if given < wanted:
        within = "" if max_length is None else f" of up to {counted(max_length, 'word')}"
        terminal.notice(f"That is all: the language has {counted(given, 'sentence')}{within}.")
    return SUCCESS
