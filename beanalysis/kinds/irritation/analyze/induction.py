"""Results on irritation during induction. All but the second analysis are of the irritation PP population."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.interval import Interval
from beanalysis.core.results import About, Statistics, count, number, subjects
from beanalysis.kinds.common.adam import as_text, flagged
from beanalysis.kinds.common.arms import ACTIVE, Groups, by_arm
from beanalysis.kinds.common.describe import BLANK, frequencies, mean, means_by, present, share, summaries, summary
from beanalysis.kinds.irritation.analyze.criteria import multiple_and_limit, onset_digits
from beanalysis.kinds.irritation.analyze.models import (
    contrast,
    paired_means,
    paired_shares,
    put_back_means,
    put_back_subjects,
    score_counts,
    tally,
)
from beanalysis.kinds.irritation.rules import IrritationRules
from beanalysis.kinds.irritation.selection import combined_scores, in_phase
from beanalysis.kinds.irritation.spec import (
    DISCONTINUED,
    EXTRA,
    INDUCTION,
    MOVED,
    POPULATIONS,
    WORDS,
    IrritationJudgment,
)

# A dermal response of 7 with a letter worth 3.
_HIGHEST_SCORE = 10


def summarize_induction(judgment: IrritationJudgment) -> Iterator[Statistics]:
    rules, data = judgment.study.rules, judgment.data
    members = flagged(data.adart, "PPIRRFL")
    all_scores = in_phase(combined_scores(data.adirr, "ANL01FL", "PPROTRFL"), INDUCTION)
    articles, scores = by_arm(members, data.arms), by_arm(all_scores, data.arms)
    maxima = {arm: own.MAXSCORE for arm, own in articles.items()}
    within_subjects = {
        "high": paired_shares(members, members.HIGHDAY.notna()),
        "left": paired_shares(members, members.LEFTIRFL == "Y"),
    }
    digits = onset_digits(*(articles[arm].ONSETDY for arm in ACTIVE))
    parts: list[Statistics] = [
        *_noninferiority(judgment),
        summaries(articles, "MEANIRR", digits=3),
        {arm: _degree(rules, articles[arm], scores[arm], digits) for arm in data.arms},
        {arm: _over_time(rules, articles[arm], scores[arm]) for arm in data.arms},
        {"maximum": frequencies(maxima, [str(score) for score in range(_HIGHEST_SCORE + 1)])},
        {"paired": within_subjects},
        {"center": _by_center(judgment, articles)},
        _by_evaluator(all_scores[all_scores.DTYPE == ""], data.arms),
    ]
    for statistics in parts:
        yield About({"irritation": statistics}, population=POPULATIONS["ppirr"])
    yield About(_frequencies(rules, scores), population=POPULATIONS["ppirr"])
    if put_back_subjects(data.adart):
        yield About({"irritation": {"put_back": _put_back(judgment)}}, population=WORDS.say("put_back.population"))


def _bound(interval: Interval, limit: float, digits: int) -> dict[str, Statistics]:
    return {"estimate": number(interval.estimate, digits), "upper": number(interval.upper, digits, [limit])}


def _noninferiority(judgment: IrritationJudgment) -> Iterator[Statistics]:
    """`estimate` and `upper` are always those of the guidance's own rule, whichever rule decides."""
    study, pairs = judgment.study, paired_means(judgment.data.adirrsum)
    by_ratio = _bound(contrast(pairs, study.rules.ratio), 0, digits=4)
    by_difference = _bound(contrast(pairs, 1), study.plan.difference_margin, digits=4)
    means = {arm: number(mean(pairs[arm]), 3) for arm in ACTIVE}
    yield About({"pairs": count(len(pairs)), "paired_mean": means}, n=len(pairs))
    yield About(by_ratio, n=len(pairs), method=WORDS.say("method.ratio", ratio=study.rules.ratio))
    yield About({"difference": by_difference}, n=len(pairs), method=WORDS.say("method.difference"))


def _put_back(judgment: IrritationJudgment) -> Statistics:
    """The bound of the rule that decides, and the signs of degree, in the second analysis."""
    study, adart = judgment.study, judgment.data.adart
    rule, pairs = study.plan.irritation_rule, put_back_means(adart)
    multiple, limit = multiple_and_limit(study, rule)
    statistics: dict[str, Statistics] = {
        "subjects": subjects(put_back_subjects(adart)),
        "pairs": count(len(pairs)),
        **_bound(contrast(pairs, multiple), limit, digits=4),
    }
    articles = by_arm(flagged(adart, "PBFL"), ACTIVE)
    digits = onset_digits(*(own.PBONSET for own in articles.values()))
    for arm, own in articles.items():
        statistics[arm] = {
            "high": share(own.PBHIGHDY.count(), len(own)),
            "left": share(len(flagged(own, "PBLEFTFL")), len(own)),
            "mean_onset": About(number(mean(own.PBONSET), digits), n=len(own), unit="study day"),
        }
    return About(statistics, n=len(pairs), method=WORDS.say(f"method.{rule}", ratio=study.rules.ratio))


