"""A SAS number as its format shows it; but it is never rounded, and a date is in ISO form."""

import re
from collections.abc import Callable
from datetime import timedelta
from functools import partial

import pandas as pd

from beanalysis.core.formats import plain
from beanalysis.reading.clock import SECONDS_A_DAY, duration_text, time_of_day_text
from beanalysis.reading.dates import SAS_EPOCH
from beanalysis.reading.sheet import with_sure_point

_FORMAT = re.compile(r"(?P<name>.*?)(?P<width>\d*)(?:\.(?P<decimals>\d*))?")
# By the names of formats: the seconds in the unit that is stored, and how much of the ISO form is shown.
_CALENDARS = {
    r"DATE|(DDMMYY|MMDDYY|YYMMDD)[BCDNPS]?|WEEKDAT[EX]|WORDDAT[EX]|(E|B|IS)8601DA|NLDATEW?|EURDFD[DE]|JULIAN": (
        SECONDS_A_DAY,
        "YYYY-MM-DD",
    ),
    r"MONYY|YYMON|(MMYY|YYMM)[CDNPS]?": (SECONDS_A_DAY, "YYYY-MM"),
    r"DATETIME|DATEAMPM|MDYAMPM|(E|B|IS)8601D[TNZ]|NLDATM|DTDATE|EURDFDT": (1, "YYYY-MM-DDThh:mm:ss"),
}
# These show a time of day or a length of time alike, and these only a time of day.
_TIME, _TIME_OF_DAY = r"TIME|HHMM", r"TOD|TIMEAMPM|(E|B|IS)8601TM|NLTIME"


def shown_column(numbers: pd.Series, sas_format: str, decimal: str) -> pd.Series:
    """`decimal` is the mark that the study file gives for the numbers that are stored as text."""
    show = _shower(numbers, sas_format.upper())
    if not show and decimal != ",":
        return numbers
    texts = {number: (show or plain)(number) for number in numbers.dropna().unique().tolist()}
    if decimal == ",":
        texts = {number: with_sure_point(text) for number, text in texts.items()}
    return numbers.map(texts).astype(object)


def _shower(numbers: pd.Series, sas_format: str) -> Callable[[float], str] | None:
    """None for a format that does not change what a number means."""
    written = _FORMAT.fullmatch(sas_format)
    if not written:
        return None
    name = written["name"]
    for names, (seconds_in_unit, form) in _CALENDARS.items():
        if re.fullmatch(names, name):
            return partial(_date_text, seconds_in_unit, form)
    beyond_a_day = numbers.min() < 0 or numbers.max() > SECONDS_A_DAY
    if name == "MMSS" or (re.fullmatch(_TIME, name) and beyond_a_day):
        return duration_text
    if re.fullmatch(f"{_TIME}|{_TIME_OF_DAY}", name):
        return _time_text
    if name == "Z" and not int(written["decimals"] or 0):
        return partial(_padded, int(written["width"] or 1))
    if name in ("PERCENT", "PERCENTN", "NLPCT"):
        return _percent_text
    return None


def _date_text(seconds_in_unit: int, form: str, number: float) -> str:
    try:
        moment = SAS_EPOCH + timedelta(seconds=round(number * seconds_in_unit))
    except OverflowError:
        return plain(number)
    return moment.isoformat()[: len(form)]


def _time_text(seconds: float) -> str:
    """The end of a day is not its beginning."""
    return "24:00:00" if seconds == SECONDS_A_DAY else time_of_day_text(seconds)


def _padded(width: int, number: float) -> str:
    text = plain(number)
    return text.zfill(width) if text.isdecimal() else text


def _percent_text(share: float) -> str:
    return plain(float(f"{100 * share:.15g}")) + "%"
