import pytest
from hypothesis import given
from hypothesis import strategies as st

from beanalysis.core.interval import Interval
from beanalysis.stats.proportions import chi_square_p, cmh_p, fisher_p, yates_difference

counts = st.integers(1, 500).flatmap(lambda n: st.tuples(st.integers(0, n), st.just(n)))


def test_the_correction_does_not_shrink_when_the_arms_are_equal():
    # By hand: 1.645 * sqrt(2 * 0.25 / 40) + 1 / 40 = 0.18392 + 0.025.
    found = yates_difference((20, 40), (20, 40))
    assert found == pytest.approx((0, -0.2089, 0.2089), abs=5e-5)
    assert not found.within(-0.2, 0.2)


@pytest.mark.parametrize(
    ("lower", "upper", "inside"), [(0.8, 1.25, True), (0.7999999999, 1.25, False), (0.8, 1.2500000001, False)]
)
def test_limits_are_inclusive_and_unrounded(lower, upper, inside):
    assert Interval(1, lower, upper).within(0.8, 1.25) is inside


def test_an_empty_arm_has_no_interval():
    assert not yates_difference((0, 0), (3, 5)).known


def test_p_values_of_a_small_table():
    # Fisher's tea tasting, 3 of 4 against 1 of 4: 34/70 by enumeration. Yates: 8 * (8 - 4)^2 / 4^4 = 0.5 on 1 df.
    # One stratum: (3 - 2)^2 / (4^4 / (64 * 7)) = 1.75 on 1 df.
    assert fisher_p((3, 4), (1, 4)) == pytest.approx(34 / 70)
    assert chi_square_p((3, 4), (1, 4)) == pytest.approx(0.4795, abs=5e-5)
    assert cmh_p([((3, 4), (1, 4)), ((1, 1), (0, 0))]) == pytest.approx(0.1859, abs=5e-5)


def test_no_success_anywhere_is_no_evidence():
    assert (fisher_p((0, 5), (0, 5)), chi_square_p((0, 5), (0, 5)), cmh_p([((0, 5), (0, 5))])) == (1, 1, 1)


@given(counts, counts)
def test_swapping_arms_or_outcomes_mirrors_the_interval(first, second):
    estimate, lower, upper = yates_difference(first, second)
    failures = [(n - x, n) for x, n in (first, second)]
    assert yates_difference(second, first) == pytest.approx((-estimate, -upper, -lower))
    assert yates_difference(*failures) == pytest.approx((-estimate, -upper, -lower))