def _degree(rules: IrritationRules, articles: pd.DataFrame, scores: pd.DataFrame, digits: int) -> Statistics:
    """Of one arm: how often and how early it scored high, and left its first site. `digits` are for the onset."""
    observed, high = scores.DTYPE == "", scores.AVAL >= rules.high_score
    reacted, left = articles.HIGHDAY.notna(), flagged(articles, "LEFTIRFL")
    statistics: Statistics = {
        "observed": count(observed.sum()),
        "carried": count((~observed).sum()),
        "high_scores": count(high.sum()),
        "high_scores_observed": count((high & observed).sum()),
        "subjects_high": count(reacted.sum()),
        "stopped": count(len(left)),
        "high": share(reacted.sum(), len(articles)),
        "onset": About(summary(articles.HIGHDAY.dropna()), unit="study day"),
        "mean_onset": About(number(mean(articles.ONSETDY), digits), unit="study day"),
        "left": share(len(left), len(articles)),
        "moved": share((left.LEFTHOW == MOVED).sum(), len(articles)),
        "removed": share((left.LEFTHOW == DISCONTINUED).sum(), len(articles)),
        "days_at_site": About(summary(left.DAYSTOP), unit="days"),
    }
    return About(statistics, n=len(articles))


def _over_time(rules: IrritationRules, articles: pd.DataFrame, scores: pd.DataFrame) -> Statistics:
    """Of one arm, for the figures. In `distribution`, the high score stands for itself and all above it."""
    scores = scores[scores.EXTRAFL == ""]
    capped = tally(as_text(scores.AVAL.clip(upper=rules.high_score)), scores.NOMTIME)
    levels = [str(score) for score in range(rules.high_score + 1)]
    distribution = {}
    for day in rules.scoring_days:
        counts = capped.get(day, {})
        distribution[str(day)] = {level: share(counts.get(level, 0), sum(counts.values())) for level in levels}
    left_on = flagged(articles, "LEFTIRFL").LEFTDY.clip(upper=rules.last_day)
    return {
        "by_day": means_by(scores.AVAL, scores.NOMTIME, digits=3),
        "distribution": distribution,
        "high_by": _incidence(rules, articles.HIGHDAY, len(articles)),
        "left_by": _incidence(rules, left_on, len(articles)),
    }


def _incidence(rules: IrritationRules, onsets: pd.Series, total: int) -> Statistics:
    """On Day 1 and each scoring day, the share of the `total` whose onset had come."""
    days = present(onsets)
    return {str(day): share((days <= day).sum(), total) for day in (1, *rules.scoring_days)}


def _frequencies(rules: IrritationRules, scores: Groups) -> Statistics:
    """The guidance's Table 1: `table1` has its counts that are not zero, and `induction` their shares of each day.

    The extra readings, if there are any, have a row of their own.
    """
    tallies: dict[str, dict[str, dict[str, int]]] = {str(day): {} for day in rules.scoring_days}
    for arm, rows in scores.items():
        scheduled = rows[rows.EXTRAFL == ""]
        by_day = tally(scheduled.SCORELBL, scheduled.NOMTIME)
        for day in rules.scoring_days:
            tallies[str(day)][arm] = by_day.get(day, {})
    extra = {arm: flagged(rows, "EXTRAFL").groupby("SCORELBL").size().to_dict() for arm, rows in scores.items()}
    if any(extra.values()):
        tallies[EXTRA] = extra

    counts: dict[str, Statistics] = {}
    shares: dict[str, Statistics] = {}
    for row, arms in tallies.items():
        counts[row] = {arm: {label: count(n) for label, n in own.items()} for arm, own in arms.items()}
        shares[row] = {arm: score_counts(own) for arm, own in arms.items()}
    return {"table1": counts, "induction": shares}


def _by_center(judgment: IrritationJudgment, articles: Groups) -> Statistics:
    data = judgment.data
    centers = {}
    for center in sorted(data.adsl.SITEID.unique()):
        pairs = paired_means(data.adirrsum[data.adirrsum.SITEID.eq(center)])
        bound = _bound(contrast(pairs, judgment.study.rules.ratio), 0, digits=4)
        statistics: dict[str, Statistics] = {"pairs": count(len(pairs)), **bound}
        for arm, rows in articles.items():
            own = rows.loc[rows.SITEID == center, ["MEANIRR", "HIGHDAY"]]
            of_arm = {"mean": number(mean(own.MEANIRR), 3), "high": share(own.HIGHDAY.count(), len(own))}
            statistics[arm] = About(of_arm, n=len(own))
        centers[center or BLANK] = About(statistics, n=len(pairs))
    return centers


def _by_evaluator(observed: pd.DataFrame, arms: tuple[str, ...]) -> Statistics:
    evaluators = {}
    for evaluator, rows in observed.groupby("EVAL"):
        of_arms = {}
        for arm, own in by_arm(rows, arms).items():
            of_arms[arm] = About({"n": count(len(own)), "mean": number(mean(own.AVAL), 3)}, n=len(own))
        evaluators[evaluator or BLANK] = of_arms
    several = observed.groupby("SUBJID").EVAL.nunique() > 1
    return {"evaluator": evaluators, "several_evaluators": count(several.sum())}
