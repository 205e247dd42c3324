"""The criteria: the similarity of each pair of profiles, the completeness of the testing, and the waiver."""

import math
from collections.abc import Iterator, Sequence

import pandas as pd

from beanalysis.core.cautions import Caution, Topic
from beanalysis.core.criteria import Criterion, Outcome, Ruling, worst
from beanalysis.core.formats import series
from beanalysis.core.interval import Interval
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ARM_LABELS, by_arm
from beanalysis.kinds.dissolution.product import at_other_strength, different_products, recommended_verdicts
from beanalysis.kinds.dissolution.rules import F2_LIMIT, DissolutionRules
from beanalysis.kinds.dissolution.spec import (
    WORDS,
    DissolutionData,
    DissolutionJudgment,
    DissolutionStudy,
    lot_name,
    similarity_key,
)

UNMATCHED_TIMES = Topic(WORDS, "unmatched_times", of="comparison")
_MOST_FAULTS = 3
# Kinds of study whose names a sentence spells otherwise.
_ABBREVIATIONS = {"pk": "PK"}


def judge(study: DissolutionStudy, data: DissolutionData) -> list[Criterion]:
    criteria = [_similarity(study, pairs) for pairs in data.comparisons.values()]
    if study.rules.media:
        criteria.append(_every_profile(study, data.adprof))
    if study.rules.schedule:
        criteria.append(_sampling_times(study, data.adprof))
    if study.rules.waived:
        criteria += [_other_studies(study), _proportionality(study)]
    return criteria


def cautions(study: DissolutionStudy, data: DissolutionData, criteria: Sequence[Criterion]) -> Iterator[Caution]:
    for label in dict.fromkeys(_label(study.rules, pair) for _, pair in flagged(data.adf2, "SKIPFL").iterrows()):
        yield from UNMATCHED_TIMES.raised([label])
    if study.rules.waived:
        yield from different_products([study.spec.test_product, *(each.study.test_product for each in study.related)])


def _label(rules: DissolutionRules, pair: pd.Series) -> str:
    """Of the comparison to which a row of ADF2 belongs."""
    comparator = "reference" if pair.AGAINST == "reference" else rules.strength_name(pair.COMPSTR)
    return f"{pair.MEDIUM}, {rules.strength_name(pair.STRENGTH)} against {comparator}"


def _similarity(study: DissolutionStudy, pairs: pd.DataFrame) -> Criterion:
    """One comparison, from its rows of ADF2: the lowest f2 of its pairs of lots, and their worst outcome.

    It has a bootstrap limit if that is the lowest of the values judged.
    """
    lowest = pairs.sort_values("AVAL", kind="stable").iloc[0]
    return Criterion(
        similarity_key(lowest.MEDIUM, lowest.STRENGTH, lowest.AGAINST),
        _label(study.rules, lowest),
        *(_worst_of_lots(pairs) if len(pairs) > 1 else _ruling(lowest)),
        item=study.item("dissolution"),
        n=(int(pairs.NUNITS.min()),),
        scale="f2",
        interval=Interval(float(pairs.F2.min()), float(lowest.F2LOWER)),
        limits=(F2_LIMIT, math.inf),
        digits=1,
        group=f"similarity.{lowest.MEDIUM}.{lowest.STRENGTH}",
    )


def pair_outcome(pair: pd.Series) -> Outcome:
    """Of one row of ADF2, before any signed decision."""
    return _ruling(pair).outcome


def _ruling(pair: pd.Series) -> Ruling:
    """The guidances set no limit, so a low f2 needs review and does not fail."""
    if pair.LACKING:
        return Ruling("not_assessable", pair.LACKING)
    statistic = WORDS.say("statistic.bootstrap") if pair.BOOTFL == "Y" else WORDS.say("statistic.plain")
    if pair.AVAL >= F2_LIMIT:
        return Ruling("met", WORDS.say("ruling.similar", statistic=statistic, limit=F2_LIMIT))
    return Ruling("needs_review", WORDS.say("ruling.dissimilar", statistic=statistic, limit=F2_LIMIT))


