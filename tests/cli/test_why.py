import json


def test_a_single_sentence_is_diagnosed(syntagma):
    result = syntagma("parse", "owls.pcfg", "owls hunt mise")
    assert result.returncode == 1
    assert 'mise: did you mean "mice"? Or add it to the lexicon as NP.' in result.stdout
    assert "VP -> V . NP  (line 2)" in result.stdout


def test_a_file_is_diagnosed_only_on_request(syntagma):
    arguments = "parse", "owls.pcfg", "--sentences", "-", "--json"
    plain, full = (
        json.loads(syntagma(*arguments, *more, stdin=b"owls hunt\n").stdout)["failure"]
        for more in ([], ["--why"])
    )
    assert plain.keys() == {"position", "expected", "unknown_words", "message"}
    assert plain.items() <= full.items()
    assert full["repairs"][0]["edits"] == [
        {"kind": "insert", "position": 2, "word": "owls", "category": "NP"}
    ]
    assert [piece["bracketed"] for piece in full["cover"]] == ["(NP owls)", "(V hunt)"]
