"""From the analysis datasets to the criterion and results. The models select their rows by flag, and know no rule."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import pandas as pd

from beanalysis.core.cautions import Caution, Topic
from beanalysis.core.criteria import Criterion, SecondAnalysis, against_bound, second_analysis
from beanalysis.core.formats import number_of
from beanalysis.core.interval import Interval
from beanalysis.core.results import About, Result, Statistics, count, number, subjects
from beanalysis.kinds.adhesion.derive.put_back import with_reported_means
from beanalysis.kinds.adhesion.rules import DETACHED, FEWEST_PAIRS, LIFTED
from beanalysis.kinds.adhesion.spec import CRITERION, POPULATION, WORDS, AdhesionData, AdhesionJudgment, AdhesionStudy
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ACTIVE, Groups, by_arm
from beanalysis.kinds.common.crossover.analyze import analysis_of_variance, fit_crossover, summarize_subjects
from beanalysis.kinds.common.crossover.derive import EVERYONE
from beanalysis.kinds.common.crossover.write_up import who
from beanalysis.kinds.common.describe import means_by, share, shares, sizes, summaries
from beanalysis.kinds.common.write_up.phrases import named
from beanalysis.stats.paired import upper_bound

ENDED_EARLY = Topic(WORDS, "ended_early", of="", blind=True)
WORSE_AFTERWARDS = Topic(WORDS, "worse_afterwards", blind=True)
# The decimals of the difference and its bound, and those of a mean score.
_DIGITS, _MEAN_DIGITS = 4, 3
# Two estimates that differ by less are the same but for floating-point noise.
_NOISE = 1e-10


class Comparison(NamedTuple):
    pairs: int
    # The estimate of test − reference, and its one-sided 95% upper bound.
    bound: Interval

    def results(self, margin: float) -> dict[str, Result]:
        return {
            "pairs": count(self.pairs),
            "estimate": number(self.bound.estimate, _DIGITS),
            "upper": number(self.bound.upper, _DIGITS, [margin]),
        }


def compare(means: pd.DataFrame) -> Comparison:
    """Subject + period + treatment, on two rows of ADADHSUM for each subject."""
    fit = fit_crossover(means) if means.AVAL.notna().all() else None
    bound = upper_bound(fit.difference, fit.error, fit.residual.df) if fit else Interval()
    return Comparison(means.SUBJID.nunique(), bound)


def compare_put_back(data: AdhesionData) -> Comparison:
    """The reported means are found again, since the datasets may have lost a site's rows."""
    means = flagged(with_reported_means(data.adadhsum), "PBFL")
    return compare(means.assign(TRTA=means.TRTSEQ))


def judge(study: AdhesionStudy, data: AdhesionData) -> list[Criterion]:
    return [noninferiority(study, data, deciding=True)]


def noninferiority(study: AdhesionStudy, data: AdhesionData, deciding: bool) -> Criterion:
    """The one-sided 95% upper bound on test − reference in mean score must not exceed the margin.

    To stand, a `met` also needs scores to the end of wear, enough pairs, and a second analysis that agrees.
    """
    main = compare(flagged(data.adadhsum, "PPROTPFL"))
    criterion = Criterion(
        CRITERION,
        "Mean adhesion score",
        *against_bound(main.bound, study.plan.margin, lacking=WORDS.say("ruling.no_model")),
        deciding=deciding,
        item=study.item("adhesion"),
        population="Pairs",
        n=(main.pairs,),
        scale="bound",
        interval=main.bound,
        limits=(-math.inf, study.plan.margin),
        digits=_DIGITS,
    )
    held = criterion.held_against(*_put_back(study, data, main))
    if criterion.outcome != "met":
        return held
    if _ends_early(study, data):
        return replace(held, outcome="not_assessable", reason=WORDS.say("ruling.ended_early", **_ends(study, data)))
    if main.pairs < FEWEST_PAIRS:
        too_few = WORDS.say("ruling.few_pairs", pairs=number_of(main.pairs, "subject"), fewest=FEWEST_PAIRS)
        reason = too_few if held.outcome == "met" else f"{too_few}; and {held.reason}"
        return replace(held, outcome="needs_review", reason=reason)
    return held


