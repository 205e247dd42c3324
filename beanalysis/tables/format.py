"""Numbers and outcomes as text."""

import math
from collections.abc import Iterable, Sequence
from decimal import Decimal

from beanalysis.stats.interval import Interval
from beanalysis.stats.rounding import rounded

NONE = "–"
OUTCOMES = {"met": "Met", "not_met": "Not met", "needs_review": "Needs review", "not_assessable": "Not assessable"}


def fixed(value: float, digits: int = 1, scale: int = 0) -> str:
    return f"{rounded(value, digits, scale):f}".replace("-", "−") if math.isfinite(value) else NONE


def significant(value: float, figures: int = 4) -> str:
    if not value or not math.isfinite(value):
        return fixed(value, 0)
    return fixed(value, max(0, figures - 1 - math.floor(math.log10(abs(value)))))


def beside(value: float, limits: Iterable[float], digits: int) -> str:
    """With as many more digits as it takes to show on which side of a limit the value lies."""
    if not math.isfinite(value):
        return NONE
    others = [Decimal(repr(float(limit))) for limit in limits if math.isfinite(limit) and limit != value]
    while digits < 20 and rounded(value, digits) in others:
        digits += 1
    return fixed(value, digits)


def apart(values: Sequence[float], digits: int) -> list[str]:
    """With as many more digits as it takes to tell those that differ from each other."""
    while digits < 20 and len({rounded(value, digits) for value in values}) < len(set(values)):
        digits += 1
    return [fixed(value, digits) for value in values]


def bounds(interval: Interval, limits: Sequence[float] = (), digits: int = 4) -> str:
    if not interval.known:
        return NONE
    if not interval.bounded:
        return "Unbounded"
    return f"{beside(interval.lower, limits, digits)} to {beside(interval.upper, limits, digits)}"


def points(interval: Interval) -> str:
    """A difference of shares and its interval, in percentage points."""
    estimate, lower, upper = (fixed(value, 1, scale=2) for value in interval.of_shares())
    return f"{estimate} ({lower} to {upper})" if interval.known else NONE


def p_value(p: float, alpha: float = 0.05) -> str:
    return "<0.0001" if p < 0.0001 else beside(p, [alpha], 4)


def share(count: int, total: int) -> str:
    """n (%); a bare 0 for none, and a dash where nobody was counted."""
    return NONE if not total else f"{count} ({fixed(100 * count / total)})" if count else "0"


def fraction(count: int, total: int) -> str:
    return f"{count}/{total} ({fixed(100 * count / total)})" if total else NONE


def number_of(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def series(items: Iterable[str], last: str = "and") -> str:
    *rest, final = list(items) or ["none"]
    return f"{', '.join(rest)} {last} {final}" if rest else final


def sentence(text: str) -> str:
    """With a capital, unless it starts with a word such as mITT."""
    return text if text[1:2].isupper() else text[:1].upper() + text[1:]


def uncapitalized(text: str) -> str:
    """For the middle of a sentence; an abbreviation keeps its capitals."""
    return text if text[:2].isupper() else text[:1].lower() + text[1:]
