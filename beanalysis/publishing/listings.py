"""Long listings as pages of fixed-width text.

A typeset table of 25,000 rows takes minutes and gigabytes. Fixed-width pages are counted before they are set, cannot
overrun, and compile in independent chunks. The report's page numbers allow for them, and `pdf.assemble` puts them in.
"""

import json
import operator
import textwrap
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path

from beanalysis.core.exhibits import Table
from beanalysis.publishing.layout import Panel, panels

# What fits the landscape page of reports/_style/listing.typ at 9 pt.
LINE_LENGTH, PAGE_LINES = 132, 42
CHUNK_PAGES = 120
FIRST_ROWS = 12
# The panel's name, its column headers, and its rows.
Page = tuple[str, str, str]
# One line of a row, in each panel.
Line = tuple[str, ...]


def first_rows(listing: Table) -> Table:
    """What stands for a listing in Word, in a notebook and in a quick render."""
    if len(listing.rows) <= FIRST_ROWS:
        return listing
    note = f"The first {FIRST_ROWS} of {len(listing.rows):,} rows. The full package's report.pdf lists them all."
    return replace(listing, rows=listing.rows[:FIRST_ROWS], notes=(note, *listing.notes))


def _layout(table: Table) -> tuple[int, list[Panel]]:
    """The spaces between columns, and the panels. Two spaces, unless that takes more panels than one does."""
    roomy = panels(table, len, LINE_LENGTH + 2, gap=2)
    if len(roomy) > 1 and len(tight := panels(table, len, LINE_LENGTH + 1, gap=1)) < len(roomy):
        return 1, tight
    return 2, roomy


def paginate(table: Table) -> list[Page]:
    """The panels of the same rows follow one another, so that a reader finds a whole row within a few pages."""
    gutter, laid_out = _layout(table)
    setters = [_setter(table, panel, gutter) for panel in laid_out]

    def across_panels(row: Sequence[str]) -> list[Line]:
        return list(zip_longest(*(set_row(row) for set_row in setters), fillvalue=""))

    headers = [set_row([column.header for column in table.columns]) for set_row in setters]
    note_lines = sum(len(textwrap.wrap(note, LINE_LENGTH)) for note in table.notes)
    room = PAGE_LINES - max(map(len, headers)) - note_lines
    pages = []
    for first, last, lines in _fill(map(across_panels, table.rows), room):
        rows = f"Rows {first:,} to {last:,} of {len(table.rows):,}."
        for index, header in enumerate(headers):
            name = f"Panel {index + 1} of {len(headers)}. {rows}" if len(headers) > 1 else rows
            pages.append((name, "\n".join(header), "\n".join(line[index] for line in lines)))
    return pages


def _setter(table: Table, panel: Panel, gutter: int) -> Callable[[Sequence[str]], list[str]]:
    """The function that gives a row's lines in one panel."""
    widths = [max(1, int(width + 1e-6) - gutter) for width in panel.widths]
    gap = " " * max(1, min(4, (LINE_LENGTH - sum(widths)) // max(1, len(widths) - 1)))
    marks = ["<" if table.columns[index].align == "left" else ">" for index in panel.columns]
    form = gap.join(f"{{:{mark}{width}}}" for mark, width in zip(marks, widths, strict=True))
    return lambda row: _lines([row[index] for index in panel.columns], widths, form)


def _lines(cells: Sequence[str], widths: Sequence[int], form: str) -> list[str]:
    if all(map(operator.le, map(len, cells), widths)):
        return [form.format(*cells).rstrip()]
    wrapped = [textwrap.wrap(cell, width, break_on_hyphens=False) for cell, width in zip(cells, widths, strict=True)]
    return [form.format(*line).rstrip() for line in zip_longest(*wrapped, fillvalue="")]


def _fill(blocks: Iterator[list[Line]], room: int) -> Iterator[tuple[int, int, list[Line]]]:
    """Pages as first row, last row and lines. A row is split only if it is longer than a page."""
    lines: list[Line] = []
    first = number = 1
    for number, block in enumerate(blocks, 1):
        if lines and len(lines) + len(block) > room:
            yield first, number - 1, lines
            first, lines = number, []
        lines += block
        while len(lines) > room:
            yield first, number, lines[:room]
            lines = lines[room:]
    yield first, number, lines


def write_chunks(key: str, table: Table, folder: Path) -> Iterator[tuple[Path, int]]:
    """The listing's pages as JSON files for listing.typ, each with its number of pages."""
    pages = paginate(table)
    for start in range(0, len(pages), CHUNK_PAGES):
        path, chunk = folder / f"{key}-{start}.json", pages[start : start + CHUNK_PAGES]
        path.write_text(json.dumps({"notes": " ".join(table.notes), "pages": chunk}), encoding="utf-8")
        yield path, len(chunk)
