"""An alternative that is not in Chomsky normal form.

CNF allows `A -> B C` and `A -> word`, and an empty rule for a start symbol that no rule uses. The
message says whether the rule is a *unit*, *long*, *mixed* or *empty* one. Syntagma parses any
grammar as it is, so this is a hint until you ask for CNF with `--cnf`, the editor's setting or
the comment `# syntagma: cnf`; then it is a warning.

Example:

    S -> Adv 'hunt'
    Adv -> 'now'
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from operator import attrgetter

from grammar_core.analysis.facts import Facts
from grammar_core.checks.evidence import top_of_file
from grammar_core.model import Diagnostic, Grammar, Rule, Severity, Span

CODE = "not-cnf"
SEVERITY: Severity = "hint"

_is_word = attrgetter("is_word")
_EMPTY = "Not in CNF: an empty rule. Only a start symbol that no rule uses may have one."


def check(grammar: Grammar, facts: Facts, severity: Severity = SEVERITY) -> Iterator[Diagnostic]:
    found = _violations(grammar, facts, severity)
    if grammar.written is None:
        return found
    # One alternative in shorthand is many rules.
    first: dict[Span, Diagnostic] = {}
    for diagnostic in found:
        first.setdefault(diagnostic.span, diagnostic)
    return iter(first.values())


def count(grammar: Grammar, facts: Facts) -> int:
    """How many diagnostics `check` gives for a grammar without shorthand."""
    start = grammar.start
    excused = (
        grammar.alternatives.get(start, ()) if start and start not in facts.used_categories else ()
    )
    return sum(facts.per_category(_count).values()) - sum(not rule.rhs for rule in excused)


def _count(rules: Sequence[Rule]) -> int:
    number = len(rules)
    for _, rhs, _, _ in rules:
        if rhs[0][1] if len(rhs) == 1 else len(rhs) == 2 and not (rhs[0][1] or rhs[1][1]):
            number -= 1
    return number


def _violations(grammar: Grammar, facts: Facts, severity: Severity) -> Iterator[Diagnostic]:
    # Most rules of a large grammar are reported, so this loop is written for speed.
    for lhs, rhs, _, source in grammar.rules:
        length = len(rhs)
        if length == 1:
            if rhs[0].is_word:
                continue
            message = f"Not in CNF: a unit rule. {rhs[0].name} is a category, and stands alone."
        elif length:
            mixed = any(map(_is_word, rhs))
            if length == 2 and not mixed:
                continue
            message = _long_or_mixed(length, mixed)
        elif lhs == grammar.start and lhs not in facts.used_categories:
            continue
        else:
            message = _EMPTY
        name = grammar.helpers.get(lhs, lhs).name if grammar.helpers else lhs.name
        span = source.alternative if source else top_of_file(grammar)
        yield tuple.__new__(Diagnostic, (CODE, severity, span, message, name, (), ()))


@lru_cache(maxsize=128)
def _long_or_mixed(length: int, mixed: bool) -> str:
    if not mixed:
        return f"Not in CNF: a long rule. It has {length} symbols, and CNF allows two."
    if length == 2:
        return "Not in CNF: a mixed rule. A word must be the only symbol of its rule."
    return (
        f"Not in CNF: a long, mixed rule. It has {length} symbols, and CNF allows two; "
        "a word must be the only symbol of its rule."
    )
