"""Non-compartmental parameters of one profile, given in order of time."""

import math
from collections.abc import Sequence
from itertools import pairwise
from statistics import correlation, linear_regression
from typing import NamedTuple

Point = tuple[float, float]


class Terminal(NamedTuple):
    rate: float
    intercept: float
    adjusted_r2: float
    points: int


def auc_to_last(points: Sequence[Point], log_down: bool = False) -> float:
    """To the last measurable value; missing if there is none. A fall into zero is always linear."""
    last = max((index for index, (_, value) in enumerate(points) if value > 0), default=None)
    if last is None:
        return math.nan
    return math.fsum(
        (t1 - t0) * ((c0 - c1) / math.log(c0 / c1) if log_down and 0 < c1 < c0 else (c0 + c1) / 2)
        for (t0, c0), (t1, c1) in pairwise(points[: last + 1])
    )


def terminal_fit(points: Sequence[Point]) -> Terminal | None:
    """The log-linear fit to measurable points. None for fewer than three, or if they do not fall."""
    times, logs, n = [time for time, _ in points], [math.log(value) for _, value in points], len(points)
    if n < 3 or len(set(logs)) < 2:
        return None
    slope, intercept = linear_regression(times, logs)
    adjusted = 1 - (1 - correlation(times, logs) ** 2) * (n - 1) / (n - 2)
    return Terminal(-slope, intercept, adjusted, n) if slope < -1e-12 else None


def best_terminal_fit(points: Sequence[Point]) -> Terminal | None:
    """Of the falling fits to the last 3, 4, ... points, the longest within 0.0001 of the best adjusted R²."""
    fits = [fit for count in range(3, len(points) + 1) if (fit := terminal_fit(points[-count:]))]
    best = max((fit.adjusted_r2 for fit in fits), default=0)
    return next((fit for fit in reversed(fits) if fit.adjusted_r2 >= best - 0.0001), None)
