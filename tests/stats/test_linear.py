import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from statsmodels.regression.linear_model import OLS

from beanalysis.stats.linear import fit_arms, rank_ratio

seeds = st.integers(0, 10**6)


def trial(seed):
    random = np.random.default_rng(seed)
    arms, sites = np.array(["T", "R"] * 15), np.repeat(["1", "2", "3"], [6, 10, 14])
    return random.normal(60, 12, 30), arms, sites, random.normal(30, 5, 30)


@pytest.mark.parametrize("sign", [1, -1])
def test_fieller_interval(sign):
    # Solved by hand from the pooled variance 73.317 on 10 df. The difference over the reference mean gives 0.7917.
    values = sign * np.array([52, 60, 68, 77, 59, 65, 58, 66, 74, 82, 64, 70])
    assert fit_arms(values, ["T"] * 6 + ["R"] * 6).ratio("T", "R") == pytest.approx((0.9203, 0.8036, 1.0523), abs=5e-5)


def test_a_reference_mean_that_may_be_zero_gives_an_unbounded_interval():
    found = fit_arms([1, 2, 3, -10, 1, 12], list("TTTRRR")).ratio("T", "R")
    assert (found.lower, found.upper) == (-math.inf, math.inf)
    assert not found.within(0.8, 1.25)


def test_sites_weigh_equally():
    # Site 1 is at 10 and site 2 at 20 for T, two higher for R, however many subjects each has.
    fit = fit_arms([9, 10, 11, 20, 12, 21, 23], list("TTTTRRR"), list("1112122"))
    assert (fit.mean("T"), fit.mean("R")) == pytest.approx((15, 17))


def test_an_arm_confounded_with_site_has_no_model():
    assert fit_arms([1, 2, 3, 4, 5, 6], list("TTTRRR"), list("111222")) is None


@given(seeds)
def test_row_order_labels_and_sign_change_nothing(seed):
    values, arms, sites, baseline = trial(seed)
    wanted = fit_arms(values, arms, sites, baseline).ratio("T", "R")
    order = np.random.default_rng(seed).permutation(30)
    renamed = np.where(arms == "T", "a", "z")
    assert fit_arms(values[order], arms[order], sites[order], baseline[order]).ratio("T", "R") == pytest.approx(wanted)
    assert fit_arms(values, renamed, sites, baseline).ratio("a", "z") == pytest.approx(wanted)
    assert fit_arms(-values, arms, sites, baseline).ratio("T", "R") == pytest.approx(wanted)
    swapped = fit_arms(values, arms, sites, baseline).ratio("R", "T")
    assert (1 / swapped.upper, 1 / swapped.lower) == pytest.approx(wanted[1:])


@given(seeds)
def test_the_rank_interval_ends_where_a_t_test_on_ranks_reaches_ten_percent(seed):
    values, arms, _, _ = trial(seed)
    found = rank_ratio(values, arms, "R")

    def p(k):
        ranked = stats.rankdata(np.where(arms == "R", k * values, values))
        return stats.ttest_ind(ranked[arms == "T"], ranked[arms == "R"]).pvalue

    assert min(p(found.lower * 1.000001), p(found.upper * 0.999999)) > 0.10
    assert max(p(found.lower * 0.999999), p(found.upper * 1.000001)) <= 0.10
    assert rank_ratio(-values, arms, "R") == pytest.approx(found)


@pytest.mark.parametrize("by_size", [False, True])
@given(seeds)
def test_absorbing_the_sites_gives_the_fit_with_a_term_for_each(by_size, seed):
    # The expected values are statsmodels', from the full design.
    values, _, sites, baseline = trial(seed)
    arms = np.random.default_rng(seed).permutation(["P", "R", "T"] * 10)
    weights = np.array([6, 10, 14]) / 30 if by_size else np.full(3, 1 / 3)
    of_arms = [arms == arm for arm in "PRT"]
    of_sites = [(sites == site) - weight for site, weight in zip("23", weights[1:], strict=True)]
    full = OLS(values, np.column_stack([*of_arms, *of_sites, baseline - baseline.mean()]).astype(float)).fit()

    fit = fit_arms(values, arms, sites, baseline, by_size)
    assert fit.df == full.df_resid
    assert fit.means == pytest.approx(full.params[:3], rel=1e-11)
    assert fit.covariance == pytest.approx(full.cov_params()[:3, :3], abs=1e-10)
    assert fit.studentized == pytest.approx(full.get_influence().resid_studentized_external, abs=1e-9)


def test_a_baseline_that_varies_only_between_sites_has_no_model():
    assert fit_arms([1, 2, 3, 4, 5, 7], list("TRTRTR"), list("111222"), [0.1, 0.1, 0.1, 0.7, 0.7, 0.7]) is None


def test_one_arm_alone_has_its_mean():
    assert fit_arms([1, 2, 6], list("TTT")).mean("T") == pytest.approx(3)
