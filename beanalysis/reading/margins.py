"""The rows at the edges of a sheet's data: labels and units under the header, and a footer."""

import re
from collections.abc import Collection

import pandas as pd

from beanalysis.core.errors import InputError, nearest
from beanalysis.core.studyfile import Source
from beanalysis.reading import units
from beanalysis.reading.files import read_sheet
from beanalysis.reading.naming import Naming
from beanalysis.reading.sheet import Sheet, Unreadable, fold

# A number, or a date or time in digits. No label is one.
_DATUM = re.compile(r"[\d\W]*\d[\dT\W]*")
# What a row of units may have where the other rows have their subject.
_NAMES_UNITS = ("", "unit", "units")


def read_under_names(content: bytes, source: Source, wanted: Collection[str], table: str = "") -> Sheet:
    """A row of labels may look more like the header than the row of names above it does."""
    sheet = read_sheet(content, source, wanted, table)
    if not source.label_row or not sheet.set_aside["above the header"]:
        return sheet
    try:
        by_width = read_sheet(content, source, (), table)
    except Unreadable:
        return sheet
    is_just_above = len(by_width.frame) == len(sheet.frame) + 1 and by_width.frame.shape[1] >= sheet.frame.shape[1]
    return by_width if is_just_above else sheet


def trim(sheet: Sheet, naming: Naming) -> None:
    """Set aside the rows that are no data. What labels and units say of each column goes to the sheet's labels."""
    if sheet.sas or sheet.frame.empty:
        return
    if naming.source.footer:
        _drop_footer(sheet, naming)
    if naming.source.label_row and _begins_with_labels(sheet, naming):
        sheet.labels |= _take_first_row(sheet, "of labels")
    if _begins_with_units(sheet, naming):
        for name, unit in _take_first_row(sheet, "of units").items():
            sheet.labels[name] = f"{sheet.labels.get(name, name)} ({unit.strip('()[]')})"


def _take_first_row(sheet: Sheet, reason: str) -> dict[str, str]:
    first = sheet.frame.iloc[0]
    sheet.drop(sheet.frame.index.to_series() == sheet.frame.index[0], reason)
    return {name: cell for name, cell in first.items() if cell}


def _identifiers(sheet: Sheet, naming: Naming) -> pd.Series:
    """The cells that say whose each row is: the subjects or, without those, the first column."""
    theirs = next((name for name in sheet.frame if naming.ours(name) == "SUBJID"), sheet.frame.columns[0])
    return sheet.frame[theirs]


def _shape(identifier: str) -> str:
    return re.sub(r"\d+", "9", identifier)


def _begins_with_labels(sheet: Sheet, naming: Naming) -> bool:
    """A row with a number in it, or with a numbered subject, is data whatever the study file says."""
    if sheet.frame.empty or re.search(r"\d", _identifiers(sheet, naming).iloc[0]):
        return False
    return not any(_DATUM.fullmatch(cell) for cell in sheet.frame.iloc[0])


def _begins_with_units(sheet: Sheet, naming: Naming) -> bool:
    """The row is nobody's, and holds nothing but units."""
    if sheet.frame.empty:
        return False
    identifier = _identifiers(sheet, naming).iloc[0]
    filled = [cell for cell in sheet.frame.iloc[0] if fold(cell) not in _NAMES_UNITS]
    return fold(identifier) in _NAMES_UNITS and bool(filled) and all(map(units.is_unit, filled))


def _drop_footer(sheet: Sheet, naming: Naming) -> None:
    """From the first row whose first filled cell is the `footer`. No row there may look like a subject's."""
    marker = naming.source.footer
    first_cells = sheet.frame.where(sheet.frame != "").bfill(axis="columns").iloc[:, 0].fillna("")
    in_footer = (first_cells.map(fold) == fold(marker)).cummax()
    if not in_footer.any():
        remedy = f"{nearest(marker, first_cells.tail(20))}Under `footer`, give the first cell below the data."
        raise InputError(sheet.problem("no row begins the footer", remedy, value=marker))
    identifiers = _identifiers(sheet, naming)
    shapes = identifiers.map(_shape)
    suspects = identifiers[in_footer & (identifiers != "") & shapes.isin(shapes[~in_footer])]
    if len(suspects):
        message, remedy = "a row below the footer seems to be data", "Move it above the footer."
        raise InputError(*(sheet.problem(message, remedy, row, cell) for row, cell in suspects.items()))
    sheet.drop(in_footer, "in the footer")
