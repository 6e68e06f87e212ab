import os
import tracemalloc

import pytest

from grammar_core.files import MOST_BYTES, load_grammar, read_text, replace_text
from grammar_core.model import SyntagmaError

POSIX = pytest.mark.skipif(os.name != "posix", reason="needs pipes, links or permission bits")


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [("", "utf-8"), ("", "latin-1")]
    + [("\ufeff", name) for name in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")],
)
def test_encodings(tmp_path, mark, encoding):
    text = "# padding\r\n" * 10_000 + "N -> 'niño'\r\n"
    path = tmp_path / "g.cfg"
    path.write_bytes((mark + text).encode(encoding))
    assert read_text(path) == text


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "there is no such file"),
        (b"PK\x03\x04\x00\x00", "it has zero bytes"),
        (b"\xff\xfeS\x00 ", "it is marked as UTF-16-LE, but line 1 is not"),
    ],
)
def test_an_unreadable_file_is_named_with_the_cause(tmp_path, content, cause):
    path = tmp_path / "g.cfg"
    if content:
        path.write_bytes(content)
    with pytest.raises(SyntagmaError, match=f"g.cfg: {cause}"):
        load_grammar(path)


def test_a_folder_is_refused(tmp_path):
    with pytest.raises(SyntagmaError, match="it is a folder"):
        load_grammar(tmp_path)


def test_a_grammar_with_a_lexicon(tmp_path):
    (tmp_path / "g.cfg").write_text("S -> N")
    (tmp_path / "words.cfg").write_text("N -> 'owls'")
    grammar = load_grammar(tmp_path / "g.cfg", start="N", lexicons=[tmp_path / "words.cfg"])
    assert (grammar.file, grammar.start.name) == (str(tmp_path / "g.cfg"), "N")
    assert grammar.words == {"owls"}


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_grammar_and_its_lexicon_saved_anew_mean_the_same(tmp_path, encoding, ending):
    (tmp_path / "más").mkdir()
    files = {
        "g.cfg": "# syntagma: lexicon más\\words.cfg\nS -> N V\nV -> 'œuvre'",
        "más/words.cfg": "# nouns\nN -> 'niño' | 'l’eau'",
    }
    for name, text in files.items():
        (tmp_path / name).write_bytes(text.replace("\n", ending).encode(encoding))
    grammar = load_grammar(tmp_path / "g.cfg")
    assert (grammar.words, grammar.problems) == ({"œuvre", "niño", "l’eau"}, ())
    assert grammar.rules[-1].source.lhs == (str(tmp_path / "más" / "words.cfg"), 1, 0, 1, 1)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("gone.cfg", "there is no such file"),
        ("folder", "it is a folder"),
        ("./g.cfg", "cannot be its own lexicon"),
        ("folder/../words.cfg", "already a lexicon"),
        pytest.param("pipe", "a device or a pipe", marks=POSIX),
    ],
)
def test_a_refused_lexicon_is_one_problem_on_its_directive(tmp_path, name, cause):
    (tmp_path / "folder").mkdir()
    if name == "pipe":
        os.mkfifo(tmp_path / name)
    (tmp_path / "words.cfg").write_text("N -> 'owls'")
    text = f"# syntagma: lexicon words.cfg\n# syntagma: lexicon {name}\nS -> N"
    (tmp_path / "g.cfg").write_text(text)
    grammar = load_grammar(tmp_path / "g.cfg")
    [problem] = grammar.problems
    assert (problem.span.line, len(grammar.rules)) == (1, 2)
    assert cause in problem.message


def test_a_lexicon_both_named_and_given_is_read_once(tmp_path):
    (tmp_path / "g.cfg").write_text("# syntagma: lexicon words.cfg\nS -> N")
    (tmp_path / "words.cfg").write_text("N -> 'owls'")
    grammar = load_grammar(tmp_path / "g.cfg", lexicons=[tmp_path / "words.cfg"] * 2)
    assert (len(grammar.rules), grammar.problems) == (2, ())
    with pytest.raises(SyntagmaError, match="its own lexicon"):
        load_grammar(tmp_path / "g.cfg", lexicons=[tmp_path / "g.cfg"])


def test_a_file_over_the_limit_is_refused_unread(tmp_path):
    with (tmp_path / "g.cfg").open("wb") as stream:
        stream.write(b"S -> 'a'\n" * 10_000)
        stream.truncate(MOST_BYTES + 1)
    tracemalloc.start()
    grammar = load_grammar(tmp_path / "g.cfg")
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert [problem.code for problem in grammar.problems] == ["limit-exceeded"]
    assert peak < MOST_BYTES / 10


def test_a_doubtful_encoding_warns_and_is_not_written_over(tmp_path):
    path = tmp_path / "g.cfg"
    path.write_bytes("N -> 'сова'".encode("cp1251"))
    with pytest.warns(UnicodeWarning, match="line 1"):
        load_grammar(path)
    with pytest.raises(SyntagmaError, match="in doubt"):
        replace_text(path, "N -> 'a'")
    with pytest.raises(SyntagmaError, match="cp1251, has no '→'"):
        replace_text(path, "N → 'a'", "cp1251")
    assert load_grammar(path, encoding="cp1251").words == {"сова"}


@POSIX
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_replacing_keeps_the_encoding_the_mode_and_the_link(tmp_path, encoding):
    real, link = tmp_path / "real.cfg", tmp_path / "link.cfg"
    real.write_bytes("N->“niño”\r\n".encode(encoding))
    real.chmod(0o660)
    link.symlink_to(real)
    replace_text(link, "N -> “niño”\r\n")
    assert real.read_bytes() == "N -> “niño”\r\n".encode(encoding)
    assert (link.is_symlink(), real.stat().st_mode & 0o777) == (True, 0o660)
    assert sorted(tmp_path.iterdir()) == [link, real]
