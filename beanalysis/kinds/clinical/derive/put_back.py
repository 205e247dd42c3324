"""Treatment failures who have no final value, put back with no change from baseline for a second analysis."""

from collections.abc import Mapping

import pandas as pd

from beanalysis.kinds.clinical.derive.visits import NO_PART
from beanalysis.kinds.clinical.spec import WORDS, ClinicalStudy
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS


def derive_put_back(
    study: ClinicalStudy, adsl: pd.DataFrame, scores: pd.DataFrame, visit: Mapping[str, float | str]
) -> pd.DataFrame:
    """The rows of ADEFF with PUTBKFL: a copy of baseline at the analysis `visit`, for each continuous endpoint's score.

    They are for the treatment failures in PP, on test or reference, who have no final value of that score.
    """
    failures = flagged(adsl, "PPROTFL", "FAILFL")
    failures = failures[failures.TRT01A.isin([ARM_LABELS[arm] for arm in ACTIVE])]
    continuous = [endpoint.paramcd for endpoint in study.rules.endpoints.values() if not endpoint.binary]
    rows = scores[scores.SUBJID.isin(failures.SUBJID) & scores.PARAMCD.isin(continuous)]
    has_final = (rows.ANL01FL == "Y").groupby([rows.SUBJID, rows.PARAMCD]).transform("any").astype(bool)
    baseline = flagged(rows[~has_final], "ABLFL")
    return baseline.assign(
        **visit,
        **NO_PART,
        CHG=0.0,
        PCHG=pd.Series(0.0, baseline.index).where(baseline.BASE != 0),
        DTYPE="BOCF",
        IMPREAS=WORDS.say("imputed.put_back"),
        PUTBKFL="Y",
    )
