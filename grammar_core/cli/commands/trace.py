"""`syntagma trace`."""

import json
import re
import sys
from collections.abc import Iterator
from typing import Any

import click

from grammar_core.cli.loading import grammar_options, load
from grammar_core.cli.terminal import FINDING, SUCCESS, Terminal
from grammar_core.cli.vetting import vet
from grammar_core.engine import Parse, Parser
from grammar_core.model import LimitExceeded
from grammar_core.render.trace_json import comparison_json, ending_json, setup_json, step_writer
from grammar_core.render.trace_text import comparison_lines, trace_lines
from grammar_core.steps.comparison import compare_algorithms
from grammar_core.steps.methods import METHODS
from grammar_core.steps.step import Task
from grammar_core.steps.trace import LIMIT, Trace

_MOST_TREES = 10**6


def _read_choices(_context: click.Context, _: click.Parameter, text: str | None) -> tuple[int, ...]:
    parts = (text or "").replace(",", " ").split()
    for part in parts:
        if not re.fullmatch("[1-9][0-9]{0,8}", part):
            raise click.BadParameter(f"{part!r} is not the number of an option: they count from 1.")
    return tuple(int(part) - 1 for part in parts)


@click.command("trace", short_help="Show every step of a textbook algorithm.")
@click.argument("path", metavar="GRAMMAR")
@click.argument("sentence", metavar="SENTENCE", nargs=-1)
@click.option(
    "--algorithm",
    type=click.Choice(list(METHODS)),
    metavar="NAME",
    help="top-down, bottom-up, shift-reduce, chart, earley or cky; leftmost or rightmost for a"
    " derivation. Without it, a table compares how many steps the six algorithms take.",
)
@click.option("--all", "all_parses", is_flag=True, help="Let a search go on after its first parse.")
@click.option(
    "--choose",
    "choices",
    metavar="LIST",
    callback=_read_choices,
    help="For shift-reduce: the option to take first at each conflict, such as 2,1.",
)
@click.option("--cnf", is_flag=True, help="For CKY: work on the grammar's Chomsky normal form.")
@click.option(
    "--tree",
    type=click.IntRange(1, _MOST_TREES),
    metavar="K",
    help="For a derivation: that of the Kth parse, not the first.",
)
@click.option(
    "--limit",
    type=click.IntRange(1),
    default=LIMIT,
    show_default=True,
    metavar="N",
    help="Stop after this many steps.",
)
@click.option("--brief", is_flag=True, help="Print each step's sentence without its state.")
@click.option(
    "--exact", is_flag=True, help="Take the words as typed: adjust no case or punctuation."
)
@click.option("--json", "as_json", is_flag=True, help="Print the result as a line of JSON.")
@grammar_options
def command(
    path: str,
    sentence: tuple[str, ...],
    algorithm: str | None,
    all_parses: bool,
    choices: tuple[int, ...],
    cnf: bool,
    tree: int | None,
    limit: int,
    brief: bool,
    exact: bool,
    as_json: bool,
    **reading: Any,
) -> int:
    """Step through an algorithm as it parses SENTENCE with GRAMMAR.

    Fails if the sentence is rejected, or if the run stops before it finds a parse.
    """
    if len(sentence) != 1:
        raise click.UsageError("Give one SENTENCE, in quotes.")
    for flag, given, takers in (
        ("--choose", choices, ["shift-reduce"]),
        ("--cnf", cnf and algorithm, ["cky"]),
        ("--tree", tree, ["leftmost", "rightmost"]),
    ):
        if given and algorithm not in takers:
            raise click.UsageError(f"{flag} needs --algorithm {' or '.join(takers)}.")

    terminal = Terminal()
    grammar = load(path, **reading)
    vet(grammar, reading["start"], terminal)
    parse = Parser(grammar).parse(sentence[0], exact=exact)
    for adjustment in parse.adjustments:
        terminal.notice(adjustment)
    if algorithm is None:
        return _compare(parse, limit, cnf, as_json, terminal)

    task = Task(parse.parser, parse.words, choices, cnf, rank=(tree or 1) - 1)
    first_only = METHODS[algorithm].kind == "search" and not all_parses
    trace = Trace(task, algorithm, limit, first_only=first_only)
    if as_json:
        sys.stdout.writelines(_json_pieces(trace, parse))
        sys.stdout.flush()
    else:
        terminal.write(trace_lines(trace, terminal.paint, brief=brief))
    _advise(trace, parse, terminal)
    return SUCCESS if trace.accepted else FINDING


def _compare(parse: Parse, limit: int, cnf: bool, as_json: bool, terminal: Terminal) -> int:
    efforts = compare_algorithms(parse.parser, parse.words, limit=limit, cnf=cnf)
    if as_json:
        head = {"words": parse.words, "accepted": parse.accepted}
        terminal.write_json(head | comparison_json(efforts, limit))
    else:
        terminal.write(comparison_lines(efforts, terminal.paint))
        terminal.notice("--algorithm NAME shows the steps of one.")
    return SUCCESS if parse.accepted else FINDING


def _json_pieces(trace: Trace, parse: Parse) -> Iterator[str]:
    """One object, written as its steps are made. So what depends on them all comes last."""
    head = {"algorithm": trace.algorithm, "words": trace.words, "limit": trace.limit}
    yield json.dumps(head | {"setup": setup_json(trace)}, allow_nan=False)[:-1] + ', "steps": ['
    write = step_writer(trace)
    for index, step in enumerate(trace):
        yield (", " if index else "") + json.dumps(write(step), allow_nan=False)
    tail = {
        "accepted": trace.accepted,
        "in_language": _in_language(trace, parse),
        "ending": ending_json(trace.finish()),
    }
    yield "], " + json.dumps(tail)[1:] + "\n"


def _in_language(trace: Trace, parse: Parse) -> bool | None:
    try:
        return parse.accepted if trace.accepted is None else trace.accepted
    except LimitExceeded:
        return None


def _advise(trace: Trace, parse: Parse, terminal: Terminal) -> None:
    if len(trace.made) == trace.limit and trace.finish().reason == "limit":
        terminal.notice("A larger --limit goes further.")
    if trace.accepted is None and METHODS[trace.algorithm].kind != "derivation":
        known = _in_language(trace, parse)
        if known is not None:
            terminal.notice(
                f"The grammar {'accepts' if known else 'rejects'} the sentence:"
                " see `syntagma parse`."
            )
