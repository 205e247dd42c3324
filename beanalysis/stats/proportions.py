"""Intervals and tests for proportions."""

import math
from collections.abc import Sequence

import numpy as np
import scipy

from beanalysis.core.interval import Interval
from beanalysis.stats.linear import Numbers

# The guidances print this value, rather than the normal quantile 1.6448536.
GUIDANCE_Z = 1.645
# The successes in one arm, and its subjects.
Counts = tuple[int, int]


def yates_difference(first: Counts, second: Counts, z: float = GUIDANCE_Z) -> Interval:
    """The guidances' interval for a difference of proportions, each given as (successes, subjects).

        p1 − p2 ± (z √(p1 (1 − p1) / n1 + p2 (1 − p2) / n2) + (1/n1 + 1/n2) / 2)

    The correction is always applied in full. Missing if an arm is empty.
    """
    (x1, n1), (x2, n2) = first, second
    if not n1 or not n2:
        return Interval()
    p1, p2 = x1 / n1, x2 / n2
    half_width = float(yates_half_width(p1, n1, p2, n2, z))
    return Interval(p1 - p2, p1 - p2 - half_width, p1 - p2 + half_width)


def yates_half_width(p1: Numbers, n1: int, p2: Numbers, n2: int, z: float = GUIDANCE_Z) -> Numbers:
    """Of `yates_difference`, for one pair of proportions or for many."""
    error = np.sqrt(p1 * (1 - p1) / n1 + p2 * (1 - p2) / n2)
    correction = (1 / n1 + 1 / n2) / 2
    return z * error + correction


def _table(first: Counts, second: Counts) -> np.ndarray:
    """A row for each arm, with its successes and its failures."""
    return np.array([[successes, subjects - successes] for successes, subjects in (first, second)])


def _outcome_varies(table: np.ndarray) -> bool:
    return bool(table.sum(axis=0).all())


def fisher_p(first: Counts, second: Counts) -> float:
    """Fisher's exact test, two-sided: the probability of the tables with these margins that are no likelier than this.

    It is 1 if an arm is empty, or if every subject has the same outcome.
    """
    return float(scipy.stats.fisher_exact(_table(first, second)).pvalue)


def chi_square_p(first: Counts, second: Counts) -> float:
    """Yates-corrected: Σ max(0, |observed − expected| − ½)² / expected, on 1 degree of freedom.

    It is 1 if every subject has the same outcome. Both arms need subjects.
    """
    table = _table(first, second)
    if not _outcome_varies(table):
        return 1.0
    return float(scipy.stats.chi2_contingency(table, correction=True).pvalue)


def cmh_p(strata: Sequence[tuple[Counts, Counts]]) -> float:
    """Cochran-Mantel-Haenszel, uncorrected: (Σ (x1 − E x1))² / Σ Var x1 over the strata, on 1 degree of freedom.

    Missing if no stratum has both arms; 1 if no outcome varies in those that have.
    """
    from statsmodels.stats.contingency_tables import StratifiedTable

    tables = [_table(first, second) for first, second in strata]
    tables = [table for table in tables if table.sum(axis=1).all()]
    if not tables:
        return math.nan
    if not any(_outcome_varies(table) for table in tables):
        return 1.0
    statistic = StratifiedTable(tables).test_null_odds(correction=False).statistic
    # statsmodels takes its p as 1 - cdf, which loses the small ones.
    return float(scipy.stats.chi2.sf(statistic, 1))


def excess_successes(strata: Sequence[tuple[Counts, Counts]]) -> float:
    """Σ (x1 − E x1) over the strata. Its sign is the direction of the Cochran-Mantel-Haenszel test."""
    return math.fsum(x1 - n1 * (x1 + x2) / (n1 + n2) for (x1, n1), (x2, n2) in strata if n1 and n2)


def exact_share(count: int, total: int) -> Interval:
    """count / total with its Clopper-Pearson 95% interval. Missing if nobody was counted.

    The limits are the shares at which a count this high, and a count this low, has binomial probability 0.025.
    """
    if not total:
        return Interval()
    # These are quantiles of beta distributions. scipy.stats would take a second to import.
    lower = float(scipy.special.betaincinv(count, total - count + 1, 0.025)) if count > 0 else 0.0
    upper = float(scipy.special.betaincinv(count + 1, total - count, 0.975)) if count < total else 1.0
    return Interval(count / total, lower, upper)
