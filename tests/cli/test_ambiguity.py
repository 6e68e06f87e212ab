import json


def test_both_trees_are_drawn_with_their_differing_rules(syntagma):
    result = syntagma("ambiguity", "owls.pcfg")
    assert result.returncode == 1
    lines = [" ".join(line.split()) for line in result.stdout.splitlines()]
    assert "owls hunt mice near cafés" in lines
    assert "* VP -> VP PP line 2 hunt mice near cafés" in lines
    assert "* NP -> NP PP line 3 mice near cafés" in lines
    assert (result.stdout.count("*VP"), result.stdout.count("*NP")) == (3, 1)


def test_json_of_a_witness(syntagma):
    found = json.loads(syntagma("ambiguity", "catalan.cfg", "--json").stdout)
    assert (found["ambiguous"], found["words"], found["count"]) == (True, ["a"] * 3, "2")
    assert {tree["bracketed"] for tree in found["trees"]} == {
        "(X (X a) (X (X a) (X a)))",
        "(X (X (X a) (X a)) (X a))",
    }
    assert {"label": "X", "start": 0, "end": 3, "rule": "X -> X X"} in found["trees"][0][
        "differing"
    ]


def test_no_answer_and_a_proof_both_succeed(syntagma):
    result = syntagma("ambiguity", "catalan.cfg", "--json", "--max-length", "2")
    found = json.loads(result.stdout)
    assert (result.returncode, found["ambiguous"], found["complete_to"]) == (0, None, 2)
    result = syntagma("ambiguity", "unused.cfg")
    assert result.returncode == 0
    assert "unambiguous: it is LR(1)" in result.stdout


def test_an_empty_language_is_a_finding(syntagma):
    (syntagma.folder / "endless.cfg").write_text("S -> S 'a'\n")
    result = syntagma("ambiguity", "endless.cfg")
    assert result.returncode == 1
    assert result.stdout.startswith("The grammar has no sentences")
