import pytest
from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len

from grammar_core.model.width import columns, ems, printable
from grammar_core.render.excerpt import excerpt


@pytest.mark.parametrize(
    "text",
    [
        "owl",
        "猫が",
        "ｆｕｌｌ",
        "e\u0301",
        "ọ̀rọ̀",
        "한글",
        "\u1112\u1161\u11ab",
        "🦉",
        "👩‍👩‍👧",
        "👍🏽",
        "❤️",
    ],
)
def test_columns_agree_with_rich(text):
    assert columns(text) == cell_len(text)


def test_proportional_widths():
    assert ems("ill") < ems("owl") < ems("WWW") < ems("黒い猫")
    assert ems("e\u0301") == ems("é") == ems("e")


def test_only_dangerous_characters_are_escaped():
    assert printable("a\x1b[0m\u202e\udc80\n") == r"a\x1b[0m\u202e\udc80\n"
    assert printable("می\u200cرود\u00a0") == "می\u200cرود\u00a0"


surroundings = st.text("ab 猫\t\x07", max_size=150)


@given(surroundings, surroundings, st.integers(20, 100))
def test_an_excerpt_fits_and_points_at_its_part(before, after, width):
    text, column, length = excerpt(before + "HERE" + after, len(before), len(before) + 4, width)
    assert columns(text) <= width
    assert (columns(text[: text.index("HERE")]), length) == (column, 4)
