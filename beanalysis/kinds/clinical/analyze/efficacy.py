"""The results of each endpoint, which are under the endpoint's key."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.results import About, Statistics, count, figures, interval, number, outcome, p_value
from beanalysis.kinds.clinical.analyze import models
from beanalysis.kinds.clinical.analyze.criteria import difference_digits
from beanalysis.kinds.clinical.analyze.models import Comparison
from beanalysis.kinds.clinical.analyze.second import DIGITS
from beanalysis.kinds.clinical.analyze.subjects import members, values_of_score
from beanalysis.kinds.clinical.rules import Endpoint
from beanalysis.kinds.clinical.spec import POPULATIONS, WORDS, ClinicalJudgment
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ACTIVE, ALL
from beanalysis.kinds.common.describe import share, shares, summary


def summarize_efficacy(judgment: ClinicalJudgment) -> Iterator[Statistics]:
    for key, endpoint in judgment.study.rules.endpoints.items():
        per_protocol = models.final_values(judgment.data, endpoint, "pp")
        for statistics in _equivalence(judgment, endpoint, per_protocol):
            yield About({key: statistics}, population=POPULATIONS["pp"])
        for statistics in _superiority(judgment, endpoint):
            yield About({key: statistics}, population=POPULATIONS["mitt"])
        yield {key: {"superiority": outcome(judgment.outcome(f"{key}.superiority"))}}
        for population in ("pp", "mitt"):
            described = _described(judgment, endpoint, population)
            yield About({key: {"final": {population: described}}}, population=POPULATIONS[population])
    for population in ("pp", "mitt"):
        yield About({"carried": {population: _carried(judgment, population)}}, population=POPULATIONS[population])


def _arms(comparison: Comparison, endpoint: Endpoint) -> dict[str, Statistics]:
    """Each arm's mean or rate under its own key, its `n`, and for a binary endpoint its `success`."""
    statistics: dict[str, Statistics] = {
        "n": {arm: count(n) for arm, n in zip(comparison.arms, comparison.n, strict=True)}
    }
    successes = {}
    for arm, n, mean, succeeded in zip(
        comparison.arms, comparison.n, comparison.means, comparison.successes, strict=True
    ):
        statistics[arm] = About(figures(mean) if endpoint.binary else number(mean, 2), n=n)
        successes[arm] = share(succeeded, n)
    return statistics | {"success": successes} if endpoint.binary else statistics


def _interval(comparison: Comparison, endpoint: Endpoint, method: str) -> Statistics:
    limits = interval(comparison.interval, DIGITS, endpoint.limits)
    return About(limits, n=sum(comparison.n), method=WORDS.say(f"method.{method}"))


def _residuals(comparison: Comparison) -> Statistics:
    return About({"df": number(comparison.df, 0), "skewness": number(comparison.skewness, 2)}, n=sum(comparison.n))


def _equivalence(judgment: ClinicalJudgment, endpoint: Endpoint, rows: pd.DataFrame) -> Iterator[Statistics]:
    plan = judgment.study.plan
    planned = models.equivalence(rows, endpoint, plan)
    yield _arms(planned, endpoint)
    if endpoint.binary:
        yield _interval(planned, endpoint, "yates")
        return
    deciding = planned.deciding(plan)
    on_ranks = deciding is not planned
    yield _interval(deciding, endpoint, "ranks" if on_ranks else "fieller")
    yield _residuals(planned)
    yield {"on_values": _interval(planned, endpoint, "fieller")}
    if planned.ranked:
        yield {"ranks": _interval(planned.ranked, endpoint, "ranks")}
    if again := models.with_put_back(judgment.data, endpoint, plan, on_ranks):
        yield {"put_back": _interval(again, endpoint, "put_back_ranks" if on_ranks else "put_back")}
    if by_size := models.size_weighted(rows, endpoint, plan):
        yield {"size_weighted": _interval(by_size, endpoint, "size_weighted")}
    supportive = {
        "unadjusted": models.unadjusted(rows, endpoint),
        "unimproved": models.equivalence(_unimproved(judgment, endpoint, rows), endpoint, plan, ranks=False),
    }
    for name, comparison in supportive.items():
        yield {name: _arms(comparison, endpoint)}
        yield {name: _interval(comparison, endpoint, name)}


def _unimproved(judgment: ClinicalJudgment, endpoint: Endpoint, rows: pd.DataFrame) -> pd.DataFrame:
    """The PP rows with no improvement for a treatment failure: a worsening stands, and anything else is zero."""
    everyone = flagged(judgment.data.adsl, "PPROTFL").set_index("SUBJID", drop=False)
    baseline = values_of_score(judgment, {ALL: everyone}, endpoint.variable, "ABLFL")[ALL]
    values = rows.set_index("SUBJID").VALUE.reindex(everyone.index)
    worsened = values > 0 if endpoint.better == "lower" else values < 0
    reset = (everyone.FAILFL == "Y") & baseline.notna() & ~worsened
    return everyone.assign(TRTA=everyone.TRT01A, BASE=baseline, VALUE=values.mask(reset, 0.0)).dropna(subset="VALUE")


def _superiority(judgment: ClinicalJudgment, endpoint: Endpoint) -> Iterator[Statistics]:
    plan, alpha = judgment.study.plan, judgment.study.rules.alpha
    rows = models.final_values(judgment.data, endpoint, "mitt")
    method = WORDS.say(f"test.{plan.superiority_test}") if endpoint.binary else WORDS.say("method.t_test")
    for arm in ACTIVE:
        comparison = models.superiority(rows, endpoint, plan, arm)
        p = About(p_value(comparison.deciding(plan).p, alpha), method=method)
        difference = number(comparison.difference, difference_digits(endpoint))
        yield About({"p": {arm: p}, "difference": {arm: difference}}, n=sum(comparison.n))
        details: list[Statistics] = [_arms(comparison, endpoint)]
        if not endpoint.binary:
            details += [_residuals(comparison), {"on_values": p_value(comparison.p, alpha)}]
        if comparison.ranked:
            details.append({"ranks": p_value(comparison.ranked.p, alpha)})
        yield from ({"over_placebo": {arm: detail}} for detail in details)


def describe_values(values: pd.Series, endpoint: Endpoint) -> Statistics:
    return share(int((values == 1).sum()), len(values)) if endpoint.binary else summary(values, digits=2)


def _described(judgment: ClinicalJudgment, endpoint: Endpoint, population: str) -> Statistics:
    """Of every member of the population, with or without a value."""
    values = models.final_values(judgment.data, endpoint, population).set_index("SUBJID").VALUE
    groups = members(judgment, population)
    return {arm: describe_values(values.reindex(group.SUBJID), endpoint) for arm, group in groups.items()}


def _carried(judgment: ClinicalJudgment, population: str) -> Statistics:
    """The subjects for whom a score of some endpoint was carried forward."""
    adeff = judgment.data.adeff
    scores = [name.upper() for name in judgment.study.rules.endpoint_scores]
    carried = adeff.SUBJID[(adeff.DTYPE == "LOCF") & adeff.PARAMCD.isin(scores)]
    return shares({arm: group.SUBJID.isin(carried) for arm, group in members(judgment, population).items()})
