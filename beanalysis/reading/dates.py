"""Dates as people write them, into ISO 8601. The order of day and month is settled for a whole column."""

import re
from collections.abc import Collection
from datetime import date, datetime, timedelta

ORDERS = ("dmy", "mdy", "ymd")
_MONTHS = "january february march april may june july august september october november december"
# What is typed for a day or month that is not known.
_UNKNOWN = r"(?:unk|unkn|un|uk|nk|uu|uuu|xx|xxx|\?\?|--?)"
# The patterns are for text in lower case. A time of day may end any date.
_CLOCK = re.compile(
    r"[t :]+(?P<hour>\d{1,2}):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:\.\d+)?)?"
    r" ?(?P<half>[ap]m)? ?(?P<zone>z|utc|[+-]\d\d(?::?\d\d)?)?$"
)
# A time of which a part is not known: SDTM's T09, T-:30 and T09:-:15, and a form's UN:UN.
_PART_OF_CLOCK = rf"(?:\d\d?|{_UNKNOWN})"
_PARTIAL_CLOCK = re.compile(
    rf"(?<=[\d-])t{_PART_OF_CLOCK}(?::{_PART_OF_CLOCK}){{0,2}}$| {_PART_OF_CLOCK}(?::{_PART_OF_CLOCK}){{1,2}}$"
)
_NO_YEAR = r"(?:unkn?|uk|un|nk|u{4}|x{4}|y{4}|\?{4})"
_MONTH_OR_DAY = rf"(?:\d\d?|[a-z]{{3}}|{_UNKNOWN})"
# A date without its year: SDTM's --03-15 and ----15, and a form's UNKN-03-15 and 15-MAR-UNKN.
_YEARLESS = re.compile(
    r"--(?:0[1-9]|1[0-2]|-)(?:-(?:[0-2]\d|3[01]|-))?"
    rf"|(?:unkn|u{{4}}|x{{4}}|y{{4}}|\?{{4}})[/.-]{_MONTH_OR_DAY}[/.-]{_MONTH_OR_DAY}"
    rf"|(?!\d{{3}}){_MONTH_OR_DAY}[ /.-]?{_MONTH_OR_DAY}[ /.-]?{_NO_YEAR}"
)
# 05/01/2026 and 05.01.26, which do not show the order of their parts.
_NUMERIC = re.compile(rf"(\d{{1,2}}|{_UNKNOWN})[/.-](\d{{1,2}}|{_UNKNOWN})[/.-](\d{{4}}|\d\d)$")
_SHAPES = [
    # 2026-01-05, 2026-jan and 2026
    re.compile(
        rf"(?P<y>\d{{4}})(?:[/.-](?P<m>\d{{1,2}}|[a-z]{{3}}|{_UNKNOWN})(?:[/.-](?P<d>\d{{1,2}}|{_UNKNOWN}))?)?$"
    ),
    # 20260105
    re.compile(r"(?P<y>\d{4})(?P<m>\d\d)(?P<d>\d\d)$"),
    # 05jan2026 and 5th january 26
    re.compile(rf"(?P<d>\d{{1,2}}|{_UNKNOWN})(?:st|nd|rd|th)?[ /.-]*(?P<m>[a-z]{{3,9}}?)[ /.,-]*(?P<y>\d{{4}}|\d\d)$"),
    # un un 2026 and 15 un 2026
    re.compile(rf"(?:\d{{1,2}}|{_UNKNOWN}) ?{_UNKNOWN} ?(?P<y>\d{{4}})$"),
    # jan 5, 2026 and jan-un-2026
    re.compile(rf"(?P<m>[a-z]{{3,9}})\.?[ /-](?P<d>\d{{1,2}}|{_UNKNOWN})(?:st|nd|rd|th)?,?[ /-](?P<y>\d{{4}})$"),
    # jan 2026
    re.compile(r"(?P<m>[a-z]{3,9})[ /.-]*(?P<y>\d{4})$"),
    # 01/2026
    re.compile(r"(?P<m>\d{1,2})[/.-](?P<y>\d{4})$"),
]
# The days from which SAS counts, and a workbook of either date system.
SAS_EPOCH = datetime(1960, 1, 1)
EPOCH_1900, EPOCH_1904 = datetime(1899, 12, 30), datetime(1904, 1, 1)
# For the years 1982 to 2042, SAS's counts of days are below this range and Excel's are in it.
_FIRST_EXCEL_DAY, _END_OF_EXCEL_DAYS = 30_000, 75_000
_SECONDS_A_DAY = 86_400


def _month_numbers() -> dict[str, int]:
    """By a month's name, and by its first three or four letters."""
    numbers = {}
    for number, name in enumerate(_MONTHS.split(), 1):
        numbers.update({name: number, name[:3]: number, name[:4]: number})
    return numbers


_MONTH_NUMBERS = _month_numbers()


def _split(text: str) -> tuple[str, re.Match[str] | None]:
    """The date in lower case, and the time of day if there is one."""
    text = text.casefold()
    clock = _CLOCK.search(text)
    if not clock:
        return _PARTIAL_CLOCK.sub("", text), None
    return text[: clock.start()], clock


def is_day_count(text: str) -> bool:
    """Whether it is a date as a spreadsheet or SAS stores it."""
    return bool(re.fullmatch(r"\d{5}(\.\d+)?", text))


