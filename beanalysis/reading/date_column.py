"""A column of dates, each of which is read by what the whole column shows."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from beanalysis.core.variables import Variable
from beanalysis.reading import dates
from beanalysis.reading.conventions import BadCell, Conventions

_ISO_DATE = re.compile(r"\d{4}-(?P<month>\d\d)-(?P<day>\d\d)")
_NO_DATE = ("unk", "unknown", "ongoing", "continuing")


@dataclass(frozen=True)
class DateColumn:
    """What a whole column shows of its dates, by which each one is read."""

    variable: Variable
    conventions: Conventions
    # The orders of day, month and year that fit it.
    orders: list[str]
    mixes_zones: bool
    # The cells whose day and month a spreadsheet program may have swapped.
    swapped: set[str]

    def read(self, text: str) -> str:
        self._refuse_ambiguous(text)
        may_be_partial = self.variable.type == "partial_date"
        if may_be_partial and (text.casefold() in _NO_DATE or dates.lacks_year(text)):
            return ""
        if dates.lacks_year(text):
            raise BadCell("the date is incomplete", "Give the day, month and year.")
        if self.variable.type == "datetime" and dates.has_partial_time(text):
            raise BadCell("the time is incomplete", "Give the hour and the minute.")
        try:
            iso = dates.parse(text, self.orders[0], self.conventions.latest, self.conventions.sas)
        except ValueError:
            order = f" in the column's order, {self.orders[0]}" if dates.needs_order(text) else ""
            raise BadCell(f"this is not a date{order}", "Write it as YYYY-MM-DD.") from None
        if not may_be_partial and len(iso) < len("YYYY-MM-DD"):
            raise BadCell("the date is incomplete", "Give the day, month and year.")
        return iso if self.variable.type == "datetime" else iso.partition("T")[0]

    def _refuse_ambiguous(self, text: str) -> None:
        if text in self.swapped:
            message = "the column mixes real dates with dates as text, so day and month may have been swapped"
            raise BadCell(message, "Export it again, with every date in one form.")
        if len(self.orders) > 1 and dates.needs_order(text):
            remedy = f"Set `date_order` for this file to {' or '.join(self.orders)}."
            raise BadCell("the column does not show the order of day and month", remedy)
        if self.conventions.from_1904 and dates.is_day_count(text):
            message = "this is a bare count of days, in a workbook that counts them from 1904 and not from 1900"
            raise BadCell(message, "Give the column a date format, and check the dates that it then shows.")
        if self.mixes_zones and dates.zone(text):
            raise BadCell("the column mixes time zones", "Export the times in one zone, or in local time.")


def date_column(variable: Variable, texts: Collection[str], conventions: Conventions) -> DateColumn:
    numeric = sorted(filter(dates.needs_order, texts))
    orders = [conventions.date_order] if conventions.date_order else dates.possible_orders(numeric, conventions.latest)
    zones = {dates.zone(text) for text in texts} - {""}
    swapped = _maybe_swapped(texts) if conventions.workbook and numeric else set()
    return DateColumn(variable, conventions, orders, len(zones) > 1, swapped)


def _maybe_swapped(texts: Collection[str]) -> set[str]:
    """A spreadsheet set to the other order converts the dates that it can, wrongly, and leaves the rest as text.

    It cannot have done so if any converted date has a day above 12.
    """
    converted = [iso for iso in map(_ISO_DATE.match, texts) if iso]
    if any(iso["day"] > "12" for iso in converted):
        return set()
    return {iso.string for iso in converted if iso["day"] != iso["month"]}
