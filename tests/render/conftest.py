import nltk
import pytest

from grammar_core.model import Tree


@pytest.fixture(scope="session")
def tree():
    """Makes a tree from brackets."""

    def convert(node):
        return node if isinstance(node, str) else Tree(node.label(), tuple(map(convert, node)))

    return lambda brackets: convert(nltk.Tree.fromstring(brackets))


@pytest.fixture(scope="session")
def deep_tree():
    """A right-branching tree, 10,000 deep."""
    tree = Tree("S", ("a",))
    for _ in range(9_999):
        tree = Tree("S", ("a", tree))
    return tree
