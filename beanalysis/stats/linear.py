"""Least-squares means of treatment arms, their ratio by Fieller's method, and its counterpart on ranks."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import scipy
from numpy.typing import NDArray

from beanalysis.core.interval import Interval

if TYPE_CHECKING:
    from statsmodels.regression.linear_model import RegressionResults

Array = NDArray[np.float64]
_BISECTIONS = 32


def least_squares(values: Array, design: Array) -> "RegressionResults":
    """The ordinary least-squares fit of the values on the columns of the design. No intercept is added."""
    from statsmodels.regression.linear_model import OLS  # a second to import, which not every study needs

    return OLS(values, design).fit()


def is_estimable(design: Array) -> bool:
    """Whether no column is confounded with the others, and a degree of freedom is left for the error."""
    rows, columns = design.shape
    return rows > columns and np.linalg.matrix_rank(design) == columns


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
        return difference, float(2 * scipy.stats.t.sf(abs(difference) / error, self.df))

    def ratio(self, first: str, second: str) -> Interval:
        """The ratio of two means, with Fieller's 90% interval."""
        means, covariance = self._pair(first, second)
        return fieller(means, covariance, self.df)


def fieller(means: Array, covariance: Array, df: float, level: float = 0.90) -> Interval:
    """The interval for the ratio a / b of the two means. Its limits are the roots r of

        (b² − t² Var b) r² − 2 (a b − t² Cov(a, b)) r + (a² − t² Var a) = 0,

    where t is Student's two-sided critical value. It is unbounded if b cannot be told from zero, and the estimate is
    missing if b is zero.
    """
    a, b = map(float, means)
    t_squared = float(scipy.stats.t.ppf((1 + level) / 2, df)) ** 2
    estimate = a / b if abs(b) > 1e-12 else math.nan
    square = b * b - t_squared * covariance[1, 1]
    cross = a * b - t_squared * covariance[0, 1]
    constant = a * a - t_squared * covariance[0, 0]
    if square <= 0 or math.isnan(estimate):
        return Interval(estimate, -math.inf, math.inf)
    root = math.sqrt(max(0, cross * cross - square * constant))
    return Interval(estimate, float((cross - root) / square), float((cross + root) / square))


def _indicator(labels: np.ndarray, label: str) -> Array:
    return (labels == label).astype(float)


def _design(
    arms: Sequence[str], sites: Sequence[str] | None, baseline: Sequence[float] | None, by_size: bool = False
) -> Array:
    """One column for each arm, in alphabetical order, and then the covariates.

    Each site's column is less the site's weight, and baseline is less its mean, so that the arms' coefficients are the
    least-squares means. Sites weigh equally or, `by_size`, as their shares of the rows. A baseline that does not vary
    is left out.
    """
    arm_of = np.asarray(arms)
    columns = [_indicator(arm_of, arm) for arm in sorted(set(arms))]
    if sites is not None:
        site_of = np.asarray(sites)
        levels = sorted(set(sites))
        for site in levels[1:]:
            at_site = _indicator(site_of, site)
            columns.append(at_site - (at_site.mean() if by_size else 1 / len(levels)))
    if baseline is not None and np.ptp(baseline) > 0:
        columns.append(np.asarray(baseline) - np.mean(baseline))
    return np.column_stack(columns)


def fit_arms(
    values: Sequence[float] | Array,
    arms: Sequence[str],
    sites: Sequence[str] | None = None,
    baseline: Sequence[float] | None = None,
    by_size: bool = False,
) -> Fit | None:
    """The model value = arm + site + baseline + error, with whichever covariates are given.

    `by_size` changes the weights of the sites in the means, and nothing else of the fit. None if the model cannot be
    estimated: no residual degrees of freedom, or arm confounded with a covariate.
    """
    if not len(values):
        return None
    design = _design(arms, sites, baseline, by_size)
    if not is_estimable(design):
        return None
    model = least_squares(np.asarray(values, dtype=float), design)
    skewness = float(scipy.stats.skew(model.resid, bias=False)) if np.ptp(model.resid) > 1e-9 else 0.0
    levels = tuple(sorted(set(arms)))
    of_arms = slice(len(levels))
    means, covariance = model.params[of_arms], model.cov_params()[of_arms, of_arms]
    return Fit(levels, means, covariance, model.df_resid, skewness, _studentized(model))


def _studentized(model: "RegressionResults") -> Array:
    """e / (s √(1 − h)), for a residual e of leverage h, where s² is the error variance of the fit without that value.

    It is 0 for a value that is fitted exactly, and infinite for the only value that is not. All are missing with one
    degree of freedom. statsmodels' own would fit the model again for each value.
    """
    if model.df_resid < 2:
        return np.full(len(model.resid), math.nan)
    design = model.model.exog
    leverage = np.sum(design @ model.normalized_cov_params * design, axis=1)
    with np.errstate(divide="ignore", invalid="ignore"):
        variance = np.maximum(0, model.ssr - model.resid**2 / (1 - leverage)) / (model.df_resid - 1)
        return np.where(np.abs(model.resid) > 1e-9, model.resid / np.sqrt(variance * (1 - leverage)), 0.0)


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
    if len(set(arms)) != 2 or fit_arms(values, arms, sites, baseline) is None:
        return Interval()
    design = _design(arms, sites, baseline)
    df = len(values) - design.shape[1]
    critical = scipy.stats.t.ppf(0.95, df)
    t_at = _t_on_ranks(np.asarray(values), np.asarray(arms) == scaled, design, df)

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


def _t_on_ranks(values: Array, is_scaled: np.ndarray, design: Array, df: int) -> Callable[[float], float]:
    """As a function of k: the t statistic of the first arm against the second, on ranks after scaling by k."""
    # The design does not change with k, so one projection serves the several hundred fits.
    inverse = np.linalg.pinv(design)
    contrast = inverse[0] - inverse[1]

    def t_at(k: float) -> float:
        ranked = ranks(np.where(is_scaled, k * values, values))
        residuals = ranked - design @ (inverse @ ranked)
        variance = np.sum(residuals**2) / df * (contrast @ contrast)
        return float(contrast @ ranked / max(math.sqrt(variance), 1e-6))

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
