"""A table that is too long to typeset becomes a listing.

Typst needs about 50 kB for a row of a table, and holds them all at once. A listing is set a few pages at a time.
"""

from collections.abc import Sequence
from dataclasses import replace

from beanalysis.core.exhibits import INDENT, Column, Exhibit, Shown, Table
from beanalysis.core.formats import joined

MOST_ROWS = 5000


def within_bounds(shown: Shown) -> Shown:
    if not isinstance(shown, Exhibit):
        return [_within_bounds(exhibit) for exhibit in shown]
    return _within_bounds(shown)


def _within_bounds(exhibit: Exhibit) -> Exhibit:
    if not isinstance(exhibit, Table) or exhibit.listing or len(exhibit.rows) <= MOST_ROWS:
        return exhibit
    columns = tuple(_plain_column(column) for column in exhibit.columns)
    rows = tuple(_plain_row(row, len(columns)) for row in exhibit.rows)
    return replace(exhibit, columns=columns, rows=rows, landscape=True, listing=True)


def _plain_column(column: Column) -> Column:
    """A listing has one header for each column, without line breaks of its own."""
    header = joined(column.span, column.header, by=": ")
    return replace(column, header=" ".join(header.split()), span="")


def _plain_row(row: Sequence[str], width: int) -> tuple[str, ...]:
    """A heading becomes a row whose other cells are empty."""
    cells = [cell.replace(INDENT, "  ").replace("\n", " ") for cell in row]
    return (*cells, *[""] * (width - len(cells)))
