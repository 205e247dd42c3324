"""Expected values come from statsmodels' own tests, which the code under test does not use, or from symmetry."""

import math

import numpy as np
import pandas as pd
import pytest
from statsmodels.formula.api import ols
from statsmodels.stats.contingency_tables import StratifiedTable

from beanalysis.stats.interaction import breslow_day_p, interaction_p

STRATA = [((8, 20), (12, 19)), ((15, 22), (7, 21)), ((3, 9), (0, 6))]


def trial(seed):
    random = np.random.default_rng(seed)
    rows = pd.DataFrame({"arm": random.choice(["T", "R"], 60), "site": random.choice(["a", "b", "c"], 60)})
    base = random.normal(40, 8, 60)
    return rows.assign(base=base, y=base / 2 + 6 * ((rows.arm == "T") & (rows.site == "a")) + random.normal(0, 5, 60))


def p_of(rows, baseline=False):
    return interaction_p(
        rows.y.tolist(), rows.arm.tolist(), rows.site.tolist(), rows.base.tolist() if baseline else None
    )


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("covariate", ["", " + base"])
def test_the_f_test_compares_the_two_nested_models(seed, covariate):
    rows = trial(seed)
    larger, smaller = (ols(f"y ~ arm {sign} site{covariate}", rows).fit() for sign in "*+")
    assert p_of(rows, bool(covariate)) == pytest.approx(larger.compare_f_test(smaller)[1])


def test_a_site_that_lacks_an_arm_adds_only_to_the_error():
    rows = trial(1).query("site != 'c' or arm == 'T'")
    larger = ols("y ~ cell", rows.assign(cell=rows.arm + rows.site)).fit()
    _, p, df = larger.compare_f_test(ols("y ~ arm + site", rows).fit())
    assert (p_of(rows), 1) == pytest.approx((p, df))


@pytest.mark.parametrize(
    "rows",
    [
        trial(1)[:0],
        trial(1).assign(site="a"),
        trial(1).query("site == 'a' or arm == 'T'"),
        trial(1).drop_duplicates(["arm", "site"]),
        trial(1).assign(y=-50.0),
    ],
    ids=["nobody", "one site", "one site with both arms", "no degree of freedom", "no error"],
)
def test_there_is_no_f_test(rows):
    assert math.isnan(p_of(rows))


def test_breslow_day_has_no_correction():
    tables = [[[x1, n1 - x1], [x2, n2 - x2]] for (x1, n1), (x2, n2) in STRATA]
    assert breslow_day_p(STRATA) == pytest.approx(
        StratifiedTable(tables).test_equal_odds(adjust=False).pvalue, rel=1e-9
    )


@pytest.mark.parametrize("stratum", [((3, 5), (0, 0)), ((0, 5), (0, 4)), ((5, 5), (4, 4))])
def test_a_stratum_that_lacks_an_arm_a_success_or_a_failure_is_left_out(stratum):
    assert breslow_day_p([*STRATA, stratum]) == breslow_day_p(STRATA)
    assert math.isnan(breslow_day_p([STRATA[0], stratum]))


def test_breslow_day_at_an_odds_ratio_of_one():
    """Every expected count is 5, with variance 1.25, so the statistic is 2 × 2² / 1.25 on one degree of freedom."""
    assert breslow_day_p([((7, 10), (3, 10)), ((3, 10), (7, 10))]) == pytest.approx(math.erfc(math.sqrt(6.4 / 2)))


def test_there_is_no_breslow_day_test_about_an_infinite_odds_ratio():
    assert math.isnan(breslow_day_p([((3, 10), (0, 10)), ((10, 10), (4, 10))]))
