"""Cumulative irritation, its degree, and adhesion."""

from collections.abc import Iterator

from beanalysis.core.criteria import Criterion
from beanalysis.core.exhibits import Facts, Passage
from beanalysis.core.formats import joined, number_of, series
from beanalysis.core.results import Results
from beanalysis.kinds.common.arms import ACTIVE
from beanalysis.kinds.common.describe import BLANK
from beanalysis.kinds.common.write_up.outcomes import Draft, outcome_of
from beanalysis.kinds.irritation.spec import IrritationAnalysis, limit_in_words
from beanalysis.kinds.irritation.write_up.phrases import WORDS, by_article, difference, shares


def facts(analysis: IrritationAnalysis) -> Facts:
    primary = analysis.criterion("irritation.noninferiority")
    in_brief = [_means(analysis), _bound(primary), *(_affected(analysis, ACTIVE, sign) for sign in ("high", "left"))]
    return {
        "told.irritation": joined(*in_brief) or WORDS.say("means.none"),
        "told.course": _course(analysis),
        "told.centers": _centers(analysis),
        "told.evaluators": joined(*_evaluators(analysis.results["irritation"])),
        "told.adhesion": joined(*_adhesion(analysis)),
    }


def _analyzed(analysis: IrritationAnalysis, arms: tuple[str, ...]) -> dict[str, Results]:
    """The results of those of these arms that have anyone in the irritation PP population."""
    return {arm: analysis.results["irritation", arm] for arm in arms if analysis.results["n", "ppirr", arm].count}


def _means(analysis: IrritationAnalysis) -> str:
    results = analysis.results["irritation"]
    if not (pairs := results["pairs"].count):
        return ""
    means = by_article(results["paired_mean"], lambda mean: mean.text)
    return WORDS.say("means.paired", subjects=number_of(pairs, "subject"), means=means)


def _bound(criterion: Criterion) -> str:
    if not criterion.interval.known:
        return ""
    return WORDS.say(
        "bound.primary" if criterion.deciding else "bound.supportive",
        contrast=criterion.label.partition(": ")[2],
        estimate=criterion.statistics["estimate"].text,
        upper=criterion.statistics["upper"].text,
        limit=limit_in_words(criterion.limits[1]),
    )


def noninferiority(analysis: IrritationAnalysis) -> Passage:
    """A paragraph for the primary rule, and one for the other rule and the controls."""
    primary, other = (analysis.criterion(f"irritation.{key}") for key in ("noninferiority", "other_rule"))
    draft = Draft()
    draft.paragraph(_means(analysis), _bound(primary))
    draft.add_fixed(*outcome_of(analysis, primary, WORDS.say("bound.claim")))
    draft.paragraph(_bound(other))
    if other.interval.known:
        draft.add_fixed(*outcome_of(analysis, other, WORDS.say("bound.other_claim")))
    if controls := _analyzed(analysis, tuple(arm for arm in analysis.data.arms if arm not in ACTIVE)):
        draft.add(WORDS.say("means.controls", means=by_article(controls, lambda each: each["mean"].text)))
    return draft.passage()


def _course(analysis: IrritationAnalysis) -> str:
    """Test and reference on the first and the last scoring day."""
    days = analysis.study.rules.scoring_days
    first, last = str(days[0]), str(days[-1])
    courses = {arm: analysis.results["irritation", arm, "by_day"] for arm in ACTIVE}
    if first == last or not all(first in course and last in course for course in courses.values()):
        return ""
    steps = by_article(courses, lambda course: f"from {course[first, 'mean'].text} to {course[last, 'mean'].text}")
    return WORDS.say("means.course", first=first, last=last, steps=steps)


def _affected(analysis: IrritationAnalysis, arms: tuple[str, ...], sign: str) -> str:
    affected = {arm: each[sign] for arm, each in _analyzed(analysis, arms).items()}
    if not affected:
        return ""
    return WORDS.say(f"degree.{sign}", score=analysis.study.rules.high_score, shares=shares(affected))


