"""How alike the arms of a parallel study were at baseline."""

import math
from collections.abc import Collection, Mapping
from itertools import combinations

import pandas as pd

from beanalysis.kinds.common.describe import mean, sd

# Arms are called similar where no standardized difference is above this.
SIMILAR = 0.25


def standardized_difference(first: pd.Series, second: pd.Series) -> float:
    """The difference of two means, in size, over the root of the mean of the two variances. NaN if there is none."""
    difference = abs(mean(first) - mean(second))
    spread = math.sqrt((sd(first) ** 2 + sd(second) ** 2) / 2)
    if spread == 0:
        return math.inf if difference else 0.0
    return difference / spread


def largest_difference(arms: Mapping[str, pd.Series]) -> float:
    """Between any two arms."""
    differences = [standardized_difference(first, second) for first, second in combinations(arms.values(), 2)]
    return max((each for each in differences if not math.isnan(each)), default=math.nan)


def largest_difference_in_shares(arms: Mapping[str, pd.Series], categories: Collection[str]) -> float:
    """In the share of any one category, among the subjects who have one."""
    recorded = {arm: values[values != ""] for arm, values in arms.items()}
    differences = [
        largest_difference({arm: (values == category).astype(float) for arm, values in recorded.items()})
        for category in categories
    ]
    return max((each for each in differences if not math.isnan(each)), default=math.nan)
