"""Rows of text into a frame: finding the header, and accounting for what lies around the data."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time

import pandas as pd

from beanalysis.errors import Problem
from beanalysis.inputs.study import plain

MAX_BYTES = 300_000_000
MAX_ROWS = 2_000_000
MAX_COLUMNS = 1_000
MAX_CELLS = 60_000_000
MAX_CELL_LENGTH = 10_000
HEADER_WITHIN = 50


class Unreadable(Exception):
    def __init__(self, message: str, remedy: str, row: int | None = None, value: str = "") -> None:
        self.message, self.remedy, self.row, self.value = message, remedy, row, value


@dataclass
class Sheet:
    """Text cells, indexed by the row numbers that the user sees."""

    frame: pd.DataFrame
    file: str = ""
    name: str = ""
    delimiter: str = ""
    sas: bool = False
    set_aside: Counter[str] = field(default_factory=Counter)
    labels: dict[str, str] = field(default_factory=dict)
    # For a column that was gathered from other rows: the row of each cell.
    cell_rows: dict[str, pd.Series] = field(default_factory=dict)

    def problem(
        self,
        message: str,
        remedy: str,
        row: int | None = None,
        value: str = "",
        subject: str = "",
        warning: bool = False,
    ) -> Problem:
        return Problem(message, remedy, self.file, self.name, row, subject, value, warning)

    def drop(self, rows: pd.Series, reason: str) -> None:
        if rows.any():
            self.set_aside[reason] += int(rows.sum())
            self.frame = self.frame[~rows]


def fold(name: str) -> str:
    """A name without regard to case, or to spaces, hyphens and underscores between its words. -1 is not 1."""
    return re.sub(r"(?<=\S)[\s_-]+|\s+", " ", name).strip().casefold()


def clean(cell: str) -> str:
    return " ".join(unicodedata.normalize("NFC", re.sub("[\u200b\ufeff\u00ad]", "", cell)).split())


def as_text(value: object) -> str:
    """A typed cell of a workbook or SAS file, as it would be typed."""
    if value is None or value != value:
        return ""
    if isinstance(value, datetime):
        return value.isoformat(timespec="seconds")
    return value.isoformat() if isinstance(value, date | time) else plain(value)


def check_size(rows: int, columns: int, cells: int | None = None) -> None:
    cells = rows * columns if cells is None else cells
    if rows > MAX_ROWS or columns > MAX_COLUMNS or cells > MAX_CELLS:
        over = ((rows, MAX_ROWS, "rows"), (columns, MAX_COLUMNS, "columns"), (cells, MAX_CELLS, "cells"))
        limit = next(f"{limit:,} {what}" for count, limit, what in over if count > limit)
        raise Unreadable(f"the file has more than the limit of {limit}", "Export only what is needed.")


def check_row(cells: Sequence[str], number: int) -> None:
    check_size(number, len(cells), 0)
    if len(longest := max(cells, key=len, default="")) > MAX_CELL_LENGTH:
        raise Unreadable(f"a cell is over the limit of {MAX_CELL_LENGTH:,} characters", "Shorten it.", number, longest)


def header_match(cells: Sequence[str], wanted: Collection[str]) -> tuple[int, int]:
    """How much a row looks like the header: by the wanted names in it, then by its filled cells."""
    names = {fold(clean(cell)) for cell in cells} - {""}
    return len(names.intersection(wanted)), len(names)


def tabular(rows: list[list[str]], numbers: list[int], wanted: Collection[str], ragged: bool) -> Sheet:
    """`ragged` lets rows end early, as a workbook's do."""
    filled = [index for index, row in enumerate(rows) if any(map(str.strip, row))]
    if not filled:
        raise Unreadable("the file is empty", "Export it again.")
    matches = [header_match(rows[index], wanted) for index in filled[:HEADER_WITHIN]]
    top = matches.index(max(matches))
    names, body = [clean(cell) for cell in rows[filled[top]]], filled[top + 1 :]
    # Titles are short. Full rows, or an earlier header with rows of its own, would be data that is lost.
    full = [i for i in range(top) if matches[i][1] >= max(3, matches[top][1] / 2)]
    if earlier := [i for i in range(top - 1) if matches[i][0] >= max(2, matches[top][0])] or full[2:]:
        message = f"there seems to be another table above the header in row {numbers[filled[top]]}"
        raise Unreadable(message, "Give each table its own sheet or file, or one header.", numbers[filled[earlier[0]]])
    named = [position for position, name in enumerate(names) if name]
    if repeated := [name for name, count in Counter(fold(names[i]) for i in named).items() if count > 1]:
        raise Unreadable("two columns have one name", "Rename one of them.", numbers[filled[top]], repeated[0])
    last = max(named, default=0) + 1
    check_size(len(body), last)
    unnamed = [position for position in range(last) if not names[position]]
    # R and pandas write row numbers in an unnamed first column.
    if not names[0] and all(rows[index][0].isdecimal() for index in body):
        unnamed.remove(0)
    for index in body:
        row = rows[index]
        if len(row) < last and not ragged:
            message = f"the row has {len(row)} cells and the header {last}, so the file may be truncated"
            remedy = "Export it again. If its rows only leave off empty cells at the end, set `short_rows: true`."
            raise Unreadable(message, remedy, numbers[index], ",".join(row))
        row += [""] * (last - len(row))
        if stray := "".join([*row[last:], *(row[position] for position in unnamed)]).strip():
            remedy = "Name the column, or quote the text that holds the delimiter."
            raise Unreadable("a value lies under no column name", remedy, numbers[index], stray)
    frame = pd.DataFrame({names[i]: [rows[index][i] for index in body] for i in named}, dtype=object)
    frame.index = pd.Index([numbers[index] for index in body], dtype=int)
    aside = Counter({"above the header": top, "empty": len(rows) - len(filled)})
    return Sheet(tidy(frame), set_aside=+aside)


def tidy(frame: pd.DataFrame) -> pd.DataFrame:
    cells = {}
    for name in frame:
        cleaned = {value: clean(as_text(value)) for value in frame[name].dropna().unique().tolist()}
        if longest := next((value for value, text in cleaned.items() if len(text) > MAX_CELL_LENGTH), None):
            message = f"a cell of {name} is over the limit of {MAX_CELL_LENGTH:,} characters"
            raise Unreadable(message, "Shorten it.", int(frame.index[frame[name] == longest][0]), longest)
        cells[name] = [cleaned.get(value, "") for value in frame[name].tolist()]
    return pd.DataFrame(cells, index=frame.index, dtype=object)
