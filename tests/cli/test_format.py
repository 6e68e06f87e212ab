import pytest

UNTIDY = "S->Noun\r\nNoun  -> 'café'\r\n"
TIDY = "S    -> Noun\r\nNoun -> 'café'\r\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "latin-1"])
def test_a_file_keeps_its_encoding_and_line_ends(syntagma, encoding):
    path = syntagma.folder / "g.cfg"
    path.write_bytes(UNTIDY.encode(encoding))
    assert syntagma("format", "g.cfg").returncode == 0
    assert path.read_bytes() == TIDY.encode(encoding)


def test_check_names_the_untidy_files_and_changes_nothing(syntagma):
    path = syntagma.folder / "g.cfg"
    path.write_bytes(UNTIDY.encode())
    done = syntagma("format", "--check", "g.cfg", "catalan.cfg")
    assert (done.returncode, done.stdout) == (1, "g.cfg is not formatted\n")
    assert path.read_bytes() == UNTIDY.encode()
    assert syntagma("format", "--check", "catalan.cfg").returncode == 0


def test_a_pipe_gets_back_the_encoding_that_it_gave(syntagma):
    with syntagma.start("format", "-") as process:
        out, _ = process.communicate(UNTIDY.encode("utf-16"), timeout=120)
    assert (process.returncode, out) == (0, TIDY.encode("utf-16"))


def test_a_bad_file_or_line_hides_no_other(syntagma):
    (syntagma.folder / "g.cfg").write_text("S->'a'\nS  -> \"b\n")
    (syntagma.folder / "f.fcfg").write_text("S -> NP[NUM=?n] VP[NUM=?n]\nNP[NUM=sg]->'a'\n")
    done = syntagma("format", "missing.cfg", "f.fcfg", "g.cfg")
    assert done.returncode == 2
    for part in ("Cannot read missing.cfg", "Cannot format f.fcfg", "unreadable line 2"):
        assert part in done.stderr
    assert (syntagma.folder / "g.cfg").read_text() == "S -> 'a'\nS  -> \"b\n"
