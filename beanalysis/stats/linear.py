"""Least-squares means of treatment arms, their ratio by Fieller's method, and its counterpart on ranks."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy
from numpy.typing import NDArray

from beanalysis.stats.interval import Interval

Array = NDArray[np.float64]


def least_squares(values: Array, design: Array) -> Any:
    from statsmodels.regression.linear_model import OLS  # a second to import, which not every study needs

    return OLS(values, design).fit()


@dataclass(frozen=True)
class Fit:
    """`means` and `covariance` are those of the least-squares means, in the order of `arms`."""

    arms: tuple[str, ...]
    means: Array
    covariance: Array
    df: float
    skewness: float

    def mean(self, arm: str) -> float:
        return float(self.means[self.arms.index(arm)])

    def _pair(self, first: str, second: str) -> tuple[Array, Array]:
        index = [self.arms.index(first), self.arms.index(second)]
        return self.means[index], self.covariance[np.ix_(index, index)]

    def difference(self, first: str, second: str) -> tuple[float, float]:
        """The difference of two means, and its two-sided p."""
        (a, b), v = self._pair(first, second)
        error = math.sqrt(max(0, v[0, 0] + v[1, 1] - 2 * v[0, 1]))
        if error < 1e-9 * max(1, abs(a), abs(b)):
            return float(a - b), float(math.isclose(a, b, abs_tol=1e-9))
        return float(a - b), float(2 * scipy.stats.t.sf(abs(a - b) / error, self.df))

    def ratio(self, first: str, second: str) -> Interval:
        return fieller(*self._pair(first, second), self.df)


def fieller(means: Array, covariance: Array, df: float, level: float = 0.90) -> Interval:
    """The interval for means[0] / means[1]. Unbounded if the denominator cannot be told from zero."""
    (a, b), t2 = map(float, means), float(scipy.stats.t.ppf((1 + level) / 2, df)) ** 2
    estimate = a / b if abs(b) > 1e-12 else math.nan
    square, cross, constant = (
        b * b - t2 * covariance[1, 1],
        a * b - t2 * covariance[0, 1],
        a * a - t2 * covariance[0, 0],
    )
    if square <= 0 or math.isnan(estimate):
        return Interval(estimate, -math.inf, math.inf)
    root = math.sqrt(max(0, cross * cross - square * constant))
    return Interval(estimate, float((cross - root) / square), float((cross + root) / square))


def _design(
    arms: Sequence[str], sites: Sequence[str] | None, baseline: Sequence[float] | None
) -> tuple[list[str], Array]:
    """One column for each arm. Sites are coded to sum to zero and baseline is centered, so that the arms'
    coefficients are the least-squares means: sites weigh equally, and baseline is at its mean."""
    levels, given = sorted(set(arms)), np.asarray(arms)
    columns = [(given == arm) * 1.0 for arm in levels]
    if sites is not None:
        where, (last, *others) = np.asarray(sites), sorted(set(sites))
        columns += [(where == site) * 1.0 - (where == last) for site in others]
    if baseline is not None and np.ptp(baseline) > 0:
        columns.append(np.asarray(baseline) - np.mean(baseline))
    return levels, np.column_stack(columns)


def fit_arms(
    values: Sequence[float] | Array,
    arms: Sequence[str],
    sites: Sequence[str] | None = None,
    baseline: Sequence[float] | None = None,
) -> Fit | None:
    """None if the model cannot be estimated: no residual degrees of freedom, or arm confounded with a covariate."""
    if not len(values):
        return None
    levels, design = _design(arms, sites, baseline)
    if len(values) <= design.shape[1] or np.linalg.matrix_rank(design) < design.shape[1]:
        return None
    result, count = least_squares(np.asarray(values, dtype=float), design), len(levels)
    skewness = float(scipy.stats.skew(result.resid, bias=False)) if np.ptp(result.resid) > 1e-9 else 0.0
    return Fit(tuple(levels), result.params[:count], result.cov_params()[:count, :count], result.df_resid, skewness)


def ranks(values: Sequence[float] | Array) -> Array:
    """Mid-ranks. Values that differ only by floating-point noise are ties."""
    return scipy.stats.rankdata(np.round(values, 9))


def rank_ratio(
    values: Sequence[float],
    arms: Sequence[str],
    scaled: str,
    sites: Sequence[str] | None = None,
    baseline: Sequence[float] | None = None,
) -> Interval:
    """The span of the k at which the model on two arms' joint ranks, with one arm's values times k, has p > 0.10.

    k is sought between 0.01 and 100; an interval that reaches either end is unbounded. Missing if there is no model.
    """
    if len(set(arms)) != 2 or fit_arms(values, arms, sites, baseline) is None:
        return Interval()
    _, design = _design(arms, sites, baseline)
    # The design does not change with k, so one projection serves the several hundred fits.
    inverse, df = np.linalg.pinv(design), len(values) - design.shape[1]
    contrast, critical = inverse[0] - inverse[1], scipy.stats.t.ppf(0.95, df)
    observed, chosen = np.asarray(values), np.asarray(arms) == scaled

    def t(k: float) -> float:
        y = ranks(np.where(chosen, k * observed, observed))
        variance = np.sum((y - design @ (inverse @ y)) ** 2) / df * (contrast @ contrast)
        return float(contrast @ y / max(math.sqrt(variance), 1e-6))

    grid = np.geomspace(0.01, 100, 185)
    found = np.array([t(k) for k in grid])
    sign = np.sign(found[0])
    if min(sign * found[0], -sign * found[-1]) < critical:
        return Interval(math.nan, -math.inf, math.inf)

    def edge(inside: Callable[[float], bool], order: slice) -> float:
        """Where `inside` first holds, coming from one end of the grid."""
        points = grid[order]
        step = next(i for i, value in enumerate(found[order]) if inside(value))
        out, within = points[step - 1], points[step]
        for _ in range(32):
            middle = (out + within) / 2
            out, within = (out, middle) if inside(t(middle)) else (middle, within)
        # The edge is a ratio of two observations, which may be exactly a limit.
        return float(f"{within:.8g}")

    up, down = slice(None), slice(None, None, -1)
    estimate = (edge(lambda value: sign * value <= 0, up) + edge(lambda value: sign * value >= 0, down)) / 2
    lower, upper = edge(lambda value: sign * value < critical, up), edge(lambda value: -sign * value < critical, down)
    return Interval(estimate, min(lower, upper), max(lower, upper))
