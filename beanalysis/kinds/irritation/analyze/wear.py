"""Results on adhesion, reinforcement and the skin under tape. They are only described, and are of all subjects."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.results import About, Statistics, count
from beanalysis.kinds.common.adam import as_text, flagged
from beanalysis.kinds.common.arms import by_arm
from beanalysis.kinds.common.describe import frequencies, share, shares, sizes, summary
from beanalysis.kinds.irritation.analyze.models import counts_by_time, score_counts
from beanalysis.kinds.irritation.rules import DETACHED
from beanalysis.kinds.irritation.selection import articles_by_arm, in_phase
from beanalysis.kinds.irritation.spec import CHALLENGES, INDUCTION, POPULATIONS, IrritationJudgment

_USED = ["TRTA", "APHASE", "ADY", "NOMTIME", "SCORE", "ADHSCORE", "WORNHR", "REINFFL"]


def summarize_wear(judgment: IrritationJudgment) -> Iterator[Statistics]:
    data, high_score = judgment.data, judgment.study.rules.high_score
    visits = data.advisit[_USED]
    taped = {arm: articles.TAPEMAX.dropna() for arm, articles in articles_by_arm(data).items()}
    irritated = {arm: highest > 0 for arm, highest in taped.items()}
    statistics: Statistics = {
        "wear": {arm: _detachments(rows, high_score) for arm, rows in by_arm(visits, data.arms).items()},
        "adhesion_scores": _adhesion_scores(visits.dropna(subset="ADHSCORE"), data.arms),
        "tape": {"n": sizes(taped), "highest": frequencies(taped), "irritated": shares(irritated)},
    }
    yield About(statistics, population=POPULATIONS["all"])


def _detachments(visits: pd.DataFrame, high_score: int) -> Statistics:
    """Of one arm. `irritated` is the share of detachments with at least each irritation score at the same visit."""
    detached = visits[visits.ADHSCORE == DETACHED]
    return {
        "scored": count(visits.ADHSCORE.count()),
        "adhered": share((visits.ADHSCORE == 0).sum(), visits.ADHSCORE.count()),
        "detached": count(len(detached)),
        "hours": About(summary(detached.WORNHR), unit="h"),
        "irritated": {str(score): share((detached.SCORE >= score).sum(), len(detached)) for score in (1, high_score)},
        "reinforced": count(len(flagged(visits, "REINFFL"))),
    }


def _adhesion_scores(scored: pd.DataFrame, arms: tuple[str, ...]) -> Statistics:
    """By visit and arm. A visit is a scoring day, a whole challenge, or Day 1 for any row up to that day."""
    induction = in_phase(scored, INDUCTION)
    induction = induction.assign(day=induction.NOMTIME.where(induction.ADY > 1, 1))
    visits = counts_by_time(by_arm(induction, arms), "ADHSCORE", "day")
    for phase in CHALLENGES:
        of_arms = {}
        for arm, rows in by_arm(in_phase(scored, phase), arms).items():
            if not rows.empty:
                of_arms[arm] = score_counts(as_text(rows.ADHSCORE).value_counts().sort_index().to_dict())
        visits[phase.lower()] = of_arms
    return visits
