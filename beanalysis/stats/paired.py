"""Comparisons within subjects."""

import math
from collections.abc import Sequence

import numpy as np
import scipy

from beanalysis.stats.interval import Interval


def upper_bound(estimate: float, error: float, df: float) -> Interval:
    """A one-sided 95% t bound. Floating-point noise is removed, so that a bound that is exactly a limit meets it."""
    upper = estimate + float(scipy.special.stdtrit(df, 0.95)) * error
    return Interval(round(estimate, 13) + 0.0, -math.inf, round(upper, 13) + 0.0)


def mean_bound(differences: Sequence[float]) -> Interval:
    """The upper bound on a mean. Missing for fewer than two values."""
    if (n := len(differences)) < 2:
        return Interval()
    return upper_bound(float(np.mean(differences)), float(np.std(differences, ddof=1)) / math.sqrt(n), n - 1)


def tango(pairs: Sequence[tuple[bool, bool]]) -> Interval:
    """Tango's 95% score interval for the first share minus the second. Missing without pairs."""
    if not (n := len(pairs)):
        return Interval()
    b, c = sum(x and not y for x, y in pairs), sum(y and not x for x, y in pairs)
    estimate, z = (b - c) / n, float(scipy.stats.norm.ppf(0.975))

    def excess(delta: float, side: int) -> float:
        linear = -b - c + (2 * n - b + c) * delta
        second_only = (math.sqrt(max(0, linear**2 + 8 * n * c * delta * (1 - delta))) - linear) / (4 * n)
        return b - c - n * delta + side * z * math.sqrt(max(0, n * (2 * second_only + delta * (1 - delta))))

    def limit(side: int) -> float:
        return side if estimate == side else scipy.optimize.brentq(excess, estimate + side * 1e-9, side, args=(side,))

    return Interval(estimate, limit(-1), limit(1))
