"""Excel workbooks, in which a cell means what its user sees. docs/formats.md says why no workbook library is used."""

from collections.abc import Collection

from beanalysis.core.errors import nearest
from beanalysis.core.studyfile import Source
from beanalysis.reading.dates import EPOCH_1904
from beanalysis.reading.doubts import Flaw, doubt_cells
from beanalysis.reading.sheet import Sheet, Unreadable, check_row, fold, sharing_text, tabular, with_sure_point
from beanalysis.reading.workbook import layout
from beanalysis.reading.workbook.book import Book, Page, open_book
from beanalysis.reading.workbook.conditional import apply_conditional_formats
from beanalysis.reading.workbook.grid import Grid, has_data, read_grid


def read_workbook(content: bytes, source: Source, wanted: Collection[str], table: str) -> Sheet:
    """`wanted` are names that mark the header row. Among several sheets, one named as the `table` is taken."""
    try:
        book = open_book(content)
        page = _chosen([page for page in book.pages if has_data(book, page)], source, table)
        grid = _as_seen(book, page)
    except (Unreadable, MemoryError):
        raise
    except Exception:  # a damaged workbook surfaces as errors of zip, zlib, XML and bad values alike
        raise Unreadable("the workbook or zip archive is truncated or damaged", "Copy or save it again.") from None
    units = layout.column_units(grid)
    rows, flaws = _texts_and_flaws(grid, source)
    sheet = tabular(rows, list(range(1, len(rows) + 1)), wanted, ragged=True)
    sheet.name, sheet.from_1904 = page.title, book.epoch == EPOCH_1904
    for position, name in enumerate(sheet.headers):
        if name and position in units:
            sheet.labels[name] = f"{name} ({units[position]})"
    doubt_cells(sheet, source, wanted, flaws)
    return sheet


def _chosen(pages: list[Page], source: Source, table: str) -> Page:
    """The sheet that the study file names; or else the only visible one, or the visible one named as the table."""
    if not pages:
        raise Unreadable("the file is empty", "Export it again.")
    if source.sheet:
        fitting = [page for page in pages if fold(page.title) == fold(source.sheet)]
    else:
        fitting = [page for page in pages if page.visible]
    named_as_table = [page for page in fitting if fold(page.title) == fold(table)]
    if named_as_table:
        fitting = named_as_table
    if len(fitting) == 1:
        return fitting[0]
    names = [page.title for page in pages]
    message = "the workbook has no sheet with data by this name" if source.sheet else "the workbook has several sheets"
    remedy = f"{nearest(source.sheet, names)}Set `sheet` for this file to one of: {', '.join(names)}."
    raise Unreadable(message, remedy, value=source.sheet)


def _as_seen(book: Book, page: Page) -> Grid:
    grid, sheet = read_grid(book, page)
    apply_conditional_formats(grid, sheet, book)
    if book.asks_for_calculation:
        layout.doubt_formulas(grid)
    layout.spread_merged_cells(grid, sheet)
    layout.doubt_hidden_rows(grid, sheet)
    return grid


def _texts_and_flaws(grid: Grid, source: Source) -> tuple[list[list[str]], dict[tuple[int, int], Flaw]]:
    """The grid is emptied on the way, so that a large sheet is not held twice."""
    rows, flaws = [], {}
    seen: dict[str, str] = {}
    for number, cells in enumerate(grid.rows, 1):
        texts = [cell.text for cell in cells]
        for position, cell in enumerate(cells):
            if cell.flaw:
                flaws[number, position] = cell.flaw
            if source.decimal == "," and not isinstance(cell.value, str):
                texts[position] = with_sure_point(cell.text)
        check_row(texts, number)
        rows.append(sharing_text(texts, seen))
        cells.clear()
    while rows and not any(rows[-1]):
        rows.pop()
    return rows, flaws
