"""Findings of a PK study that decide nothing, but that a reader must see."""

import math
from collections.abc import Iterator, Sequence

import pandas as pd

from beanalysis.core.cautions import Caution, Topic
from beanalysis.core.criteria import Criterion
from beanalysis.kinds.adhesion import analyze as adhesion
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.pk.analyze.criteria import compared
from beanalysis.kinds.pk.rules import LEAST_COVERAGE, LEAST_R2, MOST_UNCOVERED
from beanalysis.kinds.pk.spec import LOGARITHMS, PARAMETERS, PROFILE, WORDS, PkData, PkStudy
from beanalysis.kinds.pk.units import lloq_in_ng_per_ml

NOT_MEASURABLE = Topic(WORDS, "not_measurable")
NO_SLOPE = Topic(WORDS, "no_slope")
POOR_FIT = Topic(WORDS, "poor_fit")
NO_PREDOSE = Topic(WORDS, "no_predose", blind=True)
NO_SAMPLE = Topic(WORDS, "no_sample", blind=True)
LEFT_OUT = Topic(WORDS, "left_out")
MUCH_EXTRAPOLATED = Topic(WORDS, "much_extrapolated", of="")
NO_RESIDUAL = Topic(WORDS, "no_residual", of="", blind=True)
FEWER_PATCHES = Topic(WORDS, "fewer_patches", blind=True)
NO_LLOQ = Topic(WORDS, "no_lloq", of="", blind=True)
HIGH_LLOQ = Topic(WORDS, "high_lloq", of="", blind=True)


def cautions(study: PkStudy, data: PkData, criteria: Sequence[Criterion]) -> Iterator[Caution]:
    profiles = data.profiles()
    if data.adpc is not None:
        yield from _odd_profiles(study, profiles, data.adpc)
    yield from _left_out(data)
    yield from _extrapolated(profiles)
    yield from _apparent_dose(study, data)
    yield from _limit_of_quantitation(study)
    if data.adhesion:
        yield from adhesion.cautions(study, data.adhesion, criteria)


def _naming(topic: Topic, profiles: pd.DataFrame, **blanks: str) -> Iterator[Caution]:
    """One caution that names these profiles, if there are any."""
    named = [f"{subject} (period {period:g})" for subject, period in profiles[PROFILE].itertuples(index=False)]
    yield from topic.raised(profiles.SUBJID, profiles=", ".join(named), **blanks)


def without_sample(study: PkStudy, adpc: pd.DataFrame, hour: float) -> pd.DataFrame:
    """One row for each profile that has no sample at this nominal hour. A value below quantitation is a sample."""
    taken = (adpc.DTYPE == "") & (adpc.MISSFL == "") & (adpc.NRRLT == hour * study.spec.units.per_hour)
    has_sample = adpc.assign(TAKEN=taken).groupby(PROFILE).TAKEN.transform("any")
    return adpc[~has_sample].drop_duplicates(PROFILE)


def _odd_profiles(study: PkStudy, profiles: pd.DataFrame, adpc: pd.DataFrame) -> Iterator[Caution]:
    yield from _naming(NOT_MEASURABLE, profiles[profiles.CMAX.isna()])
    yield from _naming(NO_SLOPE, profiles[profiles.CMAX.notna() & profiles.LAMZ.isna()])
    yield from _naming(POOR_FIT, profiles[profiles.R2ADJ < LEAST_R2], least=f"{LEAST_R2:.2f}")
    yield from _naming(NO_PREDOSE, adpc[adpc.DTYPE == "ZERO"])
    for hour in dict.fromkeys(study.rules.required_times):
        yield from _naming(NO_SAMPLE, without_sample(study, adpc, hour), hour=f"{hour:g}")


def _left_out(data: PkData) -> Iterator[Caution]:
    members = flagged(data.adsl, "PKFL").SUBJID
    for name in LOGARITHMS:
        fitted = compared(data, name).SUBJID
        lacking = members[~members.isin(fitted)]
        if len(fitted) and len(lacking):
            yield from LEFT_OUT.raised(lacking, parameter=PARAMETERS[name].label)


def _extrapolated(profiles: pd.DataFrame) -> Iterator[Caution]:
    coverage = (profiles.AUCLST / profiles.AUCIFO)[profiles.AUCIFO > 0]
    short = (coverage < LEAST_COVERAGE).sum()
    if short > MOST_UNCOVERED * len(coverage):
        yield from MUCH_EXTRAPOLATED.raised(["aucinf"], least=f"{LEAST_COVERAGE:.0%}", short=short, total=len(coverage))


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
