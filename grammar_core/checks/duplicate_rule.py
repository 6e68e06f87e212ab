"""An alternative that its non-terminal already has.

Identical rules are one rule: they give no second tree, and their probabilities add. Each copy after
the first is reported, in a lexicon file too, and so is a plain alternative that shorthand covers.

Example:

    Noun -> 'owl' | 'mouse' | 'owl'
"""

from collections.abc import Iterator, Sequence
from operator import itemgetter

from grammar_core.analysis.facts import Facts
from grammar_core.checks.evidence import alternative_span, spell_rule
from grammar_core.model import Diagnostic, Grammar, Related, Rule, Severity
from grammar_core.notation import WrittenGrammar
from grammar_core.notation.shorthand import Pattern, spell

CODE = "duplicate-rule"
SEVERITY: Severity = "warning"

_rhs = itemgetter(1)


def check(grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]:
    if grammar.written is not None:
        yield from _among_shorthand(grammar, facts)
        return
    for lhs, copies in facts.per_category(_copies).items():
        rules = grammar.alternatives[lhs]
        for index, first in copies:
            if not _is_cut_off(rules[index], facts):
                yield _copy(grammar, rules[index], rules[first], spell_rule(grammar, rules[index]))


def _copies(rules: Sequence[Rule]) -> list[tuple[int, int]]:
    """The index of each copy, and of its original."""
    if len(rules) == 1 or len(set(map(_rhs, rules))) == len(rules):
        return []
    firsts: dict[object, int] = {}
    pairs = ((index, firsts.setdefault(rule.rhs, index)) for index, rule in enumerate(rules))
    return [(index, first) for index, first in pairs if index != first]


def _among_shorthand(grammar: Grammar, facts: Facts) -> Iterator[Diagnostic]:
    patterns = grammar.patterns if isinstance(grammar, WrittenGrammar) else {}
    written, kept = grammar.as_written, set(map(id, grammar.rules))
    firsts: dict[tuple[object, Pattern | None], int] = {}
    for index, rule in enumerate(written):
        pattern = patterns.get(index)
        first = firsts.setdefault((rule[:2], pattern), index)
        if _is_cut_off(rule, facts):
            continue
        if first != index:
            text = spell_rule(grammar, rule)
            if pattern is not None:
                names = [str(s) if grammar.quotes_words else s.name for s in rule.rhs]
                text = f"{rule.lhs} -> {spell(pattern, names)}"
            yield _copy(grammar, rule, written[first], text)
        elif patterns and pattern is None and id(rule) not in kept:
            span = alternative_span(grammar, rule)
            message = (
                f"{spell_rule(grammar, rule)} adds nothing: "
                f"the shorthand in another alternative of {rule.lhs} already allows it."
            )
            yield Diagnostic(CODE, SEVERITY, span, message, rule.lhs.name, faded=(span,))


def _is_cut_off(rule: Rule, facts: Facts) -> bool:
    """A final bar, whose alternative may be on the unreadable next line."""
    return not rule.rhs and rule.lhs in facts.incomplete


def _copy(grammar: Grammar, rule: Rule, first: Rule, text: str) -> Diagnostic:
    span, original = alternative_span(grammar, rule), alternative_span(grammar, first)
    where = f" on line {original.line + 1}" if first.source else ""
    if original.file != span.file:
        where += f" of {original.file}"
    weighted = rule.probability is not None
    effect = "their probabilities add" if weighted else "this one adds nothing"
    return Diagnostic(
        CODE,
        SEVERITY,
        span,
        f"{text} is already written{where}. The copies are one rule, and {effect}.",
        rule.lhs.name,
        (Related(original, f"{text} is first written here"),),
        () if weighted else (span,),
    )
