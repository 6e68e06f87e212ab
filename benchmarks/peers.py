"""The other parsers, each behind the question that it is asked."""

import math
import subprocess
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

import lark
import nltk

from grammar_core import Grammar, Symbol


def _code_names(grammar: Grammar) -> dict[Symbol, str]:
    """Names that any parser's notation allows."""
    symbols = dict.fromkeys(s for rule in grammar.rules for s in (rule.lhs, *rule.rhs))
    return {symbol: f"{'W' if symbol.is_word else 'n'}{n}" for n, symbol in enumerate(symbols)}


@contextmanager
def llncky(binary: str, grammar: Grammar) -> Iterator[Callable[[Sequence[str]], float]]:
    """Gives the best parse's log probability, from a process that has the grammar loaded."""
    names = {s: f"_{name}_" if s.is_word else name for s, name in _code_names(grammar).items()}
    rules = sorted(grammar.rules, key=lambda rule: rule.lhs != grammar.start)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "grammar.lt")
        path.write_text(
            "".join(
                f"{rule.probability} {names[rule.lhs]} --> {' '.join(names[s] for s in rule.rhs)}\n"
                for rule in rules
            )
        )
        command = [binary, "-", str(path)]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:

            def best(words: Sequence[str]) -> float:
                assert process.stdin and process.stdout
                line = " ".join(names[Symbol(word, True)].strip("_") for word in words)
                process.stdin.write(f"{line}\n".encode())
                process.stdin.flush()
                return float(process.stdout.readline().split()[0])

            yield best


def lark_earley(grammar: Grammar) -> Callable[[Sequence[str]], bool]:
    """Gives whether a sentence is accepted. Lark builds its packed forest, and no tree."""
    names = _code_names(grammar)
    lines = [
        f"{names[lhs]}: " + " | ".join(" ".join(names[s] for s in rule.rhs) for rule in rules)
        for lhs, rules in grammar.alternatives.items()
    ]
    lines += [f"%declare {name}" for symbol, name in names.items() if symbol.is_word]

    class Words(lark.lexer.Lexer):
        def __init__(self, _: object) -> None:
            pass

        def lex(self, text: Any) -> Iterator[lark.Token]:  # type: ignore[override]
            for word in text.split():
                yield lark.Token(names.get(Symbol(word, True), "UNKNOWN"), word)

    assert grammar.start
    parser = lark.Lark(
        "\n".join(lines), start=names[grammar.start], lexer=Words, ambiguity="forest"
    )

    def accepts(words: Sequence[str]) -> bool:
        try:
            parser.parse(" ".join(words))
        except lark.UnexpectedInput:
            return False
        return True

    return accepts


def nltk_chart(parser: Any, words: Sequence[str]) -> Any:
    """NLTK's chart, or None where it refuses a word."""
    try:
        return parser.chart_parse(words)
    except ValueError:
        return None


def count_in_chart(chart: Any, start: Any) -> int:
    @cache
    def count(edge: Any) -> int:
        if isinstance(edge, nltk.parse.chart.LeafEdge):
            return 1
        return sum(math.prod(map(count, parts)) for parts in chart.child_pointer_lists(edge))

    if chart is None:
        return 0
    return sum(
        map(count, chart.select(start=0, end=chart.num_leaves(), lhs=start, is_complete=True))
    )
