"""The criteria: the similarity of each pair of profiles, and the completeness of the testing."""

import math
from collections.abc import Iterator, Sequence

import pandas as pd

from beanalysis.core.cautions import Caution, Topic
from beanalysis.core.criteria import Criterion, Outcome, Ruling, worst
from beanalysis.core.formats import series, uncapitalized
from beanalysis.core.interval import Interval
from beanalysis.core.results import number
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import by_arm
from beanalysis.kinds.dissolution import waiver
from beanalysis.kinds.dissolution.names import comparison_label, in_medium
from beanalysis.kinds.dissolution.product import different_products
from beanalysis.kinds.dissolution.rules import F2_LIMIT, DissolutionRules
from beanalysis.kinds.dissolution.spec import (
    COMPARISON,
    WORDS,
    DissolutionData,
    DissolutionStudy,
    lot_name,
    similarity_key,
)

UNMATCHED_TIMES = Topic(WORDS, "unmatched_times", of="comparison")
_MOST_FAULTS = 3


def judge(study: DissolutionStudy, data: DissolutionData) -> list[Criterion]:
    criteria = [_similarity(study, pairs) for pairs in data.comparisons.values()]
    if study.rules.media:
        criteria.append(_every_profile(study, data.adprof))
    if study.rules.schedule:
        criteria.append(_sampling_times(study, data.adprof))
    if study.rules.waived:
        criteria += [waiver.other_studies(study), waiver.proportionality(study)]
    return criteria


def cautions(study: DissolutionStudy, data: DissolutionData, criteria: Sequence[Criterion]) -> Iterator[Caution]:
    skipping = [pair for _, pair in flagged(data.adf2, "SKIPFL").drop_duplicates(COMPARISON).iterrows()]
    comparisons = series(uncapitalized(comparison_label(study.rules, pair)) for pair in skipping)
    yield from UNMATCHED_TIMES.raised((_listed(study.rules, pair) for pair in skipping), comparisons=comparisons)
    if study.rules.waived:
        yield from different_products([study.spec.test_product, *(each.study.test_product for each in study.related)])


def _listed(rules: DissolutionRules, pair: pd.Series) -> str:
    """How the result of a caution lists the comparison to which a row of ADF2 belongs."""
    comparator = "reference" if pair.AGAINST == "reference" else rules.strength_name(pair.COMPSTR)
    return f"{pair.MEDIUM}, {rules.strength_name(pair.STRENGTH)} against {comparator}"


def _similarity(study: DissolutionStudy, pairs: pd.DataFrame) -> Criterion:
    """One comparison, from its rows of ADF2: the lowest f2 of its pairs of lots, and their worst outcome.

    It has a bootstrap limit if that is the lowest of the values judged.
    """
    lowest = pairs.sort_values("AVAL", kind="stable").iloc[0]
    return Criterion(
        similarity_key(lowest.MEDIUM, lowest.STRENGTH, lowest.AGAINST),
        comparison_label(study.rules, lowest),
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
    value = number(pair.AVAL, 1, [F2_LIMIT]).text
    if pair.AVAL >= F2_LIMIT:
        return Ruling("met", WORDS.say("ruling.similar", statistic=statistic, value=value, limit=F2_LIMIT))
    return Ruling("needs_review", WORDS.say("ruling.dissimilar", statistic=statistic, value=value, limit=F2_LIMIT))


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
        names.append(f"{row.TRTA.lower()} {rules.strength_name(row.STRENGTH)}{lot} {in_medium(row.MEDIUM)}")
    return names


def _first_few(clauses: Sequence[str]) -> str:
    named = list(clauses[:_MOST_FAULTS])
    if len(clauses) > _MOST_FAULTS:
        named.append(WORDS.say("ruling.more", count=len(clauses) - _MOST_FAULTS))
    return "; ".join(named)


def _every_profile(study: DissolutionStudy, adprof: pd.DataFrame) -> Criterion:
    missing = adprof[(adprof.REQFL == "Y") & (adprof.MEASFL == "")]
    names = _profile_names(study.rules, missing)
    if len(names) > _MOST_FAULTS:
        some = series(names[:_MOST_FAULTS])
        ruling = Ruling("not_assessable", WORDS.say("ruling.no_profiles", count=len(names), profiles=some))
    elif names:
        ruling = Ruling("not_assessable", WORDS.say("ruling.no_profile", profiles=series(names, "or")))
    else:
        ruling = Ruling("met", WORDS.say("ruling.every_profile"))
    return Criterion("media", WORDS.say("criterion.media"), *ruling, item=study.item("dissolution"))


def _sampling_times(study: DissolutionStudy, adprof: pd.DataFrame) -> Criterion:
    """Profiles with a gap are named in the alphabetical order of their medium, strength and treatment code."""
    arms = sorted(study.arms, key=lambda arm: study.arms[arm])
    gapped = pd.concat(by_arm(adprof[adprof.GAP != ""], arms).values()).sort_values(["MEDIUM", "STRENGTH"])
    named_gaps = zip(_profile_names(study.rules, gapped), gapped.GAP, strict=True)
    faults = [WORDS.say("ruling.gap", profile=name, gap=gap) for name, gap in named_gaps]
    ruling = Ruling("not_assessable", _first_few(faults)) if faults else Ruling("met", WORDS.say("ruling.on_schedule"))
    return Criterion("schedule", WORDS.say("criterion.schedule"), *ruling, item=study.item("dissolution"))