def degree(analysis: IrritationAnalysis) -> Passage:
    """A paragraph on the high scores, one on the moves and removals, and the outcome."""
    paired, arms = analysis.results["irritation", "paired"], analysis.data.arms
    active = _analyzed(analysis, ACTIVE)
    draft = Draft()
    draft.paragraph(_affected(analysis, arms, "high"), difference(paired["high"]))
    if any(each["high", "n"].count for each in active.values()):
        observed = by_article(active, lambda each: each["high_scores_observed"].text)
        onsets = by_article(active, lambda each: each["mean_onset"].text)
        affected = {arm: each["onset", "median"] for arm, each in active.items() if each["high", "n"].count}
        medians, after = by_article(affected, lambda median: f"Day {median.text}"), analysis.study.rules.last_day + 1
        draft.add(WORDS.say("degree.onset", observed=observed, medians=medians, after=after, onsets=onsets))

    draft.paragraph(_affected(analysis, arms, "left"), difference(paired["left"]))
    if stopped := {arm: each["days_at_site", "median"] for arm, each in active.items() if each["stopped"].count}:
        draft.add(WORDS.say("degree.days", medians=by_article(stopped, lambda median: f"{median.text} days")))

    draft.paragraph()
    draft.add_fixed(*outcome_of(analysis, analysis.criterion("irritation.degree"), WORDS.say("degree.claim"), "ruled"))
    return draft.passage()


def _centers(analysis: IrritationAnalysis) -> str:
    """The lowest and the highest estimate."""
    centers = analysis.results["irritation", "center"].items()
    estimates = {name: each["estimate"] for name, each in centers if name != BLANK and each["pairs"].count > 1}
    if len(estimates) < 2:
        return ""
    lowest, *_, highest = sorted(estimates, key=lambda name: estimates[name].number)
    blanks = {"low": estimates[lowest].text, "lowest": lowest, "high": estimates[highest].text, "highest": highest}
    key = "centers.same" if blanks["low"] == blanks["high"] else "centers.range"
    return WORDS.say(key, ratio=analysis.study.rules.ratio, **blanks)


def _evaluators(results: Results) -> Iterator[str]:
    evaluators = [arms for name, arms in results["evaluator"].items() if name != BLANK]
    if len(evaluators) < 2:
        return
    ranges = []
    for arm in ACTIVE:
        if means := sorted((each[arm, "mean"] for each in evaluators if each[arm, "n"].count), key=_number):
            ranges.append(f"from {means[0].text} to {means[-1].text} with {arm}")
    if ranges:
        yield WORDS.say("evaluators.range", count=len(evaluators), ranges=series(ranges))
    several = results["several_evaluators"].count
    yield WORDS.say("evaluators.several" if several else "evaluators.one", subjects=number_of(several, "subject"))


def _number(results: Results) -> float:
    return results.number


def _adhesion(analysis: IrritationAnalysis) -> Iterator[str]:
    wear = {arm: each for arm, each in analysis.results["wear"].items() if each["scored"].count}
    if not wear:
        return
    yield WORDS.say("adhesion.adhered", percents=by_article(wear, lambda each: f"{each['adhered', 'percent'].text}%"))
    if any(each["detached"].count for each in wear.values()):
        yield WORDS.say("adhesion.detached", counts=by_article(wear, lambda each: each["detached"].text))
        score = analysis.study.rules.high_score
        irritated = sum(each["irritated", str(score), "n"].count for each in wear.values())
        yield WORDS.say("adhesion.irritated" if irritated else "adhesion.not_irritated", score=score, count=irritated)
    else:
        yield WORDS.say("adhesion.attached")
    if any(each["reinforced"].count for each in wear.values()):
        yield WORDS.say("adhesion.reinforced", counts=by_article(wear, lambda each: each["reinforced"].text))
