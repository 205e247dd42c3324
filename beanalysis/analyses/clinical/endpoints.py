"""Equivalence and superiority of one endpoint."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from beanalysis.analyses.clinical.subjects import Subject
from beanalysis.guidances.clinical import Endpoint
from beanalysis.inputs.plan import ClinicalPlan
from beanalysis.stats import linear, proportions
from beanalysis.stats.interval import Interval

SKEWNESS_LIMIT = 2
Observations = Sequence[tuple[Subject, float]]


@dataclass(frozen=True)
class Comparison:
    """One arm against another. `means` are least-squares means or proportions; NaN marks what cannot be estimated."""

    n: tuple[int, int]
    means: tuple[float, float] = (math.nan, math.nan)
    successes: tuple[int, int] = (0, 0)
    interval: Interval = Interval()  # noqa: RUF009 (a tuple)
    p: float = math.nan
    df: float = math.nan
    skewness: float = math.nan
    # The same comparison on ranks, where the plan calls for it.
    ranked: "Comparison | None" = None

    @property
    def difference(self) -> float:
        return self.means[0] - self.means[1]


def observe(subjects: Sequence[Subject], value: Callable[[Subject], float]) -> Observations:
    """Subjects with their values, leaving out those who have none."""
    return [(subject, found) for subject in subjects if not math.isnan(found := value(subject))]


def _counts(observations: Observations, arm: str) -> tuple[int, int]:
    values = [value for subject, value in observations if subject.arm == arm]
    return values.count(1), len(values)


def compare(
    observations: Observations, endpoint: Endpoint, plan: ClinicalPlan, first: str, second: str, ranks: bool = True
) -> Comparison:
    """Against reference this gives the 90% interval; against placebo, the p-value."""
    counts = _counts(observations, first), _counts(observations, second)
    found = Comparison((counts[0][1], counts[1][1]))
    if not all(found.n):
        return found
    if endpoint.binary:
        means = counts[0][0] / counts[0][1], counts[1][0] / counts[1][1]
        found = replace(found, means=means, successes=(counts[0][0], counts[1][0]))
        if second == "reference":
            return replace(found, interval=proportions.yates_difference(*counts))
        return replace(found, p=_proportion_p(observations, plan, first, second))
    pair = [(subject, value) for subject, value in observations if subject.arm in (first, second)]
    values, terms = _model(observations if plan.model_arms == "all" else pair, endpoint, plan)
    fit = linear.fit_arms(values, **terms)
    if fit is None:
        return found
    result = _fitted(found, fit, first, second)
    if not ranks or (plan.ranks != "always" and abs(fit.skewness) <= SKEWNESS_LIMIT):
        return result
    if second == "reference":
        values, terms = _model(pair, endpoint, plan)
        return replace(result, ranked=replace(found, interval=linear.rank_ratio(values, scaled=second, **terms)))
    ranked = linear.fit_arms(linear.ranks(values), **terms)
    return replace(result, ranked=_fitted(found, ranked, first, second) if ranked else None)


def _model(observations: Observations, endpoint: Endpoint, plan: ClinicalPlan) -> tuple[list[float], dict[str, Any]]:
    subjects = [subject for subject, _ in observations]
    terms: dict[str, Any] = {"arms": [subject.arm for subject in subjects]}
    if "site" in plan.covariates:
        terms["sites"] = [subject.site for subject in subjects]
    if "baseline" in plan.covariates:
        terms["baseline"] = [subject.at_baseline(endpoint.variable) for subject in subjects]
    return [value for _, value in observations], terms


def _fitted(found: Comparison, fit: linear.Fit, first: str, second: str) -> Comparison:
    found = replace(found, means=(fit.mean(first), fit.mean(second)), df=fit.df, skewness=fit.skewness)
    if second == "reference":
        return replace(found, interval=fit.ratio(first, second))
    return replace(found, p=fit.difference(first, second)[1])


def _proportion_p(observations: Observations, plan: ClinicalPlan, first: str, second: str) -> float:
    if plan.superiority_test == "cmh":
        sites = sorted({subject.site for subject, _ in observations})
        strata = [[(subject, value) for subject, value in observations if subject.site == site] for site in sites]
        return proportions.cmh_p([(_counts(stratum, first), _counts(stratum, second)) for stratum in strata])
    test = proportions.fisher_p if plan.superiority_test == "fisher" else proportions.chi_square_p
    return test(_counts(observations, first), _counts(observations, second))


def unimproved(subject: Subject, endpoint: Endpoint) -> float:
    """The endpoint with no improvement for a treatment failure: a worsening stands, and anything else is zero."""
    value = subject.value(endpoint)
    if not subject.failure or math.isnan(subject.at_baseline(endpoint.variable)):
        return value
    return value if (value > 0 if endpoint.better == "lower" else value < 0) else 0.0
