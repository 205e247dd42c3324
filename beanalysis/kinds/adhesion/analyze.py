"""From the analysis datasets to the criterion and results. The model selects its rows by flag, and knows no rule."""

import math
from collections.abc import Iterator, Sequence

import pandas as pd

from beanalysis.core.cautions import Caution, Topic
from beanalysis.core.criteria import Criterion, against_bound
from beanalysis.core.interval import Interval
from beanalysis.core.results import About, Statistics, count, number, subjects
from beanalysis.kinds.adhesion.rules import DETACHED
from beanalysis.kinds.adhesion.spec import CRITERION, POPULATION, WORDS, AdhesionData, AdhesionJudgment, AdhesionStudy
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ACTIVE, Groups, by_arm
from beanalysis.kinds.common.crossover.analyze import analysis_of_variance, fit_crossover, summarize_subjects
from beanalysis.kinds.common.describe import means_by, share, shares, sizes, summaries
from beanalysis.stats.paired import upper_bound

ENDED_EARLY = Topic(WORDS, "ended_early", of="", blind=True)


def judge(study: AdhesionStudy, data: AdhesionData) -> list[Criterion]:
    return [noninferiority(study, data, deciding=True)]


def noninferiority(study: AdhesionStudy, data: AdhesionData, deciding: bool) -> Criterion:
    """The one-sided 95% upper bound on test − reference in mean score must not exceed the margin."""
    means = flagged(data.adadhsum, "PPROTPFL")
    fit = fit_crossover(means)
    bound = upper_bound(fit.difference, fit.error, fit.residual.df) if fit else Interval()
    return Criterion(
        CRITERION,
        "Mean adhesion score: test − reference",
        *against_bound(bound, study.plan.margin, lacking=WORDS.say("ruling.no_model")),
        deciding=deciding,
        item=study.item("adhesion"),
        population="Pairs",
        n=(means.SUBJID.nunique(),),
        scale="bound",
        interval=bound,
        limits=(-math.inf, study.plan.margin),
    )


def cautions(study: AdhesionStudy, data: AdhesionData, criteria: Sequence[Criterion]) -> Iterator[Caution]:
    units = study.spec.units
    if data.schedule and data.schedule[-1] < study.rules.wear * units.per_hour:
        yield from ENDED_EARLY.raised([CRITERION], time=f"{data.schedule[-1]:g}", unit=units.time)


def summarize(judgment: AdhesionJudgment) -> Iterator[Statistics]:
    yield from summarize_subjects(judgment)
    yield from summarize_adhesion(judgment)


def summarize_adhesion(judgment: AdhesionJudgment) -> Iterator[Statistics]:
    data = judgment.data
    means = by_arm(flagged(data.adadhsum, "PPROTPFL"), ACTIVE)
    patches = by_arm(flagged(data.adpatch, "ADHFL", "PPROTRFL"), ACTIVE)
    scores = by_arm(flagged(data.adadh, "ADHFL", "PPROTRFL", "ANL01FL"), ACTIVE)
    described = {
        **summaries(means, "AVAL", digits=3),
        "scores": {arm: _score_shares(rows, data.schedule) for arm, rows in scores.items()},
        "over_time": {arm: means_by(rows.AVAL, rows.ATPTN) for arm, rows in scores.items()},
        "lifted": _reached(judgment.study, patches, "LIFTTPTN"),
        "detached": _reached(judgment.study, patches, "OFFTPTN"),
    }
    yield {"excluded": {"adhesion": subjects(data.populations["adhesion"].excluded)}}
    yield About({"n": {"adhesion": sizes(means), "patches": sizes(patches)}}, population=POPULATION)
    yield About({"adhesion": _comparison(judgment)}, population=POPULATION)
    yield About({"adhesion": described}, population=POPULATION)


def _comparison(judgment: AdhesionJudgment) -> Statistics:
    criterion = judgment.criterion(CRITERION)
    (pairs,) = criterion.n
    statistics = {
        "pairs": count(pairs),
        "estimate": number(criterion.interval.estimate, criterion.digits),
        "upper": number(criterion.interval.upper, criterion.digits, criterion.limits),
        "anova": analysis_of_variance(fit_crossover(flagged(judgment.data.adadhsum, "PPROTPFL"))),
    }
    return About(statistics, n=pairs, method=WORDS.say("method.crossover"))


def _score_shares(scores: pd.DataFrame, schedule: Sequence[float]) -> Statistics:
    """At each scheduled time, the share of the patches with each score."""
    by_time = {}
    for time in schedule:
        then = scores.AVAL[scores.ATPTN == time]
        by_time[f"{time:g}"] = {str(score): share((then == score).sum(), len(then)) for score in range(DETACHED + 1)}
    return by_time


def _reached(study: AdhesionStudy, patches: Groups, time: str) -> Statistics:
    """The share of each arm's patches that `ever` reached a score, and the `time` until they did."""
    return {
        "ever": shares({arm: rows[time].notna() for arm, rows in patches.items()}),
        "time": About(summaries(patches, time), unit=study.spec.units.time),
    }
