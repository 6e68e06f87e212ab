"""What a command that works with a grammar's sentences says about the grammar first."""

from grammar_core import checks
from grammar_core.checks.starts import undefined_start
from grammar_core.cli.terminal import Terminal
from grammar_core.model import Grammar, SyntagmaError
from grammar_core.model.wording import counted


def vet(grammar: Grammar, start: str | None, terminal: Terminal) -> None:
    """Refuse a grammar that cannot parse anything, and mention the errors of any other."""
    if grammar.rules and start is not None and grammar.start not in grammar.alternatives:
        raise undefined_start(grammar, start)
    errors = checks.errors(grammar)
    first = ""
    if errors and (grammar.rules or grammar.problems):
        span = errors[0].span
        elsewhere = "" if span.file == grammar.file else f" of {span.file}"
        first = f" Line {span.line + 1}{elsewhere}: {errors[0].message}"
    if not grammar.rules:
        raise SyntagmaError(f"{grammar.file} has no rules to parse with.{first}")
    if errors:
        number = counted(len(errors), "error")
        terminal.warning(f"{grammar.file} has {number} (see `syntagma check`).{first}")
