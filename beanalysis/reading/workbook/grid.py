"""A sheet's XML into rows of cells."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache, lru_cache, partial
from typing import NamedTuple

from beanalysis.reading.sheet import check_size
from beanalysis.reading.workbook.book import Book, Page
from beanalysis.reading.workbook.cell import EMPTY, Cell, read_cell, uncalculated
from beanalysis.reading.workbook.package import Element, attribute, is_true, local_name
from beanalysis.reading.workbook.styles import Text, read_text

_LAST_ROW, _LAST_POSITION = 1_048_576, 16_383
# So many distinct cells are remembered. Equal cells are then read once, and are held in memory once.
_REMEMBERED = 20_000
_CellReader = Callable[[str, str, str | Text], Cell]


class Area(NamedTuple):
    """Rows are numbered from 1, as the user sees them. Columns have positions from 0."""

    numbers: range
    positions: range


@dataclass
class Grid:
    # Each ends with its last cell that is not empty.
    rows: list[list[Cell]] = field(default_factory=list)
    hidden_rows: list[int] = field(default_factory=list)

    def at(self, number: int, position: int) -> Cell:
        if 1 <= number <= len(self.rows) and 0 <= position < len(self.rows[number - 1]):
            return self.rows[number - 1][position]
        return EMPTY

    def put(self, number: int, position: int, cell: Cell) -> None:
        _put(self.rows[number - 1], position, cell)

    def filled(self, area: Area | None = None) -> Iterator[tuple[int, int, Cell]]:
        """Each cell that has a text or a flaw, after its row's number and its position."""
        numbers, positions = area or Area(range(1, len(self.rows) + 1), range(_LAST_POSITION + 1))
        for number, row in zip(numbers, self.rows[numbers.start - 1 : numbers.stop - 1], strict=False):
            for position, cell in enumerate(row[positions.start : positions.stop], positions.start):
                if cell is not EMPTY:
                    yield number, position, cell


def _put(row: list[Cell], position: int, cell: Cell) -> None:
    if position >= len(row):
        row += [EMPTY] * (position + 1 - len(row))
    row[position] = cell


@cache
def position_of(letters: str) -> int:
    """Column A is 0, and AA is 26."""
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError("this is no column")
    number = 0
    for letter in letters.upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


def area_of(reference: str) -> Area:
    """Such as B2, B2:D9, B:D or 2:9."""
    corners = [re.findall(r"^(\D*)(\d*)$", corner)[0] for corner in reference.replace("$", "").split(":")]
    numbers = [int(digits) for _, digits in corners if digits] or [1, _LAST_ROW]
    positions = [position_of(letters) for letters, _ in corners if letters] or [0, _LAST_POSITION]
    return Area(range(min(numbers), max(numbers) + 1), range(min(positions), max(positions) + 1))


def has_data(book: Book, page: Page) -> bool:
    read: _CellReader = partial(read_cell, book, True)
    elements = book.package.stream(page.part, "row", "worksheet")
    return any(_cell(cell, read).text for row in elements for cell in row.iterchildren("{*}c"))


def read_grid(book: Book, page: Page) -> tuple[Grid, Element]:
    """The cells, and the rest of the sheet's XML."""
    book.package.check_apparent_size(page.part)
    grid, read, cells = Grid(), None, 0
    for element in book.package.stream(page.part, "row", "worksheet"):
        if local_name(element) == "worksheet":
            return grid, element
        read = read or _cell_reader(book, element.getroottree())
        _add_row(grid, element, read)
        cells += len(grid.rows[-1])
        check_size(rows=0, columns=0, cells=cells)
    raise ValueError("the part is no sheet")


def _cell_reader(book: Book, sheet: Element) -> _CellReader:
    shows_zeros = is_true(attribute(sheet, "{*}sheetViews/{*}sheetView", "showZeros") or "true")
    return lru_cache(_REMEMBERED)(partial(read_cell, book, shows_zeros))


def _add_row(grid: Grid, element: Element, read: _CellReader) -> None:
    """A row or a cell that has no address follows the one before it."""
    number = int(float(element.get("r", len(grid.rows) + 1)))
    if number <= len(grid.rows):
        raise ValueError("the rows are out of order")
    check_size(rows=number, columns=0)
    row: list[Cell] = []
    position = -1
    for stored in element.iterchildren("{*}c"):
        address = stored.get("r")
        position = position_of(address.rstrip("0123456789")) if address else position + 1
        cell = _cell(stored, read)
        if cell is EMPTY:
            continue
        if position == len(row):
            row.append(cell)
        else:
            _put(row, position, cell)
    check_size(rows=0, columns=len(row))
    grid.rows += [[] for _ in range(number - 1 - len(grid.rows))]
    grid.rows.append(row)
    if row and (is_true(element.get("hidden")) or element.get("ht") == "0"):
        grid.hidden_rows.append(number)


def _cell(element: Element, read: _CellReader) -> Cell:
    stored: str | Text | None = None
    formula = None
    for child in element:
        name = child.tag.rpartition("}")[2]
        if name == "v" and stored is None:
            stored = child.text or ""
        elif name == "is":
            stored = read_text(child)
        elif name == "f":
            formula = child.text or ""
    kind = element.get("t", "n")
    cell = read(kind, element.get("s", "0"), stored) if stored else EMPTY
    if formula is None:
        return cell
    # Only a formula that gives text may have an empty result.
    if stored is None or (stored == "" and kind != "str"):
        return uncalculated(formula)
    return cell._replace(is_formula=True)
