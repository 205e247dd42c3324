"""Least-squares means of treatment arms, their ratio by Fieller's method, and its counterpart on ranks."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import NDArray

from beanalysis.core.interval import Interval

Array = NDArray[np.float64]
# A formula that takes these serves one study, or many simulated ones at once.
Numbers = float | Array
_BISECTIONS = 32


@dataclass(frozen=True)
class Fit:
    """`means` and `covariance` are those of the least-squares means, in the order of `arms`."""

    arms: tuple[str, ...]
    means: Array
    covariance: Array
    # The degrees of freedom and the skewness of the residuals.
    df: float
    skewness: float
    # Each value's externally studentized residual, in the order of the values.
    studentized: Array

    def mean(self, arm: str) -> float:
        return float(self.means[self.arms.index(arm)])

    def _pair(self, first: str, second: str) -> tuple[Array, Array]:
        index = [self.arms.index(first), self.arms.index(second)]
        return self.means[index], self.covariance[np.ix_(index, index)]

    def difference(self, first: str, second: str) -> tuple[float, float]:
        """The difference a − b of two means, and the two-sided p of t = (a − b) / √(Var a + Var b − 2 Cov(a, b)).

        Where the model leaves no error, p is 1 for equal means and 0 for any others.
        """
        (a, b), covariance = self._pair(first, second)
        difference = float(a - b)
        error = math.sqrt(max(0, covariance[0, 0] + covariance[1, 1] - 2 * covariance[0, 1]))
        if error < 1e-9 * max(1, abs(a), abs(b)):
            return difference, 1.0 if math.isclose(a, b, abs_tol=1e-9) else 0.0
        return difference, float(two_sided_p(difference, error, self.df))

    def ratio(self, first: str, second: str) -> Interval:
        """The ratio of two means, with Fieller's 90% interval."""
        means, covariance = self._pair(first, second)
        return fieller(means, covariance, self.df)


def two_sided_p(difference: Numbers, error: Numbers, df: float) -> Numbers:
    """Of Student's t test."""
    return 2 * scipy.stats.t.sf(np.abs(difference) / error, df)


def fieller(means: Array, covariance: Array, df: float, level: float = 0.90) -> Interval:
    """The interval for the ratio a / b of the two means. The estimate is missing if b is zero."""
    a, b = map(float, means)
    estimate = a / b if abs(b) > 1e-12 else math.nan
    if math.isnan(estimate):
        return Interval(estimate, -math.inf, math.inf)
    lower, upper = fieller_limits(a, b, covariance[0, 0], covariance[1, 1], covariance[0, 1], df, level)
    return Interval(estimate, float(lower), float(upper))


def fieller_limits(
    a: Numbers, b: Numbers, var_a: Numbers, var_b: Numbers, cov: Numbers, df: float, level: float = 0.90
) -> tuple[Array, Array]:
    """The roots r of

        (b² − t² Var b) r² − 2 (a b − t² Cov(a, b)) r + (a² − t² Var a) = 0,

    where t is Student's two-sided critical value. They are infinite if b cannot be told from zero.
    """
    t_squared = float(scipy.stats.t.ppf((1 + level) / 2, df)) ** 2
    square = b * b - t_squared * var_b
    cross = a * b - t_squared * cov
    constant = a * a - t_squared * var_a
    root = np.sqrt(np.maximum(0, cross * cross - square * constant))
    with np.errstate(divide="ignore", invalid="ignore"):
        lower, upper = (cross - root) / square, (cross + root) / square
    return np.where(square <= 0, -math.inf, lower), np.where(square <= 0, math.inf, upper)


class _Model:
    """value = arm + site + baseline + error, with whichever covariates are given.

    The sites are absorbed, as by ABSORB in SAS: each variable is taken less its site's mean, and the arms and baseline
    are fitted to what is left. That is the same fit as with a term for each site, but its work does not grow with their
    number. A model without sites has a single one.
    """

    def __init__(self, arms: Sequence[str], sites: Sequence[str] | None, baseline: Sequence[float] | None) -> None:
        self.arms = tuple(sorted(set(arms)))
        self.site_of = np.zeros(len(arms), int) if sites is None else np.unique(sites, return_inverse=True)[1]
        self.site_sizes = np.bincount(self.site_of)

        # A term for each arm after the first, and for baseline, less its mean, if it varies.
        arm_of = np.asarray(arms)
        columns = [(arm_of == arm).astype(float) for arm in self.arms[1:]]
        if baseline is not None and np.ptp(baseline) > 0:
            columns.append(np.asarray(baseline) - np.mean(baseline))
        self.terms = np.reshape(columns, (len(columns), len(arms)))
        self.design = np.reshape([self.within_sites(term) for term in self.terms], self.terms.shape).T
        self.inverse = np.linalg.pinv(self.design)
        self.df = float(len(arms) - len(self.site_sizes) - len(self.terms))

    def site_means(self, values: Array) -> Array:
        return np.bincount(self.site_of, values) / self.site_sizes

    def within_sites(self, values: Array) -> Array:
        return values - self.site_means(values)[self.site_of]

    def is_estimable(self) -> bool:
        """Whether no term is confounded with the sites or another term, and a degree of freedom is left."""
        noise = len(self.design) * np.finfo(float).eps * np.linalg.norm(self.terms)
        return self.df > 0 and bool(np.all(np.linalg.svd(self.design, compute_uv=False) > noise))

    def solve(self, values: Array) -> tuple[Array, Array]:
        """The coefficients of the terms, and the residuals."""
        centered = self.within_sites(values)
        coefficients = self.inverse @ centered
        return coefficients, centered - self.design @ coefficients

    def leverage(self) -> Array:
        return 1 / self.site_sizes[self.site_of] + np.sum(self.design * self.inverse.T, axis=1)


