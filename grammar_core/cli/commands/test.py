"""`syntagma test`."""

from collections.abc import Iterable, Sequence
from typing import Any

import click

from grammar_core.cli.amounts import Amount
from grammar_core.cli.annotating import annotations_for, format_option
from grammar_core.cli.executors import executor_options, open_executor
from grammar_core.cli.loading import grammar_options, load
from grammar_core.cli.progress import progress
from grammar_core.cli.suites import no_tests, read_suites, vet_for_tests
from grammar_core.cli.terminal import FINDING, SUCCESS, Terminal
from grammar_core.cli.testing import MOST_EXPLAINED, Tester, timed_outcomes
from grammar_core.engine import Limits
from grammar_core.explore.suites import Outcome, Report
from grammar_core.files import replace_bytes, suite_files
from grammar_core.lexicons import identity
from grammar_core.model import SyntagmaError
from grammar_core.render.github import log_line
from grammar_core.render.suite_json import report_json
from grammar_core.render.suite_text import evidence_lines, outcome_lines, passed_line, summary_lines


@click.command("test", short_help="Run sentence tests, and measure their coverage.")
@click.argument("path", metavar="GRAMMAR")
@click.argument("suites", metavar="[SUITE...]", nargs=-1)
@click.option(
    "--update", is_flag=True, help="Rewrite failed expectations to what the grammar does."
)
@click.option("--json", "as_json", is_flag=True, help="Print the report as a line of JSON.")
@format_option
@click.option("--junit", "--junit-xml", metavar="FILE", help="Also write JUnit XML to FILE.")
@click.option("--coverage/--no-coverage", default=True, help="Measure rule coverage (the default).")
@click.option("-v", "--verbose", is_flag=True, help="List every test, and every unused rule.")
@click.option(
    "--time-limit",
    type=Amount(),
    default=60,
    show_default=True,
    metavar="SECONDS",
    help="Give up on a sentence after this long.",
)
@click.option(
    "--max-memory",
    type=click.IntRange(1),
    default=Limits().chart_megabytes,
    show_default=True,
    metavar="MB",
    help="Give up on a sentence that needs a larger chart.",
)
@executor_options
@grammar_options
def command(
    path: str,
    suites: Sequence[str],
    update: bool,
    as_json: bool,
    form: str,
    junit: str | None,
    coverage: bool,
    verbose: bool,
    time_limit: float,
    max_memory: int,
    jobs: int,
    scheduler: str | None,
    **reading: Any,
) -> int:
    """Run the `# test:` comments of GRAMMAR, and each SUITE. Fails unless every test passes.

    Without a SUITE, those beside the grammar are run: for g.cfg, g.sentences and g.*.sentences.
    A suite has one test a line:

    \b
      owls hunt                              must parse
      *hunt owls                             must not
      2 : owls hunt mice near barns          has exactly two parses
      owls hunt => (S (NP owls) (VP hunt))   has this tree
    """
    annotations = annotations_for(form, as_json)
    terminal = Terminal()
    workers = open_executor(jobs, scheduler, terminal)
    executor = click.get_current_context().with_resource(workers)
    grammar = load(path, **reading)
    is_empty = vet_for_tests(grammar, reading["start"], update, terminal)
    files = suite_files(grammar, suites or None)
    tests, lines, status = read_suites(grammar, files, reading["encoding"], terminal)
    if junit and identity(junit) in map(identity, [*lines, *files]):
        raise SyntagmaError(f"Cannot write the JUnit report over {junit}, which is being tested.")
    limits, explained = Limits(chart_megabytes=max_memory), 0 if update else MOST_EXPLAINED
    tester = Tester(grammar, limits, time_limit, coverage, explained)
    executor.share(Tester, grammar, limits, time_limit, coverage, explained)

    def tell(text: Iterable[str]) -> None:
        terminal.write(map(log_line, text) if annotations else text)

    def show(outcome: Outcome) -> None:
        if as_json:
            return
        if annotations and not outcome.passed:
            fault = outcome.span, "error", f"test {outcome.status}", outcome.message
            terminal.write_utf8([annotations.at(*fault, evidence_lines(outcome, terminal.width))])
        elif not outcome.passed:
            line = lines[outcome.span.file][outcome.span.line]
            terminal.write([*outcome_lines(outcome, line, terminal.width, terminal.paint), ""])
        elif verbose:
            tell([passed_line(outcome, terminal.paint)])

    outcomes: list[Outcome] = []
    seconds: list[float] = []
    with progress(terminal, "Testing", len(tests)) as advance:
        for outcome, taken in timed_outcomes(executor, tests, tester):
            outcomes.append(outcome)
            seconds.append(taken)
            if not update:
                show(outcome)
            advance()
    updates = 0
    if update:
        from grammar_core.cli.updating import update_files

        outcomes, updates = update_files(outcomes, lines, tester.run, reading["encoding"], terminal)
        for outcome in outcomes:
            show(outcome)

    report = Report(grammar, tuple(outcomes))
    if as_json:
        terminal.write_json(report_json(report, coverage=coverage) | {"updated": updates})
    elif tests:
        most = None if verbose else 5
        tell(summary_lines(report, terminal.paint, coverage=coverage, most_unused=most))
    if junit:
        from grammar_core.render.junit import junit_xml

        replace_bytes(junit, junit_xml(report, seconds).encode())
    if not tests and status == SUCCESS:
        raise SyntagmaError(no_tests(grammar, files))
    return max(status, FINDING if report.failed or is_empty else SUCCESS)
