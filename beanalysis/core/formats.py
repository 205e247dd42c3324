"""Numbers, outcomes and lists as text."""

import math
from collections.abc import Iterable, Sequence
from decimal import Decimal

from beanalysis.core.interval import Interval
from beanalysis.core.rounding import rounded

# Stands in a table for a number that does not exist.
NONE = "–"
OUTCOMES = {"met": "Met", "not_met": "Not met", "needs_review": "Needs review", "not_assessable": "Not assessable"}
_MOST_DIGITS = 20


def plain(value: object) -> str:
    """A recorded value in full, without a needless decimal point. A missing number is empty."""
    if not isinstance(value, float):
        return str(value)
    if math.isnan(value):
        return ""
    if value.is_integer() and abs(value) < 1e15:
        return str(int(value))
    return repr(float(value))


def fixed(value: float, digits: int = 1) -> str:
    if not math.isfinite(value):
        return NONE
    return f"{rounded(value, digits):f}".replace("-", "−")


def digits_for_figures(value: float, figures: int) -> int:
    """The decimals that show so many significant figures."""
    if not value or not math.isfinite(value):
        return 0
    return max(0, figures - 1 - math.floor(math.log10(abs(value))))


def significant(value: float, figures: int = 4) -> str:
    return fixed(value, digits_for_figures(value, figures))


def digits_beside(value: float, limits: Iterable[float], digits: int) -> int:
    """`digits`, or as many more as it takes to show on which side of each limit the value lies."""
    others = [Decimal(repr(float(limit))) for limit in limits if math.isfinite(limit) and limit != value]
    while others and math.isfinite(value) and digits < _MOST_DIGITS and rounded(value, digits) in others:
        digits += 1
    return digits


def beside(value: float, limits: Iterable[float], digits: int) -> str:
    return fixed(value, digits_beside(value, limits, digits))


def digits_apart(values: Sequence[float], digits: int) -> int:
    """`digits`, or as many more as it takes to tell apart the values that differ."""
    while digits < _MOST_DIGITS and len({rounded(value, digits) for value in values}) < len(set(values)):
        digits += 1
    return digits


def bounds(interval: Interval, limits: Sequence[float] = (), digits: int = 4) -> str:
    if not interval.known:
        return NONE
    if not interval.bounded:
        return "Unbounded"
    return f"{beside(interval.lower, limits, digits)} to {beside(interval.upper, limits, digits)}"


def p_value(p: float, alpha: float = 0.05) -> str:
    return "<0.0001" if p < 0.0001 else beside(p, [alpha], 4)


def number_of(count: float, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{plain(count)} {noun}s"


def series(items: Iterable[str], last: str = "and") -> str:
    """Items as a sentence lists them: "a, b and c"."""
    *rest, final = list(items) or ["none"]
    return f"{', '.join(rest)} {last} {final}" if rest else final


def abridged(names: Sequence[str], most: int = 20) -> str:
    """Names parted by commas. Those beyond the `most` are only counted."""
    listed = ", ".join(names[:most])
    return f"{listed} and {len(names) - most} more" if len(names) > most else listed


def joined(*parts: str, by: str = " ") -> str:
    """The parts that are not empty."""
    return by.join(part for part in parts if part)


def sentence(text: str) -> str:
    """With a capital, unless it starts with a word such as mITT."""
    return text if text[1:2].isupper() else text[:1].upper() + text[1:]


def uncapitalized(text: str) -> str:
    """For the middle of a sentence; an abbreviation keeps its capitals, and so does Cmax."""
    return text if text[:2].isupper() or text[1:4] == "max" else text[:1].lower() + text[1:]
