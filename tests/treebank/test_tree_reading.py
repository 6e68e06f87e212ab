import itertools
import random

import nltk
import pytest

from grammar_core import SyntagmaError
from grammar_core.files import treebank_files, treebank_trees
from grammar_core.treebank.normalising import split_label, without_traces
from grammar_core.treebank.reading import TreeFault, read_treebank

MERGED = """\
*x*x*x*x*x*x*x*x*x*x*x*x*x*
*x*  Copyright (C) 1995 *x*

( (S
    (NP-SBJ-1 (NNS Owls) )
    (VP (VBP like)
      (S (NP-SBJ (-NONE- *-1) )
        (VP (VBG hunting) )))
    (. .) ))
((FRAG (-LRB- -LRB-) (CD 10\u00a0000)))
"""


def read(text):
    return list(read_treebank(text.splitlines(keepends=True), "t.mrg"))


def shown(text):
    return [str(each if isinstance(each, TreeFault) else each.tree) for each in read(text)]


def test_a_file_as_distributed():
    first, second = read(MERGED)
    assert first.span == ("t.mrg", 3, 0, 8, 12)
    assert (first.tree.label, first.written.label) == ("S", "")
    assert first.tree.leaves() == ["Owls", "like", "*-1", "hunting", "."]
    assert second.tree.leaves() == ["-LRB-", "10\u00a0000"]
    assert second.tree.children[0].label == "-LRB-"


def test_traces_go_with_what_they_leave_empty():
    tree = without_traces(read(MERGED)[0].tree)
    assert str(tree) == "(S (NP-SBJ-1 (NNS Owls)) (VP (VBP like) (S (VP (VBG hunting)))) (. .))"
    assert [(each.start, each.end) for each in tree.children] == [(0, 1), (1, 3), (3, 4)]
    assert without_traces(read("(S (NP (-NONE- *)))")[0].tree) is None


@pytest.mark.parametrize(
    ("label", "parts"),
    [
        ("NP-SBJ-1=2", ("NP", ("SBJ",))),
        ("PP-LOC-CLR", ("PP", ("LOC", "CLR"))),
        ("NP=2", ("NP", ())),
        ("-LRB-", ("-LRB-", ())),
        ("-", ("-", ())),
        ("", ("", ())),
    ],
)
def test_labels(label, parts):
    assert split_label(label) == parts


@pytest.mark.parametrize(
    ("text", "trees"),
    [
        ("(S\n(NP a)\n(VP b)\n)\n(S (X c))", ["(S (NP a) (VP b))", "(S (X c))"]),
        ("(\n(S (X a))\n)", ["(S (X a))"]),
        ("(S (X a)\n\n  (# #))", ["(S (X a) (# #))"]),
        ("(A a)\n  (B b)\n    (C c)", ["(A a)", "(B b)", "(C c)"]),
        ("( (S (X a)) (. .) )", ["(ROOT (S (X a)) (. .))"]),
        ("<S ID=1>\n(A a)\n</S>\n# note (\n(B b)", ["(A a)", "(B b)"]),
        ("(<noun phrase> owls)", ["(<noun phrase> owls)"]),
    ],
)
def test_layouts(text, trees):
    assert shown(text) == trees


def test_trees_that_share_a_line_have_their_own_extents():
    spans = [each.span[1:] for each in read(" (A a) (B\n  b)(C c)")]
    assert spans == [(0, 1, 0, 6), (0, 7, 1, 4), (1, 4, 1, 9)]


def test_faults_are_placed():
    assert shown("(S (X a)\n(Q (X b)))\n") == ["(S (X a) (Q (X b)))"]
    assert shown("(S (X a)\n(S (X b))\n(S (X c)))\nnull\n(S ((X d)))\n(S (X e))") == [
        "t.mrg:1:1: Unbalanced brackets: the tree that begins here lacks 1 closing bracket.",
        "(S (X b))",
        "t.mrg:3:10: Unbalanced brackets: this ) closes nothing.",
        't.mrg:4:1: "null" is outside any tree: a tree begins with (.',
        "t.mrg:5:4: This ( has no category after it.",
        "(S (X e))",
    ]


def random_tree(chance, depth=3):
    if not depth or chance.random() < 0.2:
        return nltk.Tree(chance.choice("NV"), [chance.choice(["owls", "hunt"])])
    children = [random_tree(chance, depth - 1) for _ in range(chance.randint(1, 3))]
    return nltk.Tree(chance.choice(["S", "NP", "VP"]), children)


@pytest.mark.parametrize("margin", [30, 10_000])
@pytest.mark.parametrize("frame", ["{}", "( {} )", "{}\n"])
def test_a_stray_or_lost_bracket_costs_one_tree(margin, frame):
    chance = random.Random(margin)
    trees = [random_tree(chance) for _ in range(4)]
    expected = [tree.pformat(10_000) for tree in trees]
    texts = [frame.format(tree.pformat(margin)) for tree in trees]
    assert shown("\n".join(texts)) == expected
    for _ in range(60):
        index = chance.randrange(len(texts))
        text = texts[index]
        at = chance.choice([n for n, character in enumerate(text) if character in "()"])
        damaged = text[:at] + chance.choice(["", text[at] * 2]) + text[at + 1 :]
        found = shown("\n".join([*texts[:index], damaged, *texts[index + 1 :]]))
        assert found.pop(index).startswith("t.mrg:"), damaged
        assert found == expected[:index] + expected[index + 1 :]


def test_an_endless_stream_goes_on_after_a_fault():
    lines = itertools.chain(["(Q (X a)"], itertools.repeat("(S (X b))"))
    fault, tree = itertools.islice(read_treebank(lines), 2)
    assert (fault.at.line, tree.span.line) == (0, 1)


def test_depth_is_no_limit():
    (deep,) = read("(S " * 3000 + "(X a) (-NONE- *)" + ")" * 3000)
    assert without_traces(deep.tree).leaves() == ["a"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "latin-1"])
def test_encodings(tmp_path, encoding):
    (tmp_path / "t").write_bytes("(S\r\n (N café))\r\n".encode(encoding))
    assert [each.tree.leaves() for each in treebank_trees(tmp_path / "t")] == [["café"]]


def test_folders(tmp_path):
    with pytest.raises(SyntagmaError, match="no files of trees"):
        treebank_files(tmp_path)
    (tmp_path / "00").mkdir()
    for name in ("README", "a.txt", ".hidden.mrg"):
        (tmp_path / name).write_text("(A text)")
    assert treebank_files(tmp_path) == [str(tmp_path / "a.txt")]
    for number in (10, 2):
        (tmp_path / "00" / f"{number}.MRG").write_text(f"(A {number})")
    assert [each.tree.leaves() for each in treebank_trees([tmp_path])] == [["2"], ["10"]]
    with pytest.raises(SyntagmaError, match="no such file"):
        list(treebank_trees(tmp_path / "absent"))
