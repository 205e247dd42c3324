"""The rows of ADPC: each sample's time and value as analyzed, and the points that make each profile's curve."""

import re
from collections.abc import Collection

import pandas as pd

from beanalysis.core.formats import sentence
from beanalysis.core.tidy import numbers
from beanalysis.kinds.common.adam import NO_SOURCE, as_text, choose, flagged, sources, yes_or_null
from beanalysis.kinds.pk.derive.baseline import correct_for_baseline
from beanalysis.kinds.pk.derive.schedule import add_absent_samples, derive_schedule
from beanalysis.kinds.pk.spec import PROFILE, WORDS, PkStudy
from beanalysis.kinds.pk.units import baseline_times, concentration_unit, lloq, with_unit
from beanalysis.stats.nca import Point

# No sample, and not reported.
_MISSING = ("", "NS", "NR")
_BELOW_QUANTITATION = ("BLQ", "<")
# The columns of text that an added zero leaves empty.
_OF_A_SAMPLE = ("PCSTRESC", "BLQFL", "MISSFL", "NCAXFL", "NCAXREAS", "SCHEDFL", "PREDOSFL", "BLSRCFL", "SRCVAR")


def supplied_samples(study: PkStudy) -> pd.DataFrame:
    """The tidy table in order of subject, period and nominal time, which is the order of the observed rows."""
    return study.tables["concentrations"].sort_values(["SUBJID", "period", "time"], ignore_index=True)


def derive_samples(study: PkStudy) -> pd.DataFrame:
    """ADPC, but for the flags of the terminal points and of the mean curves."""
    samples = derive_values(supplied_samples(study))
    samples = add_absent_samples(samples, derive_schedule(samples), baseline_times(study))
    if study.plan.blq == "drop_embedded":
        samples = drop_embedded(samples)
    if study.rules.baseline_times:
        samples = correct_for_baseline(samples, baseline_times(study))
    samples = derive_curves(flag_predose(samples))

    analyte, unit, time_unit = study.rules.analyte, concentration_unit(study), study.spec.units.time
    return samples.assign(
        PARAMCD=re.sub(r"[^A-Z0-9]", "", analyte.upper())[:8],
        PARAM=with_unit(sentence(analyte), unit),
        AVALU=unit,
        PCLLOQ=lloq(study),
        ATPTN=samples.NRRLT,
        ATPT=as_text(samples.NRRLT) + f" {time_unit}",
        RRLTU=time_unit,
    )


def derive_values(supplied: pd.DataFrame) -> pd.DataFrame:
    """MRRLT is the time analyzed: the actual time where there is one, else the nominal.

    It is 0 for a pre-dose sample, even one that was drawn late. AVAL is 0 below quantitation.
    A missing sample has no AVAL, and is dropped: NCAXFL marks it, with the reason.
    """
    reported, actual = supplied.conc, numbers(supplied, "actual")
    missing, below = reported.isin(_MISSING), reported.str.startswith(_BELOW_QUANTITATION)
    samples = pd.DataFrame(
        {
            "SUBJID": supplied.SUBJID,
            "APERIOD": supplied.period,
            "NRRLT": supplied.time,
            "ARRLT": actual,
            "MRRLT": actual.fillna(supplied.time).where(supplied.time > 0, 0.0),
            "PCSTRESC": reported,
            "AVAL": reported.mask(missing | below).astype(float).mask(below, 0.0),
            "BLQFL": yes_or_null(below),
            "MISSFL": yes_or_null(missing),
            "NCAXFL": yes_or_null(missing),
            "NCAXREAS": choose(missing, WORDS.say("dropped.missing")),
        }
    )
    return samples.join(sources(supplied, "concentrations", "conc")).assign(SRCVAR="conc", DTYPE="")


def is_measurable(samples: pd.DataFrame) -> pd.Series:
    """Above zero, and after the dose."""
    return (samples.AVAL > 0) & (samples.MRRLT > 0)


