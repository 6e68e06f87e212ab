import os
import signal
import time
from itertools import count, islice

import pytest

from grammar_core import Parser, read_grammar
from grammar_core.cli.executors import Lost, open_executor
from grammar_core.cli.executors.packing import pack, unpack
from grammar_core.cli.terminal import Terminal
from grammar_core.model import SyntagmaError


class Counter:
    """Tells one making of the state from another."""

    def __init__(self, base):
        self.base, self.identity = base, os.urandom(8)


def add(state, setting, item):
    if item == "die":
        os._exit(9)
    if item == "slow":
        time.sleep(0.2)
        item = 0
    return state.base + setting + item, os.getpid(), state.identity


def refuse():
    raise SyntagmaError("No state.")


@pytest.fixture(scope="module")
def executor():
    with open_executor(2, None, Terminal()) as executor:
        executor.share(Counter, 100)
        yield executor


def test_rounds_keep_their_order_and_each_worker_its_state(executor):
    seen = set()
    for setting in (1, 2):
        results = list(executor.map(add, ["slow", *range(1, 3000)], setting))
        assert [result[0] for _, result in results] == [100 + setting + n for n in range(3000)]
        seen |= {result[1:] for _, result in results}
    assert len(seen) == len(dict(seen)) <= 2
    assert os.getpid() not in dict(seen)


def test_endless_input_is_read_only_a_bounded_way_ahead(executor):
    numbers = count()
    results = executor.map(add, numbers, 0)
    assert [item for item, _ in islice(results, 10)] == list(range(10))
    time.sleep(0.1)
    results.close()
    assert next(numbers) < 5000


def test_an_item_that_raises_or_kills_loses_no_other(executor):
    items = [*range(50), "die", None, *range(50)]
    results = list(executor.map(add, items, 0))
    assert [item for item, _ in results] == items
    lost = {item: result.reason for item, result in results if isinstance(result, Lost)}
    assert lost.keys() == {"die", None}
    assert "died 3 times" in lost["die"] and "TypeError" in lost[None]


def test_idle_workers_that_are_killed_lose_nothing(executor):
    for pid in {result[1] for _, result in executor.map(add, ["slow", "slow"], 0)}:
        os.kill(pid, signal.SIGTERM)
    assert [result[0] for _, result in executor.map(add, range(5), 0)] == list(range(100, 105))


def test_a_fault_in_the_input_comes_after_the_results_before_it(executor):
    def items():
        yield from range(3)
        raise SyntagmaError("Cut short.")

    seen = []
    with pytest.raises(SyntagmaError, match="Cut short"):
        for item, _ in executor.map(add, items(), 0):
            seen.append(item)
    assert seen == [0, 1, 2]


def test_a_state_that_cannot_be_made_is_an_error(executor):
    executor.share(refuse)
    with pytest.raises(SyntagmaError, match="No state"):
        list(executor.map(add, [1], 0))
    executor.share(Counter, 100)


def test_a_deep_tree_and_its_grammar_survive_packing():
    grammar = read_grammar("S -> 'a' S E | 'b'+\nE ->\n")
    words = ["a"] * 1500 + ["b", "b"]
    tree = Parser(grammar).parse(words).best.tree
    copy, other = unpack(pack((tree, grammar)))
    assert copy == tree == Parser(other).parse(words).best.tree

    def details(root):
        return [(n.start, n.end, str(n.rule)) for n in root.walk() if not isinstance(n, str)]

    assert details(copy) == details(tree)


@pytest.mark.parametrize(
    "text", ["S -> A 'A' [1/3] | [0] | S S [1e-400]\nA -> 'b c'\n", "S -> 'a'* [1.0]\n", ""]
)
def test_a_grammar_sent_without_its_sources_has_the_same_rules(text):
    grammar = read_grammar(text)
    copy = unpack(pack(grammar, sources=False))
    assert [rule[:3] for rule in copy.rules] == [rule[:3] for rule in grammar.rules]
    assert (copy.start, copy.helpers) == (grammar.start, grammar.helpers)
