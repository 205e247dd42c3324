"""The deciding intervals, refitted by flags alone and without the product's statistics.

The expected values are in each example's expected.json, and were computed separately in R.
"""

import math

import numpy as np
import pytest
import statsmodels.formula.api as smf
from scipy import stats
from studies import EXAMPLES, expected

from beanalysis import Report


@pytest.fixture(scope="module")
def dapsone():
    return Report(EXAMPLES / "dapsone/study.yml").data


@pytest.fixture(scope="module")
def ketoconazole():
    return Report(EXAMPLES / "ketoconazole/study.yml").data


def fieller(rows):
    """The roots of (test − k × reference)² = t² × its variance, for least-squares means with site."""
    fit = smf.ols("PCHG ~ 0 + C(TRTA) + C(SITEGR1, Sum)", rows).fit()
    names = ["C(TRTA)[Test]", "C(TRTA)[Reference]"]
    (test, reference), v = fit.params[names], fit.cov_params().loc[names, names].to_numpy()
    t2 = stats.t.ppf(0.95, fit.df_resid) ** 2
    terms = reference**2 - t2 * v[1, 1], -2 * (test * reference - t2 * v[0, 1]), test**2 - t2 * v[0, 0]
    return sorted(np.roots(terms))


def yates(test, reference):
    variance = sum(arm.mean() * (1 - arm.mean()) / len(arm) for arm in (test, reference))
    half = 1.645 * math.sqrt(variance) + (1 / len(test) + 1 / len(reference)) / 2
    return [test.mean() - reference.mean() - half, test.mean() - reference.mean() + half]


def limits(example, key):
    return pytest.approx([expected(example)[f"{key}.{side}"] for side in ("lower", "upper")], rel=1e-6)


def test_a_ratio_from_adeff(dapsone):
    rows = dapsone["adeff"].query("PARAMCD == 'NUMINF' and ANL01FL == 'Y' and PPROTFL == 'Y' and TRTA != 'Placebo'")
    assert fieller(rows) == limits("dapsone", "inflammatory")


def test_a_difference_from_adeff(ketoconazole):
    rows = ketoconazole["adeff"].query("PARAMCD == 'FINAL_DS' and ANL01FL == 'Y' and PPROTFL == 'Y'")
    assert yates(rows.AVAL[rows.TRTA == "Test"], rows.AVAL[rows.TRTA == "Reference"]) == limits("ketoconazole", "cure")


def baseline_and_final(vislocf):
    rows = vislocf.query("PPROTFL == 'Y' and EXTRT != 'C'").set_index("SUBJID")
    return rows.query("ABLFL == 'Y'"), rows.query("ANL01FL == 'Y'")


def test_a_ratio_from_vislocf(dapsone):
    baseline, final = baseline_and_final(dapsone["vislocf"])
    change = 100 * (final.numinf - baseline.numinf) / baseline.numinf
    rows = final.assign(PCHG=change, TRTA=final.EXTRT.map({"A": "Test", "B": "Reference"}))
    assert fieller(rows) == limits("dapsone", "inflammatory")


def test_a_difference_from_vislocf(dapsone):
    baseline, final = baseline_and_final(dapsone["vislocf"])
    success = (final.iga.reindex(baseline.index) <= baseline.iga - 2) & (baseline.FAILFL == "N")
    assert yates(success[baseline.EXTRT == "A"], success[baseline.EXTRT == "B"]) == limits("dapsone", "iga")


def test_vislocf_has_unique_keys_and_each_row_is_used_or_says_why_not(dapsone):
    rows = dapsone["vislocf"]
    assert not rows.duplicated(["SUBJID", "VISITNUM"]).any()
    assert not rows.query("ANL01FL == 'Y'").SUBJID.duplicated().any()
    roles = (rows[["ABLFL", "ANL01FL", "exc_rs"]] != "").sum(axis=1)
    assert set(roles) == {1} and (rows.DTYPE == "LOCF").any()


@pytest.mark.parametrize(
    ("name", "keys"), [("adeff", ["PARAMCD", "AVISITN"]), ("adskin", ["PARAMCD", "AVISITN"]), ("adsl", [])]
)
def test_the_analysis_datasets_have_unique_keys(dapsone, name, keys):
    assert len(dapsone[name]) > 0 and not dapsone[name].duplicated(["USUBJID", *keys]).any()
