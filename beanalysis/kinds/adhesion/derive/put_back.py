"""The second analysis: who is put back for a patch that lifted and was left out, and with what values."""

from statistics import fmean

import pandas as pd

from beanalysis.kinds.adhesion.spec import PUT_BACK, REPORTED_MEAN
from beanalysis.kinds.common.adam import NO_SOURCE, choose, flagged, yes_or_null
from beanalysis.kinds.common.arms import ARM_LABELS
from beanalysis.kinds.common.crossover.derive import PERIODS, SUBJECT_PERIOD
from beanalysis.kinds.common.populations import Population


def flag_lost_patches(patches: pd.DataFrame, population: Population) -> pd.DataFrame:
    """LOSTFL marks a patch that scored 2 or more, and is outside PP or has no pair. Its subject is put back.

    PBFL marks every scored patch of such a subject. One whom a decision or a reanalysis excludes stays out.
    """
    left_out = (patches.PPROTRFL == "") | ~patches.SUBJID.isin(population.members)
    ruled_out = patches.SUBJID.isin(population.candidates.index[population.ruled_out])
    lost = patches.LIFTTPTN.notna() & left_out & ~ruled_out & patches.WOCFMEAN.notna()
    put_back = patches.SUBJID.isin(patches.SUBJID[lost]) & patches.WOCFMEAN.notna()
    return patches.assign(LOSTFL=yes_or_null(lost), PBFL=yes_or_null(put_back))


def derive_put_back_means(patches: pd.DataFrame) -> pd.DataFrame:
    """A row of ADADHSUM for each period of a subject who is put back, with the mean over all its scored patches.

    A period that has none is marked for `with_reported_means`.
    """
    put_back = flagged(patches, "PBFL")
    periods = put_back[["SUBJID"]].drop_duplicates().merge(pd.DataFrame({"APERIOD": PERIODS}, dtype=float), how="cross")
    by_period = put_back.groupby(SUBJECT_PERIOD).WOCFMEAN
    means = pd.DataFrame({"AVAL": by_period.agg(fmean), "NPATCH": by_period.size()}, dtype=float)
    rows = periods.join(means, on=SUBJECT_PERIOD).fillna({"NPATCH": 0})
    rows = rows.assign(PARAMCD=PUT_BACK, PARAM="Mean adhesion score, put back", **NO_SOURCE, SRCVAR="")
    return rows.assign(DTYPE=choose(rows.NPATCH == 0, REPORTED_MEAN), PPROTPFL="")


def flag_second_analysis(adadhsum: pd.DataFrame) -> pd.DataFrame:
    """PBFL marks the rows of the second analysis: those put back, and those of every other pair.

    TRTSEQ is the product that the actual sequence gives a period, even one for which the subject did not come.
    """
    put_back = adadhsum.PARAMCD == PUT_BACK
    other_pairs = (adadhsum.PPROTPFL == "Y") & ~adadhsum.SUBJID.isin(adadhsum.SUBJID[put_back])
    has_test = (adadhsum.TRTSEQA == "TR") == (adadhsum.APERIOD == 1)
    rows = adadhsum.assign(
        PBFL=yes_or_null(put_back | other_pairs), TRTSEQ=choose(has_test, ARM_LABELS["test"], ARM_LABELS["reference"])
    )
    return with_reported_means(rows)


def with_reported_means(adadhsum: pd.DataFrame) -> pd.DataFrame:
    """Give each missing period its product's mean over the pairs of the main analysis."""
    reported = flagged(adadhsum, "PPROTPFL").groupby("TRTSEQ").AVAL.agg(fmean)
    due = adadhsum.TRTSEQ.map(reported).astype(float)
    return adadhsum.assign(AVAL=adadhsum.AVAL.mask(adadhsum.DTYPE == REPORTED_MEAN, due))
