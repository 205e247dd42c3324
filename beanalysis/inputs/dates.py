"""Dates as people write them, into ISO 8601. The order of day and month is settled for a whole column."""

import re
from collections.abc import Collection
from datetime import date, datetime, timedelta

_MONTHS = "january february march april may june july august september october november december"
_MONTH = {name[:size]: n for n, name in enumerate(_MONTHS.split(), 1) for size in (3, 4, None)}
_UNKNOWN = r"(?:unk|unkn|un|uk|nk|uu|xx|xxx|\?\?|--?)"
_CLOCK = re.compile(r"[t :]+(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?([ap]m)? ?(z|utc|[+-]\d\d(?::?\d\d)?)?$")
_NUMERIC = re.compile(rf"(\d{{1,2}}|{_UNKNOWN})[/.-](\d{{1,2}}|{_UNKNOWN})[/.-](\d{{4}}|\d\d)$")
_SHAPES = [
    re.compile(shape)
    for shape in (
        rf"(?P<y>\d{{4}})(?:[/.-](?P<m>\d{{1,2}}|[a-z]{{3}}|{_UNKNOWN})(?:[/.-](?P<d>\d{{1,2}}|{_UNKNOWN}))?)?$",
        r"(?P<y>\d{4})(?P<m>\d\d)(?P<d>\d\d)$",
        rf"(?P<d>\d{{1,2}}|{_UNKNOWN})(?:st|nd|rd|th)?[ /.-]*(?P<m>[a-z]{{3,9}}?)[ /.,-]*(?P<y>\d{{4}}|\d\d)$",
        r"(?P<m>[a-z]{3,9})\.? (?P<d>\d{1,2})(?:st|nd|rd|th)?,? (?P<y>\d{4})$",
        r"(?P<m>[a-z]{3,9})[ /.-]*(?P<y>\d{4})(?P<d>)$",
        r"(?P<m>\d{1,2})[/.-](?P<y>\d{4})(?P<d>)$",
    )
]
ORDERS = ("dmy", "mdy", "ymd")


def _split(text: str) -> tuple[str, re.Match[str] | None]:
    text = text.casefold()
    clock = _CLOCK.search(text)
    return (text[: clock.start()] if clock else text), clock


def needs_order(text: str) -> bool:
    return bool(_NUMERIC.match(_split(text)[0]))


def zone(text: str) -> str:
    clock = _split(text)[1]
    return (clock and clock[5]) or ""


def possible_orders(texts: Collection[str], latest: date) -> list[str]:
    """The orders under which every all-numeric date is a date, one for each distinct reading of the column.

    If no order reads them all, the one that reads most is returned, so that the rest are reported as bad dates.
    """
    readings = {order: tuple(_try(text, order, latest) for text in texts) for order in ORDERS}
    fitting = {reading: order for order, reading in readings.items() if all(reading)}
    return sorted(fitting.values()) or [max(ORDERS, key=lambda order: sum(map(bool, readings[order])))]


def _try(text: str, order: str, latest: date) -> str:
    try:
        found = parse(text, order, latest, sas=False)
    except ValueError:
        return ""
    # Nearly any 31/01/26 is also a date with the year first; that reading counts only if it is near the study.
    return "" if order == "ymd" and not latest.year - 10 <= int(found[:4]) <= latest.year else found


def parse(text: str, order: str, latest: date, sas: bool) -> str:
    """YYYY, YYYY-MM, YYYY-MM-DD or YYYY-MM-DDThh:mm[:ss]. Two-digit years are no later than the year after `latest`."""
    if re.fullmatch(r"\d{5}(\.\d+)?", text):
        # Counts of days: SAS's start in 1960 and Excel's in 1900, so for 1982 to 2042 their ranges do not meet.
        days = float(text)
        if not (30_000 <= days < 75_000 or (sas and days < 30_000)):
            raise ValueError
        start = datetime(1960, 1, 1) if days < 30_000 else datetime(1899, 12, 30)
        return _iso(start + timedelta(seconds=round(days * 86400)), timed="." in text)
    if sas and re.fullmatch(r"\d{9,10}", text):  # a datetime that was given no format
        return _iso(datetime(1960, 1, 1) + timedelta(seconds=int(text)), timed=True)
    day_text, clock = _split(text)
    if numeric := _NUMERIC.match(day_text):
        if order == "ymd" and len(numeric[3]) == 4:
            raise ValueError
        parts = dict(zip(order, numeric.groups(), strict=True))
    elif shape := next(filter(None, (shape.match(day_text) for shape in _SHAPES)), None):
        parts = {name: part or "" for name, part in shape.groupdict().items()}
    else:
        raise ValueError
    year = int(parts["y"])
    if year < 100:
        year += 2000 if 2000 + year <= latest.year + 1 else 1900
    month, day = (
        None if not part or re.fullmatch(_UNKNOWN, part) else _MONTH.get(part) or int(part)
        for part in (parts["m"], parts["d"])
    )
    moment = datetime(year, 1 if month is None else month, 1 if day is None else day)
    if not 1900 <= year <= 2100:
        raise ValueError
    if month is None or day is None:
        return moment.isoformat()[: 4 if month is None else 7]
    if clock:
        hour = int(clock[1]) % 12 + 12 * (clock[4] == "pm") if clock[4] else int(clock[1])
        moment = moment.replace(hour=hour, minute=int(clock[2]), second=int(clock[3] or 0))
    return _iso(moment, timed=bool(clock))


def _iso(moment: datetime, timed: bool) -> str:
    return moment.isoformat(timespec="seconds" if moment.second else "minutes") if timed else moment.date().isoformat()
