"""What a document can show. One model serves the PDF, Word, a notebook and the terminal."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from matplotlib.figure import Figure as Drawing

# Starts a first cell that is indented. Users' text never starts with white space.
INDENT = "\u2003"
Align = Literal["left", "center", "right"]
# A row gives its text by column key; a column that it does not name stays empty. A string heads the rows below it.
Cells = dict[str, str]
Row = Mapping[str, str] | str


@dataclass(frozen=True)
class Column:
    key: str
    header: str
    align: Align = "center"
    # A header above this and the neighbouring columns that have the same one.
    span: str = ""
    # Each line of a cell is the key of a table or section, and is printed as a link to it.
    links: bool = False


def left(key: str, header: str) -> Column:
    return Column(key, header, "left")


@dataclass(frozen=True)
class Table:
    """Without rows this is a shell: the title, headers and notes, which `fill` completes."""

    title: str
    columns: tuple[Column, ...] = ()
    # A row of one cell, in a table of several columns, heads the rows below it.
    rows: Sequence[Sequence[str]] = ()
    notes: tuple[str, ...] = ()
    # The sentence that is printed in place of a table that has no rows.
    empty: str = "None."
    # Leading columns that every panel of a wide table repeats.
    keys: int = 1
    # The guidance's own number; any other table is numbered by its place in the document.
    number: str = ""
    landscape: bool = False
    # A listing is printed whole in the package's PDF, and as its first rows elsewhere.
    listing: bool = False
    # The key of the column that names a listing's subjects. The rows of one subject stay together.
    subject: str = ""

    def fill(self, rows: Iterable[Row]) -> "Table":
        return replace(self, rows=tuple(self._cells(row) for row in rows))

    def _cells(self, row: Row) -> tuple[str, ...]:
        if isinstance(row, str):
            return (row,)
        return tuple(row.get(column.key, "") for column in self.columns)

    def noting(self, *notes: str) -> "Table":
        """With further notes. An empty one is left out."""
        return replace(self, notes=(*self.notes, *(note for note in notes if note)))

    def without_blank(self, key: str) -> "Table":
        """Without a column, if no row has anything in it."""
        place = [column.key for column in self.columns].index(key)
        if any(row[place] for row in self.rows if not self.is_heading(row)):
            return self
        rows = tuple(row if self.is_heading(row) else (*row[:place], *row[place + 1 :]) for row in self.rows)
        return replace(self, columns=(*self.columns[:place], *self.columns[place + 1 :]), rows=rows)

    def is_heading(self, row: Sequence[str]) -> bool:
        return len(row) < len(self.columns)


@dataclass(frozen=True)
class Picture:
    """The bytes of a PNG or JPEG file, and its size in pixels."""

    content: bytes
    width: int
    height: int


@dataclass(frozen=True)
class Figure:
    title: str
    drawing: "Drawing | Picture"
    notes: tuple[str, ...] = ()
    # A user's own figure keeps its own look.
    own: bool = False
    # Like a listing, it is in the package's PDF, and is left out of an abridged file.
    listing: bool = False


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]
    # Whether they give outcomes, cautions or deaths, which no writer may change.
    fixed: bool = False


@dataclass(frozen=True)
class Passage:
    """Paragraphs that are drafted from the data, each as its sentences. No writer may change those that are `fixed`."""

    paragraphs: Sequence[Sequence[str]]
    fixed: Collection[str] = ()
    # With these it is a section of its own, for which a writer may supply text.
    heading: str = ""
    section: str = ""


@dataclass(frozen=True)
class HouseStyle:
    """A team's own look. `fonts` are TrueType files of one family, with the regular face first."""

    logo: Picture | None = None
    header: str = ""
    footer: str = ""
    fonts: tuple[bytes, ...] = ()


@dataclass(frozen=True)
class Cover:
    """The title page, and what runs along the top of every page. Without facts, the title only heads the text."""

    title: str
    subtitle: str
    facts: Sequence[tuple[str, str]]
    running: str
    mark: str
    style: HouseStyle = HouseStyle()


Exhibit = Table | Figure | Bullets | Passage
# What one key of a document shows: it may be several tables, or none.
Shown = Exhibit | Sequence[Exhibit]
# What a document's sentences use: text to quote, or true and false for its conditions.
Facts = dict[str, str | bool]


def by_key(key: str, shown: Shown) -> dict[str, Exhibit]:
    """What one key shows, by the keys that link to each: KEY, KEY-2, KEY-3 and so on."""
    exhibits = [shown] if isinstance(shown, Exhibit) else shown
    return {key if number == 1 else f"{key}-{number}": exhibit for number, exhibit in enumerate(exhibits, 1)}
