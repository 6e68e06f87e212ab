import json

FAULTY = "# café\r\nS -> 'a' [0.6] | 'b' [0.6]\r\nLost -> 'c' [1.0]\r\n"


def test_fix_keeps_the_encoding_says_what_it_did_and_reports_the_rest(syntagma):
    file = syntagma.folder / "g.pcfg"
    file.write_bytes(FAULTY.encode("utf-16"))
    result = syntagma("check", "--fix", "--json", "g.pcfg")
    assert result.returncode == 0
    assert file.read_bytes() == FAULTY.replace("0.6", "0.5").encode("utf-16")
    assert "fixed probability-sum: Normalise the probabilities of S." in result.stderr
    assert [each["code"] for each in json.loads(result.stdout)["diagnostics"]] == ["unreachable"]
    assert syntagma("check", "--fix", "g.pcfg").stderr == ""


def test_unsafe_fixes_delete_rules_only_when_asked(syntagma):
    assert syntagma("check", "--unsafe-fixes", "unused.cfg").returncode == 2
    assert syntagma("check", "--fix", "--unsafe-fixes", "--strict", "unused.cfg").returncode == 0
    assert (syntagma.folder / "unused.cfg").read_text() == "S -> 'a'\n"


def test_fix_writes_to_lexicons(syntagma):
    (syntagma.folder / "g.cfg").write_text("S -> N V\nV -> hunt\n")
    words = syntagma.folder / "words.txt"
    words.write_text("owls: N\nmice: N\nowls: N, V\n")
    assert syntagma("check", "--fix", "g.cfg", "--lexicon", "words.txt").returncode == 0
    assert words.read_text() == "owls: N\nmice: N\nowls: V\n"
