"""Refusing, cancelling, and sharing a parser."""

import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from grammar_core import Cancelled, LimitExceeded, Limits, Parser, SyntagmaError, read_grammar
from grammar_core.engine.forecast import final_size

BINARY = read_grammar("X -> X X | 'a'")


def test_too_many_words():
    parser = Parser(BINARY, Limits(words=3))
    assert parser.parse("a a a").accepted
    with pytest.raises(LimitExceeded, match="has 4 words; the limit is 3") as refusal:
        parser.parse("a a a a")
    assert refusal.value.limit == "words"


def test_a_chart_too_large_is_refused_early(algorithm):
    columns = []
    parser = Parser(BINARY, Limits(chart_megabytes=20))
    parse = parser.parse(
        "a " * 10_000, algorithm=algorithm, progress=lambda n, _: columns.append(n)
    )
    with pytest.raises(LimitExceeded, match="limit of 20 MB") as refusal:
        _ = parse.accepted
    assert refusal.value.limit == "chart_megabytes"
    assert max(columns) < 100


def test_a_chart_whose_columns_grow_is_refused_before_they_are_large(algorithm):
    columns = []
    parser = Parser(read_grammar("X -> 'a' X 'a' | 'a' 'a'"), Limits(chart_megabytes=400))
    parse = parser.parse(
        "a " * 20_000, algorithm=algorithm, progress=lambda n, _: columns.append(n)
    )
    with pytest.raises(LimitExceeded):
        _ = parse.accepted
    assert max(columns) < 600


@pytest.mark.parametrize(
    "size",
    [
        lambda n: 5000 + 40 * n,
        lambda n: 5000 + 40 * n + 3 * n * n,
        lambda n: 5000 + 40 * n + 3 * min(n, 300) ** 2,
        lambda n: 5000 + 40 * n + 900 * max(0, n - 400),
    ],
    ids=["linear", "quadratic", "dense at first", "heavier later"],
)
def test_the_forecast_of_a_chart_is_not_too_high(size):
    sizes = [float(size(n)) for n in range(4001)]
    for end in range(320, 4001, 8):
        assert sizes[end] <= final_size(sizes[: end + 1], 4000) <= 1.001 * sizes[-1]


def test_a_cancelled_answer_can_be_asked_for_again(algorithm):
    seen = []

    def progress(column, columns):
        seen.append((column, columns))
        if len(seen) == 3:
            raise Cancelled

    parse = Parser(BINARY).parse("a a a a", algorithm=algorithm, progress=progress)
    with pytest.raises(Cancelled):
        _ = parse.count
    assert seen == [(0, 4), (1, 4), (2, 4)]
    assert parse.count == 5


def test_a_tree_or_a_count_too_large_to_write(parse):
    doubling = "".join(f"E{n} -> E{n + 1} E{n + 1}\n" for n in range(40))
    one = parse(f"S -> E0 'a'\n{doubling}E40 ->", "a")
    assert one.count == 1
    with pytest.raises(LimitExceeded, match="nodes"):
        _ = one.best
    with pytest.raises(LimitExceeded, match="digits"):
        _ = parse(f"S -> E0 'a'\n{doubling}E40 -> | F\nF ->", "a").count


def test_a_grammar_without_rules():
    with pytest.raises(SyntagmaError, match="no rules"):
        Parser(read_grammar("# nothing yet")).parse("a")


def test_threads_share_a_parser(algorithm):
    parser = Parser(BINARY)

    def answers(length):
        parse = parser.parse("a " * length, algorithm=algorithm)
        return parse.count, parse.best

    lengths = [*range(1, 20)] * 3
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            assert list(pool.map(answers, lengths)) == list(map(answers, lengths))
    finally:
        sys.setswitchinterval(interval)
