"""Keeps the tests of a transformed or converted grammar true, or says which are not."""

from grammar_core.cli.terminal import Terminal
from grammar_core.files import read_text, suites_beside
from grammar_core.model import Grammar, SyntagmaError
from grammar_core.model.wording import counted
from grammar_core.notation import read_grammar
from grammar_core.notation.sentence_tests import grammar_tests, suite_tests
from grammar_core.notation.writing.sentence_tests import expectation_edits
from grammar_core.notation.writing.text_edits import apply_edits

_MOST_TOLD = 10


def carry_tests(
    grammar: Grammar, text: str, output: str | None, encoding: str | None, terminal: Terminal
) -> str:
    """The new grammar's text, with its own counts and trees in its `# test:` comments."""
    old = grammar_tests(grammar)
    suites = suites_beside(output) if output else []
    if not old and not suites:
        return text
    from grammar_core.engine import Parser
    from grammar_core.explore.suites.carrying import carry

    result = read_grammar(text, file=output or "<grammar>")
    before, after, new = Parser(grammar), Parser(result), grammar_tests(result)
    if len(old) != len(new):
        terminal.warning(f"The grammar had {counted(len(old), 'test')}; the result has {len(new)}.")
        sources = {test.sentence: test for test in old}
        old = [sources.get(test.sentence, test) for test in new]
    rewritten, broken, unchecked = carry(before, after, list(zip(old, new, strict=True)))
    if rewritten:
        number = counted(len(rewritten), "test")
        terminal.notice(f"Gave {number} the count or tree that the new grammar has.")
    for outcome in broken[:_MOST_TOLD]:
        terminal.warning(f'The test "{outcome.test.sentence}" no longer holds. {outcome.message}')
    if broken[_MOST_TOLD:]:
        terminal.warning(f"The same goes for {counted(len(broken) - _MOST_TOLD, 'more test')}.")

    # Suites are other files, which the command was not asked to write.
    for suite in suites:
        try:
            tests = suite_tests(read_text(suite, encoding), suite)
        except SyntagmaError as error:
            terminal.warning(str(error))
            continue
        carried = carry(before, after, [(test, test) for test in tests])
        unchecked += carried.unchecked
        if stale := len(carried.rewritten) + len(carried.broken):
            terminal.warning(
                f"The new grammar fails {counted(stale, 'test')} of {suite} that the old one "
                "passed. `syntagma test --update` rewrites the expectations."
            )
    if unchecked:
        number = counted(unchecked, "test")
        terminal.warning(f"Checking {number} took too long: run `syntagma test` on the result.")
    return apply_edits(text, [edit for pair in rewritten for edit in expectation_edits(*pair)])
