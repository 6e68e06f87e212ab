"""A witness that is easy to talk about: "owls hunt mice near barns", not "owls" three times."""

from collections.abc import Iterator, Sequence

from grammar_core.model import Grammar, Symbol, Tree
from grammar_core.model.conventions import is_word_class
from grammar_core.model.tree import subtrees


def varied(grammar: Grammar, words: Sequence[str], first: Tree, second: Tree) -> list[str]:
    """Each repeated word gives way to a new one that has its categories in both trees, if any.

    So does a class of unknown words.
    """
    ours, theirs = _categories(first), _categories(second)
    supplies: dict[tuple[Symbol, Symbol], Iterator[str]] = {}
    result, taken, met = list(words), set(words), set()
    for position, word in enumerate(words):
        if (word in met or is_word_class(word)) and position in ours and position in theirs:
            both = ours[position], theirs[position]
            if both not in supplies:
                shared = set(_lexicon(grammar, both[1])) - taken
                supplies[both] = filter(shared.__contains__, _lexicon(grammar, both[0]))
            result[position] = next((new for new in supplies[both] if new not in taken), word)
            taken.add(result[position])
        met.add(word)
    return result


def _categories(tree: Tree) -> dict[int, Symbol]:
    """By position, the category of each word that has one to itself, as the grammar names it."""
    return {
        node.start: node.rule.lhs
        for node in subtrees(tree)
        if node.rule
        and len(node.children) == 1 == node.end - node.start
        and isinstance(node.children[0], str)
    }


def _lexicon(grammar: Grammar, category: Symbol) -> Iterator[str]:
    for _, rhs, probability, _ in grammar.alternatives[category]:
        is_one_word = len(rhs) == 1 and rhs[0].is_word and rhs[0].name.split() == [rhs[0].name]
        if is_one_word and probability != 0 and not is_word_class(rhs[0].name):
            yield rhs[0].name
