import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lsprotocol import types

from grammar_core.model import Span
from grammar_server.text import Text

CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
texts = st.text("a\r\n\f\x85\u2028é猫🦉", max_size=12)


def position(source, offset, encoding):
    """The position of an offset, worked out as the specification words it."""
    lines = re.split("\r\n|\r|\n", source[:offset])
    codec, size = CODECS[encoding]
    return types.Position(len(lines) - 1, len(lines[-1].encode(codec)) // size)


def change(start, end, text):
    return types.TextDocumentContentChangePartial(types.Range(start, end), text)


@pytest.mark.parametrize("encoding", CODECS)
@given(source=texts, data=st.data())
def test_any_edits_give_the_editors_text(encoding, source, data):
    text = Text.of(source, encoding)
    for inserted in data.draw(st.lists(texts, max_size=6)):
        offsets = [
            i for i in range(len(source) + 1) if source[max(0, i - 1) : i + 1] != "\r\n" or not i
        ]
        start, end = sorted(data.draw(st.sampled_from(offsets)) for _ in range(2))
        first, last = position(source, start, encoding), position(source, end, encoding)
        assert text.range(Span("", *text.place(first), *text.place(last))) == types.Range(
            first, last
        )
        text = text.edited(change(first, last, inserted))
        source = source[:start] + inserted + source[end:]
        assert str(text) == source


def test_positions_beyond_the_text_fall_back_to_its_ends():
    text = Text.of("é\r\nb", "utf-16")
    beyond_line, beyond_text = types.Position(0, 99), types.Position(7, 0)
    assert str(text.edited(change(beyond_line, beyond_line, "!"))) == "é!\r\nb"
    assert str(text.edited(change(beyond_text, beyond_text, "!"))) == "é\r\nb!"
