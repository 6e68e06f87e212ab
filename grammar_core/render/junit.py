"""The outcomes of tests as JUnit XML, which CI services read."""

import re
from collections import Counter
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from grammar_core.explore.suites import Outcome, Report
from grammar_core.notation.writing.sentence_tests import spell_test
from grammar_core.render.findings_text import place
from grammar_core.render.suite_text import evidence_lines

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_WIDTH = 100

_Timed = tuple[Outcome, float]


def junit_xml(report: Report, seconds: Sequence[float]) -> str:
    """A suite for each file. A malformed or undecided test is an error, and not a failure."""
    timed = list(zip(report.outcomes, seconds, strict=True))
    files: dict[str, list[_Timed]] = {}
    for each in timed:
        files.setdefault(each[0].span.file, []).append(each)
    root = Element("testsuites", _totals(report.grammar.file, timed))
    for file, cases in files.items():
        suite = SubElement(root, "testsuite", _totals(file, cases))
        names: Counter[str] = Counter()
        for outcome, time in cases:
            # Services follow a test by its name, which must outlast a move and be the only one.
            name = spell_test(outcome.test._replace(count=None, tree=None))
            names[name] += 1
            name += f" ({names[name]})" if names[name] > 1 else ""
            _add_case(suite, outcome, name, time)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _add_case(suite: Element, outcome: Outcome, name: str, seconds: float) -> None:
    span = outcome.span
    file = _legal(span.file)
    case = SubElement(suite, "testcase", name=_legal(name), classname=file, file=file)
    case.attrib.update(line=str(span.line + 1), time=f"{seconds:.3f}")
    if not outcome.passed:
        tag = "failure" if outcome.status == "failed" else "error"
        fault = SubElement(case, tag, message=_legal(outcome.message), type=outcome.status)
        lines = [f"{place(span)}: {outcome.message}", *evidence_lines(outcome, _WIDTH)]
        fault.text = _legal("\n".join(lines))


def _totals(name: str, cases: Sequence[_Timed]) -> dict[str, str]:
    statuses = Counter(outcome.status for outcome, _ in cases)
    return {
        "name": _legal(name),
        "tests": str(len(cases)),
        "failures": str(statuses["failed"]),
        "errors": str(statuses["malformed"] + statuses["undecided"]),
        "time": f"{sum(time for _, time in cases):.3f}",
    }


def _legal(text: str) -> str:
    """XML has no way to write most control characters, even as references."""
    return _NOT_XML.sub(lambda found: ascii(found[0])[1:-1], text)
