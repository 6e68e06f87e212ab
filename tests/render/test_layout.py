from itertools import combinations, pairwise

from hypothesis import given
from hypothesis import strategies as st

from grammar_core.model import Tree
from grammar_core.model.width import columns
from grammar_core.render.layout import FONT_SIZE, arrange, picture
from grammar_core.render.nodes import flatten

labels = st.text("aWi猫é", min_size=1, max_size=12)


def constituents(children):
    return st.builds(Tree, labels, st.lists(children, max_size=4).map(tuple))


trees = constituents(st.recursive(labels, constituents, max_leaves=20))


def lay_out(tree, gap):
    nodes = flatten(tree)
    return arrange(nodes, [max(1, columns(node.label)) for node in nodes], gap)


def occupied(layout):
    """For each row, the first and last cell of everything in it, in the order of the nodes."""
    rows = [[] for _ in range(layout.word_row + 1)]
    for node, centre, width in zip(layout.nodes, layout.centres, layout.widths, strict=True):
        left = centre - (width - 1) // 2
        rows[-1 if node.is_word else node.depth].append((left, left + width - 1))
        if node.is_word:
            for row in rows[node.depth : -1]:
                row.append((centre, centre))
    return rows


@given(trees, st.integers(1, 5))
def test_nothing_overlaps_or_changes_order(tree, gap):
    layout = lay_out(tree, gap)
    rows = occupied(layout)
    for row in rows:
        assert all(right[0] - left[1] > gap for left, right in pairwise(row))
    assert min(row[0][0] for row in rows) == 0
    assert max(row[-1][1] for row in rows) == layout.width - 1


@given(trees)
def test_parents_are_centred_over_their_children(tree):
    layout = lay_out(tree, 2)
    for node, centre in zip(layout.nodes, layout.centres, strict=True):
        if node.children:
            assert (
                layout.centres[node.children[0]] + layout.centres[node.children[-1]] == 2 * centre
            )


@given(trees, trees)
def test_two_subtrees_stand_as_close_as_they_can(left, right):
    layout = lay_out(Tree("S", (left, right)), 2)
    on_the_left = [len(row) for row in occupied(lay_out(Tree("S", (left,)), 2))]
    on_the_left += on_the_left[-1:] * layout.word_row
    gaps = [
        row[number][0] - row[number - 1][1] - 1
        for row, number in zip(occupied(layout)[1:], on_the_left[1:], strict=False)
    ]
    assert min(gaps) in (2, 3)  # One more where the parent would stand between two cells.


@given(trees)
def test_words_share_a_line_and_no_branches_cross(tree):
    drawn = picture(tree)
    words = [label for label in drawn.labels if label.node.is_word]
    assert {label.y for label in words} == {max(label.y for label in drawn.labels)}
    assert [word.node.label for word in words if word.node.label != "ε"] == tree.leaves()
    assert all(label.width / 2 <= label.x <= drawn.width - label.width / 2 for label in words)

    segments = []
    for label in drawn.labels[1:]:
        parent = drawn.labels[label.node.parent]
        bend = [] if label.bend is None else [(label.x, label.bend)]
        segments += pairwise([(parent.x, parent.y), *bend, (label.x, label.y - FONT_SIZE)])

    def side(a, b, c):
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

    for (a, b), (c, d) in combinations(segments, 2):
        assert side(a, b, c) * side(a, b, d) >= 0 or side(c, d, a) * side(c, d, b) >= 0


def test_words_know_their_positions():
    tree = Tree("S", (Tree("Det", (), 3, 3), "New York", Tree("V", ("is",), 5, 6)), 3, 6)
    words = [(node.label, node.start, node.end) for node in flatten(tree) if node.is_word]
    assert words == [("ε", 3, 3), ("New York", 3, 5), ("is", 5, 6)]


def test_a_tree_10000_deep(deep_tree):
    assert len(picture(deep_tree).labels) == 20_000
