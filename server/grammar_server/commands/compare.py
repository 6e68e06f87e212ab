"""`syntagma.compare`: two of the parses that have some constituents and lack others."""

import math
from collections.abc import Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

from grammar_core.engine import Constituent, Parse, ScoredTree
from grammar_core.explore.dividers import Divider, dividers
from grammar_core.model import SyntagmaError
from grammar_core.model.wording import count_digits
from grammar_core.render.answers import gather
from grammar_core.render.parse_json import Json, parse_json
from grammar_server.parses.drawing import compared_layouts, layout
from grammar_server.parses.pages import Pages, check_pages
from grammar_server.parses.rules import RuleTable
from grammar_server.parses.sentence import Sentence, answer
from grammar_server.request import Request
from grammar_server.server import GrammarServer

_CONSTITUENTS = "a list of {label, start, end}, each over at least one word"


class _Choices(NamedTuple):
    require: tuple[Constituent, ...]
    exclude: tuple[Constituent, ...]


class _Remaining:
    """The parses that some choices leave, kept while their pages are turned."""

    def __init__(self, parse: Parse, choices: _Choices) -> None:
        self.choices = choices
        try:
            self.parse = parse.narrowed(choices.require, choices.exclude)
        except IndexError as error:
            raise SyntagmaError(str(error)) from None
        # The two sides may be far apart, and each then keeps its own place.
        self.sides = (Pages(self.parse), Pages(self.parse))
        self.dividers: dict[int, list[Divider]] = {}


_last: WeakKeyDictionary[Sentence, _Remaining] = WeakKeyDictionary()


def register(server: GrammarServer) -> None:
    @server.command("syntagma.compare")
    async def compare(request: Request) -> Json:
        choices = _Choices(_constituents(request, "require"), _constituents(request, "exclude"))
        ranks = _ranks(request)
        most, folded = request.whole_number("dividers", 0), request.flag("fold")

        def reply(sentence: Sentence) -> Json:
            remaining = _last.get(sentence)
            if remaining is None or remaining.choices != choices:
                remaining = _last[sentence] = _Remaining(sentence.parse, choices)
            if most not in remaining.dividers:
                remaining.dividers[most] = dividers(remaining.parse, most)
            rules = RuleTable(sentence.snapshot)
            return {
                "version": sentence.snapshot.source.version,
                "words": list(sentence.parse.words),
                "total": count_digits(sentence.parse.count),
                "count": count_digits(remaining.parse.count),
                "trees": _trees(sentence, remaining, ranks, rules, folded),
                "rules": rules.rows,
                "dividers": [
                    constituent._asdict() | {"share": share}
                    for constituent, share in remaining.dividers[most]
                ],
            }

        return await answer(server, request, reply)


def _constituents(request: Request, name: str) -> tuple[Constituent, ...]:
    found = []
    for each in request.items(name, _CONSTITUENTS):
        label, start, end = (
            each.get(field) if isinstance(each, dict) else None for field in Constituent._fields
        )
        if not (type(label) is str and type(start) is int and type(end) is int):
            request.refuse(name, _CONSTITUENTS)
        if not 0 <= start < end:
            request.refuse(name, _CONSTITUENTS)
        found.append(Constituent(label, start, end))
    return tuple(found)


def _ranks(request: Request) -> list[int]:
    expected = "a list of at most two ranks, counted from 0"
    ranks = request.items("trees", expected, [0, 1])
    if len(ranks) > 2 or not all(type(rank) is int and rank >= 0 for rank in ranks):
        request.refuse("trees", expected)
    check_pages(max(ranks, default=0) + 1)
    return ranks


def _trees(
    sentence: Sentence, remaining: _Remaining, ranks: Sequence[int], rules: RuleTable, folded: bool
) -> list[Json]:
    """A rank past the last parse gives no tree."""
    found = [
        (rank, scored)
        for rank, pages in zip(ranks, remaining.sides, strict=False)
        if rank < remaining.parse.count and (scored := pages.tree(rank, sentence.job))
    ]
    trees = [scored.tree for _, scored in found]
    layouts = (
        compared_layouts(trees[0], trees[1], rules, folded=folded)
        if len(trees) == 2
        else [layout(tree, rules) for tree in trees]
    )
    answers = gather(sentence.parse, frozenset({"best"}), (scored for _, scored in found))
    rows = parse_json(answers)["trees"]
    return [
        row | {"rank": rank, "best": _is_best(sentence.parse, scored), "layout": drawn}
        for row, (rank, scored), drawn in zip(rows, found, layouts, strict=True)
    ]


def _is_best(parse: Parse, scored: ScoredTree) -> bool:
    """Whether no parse of the sentence is likelier, as a test of this tree demands."""
    best = parse.best and parse.best.log_probability
    if best is None or scored.log_probability is None:
        return True
    return math.isclose(scored.log_probability, best, rel_tol=1e-12, abs_tol=1e-9)
