"""The results: each f2 with its conditions, the release at each time, and the waiver."""

import math
from collections.abc import Iterator

import pandas as pd

from beanalysis.core.criteria import worst
from beanalysis.core.formats import plain
from beanalysis.core.results import About, Result, Statistics, count, number, outcome
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS
from beanalysis.kinds.dissolution.derive.profiles import units_by_time
from beanalysis.kinds.dissolution.rules import FIRST_CV, LATER_CV
from beanalysis.kinds.dissolution.spec import WORDS, DissolutionJudgment, similarity_key


def summarize(judgment: DissolutionJudgment) -> Iterator[Statistics]:
    yield from summarize_similarity(judgment)
    yield from summarize_release(judgment)
    if judgment.study.rules.waived:
        # Acceptable dissolution is the waiver's third condition.
        yield {"waiver": outcome(worst([judgment.verdict, judgment.outcome("waiver")]))}


def summarize_similarity(judgment: DissolutionJudgment) -> Iterator[Statistics]:
    for row in judgment.data.adf2.itertuples():
        judged = judgment.criterion(similarity_key(row.MEDIUM, row.STRENGTH, row.AGAINST)).statistics
        f2 = About(judged["estimate"], method=WORDS.say("method.f2"))
        conditions: dict[str, Statistics] = {
            "units": count(row.NUNITS),
            "times": count(row.NTIMES),
            "first_cv": About(number(row.FIRSTCV, 1, [FIRST_CV]), unit="%"),
            "later_cv": About(number(row.LATERCV, 1, [LATER_CV]), unit="%"),
            "lower": About(judged["lower"], method=WORDS.say("method.bootstrap")),
        }
        for name, statistics in (("f2", f2), ("f2_conditions", conditions)):
            yield About({name: {row.MEDIUM: {row.STRENGTH: {row.AGAINST: statistics}}}}, n=int(row.NUNITS))


def summarize_release(judgment: DissolutionJudgment) -> Iterator[Statistics]:
    """By medium, strength, product and time. A medium is there even if none of its samples has a value."""
    arms = {ARM_LABELS[arm]: arm for arm in ACTIVE}
    time_unit = judgment.study.spec.units.time
    yield {"release": {medium: {} for medium in judgment.data.media}}
    for (medium, strength, product), units in units_by_time(judgment.data.addiss).items():
        by_time = {plain(time): _release_at(time, time_unit, units[time]) for time in units}
        yield {"release": {medium: {strength: {arms[product]: by_time}}}}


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
