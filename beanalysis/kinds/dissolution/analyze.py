"""The results: each f2 with its conditions, the release at each time, and the waiver."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

import pandas as pd

from beanalysis.core.criteria import worst
from beanalysis.core.formats import plain
from beanalysis.core.results import About, Result, Statistics, count, number, outcome, under_key
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS
from beanalysis.kinds.dissolution import waiver
from beanalysis.kinds.dissolution.criteria import pair_outcome
from beanalysis.kinds.dissolution.derive.profiles import units_by_time
from beanalysis.kinds.dissolution.rules import DECIMALS, F2_LIMIT, FIRST_CV, LATER_CV
from beanalysis.kinds.dissolution.spec import WORDS, DissolutionJudgment, early_times, lot_name, similarity_key


def summarize(judgment: DissolutionJudgment) -> Iterator[Statistics]:
    yield from summarize_similarity(judgment)
    yield from summarize_release(judgment)
    yield from summarize_early_release(judgment)
    if conditions := waiver.conditions(judgment):
        yield {"waiver": outcome(worst(condition.outcome for condition in conditions))}


def summarize_similarity(judgment: DissolutionJudgment) -> Iterator[Statistics]:
    """Each comparison as a whole and, where it has several pairs of lots, each of those under its two lots."""
    for key, pairs in judgment.data.comparisons.items():
        whole = judgment.criterion(similarity_key(*key)).interval
        yield from _factor(key, pairs, whole.estimate, whole.lower)
        if len(pairs) > 1:
            for place, pair in pairs.iterrows():
                lots = (*key, lot_name(pair.LOT), lot_name(pair.COMPLOT))
                yield from _factor(lots, pairs.loc[[place]], pair.F2, pair.F2LOWER)
                yield under_key(("f2_conditions", *lots, "outcome"), outcome(pair_outcome(pair)))


def _factor(key: Sequence[str], pairs: pd.DataFrame, f2: float, lower: float) -> Iterator[Statistics]:
    """f2, its bootstrap limit, and the least favorable conditions among these rows of ADF2."""
    units = int(pairs.NUNITS.min())
    statistics: dict[str, Statistics] = {
        "f2": About(number(f2, 1, [F2_LIMIT]), method=WORDS.say("method.f2")),
        "f2_conditions": {
            "units": count(units),
            "times": count(pairs.NTIMES.min()),
            "first_cv": About(number(pairs.FIRSTCV.max(), 1, [FIRST_CV]), unit="%"),
            "later_cv": About(number(pairs.LATERCV.max(), 1, [LATER_CV]), unit="%"),
            "lower": About(number(lower, 1, [F2_LIMIT]), method=WORDS.say("method.bootstrap")),
        },
    }
    for name, each in statistics.items():
        yield About(under_key((name, *key), each), n=units)


def summarize_release(judgment: DissolutionJudgment) -> Iterator[Statistics]:
    """By medium, strength, product and time. A medium is there even if none of its samples has a value.

    Lots are never pooled: where a product has several, each is under `release_by_lot`. There `at` parts the lot from
    the time, since both may hold a dot.
    """
    arms = {ARM_LABELS[arm]: arm for arm in ACTIVE}
    time_unit = judgment.study.spec.units.time
    profiles = units_by_time(judgment.data.addiss)
    lots = Counter(key[:-1] for key in profiles)
    yield {"release": {medium: {} for medium in judgment.data.media}}
    for (medium, strength, product, lot), units in profiles.items():
        key = medium, strength, arms[product]
        by_time = {plain(time): _release_at(time, time_unit, units[time]) for time in units}
        if lots[medium, strength, product] == 1:
            yield under_key(("release", *key), by_time)
        else:
            yield under_key(("release", *key), {})
            yield under_key(("release_by_lot", *key, lot, "at"), by_time)


def summarize_early_release(judgment: DissolutionJudgment) -> Iterator[Statistics]:
    """Test minus reference in the mean released at each early time. Of several pairs of lots, it is the largest."""
    times = judgment.data.adf2time.dropna(subset=["TESTMEAN", "COMPMEAN"])
    early = times[(times.AGAINST == "reference") & times.ATPTN.isin(early_times(judgment))]
    early = early.assign(DIFF=(early.TESTMEAN - early.COMPMEAN).round(DECIMALS))
    yield {"early_difference": {}}
    for (medium, strength, time), rows in early.groupby(["MEDIUM", "STRENGTH", "ATPTN"], sort=False):
        difference = About(number(rows.DIFF.max(), 1, [0]), method=WORDS.say("method.early"), unit="%")
        yield under_key(("early_difference", str(medium), str(strength), plain(time)), difference)


def _release_at(time: float, time_unit: str, released: pd.Series) -> Statistics:
    """Of the units that have a value. CV = 100 SD / mean, which is missing for one unit or a mean of 0."""
    units, mean = int(released.count()), released.mean()
    cv = 100 * released.std() / mean if mean else math.nan
    in_percent = {
        "mean": number(mean, 1),
        "min": number(released.min(), 1),
        "max": number(released.max(), 1),
        "cv": number(cv, 1),
    }
    statistics: dict[str, Statistics] = {name: About(result, unit="%") for name, result in in_percent.items()}
    statistics["n"] = count(units)
    statistics["time"] = About(Result(time, f"{time:g}"), unit=time_unit)
    return About(statistics, n=units)
