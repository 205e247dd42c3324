"""An estimate with its confidence limits."""

import math
from typing import NamedTuple


class Interval(NamedTuple):
    """NaN where there is no value; an infinite limit where the interval is unbounded."""

    estimate: float = math.nan
    lower: float = math.nan
    upper: float = math.nan

    @property
    def known(self) -> bool:
        return not math.isnan(self.upper)

    @property
    def bounded(self) -> bool:
        return math.isfinite(self.lower) and math.isfinite(self.upper)

    def within(self, low: float, high: float) -> bool:
        """Limits are inclusive, and compared unrounded."""
        return low <= self.lower and self.upper <= high
