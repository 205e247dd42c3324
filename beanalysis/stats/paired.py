"""Comparisons within subjects."""

import math
from collections.abc import Sequence

import numpy as np
import scipy

from beanalysis.core.interval import Interval
from beanalysis.stats.linear import Numbers


def t_half_width(error: Numbers, df: float) -> Numbers:
    """t(0.95, df) × error: how far a one-sided 95% bound, or a 90% limit, lies from its estimate."""
    return float(scipy.special.stdtrit(df, 0.95)) * error


def upper_bound(estimate: float, error: float, df: float) -> Interval:
    """The one-sided 95% bound, estimate + t(0.95, df) × error. Missing if the error is missing or df is 0."""
    upper = estimate + float(t_half_width(error, df))
    return Interval(_without_noise(estimate), -math.inf, _without_noise(upper))


def _without_noise(value: float) -> float:
    """So that a bound that is exactly a limit meets it. Adding 0 turns −0 into 0."""
    return round(value, 13) + 0.0


def mean_bound(differences: Sequence[float]) -> Interval:
    """The upper bound on a mean of n values: mean + t(0.95, n − 1) × SD / √n. Missing for fewer than two values."""
    n = len(differences)
    if n < 2:
        return Interval()
    error = float(np.std(differences, ddof=1)) / math.sqrt(n)
    return upper_bound(float(np.mean(differences)), error, n - 1)


def tango(pairs: Sequence[tuple[bool, bool]]) -> Interval:
    """Tango's 95% score interval for the first share minus the second. Missing without pairs.

    Of n pairs, b have only the first outcome and c only the second. The estimate is (b − c) / n, and the limits are the
    two δ at which (b − c − n δ) / √(n (2 q + δ (1 − δ))) = ±z. There q is the most likely probability of having only
    the second outcome, given δ: the larger root of 2 n q² + (−b − c + (2 n − b + c) δ) q − c δ (1 − δ) = 0.
    """
    n = len(pairs)
    if not n:
        return Interval()
    b = sum(1 for first, second in pairs if first and not second)
    c = sum(1 for first, second in pairs if second and not first)
    estimate = (b - c) / n
    z = float(scipy.special.ndtri(0.975))  # the normal quantile; scipy.stats takes a second to import

    def excess(delta: float, side: int) -> float:
        """It is 0 at the lower limit for side −1, and at the upper limit for side 1."""
        linear = -b - c + (2 * n - b + c) * delta
        discriminant = linear**2 + 8 * n * c * delta * (1 - delta)
        q = (math.sqrt(max(0, discriminant)) - linear) / (4 * n)
        variance = n * (2 * q + delta * (1 - delta))
        return b - c - n * delta + side * z * math.sqrt(max(0, variance))

    def limit(side: int) -> float:
        if estimate == side:  # a difference of shares cannot pass ±1
            return side
        return scipy.optimize.brentq(excess, estimate + side * 1e-9, side, args=(side,))

    return Interval(estimate, limit(-1), limit(1))
