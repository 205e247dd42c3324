"""Long listings, divided into pages.

Typst takes minutes and gigabytes for a table of 25,000 rows. So a listing is divided here, and listing_pages.py draws
it. The report's page numbers allow for its pages, and `pdf.assemble` puts them in. Lengths are in points.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import accumulate, pairwise
from math import inf
from typing import NamedTuple

from beanalysis.core.exhibits import INDENT, Cover, Table
from beanalysis.publishing import layout
from beanalysis.publishing.fonts import Fonts, Type, fonts_of
from beanalysis.publishing.layout import LANDSCAPE_POINTS, LINE, Panel
from beanalysis.publishing.margins import margins

FIRST_ROWS = 12
# So many rows of one line fill half a page.
SHORT_ROWS = 16
PAGE_HEIGHT = 612
# What a row takes beside its lines; a line of the caption; and the line that says which rows a page has.
PADDING, _CAPTION_LINE, LABEL = 2.4, 12.2, 14
# Longer notes follow the last row, and are not repeated on every page.
_REPEATED_NOTES = 6
# Pages are divided so that the sum of these is least. A subject with over a page of rows has to be split somewhere.
_A_PAGE, _SPLIT_LONG_SUBJECT, _SPLIT_SUBJECT, _SPLIT_ROW, _HALF_EMPTY, _LONE_HEADING = 10, 1, 100, 300, 1000, 5000
Lines = tuple[str, ...]


class Row(NamedTuple):
    """A row of the table, or one line of a row that is too tall to be kept whole."""

    # In the table, from 0.
    place: int
    # The lines of each cell, in each panel. A heading or a note has one cell.
    cells: tuple[tuple[Lines, ...], ...]
    height: float
    kind: str = "cells"
    continues: bool = False


class Header(NamedTuple):
    spans: list[Lines]
    columns: list[Lines]

    @property
    def spans_height(self) -> float:
        return _height(self.spans) + PADDING if self.spans else 0

    @property
    def height(self) -> float:
        return self.spans_height + _height(self.columns) + PADDING


@dataclass(frozen=True)
class Listing:
    """Each of its `sheets` of rows is printed once for each panel, so that a whole row is within a few pages."""

    table: Table
    panels: Sequence[Panel]
    headers: Sequence[Header]
    sheets: Sequence[Sequence[Row]]
    # On every page.
    notes: Lines
    # From the foot of the page: the lower edge of the caption.
    top: float

    @property
    def pages(self) -> int:
        return len(self.sheets) * len(self.panels)


def first_rows(listing: Table) -> Table:
    """What stands for a listing in Word, in a notebook and in a quick render."""
    if len(listing.rows) <= SHORT_ROWS:
        return listing
    note = f"The first {FIRST_ROWS} of {len(listing.rows):,} rows. The full package's report.pdf lists them all."
    return replace(listing, rows=listing.rows[:FIRST_ROWS], notes=(note, *listing.notes))


def is_long(table: Table, house: tuple[bytes, ...]) -> bool:
    """Typst sets a short listing as it does any table, so that several share a page."""
    if len(table.rows) > SHORT_ROWS:
        return True
    panels, fonts = layout.page_panels(table, house), fonts_of(house)
    return sum(layout.row_lines(table, panel, row, fonts) for panel in panels for row in table.rows) > SHORT_ROWS


def _height(cells: Sequence[Lines]) -> float:
    return LINE * max(map(len, cells)) + PADDING


def _cell(text: str, width: float, kind: Type, inset: float) -> Lines:
    lines = layout.cell_lines(text, width, kind, inset)
    return tuple(INDENT + line for line in lines) if text.startswith(INDENT) else tuple(lines)


def _header(table: Table, panel: Panel, fonts: Fonts) -> Header:
    spans = zip(layout.spans(table, panel), layout.span_widths(table, panel), strict=True)
    columns = zip(panel.columns, panel.widths, strict=True)
    return Header(
        [_cell(span, width, fonts.bold, panel.inset) for (span, _), width in spans],
        [_cell(table.columns[index].header, width, fonts.bold, panel.inset) for index, width in columns],
    )


def _rows(table: Table, panels: Sequence[Panel], fonts: Fonts) -> Iterator[Row]:
    # A column has few different texts, and each is wrapped once.
    wrappers = [
        [
            (index, cache(partial(_cell, width=width, kind=fonts.regular, inset=panel.inset)))
            for index, width in zip(panel.columns, panel.widths, strict=True)
        ]
        for panel in panels
    ]
    for number, row in enumerate(table.rows):
        if table.is_heading(row):
            heading = (_cell(row[0], LANDSCAPE_POINTS, fonts.bold, max(panel.inset for panel in panels)),)
            yield Row(number, (heading,) * len(panels), _height(heading), "heading")
        else:
            cells = tuple(tuple([wrap(row[index]) for index, wrap in of_panel]) for of_panel in wrappers)
            yield Row(number, cells, max(map(_height, cells)))


def _line_by_line(row: Row) -> Iterator[Row]:
    count = max(len(cell) for cells in row.cells for cell in cells)
    for line in range(count):
        cells = tuple(tuple(cell[line : line + 1] for cell in cells) for cells in row.cells)
        height = LINE + PADDING if line == count - 1 else LINE
        yield Row(row.place, cells, height, row.kind, continues=line > 0)


def _break_costs(table: Table, rows: Sequence[Row], tops: Sequence[float], room: float) -> list[float]:
    """Of starting a page with each row."""
    costs = [0.0] * len(rows)
    if subjects := layout.subject_starts(table):
        starts = [start for start, row in enumerate(rows) if row.place in subjects and not row.continues]
        for start, end in pairwise([0, *starts, len(rows)]):
            cost = _SPLIT_SUBJECT if tops[end] - tops[start] <= room else _SPLIT_LONG_SUBJECT
            costs[start + 1 : end] = [cost] * (end - start - 1)
    for start, (before, row) in enumerate(pairwise(rows), 1):
        if row.continues:
            costs[start] += _SPLIT_ROW
        elif before.kind == "heading":
            costs[start] += _LONE_HEADING
    return costs


def _divide(table: Table, rows: Sequence[Row], room: float, half: float) -> Iterator[Sequence[Row]]:
    """The best pages of rows. Working back from the end, it finds the best way to go on from each row."""
    tops = list(accumulate((row.height for row in rows), initial=0.0))
    costs = _break_costs(table, rows, tops, room)
    onward, next_page = [0.0] * (len(rows) + 1), [0] * len(rows)
    fullest = len(rows)
    for start in reversed(range(len(rows))):
        while fullest > start + 1 and tops[fullest] - tops[start] > room:
            fullest -= 1
        best = inf
        for end in range(fullest, start, -1):
            cost = onward[end] if tops[end] - tops[start] >= half else onward[end] + _HALF_EMPTY
            if cost < best:
                best, next_page[start] = cost, end
        onward[start] = costs[start] + _A_PAGE + best
    start = 0
    while start < len(rows):
        yield rows[start : next_page[start]]
        start = next_page[start]


def _under_headings(sheets: Iterator[Sequence[Row]]) -> Iterator[Sequence[Row]]:
    """A group that runs on from the page before has its heading again, if that is one line."""
    again: list[Row] = []
    for rows in sheets:
        yield [*again, *rows] if rows[0].kind == "cells" else rows
        for row in rows:
            if row.kind == "heading":
                again = [row] if row.height == LINE + PADDING and not row.continues else []


def paginate(table: Table, page: Cover) -> Listing:
    fonts = fonts_of(page.style.fonts)
    panels = layout.listing_panels(table, fonts)
    headers = [_header(table, panel, fonts) for panel in panels]
    rows = list(_rows(table, panels, fonts))
    notes = tuple(line for note in table.notes for line in fonts.regular.wrap(note, LANDSCAPE_POINTS))
    if len(notes) > _REPEATED_NOTES:
        rows.append(Row(len(table.rows) - 1, ((notes,),) * len(panels), _height([notes]), "notes"))
        notes = ()

    above, bottom = margins(page)
    caption = fonts.type("bold", 10).wrap(f"Table 16.2.99.99. {table.title} (continued)", LANDSCAPE_POINTS)
    top = PAGE_HEIGHT - above - _CAPTION_LINE * len(caption)
    first_row = top - LABEL - max(header.height for header in headers)
    room = first_row - bottom - _height([notes])
    if any(row.kind == "heading" for row in rows):
        room -= LINE + PADDING
    # The rows that go past the middle of the page.
    half = first_row - PAGE_HEIGHT / 2 + LINE

    parts = [part for row in rows for part in (_line_by_line(row) if row.height > room - half else [row])]
    sheets = list(_under_headings(_divide(table, parts, room, half)))
    return Listing(table, panels, headers, sheets, notes, top)
