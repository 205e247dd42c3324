"""The comparisons of one endpoint: test against reference, and each of them against placebo."""

import math
from collections import Counter
from dataclasses import dataclass, field, replace

import pandas as pd

from beanalysis.core.interval import Interval
from beanalysis.kinds.clinical.rules import Endpoint
from beanalysis.kinds.clinical.spec import FLAGS, ClinicalData, ClinicalPlan
from beanalysis.kinds.common.adam import equals, has_flags
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS
from beanalysis.stats import linear, proportions

# Residuals that are more skewed than this call for the analysis on ranks.
SKEWNESS_LIMIT = 2


@dataclass(frozen=True)
class Comparison:
    """One arm against another. `means` are least-squares means or proportions; NaN marks what cannot be estimated."""

    arms: tuple[str, str]
    n: tuple[int, int]
    means: tuple[float, float] = (math.nan, math.nan)
    successes: tuple[int, int] = (0, 0)
    interval: Interval = field(default_factory=Interval)
    p: float = math.nan
    df: float = math.nan
    skewness: float = math.nan
    # In a test by site: the first arm's observed less its expected successes, summed over the sites.
    excess: float | None = None
    # The same comparison on ranks, where the plan calls for it.
    ranked: "Comparison | None" = None

    @property
    def difference(self) -> float:
        return self.means[0] - self.means[1]

    def favors_first(self, endpoint: Endpoint) -> bool:
        """Whether the first arm did better. A test by site goes by the sites, which the crude rates can belie."""
        lead = self.difference if self.excess is None else self.excess
        return lead > 0 if endpoint.binary or endpoint.better == "higher" else lead < 0

    def deciding(self, plan: ClinicalPlan) -> "Comparison":
        """The analysis on ranks where the plan lets it decide, and otherwise the one on values."""
        return self.ranked if self.ranked and plan.ranks != "supportive" else self


def final_values(data: ClinicalData, endpoint: Endpoint, population: str) -> pd.DataFrame:
    """The rows of ADEFF that are analyzed, one for each subject who has a value, which is given as VALUE.

    TRTA is the arm that is analyzed, which in mITT is the one that `plan.efficacy_arm` settles.
    """
    return _values(data, endpoint, "MITTTRT" if population == "mitt" else "TRTA", "ANL01FL", FLAGS[population])


def put_back_values(data: ClinicalData, endpoint: Endpoint) -> pd.DataFrame:
    """The rows that are added for PP's treatment failures who have no final value, in the form of `final_values`."""
    return _values(data, endpoint, "TRTA", "PUTBKFL")


def _values(data: ClinicalData, endpoint: Endpoint, arm: str, *flags: str) -> pd.DataFrame:
    adeff = data.adeff
    values = adeff[["SUBJID", "SITEGR1", "BASE"]].assign(TRTA=adeff[arm], VALUE=adeff[endpoint.measure])
    return values[equals(adeff.PARAMCD, endpoint.paramcd) & has_flags(adeff, *flags) & values.VALUE.notna()]


def equivalence(rows: pd.DataFrame, endpoint: Endpoint, plan: ClinicalPlan, ranks: bool = True) -> Comparison:
    """The 90% interval of test against reference: of the difference of success rates, or of the ratio of means."""
    counted = _count(rows, endpoint, ACTIVE)
    if not all(counted.n):
        return counted
    if endpoint.binary:
        return replace(counted, interval=proportions.yates_difference(*_successes(rows, ACTIVE)))
    if (fit := _fit(fitted_rows(rows, ACTIVE, plan), plan)) is None:
        return counted
    comparison = replace(_with_fit(counted, fit), interval=fit.ratio("Test", "Reference"))
    if not (ranks and _calls_for_ranks(fit, plan)):
        return comparison
    pair = _of_arms(rows, ACTIVE)
    on_ranks = linear.rank_ratio(pair.VALUE.tolist(), pair.TRTA.tolist(), "Reference", *_covariates(pair, plan))
    return replace(comparison, ranked=replace(counted, interval=on_ranks))


def unadjusted(rows: pd.DataFrame, endpoint: Endpoint) -> Comparison:
    """Test against reference, by their plain means or rates."""
    return equivalence(rows, endpoint, ClinicalPlan(covariates=(), model_arms="pair"), ranks=False)


def with_put_back(data: ClinicalData, endpoint: Endpoint, plan: ClinicalPlan, on_ranks: bool) -> Comparison | None:
    """Equivalence in PP with the rows that are put back. None if there are none.

    It is `on_ranks` only if the deciding interval is. The added rows skew the residuals, and ranks would hide them.
    """
    if (added := put_back_values(data, endpoint)).empty:
        return None
    rows = pd.concat([final_values(data, endpoint, "pp"), added])
    again = equivalence(rows, endpoint, plan.model_copy(update={"ranks": "always"}), ranks=on_ranks)
    return again.ranked or again


def size_weighted(rows: pd.DataFrame, endpoint: Endpoint, plan: ClinicalPlan) -> Comparison | None:
    """Equivalence on the values, with each site weighing as its share of the rows. None if no site is in the model."""
    if endpoint.binary or "site" not in plan.covariates:
        return None
    return equivalence(rows, endpoint, plan.model_copy(update={"site_weights": "size"}), ranks=False)