def lacks_year(text: str) -> bool:
    """Whether it is a date whose year is marked as unknown. Such a date says nothing of when."""
    day_text, _ = _split(text)
    return bool(_YEARLESS.fullmatch(day_text))


def has_partial_time(text: str) -> bool:
    text = text.casefold()
    return not _CLOCK.search(text) and bool(_PARTIAL_CLOCK.search(text))


def needs_order(text: str) -> bool:
    """Whether the date is all numbers, and does not show which is the day."""
    day_text, _ = _split(text)
    return bool(_NUMERIC.match(day_text)) and not lacks_year(text)


def zone(text: str) -> str:
    """The time zone as it is written, or nothing."""
    _, clock = _split(text)
    if clock and clock["zone"]:
        return clock["zone"]
    return ""


def possible_orders(texts: Collection[str], latest: date) -> list[str]:
    """The orders under which every all-numeric date is a date, one for each distinct reading of the column.

    If no order reads them all, the one that reads most is returned, so that the rest are reported as bad dates.
    """
    order_by_reading, unread = {}, {}
    for order in ORDERS:
        reading = tuple(_plausible_date(text, order, latest) for text in texts)
        unread[order] = reading.count("")
        if not unread[order]:
            order_by_reading[reading] = order
    if order_by_reading:
        return sorted(order_by_reading.values())
    return [min(ORDERS, key=lambda order: unread[order])]


def _plausible_date(text: str, order: str, latest: date) -> str:
    """The date under this order, or nothing."""
    try:
        iso = parse(text, order, latest, sas=False)
    except ValueError:
        return ""
    # Nearly any 31/01/26 is also a date with the year first; that reading counts only if it is near the study.
    if order == "ymd" and not latest.year - 10 <= int(iso[:4]) <= latest.year:
        return ""
    return iso


def parse(text: str, order: str, latest: date, sas: bool) -> str:
    """YYYY, YYYY-MM, YYYY-MM-DD or YYYY-MM-DDThh:mm[:ss]. Raises `ValueError` if the text is no date.

    What follows an unknown part is left off, and so is a time that is only partly known.
    Two-digit years are no later than the year after `latest`. `sas` says that the text is from a SAS file.
    """
    if is_day_count(text):
        return _iso(_from_day_count(float(text), sas), timed="." in text)
    if sas and re.fullmatch(r"\d{9,10}", text):  # a datetime that was given no format
        return _iso(SAS_EPOCH + timedelta(seconds=int(text)), timed=True)

    if lacks_year(text):
        raise ValueError("the year is not known")
    day_text, clock = _split(text)
    parts = _parts(day_text, order)
    year = _year(parts["y"], latest)
    month, day = _month_or_day(parts.get("m", "")), _month_or_day(parts.get("d", ""))
    # This refuses a month or day that does not exist, even in a partial date.
    moment = datetime(year, 1 if month is None else month, 1 if day is None else day)
    if month is None:
        return f"{year}"
    if day is None:
        return f"{year}-{month:02}"
    if not clock:
        return _iso(moment, timed=False)
    if (clock["hour"], clock["minute"], clock["second"] or "00", clock["half"]) == ("24", "00", "00", None):
        return _iso(moment + timedelta(days=1), timed=True)  # the midnight that ends the day
    moment = moment.replace(hour=_hour(clock), minute=int(clock["minute"]), second=int(clock["second"] or 0))
    return _iso(moment, timed=True)


def _from_day_count(days: float, sas: bool) -> datetime:
    if _FIRST_EXCEL_DAY <= days < _END_OF_EXCEL_DAYS:
        epoch = EPOCH_1900
    elif sas and days < _FIRST_EXCEL_DAY:
        epoch = SAS_EPOCH
    else:
        raise ValueError("the count of days is out of range")
    return epoch + timedelta(seconds=round(days * _SECONDS_A_DAY))


def _parts(day_text: str, order: str) -> dict[str, str]:
    """The year, month and day as they are written, under y, m and d."""
    if numeric := _NUMERIC.match(day_text):
        parts = dict(zip(order, numeric.groups(), strict=True))
        if len(parts["d"]) == 4 and order == "ymd":
            raise ValueError("the year is last")
        return parts
    for shape in _SHAPES:
        if written := shape.match(day_text):
            return written.groupdict(default="")
    raise ValueError("no date has this shape")


def _year(text: str, latest: date) -> int:
    year = int(text)
    if year < 100:
        century = 2000 if 2000 + year <= latest.year + 1 else 1900
        year += century
    if not 1900 <= year <= 2100:
        raise ValueError("the year is out of range")
    return year


def _month_or_day(text: str) -> int | None:
    """None if it is left off, or is marked as unknown."""
    if not text or re.fullmatch(_UNKNOWN, text):
        return None
    return _MONTH_NUMBERS[text] if text in _MONTH_NUMBERS else int(text)


def _hour(clock: re.Match[str]) -> int:
    """On the 24-hour clock."""
    hour = int(clock["hour"])
    if clock["half"] == "am":
        return hour % 12
    if clock["half"] == "pm":
        return hour % 12 + 12
    return hour


def _iso(moment: datetime, timed: bool) -> str:
    if not timed:
        return moment.date().isoformat()
    return moment.isoformat(timespec="seconds" if moment.second else "minutes")
