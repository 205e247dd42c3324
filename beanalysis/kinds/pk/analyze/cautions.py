"""Findings of a PK study that decide nothing, but that a reader must see."""

import math
from collections.abc import Iterator, Sequence

import pandas as pd

from beanalysis.core.cautions import Caution, Topic
from beanalysis.core.criteria import Criterion
from beanalysis.kinds.adhesion import analyze as adhesion
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.write_up.phrases import named
from beanalysis.kinds.pk.analyze.model import compared
from beanalysis.kinds.pk.derive.profiles import came_off
from beanalysis.kinds.pk.derive.schedule import taken
from beanalysis.kinds.pk.parameters import deciding_areas, deciding_parameters
from beanalysis.kinds.pk.rules import LEAST_COVERAGE_PERCENT, LEAST_R2, LOW_PERCENT, MOST_UNCOVERED_PERCENT
from beanalysis.kinds.pk.spec import PROFILE, WORDS, PkData, PkStudy
from beanalysis.kinds.pk.units import lloq_in_ng_per_ml, partial_areas

# These two hold a profile against the others of its product, and so depend on the treatment codes.
MISSING_PEAK = Topic(WORDS, "missing_peak")
LOW_PROFILE = Topic(WORDS, "low_profile")
CUT_SHORT = Topic(WORDS, "cut_short", blind=True)
DETACHED = Topic(WORDS, "detached", blind=True)
EXTRAPOLATED = Topic(WORDS, "extrapolated", blind=True)
PREDOSE = Topic(WORDS, "predose", blind=True)
LATE_PREDOSE = Topic(WORDS, "late_predose", blind=True)
NO_PREDOSE = Topic(WORDS, "no_predose", blind=True)
NO_BASELINE_SAMPLE = Topic(WORDS, "no_baseline_sample", blind=True)
FEWER_BASELINE_SAMPLES = Topic(WORDS, "fewer_baseline_samples", blind=True)
LATE_BASELINE_SAMPLE = Topic(WORDS, "late_baseline_sample", blind=True)
AREA_GAP = Topic(WORDS, "area_gap", blind=True)
NO_AREA = Topic(WORDS, "no_area", blind=True)
BRIDGED_AREA = Topic(WORDS, "bridged_area", blind=True)
NO_SCHEDULE = Topic(WORDS, "no_schedule", of="", blind=True)
NO_SAMPLE = Topic(WORDS, "no_sample", blind=True)
NO_SLOPE = Topic(WORDS, "no_slope", blind=True)
POOR_FIT = Topic(WORDS, "poor_fit", blind=True)
LEFT_OUT = Topic(WORDS, "left_out", blind=True)
NO_RESIDUAL = Topic(WORDS, "no_residual", of="", blind=True)
FEWER_PATCHES = Topic(WORDS, "fewer_patches", blind=True)
NO_LLOQ = Topic(WORDS, "no_lloq", of="", blind=True)
HIGH_LLOQ = Topic(WORDS, "high_lloq", of="", blind=True)


def cautions(study: PkStudy, data: PkData, criteria: Sequence[Criterion]) -> Iterator[Caution]:
    yield from _doubtful_profiles(study, data)
    if data.adpc is None:
        yield from _left_out(study, data)
    else:
        yield from _no_schedule(data.adpc)
        if study.rules.baseline_times:
            yield from _baseline_samples(study, data.adprof, data.adpc)
        else:
            yield from _predose_samples(data.adprof, data.adpc)
        if "aucinf" in deciding_parameters(study.rules):
            yield from _terminal_phases(data.profiles())
        yield from _partial_areas(study, data.profiles(), data.adpc)
        for hour in dict.fromkeys(study.rules.required_times):
            yield from _naming(NO_SAMPLE, without_sample(study, data.adpc, hour), hour=f"{hour:g}")
    yield from _apparent_dose(study, data)
    yield from _limit_of_quantitation(study)
    if data.adhesion:
        yield from adhesion.cautions(study, data.adhesion, criteria)


def named_profiles(profiles: pd.DataFrame) -> str:
    """Such as "subjects 004 (period 1) and 009 (both periods)"."""
    periods = profiles[PROFILE].drop_duplicates().groupby("SUBJID").APERIOD.agg(list)
    when = {subject: "both periods" if len(own) > 1 else f"period {own[0]:g}" for subject, own in periods.items()}
    if len(when) > 1 and len(shared := set(when.values())) == 1:
        return f"{named(when)} (each in {shared.pop()})"
    return named(f"{subject} ({period})" for subject, period in when.items())


def _naming(topic: Topic, profiles: pd.DataFrame, **blanks: object) -> Iterator[Caution]:
    """One caution that names these profiles, if there are any."""
    if len(profiles):
        yield from topic.raised(profiles.SUBJID, profiles=named_profiles(profiles), **blanks)


def without_sample(study: PkStudy, adpc: pd.DataFrame, hour: float) -> pd.DataFrame:
    """One row for each profile that has no sample at this nominal hour. A value below quantitation is a sample."""
    at_that_hour = taken(adpc[adpc.NRRLT == hour * study.spec.units.per_hour])
    has_sample = adpc.assign(TAKEN=adpc.index.isin(at_that_hour.index)).groupby(PROFILE).TAKEN.transform("any")
    return adpc[~has_sample].drop_duplicates(PROFILE)


