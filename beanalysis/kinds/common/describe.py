"""Descriptive statistics, as results. `cells.py` has the function that prints each of these."""

import math
from collections.abc import Mapping, Sequence, Sized
from typing import TypeAlias

import numpy as np
import pandas as pd

from beanalysis.core.interval import Interval
from beanalysis.core.results import About, Result, Statistics, count, figures, number, percent
from beanalysis.kinds.common.adam import as_text

# Stands in a result's key for a value that was not recorded.
BLANK = "(blank)"
Values: TypeAlias = pd.Series | Sequence[float]


def present(values: Values) -> np.ndarray:
    observed = np.asarray(values, dtype=float)
    return observed[~np.isnan(observed)]


def mean(values: Values) -> float:
    """Of the values that are not missing; NaN if there are none. The sum is exact, so their order does not matter."""
    observed = present(values)
    return math.fsum(observed) / len(observed) if len(observed) else math.nan


def sd(values: Values) -> float:
    observed = present(values)
    return float(np.std(observed, ddof=1)) if len(observed) > 1 else math.nan


def sizes(groups: Mapping[str, Sized]) -> dict[str, Result]:
    return {key: count(len(members)) for key, members in groups.items()}


def share(affected: int, total: int) -> Statistics:
    """`n` `of` so many, and their `percent`."""
    in_percent = About(number(100 * affected / total if total else math.nan, 1), unit="%")
    return About({"n": count(affected), "of": count(total), "percent": in_percent}, n=int(total))


def shares(conditions: Mapping[str, pd.Series]) -> dict[str, Statistics]:
    """For each group, the share of its rows on which a condition holds."""
    return {key: share(holds.sum(), len(holds)) for key, holds in conditions.items()}


def frequencies(groups: Mapping[str, pd.Series], order: Sequence[str] = ()) -> dict[str, Statistics]:
    """For each value that occurs, its share of each group. `order` comes first, and BLANK last."""
    counts = {key: as_text(values).value_counts().to_dict() for key, values in groups.items()}
    seen = {value for counted in counts.values() for value in counted}
    statistics: dict[str, Statistics] = {}
    for value in dict.fromkeys([*order, *sorted(seen - {""}), ""]):
        if value in seen:
            statistics[value or BLANK] = {key: share(counts[key].get(value, 0), len(groups[key])) for key in groups}
    return statistics


def summary(values: Values, digits: int = 1) -> Statistics:
    """`n`, `missing`, `mean`, `sd`, `median`, `min` and `max`. A range of whole numbers is printed without decimals."""
    observed = present(values)
    low, median, high = (observed.min(), np.median(observed), observed.max()) if len(observed) else (math.nan,) * 3
    range_digits = 0 if (observed == np.round(observed)).all() else digits
    statistics = {
        "n": count(len(observed)),
        "missing": count(len(values) - len(observed)),
        "mean": number(mean(observed), digits),
        "sd": number(sd(observed), digits),
        "median": number(median, digits),
        "min": number(low, range_digits),
        "max": number(high, range_digits),
    }
    return About(statistics, n=len(observed))


def summaries(groups: Mapping[str, pd.DataFrame], column: str, digits: int = 1) -> dict[str, Statistics]:
    return {key: summary(rows[column], digits) for key, rows in groups.items()}


def means_by(values: pd.Series, times: pd.Series, digits: int) -> dict[str, Statistics]:
    """For a figure: at each time that has a value, the `time`, the `mean` and its standard error `se`.

    The `digits` are those with which a table gives such a mean.
    """
    statistics: dict[str, Statistics] = {}
    for time, then in values.dropna().groupby(times):
        error = sd(then) / math.sqrt(len(then))
        point = {"time": figures(time), "mean": number(mean(then), digits), "se": number(error, digits)}
        statistics[f"{time:g}"] = About(point, n=len(then))
    return statistics


def points(difference: Interval, method: str) -> Statistics:
    """A difference of shares and its interval, in percentage points."""
    parts = {part: percent(value) for part, value in difference.of_shares()._asdict().items()}
    return About(parts, method=method, unit="percentage points")
