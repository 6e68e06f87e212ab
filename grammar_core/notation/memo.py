"""Lets a pass over the rules keep its results for those that an edit left alone."""

from collections.abc import Sequence
from itertools import compress, count
from operator import is_not
from typing import NamedTuple

from grammar_core.model import Rule


class Memo(NamedTuple):
    """What a pass was given and what it made, position by position."""

    given: Sequence[Rule] = ()
    made: Sequence[Rule] = ()

    def resume(self, rules: Sequence[Rule]) -> tuple[list[Rule], list[int]]:
        """The results so far, and the positions that hold a rule still to be done."""
        shared = min(len(rules), len(self.given))
        fresh = [*compress(count(), map(is_not, rules, self.given)), *range(shared, len(rules))]
        made = [*self.made[:shared], *rules[shared:]]
        if shared:
            for index in fresh:
                made[index] = rules[index]
        return made, fresh
