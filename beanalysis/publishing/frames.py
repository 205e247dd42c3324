"""A user's own data frame as a table."""

import datetime
import math
import numbers
from collections.abc import Hashable, Sequence

import pandas as pd

from beanalysis.core.characters import unprintable
from beanalysis.core.errors import InputError, Problem
from beanalysis.core.exhibits import Column, Table
from beanalysis.core.formats import NONE, digits_for_figures, fixed, joined
from beanalysis.core.rounding import rounded
from beanalysis.core.wording import COMMON

# Typesetting takes about 170 MB for each thousand rows of a wide table.
MOST_ROWS = 5000
_MOST_DECIMALS = 4
_MOST_KEYS = 3


def as_table(frame: object, title: str, notes: Sequence[str]) -> Table:
    if isinstance(frame, pd.Series):
        frame = _as_frame(frame)
    if not isinstance(frame, pd.DataFrame) or frame.columns.empty:
        raise InputError(Problem(f"the table '{title}' has no columns", "Give `table` a pandas DataFrame or Series."))
    if len(frame) > MOST_ROWS:
        message = f"the table '{title}' has {len(frame):,} rows, and the limit is {MOST_ROWS:,}"
        raise InputError(Problem(message, "Summarize it, or split it into several tables."))

    labels = _row_labels(frame)
    columns = [Column("", name, "left") for name, _ in labels]
    cells = [_texts(values) for _, values in labels]
    for place, name in enumerate(frame.columns):
        values = frame.iloc[:, place]
        columns.append(_column(name, frame.columns.name, numeric=pd.api.types.is_numeric_dtype(values)))
        cells.append(_texts(values))

    rows = list(zip(*cells, strict=True))
    table = Table(
        title,
        tuple(columns),
        rows,
        tuple(notes),
        COMMON.say("empty", title=title),
        keys=len(labels) or _key_count(rows),
    )
    _check_printable(table)
    return table


def _as_frame(values: pd.Series) -> pd.DataFrame:
    """Its index is all that tells its rows apart, so that is kept unless it is 0, 1, 2 and so on."""
    if values.index.names == [None] and not values.index.equals(pd.RangeIndex(len(values))):
        values = values.rename_axis("")
    return values.to_frame("" if values.name is None else values.name)


def _key_count(rows: Sequence[tuple[str, ...]]) -> int:
    """The leading columns that each panel of a wide table repeats: enough to tell the rows apart, if a few are."""
    for count in range(1, _MOST_KEYS):
        if len({row[:count] for row in rows}) == len(rows):
            return count
    return _MOST_KEYS


def _row_labels(frame: pd.DataFrame) -> list[tuple[str, pd.Series]]:
    """Each level of the index with its name. An index of whole numbers that has no name only counts the rows."""
    index = frame.index
    if index.nlevels == 1 and index.name is None and pd.api.types.is_integer_dtype(index):
        return []
    levels = [index.get_level_values(level) for level in range(index.nlevels)]
    return [(_label(level.name), level.to_series()) for level in levels]


def _label(name: Hashable) -> str:
    return "" if name is None else _texts(pd.Series([name], dtype=object))[0]


def _column(name: Hashable, of_all: Hashable, numeric: bool) -> Column:
    """The name of all the columns, or the upper levels of one's name, become a header that spans them."""
    *above, header = map(_label, name if isinstance(name, tuple) else [of_all, name])
    return Column("", header, "center" if numeric else "left", span=joined(*above, by=", "))


def _texts(values: pd.Series) -> list[str]:
    cells = values.astype(object).tolist()
    decimals = _decimals([float(cell) for cell in cells if _is_number(cell) and math.isfinite(cell)])
    return [_text(cell, decimals) for cell in cells]


def _is_number(value: object) -> bool:
    return isinstance(value, numbers.Real) and not isinstance(value, bool)


def _decimals(values: Sequence[float]) -> int:
    """The fewest that show every value in full. If that takes many: four figures of the largest, and at least two."""
    for decimals in range(_MOST_DECIMALS + 1):
        if all(round(value, decimals) == value for value in values):
            return decimals
    return max(2, min(_MOST_DECIMALS, digits_for_figures(max(map(abs, values)), 4)))


def _text(value: object, decimals: int) -> str:
    if pd.api.types.is_scalar(value) and pd.isna(value):
        return NONE
    if isinstance(value, numbers.Real) and _is_number(value):
        return _number(float(value), decimals)
    if isinstance(value, datetime.datetime):
        return value.isoformat().removesuffix("T00:00:00")
    lines = str(value).splitlines()
    return "\n".join(" ".join(line.split()) for line in lines)


def _number(value: float, decimals: int) -> str:
    """A small value, such as a p-value, is not passed off as zero."""
    if math.isinf(value):
        return "Inf" if value > 0 else "−Inf"
    if value and not rounded(value, decimals):
        return f"{value:.1e}".replace("-", "−")
    return fixed(value, decimals)


def _check_printable(table: Table) -> None:
    """Typst would leave a gap for a character that its fonts lack, and say nothing."""
    headers = [text for column in table.columns for text in (column.header, column.span)]
    for number, row in enumerate([headers, *table.rows]):
        for text in row:
            if character := unprintable(text.replace("\n", " ")):
                message = f"the report's fonts lack the character {character}"
                place = f"the table '{table.title}'"
                raise InputError(Problem(message, "Spell it in Latin letters.", place, row=number or None, value=text))
