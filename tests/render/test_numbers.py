import math
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grammar_core.model.probability import logarithm
from grammar_core.model.wording import count_digits, count_text
from grammar_core.render.numbers import probability_text


@pytest.mark.parametrize(
    "text", ["1", "0.5", "0.00107016", "0.00001", "2.5e-7", "1e-5000", "12", "1e400", "0"]
)
def test_a_probability_reads_as_it_was_written(text):
    assert probability_text(logarithm(Decimal(text))) == text


@given(st.integers(1, 999_999), st.integers(-9000, 20))
def test_six_digits_survive_at_any_magnitude(digits, exponent):
    number = Decimal(digits).scaleb(exponent)
    assert Decimal(probability_text(logarithm(number))) == number


def test_a_diverging_sum():
    assert probability_text(math.inf) == "diverges"


def test_counts():
    assert count_digits(10**5000 + 1) == "1" + "0" * 4999 + "1"
    assert count_digits(math.inf) == "infinite"
    assert count_text(1234567) == "1,234,567"
    assert count_text(3 * 10**5000) == "about 3.00000e5000"
