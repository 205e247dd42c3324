"""The deciding intervals, found again from the analysis datasets by flags alone, with no function of the product."""

import numpy as np
import pytest
import statsmodels.formula.api as smf
from running import judgment_of
from scipy import integrate, stats
from studies import EXAMPLES, assert_agree, expected


@pytest.fixture(scope="module", params=["lidocaine-pk", "selegiline-pk"])
def example(request):
    return judgment_of(EXAMPLES / request.param / "study.yml").data.frames(), expected(request.param)


@pytest.mark.parametrize(("name", "paramcd"), [("cmax", "LNCMAX"), ("auct", "LNAUCLST"), ("aucinf", "LNAUCIFO")])
def test_each_interval_from_adpp(example, name, paramcd):
    frames, wanted = example
    rows = frames["adpp"].query(f"PARAMCD == '{paramcd}' and PPROTPFL == 'Y'")
    fit = smf.ols("AVAL ~ C(SUBJID) + C(APERIOD) + test", rows.assign(test=(rows.TRTA == "Test").astype(int))).fit()
    found = 100 * np.exp([fit.params["test"], *fit.conf_int(0.10).loc["test"]])
    assert found == pytest.approx([wanted[f"{name}.{part}"] for part in ("ratio", "lower", "upper")], rel=1e-8)
    assert rows.SUBJID.nunique() == wanted[f"{name}.n"]


def test_each_area_and_rate_from_adpc(example):
    frames, wanted = example
    for (subject, period), curve in frames["adpc"].query("ANL01FL == 'Y'").groupby(["SUBJID", "APERIOD"]):
        to_last = curve[curve.MRRLT[curve.AVAL > 0].max() >= curve.MRRLT]
        terminal = curve[curve.LAMZFL == "Y"]
        area = integrate.trapezoid(to_last.AVAL, to_last.MRRLT)
        rate = -stats.linregress(terminal.MRRLT, np.log(terminal.AVAL)).slope if len(terminal) else None
        key = f"profile.{subject}.{period:g}"
        assert_agree({"auct": area, "lambda_z": rate}, {name: wanted[f"{key}.{name}"] for name in ("auct", "lambda_z")})
