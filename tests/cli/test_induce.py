import json
import math

import pytest

TREES = "(S (NP owls) (VP hunt))\n(S (NP bats) (VP (V hunt) (NP moths)))\n"


def test_parts_are_added_to_the_plain_model(syntagma):
    done = syntagma("induce", "-", "--plain", "--parents", "1", stdin=TREES.encode())
    assert done.returncode == 0
    assert "NP^S -> 'bats' [0.5]\nNP^S -> 'owls' [0.5]\n" in done.stdout
    assert "<unk" not in done.stdout


def test_a_bad_tree_is_named_and_the_rest_are_learned_from(syntagma):
    (syntagma.folder / "trees.ptb").write_text("(S (NP cats) (VP sleep)\n" + TREES)
    done = syntagma("induce", "trees.ptb", "-o", "out.pcfg")
    assert done.returncode == 1
    assert "trees.ptb:1:" in done.stderr
    parsed = syntagma("parse", "out.pcfg", "voles hunt moths", "--format", "brackets")
    assert parsed.stdout == "(S (NP voles) (VP (V hunt) (NP moths)))\n"


def test_no_tree_writes_no_file(syntagma):
    done = syntagma("induce", "-", "-o", "out.pcfg")
    assert done.returncode == 2
    assert not (syntagma.folder / "out.pcfg").exists()


ANNOTATED = """\
# syntagma: annotated
S -> NP^a [0.5] | NP^b [0.3] | N [0.1] | S<x> [0.1]
S<x> -> S<x> [0.5] | N [0.5]
NP^a -> N [1.0]
NP^b -> N [1.0]
N -> 'owls' [1.0]
"""


def test_best_lists_a_tree_once_however_many_derivations_it_has(syntagma):
    (syntagma.folder / "g.pcfg").write_text(ANNOTATED)
    trees = json.loads(syntagma("parse", "g.pcfg", "owls", "--best", "5", "--json").stdout)["trees"]
    assert [(tree["bracketed"], math.exp(tree["log_probability"])) for tree in trees] == [
        ("(S (NP (N owls)))", pytest.approx(0.5)),
        ("(S (N owls))", pytest.approx(0.1)),
    ]


@pytest.mark.parametrize(
    ("start", "advice"), [("NP", "it is called NP^a, NP^b."), ("n", "Did you mean N?")]
)
def test_a_start_symbol_without_rules_gets_advice(syntagma, start, advice):
    (syntagma.folder / "g.pcfg").write_text(ANNOTATED)
    done = syntagma("parse", "g.pcfg", "owls", "--start", start)
    assert (done.returncode, advice in done.stderr) == (2, True), done.stderr


def test_trees_of_words_alone_get_no_fallback(syntagma):
    syntagma("induce", "-", "-o", "flat.pcfg", stdin=b"(S owls hunt)\n")
    assert syntagma("check", "--strict", "flat.pcfg").returncode == 0


@pytest.mark.parametrize(("name", "folds"), [("NP", 1), ("NP^a", 1), ("NP^b", 0)])
def test_a_phrase_folds_by_its_label_or_its_category(syntagma, name, folds):
    (syntagma.folder / "g.pcfg").write_text(ANNOTATED)
    done = syntagma("parse", "g.pcfg", "owls", "--format", "qtree", "--fold", name)
    assert (done.returncode, done.stdout.count(r"\qroof")) == (0, folds), done.stderr


def test_a_chart_keeps_every_kind_of_a_label_and_marks_the_trees(syntagma):
    (syntagma.folder / "g.pcfg").write_text(ANNOTATED)
    chart = ("--chart", "--algorithm", "cky", "--format", "markdown", "--report", "best")
    done = syntagma("parse", "g.pcfg", "owls", *chart, "--category", "NP")
    cell = done.stdout.splitlines()[-1].split("|")[-2].replace("\\", "")
    assert cell.strip().split("<br>") == ["<sub>0–1</sub>", "**NP^a**", "NP^b"]
