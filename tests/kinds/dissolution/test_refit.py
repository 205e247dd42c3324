"""Every f2 of a bundled example, from its analysis datasets by their flags alone."""

import numpy as np
import pytest
from running import judgment_of
from studies import EXAMPLES, expected


def test_each_f2_is_refitted_from_the_flagged_rows():
    frames = judgment_of(EXAMPLES / "selegiline-dissolution/study.yml").data.frames()
    samples = frames["addiss"].query("ANL01FL == 'Y'")
    means = samples.groupby(["MEDIUM", "STRENGTH", "TRTA", "ATPTN"]).AVAL.mean()
    comparisons = (
        frames["adf2time"].query("ANL01FL == 'Y'").groupby(["MEDIUM", "STRENGTH", "AGAINST", "COMPSTR", "COMPTRT"])
    )

    refitted = {}
    for (medium, strength, against, other_strength, other_product), times in comparisons:
        differences = means[medium, strength, "Test"] - means[medium, other_strength, other_product]
        mean_square = np.mean(differences.loc[times.ATPTN] ** 2)
        refitted[f"f2.{medium}.{strength}.{against}"] = 50 * np.log10(100 / np.sqrt(1 + mean_square))

    wanted = {key: value for key, value in expected("selegiline-dissolution").items() if key.startswith("f2.")}
    assert refitted == pytest.approx(wanted, rel=1e-9)
