"""Where a saved test goes, and the edits that put it there."""

from typing import NamedTuple

from grammar_core.model import Span, SyntagmaError
from grammar_core.notation.sentence_tests import SentenceTest, grammar_tests
from grammar_core.notation.writing.sentence_tests import expectation_edits, spell_test
from grammar_core.notation.writing.text_edits import Edit, apply_edits
from grammar_server.sources import Source
from grammar_server.suites.runs import Run
from grammar_server.suites.subjects import UnreadableSuite

_COMMENTS = ("# test: {}", "// test: {}", "; test: {}", "(* test: {} *)")


class Saving(NamedTuple):
    source: Source
    line: int
    edits: list[Edit]
    is_new: bool


def saving(run: Run, test: SentenceTest) -> Saving:
    """Over the sentence's old test; else in the grammar's suite; else among its comments."""
    words = test.sentence.split()
    same = [c for c in run.cases if c.test.sentence.split() == words and not c.test.problem]
    if same:
        case = min(
            same,
            key=lambda c: (
                bool(expectation_edits(c.test, test)),
                c.test.expectation != test.expectation,
            ),
        )
        return Saving(case.source, case.test.span.line, expectation_edits(case.test, test), False)
    for suite in run.subject.suites:
        if suite.file.endswith(".sentences") and not isinstance(suite, UnreadableSuite):
            return _below(suite, _last_line(suite), spell_test(test))
    return _as_comment(run, test)


def _as_comment(run: Run, test: SentenceTest) -> Saving:
    reading = run.subject.reading
    main, before = reading.main, reading.grammar()
    others = [case.test.span for case in run.files.get(main, ())]
    above = [span.line for span in others[-1:]]
    for line, gap in [*((line, "") for line in above), (_last_line(main), "\n")]:
        for comment in _COMMENTS:
            result = _below(main, line, gap + comment.format(spell_test(test)))
            after = reading.with_text(apply_edits(str(main.text), result.edits)).grammar()
            reads_back = any(
                each.span[:2] == (main.file, result.line) and not expectation_edits(each, test)
                for each in grammar_tests(after)
                if each.sentence.split() == test.sentence.split() and not each.problem
            )
            if reads_back and [r[:3] for r in after.rules] == [r[:3] for r in before.rules]:
                return result
    raise SyntagmaError(
        "This test cannot be written as a comment of the grammar. "
        "Create a .sentences file of the same name beside it, and save the test again."
    )


def _last_line(source: Source) -> int:
    """The last that is not blank, or -1."""
    lines = reversed(range(len(source.text)))
    return next((line for line in lines if source.text.line(line).strip()), -1)


def _below(source: Source, line: int, text: str) -> Saving:
    if line < 0:
        return Saving(source, 0, [Edit(Span(source.file, 0, 0, 0, 0), f"{text.strip()}\n")], True)
    end = len(source.text.line(line).rstrip("\r\n"))
    edit = Edit(Span(source.file, line, end, line, end), f"\n{text}")
    return Saving(source, line + edit.text.count("\n"), [edit], True)
