"""Times of day and lengths of time as text. The two never look alike, so that 08:00 is not taken for 8 hours."""

import re

SECONDS_A_DAY = 86_400
_SECONDS_IN = {"days": SECONDS_A_DAY, "hours": 3600, "minutes": 60, "seconds": 1}
_AMOUNT = r"[\d.,]*\d"
# 1 h 30 min, 2 days, and ISO 8601's PT1H30M.
_DURATION = re.compile(
    rf"""(?P<sign>[-−]?) (?!P[^T]*M) P?   # before the T, an M is a month
    (?: (?P<days>{_AMOUNT}) \ ? (?:d|days?) \ ? )? T?
    (?: (?P<hours>{_AMOUNT}) \ ? (?:h|hrs?|hours?) \ ? )?
    (?: (?P<minutes>{_AMOUNT}) (?:m|\ ?mins?|\ ?minutes?) \ ? )?
    (?: (?P<seconds>{_AMOUNT}) \ ? (?:s|secs?|seconds?) )?""",
    re.VERBOSE | re.IGNORECASE,
)


def time_of_day_text(seconds: float) -> str:
    """hh:mm:ss, to the nearest second. Whole days are left out, as on a clock."""
    minutes, second = divmod(round(seconds) % SECONDS_A_DAY, 60)
    hour, minute = divmod(minutes, 60)
    return f"{hour:02}:{minute:02}:{second:02}"


def duration_text(seconds: float) -> str:
    """Such as 26 h 30 min, to the nearest ten-thousandth of a second."""
    minutes, second = divmod(round(abs(seconds), 4), 60)
    hours, minute = divmod(int(minutes), 60)
    text = f"{hours} h"
    if minute:
        text += f" {minute} min"
    if second:  # with four decimals, which cannot be taken for a group of thousands
        text += f" {second:.4f} s".replace(".0000", "")
    return f"-{text}" if seconds < 0 else text


def duration_parts(text: str) -> list[tuple[str, int]]:
    """Each amount, with the sign of the whole, and the seconds in its unit. Nothing, if the text is no duration."""
    written = _DURATION.fullmatch(text)
    if not written:
        return []
    return [(written["sign"] + written[unit], seconds) for unit, seconds in _SECONDS_IN.items() if written[unit]]
