"""`syntagma check`."""

import os
from collections.abc import Sequence
from functools import cache, partial
from typing import Any

import click

from grammar_core.checks import check
from grammar_core.cli.annotating import annotations_for, format_option
from grammar_core.cli.loading import grammar_options, load
from grammar_core.cli.terminal import FINDING, SUCCESS, UNUSABLE, Terminal
from grammar_core.files import read_decoded
from grammar_core.model import LimitExceeded, SyntagmaError
from grammar_core.notation import split_lines
from grammar_core.render.findings import check_json
from grammar_core.render.findings_text import check_lines


@click.command("check", short_help="Report the faults of grammars.")
@click.argument("paths", metavar="GRAMMAR...", nargs=-1, required=True)
@click.option("--cnf", is_flag=True, help="Warn of each rule that is not in Chomsky normal form.")
@click.option("--strict", is_flag=True, help="Fail on warnings as well as on errors.")
@click.option(
    "--fix", is_flag=True, help="Apply the safe fixes to the files, then report the rest."
)
@click.option(
    "--unsafe-fixes",
    is_flag=True,
    help="With --fix: also guess, and delete rules, to mend other errors and warnings.",
)
@click.option("--json", "as_json", is_flag=True, help="Print a line of JSON for each grammar.")
@format_option
@grammar_options
def command(
    paths: Sequence[str],
    cnf: bool,
    strict: bool,
    fix: bool,
    unsafe_fixes: bool,
    as_json: bool,
    form: str,
    **reading: Any,
) -> int:
    """Report the faults of each GRAMMAR. Fails if there is an error among them."""
    if unsafe_fixes and not fix:
        raise click.UsageError("--unsafe-fixes goes with --fix.")
    annotations = annotations_for(form, as_json)
    terminal = Terminal()
    failing = ("error", "warning") if strict else ("error",)
    status = SUCCESS
    for path in paths:
        try:
            grammar = load(path, **reading)
            if fix:
                from grammar_core.cli.fixing import fix_files

                if fix_files(grammar, cnf, unsafe_fixes, reading["encoding"], terminal):
                    grammar = load(path, **reading)
        except SyntagmaError as error:
            terminal.error(str(error))
            if annotations:
                terminal.write_utf8([annotations.unusable(path, str(error))])
            status = UNUSABLE
            continue
        diagnostics = check(grammar, cnf=cnf)
        if as_json:
            terminal.write_json(check_json(grammar, diagnostics))
        elif annotations:
            terminal.write_utf8(annotations.findings(diagnostics))
        else:
            lines = cache(partial(_lines, encoding=reading["encoding"]))
            terminal.write(check_lines(grammar, diagnostics, lines, terminal.width, terminal.paint))
        if any(diagnostic.severity in failing for diagnostic in diagnostics):
            status = max(status, FINDING)
    return status


def _lines(path: str, encoding: str | None) -> Sequence[str]:
    """A pipe cannot be read a second time, so its findings go without excerpts."""
    try:
        return split_lines(read_decoded(path, encoding).text) if os.path.isfile(path) else ()
    except LimitExceeded:
        return ()
