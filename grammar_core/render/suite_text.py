"""The outcomes of tests for people: each failure with its evidence, then the sums."""

from collections.abc import Iterator
from difflib import unified_diff
from itertools import islice

from grammar_core.explore.suites import Outcome, Report
from grammar_core.explore.suites.coverage import spell_alternative
from grammar_core.model import Tree
from grammar_core.model.tree import escaped
from grammar_core.model.width import printable
from grammar_core.model.wording import counted
from grammar_core.render.excerpt import excerpt
from grammar_core.render.findings_text import place
from grammar_core.render.paint import Paint, Role, plain
from grammar_core.render.tree_text import tree_lines

_DEEPEST_INDENT = 40
_MOST_LINES = 60
_MOST_COMPARED = 2_000
_DIFF_ROLES: dict[str, Role] = {"-": "error", "+": "success", " ": "faint", "@": "faint"}


def indented_tree(tree: Tree) -> str:
    """A phrase a line, or its brackets on lines of their own, so that two trees diff well."""
    lines = []
    stack: list[tuple[Tree | str | None, int]] = [(tree, 0)]
    while stack:
        node, depth = stack.pop()
        if not isinstance(node, Tree):
            text = ")" if node is None else escaped(node)
        elif all(isinstance(child, str) or _has_only_words(child) for child in node.children):
            text = str(node)
        else:
            text = f"({escaped(node.label)}"
            stack.append((None, depth))
            stack += [(child, depth + 1) for child in reversed(node.children)]
        lines.append("  " * min(depth, _DEEPEST_INDENT) + text)
    return "\n".join(lines)


def _has_only_words(tree: Tree) -> bool:
    return all(isinstance(child, str) for child in tree.children)


def outcome_lines(outcome: Outcome, line: str, width: int, paint: Paint = plain) -> Iterator[str]:
    """A test that did not pass. `line` is the text of the line that it is on."""
    span = outcome.span
    status = paint(outcome.status, "error")
    yield f"{paint(place(span), 'strong')}: {status}: {printable(outcome.message)}"
    gutter = f"{span.line + 1:>4} │ "
    text, column, length = excerpt(line, span.column, span.end_column, width - len(gutter))
    yield paint(gutter, "faint") + text
    yield paint("│ ".rjust(len(gutter)), "faint") + " " * column + paint("^" * length, "error")
    for each in evidence_lines(outcome, width - len(gutter), paint):
        yield " " * len(gutter) + each


def evidence_lines(outcome: Outcome, width: int, paint: Paint = plain) -> Iterator[str]:
    yield from (paint(printable(note), "faint") for note in outcome.notes)
    if outcome.tree is None:
        return
    if outcome.test.tree:
        lines = _diff(outcome.test.tree, outcome.tree, paint)
    else:
        lines = tree_lines(outcome.tree, width, paint)
    yield from islice(lines, _MOST_LINES)
    if next(lines, None) is not None:
        yield paint("… (--json has the whole tree)", "faint")


def _diff(expected: Tree, found: Tree, paint: Paint) -> Iterator[str]:
    before, after = (indented_tree(tree).split("\n") for tree in (expected, found))
    yield f"{paint('- expected', 'error')}  {paint('+ found', 'success')}"
    # The comparison takes quadratic time, so it starts near the first difference and is cut short.
    pairs = enumerate(zip(before, after, strict=False))
    first = max(next((at for at, (old, new) in pairs if old != new), 0) - 3, 0)
    compared = slice(first, first + _MOST_COMPARED)
    for line in islice(unified_diff(before[compared], after[compared], lineterm=""), 3, None):
        text = "  …" if line[0] == "@" else f"{line[0]} {printable(line[1:])}"
        yield paint(text, _DIFF_ROLES[line[0]])


def passed_line(outcome: Outcome, paint: Paint = plain) -> str:
    count = "" if outcome.count is None else f" ({counted(outcome.count, 'parse')})"
    sentence = "*" * outcome.test.starred + printable(outcome.test.sentence)
    return f"{place(outcome.span)}: {paint('passed', 'success')}: {sentence}{paint(count, 'faint')}"


def summary_lines(
    report: Report, paint: Paint = plain, *, coverage: bool = True, most_unused: int | None = 5
) -> Iterator[str]:
    statuses = [outcome.status for outcome in report.outcomes]
    verdict = [paint(f"{report.passed:,} passed", "success")] if report.passed else []
    if report.failed:
        kinds = [
            f"{n:,} {kind}" for kind in ("malformed", "undecided") if (n := statuses.count(kind))
        ]
        detail = f" ({', '.join(kinds)})" if kinds else ""
        verdict.append(paint(f"{report.failed:,} failed", "error") + detail)
    yield f"{paint(printable(report.grammar.file), 'strong')}: {', '.join(verdict) or 'no tests'}"
    if report.sentence_coverage.total:
        yield f"  Good sentences that parse: {_share(*report.sentence_coverage)}"
    if report.overgeneration.total:
        yield f"  Bad sentences that parse (overgeneration): {_share(*report.overgeneration)}"
    if coverage and report.outcomes and report.coverage.total:
        yield f"  Rule coverage: {_share(report.coverage.covered, report.coverage.total)}"
        yield from (paint(f"    {line}", "faint") for line in _unused(report, most_unused))


def _unused(report: Report, most: int | None) -> Iterator[str]:
    unused = [index for index, hits in enumerate(report.coverage.hits) if not hits]
    for index in unused[:most]:
        source = report.coverage.rules[index].source
        where = f"{place(source.alternative)}: " if source else ""
        yield f"{where}unused: {printable(spell_alternative(report.grammar, index))}"
    if most is not None and unused[most:]:
        yield f"and {len(unused) - most:,} more; --verbose lists them all."


def _share(part: int, whole: int) -> str:
    """Only all is 100%, and only none is 0%."""
    percent = round(100 * part / whole)
    if 0 < part < whole:
        percent = min(max(percent, 1), 99)
    return f"{part:,} of {whole:,} ({percent}%)"
