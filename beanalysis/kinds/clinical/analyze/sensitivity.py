"""How far the findings depend on who was analyzed, and on the values given to those who were not evaluated.

Everything here is on the values, and never on ranks.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from beanalysis.core.results import MISSING, About, Result, Statistics, count, interval, number, p_value
from beanalysis.kinds.clinical.analyze import models
from beanalysis.kinds.clinical.analyze.criteria import difference_digits
from beanalysis.kinds.clinical.analyze.models import Comparison
from beanalysis.kinds.clinical.analyze.second import DIGITS
from beanalysis.kinds.clinical.rules import Endpoint
from beanalysis.kinds.clinical.spec import ARMS, POPULATIONS, ClinicalData, ClinicalJudgment, ClinicalPlan
from beanalysis.kinds.clinical.spec import WORDS as CLINICAL_WORDS
from beanalysis.kinds.clinical.supportive import GREATEST_SHIFT, WORDS
from beanalysis.kinds.common.adam import equals, flagged
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS, by_arm
from beanalysis.kinds.common.describe import sizes
from beanalysis.stats.shifting import shifted_fit


def summarize_sensitivity(judgment: ClinicalJudgment) -> Iterator[Statistics]:
    for key, endpoint in judgment.study.rules.endpoints.items():
        mitt = models.final_values(judgment.data, endpoint, "mitt")
        dosed = _everyone_dosed(judgment.data, key)
        unevaluated = mitt[mitt.SUBJID.isin(_with_flag(judgment.data, key, "TIPFL").SUBJID)]
        yield About({key: {"mitt": _equivalence(judgment, endpoint, mitt)}}, population=POPULATIONS["mitt"])
        yield About({key: {"itt": {"n": sizes(by_arm(dosed, ARMS))}}}, population=WORDS.say("everyone_dosed"))
        for arm in ACTIVE:
            superiority = _superiority(judgment, endpoint, dosed, arm)
            yield About({key: {"itt": superiority}}, population=WORDS.say("everyone_dosed"))
            tipping = _tipping_point(judgment, endpoint, mitt, unevaluated, arm)
            yield About({key: {"tipping": {arm: tipping}}}, population=POPULATIONS["mitt"])


def _equivalence(judgment: ClinicalJudgment, endpoint: Endpoint, rows: pd.DataFrame) -> Statistics:
    comparison = models.equivalence(rows, endpoint, judgment.study.plan, ranks=False)
    limits = interval(comparison.interval, DIGITS, endpoint.limits)
    method = CLINICAL_WORDS.say("method.yates" if endpoint.binary else "method.fieller")
    described = {part: About(result, n=sum(comparison.n), method=method) for part, result in limits.items()}
    return {"n": {arm: count(n) for arm, n in zip(comparison.arms, comparison.n, strict=True)}, **described}


def _with_flag(data: ClinicalData, key: str, flag: str) -> pd.DataFrame:
    """One endpoint's rows of ADSENS that have this flag."""
    return flagged(data.adsens[equals(data.adsens.ENDPOINT, key)], flag)


def _everyone_dosed(data: ClinicalData, key: str) -> pd.DataFrame:
    """In the form of `models.final_values`, with each subject in the arm of the randomization list."""
    rows = _with_flag(data, key, "ITTPFL")
    return rows[["SUBJID", "SITEGR1", "BASE"]].assign(TRTA=rows.TRTP, VALUE=rows.AVAL)


def _superiority(judgment: ClinicalJudgment, endpoint: Endpoint, rows: pd.DataFrame, arm: str) -> Statistics:
    alpha = judgment.study.rules.alpha
    comparison = models.superiority(rows, endpoint, judgment.study.plan, arm, ranks=False)
    superior = "yes" if models.is_superior(comparison, endpoint, alpha) else "no"
    unknown = math.isnan(comparison.p) or judgment.study.status == "dry run"
    statistics: Statistics = {
        "difference": {arm: number(comparison.difference, difference_digits(endpoint))},
        "p": {arm: p_value(comparison.p, alpha)},
        "superior": {arm: MISSING if unknown else Result(superior, superior)},
    }
    return About(statistics, n=sum(comparison.n))


def _tipping_point(
    judgment: ClinicalJudgment, endpoint: Endpoint, rows: pd.DataFrame, unevaluated: pd.DataFrame, arm: str
) -> Statistics:
    """The least worsening of an arm's unevaluated subjects at which it is not superior to placebo.

    Placebo stays as it is. Every shift is tried in turn, since significance need not fall steadily as the shift grows.
    """
    plan, alpha = judgment.study.plan, judgment.study.rules.alpha
    worsened = unevaluated[equals(unevaluated.TRTA, ARM_LABELS[arm])]
    as_analyzed = models.superiority(rows, endpoint, plan, arm, ranks=False)
    if math.isnan(as_analyzed.p):
        shift = None
    elif not models.is_superior(as_analyzed, endpoint, alpha):
        shift = 0
    else:
        worsen = _with_successes_lost if endpoint.binary else _with_values_worsened
        comparisons = enumerate(worsen(rows, worsened, endpoint, plan, as_analyzed), 1)
        shift = next((step for step, each in comparisons if not models.is_superior(each, endpoint, alpha)), None)
    return {"n": count(len(worsened)), "shift": MISSING if shift is None else count(shift)}


def _with_successes_lost(
    rows: pd.DataFrame, worsened: pd.DataFrame, endpoint: Endpoint, plan: ClinicalPlan, as_analyzed: Comparison
) -> Iterator[Comparison]:
    """The comparison after 1, 2, … of their successes become failures, in the order of SUBJID as text."""
    successes = sorted(worsened.SUBJID[worsened.VALUE == 1])
    for lost in range(1, len(successes) + 1):
        values = rows.VALUE.mask(rows.SUBJID.isin(successes[:lost]), 0.0)
        yield models.superiority(rows.assign(VALUE=values), endpoint, plan, as_analyzed.arms[0], ranks=False)


def _with_values_worsened(
    rows: pd.DataFrame, worsened: pd.DataFrame, endpoint: Endpoint, plan: ClinicalPlan, as_analyzed: Comparison
) -> Iterator[Comparison]:
    """The comparison after each of them is worsened by 1, 2, … units. Three fits give all of these exactly."""
    if worsened.empty:
        return
    one_worse = 1.0 if endpoint.better == "lower" else -1.0
    step = one_worse * rows.SUBJID.isin(worsened.SUBJID)
    of_values, of_step, of_sum = (
        models.superiority_fit(rows.assign(VALUE=values), as_analyzed.arms, plan)
        for values in (rows.VALUE, step, rows.VALUE + step)
    )
    if not (of_values and of_step and of_sum):
        return
    active, placebo = (ARM_LABELS[arm] for arm in as_analyzed.arms)
    for shift in range(1, GREATEST_SHIFT + 1):
        fit = shifted_fit(of_values, of_step, of_sum, shift)
        _, p = fit.difference(active, placebo)
        yield replace(as_analyzed, means=(fit.mean(active), fit.mean(placebo)), p=p)
