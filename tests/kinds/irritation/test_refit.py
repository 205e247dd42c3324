"""The deciding bound, refitted from the datasets by their flags alone, with no function of the product."""

import pytest
import scipy.stats
from running import judgment_of
from studies import EXAMPLES, expected

from beanalysis.kinds import pipeline


@pytest.fixture(scope="module", params=["lidocaine-irritation", "selegiline-irritation"])
def example(request):
    return judgment_of(EXAMPLES / request.param / "study.yml"), expected(request.param)


def assert_bound(means, test, reference, wanted):
    """`means` has a row for each subject, and a column for each article."""
    contrasts = (means[test] - 1.25 * means[reference]).dropna()
    upper = scipy.stats.ttest_1samp(contrasts, 0, alternative="less").confidence_interval(0.95).high
    assert len(contrasts) == wanted["irritation.pairs"]
    assert contrasts.mean() == pytest.approx(wanted["irritation.estimate"], rel=1e-9)
    assert upper == pytest.approx(wanted["irritation.upper"], rel=1e-9)


def test_from_adirrsum(example):
    judgment, wanted = example
    rows = judgment.data.frames()["adirrsum"].query("PARAMCD == 'MEANIRR' and PPROTPFL == 'Y'")
    assert_bound(rows.pivot(index="USUBJID", columns="TRTA", values="AVAL"), "Test", "Reference", wanted)


def test_from_adirr(example):
    judgment, wanted = example
    rows = judgment.data.frames()["adirr"].query("PARAMCD == 'COMBINED' and APHASE == 'Induction'")
    rows = rows.query("ANL01FL == 'Y' and PPROTRFL == 'Y'")
    assert_bound(rows.groupby(["USUBJID", "TRTA"]).AVAL.mean().unstack(), "Test", "Reference", wanted)


def test_from_vislocf(example):
    judgment, wanted = example
    vislocf = pipeline.submit(judgment)["vislocf"].frame
    rows = vislocf.query("ANL01FL == 'Y' and PPROTPFL == 'Y'")
    assert_bound(rows.groupby(["SUBJID", "EXTRT"]).score.mean().unstack(), "A", "B", wanted)
    induction = vislocf.query("phase == 'I'")
    assert ((induction.ANL01FL == "Y") == (induction.exc_rs == "")).all()
    assert not vislocf.duplicated(["SUBJID", "ASEQ"]).any()


def test_high_scores_without_the_carried_ones(example):
    judgment, wanted = example
    rows = judgment.data.adirr.query("PARAMCD == 'COMBINED' and APHASE == 'Induction' and TRTA == 'Test'")
    high = rows.query("ANL02FL == 'Y' and PPROTRFL == 'Y' and AVAL >= 3")
    assert len(high) == wanted["irritation.test.high_scores_observed"]


def test_every_dataset_keeps_the_conventions(example):
    judgment, _ = example
    for name, frame in judgment.data.frames().items():
        assert max(map(len, frame.columns)) <= 8, name
        assert not frame.select_dtypes(exclude=["number", "datetime"]).isna().any(axis=None), name
        assert name == "adsl" or not frame.duplicated(["USUBJID", "ASEQ"]).any(), name
    keys = ["USUBJID", "PARAMCD", "TRTP", "APHASE", "ADY", "ATPTN", "APPSITE", "DTYPE"]
    assert not judgment.data.adirr.duplicated(keys).any()
