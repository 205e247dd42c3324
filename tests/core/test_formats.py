import pytest

from beanalysis.core.formats import beside, digits_apart, fixed, p_value
from beanalysis.core.results import percent


@pytest.mark.parametrize(
    ("value", "digits", "text"), [(-1.25, 1, "−1.3"), (-0.04, 1, "0.0"), (2.675, 2, "2.68"), (0.5, 0, "1")]
)
def test_rounding_is_half_away_from_zero_as_in_sas(value, digits, text):
    assert fixed(value, digits) == text


def test_a_percentage_rounds_up_from_a_tie():
    assert percent(1 / 16).text == "6.3"


@pytest.mark.parametrize(
    ("value", "text"), [(0.79999, "0.79999"), (0.8, "0.8000"), (1.250004, "1.250004"), (0.81234, "0.8123")]
)
def test_digits_are_added_until_the_side_of_the_limit_shows(value, text):
    assert beside(value, (0.8, 1.25), 4) == text


def test_p_values():
    assert [p_value(p) for p in (0.00009, 0.049996, 0.2)] == ["<0.0001", "0.049996", "0.2000"]


def test_numbers_that_differ_are_not_printed_alike():
    assert digits_apart([0.514, 0.509], 2) == 3
    assert digits_apart([0.5, 0.5], 2) == 2
