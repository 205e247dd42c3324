"""The deciding bound, found again from the analysis datasets by their flags alone, with no function of the product."""

import pytest
import statsmodels.formula.api as smf
from running import judgment_of
from studies import EXAMPLES, expected


def bound(means):
    means = means.assign(test=(means.TRTA == "Test").astype(int))
    fit = smf.ols("AVAL ~ C(SUBJID) + C(APERIOD) + test", means).fit()
    return means.SUBJID.nunique(), fit.params["test"], fit.conf_int(0.10).loc["test", 1]


@pytest.mark.parametrize("name", ["lidocaine-adhesion", "selegiline-adhesion"])
def test_the_bound_from_the_means_and_from_the_scores(name):
    frames, wanted = judgment_of(EXAMPLES / name / "study.yml").data.frames(), expected(name)
    wanted = pytest.approx([wanted[f"adhesion.{part}"] for part in ("pairs", "estimate", "upper")], rel=1e-8)
    assert bound(frames["adadhsum"].query("PARAMCD == 'MEANADH' and PPROTPFL == 'Y'")) == wanted

    scores = frames["adadh"].query("ADHFL == 'Y' and PPROTRFL == 'Y' and ANL01FL == 'Y'")
    periods = scores.assign(area=scores.AVAL * scores.ATPTWT).groupby(["SUBJID", "APERIOD", "TRTA"])
    assert bound((periods.area.sum() / periods.ATPTWT.sum()).rename("AVAL").reset_index()) == wanted
