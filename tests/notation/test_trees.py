import nltk
import pytest

from grammar_core.notation.trees import TreeSyntaxError, read_tree


@pytest.mark.parametrize(
    "text", ["(S (NP owls) (VP hunt))", "(S\n\t(A )(B b c)d)", "(E -LRB- (E x) -RRB-)", "( S a )"]
)
def test_agrees_with_nltk(text):
    assert nltk.Tree.fromstring(str(read_tree(text))) == nltk.Tree.fromstring(text)


def test_spans_labels_and_words():
    first = read_tree("( (S (<noun phrase> -LRB- a) (V b)) )")
    assert [(n.label, n.start, n.end) for n in first.children] == [
        ("<noun phrase>", 0, 2),
        ("V", 2, 3),
    ]
    assert first.leaves() == ["(", "a", "b"]


def test_any_depth():
    text = "(S " * 5000 + "a" + ")" * 5000
    assert str(read_tree(text)) == text


@pytest.mark.parametrize(
    ("text", "offset", "message"),
    [
        ("(S (A a", 3, "2 closing brackets"),
        ("(S a))", 5, "closes nothing"),
        ("(S a) (S b)", 6, "more text"),
        ("(S (() a))", 3, "no category"),
        ("()", 0, "no category"),
        ("S a", 0, "must begin"),
        (" ", 0, "Expected a tree"),
    ],
)
def test_faults_have_places(text, offset, message):
    with pytest.raises(TreeSyntaxError, match=message) as caught:
        read_tree(text)
    assert caught.value.offset == offset
