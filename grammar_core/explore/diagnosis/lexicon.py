"""Entering new words in a grammar's files."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from grammar_core.checks.fixes.fix import Context, total
from grammar_core.checks.fixes.probabilities import normalised
from grammar_core.model import Rule, Symbol, SyntagmaError
from grammar_core.model.grammar import is_lexical
from grammar_core.model.probability import PRECISE
from grammar_core.notation import WrittenGrammar
from grammar_core.notation.writing.edits import Edit, rule_edits

_SMALL_SHARE = Decimal("0.1")
_FEW_RULES = 20


def lexicon_edits(grammar: WrittenGrammar, entries: Iterable[tuple[str, str]]) -> list[Edit]:
    """Edits that put each (word, category) after the category's last word, in whichever file.

    In a PCFG the word is as likely as the category's rarest, and the sum stays 1.
    """
    context = Context(grammar)
    changes: dict[Symbol, Sequence[Rule]] = {}
    for word, category in entries:
        lhs, rhs = Symbol(category), (Symbol(word, True),)
        is_known = lhs in grammar.alternatives or lhs in context.facts.used_categories
        if lhs in grammar.helpers or not is_known:
            raise SyntagmaError(f"The grammar has no category {category}.")
        if word.split() != [word]:
            raise SyntagmaError(f"Cannot add {word!r} to the lexicon: it is not one word.")
        rules = changes.get(lhs, grammar.alternatives.get(lhs, ()))
        if all(rule.rhs != rhs for rule in rules):
            changes[lhs] = _with_rule(context, list(rules), Rule(lhs, rhs))
    return rule_edits(grammar, changes)


def _with_rule(context: Context, rules: list[Rule], new: Rule) -> list[Rule]:
    entries = [at for at, rule in enumerate(rules) if is_lexical(rule)]
    place = entries[-1] + 1 if entries else len(rules)
    if not rules:
        return [new._replace(probability=Decimal("1.0") if context.share_with_numbers else None)]
    weights = [rule.probability or Decimal(0) for rule in rules]
    if any(rule.probability is None for rule in rules) or min(weights) < 0 or not total(rules):
        return [*rules[:place], new, *rules[place:]]

    share = min([weights[at] for at in entries if weights[at]] or filter(None, weights))
    is_relative = context.grammar.style.weights == "relative"
    # In a long list one likely word gives up the share, so that the other lines stay as they are.
    is_paid = not is_relative and len(rules) > _FEW_RULES and share <= max(weights) * _SMALL_SHARE
    if is_paid:
        donor = weights.index(max(weights))
        rules[donor] = rules[donor]._replace(probability=PRECISE.subtract(weights[donor], share))
    rules.insert(place, new._replace(probability=share))
    return rules if is_paid or is_relative else normalised(context, rules)
