"""Counting the outcomes of synthetic trials, against rates that are known exactly."""

import math
from collections import Counter

import numpy as np
import pytest
from scipy.stats import binom
from simulation import scenarios
from simulation.scenarios import Row, Section

from beanalysis.simulation.clinical import Arm, Clinical
from beanalysis.simulation.trials import VERDICT, Tally, judge_trials, simulate


def test_a_rate_has_the_binomial_standard_error():
    tally = Tally(60, Counter({(VERDICT, "met"): 20, (VERDICT, "not_met"): 40})) + Tally(
        40, Counter({(VERDICT, "not_met"): 40})
    )
    assert tally.rate(VERDICT, "met") == pytest.approx((0.2, 0.04))
    assert tally.rate(VERDICT, "needs_review") == (0, 0)
    with pytest.raises(KeyError, match="no trial had the criterion verdikt"):
        tally.rate("verdikt", "met")


def test_a_trial_depends_on_the_seed_and_its_own_number_alone():
    row = scenarios.ADHESION.rows[0]
    study = scenarios.ADHESION.study(row)

    def bounds(seed, trials):
        return [criteria[0].interval.upper for criteria in judge_trials(study, row.scenario, seed, trials)]

    together = bounds(1, range(3))
    assert len(set(together)) == 3
    assert together[1:] == pytest.approx(bounds(1, range(1, 3)))
    assert together != pytest.approx(bounds(2, range(3)))


def exact_chance_of_equivalence(test, reference, size):
    """Summed over both binomials, with the ketoconazole guidance's interval, which has Yates' correction."""
    cured = np.arange(size + 1)
    of_test, of_reference = np.meshgrid(cured / size, cured / size, indexing="ij")
    error = np.sqrt((of_test * (1 - of_test) + of_reference * (1 - of_reference)) / size)
    within = abs(of_test - of_reference) + 1.645 * error + 1 / size <= 0.2
    return np.outer(binom.pmf(cured, size, test), binom.pmf(cured, size, reference))[within].sum()


@pytest.mark.slow
def test_cure_rates_are_equivalent_as_often_as_the_binomials_say():
    scenario = Clinical(Arm(100, {"cure": 0.5}), Arm(100, {"cure": 0.55}), Arm(50, {"cure": 0.2}))
    study = Section("ketoconazole", "", []).study(Row("", scenario, 1))
    share, error = simulate(study, scenario, 1, range(500)).rate("cure.equivalence", "met")
    assert math.isclose(share, exact_chance_of_equivalence(0.5, 0.55, 100), abs_tol=3 * error)
