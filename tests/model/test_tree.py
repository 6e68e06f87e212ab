from grammar_core import Tree


def test_brackets_in_words_and_labels_are_spelled_out():
    assert str(Tree("(", ("(", Tree("E", ()), ":)"))) == "(-LRB- -LRB- (E ) :-RRB-)"


def test_trees_are_equal_by_shape_at_any_depth():
    def chain(word):
        tree = word
        for _ in range(20_000):
            tree = Tree("A", (tree,))
        return tree

    assert chain("x") == chain("x") != chain("y")
    assert len({chain("x"), chain("x")}) == 1
    assert Tree("A", (Tree("B", ("x",)), "y")) != Tree("A", (Tree("B", ("x", "y")),))