def _doubtful_profiles(study: PkStudy, data: PkData) -> Iterator[Caution]:
    yield from _naming(MISSING_PEAK, flagged(data.adprof, "NOPEAKFL"))
    if deciding_areas(study.rules):
        yield from _naming(AREA_GAP, flagged(data.adprof, "AREAGPFL"))
    yield from _naming(CUT_SHORT, flagged(data.adprof, "SHORTFL"))
    yield from _low_profiles(flagged(data.adprof, "LOWFL"))
    if data.adhesion:  # from the patches, since a subject who lost one may have left before any sample
        yield from _naming(DETACHED, came_off(study, data.adhesion))
    if "aucinf" in deciding_parameters(study.rules):
        yield from _extrapolated(flagged(data.adprof, "PKFL").dropna(subset="PCTINF"))


def _low_profiles(low: pd.DataFrame) -> Iterator[Caution]:
    """Those with nothing measurable put their subjects out, and are told apart."""
    kinds = {"nothing": low[low.NOMEASFL == "Y"], "little": low[low.NOMEASFL == ""]}
    findings = [
        WORDS.say(f"caution.low_profile.{kind}", profiles=named_profiles(rows), percent=LOW_PERCENT)
        for kind, rows in kinds.items()
        if len(rows)
    ]
    yield from LOW_PROFILE.raised(low.SUBJID, findings=" ".join(findings))


def _extrapolated(with_aucinf: pd.DataFrame) -> Iterator[Caution]:
    short = flagged(with_aucinf, "EXTRAPFL")
    often = 100 * len(short) > MOST_UNCOVERED_PERCENT * len(with_aucinf)
    share = WORDS.say("caution.extrapolated.often", percent=MOST_UNCOVERED_PERCENT) if often else ""
    blanks = {"percent": LEAST_COVERAGE_PERCENT, "short": len(short), "total": len(with_aucinf), "often": share}
    yield from _naming(EXTRAPOLATED, short, **blanks)


def _no_schedule(adpc: pd.DataFrame) -> Iterator[Caution]:
    after_dose = taken(adpc[adpc.NRRLT > 0])
    scheduled = flagged(after_dose, "SCHEDFL")
    if 2 * len(scheduled) < len(after_dose):
        yield from NO_SCHEDULE.raised(["time"], scheduled=len(scheduled), total=len(after_dose))


def _predose_samples(adprof: pd.DataFrame, adpc: pd.DataFrame) -> Iterator[Caution]:
    sampled, measurable = adprof.dropna(subset="LASTTPTN"), adprof[adprof.PREDOSE > 0]
    if 2 * len(measurable) > len(sampled):
        yield from _naming(PREDOSE, flagged(measurable, "PKFL"), count=len(measurable), total=len(sampled))
    yield from _naming(LATE_PREDOSE, flagged(adprof, "LATEPDFL"))
    yield from _naming(NO_PREDOSE, adpc[adpc.DTYPE == "ZERO"])


def _baseline_samples(study: PkStudy, adprof: pd.DataFrame, adpc: pd.DataFrame) -> Iterator[Caution]:
    due = len(study.rules.baseline_times)
    counted = adpc.assign(USED=adpc.BLSRCFL == "Y").groupby(PROFILE, as_index=False).USED.sum()
    yield from _naming(NO_BASELINE_SAMPLE, counted[counted.USED == 0])
    yield from _naming(FEWER_BASELINE_SAMPLES, counted[counted.USED.between(1, due - 1)], due=due)
    yield from _naming(LATE_BASELINE_SAMPLE, flagged(adprof, "LATEPDFL"))


def _partial_areas(study: PkStudy, profiles: pd.DataFrame, adpc: pd.DataFrame) -> Iterator[Caution]:
    """Of each one that decides: the profiles that end too soon to have it, and those that lack a sample in it."""
    analyzed, missing = flagged(profiles, "PKFL"), flagged(adpc, "SCHEDFL", "MISSFL")
    for name, area in deciding_areas(study.rules).items():
        has_area, within = analyzed[area.paramcd].notna(), missing.NRRLT.between(*partial_areas(study)[name])
        bridged = analyzed.loc[has_area, PROFILE].merge(missing[within], on=PROFILE)
        yield from _naming(NO_AREA, analyzed[~has_area], parameter=area.label)
        yield from _naming(BRIDGED_AREA, bridged, parameter=area.label)


def _terminal_phases(profiles: pd.DataFrame) -> Iterator[Caution]:
    yield from _naming(NO_SLOPE, flagged(profiles[profiles.LAMZ.isna()], "PKFL"))
    yield from _naming(POOR_FIT, profiles[profiles.R2ADJ < LEAST_R2], least=f"{LEAST_R2:.2f}")


def _left_out(study: PkStudy, data: PkData) -> Iterator[Caution]:
    """Of supplied parameters. For one that is derived, another caution says why it is lacking."""
    members = flagged(data.adsl, "PKFL").SUBJID
    for parameter in deciding_parameters(study.rules).values():
        fitted = compared(data, parameter).SUBJID
        lacking = members[~members.isin(fitted)]
        if len(fitted) and len(lacking):
            yield from LEFT_OUT.raised(lacking, all=named(lacking), parameter=parameter.label)


def _apparent_dose(study: PkStudy, data: PkData) -> Iterator[Caution]:
    if data.adresid is not None:
        periods = data.adresid.groupby(PROFILE, as_index=False).size()
        yield from _naming(FEWER_PATCHES, periods[periods["size"] < periods["size"].max()])
    elif study.rules.apparent_dose:
        yield from NO_RESIDUAL.raised(["residual"])


def _limit_of_quantitation(study: PkStudy) -> Iterator[Caution]:
    recommended, limit = study.rules.lloq, lloq_in_ng_per_ml(study)
    if recommended and math.isnan(limit):
        yield from NO_LLOQ.raised(["lloq"], recommended=f"{recommended:.2f}")
    elif recommended and limit > recommended:
        yield from HIGH_LLOQ.raised(["lloq"], limit=f"{limit:g}", recommended=f"{recommended:.2f}")
