"""The apparent dose: what left the patches, and was not found on the skin."""

import math

import pandas as pd

from beanalysis.core.tidy import texts
from beanalysis.kinds.common.adam import NO_SOURCE, sources
from beanalysis.kinds.pk.spec import PROFILE, PkStudy


def supplied_patches(study: PkStudy) -> pd.DataFrame:
    """The tidy table in order of subject and period, which is the order of ADRESID. It keeps its index."""
    return study.tables["residual"].sort_values(["SUBJID", "period"])


def derive_patch_doses(study: PkStudy) -> pd.DataFrame:
    """ADRESID. DOSE = CONTENT − INPATCH − ONSKIN, in mg, and is missing if any of those is."""
    supplied = supplied_patches(study)
    patches = pd.DataFrame(
        {
            "SUBJID": supplied.SUBJID,
            "APERIOD": supplied.period,
            "PATCHID": texts(supplied, "patch"),
            "CONTENT": supplied.content,
            "INPATCH": supplied.left,
            "ONSKIN": supplied.skin,
            "DOSE": supplied.content - supplied.left - supplied.skin,
        }
    )
    return patches.join(sources(supplied, "residual", "left"))


def derive_period_doses(patches: pd.DataFrame) -> pd.DataFrame:
    """The APPDOSE rows of ADPP: the sum over a period's patches. It is missing if any patch's dose is."""
    doses = patches.groupby(PROFILE).DOSE.agg(math.fsum).astype(float).rename("AVAL").reset_index()
    doses = doses.astype({"SUBJID": object})
    return doses.assign(PARAMCD="APPDOSE", PARAM="Apparent dose (mg)", AVALU="mg", SRCVAR="", **NO_SOURCE)
