"""Each patch's mean score, each period's mean over its patches, and the adhesion population."""

import math
from collections.abc import Sequence
from statistics import fmean

import pandas as pd

from beanalysis.kinds.adhesion.rules import DETACHED, LIFTED
from beanalysis.kinds.adhesion.spec import PATCH, WORDS, AdhesionStudy
from beanalysis.kinds.common.adam import NO_SOURCE, choose, cited, flagged, joined_by, phrases, yes_or_null
from beanalysis.kinds.common.crossover.derive import PERIODS, SUBJECT_PERIOD
from beanalysis.kinds.common.populations import Population, Rule, candidates_of, settle, worded


def derive_patches(scores: pd.DataFrame, schedule: Sequence[float]) -> pd.DataFrame:
    """ADPATCH. A patch is in PP if it was scored at or after the last scheduled time, or has detached.

    WOCFMEAN = Σ (ATPTWT × worst score so far) / last scheduled time, for any patch that was scored. MEANADH is the same
    for a patch in PP, and is otherwise missing. With no schedule every patch is outside.
    """
    readings = scores[(scores.DTYPE == "") & scores.AVAL.notna()]
    patches = scores.drop_duplicates(PATCH).set_index(PATCH)[["PATCHID"]]
    patches["LASTTPTN"] = _over_patches(readings, "max", patches)
    patches["LIFTTPTN"] = _over_patches(readings[readings.AVAL >= LIFTED], "min", patches)
    patches["OFFTPTN"] = _over_patches(readings[readings.AVAL == DETACHED], "min", patches)
    still_on = _over_patches(readings[readings.WORST < DETACHED], "max", patches)
    patches["ONTPTN"] = still_on.fillna(0).where(patches.OFFTPTN.notna())

    end = schedule[-1] if schedule else math.nan
    followed = (patches.LASTTPTN >= end) | (patches.OFFTPTN.notna() & bool(schedule))
    analyzed = flagged(scores, "ANL01FL")
    weighted = analyzed.assign(AREA=analyzed.ATPTWT * analyzed.AVAL).groupby(PATCH).AREA.sum()
    patches["WOCFMEAN"] = (weighted.reindex(patches.index) / end).where(patches.LASTTPTN.notna())
    patches["MEANADH"] = patches.WOCFMEAN.where(followed)
    patches["PPROTRFL"] = yes_or_null(followed)
    patches["PPREAS"] = choose(followed, "", WORDS.say("unused.not_followed"))
    patches["LATEFL"] = yes_or_null(_worse_afterwards(readings, analyzed, end, patches))
    return patches.reset_index().astype({"SUBJID": object})


def _worse_afterwards(readings: pd.DataFrame, analyzed: pd.DataFrame, end: float, patches: pd.DataFrame) -> pd.Series:
    """Whether each patch has no score at the last time, and its next is 2 or more and worse than the one analyzed."""
    closing = readings[readings.ATPTN >= end].drop_duplicates(PATCH).set_index(PATCH).reindex(patches.index)
    at_end = analyzed[analyzed.ATPTN == end].set_index(PATCH).AVAL.reindex(patches.index)
    return (closing.AVAL >= LIFTED) & (closing.AVAL > at_end)


def _over_patches(readings: pd.DataFrame, extreme: str, patches: pd.DataFrame) -> pd.Series:
    """The first (min) or last (max) time of each patch's readings. It is missing for a patch that has none."""
    return readings.groupby(PATCH).ATPTN.agg(extreme).reindex(patches.index)


def derive_period_means(patches: pd.DataFrame) -> pd.DataFrame:
    """ADADHSUM. AVAL is the mean over the period's NPATCH patches in PP, and is missing if there is none."""
    periods = patches[SUBJECT_PERIOD].drop_duplicates()
    in_pp = flagged(patches, "PPROTRFL").groupby(SUBJECT_PERIOD).MEANADH
    means = pd.DataFrame({"AVAL": in_pp.agg(fmean), "NPATCH": in_pp.size()}, dtype=float)
    rows = periods.assign(PARAMCD="MEANADH", PARAM="Mean adhesion score").join(means, on=SUBJECT_PERIOD)
    return rows.fillna({"NPATCH": 0}).assign(**NO_SOURCE, SRCVAR="", DTYPE="")


def derive_population(
    study: AdhesionStudy, subjects: pd.Index, observed: pd.DataFrame, patches: pd.DataFrame
) -> Population:
    """Those with a patch in PP in each period. Its rules name the period, so that they can be reviewed blind."""
    rules = [_followed(study, period, subjects, observed, patches) for period in PERIODS]
    return settle(study, "adhesion", "adhesion", candidates_of(subjects), rules).without(study.post_hoc)


def _followed(
    study: AdhesionStudy, period: int, subjects: pd.Index, observed: pd.DataFrame, patches: pd.DataFrame
) -> Rule:
    worn = patches[patches.APERIOD == period]
    last_time = worn.groupby("SUBJID").LASTTPTN.max().reindex(subjects)
    evidence = phrases(WORDS, "evidence.last_scored", time=last_time.map(f"{{:g}} {study.spec.units.time}".format))
    last_readings = observed[(observed.APERIOD == period) & observed.AVAL.notna()].drop_duplicates(PATCH, keep="last")
    return Rule(
        f"followed{period}",
        "NP",
        *worded(WORDS, "followed", period=period),
        item="",
        holds=pd.Series(subjects.isin(flagged(worn, "PPROTRFL").SUBJID), subjects),
        evidence=choose(last_time.notna(), evidence, WORDS.say("evidence.never_scored")),
        source=joined_by(cited(last_readings), last_readings.SUBJID, subjects),
        binding=True,
    )
