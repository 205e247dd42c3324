"""Non-compartmental parameters of one profile, given in order of time."""

import math
from collections.abc import Sequence
from itertools import pairwise
from statistics import correlation, linear_regression
from typing import NamedTuple

# A time, and the concentration then.
Point = tuple[float, float]
_FEWEST_POINTS = 3
# A longer fit is preferred if its adjusted R² is within this of the best.
_R2_ALLOWANCE = 0.0001


class Terminal(NamedTuple):
    """The line ln C = intercept − rate × t, fitted to so many points."""

    rate: float
    intercept: float
    adjusted_r2: float
    points: int


def auc_to_last(points: Sequence[Point], log_down: bool = False) -> float:
    """The sum of the trapezoids up to the last measurable concentration. Missing if there is none."""
    measurable = [index for index, (_, concentration) in enumerate(points) if concentration > 0]
    if not measurable:
        return math.nan
    to_last = points[: measurable[-1] + 1]
    return math.fsum(_trapezoid(start, end, log_down) for start, end in pairwise(to_last))


def partial_auc(points: Sequence[Point], start: float, end: float, log_down: bool = False) -> float:
    """The sum of the trapezoids from exactly `start` to exactly `end`. Missing unless the points span both."""
    if not points or start < points[0][0] or end > points[-1][0]:
        return math.nan
    areas = []
    for before, after in pairwise(points):
        first, last = max(before[0], start), min(after[0], end)
        if first < last:
            left, right = _between(before, after, first, log_down), _between(before, after, last, log_down)
            into_zero = after[1] == 0
            areas.append(_trapezoid(left, right, log_down and not into_zero))
    return math.fsum(areas)


def _between(before: Point, after: Point, time: float, log_down: bool) -> Point:
    """The point at `time` on the line, or the falling exponential, under which their trapezoid is the area."""
    (t0, c0), (t1, c1) = before, after
    share = (time - t0) / (t1 - t0)
    if log_down and 0 < c1 < c0:
        return time, c0 ** (1 - share) * c1**share
    return time, c0 * (1 - share) + c1 * share


def _trapezoid(start: Point, end: Point, log_down: bool) -> float:
    """(t1 − t0) (C0 + C1) / 2; or with `log_down`, where C falls, (t1 − t0) (C0 − C1) / ln(C0 / C1).

    A fall into zero is always linear.
    """
    (t0, c0), (t1, c1) = start, end
    if log_down and 0 < c1 < c0:
        return (t1 - t0) * ((c0 - c1) / math.log(c0 / c1))
    return (t1 - t0) * ((c0 + c1) / 2)


def terminal_fit(points: Sequence[Point]) -> Terminal | None:
    """The least-squares line of ln C on time, through n measurable points. None for n < 3, or if they do not fall.

    Its adjusted R² is 1 − (1 − R²) (n − 1) / (n − 2).
    """
    times = [time for time, _ in points]
    logs = [math.log(concentration) for _, concentration in points]
    n = len(points)
    if n < _FEWEST_POINTS or len(set(logs)) < 2:
        return None
    slope, intercept = linear_regression(times, logs)
    adjusted_r2 = 1 - (1 - correlation(times, logs) ** 2) * (n - 1) / (n - 2)
    falls = slope < -1e-12
    return Terminal(-slope, intercept, adjusted_r2, n) if falls else None


def best_terminal_fit(points: Sequence[Point]) -> Terminal | None:
    """Of the falling fits to the last 3, 4, ... points, the longest within 0.0001 of the best adjusted R².

    None if no such fit falls.
    """
    tried = [terminal_fit(points[-count:]) for count in range(_FEWEST_POINTS, len(points) + 1)]
    falling = [fit for fit in tried if fit is not None]
    best_r2 = max((fit.adjusted_r2 for fit in falling), default=0)
    near_best = [fit for fit in falling if fit.adjusted_r2 >= best_r2 - _R2_ALLOWANCE]
    return near_best[-1] if near_best else None
