"""A run as the client is told it: diagnostics, the list of tests, and coverage."""

import os
from collections import Counter
from collections.abc import Iterator

from grammar_core.explore.suites import rule_coverage
from grammar_core.model import Diagnostic, Severity, Span, Symbol
from grammar_core.notation.sentence_tests import suite_tests
from grammar_core.render.findings import abridge
from grammar_core.render.parse_json import Json
from grammar_server.diagnostics_json import finding, notice
from grammar_server.sources import Source
from grammar_server.suites.runs import Case, Run
from grammar_server.suites.subjects import UnreadableSuite, no_grammar
from grammar_server.suites.verdicts import Verdict
from grammar_server.text import range_json

CODES = {"failed": "test-failed", "malformed": "malformed-test", "undecided": "test-undecided"}
_EMPTY = (
    "This suite has no tests yet. Write a sentence a line: as it is if it must parse, "
    "or after a * if it must not."
)


def diagnostics(run: Run, source: Source, *, shared: bool) -> list[str]:
    """`shared` says that the file is tested with other grammars too."""
    if isinstance(source, UnreadableSuite):
        return [notice(source.reason, "error")]
    if not run.files[source]:
        return [notice(_EMPTY, "information")]
    name = f"With {os.path.basename(run.subject.reading.main.file)}: " if shared else ""
    found = [
        diagnostic(case, verdict, name)
        for case in run.files[source]
        if (verdict := run.verdict(case)) and verdict.status != "passed"
    ]
    return _listed(source, found)


def diagnostic(case: Case, verdict: Verdict, prefix: str = "") -> Diagnostic:
    message = verdict.message if verdict.status == "malformed" else prefix + verdict.message
    severity: Severity = "warning" if verdict.status == "undecided" else "error"
    return Diagnostic(CODES[verdict.status], severity, verdict.span(case.test), message)


def stray_diagnostics(suite: Source) -> list[str]:
    problems = filter(None, (test.problem for test in suite_tests(str(suite.text), suite.file)))
    found = [Diagnostic(CODES["malformed"], "error", span, text) for text, span in problems]
    return [notice(no_grammar(suite.file), "warning"), *_listed(suite, found)]


def _listed(source: Source, found: list[Diagnostic]) -> list[str]:
    shown, omitted = abridge(found)
    shown += (each.first._replace(message=each.message) for each in omitted)
    return [finding({source.file: source}, each) for each in shown]


def report(run: Run) -> Json:
    tally = run.tally(run.cases)
    return {
        "grammar": run.subject.reading.main.uri,
        "passed": tally["passed"],
        "failed": tally.total() - tally["passed"] - tally["running"],
        "files": [
            {"uri": source.uri, "tests": [_test(case, run.verdict(case)) for case in cases]}
            for source, cases in run.files.items()
        ],
    }


def _test(case: Case, verdict: Verdict | None) -> Json:
    test = case.test
    label = "*" * test.starred + (test.sentence or ('""' if test.literal else "(no sentence)"))
    where = range_json(case.source.text.range(test.span))
    result: Json = {"id": case.id, "label": label, "range": where, "status": None}
    if verdict is not None:
        result |= {"status": verdict.status, "summary": verdict.summary, "message": verdict.message}
        if verdict.trees:
            result["expected"], result["actual"] = verdict.trees
    return result


def coverage(run: Run) -> Iterator[Json]:
    """For each file with rules, how many tests use each alternative and each category."""
    reading = run.subject.reading
    grammar, sources = reading.grammar(), reading.sources()
    rules = grammar.as_written
    users: Counter[Symbol] = Counter()
    for outcome in run.outcomes:
        users.update({rules[index].lhs for index in outcome.rules})

    def part(span: Span, tests: int) -> Json:
        return {"range": range_json(sources[span.file].text.range(span)), "tests": tests}

    files: dict[str, tuple[list[Json], dict[Symbol, Json]]] = {}
    for rule, hits in zip(rules, rule_coverage(grammar, run.outcomes).hits, strict=True):
        if rule.source is not None:
            span, lhs = rule.source.alternative, rule.lhs
            alternatives, categories = files.setdefault(span.file, ([], {}))
            alternatives.append(part(span, hits))
            if lhs not in categories:
                categories[lhs] = {"name": lhs.name} | part(rule.source.lhs, users[lhs])
    for file, (alternatives, categories) in files.items():
        yield {
            "uri": sources[file].uri,
            "rules": alternatives,
            "categories": [*categories.values()],
        }
