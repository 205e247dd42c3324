"""What the figures show: how each arm passed through the populations, and the endpoints over time."""

from collections.abc import Iterator
from itertools import pairwise

import pandas as pd

from beanalysis.core.formats import plain
from beanalysis.core.results import About, Statistics, count, number
from beanalysis.kinds.clinical.analyze import models
from beanalysis.kinds.clinical.analyze.subgroups import observed_values
from beanalysis.kinds.clinical.analyze.subjects import members
from beanalysis.kinds.clinical.rules import Endpoint
from beanalysis.kinds.clinical.spec import FLAGS, POPULATIONS, ClinicalJudgment
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import by_arm
from beanalysis.kinds.common.describe import means_by

# A visit at which a smaller share of the subjects were scored, such as one for those who left early, is not plotted.
LEAST_ATTENDANCE = 1 / 3


def summarize_course(judgment: ClinicalJudgment) -> Iterator[Statistics]:
    for wider, narrower in pairwise(FLAGS):
        yield {"n": {"flow": {narrower: _flow(judgment, wider, narrower)}}}
    days = flagged(judgment.data.advisit, "SAFFL").groupby("VISITNUM").ADY.median()
    yield {"visit_day": {plain(visit): number(day, 0) for visit, day in days.dropna().items()}}
    for key, endpoint in judgment.study.rules.endpoints.items():
        yield About({key: {"over_time": _over_time(judgment, endpoint)}}, population=POPULATIONS["mitt"])


def _flow(judgment: ClinicalJudgment, wider: str, narrower: str) -> Statistics:
    """What changes each arm's size between two populations. A subject who got the wrong kit may change arms."""
    kept = set(flagged(judgment.data.adsl, FLAGS[narrower]).SUBJID)
    before = {arm: set(group.SUBJID) for arm, group in members(judgment, wider).items()}
    after = {arm: set(group.SUBJID) for arm, group in members(judgment, narrower).items()}
    return {
        arm: {
            "excluded": count(len(before[arm] - kept)),
            "moved_out": count(len((before[arm] & kept) - after[arm])),
            "moved_in": count(len(after[arm] - before[arm])),
        }
        for arm in before
    }


def _over_time(judgment: ClinicalJudgment, endpoint: Endpoint) -> Statistics:
    """Each arm's mean, or percent of successes, with the same subjects at every point.

    A subject has the latest value that was observed by then, and before the first one no change, or no success. So a
    mean moves only when somebody's score does, and never because of who was absent.
    """
    subjects = models.final_values(judgment.data, endpoint, "mitt")[["SUBJID", "TRTA"]]
    observed = observed_values(judgment, endpoint)
    observed = observed[observed.SUBJID.isin(subjects.SUBJID)].sort_values(["ADY", "VISITNUM"])
    days = _plotted_days(observed, len(subjects))
    points = [subjects[:0].assign(DAY=0.0, VALUE=0.0)]  # so that there are always columns
    for day, last_day in _reach(days, judgment.study.plan.baseline_day).items():
        latest = observed.VALUE[observed.ADY <= last_day].groupby(observed.SUBJID).last()
        points.append(subjects.assign(DAY=day, VALUE=latest.reindex(subjects.SUBJID, fill_value=0.0).to_numpy()))
    scale = 100 if endpoint.binary else 1
    groups = by_arm(pd.concat(points, ignore_index=True), judgment.study.arms)
    return {arm: means_by(scale * rows.VALUE, rows.DAY, 1 if endpoint.binary else 2) for arm, rows in groups.items()}


def _plotted_days(observed: pd.DataFrame, subjects: int) -> list[float]:
    """The median day of each scheduled visit at which enough of the subjects have a value."""
    days = flagged(observed, "SCHEDFL").groupby("VISITNUM").ADY
    return sorted(set(days.median()[days.size() / subjects >= LEAST_ATTENDANCE]))


def _reach(days: list[float], baseline_day: int) -> dict[float, float]:
    """The last day whose scores count at each point: halfway to the next, and as far on after the last as before it."""
    reach = {day: (day + following) / 2 for day, following in pairwise(days)}
    if days:
        before, last = [baseline_day, *days][-2:]
        reach[last] = last + (last - before) / 2
    return reach
