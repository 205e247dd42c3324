"""What a document can show. One model serves the PDF, Word and the terminal."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

if TYPE_CHECKING:
    from matplotlib.figure import Figure as Drawing

# Starts a first cell that is indented. Users' text never starts with white space.
INDENT = "\u2003"
Align = Literal["left", "center", "right"]


@dataclass(frozen=True)
class Column:
    header: str
    align: Align = "center"
    span: str = ""
    # Each line of a cell is the key of a table or section, and is printed as a link to it.
    links: bool = False


def left(header: str) -> Column:
    return Column(header, "left")


@dataclass(frozen=True)
class Table:
    title: str
    columns: tuple[Column, ...] = ()
    # A row of one cell, in a table of several columns, heads the rows below it.
    rows: Sequence[Sequence[str]] = ()
    notes: tuple[str, ...] = ()
    # What is printed in place of a table that has no rows.
    empty: str = "None."
    # Leading columns that every panel of a wide table repeats.
    keys: int = 1
    # The guidance's own number; any other table is numbered by its place in the document.
    number: str = ""
    landscape: bool = False
    # A listing is printed whole in the package's PDF, and as its first rows elsewhere.
    listing: bool = False

    def is_heading(self, row: Sequence[str]) -> bool:
        return len(row) < len(self.columns)


@dataclass(frozen=True)
class Figure:
    title: str
    drawing: "Drawing"
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


Exhibit = Table | Figure | Bullets
Cells = Mapping[Any, str] | str


def table(title: str, columns: Mapping[Any, Column | str], rows: Iterable[Cells], *notes: str, **options: Any) -> Table:
    """A header and its cells come from the same key. A row that is a string is a heading."""
    return Table(
        title,
        tuple(Column(column) if isinstance(column, str) else column for column in columns.values()),
        tuple((row,) if isinstance(row, str) else tuple(row.get(key, "") for key in columns) for row in rows),
        tuple(filter(None, notes)),
        **options,
    )


def not_supplied(title: str, what: str, **options: Any) -> Table:
    return Table(title, empty=f"Not supplied: the study has no {what}.", **options)
