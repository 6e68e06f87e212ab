import nltk


def test_the_grammar_goes_to_stdout_in_utf8_and_notes_to_stderr(syntagma):
    (syntagma.folder / "tags.cfg").write_bytes("S -> PRP$ 'café'\nPRP$ -> 'my'\n".encode("utf-16"))
    done = syntagma(
        "convert", "tags.cfg", "--to", "nltk", environment={"PYTHONIOENCODING": "ascii"}
    )
    assert done.returncode == 0
    assert str(nltk.CFG.fromstring(done.stdout).productions()[0]) == "S -> PRPS 'café'"
    assert "Renamed PRP$ to PRPS" in done.stderr


def test_the_output_file_is_utf8_and_has_the_lexicon_and_the_start(syntagma):
    (syntagma.folder / "more.cfg").write_text("Lost -> 'é'\n", "utf-8")
    (syntagma.folder / "out").write_bytes("old".encode("utf-16"))
    options = "--to", "unquoted", "--lexicon", "more.cfg", "--start", "Lost", "-o", "out"
    done = syntagma("convert", "unused.cfg", *options)
    assert (done.returncode, done.stdout) == (0, "")
    assert (syntagma.folder / "out").read_text("utf-8") == (
        "%start Lost\nS    -> a\nLost -> b\n\nLost -> é\n"
    )


def test_an_unreadable_line_is_refused_and_the_output_left_alone(syntagma):
    (syntagma.folder / "bad.cfg").write_text("S -> 'a'\nS -> \"b\n")
    (syntagma.folder / "out").write_text("old")
    done = syntagma("convert", "bad.cfg", "--to", "gr", "-o", "out")
    assert done.returncode == 2
    assert "bad.cfg:2:" in done.stderr
    assert (syntagma.folder / "out").read_text() == "old"


def test_a_mistyped_start_symbol_is_refused(syntagma):
    done = syntagma("convert", "unused.cfg", "--to", "nltk", "--start", "Lots")
    assert (done.returncode, done.stdout) == (2, "")
    assert "start symbol Lots" in done.stderr