def studentized_residuals(rows: pd.DataFrame, plan: ClinicalPlan) -> pd.Series:
    """Of the plan's model, fitted to all of these rows. They are missing if it cannot be estimated."""
    fit = _fit(rows, plan)
    return pd.Series(fit.studentized if fit else math.nan, rows.index, dtype=float)


def superiority(rows: pd.DataFrame, endpoint: Endpoint, plan: ClinicalPlan, arm: str, ranks: bool = True) -> Comparison:
    """The two-sided p of one active arm against placebo."""
    arms = (arm, "placebo")
    counted = _count(rows, endpoint, arms)
    if not all(counted.n):
        return counted
    if endpoint.binary:
        return _test_of_rates(counted, rows, plan)
    rows = fitted_rows(rows, arms, plan)
    if (fit := _fit(rows, plan)) is None:
        return counted
    comparison = _tested(counted, fit)
    if not (ranks and _calls_for_ranks(fit, plan)):
        return comparison
    on_ranks = _fit(rows.assign(VALUE=linear.ranks(rows.VALUE.tolist())), plan)
    return replace(comparison, ranked=_tested(counted, on_ranks) if on_ranks else counted)


def superiority_fit(rows: pd.DataFrame, arms: tuple[str, str], plan: ClinicalPlan) -> linear.Fit | None:
    """The model behind `superiority` on the values of a continuous endpoint."""
    return _fit(fitted_rows(rows, arms, plan), plan)


def is_superior(comparison: Comparison, endpoint: Endpoint, alpha: float) -> bool:
    """Whether the active arm is significantly better than placebo."""
    return comparison.favors_first(endpoint) and comparison.p < alpha


def _of_arms(rows: pd.DataFrame, arms: tuple[str, str]) -> pd.DataFrame:
    return rows[rows.TRTA.isin([ARM_LABELS[arm] for arm in arms])]


def _successes(rows: pd.DataFrame, arms: tuple[str, str]) -> tuple[proportions.Counts, proportions.Counts]:
    """Each arm's successes and subjects."""
    values, treatments = rows.VALUE.to_numpy(), rows.TRTA.to_numpy()
    first, second = (values[treatments == ARM_LABELS[arm]] for arm in arms)
    return (int((first == 1).sum()), len(first)), (int((second == 1).sum()), len(second))


def _successes_by_site(
    rows: pd.DataFrame, arms: tuple[str, str]
) -> list[tuple[proportions.Counts, proportions.Counts]]:
    subjects = Counter(zip(rows.SITEGR1, rows.TRTA, strict=True))
    successes = Counter(zip(rows.SITEGR1[rows.VALUE == 1], rows.TRTA[rows.VALUE == 1], strict=True))

    def counts(site: str, arm: str) -> proportions.Counts:
        return successes[site, ARM_LABELS[arm]], subjects[site, ARM_LABELS[arm]]

    return [(counts(site, arms[0]), counts(site, arms[1])) for site in sorted(set(rows.SITEGR1))]


def _count(rows: pd.DataFrame, endpoint: Endpoint, arms: tuple[str, str]) -> Comparison:
    """The number in each arm and, for a binary endpoint, the success rates."""
    (x1, n1), (x2, n2) = _successes(rows, arms)
    if endpoint.binary and n1 and n2:
        return Comparison(arms, (n1, n2), means=(x1 / n1, x2 / n2), successes=(x1, x2))
    return Comparison(arms, (n1, n2))


def _test_of_rates(counted: Comparison, rows: pd.DataFrame, plan: ClinicalPlan) -> Comparison:
    if plan.superiority_test == "cmh":
        sites = _successes_by_site(rows, counted.arms)
        return replace(counted, p=proportions.cmh_p(sites), excess=proportions.excess_successes(sites))
    test = proportions.fisher_p if plan.superiority_test == "fisher" else proportions.chi_square_p
    return replace(counted, p=test(*_successes(rows, counted.arms)))


def fitted_rows(rows: pd.DataFrame, arms: tuple[str, str], plan: ClinicalPlan) -> pd.DataFrame:
    return rows if plan.model_arms == "all" else _of_arms(rows, arms)


def _covariates(rows: pd.DataFrame, plan: ClinicalPlan) -> tuple[list[str] | None, list[float] | None]:
    sites = rows.SITEGR1.tolist() if "site" in plan.covariates else None
    baseline = rows.BASE.tolist() if "baseline" in plan.covariates else None
    return sites, baseline


def _fit(rows: pd.DataFrame, plan: ClinicalPlan) -> linear.Fit | None:
    """VALUE = treatment + the plan's covariates, by least squares."""
    sites, baseline = _covariates(rows, plan)
    return linear.fit_arms(rows.VALUE.tolist(), rows.TRTA.tolist(), sites, baseline, plan.site_weights == "size")


def _calls_for_ranks(fit: linear.Fit, plan: ClinicalPlan) -> bool:
    return plan.ranks == "always" or not abs(fit.skewness) <= SKEWNESS_LIMIT


def _with_fit(counted: Comparison, fit: linear.Fit) -> Comparison:
    first, second = (ARM_LABELS[arm] for arm in counted.arms)
    return replace(counted, means=(fit.mean(first), fit.mean(second)), df=fit.df, skewness=fit.skewness)


def _tested(counted: Comparison, fit: linear.Fit) -> Comparison:
    _, p = fit.difference(*(ARM_LABELS[arm] for arm in counted.arms))
    return replace(_with_fit(counted, fit), p=p)
