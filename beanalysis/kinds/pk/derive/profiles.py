"""ADPROF: how far each profile was sampled, and whether it is in doubt. A doubtful profile stays in the analysis."""

import math
from itertools import pairwise

import numpy as np
import pandas as pd

from beanalysis.kinds.adhesion.spec import AdhesionData
from beanalysis.kinds.common.adam import flagged, yes_or_null
from beanalysis.kinds.pk.derive.samples import peaks
from beanalysis.kinds.pk.derive.schedule import lacking_by_time, taken
from beanalysis.kinds.pk.parameters import deciding_areas
from beanalysis.kinds.pk.rules import LAST_SAMPLES, LEAST_COVERAGE_PERCENT, LOW_PERCENT
from beanalysis.kinds.pk.spec import PROFILE, PkStudy
from beanalysis.kinds.pk.units import end_of_wear, partial_areas

# Floating-point noise is rounded away at this decimal, so that a value on a limit is not taken to be beyond it.
_NOISE = 10
_COLUMNS = [*PROFILE, "LASTTPTN", "COMPLFL", "NOMEASFL", "PREDOSE", "LATEPDFL", "NTMAX"]


def describe_sampled(study: PkStudy, profiles: pd.DataFrame, samples: pd.DataFrame) -> pd.DataFrame:
    """The `profiles`, with what their samples show.

    A profile was completed (COMPLFL) if it has a sample at a nominal time at or after the end of wear.
    """
    rows, sampled = profiles.set_index(PROFILE), taken(samples)
    drawn_late = sampled[(sampled.NRRLT <= 0) & (sampled.ARRLT > 0) & (sampled.NCAXFL == "")]
    rows["LASTTPTN"] = sampled.groupby(PROFILE).NRRLT.max()
    rows["COMPLFL"] = yes_or_null(rows.LASTTPTN >= end_of_wear(study))
    rows["NOMEASFL"] = yes_or_null(rows.CMAX.isna())
    if study.rules.baseline_times:  # without a baseline, nothing shows whether a value is above it
        rows["NOMEASFL"] = yes_or_null(rows.CMAX.isna() & rows.BASELINE.notna())
    rows["PREDOSE"] = flagged(samples, "PREDOSFL").set_index(PROFILE).AVAL
    rows["LATEPDFL"] = yes_or_null(_among(rows, drawn_late))
    rows["NTMAX"] = peaks(samples).NRRLT.where(rows.CMAX.notna())
    return rows.reset_index().astype({"SUBJID": object})


def describe_supplied(profiles: pd.DataFrame) -> pd.DataFrame:
    """Supplied parameters are taken to be of completed profiles. A Cmax or AUC0-t of 0 is nothing measurable."""
    nothing = (profiles.CMAX == 0) | (profiles.AUCLST == 0)
    unknown = dict.fromkeys(["LASTTPTN", "PREDOSE", "NTMAX"], math.nan)
    return profiles.assign(COMPLFL="Y", NOMEASFL=yes_or_null(nothing), LATEPDFL="", **unknown)


def _among(profiles: pd.DataFrame, rows: pd.DataFrame) -> pd.Series:
    """For profiles that are indexed by subject and period: whether any of the `rows` is theirs."""
    return pd.Series(profiles.index.isin(pd.MultiIndex.from_frame(rows[PROFILE])), profiles.index)


def came_off(study: PkStudy, adhesion: AdhesionData) -> pd.DataFrame:
    """The rows of ADPATCH that scored 4 at or before the end of wear."""
    return adhesion.adpatch[adhesion.adpatch.OFFTPTN <= end_of_wear(study)]


def flag_doubts(
    study: PkStudy, profiles: pd.DataFrame, samples: pd.DataFrame | None, adhesion: AdhesionData | None
) -> pd.DataFrame:
    """ADPROF, from described `profiles` that have TRTA and PKFL.

    Only analyzed subjects count in the medians and means, and only they are flagged for gaps and extrapolation.
    """
    rows = profiles.set_index(PROFILE)
    analyzed = flagged(rows, "PKFL")
    lacking = pd.DataFrame(index=rows.index) if samples is None else lacking_by_time(samples).reindex(rows.index)

    rows["PEAKTPTN"] = expected_peak_times(analyzed, lacking.columns.tolist())
    rows["PCTOTHER"] = percent_of_others(analyzed)
    rows["PCTINF"] = (100 * rows.AUCLST / rows.AUCIFO.where(rows.AUCIFO > 0)).round(_NOISE)

    in_pk = rows.PKFL == "Y"
    gave_nothing = (rows.COMPLFL == "Y") & (rows.NOMEASFL == "Y")
    doubts = {
        "NOPEAKFL": lacks_peak(lacking, rows.PEAKTPTN),
        "SHORTFL": in_pk & lacks_end(lacking),
        "LOWFL": (rows.PCTOTHER < LOW_PERCENT) | gave_nothing,
        "DETACHFL": _among(rows, came_off(study, adhesion)) if adhesion else pd.Series(False, rows.index),
        "EXTRAPFL": in_pk & (rows.PCTINF < LEAST_COVERAGE_PERCENT),
    }
    if spans := [partial_areas(study)[name] for name in deciding_areas(study.rules)]:
        doubts["AREAGPFL"] = in_pk & lacks_part_of_area(lacking, spans)
    rows = rows.assign(**{flag: yes_or_null(raised) for flag, raised in doubts.items()})
    return rows.reset_index().astype({"SUBJID": object})[[*_COLUMNS, "PEAKTPTN", "PCTOTHER", "PCTINF", *doubts]]


def expected_peak_times(analyzed: pd.DataFrame, schedule: list[float]) -> pd.Series:
    """By profile: the scheduled time nearest to its product's median nominal Tmax, and the earlier on a tie."""

    def nearest(median: float) -> float:
        return min(schedule, key=lambda time: round(abs(time - median), _NOISE), default=math.nan)

    return analyzed.TRTA.map(analyzed.groupby("TRTA").NTMAX.median().map(nearest)).astype(float)


def percent_of_others(analyzed: pd.DataFrame) -> pd.Series:
    """By profile: its AUC0-t in percent of the geometric mean of its product's other profiles, if there are any."""
    logs = analyzed.AUCLST.where(analyzed.AUCLST > 0).map(math.log)
    of_product = logs.groupby(analyzed.TRTA)
    others = of_product.transform("count") - 1
    mean_of_others = (of_product.transform("sum") - logs) / others.where(others > 0)
    return (100 * np.exp(logs - mean_of_others)).round(_NOISE)


def lacks_peak(lacking: pd.DataFrame, peak_times: pd.Series) -> pd.Series:
    """By profile: whether it lacks the sample at its peak time, and the scheduled one before or after it."""
    raised = pd.Series(False, peak_times.index)
    for earlier, later in pairwise(lacking.columns):
        raised |= lacking[earlier] & lacking[later] & peak_times.isin([earlier, later])
    return raised


def lacks_part_of_area(lacking: pd.DataFrame, spans: list[tuple[float, float]]) -> pd.Series:
    """By profile: whether it lacks two scheduled samples in a row, of which one is within a partial area's span."""
    raised = pd.Series(False, lacking.index)
    for earlier, later in pairwise(lacking.columns):
        if any(start <= time <= end for time in (earlier, later) for start, end in spans):
            raised |= lacking[earlier] & lacking[later]
    return raised


def lacks_end(lacking: pd.DataFrame) -> pd.Series:
    """By profile: whether it lacks all the last three scheduled samples."""
    return lacking.iloc[:, -LAST_SAMPLES:].sum(axis="columns") == LAST_SAMPLES