def _worst_of_lots(pairs: pd.DataFrame) -> Ruling:
    """The reason names the pairs of lots that have the worst outcome."""
    rulings = [(pair, _ruling(pair)) for _, pair in pairs.iterrows()]
    outcome = worst(ruling.outcome for _, ruling in rulings)
    reasons = [
        WORDS.say("ruling.of_lots", lot=lot_name(pair.LOT), other=lot_name(pair.COMPLOT), reason=ruling.reason)
        for pair, ruling in rulings
        if ruling.outcome == outcome
    ]
    return Ruling(outcome, _first_few(reasons))


def _profile_names(rules: DissolutionRules, profiles: pd.DataFrame) -> list[str]:
    names = []
    for row in profiles.itertuples():
        lot = f" (lot {row.LOT})" if row.LOT else ""
        names.append(f"{row.TRTA.lower()} {rules.strength_name(row.STRENGTH)}{lot} in {row.MEDIUM}")
    return names


def _first_few(clauses: Sequence[str]) -> str:
    named = list(clauses[:_MOST_FAULTS])
    if len(clauses) > _MOST_FAULTS:
        named.append(WORDS.say("ruling.more", count=len(clauses) - _MOST_FAULTS))
    return "; ".join(named)


def _completeness(faults: Sequence[str], complete: str) -> Ruling:
    """Testing that has any fault cannot be assessed. `complete` is the reason if it has none."""
    return Ruling("not_assessable", _first_few(faults)) if faults else Ruling("met", complete)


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
    """The least favorable verdict on the guidance's other studies.

    One that was not supplied, or only at another strength, cannot be assessed.
    """
    outcomes: list[Outcome] = []
    standings = []
    for kind in study.guidance.studies:
        if kind == study.kind:
            continue
        verdicts = recommended_verdicts(study.guidance, study.related, kind)
        outcomes.append(worst(verdicts))
        standing = worst(verdicts).replace("_", " ") if verdicts else WORDS.say("waiver.not_supplied")
        standings.append(f"{_ABBREVIATIONS.get(kind, kind)}: {standing}")
    label = f"Acceptable studies at {study.rules.strength_name(study.rules.studied)}"
    reason = "; ".join([*standings, *_not_counted(study)])
    return Criterion("waiver.studies", label, worst(outcomes), reason, deciding=False, item=study.item("waiver"))


def _not_counted(study: DissolutionStudy) -> Iterator[str]:
    """Each study at another strength, with its verdict: one that failed must be seen, though it does not count."""
    for each in study.related:
        if at_other_strength(study.guidance, each):
            verdict = str(each.outcome("verdict")).replace("_", " ")
            yield WORDS.say("waiver.other_strength", id=each.study.id, strength=each.study.strength, verdict=verdict)


def acceptable_dissolution(judgment: DissolutionJudgment) -> Ruling:
    """The waiver's third condition: the verdict, provided that every strength to be waived was tested."""
    rules, adprof = judgment.study.rules, flagged(judgment.data.adprof, "MEASFL")
    tested = set(adprof.STRENGTH[adprof.TRTA == ARM_LABELS["test"]])
    if untested := [rules.strength_name(strength) for strength in rules.waived if strength not in tested]:
        reason = WORDS.say("waiver.untested", strengths=series(untested))
        return Ruling(worst([judgment.verdict, "not_assessable"]), reason)
    return Ruling(judgment.verdict, WORDS.say("waiver.own_evidence"))


def _proportionality(study: DissolutionStudy) -> Criterion:
    return Criterion(
        "waiver.proportionality",
        "Proportional similarity of the strengths",
        "needs_review",
        WORDS.say("ruling.proportionality"),
        deciding=False,
        item=study.item("waiver"),
    )
