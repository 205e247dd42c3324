"""Each endpoint by subgroup and over time."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.results import About, Statistics, interval
from beanalysis.kinds.clinical.analyze import models
from beanalysis.kinds.clinical.analyze.efficacy import describe_values
from beanalysis.kinds.clinical.rules import Endpoint
from beanalysis.kinds.clinical.spec import POPULATIONS, WORDS, ClinicalJudgment
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import by_arm
from beanalysis.kinds.common.describe import BLANK, means_by

_DIGITS = 4
# A visit with less than this share of the best attendance is unscheduled, and its mean would mislead.
_LEAST_ATTENDANCE = 1 / 10


def summarize_subgroups(judgment: ClinicalJudgment) -> Iterator[Statistics]:
    for key, endpoint in judgment.study.rules.endpoints.items():
        per_protocol = models.final_values(judgment.data, endpoint, "pp")
        yield About({key: _subgroups(judgment, endpoint, per_protocol)}, population=POPULATIONS["pp"])
        yield About({key: {"over_time": _over_time(judgment, endpoint)}}, population=POPULATIONS["mitt"])


def _subgroups(judgment: ClinicalJudgment, endpoint: Endpoint, rows: pd.DataFrame) -> Statistics:
    """Every level that a randomized subject has is there, if only with no subjects."""
    adsl = judgment.data.adsl.set_index("SUBJID")
    factors = {"site": adsl.SITEGR1}
    if judgment.study.has("subjects", "SEX"):
        factors["sex"] = adsl.SEX
    statistics: dict[str, dict[str, Statistics]] = {}
    for factor, levels in factors.items():
        level_of_row = rows.SUBJID.map(levels)
        statistics[factor] = {
            level or BLANK: _subgroup(judgment, endpoint, rows[level_of_row == level]) for level in sorted(set(levels))
        }
    return statistics


def _subgroup(judgment: ClinicalJudgment, endpoint: Endpoint, rows: pd.DataFrame) -> Statistics:
    comparison = models.unadjusted(rows, endpoint)
    limits = comparison.interval.of_shares() if endpoint.binary else comparison.interval
    groups = by_arm(rows[["TRTA", "VALUE"]], judgment.study.arms)
    statistics: dict[str, Statistics] = {arm: describe_values(group.VALUE, endpoint) for arm, group in groups.items()}
    method = WORDS.say("method.yates" if endpoint.binary else "method.unadjusted")
    for part, result in interval(limits, _DIGITS, endpoint.limits).items():
        statistics[part] = About(result, n=sum(comparison.n), method=method)
    return statistics


def _over_time(judgment: ClinicalJudgment, endpoint: Endpoint) -> Statistics:
    """Each arm's mean, or percent of successes, at the median day of each scheduled visit."""
    data = judgment.data
    days = flagged(data.advisit, "MITTFL", "USABLEFL").groupby("VISITNUM").ADY
    attendance = days.size()
    scheduled_days = days.median()[attendance / attendance.max() >= _LEAST_ATTENDANCE]
    observed = data.adeff[(endpoint.paramcd == data.adeff.PARAMCD) & (data.adeff.DTYPE == "")]
    scale = 100 if endpoint.binary else 1
    groups = by_arm(flagged(observed, "MITTFL", "USABLEFL"), judgment.study.arms)
    return {
        arm: means_by(scale * rows[endpoint.measure], rows.VISITNUM.map(scheduled_days)) for arm, rows in groups.items()
    }
