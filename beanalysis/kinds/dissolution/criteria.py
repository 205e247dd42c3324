"""The criteria: the similarity of each pair of profiles, the completeness of the testing, and the waiver."""

import math
from collections.abc import Iterator, Sequence

import pandas as pd

from beanalysis.core.cautions import Caution, Topic
from beanalysis.core.criteria import Criterion, Outcome, Ruling, worst
from beanalysis.core.interval import Interval
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ARM_LABELS, by_arm
from beanalysis.kinds.dissolution.derive.profiles import Profiles, units_by_time
from beanalysis.kinds.dissolution.rules import F2_LIMIT, DissolutionRules
from beanalysis.kinds.dissolution.spec import COMPARISON, WORDS, DissolutionData, DissolutionStudy, similarity_key
from beanalysis.stats import similarity

UNMATCHED_TIMES = Topic(WORDS, "unmatched_times", of="comparison")
_MOST_FAULTS = 3
# Kinds of study whose names a sentence spells otherwise.
_ABBREVIATIONS = {"pk": "PK"}


def judge(study: DissolutionStudy, data: DissolutionData) -> list[Criterion]:
    criteria = list(_similarities(study, data))
    if study.rules.media:
        criteria.append(_every_profile(study, data.adprof))
    if study.rules.schedule:
        criteria.append(_sampling_times(study, data.adprof))
    if study.rules.waived:
        criteria += [_other_studies(study), _proportionality(study)]
    return criteria


def cautions(study: DissolutionStudy, data: DissolutionData, criteria: Sequence[Criterion]) -> Iterator[Caution]:
    for _, comparison in flagged(data.adf2, "SKIPFL").iterrows():
        yield from UNMATCHED_TIMES.raised([_label(study.rules, comparison)])


def _label(rules: DissolutionRules, comparison: pd.Series) -> str:
    comparator = "reference" if comparison.AGAINST == "reference" else rules.strength_name(comparison.COMPSTR)
    return f"{comparison.MEDIUM}, {rules.strength_name(comparison.STRENGTH)} against {comparator}"


def _similarities(study: DissolutionStudy, data: DissolutionData) -> Iterator[Criterion]:
    profiles = units_by_time(data.addiss)
    times = {key: rows.ATPTN.tolist() for key, rows in flagged(data.adf2time, "ANL01FL").groupby(COMPARISON)}
    for _, comparison in data.adf2.iterrows():
        key = comparison.MEDIUM, comparison.STRENGTH, comparison.AGAINST
        f2 = compute_f2(comparison, profiles, times.get(key, []))
        yield Criterion(
            similarity_key(*key),
            _label(study.rules, comparison),
            *_ruling(comparison, f2),
            item=study.item("dissolution"),
            n=(int(comparison.NUNITS),),
            scale="f2",
            interval=f2,
            limits=(F2_LIMIT, math.inf),
            digits=1,
            group=f"similarity.{comparison.MEDIUM}.{comparison.STRENGTH}",
        )


def compute_f2(comparison: pd.Series, profiles: Profiles, times: list[float]) -> Interval:
    """f2 over these times for one row of ADF2, with its bootstrap limit if BOOTFL is Y. Missing without times."""
    if not times:
        return Interval()
    test = profiles[comparison.MEDIUM, comparison.STRENGTH, ARM_LABELS["test"]]
    comparator = profiles[comparison.MEDIUM, comparison.COMPSTR, comparison.COMPTRT]
    pair = [units[times].dropna(how="all").to_numpy() for units in (test, comparator)]
    lower = similarity.f2_lower_limit(*pair) if comparison.BOOTFL == "Y" else math.nan
    return Interval(similarity.f2(*pair), lower)


def _ruling(comparison: pd.Series, f2: Interval) -> Ruling:
    """The guidances set no limit, so a low f2 needs review and does not fail."""
    if comparison.LACKING:
        return Ruling("not_assessable", comparison.LACKING)
    if comparison.BOOTFL == "Y":
        statistic, value = WORDS.say("statistic.bootstrap"), f2.lower
    else:
        statistic, value = WORDS.say("statistic.plain"), f2.estimate
    if value >= F2_LIMIT:
        return Ruling("met", WORDS.say("ruling.similar", statistic=statistic, limit=F2_LIMIT))
    return Ruling("needs_review", WORDS.say("ruling.dissimilar", statistic=statistic, limit=F2_LIMIT))


def _profile_names(rules: DissolutionRules, profiles: pd.DataFrame) -> list[str]:
    return [f"{row.TRTA.lower()} {rules.strength_name(row.STRENGTH)} in {row.MEDIUM}" for row in profiles.itertuples()]


def _completeness(faults: Sequence[str], complete: str) -> Ruling:
    """Testing that has any fault cannot be assessed. `complete` is the reason if it has none."""
    if not faults:
        return Ruling("met", complete)
    named = list(faults[:_MOST_FAULTS])
    if len(faults) > _MOST_FAULTS:
        named.append(WORDS.say("ruling.more", count=len(faults) - _MOST_FAULTS))
    return Ruling("not_assessable", "; ".join(named))


def _every_profile(study: DissolutionStudy, adprof: pd.DataFrame) -> Criterion:
    missing = adprof[(adprof.REQFL == "Y") & (adprof.MEASFL == "")]
    faults = [WORDS.say("ruling.no_profile", profile=name) for name in _profile_names(study.rules, missing)]
    ruling = _completeness(faults, WORDS.say("ruling.every_profile"))
    return Criterion("media", "Every medium and strength", *ruling, item=study.item("dissolution"))


def _sampling_times(study: DissolutionStudy, adprof: pd.DataFrame) -> Criterion:
    """Profiles with a gap are named in the alphabetical order of their medium, strength and treatment code."""
    arms = sorted(study.arms, key=lambda arm: study.arms[arm])
    gapped = pd.concat(by_arm(adprof[adprof.GAP != ""], arms).values()).sort_values(["MEDIUM", "STRENGTH"])
    named_gaps = zip(_profile_names(study.rules, gapped), gapped.GAP, strict=True)
    faults = [WORDS.say("ruling.gap", profile=name, gap=gap) for name, gap in named_gaps]
    ruling = _completeness(faults, WORDS.say("ruling.on_schedule"))
    return Criterion("schedule", "Sampling times", *ruling, item=study.item("dissolution"))


def _other_studies(study: DissolutionStudy) -> Criterion:
    """The least favorable verdict on the guidance's other studies. One that was not supplied cannot be assessed."""
    outcomes: list[Outcome] = []
    standings = []
    for kind in study.guidance.studies:
        if kind == study.kind:
            continue
        verdicts = [other.verdict_on(kind) for other in study.related]
        supplied = [verdict for verdict in verdicts if verdict]
        outcomes.append(worst(supplied))
        standing = worst(supplied).replace("_", " ") if supplied else WORDS.say("waiver.not_supplied")
        standings.append(f"{_ABBREVIATIONS.get(kind, kind)}: {standing}")
    label = f"Acceptable studies at {study.rules.strength_name(study.rules.studied)}"
    reason = "; ".join(standings)
    return Criterion("waiver.studies", label, worst(outcomes), reason, deciding=False, item=study.item("waiver"))


def _proportionality(study: DissolutionStudy) -> Criterion:
    return Criterion(
        "waiver.proportionality",
        "Proportional similarity of the strengths",
        "needs_review",
        WORDS.say("ruling.proportionality"),
        deciding=False,
        item=study.item("waiver"),
    )
