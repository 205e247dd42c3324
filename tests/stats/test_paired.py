import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize

from beanalysis.stats.paired import mean_bound, tango
from beanalysis.stats.proportions import exact_share


def test_the_bound_is_paired():
    # By hand: the mean is -0.55 and its standard error 0.10155, with t = 2.1318. Unpaired, the bound would be +0.0499.
    test, reference = np.array([0.5, 1, 0, 1.5, 0.5]), np.array([1, 1, 0.5, 1.5, 1])
    found = mean_bound(test - 1.25 * reference)
    assert (found.estimate, found.upper) == pytest.approx((-0.55, -0.3335), abs=5e-5)


def test_with_no_discordant_pairs_tango_has_a_closed_form():
    # The score statistic reduces to sqrt(n * d / (1 - d)), so the limits are ±z² / (n + z²).
    assert tango([(False, False)] * 50) == pytest.approx((0, -0.07135, 0.07135), abs=5e-6)


@given(st.integers(1, 30), st.integers(1, 30), st.integers(1, 200))
def test_tangos_limits_are_where_the_score_test_rejects(b, c, same):
    """The constrained estimate is found numerically here, and in closed form by the product."""
    pairs, n = [(True, False)] * b + [(False, True)] * c + [(True, True)] * same, b + c + same
    found = tango(pairs)
    for delta, z in ((found.lower, 1.959964), (found.upper, -1.959964)):
        p = optimize.minimize_scalar(
            lambda p, d=delta: -(b * np.log(p + d) + c * np.log(p) + same * np.log(1 - 2 * p - d)),
            bounds=(max(0, -delta), (1 - delta) / 2),
            options={"xatol": 1e-10},
        ).x
        assert (b - c - n * delta) / np.sqrt(n * (2 * p + delta * (1 - delta))) == pytest.approx(z, abs=1e-4)
    assert tango([pair[::-1] for pair in pairs]) == pytest.approx((-found.estimate, -found.upper, -found.lower))


def test_exact_interval_for_no_events():
    assert exact_share(0, 20) == pytest.approx((0, 0, 1 - 0.025 ** (1 / 20)))
