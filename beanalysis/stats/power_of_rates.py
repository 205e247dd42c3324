"""The exact power of comparisons of two success rates: the sum, over both binomials, of the outcomes that pass.

A rule takes the successes of many trials at once, and says which of them pass.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import Literal

import numpy as np
import scipy
from numpy.typing import NDArray

from beanalysis.stats.linear import Array
from beanalysis.stats.proportions import yates_half_width

Successes = NDArray[np.int64]
Passes = NDArray[np.bool_]
Rule = Callable[[Successes, Successes], Passes]
Test = Literal["fisher", "cmh", "chi_square"]
# A count that is less likely than this is left out of the sum.
_NEGLIGIBLE = 1e-14
# Tables whose probabilities differ by less than this share are equally likely.
_TIE = 1e-9


def binomial(n: int, rate: float) -> tuple[Successes, Array]:
    """The counts that can occur, and their probabilities."""
    counts = np.arange(n + 1)
    probabilities = scipy.stats.binom.pmf(counts, n, rate)
    possible = probabilities > _NEGLIGIBLE
    return counts[possible], probabilities[possible]


def exact_power(rule: Rule, rates: tuple[float, float], sizes: tuple[int, int]) -> float:
    if not all(sizes):
        return 0.0
    (x1, of_x1), (x2, of_x2) = map(binomial, sizes, rates)
    passes = rule(*np.meshgrid(x1, x2, indexing="ij"))
    return min(1.0, float(np.sum(np.outer(of_x1, of_x2), where=passes)))


def equivalence(sizes: tuple[int, int], limits: tuple[float, float]) -> Rule:
    """The guidances' interval lies within the limits."""
    n1, n2 = sizes

    def rule(x1: Successes, x2: Successes) -> Passes:
        p1, p2 = x1 / n1, x2 / n2
        half_width = yates_half_width(p1, n1, p2, n2)
        return (limits[0] <= p1 - p2 - half_width) & (p1 - p2 + half_width <= limits[1])

    return rule


def superiority(sizes: tuple[int, int], test: Test, alpha: float) -> Rule:
    """The first rate is the higher, and the two-sided p is below α."""
    n1, n2 = sizes

    def rule(x1: Successes, x2: Successes) -> Passes:
        return (x1 * n2 > x2 * n1) & (p_values(x1, x2, sizes, test) < alpha)

    return rule


@cache
def superiority_power(rates: tuple[float, float], sizes: tuple[int, int], test: Test, alpha: float) -> float:
    """It is slow for large arms, and is often the same for test and reference."""
    return exact_power(superiority(sizes, test, alpha), rates, sizes)


def p_values(x1: Successes, x2: Successes, sizes: tuple[int, int], test: Test) -> Array:
    """What `fisher_p`, `chi_square_p` and, with one stratum, `cmh_p` give for each table, in far less time."""
    if test == "fisher":
        return _fisher(x1, x2, sizes)
    n1, n2 = sizes
    n, total = n1 + n2, (x1 + x2).astype(float)
    excess = np.abs(x1 - n1 * total / n)
    margins = n1 * n2 * total * (n - total)
    if test == "cmh":
        squared, variance = excess**2, margins / (n**2 * (n - 1))
    else:
        squared, variance = np.maximum(0, excess - 0.5) ** 2, margins / n**3
    statistic = np.divide(squared, variance, out=np.zeros_like(squared), where=variance > 0)
    return scipy.special.erfc(np.sqrt(statistic / 2))  # the tail of χ² on 1 degree of freedom


def _fisher(x1: Successes, x2: Successes, sizes: tuple[int, int]) -> Array:
    """The tables with one total of successes share a hypergeometric distribution, which is worked out once."""
    n1, n2 = sizes
    ways1, ways2 = _log_ways(n1), _log_ways(n2)
    totals, observed = (x1 + x2).ravel(), x1.ravel()
    in_order = np.argsort(totals)
    distinct, starts = np.unique(totals[in_order], return_index=True)

    p = np.ones(len(totals))
    for total, tables in zip(distinct, np.split(in_order, starts[1:]), strict=True):
        possible = _counts_that_matter(total, sizes, observed[tables])
        probabilities = scipy.special.softmax(ways1[possible] + ways2[total - possible])
        rising = np.sort(probabilities)
        own = probabilities[observed[tables] - possible[0]]
        no_likelier = np.searchsorted(rising, own * (1 + _TIE), side="right")
        p[tables] = np.cumsum(rising)[no_likelier - 1]
    return p.reshape(x1.shape)


def _counts_that_matter(total: int, sizes: tuple[int, int], observed: Successes) -> Successes:
    """The first arm's successes. By Hoeffding's inequality, those left out have a probability below 10⁻¹³ in all."""
    n1, n2 = sizes
    mean, reach = total * n1 / (n1 + n2), 4 * math.sqrt(min(sizes))
    least = min(math.floor(mean - reach), observed.min())
    most = max(math.ceil(mean + reach), observed.max())
    return np.arange(max(0, total - n2, least), min(n1, total, most) + 1)


def _log_ways(n: int) -> Array:
    """The logarithm of n choose x, for each x."""
    log_factorials = scipy.special.gammaln(np.arange(n + 1) + 1)
    return log_factorials[n] - log_factorials - log_factorials[::-1]