def is_embedded(samples: pd.DataFrame) -> pd.Series:
    """Whether each is a value below quantitation that lies between two measurable ones."""
    measured_at = samples.assign(MRRLT=samples.MRRLT.where(is_measurable(samples))).groupby(PROFILE).MRRLT
    between = samples.MRRLT.between(measured_at.transform("min"), measured_at.transform("max"))
    return between & (samples.BLQFL == "Y")


def drop_embedded(samples: pd.DataFrame) -> pd.DataFrame:
    embedded = is_embedded(samples)
    return samples.assign(
        AVAL=samples.AVAL.mask(embedded),
        NCAXFL=choose(embedded, "Y", samples.NCAXFL),
        NCAXREAS=choose(embedded, WORDS.say("dropped.embedded"), samples.NCAXREAS),
    )


def flag_predose(samples: pd.DataFrame) -> pd.DataFrame:
    """PREDOSFL marks each profile's highest value at a nominal time of 0 or less; the first, if it recurs."""
    highest = samples[(samples.NRRLT <= 0) & samples.AVAL.notna()].groupby(PROFILE).AVAL.idxmax()
    return samples.assign(PREDOSFL=yes_or_null(samples.index.to_series().isin(highest)))


def derive_curves(samples: pd.DataFrame) -> pd.DataFrame:
    """ANL01FL selects the points of each curve, and ANL02FL every sample that has a value.

    A curve starts from its last pre-dose value. Without one, as after baseline correction, it starts from an added row
    with the value zero.
    """
    kept = samples.AVAL.notna()
    start = samples[kept & (samples.NRRLT <= 0)].drop_duplicates(PROFILE, keep="last")
    on_curve = (kept & (samples.NRRLT > 0)) | samples.index.isin(start.index)
    observed = samples.assign(ANL01FL=yes_or_null(on_curve), ANL02FL=yes_or_null(kept))

    started = samples.assign(START=samples.index.isin(start.index)).groupby(PROFILE).START.transform("any")
    zeros = samples.loc[~started, PROFILE].drop_duplicates()
    zeros = zeros.assign(NRRLT=0.0, MRRLT=0.0, AVAL=0.0, DTYPE="ZERO", ANL01FL="Y", ANL02FL="", **NO_SOURCE)
    blank = {name: "" for name in _OF_A_SAMPLE if name in samples}
    return pd.concat([observed, zeros.assign(**blank)]).sort_values([*PROFILE, "NRRLT", "DTYPE"], ignore_index=True)


def flag_mean_curves(samples: pd.DataFrame, members: Collection[str]) -> pd.DataFrame:
    """ANL03FL selects the points of the mean curves: each curve's start, and its samples at the scheduled times.

    A mean rises or falls when a subject drops out of it, so only `members` with a point at every scheduled time of both
    periods count. If those are under half, they cannot stand for the rest, and all count.
    """
    with_gaps = samples.SUBJID[(samples.SCHEDFL == "Y") & (samples.ANL01FL == "")]
    complete = set(members) - set(with_gaps)
    drawn = complete if 2 * len(complete) >= len(members) else members
    on_time = (samples.SCHEDFL == "Y") | (samples.NRRLT <= 0)
    return samples.assign(ANL03FL=yes_or_null(samples.SUBJID.isin(drawn) & on_time & (samples.ANL01FL == "Y")))


def peaks(samples: pd.DataFrame) -> pd.DataFrame:
    """By profile: the first point at which its curve is highest."""
    highest = flagged(samples, "ANL01FL").groupby(PROFILE).AVAL.idxmax()
    return samples.loc[highest].set_index(PROFILE)


def points(samples: pd.DataFrame) -> list[Point]:
    """The times and values of some samples of one profile."""
    return list(zip(samples.MRRLT.tolist(), samples.AVAL.tolist(), strict=True))
