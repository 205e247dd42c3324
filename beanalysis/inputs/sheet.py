"""Rows of text into a frame: finding the header, and accounting for what lies around the data."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time

import pandas as pd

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
    name: str = ""
    delimiter: str = ""
    sas: bool = False
    set_aside: Counter[str] = field(default_factory=Counter)
    labels: dict[str, str] = field(default_factory=dict)


def fold(name: str) -> str:
    """A name without regard to case, or to spaces, hyphens and underscores between its words."""
    return re.sub(r"[\s_-]+", " ", name).strip().casefold()


def clean(cell: str) -> str:
    return " ".join(re.sub("[\u200b\ufeff\u00ad]", "", cell).split())


def as_text(value: object) -> str:
    """A typed cell of a workbook or SAS file, as it would be typed."""
    if value is None or value != value:
        return ""
    if isinstance(value, datetime):
        return value.isoformat(timespec="seconds")
    return value.isoformat() if isinstance(value, date | time) else plain(value)


def check_size(rows: int, columns: int) -> None:
    for count, limit, what in ((rows, MAX_ROWS, "rows"), (columns, MAX_COLUMNS, "columns")):
        if count > limit:
            raise Unreadable(f"the file has more than the limit of {limit:,} {what}", "Export only what is needed.")
    if rows * columns > MAX_CELLS:
        raise Unreadable(f"the file has more than the limit of {MAX_CELLS:,} cells", "Export only what is needed.")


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
    best = max(matches)
    top = next(i for i, match in enumerate(matches) if match[0] == best[0] and (best[0] or match == best))
    names, body = [clean(cell) for cell in rows[filled[top]]], filled[top + 1 :]
    named = [position for position, name in enumerate(names) if name]
    if repeated := [name for name, count in Counter(fold(names[i]) for i in named).items() if count > 1]:
        raise Unreadable("two columns have one name", "Rename one of them.", numbers[filled[top]], repeated[0])
    last = named[-1] + 1
    # R and pandas write row numbers in an unnamed first column.
    unnamed = [position for position in range(1, last) if not names[position]]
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
