"""The outcomes of tests as JSON, for the command line and the server."""

from grammar_core.explore.suites import Outcome, Report
from grammar_core.explore.suites.coverage import spell_alternative
from grammar_core.model import Span
from grammar_core.model.wording import count_digits
from grammar_core.render.parse_json import Json


def report_json(report: Report, *, coverage: bool = True) -> Json:
    statuses = [outcome.status for outcome in report.outcomes]
    return {
        "file": report.grammar.file,
        "passed": report.passed,
        "failed": report.failed,
        "malformed": statuses.count("malformed"),
        "undecided": statuses.count("undecided"),
        "sentence_coverage": report.sentence_coverage._asdict(),
        "overgeneration": report.overgeneration._asdict(),
        "coverage": _coverage_json(report) if coverage else None,
        "tests": list(map(outcome_json, report.outcomes)),
    }


def outcome_json(outcome: Outcome) -> Json:
    test, failure = outcome.test, outcome.failure
    return {
        **_place(test.span),
        "sentence": test.sentence,
        "expected": {
            "accepted": test.must_parse,
            "count": None if test.count is None else count_digits(test.count),
            "tree": test.tree and str(test.tree),
        },
        "status": outcome.status,
        "message": outcome.message or None,
        "words": list(outcome.words),
        "accepted": outcome.accepted,
        "count": None if outcome.count is None else count_digits(outcome.count),
        "tree": outcome.tree and str(outcome.tree),
        "failure": failure and failure._asdict(),
        "notes": list(outcome.notes),
    }


def _coverage_json(report: Report) -> Json:
    grammar, coverage = report.grammar, report.coverage
    return {
        "covered": coverage.covered,
        "total": coverage.total,
        "unused": [
            {"rule": spell_alternative(grammar, index)}
            | (_place(rule.source.alternative) if rule.source else {})
            for index, rule in enumerate(coverage.rules)
            if not coverage.hits[index]
        ],
    }


def _place(span: Span) -> Json:
    return {"file": span.file, "line": span.line + 1, "column": span.column + 1}
