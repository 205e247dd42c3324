"""Intervals and tests for proportions."""

import math
from collections.abc import Sequence

import numpy as np
import scipy

from beanalysis.stats.interval import Interval

# The guidances print this value, rather than the normal quantile 1.6448536.
GUIDANCE_Z = 1.645
Counts = tuple[int, int]


def yates_difference(first: Counts, second: Counts, z: float = GUIDANCE_Z) -> Interval:
    """The guidances' interval for a difference of proportions, each given as (successes, subjects).

    The correction is always the full (1/n1 + 1/n2)/2. Missing if an arm is empty.
    """
    (x1, n1), (x2, n2) = first, second
    if not n1 or not n2:
        return Interval()
    p1, p2 = x1 / n1, x2 / n2
    half = z * math.sqrt(p1 * (1 - p1) / n1 + p2 * (1 - p2) / n2) + (1 / n1 + 1 / n2) / 2
    return Interval(p1 - p2, p1 - p2 - half, p1 - p2 + half)


def _table(first: Counts, second: Counts) -> list[list[int]]:
    return [[x, n - x] for x, n in (first, second)]


def fisher_p(first: Counts, second: Counts) -> float:
    return float(scipy.stats.fisher_exact(_table(first, second)).pvalue)


def chi_square_p(first: Counts, second: Counts) -> float:
    """Yates-corrected. 1 where every subject has the same outcome."""
    table = np.array(_table(first, second))
    return float(scipy.stats.chi2_contingency(table, correction=True).pvalue) if table.sum(axis=0).all() else 1.0


def cmh_p(strata: Sequence[tuple[Counts, Counts]]) -> float:
    """Cochran-Mantel-Haenszel, uncorrected. Missing if no stratum has both arms; 1 if no outcome varies in them."""
    from statsmodels.stats.contingency_tables import StratifiedTable

    tables = [np.array(_table(*stratum)) for stratum in strata if stratum[0][1] and stratum[1][1]]
    if not any(table.sum(axis=0).all() for table in tables):
        return 1.0 if tables else math.nan
    # statsmodels takes its p as 1 - cdf, which loses the small ones.
    return float(scipy.stats.chi2.sf(StratifiedTable(tables).test_null_odds(correction=False).statistic, 1))


def exact_share(count: int, total: int) -> Interval:
    """The Clopper-Pearson 95% interval. Missing if nobody was counted."""
    return Interval(count / total, *scipy.stats.binomtest(count, total).proportion_ci()) if total else Interval()
