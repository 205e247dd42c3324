"""Rows of text into a frame: finding the header, and accounting for what lies around the data."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time

import pandas as pd

from beanalysis.core.errors import Problem
from beanalysis.core.formats import plain

MAX_BYTES = 300_000_000
MAX_ROWS = 2_000_000
MAX_COLUMNS = 1_000
MAX_CELLS = 60_000_000
MAX_CELL_LENGTH = 10_000
# The header must be among so many of the first rows that are not empty.
HEADER_WITHIN = 50
# The remedy for a file of any other format.
EXPORT = "Export the data as CSV, XLSX, XPT or SAS7BDAT."
# The zero-width space, the byte order mark and the soft hyphen.
_INVISIBLE = re.compile("[\u200b\ufeff\u00ad]")


class Unreadable(Exception):
    """A fault that stops the reading of a file. The caller knows the file's name, and makes a `Problem` of it."""

    def __init__(self, message: str, remedy: str, row: int | None = None, value: str = "") -> None:
        self.message, self.remedy, self.row, self.value = message, remedy, row, value


@dataclass(frozen=True)
class Doubt:
    """A cell whose text may not be what its user meant. It is a problem only if its row and its column are used."""

    row: int
    column: str
    message: str
    remedy: str
    warning: bool = False


@dataclass
class Sheet:
    """Text cells, indexed by the row numbers that the user sees."""

    frame: pd.DataFrame
    file: str = ""
    name: str = ""
    delimiter: str = ""
    sas: bool = False
    # Whether it is of a workbook that counts its days from 1904.
    from_1904: bool = False
    # The number of rows that are not used, by the reason.
    set_aside: Counter[str] = field(default_factory=Counter)
    # The labels that a SAS file gives its columns. In a workbook, a name with the unit that its number format shows.
    labels: dict[str, str] = field(default_factory=dict)
    # For a column that was gathered from other rows: the row of each cell.
    cell_rows: dict[str, pd.Series] = field(default_factory=dict)
    doubts: list[Doubt] = field(default_factory=list)
    # The number of the header's row, and its names by position, with "" for a column that has none.
    header_row: int = 0
    headers: list[str] = field(default_factory=list)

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
    """Without invisible characters, with single spaces between its words, and with accents in one form."""
    visible = _INVISIBLE.sub("", cell)
    return " ".join(unicodedata.normalize("NFC", visible).split())


def as_text(value: object) -> str:
    """A typed cell of a workbook or SAS file, as it would be typed."""
    if value is None or value != value:  # NaN and NaT do not equal themselves
        return ""
    if isinstance(value, datetime):
        return value.isoformat(timespec="seconds")
    return value.isoformat() if isinstance(value, date | time) else plain(value)


def with_sure_point(number: str) -> str:
    """A stored 1.125 as 1.1250, which is not read as 1125 where the study file says that commas mark decimals."""
    return re.sub(r"(?<=\d\.\d{3})(?![\d.])", "0", number)


def sharing_text(cells: list[str], seen: dict[str, str]) -> list[str]:
    """The same cells, with one string for all that are equal to one `seen` before. It keeps a large file small."""
    return list(map(seen.setdefault, cells, cells))


def check_size(rows: int, columns: int, cells: int | None = None) -> None:
    if cells is None:
        cells = rows * columns
    if rows > MAX_ROWS:
        raise _too_large(MAX_ROWS, "rows")
    if columns > MAX_COLUMNS:
        raise _too_large(MAX_COLUMNS, "columns")
    if cells > MAX_CELLS:
        raise _too_large(MAX_CELLS, "cells")


def _too_large(limit: int, what: str) -> Unreadable:
    return Unreadable(f"the file has more than the limit of {limit:,} {what}", "Export only what is needed.")


def check_row(cells: Sequence[str], number: int) -> None:
    check_size(rows=number, columns=len(cells), cells=0)
    longest = max(cells, key=len, default="")
    if len(longest) > MAX_CELL_LENGTH:
        raise Unreadable(f"a cell is over the limit of {MAX_CELL_LENGTH:,} characters", "Shorten it.", number, longest)


def header_match(cells: Sequence[str], wanted: Collection[str]) -> tuple[int, int]:
    """How much a row looks like the header: by the wanted names in it, then by its filled cells."""
    names = {fold(clean(cell)) for cell in cells} - {""}
    return len(names.intersection(wanted)), len(names)


