"""A stored value as its number format shows it; but a number is never rounded, and a date is in ISO form."""

import re
from datetime import datetime, timedelta
from typing import NamedTuple

from beanalysis.core.formats import plain
from beanalysis.reading.clock import SECONDS_A_DAY, duration_text, time_of_day_text
from beanalysis.reading.dates import EPOCH_1900
from beanalysis.reading.doubts import HIDDEN_VALUE, Flaw
from beanalysis.reading.workbook.format_codes import Section, section_for_number, section_for_text

# Excel counts a 29 February 1900 as this day, though there was none.
_FALSE_LEAP_DAY = 60
# Under a format for the time alone, a count of days below this is no date, but a time that ran past midnight.
_DAYS_OF_A_TIME = 367
_NO_SUCH_DATE = "########"
# What changes no meaning around a number; and around a negative one.
_ORNAMENT, _NEGATIVE_ORNAMENT = " \xa0$€£¥+:", " \xa0$€£¥-−()"
# Minutes, hours and days are not among these. They stay in the text, since times are converted.
_UNIT = re.compile(
    r"(?:[kcdmnpuµμ]|mc)(?:g|[lL]|m|mol)[2²]?|g|m[2²]|%|mmHg|bpm|°[CF]?|lbs?|in|y(?:ea)?rs?"
    r"|[\w*·. ]*(?:g|mol|U|h|hr)/[\w²./ ]+|(?:beats|breaths|1)?/(?:min|h)"
)


class Shown(NamedTuple):
    text: str
    # What the format prints after a number, and is left out of the text.
    unit: str = ""
    flaw: Flaw | None = None


def shown_text(text: str, code: str) -> Shown:
    section = section_for_text(code)
    if not section.body:
        return _words_alone(section, text)
    after, unit = _apart_from_unit(section.after.strip(_ORNAMENT))
    before = section.before if section.before.strip(_ORNAMENT) else ""
    return Shown(before + text + (section.after if after else ""), unit)


def shown_number(value: float, code: str, epoch: datetime) -> Shown:
    section, unsigned = section_for_number(code, value)
    if section.calendar:
        return Shown(_calendar_text(value, section, epoch))
    # Zero fills no place that is written ?, so the words before those places stand alone.
    words_for_zero = value == 0 and section.before.strip(_ORNAMENT) and set(section.all_of("digit")) == {"?"}
    if section.body and not words_for_zero:
        return _with_affixes(value if section.scale == 1 else value * section.scale, section, unsigned)
    if value == 0 and section.before.strip(_ORNAMENT) in ("-", "–", "—"):  # as accountants write it
        return Shown("0")
    return _words_alone(section, _excel_digits(value))


def _words_alone(section: Section, stored: str) -> Shown:
    """For a section that prints its own words in place of the value, or prints nothing."""
    if section.before.strip(_ORNAMENT):
        return Shown(section.before)
    return Shown(stored, flaw=HIDDEN_VALUE)


def _with_affixes(value: float, section: Section, unsigned: bool) -> Shown:
    ornament = _NEGATIVE_ORNAMENT if value < 0 else _ORNAMENT
    before, after = section.before.strip(ornament), section.after.strip(ornament)
    digits = _in_pattern(_excel_digits(abs(value)), section)
    sign = "-" if value < 0 else ""
    is_percent = bool(section.all_of("percent"))
    if is_percent and before + after == "%":
        return Shown(f"{sign}{digits}%")
    after, unit = (after, "") if is_percent else _apart_from_unit(after)
    if not before and not after:
        return Shown(sign + digits, unit)
    if unsigned:  # the section's own words say what a negative number means
        sign = ""
    return Shown(sign + section.before + digits + ("" if unit else section.after), unit)


def _apart_from_unit(after: str) -> tuple[str, str]:
    """What follows a value, as either words or a unit."""
    unit = after.strip("()[]")
    return ("", unit) if _UNIT.fullmatch(unit) else (after, "")


def _excel_digits(value: float) -> str:
    """Excel keeps 15 digits; any more are the noise of a formula. A longer whole number is an identifier."""
    if isinstance(value, int):
        return str(value)
    return plain(float(f"{value:.15g}"))


def _in_pattern(digits: str, section: Section) -> str:
    """Under the format 00-0000, 50001 is 05-0001. A format for amounts, such as 0.0 or #,##0, changes nothing."""
    if not digits.isdecimal() or not section.is_pattern:
        return digits
    left = list(digits.zfill(section.all_of("digit").count("0")))
    from_the_right = []
    for token in reversed(section.body):
        if token.kind != "digit":
            from_the_right.append(token.literal)
        elif left:
            from_the_right.append(left.pop())
    return "".join([*left, *reversed(from_the_right)])


def _calendar_text(days: float, section: Section, epoch: datetime) -> str:
    if section.all_of("elapsed"):
        return duration_text(days * SECONDS_A_DAY)
    letters = section.calendar
    shows_time = "h" in letters or "s" in letters
    shows_date = "y" in letters or "d" in letters or not shows_time
    if days < 0:
        return _NO_SUCH_DATE
    if not shows_date and "h" not in letters and days < 1:  # mm:ss
        return duration_text(days * SECONDS_A_DAY)
    if days < 1 or (not shows_date and days < _DAYS_OF_A_TIME):
        return time_of_day_text(days * SECONDS_A_DAY)
    if "d" in letters and "h" in letters and "y" not in letters and days < _DAYS_OF_A_TIME:  # d "days" h:mm
        return duration_text(days * SECONDS_A_DAY)
    return _date_text(days, letters, epoch)


def _date_text(days: float, letters: str, epoch: datetime) -> str:
    """To the nearest second, and no more exact than the format shows: a month is stored as its first day."""
    if epoch == EPOCH_1900 and days < _FALSE_LEAP_DAY:
        days += 1
    try:
        iso = (epoch + timedelta(seconds=round(days * SECONDS_A_DAY))).isoformat()
    except OverflowError:
        return _NO_SUCH_DATE
    if "y" in letters and "d" not in letters:
        shown = "YYYY-MM" if "m" in letters else "YYYY"
        return iso[: len(shown)]
    return iso if "h" in letters else iso.removesuffix("T00:00:00")
