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
