"""Units of time, mass and concentration: how they are written, and the factor from one to another."""

import re
from decimal import Decimal
from fractions import Fraction

from beanalysis.core.formats import plain
from beanalysis.core.tidy import same_unit

_MINUTES = dict.fromkeys(("min", "mins", "minute", "minutes"), 1) | dict.fromkeys(
    ("h", "hr", "hrs", "hour", "hours"), 60
)
_PICOGRAMS = {"pg": 1, "ng": 10**3, "ug": 10**6, "mg": 10**9, "g": 10**12}
_MILLILITERS = {"ml": 1, "dl": 100, "l": 1000}
# The units of each quantity, in multiples of one of them.
_QUANTITIES = (
    {unit: Fraction(size) for unit, size in _MINUTES.items()},
    {unit: Fraction(size) for unit, size in _PICOGRAMS.items()},
    {f"{mass}/{volume}": Fraction(pg, ml) for mass, pg in _PICOGRAMS.items() for volume, ml in _MILLILITERS.items()},
)
# Units that are never converted, but that may stand in a row of units.
_OTHERS = re.compile(r"%|y|yrs?|years?|d|days?|kg|lbs?|cm|mmhg|bpm|beats/min|kg/m2|1/\w+|\w+[*.·]\w+/\w+")
_AT_END_OF_HEADER = re.compile(r"[(\[ _,]([^\s()\[\]_,]+)[)\]]?$")


def is_unit(cell: str) -> bool:
    unit = same_unit(cell.strip("()[]"))
    return any(unit in sizes for sizes in _QUANTITIES) or bool(_OTHERS.fullmatch(unit))


def factor(unit: str, wanted: str) -> Fraction | None:
    """What a value in `unit` is multiplied by to give it in `wanted`. None unless both measure one quantity."""
    unit, wanted = same_unit(unit), same_unit(wanted)
    for sizes in _QUANTITIES:
        if unit in sizes and wanted in sizes:
            return sizes[unit] / sizes[wanted]
    return None


def in_header(header: str, like: str) -> str:
    """The unit with which a header ends, such as the ug of "Skin (ug)", if it measures what the unit `like` does."""
    last_word = _AT_END_OF_HEADER.search(header)
    return last_word[1] if last_word and factor(last_word[1], like) else ""


def converted(value: str | float, by: Fraction) -> str | float:
    """A number, or a concentration as text. The arithmetic is decimal, so 825 ug is exactly 0.825 mg."""
    if isinstance(value, float):
        return float(Decimal(repr(value)) * by.numerator / by.denominator)
    number = value.removeprefix("<")
    if not number[:1].isdecimal():
        return value
    return value.removesuffix(number) + plain(converted(float(number), by))
