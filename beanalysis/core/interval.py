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

    def of_shares(self) -> "Interval":
        """For describing a difference of proportions, which cannot pass ±1 as a formula's limits may."""
        return Interval(*(value if math.isnan(value) else max(-1.0, min(1.0, value)) for value in self))

    def within(self, low: float, high: float) -> bool:
        """Limits are inclusive, and compared unrounded."""
        return low <= self.lower and self.upper <= high
