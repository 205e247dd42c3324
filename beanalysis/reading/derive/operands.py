"""The file's columns that a derivation reads. Each is typed like any other, under a name that starts with _."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import pandas as pd

from beanalysis.core.variables import Variable
from beanalysis.reading.cells import is_missing
from beanalysis.reading.sheet import Sheet, fold

TEXT = Variable(label="Text", type="text")
DATE = Variable(label="Date", type="partial_date")
MOMENT = Variable(label="Date and time", type="datetime")


@dataclass(frozen=True)
class Operand:
    name: str
    # One of the file's columns, or one of dates and one of times.
    columns: tuple[str, ...]
    variable: Variable

    @property
    def shown(self) -> str:
        return " and ".join(self.columns)


def copy_in(sheet: Sheet, operands: Iterable[Operand]) -> list[str]:
    """Add to the sheet each operand whose columns it has, and give the file's names of those columns."""
    headers, used = {fold(name): name for name in sheet.frame}, []
    for operand in operands:
        theirs = [headers.get(fold(name), "") for name in operand.columns]
        if all(theirs) and operand.name not in sheet.frame:
            sheet.frame = sheet.frame.assign(**{operand.name: _cells(sheet.frame, theirs)})
            if theirs[0] in sheet.cell_rows:
                sheet.cell_rows[operand.name] = sheet.cell_rows[theirs[0]]
            used += theirs
    return used


def _cells(frame: pd.DataFrame, columns: list[str]) -> pd.Series:
    if len(columns) == 1:
        return frame[columns[0]]
    moments = [_moment(day, clock) for day, clock in zip(frame[columns[0]], frame[columns[1]], strict=True)]
    return pd.Series(moments, frame.index, dtype=object)


def _moment(day: str, clock: str) -> str:
    """A workbook or a SAS file may give a date its midnight, and a time of day some date."""
    day = "" if is_missing(day) else day.removesuffix("T00:00:00")
    clock = "" if is_missing(clock) else clock.rpartition("T")[2]
    return f"{day} {clock}".strip()


def sum_parts(sums: Mapping[str, Iterable[str]], variables: Mapping[str, Variable]) -> dict[str, list[Operand]]:
    """For each total, its parts. A part is of its total's type, and is never below its total's lowest value."""
    parts = {}
    for total, columns in sums.items():
        part = variables[total]
        if len(tuple(columns)) > 1:
            part = part.model_copy(update={"codes": {}})
        parts[total] = [Operand(f"_{total}.{place}", (name,), part) for place, name in enumerate(columns)]
    return parts
