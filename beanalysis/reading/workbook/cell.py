"""One cell of a sheet: from what is stored to what is shown."""

import math
from datetime import datetime, time, timedelta
from typing import NamedTuple

from beanalysis.reading.doubts import HIDDEN_VALUE, STRUCK, UNCALCULATED, Flaw
from beanalysis.reading.workbook.book import Book
from beanalysis.reading.workbook.display import shown_number, shown_text
from beanalysis.reading.workbook.styles import Style, Text, unescaped

_PLAIN = Style()


class Cell(NamedTuple):
    text: str = ""
    unit: str = ""
    flaw: Flaw | None = None
    # As it is stored, with a date as its count of days.
    value: float | str = ""
    is_formula: bool = False


EMPTY = Cell()


def uncalculated(formula: str) -> Cell:
    """It has the formula for its text, so that its row does not pass for an empty one."""
    return Cell(f"={formula[:100]}", flaw=UNCALCULATED)


def read_cell(book: Book, shows_zeros: bool, kind: str, style_number: str, stored: str | Text) -> Cell:
    """`kind` is the cell's type in the sheet's XML."""
    style = book.styles.of_cells.get(style_number, _PLAIN)
    if kind == "s" and isinstance(stored, str):
        stored = book.texts[int(stored)]
    if isinstance(stored, Text):
        return in_style(Cell(value=stored.text, flaw=stored.flaw), style, book.epoch)
    if kind == "n":
        cell = in_style(Cell(value=_number(stored)), style, book.epoch)
        return cell._replace(flaw=HIDDEN_VALUE) if cell.text.strip("0%") == "" and not shows_zeros else cell
    if kind == "d":
        return _iso_cell(stored, style, book.epoch)
    text = str(stored in ("1", "true")) if kind == "b" else unescaped(stored)
    # No number format applies to an error, or to true and false.
    return in_style(Cell(value=text), style if kind == "str" else Style(struck=style.struck), book.epoch)


def in_style(cell: Cell, style: Style, epoch: datetime) -> Cell:
    if not isinstance(cell.value, str):
        shown = shown_number(cell.value, style.number_format, epoch)
    elif cell.value.strip():
        shown = shown_text(cell.value, style.number_format)
    else:
        return EMPTY
    flaw = cell.flaw or shown.flaw or (STRUCK if style.struck else None)
    return Cell(shown.text, shown.unit, flaw, cell.value, cell.is_formula)


def _number(stored: str) -> float | str:
    """Some libraries store NaN or INF, which are passed on as text."""
    if stored.isdecimal():
        return int(stored)
    number = float(stored)
    return number if math.isfinite(number) else stored


def _iso_cell(stored: str, style: Style, epoch: datetime) -> Cell:
    """A strict workbook stores a date, a time or a duration as ISO text."""
    from openpyxl.utils.datetime import from_ISO8601, to_excel

    moment = from_ISO8601(stored.removeprefix("T"))
    if style.number_format == "General":
        usual = {time: "hh:mm", timedelta: "[h]:mm"}.get(type(moment), "yyyy-mm-dd")
        style = style._replace(number_format=usual)
    return in_style(Cell(value=to_excel(moment, epoch)), style, epoch)
