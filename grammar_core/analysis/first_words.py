"""The words that a category's phrases can begin with: its FIRST set."""

from collections.abc import Mapping

from grammar_core.model import Grammar, Symbol


def first_words(grammar: Grammar, category: Symbol, lengths: Mapping[Symbol, int]) -> list[Symbol]:
    """Nearest first. `lengths` are those of `Shortest`: a rule that cannot end begins nothing."""
    alternatives, is_productive = grammar.alternatives, lengths.__contains__
    queue, seen = [category], {category}
    for lhs in queue:
        for _, rhs, _, _ in alternatives.get(lhs, ()):
            if rhs and rhs[0] in seen and lengths.get(rhs[0]):
                continue  # Most rules of a large grammar begin as an earlier one did.
            if all(map(is_productive, rhs)):
                for symbol in rhs:
                    if symbol not in seen:
                        seen.add(symbol)
                        queue.append(symbol)
                    if lengths[symbol]:
                        break
    return [symbol for symbol in queue if symbol.is_word]