def fit_arms(
    values: Sequence[float] | Array,
    arms: Sequence[str],
    sites: Sequence[str] | None = None,
    baseline: Sequence[float] | None = None,
    by_size: bool = False,
) -> Fit | None:
    """The model value = arm + site + baseline + error, with whichever covariates are given.

    In the least-squares means the sites weigh equally or, `by_size`, as their shares of the rows. None if the model
    cannot be estimated: no residual degrees of freedom, or arm confounded with a covariate.
    """
    if not len(values):
        return None
    model = _Model(arms, sites, baseline)
    if not model.is_estimable():
        return None
    observed = np.asarray(values, dtype=float)
    coefficients, residuals = model.solve(observed)
    error_variance = np.sum(residuals**2) / model.df

    # An arm's mean is the weighted mean of the sites, moved from their terms to that arm's at the mean baseline.
    weights = model.site_sizes if by_size else np.ones(len(model.site_sizes))
    weights = weights / weights.sum()
    terms_of_sites = np.array([weights @ model.site_means(term) for term in model.terms])
    terms_of_arms = np.eye(len(model.arms), len(model.terms), k=-1)
    moves = terms_of_arms - terms_of_sites
    means = weights @ model.site_means(observed) + moves @ coefficients

    # The means of the sites are independent of the coefficients, so their variances add.
    of_sites = np.sum(weights**2 / model.site_sizes)
    of_moves = moves @ (model.inverse @ model.inverse.T) @ moves.T
    covariance = error_variance * (of_sites + of_moves)

    skewness = float(scipy.stats.skew(residuals, bias=False)) if np.ptp(residuals) > 1e-9 else 0.0
    return Fit(model.arms, means, covariance, model.df, skewness, _studentized(residuals, model))


def _studentized(residuals: Array, model: _Model) -> Array:
    """e / (s √(1 − h)), for a residual e of leverage h, where s² is the error variance of the fit without that value.

    It is 0 for a value that is fitted exactly, and infinite for the only value that is not. All are missing with one
    degree of freedom.
    """
    if model.df < 2:
        return np.full(len(residuals), math.nan)
    leverage = model.leverage()
    with np.errstate(divide="ignore", invalid="ignore"):
        variance = np.maximum(0, np.sum(residuals**2) - residuals**2 / (1 - leverage)) / (model.df - 1)
        return np.where(np.abs(residuals) > 1e-9, residuals / np.sqrt(variance * (1 - leverage)), 0.0)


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

    The estimate is the middle of the k at which the model's t changes sign. k is sought between 0.01 and 100; an
    interval that reaches either end is unbounded, and has no estimate. Missing if there is no model.
    """
    if len(set(arms)) != 2:
        return Interval()
    model = _Model(arms, sites, baseline)
    if not model.is_estimable():
        return Interval()
    critical = scipy.stats.t.ppf(0.95, model.df)
    t_at = _t_on_ranks(np.asarray(values), np.asarray(arms) == scaled, model)

    grid = np.geomspace(0.01, 100, 185)
    on_grid = np.array([t_at(k) for k in grid])
    # With this sign, t is positive at the smallest k. The interval is bounded if t falls from one tail to the other.
    sign = np.sign(on_grid[0])
    if min(sign * on_grid[0], -sign * on_grid[-1]) < critical:
        return Interval(math.nan, -math.inf, math.inf)

    def from_below(holds: Callable[[float], bool]) -> float:
        return _first_k(holds, t_at, grid, on_grid)

    def from_above(holds: Callable[[float], bool]) -> float:
        return _first_k(holds, t_at, grid[::-1], on_grid[::-1])

    estimate = (from_below(lambda t: sign * t <= 0) + from_above(lambda t: sign * t >= 0)) / 2
    lower = from_below(lambda t: sign * t < critical)
    upper = from_above(lambda t: sign * t > -critical)
    return Interval(estimate, min(lower, upper), max(lower, upper))


def _t_on_ranks(values: Array, is_scaled: np.ndarray, model: _Model) -> Callable[[float], float]:
    """As a function of k: the t statistic of the second arm against the first, on ranks after scaling by k."""
    contrast = model.inverse[0]

    def t_at(k: float) -> float:
        coefficients, residuals = model.solve(ranks(np.where(is_scaled, k * values, values)))
        variance = np.sum(residuals**2) / model.df * (contrast @ contrast)
        return float(np.round(coefficients[0], 9) / max(math.sqrt(variance), 1e-6))

    return t_at


def _first_k(holds: Callable[[float], bool], t_at: Callable[[float], float], grid: Array, on_grid: Array) -> float:
    """The first k along the grid whose t meets a condition, refined by bisection. `on_grid` has t at each point."""
    step = next(index for index, t in enumerate(on_grid) if holds(t))
    outside, inside = grid[step - 1], grid[step]
    for _ in range(_BISECTIONS):
        middle = (outside + inside) / 2
        if holds(t_at(middle)):
            inside = middle
        else:
            outside = middle
    # The edge is a ratio of two observations, which may be exactly a limit.
    return float(f"{inside:.8g}")