def tabular(rows: list[list[str]], numbers: list[int], wanted: Collection[str], ragged: bool) -> Sheet:
    """The rows below the header, under the `numbers` that the user sees. `ragged` lets rows end early."""
    filled = [index for index, row in enumerate(rows) if any(map(str.strip, row))]
    if not filled:
        raise Unreadable("the file is empty", "Export it again.")
    empty_rows = len(rows) - len(filled)
    rows, numbers = [rows[index] for index in filled], [numbers[index] for index in filled]

    header = _find_header(rows, numbers, wanted)
    names = _column_names(rows[header], numbers[header])
    body, body_numbers = rows[header + 1 :], numbers[header + 1 :]
    check_size(len(body), len(names))
    _fit_to_header(body, body_numbers, names, ragged)

    columns = {}
    for position, name in enumerate(names):
        if name:
            columns[name] = [row[position] for row in body]
    frame = pd.DataFrame(columns, dtype=object)
    frame.index = pd.Index(body_numbers, dtype=int)
    unused = {"above the header": header, "empty": empty_rows}
    set_aside = Counter({reason: count for reason, count in unused.items() if count})
    return Sheet(tidy(frame), set_aside=set_aside, header_row=numbers[header], headers=names)


def _find_header(rows: list[list[str]], numbers: list[int], wanted: Collection[str]) -> int:
    """The position of the first row that looks most like the header. Only titles may stand above it."""
    matches = [header_match(row, wanted) for row in rows[:HEADER_WITHIN]]
    header = matches.index(max(matches))
    wanted_names, filled_cells = matches[header]

    # Titles are short. An earlier header with rows of its own, or a third full row, would be data that is lost.
    earlier_headers, full_rows = [], []
    for position, (its_names, its_cells) in enumerate(matches[:header]):
        if its_names >= max(2, wanted_names) and position < header - 1:
            earlier_headers.append(position)
        if its_cells >= max(3, filled_cells / 2):
            full_rows.append(position)
    suspects = [*earlier_headers, *full_rows[2:]]
    if suspects:
        message = f"there seems to be another table above the header in row {numbers[header]}"
        raise Unreadable(message, "Give each table its own sheet or file, or one header.", numbers[suspects[0]])
    return header


def _column_names(header: list[str], number: int) -> list[str]:
    """Up to the last column that has one. A column without a name has ""."""
    names = [clean(cell) for cell in header]
    while len(names) > 1 and not names[-1]:
        names.pop()
    for name, count in Counter(fold(name) for name in names if name).items():
        if count > 1:
            raise Unreadable("two columns have one name", "Rename one of them.", number, name)
    return names


def _fit_to_header(body: list[list[str]], numbers: list[int], names: list[str], ragged: bool) -> None:
    """Pad each row to the header's width. Raises if one is cut short, or has a value under no name."""
    width = len(names)
    unnamed = [position for position, name in enumerate(names) if not name]
    # R and pandas write row numbers in an unnamed first column.
    if not names[0] and all(row[0].isdecimal() for row in body):
        unnamed.remove(0)
    for row, number in zip(body, numbers, strict=True):
        if len(row) == width and not unnamed:
            continue
        if len(row) < width:
            if not ragged:
                message = f"the row has {len(row)} cells and the header {width}, so the file may be truncated"
                remedy = "Export it again. If its rows only leave off empty cells at the end, set `short_rows: true`."
                raise Unreadable(message, remedy, number, ",".join(row))
            pad(row, width)
        nameless = row[width:] + [row[position] for position in unnamed]
        if stray := "".join(nameless).strip():
            remedy = "Name the column, or quote the text that holds the delimiter."
            raise Unreadable("a value lies under no column name", remedy, number, stray)


def pad(row: list[str], width: int) -> None:
    """Add empty cells to a row that has fewer than `width`."""
    row.extend([""] * (width - len(row)))


def tidy(frame: pd.DataFrame) -> pd.DataFrame:
    """Every cell as clean text, with "" for a missing one."""
    return pd.DataFrame({name: _clean_column(name, frame[name]) for name in frame}, index=frame.index, dtype=object)


def _clean_column(name: str, cells: pd.Series) -> list[str]:
    cleaned = {value: clean(as_text(value)) for value in cells.dropna().unique().tolist()}
    for value, text in cleaned.items():
        if len(text) > MAX_CELL_LENGTH:
            message = f"a cell of {name} is over the limit of {MAX_CELL_LENGTH:,} characters"
            raise Unreadable(message, "Shorten it.", int(cells.index[cells == value][0]), value)
    return [cleaned.get(value, "") for value in cells.tolist()]
