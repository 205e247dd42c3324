"""The exact power of tests on normal means, and the least size that reaches a target.

Each test divides by a sample SD. Given that SD, the chance of passing is a normal probability, and the power is its
average over the SD's distribution. For two one-sided tests, this is the integral that Owen's Q function stands for.
"""

import math
from collections.abc import Callable, Sequence
from functools import cache

import numpy as np
import scipy

from beanalysis.stats.linear import Array

# An integral takes so many points, and leaves out tails of this probability.
_POINTS, _TAIL = 200, 1e-14
# The same tails of a normal distribution begin so many SDs from its mean.
_NORMAL_RANGE = 8.0
# Counts and simulated powers do not rise steadily. A search ends once so many smaller sizes in a row fall short.
_LOOK_BACK = 12


@cache
def _gauss_legendre() -> tuple[Array, Array]:
    return scipy.special.roots_legendre(_POINTS)


def _points(start: float, end: float) -> tuple[Array, Array]:
    """Points and weights for an integral from `start` to `end`."""
    points, weights = _gauss_legendre()
    half = max(0, end - start) / 2
    return start + half * (points + 1), half * weights


def _over_sample_sds(chance: Callable[[Array], Array], df: float, largest: float = math.inf) -> float:
    """The mean of `chance(s)`, where s is the sample SD over the true one, and nothing passes beyond the `largest`."""
    low, high = np.sqrt(scipy.special.chdtri(df, [1 - _TAIL, _TAIL]) / df)
    s, weights = _points(low, min(high, largest))
    density = scipy.stats.chi.pdf(s, df, scale=1 / math.sqrt(df))
    return float(np.clip(np.sum(weights * density * chance(s)), 0, 1))


def tost_power(true: float, error: float, df: float, limits: tuple[float, float], alpha: float = 0.05) -> float:
    """The chance that estimate ± t(1 − α, df) × its estimated standard error lies within the limits.

    `error` is the true standard error. With one infinite limit, it is the power of a one-sided t test.
    """
    if df < 1:
        return 0.0
    t = float(scipy.special.stdtrit(df, 1 - alpha))
    lower, upper = ((limit - true) / error for limit in limits)

    def chance(s: Array) -> Array:
        return scipy.special.ndtr(upper - t * s) - scipy.special.ndtr(lower + t * s)

    return _over_sample_sds(chance, df, largest=(upper - lower) / (2 * t))


def log_sd(cv: float) -> float:
    """The SD of the logarithms of a log-normal variable with this coefficient of variation."""
    return math.sqrt(math.log1p(cv**2))


def crossover_error(within_sd: float, sequences: tuple[int, int]) -> float:
    """The standard error of test − reference in a 2×2 crossover with so many subjects in each sequence."""
    return within_sd * math.sqrt((1 / sequences[0] + 1 / sequences[1]) / 2)


def in_sequences(subjects: int) -> tuple[int, int]:
    """As evenly as can be."""
    return subjects - subjects // 2, subjects // 2


def fieller_power(
    means: tuple[float, float],
    sd: float,
    sizes: tuple[int, int],
    df: float,
    limits: tuple[float, float],
    alpha: float = 0.05,
) -> float:
    """The chance that Fieller's interval for the ratio a / b of two independent means lies within positive limits.

    With b above zero, it does if a − L b is significantly above zero and a − U b significantly below. With b below
    zero, the same holds of −a and −b.
    """
    if df < 1 or not all(sizes):
        return 0.0
    t = float(scipy.special.stdtrit(df, 1 - alpha))
    error_a, error_b = (sd / math.sqrt(n) for n in sizes)
    low, high = limits
    margin_low, margin_high = (t * math.hypot(error_a, limit * error_b) for limit in limits)
    z, weights = _points(0, 1)

    def with_b_above_zero(true_a: float, true_b: float, s: Array) -> Array:
        """A row for each s, and a column for each b from the least that leaves a any room."""
        least_b = s * (margin_low + margin_high) / (high - low)
        start = np.clip((least_b - true_b) / error_b, -_NORMAL_RANGE, _NORMAL_RANGE)[:, None]
        span = _NORMAL_RANGE - start
        standardized = start + span * z
        b = true_b + error_b * standardized
        above = scipy.special.ndtr((low * b + margin_low * s[:, None] - true_a) / error_a)
        below = scipy.special.ndtr((high * b - margin_high * s[:, None] - true_a) / error_a)
        return np.sum(span * weights * scipy.stats.norm.pdf(standardized) * (below - above), axis=1)

    a, b = means
    return _over_sample_sds(lambda s: with_b_above_zero(a, b, s) + with_b_above_zero(-a, -b, s), df)


def least_size(power: Callable[[int], float], target: float, sizes: Sequence[int]) -> int | None:
    """The first of the rising `sizes` whose power reaches the target. None if the last one falls short."""
    short, enough = -1, 0
    while power(sizes[enough]) < target:
        if enough == len(sizes) - 1:
            return None
        short, enough = enough, min(2 * enough + 1, len(sizes) - 1)
    while enough - short > 1:
        middle = (short + enough) // 2
        if power(sizes[middle]) < target:
            short = middle
        else:
            enough = middle

    place = enough - 2
    while place >= max(0, enough - _LOOK_BACK):
        if power(sizes[place]) >= target:
            enough = place
        place -= 1
    return sizes[enough]