def _put_back(study: AdhesionStudy, data: AdhesionData, main: Comparison) -> Iterator[SecondAnalysis]:
    """It overturns a `met` only if its estimate is higher too, so lost precision alone overturns nothing."""
    if not data.put_back:
        return
    margin, second = study.plan.margin, compare_put_back(data)
    higher = second.bound.estimate - main.bound.estimate > _NOISE
    yield second_analysis(
        WORDS,
        "put_back",
        data.put_back,
        overturns=second.bound.upper > margin and higher,
        **who(data.put_back),
        lifted=LIFTED,
        margin=f"{margin:g}",
        **{name: result.quoted for name, result in main.results(margin).items()},
        **{f"second_{name}": result.quoted for name, result in second.results(margin).items()},
    )


def _ends_early(study: AdhesionStudy, data: AdhesionData) -> bool:
    return bool(data.schedule) and data.schedule[-1] < study.rules.wear * study.spec.units.per_hour


def _ends(study: AdhesionStudy, data: AdhesionData) -> dict[str, str]:
    """The ends of the schedule and of wear, for a sentence."""
    units = study.spec.units
    return {"time": f"{data.schedule[-1]:g}", "wear": f"{study.rules.wear * units.per_hour:g}", "unit": units.time}


def cautions(study: AdhesionStudy, data: AdhesionData, criteria: Sequence[Criterion]) -> Iterator[Caution]:
    if _ends_early(study, data):
        yield from ENDED_EARLY.raised([CRITERION], **_ends(study, data))
    if len(worse := flagged(data.adpatch, "LATEFL")):
        yield from WORSE_AFTERWARDS.raised(worse.SUBJID, all=named(worse.SUBJID), **_ends(study, data))


def summarize(judgment: AdhesionJudgment) -> Iterator[Statistics]:
    yield from summarize_subjects(judgment)
    yield from summarize_adhesion(judgment)


def summarize_adhesion(judgment: AdhesionJudgment) -> Iterator[Statistics]:
    data = judgment.data
    paired = flagged(data.adadhsum, "PPROTPFL")
    means = by_arm(paired, ACTIVE)
    patches = by_arm(flagged(data.adpatch, "ADHFL", "PPROTRFL"), ACTIVE)
    scores = by_arm(flagged(data.adadh, "ADHFL", "PPROTRFL", "ANL01FL"), ACTIVE)
    described = {
        **summaries(means, "AVAL", digits=_MEAN_DIGITS),
        "zero_means": share((paired.AVAL == 0).sum(), len(paired)),
        "scores": {arm: _score_shares(rows, data.schedule) for arm, rows in scores.items()},
        "over_time": {arm: means_by(rows.AVAL, rows.ATPTN, digits=_MEAN_DIGITS) for arm, rows in scores.items()},
        "unscored": {arm: count(_before_first_score(rows).sum()) for arm, rows in scores.items()},
        "lifted": _reached(judgment.study, patches, "LIFTTPTN"),
    }
    yield {"excluded": {"adhesion": subjects(data.populations["adhesion"].excluded)}}
    yield About({"n": {"adhesion": sizes(means), "patches": sizes(patches)}}, population=POPULATION)
    yield About({"adhesion": _comparison(judgment)}, population=POPULATION)
    yield About({"adhesion": described}, population=POPULATION)
    if data.put_back:
        yield {"adhesion": {"put_back": _second_comparison(judgment)}}

    applied = by_arm(data.adpatch, ACTIVE)
    yield About({"adhesion": {"detached": _reached(judgment.study, applied, "OFFTPTN")}}, population=EVERYONE)


def _comparison(judgment: AdhesionJudgment) -> Statistics:
    means = flagged(judgment.data.adadhsum, "PPROTPFL")
    main = compare(means)
    statistics = {**main.results(judgment.study.plan.margin), "anova": analysis_of_variance(fit_crossover(means))}
    return About(statistics, n=main.pairs, method=WORDS.say("method.crossover"))


def _second_comparison(judgment: AdhesionJudgment) -> Statistics:
    second = compare_put_back(judgment.data)
    statistics = {**second.results(judgment.study.plan.margin), "subjects": subjects(judgment.data.put_back)}
    return About(statistics, WORDS.say("put_back.population"), second.pairs, WORDS.say("method.crossover"))


def _before_first_score(scores: pd.DataFrame) -> pd.Series:
    """The added rows that have nothing to carry, and so are 0."""
    return (scores.DTYPE == "WOCF") & scores.WOCFTPTN.isna()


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
