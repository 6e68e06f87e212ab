"""What kind of grammar this is, as far as its rules could be read."""

from operator import itemgetter
from typing import NamedTuple

from grammar_core.analysis.language import language_size
from grammar_core.model import Grammar, Rule
from grammar_core.model.collector import collector_paused

_rhs = _is_word = itemgetter(1)


class Summary(NamedTuple):
    rules: int
    """Alternatives as written."""
    categories: int
    """Those that have rules."""
    words: int
    cnf: bool
    left_linear: bool
    """No rule has a category anywhere but at its beginning."""
    right_linear: bool
    """No rule has a category anywhere but at its end."""
    finite: bool
    """There are finitely many sentences, or none."""
    empty: bool

    @property
    def regular(self) -> bool:
        """Of the rules' form. Other grammars may have a regular language, which is undecidable."""
        return self.left_linear or self.right_linear


def summary(grammar: Grammar) -> Summary:
    rules = grammar.rules
    with collector_paused():
        size = language_size(grammar)
    return Summary(
        rules=len(grammar.as_written),
        categories=len(grammar.alternatives.keys() - grammar.helpers.keys()),
        words=len(grammar.words),
        cnf=_is_cnf(grammar),
        left_linear=all(all(map(_is_word, rule.rhs[1:])) for rule in rules),
        right_linear=all(all(map(_is_word, rule.rhs[:-1])) for rule in rules),
        finite=size != "infinite",
        empty=size == "empty",
    )


def _is_cnf(grammar: Grammar) -> bool:
    def allowed(rule: Rule) -> bool:
        kinds = tuple(map(_is_word, rule.rhs))
        return kinds in ((True,), (False, False)) or (not kinds and rule.lhs == grammar.start)

    return all(map(allowed, grammar.rules)) and (
        all(map(_rhs, grammar.rules)) or not any(grammar.start in r.rhs for r in grammar.rules)
    )
