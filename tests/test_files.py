import pytest

from grammar_core.files import load_grammar, read_text
from grammar_core.model import SyntagmaError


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
        (b"\xef\xbb\xbfS -> A\nA -> '\xf1'", "it is marked as UTF-8, but line 2 is not"),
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
