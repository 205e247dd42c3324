"""Draws a listing's pages in PDF's own operators, to look like the tables of reports/_style/tables.typ.

Lengths are in points, from the lower left corner of the page.
"""

import zlib
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from itertools import accumulate

from beanalysis.core.characters import printable
from beanalysis.core.exhibits import INDENT, Align, Table
from beanalysis.publishing import layout
from beanalysis.publishing.fonts import Face, Fonts, Type
from beanalysis.publishing.layout import LANDSCAPE_POINTS, LINE
from beanalysis.publishing.listings import LABEL, PADDING, Header, Lines, Listing, Row

_LEFT, _RIGHT = 36, 36 + LANDSCAPE_POINTS
# From the top of a row to the baseline of its first line, and from the foot of the text to that of the page number.
_BASELINE, _FOOTER_BASELINE = 9, 16.3
_INK, _SHADE = "0.09 0.212 0.365", "0.902 0.922 0.949"
# Each rule's width and colour.
_ROW_RULE, _SUBJECT_RULE = "0.25 w 0.784 G", "0.5 w 0.43 G"
_SPAN_RULE, _OUTER_RULE = f"0.4 w {_INK} RG", f"0.8 w {_INK} RG"
_LONGEST_CODE = 2
# Draws a cell's lines, in a row whose top is at height 0.
Cell = Callable[[Lines], str]


def _rules(style: str, heights: Sequence[float], left: float = _LEFT, right: float = _RIGHT) -> str:
    lines = "".join(f"{left:.2f} {height:.2f} m {right:.2f} {height:.2f} l " for height in heights)
    return f"{style} {lines}S\n" if heights else ""


def _at(top: float, text: str) -> str:
    return f"q 1 0 0 1 0 {top:.2f} cm BT\n{text}ET Q\n"


def _alignment(table: Table, index: int) -> Align:
    """A column of short codes stands under the middle of its header, clear of its neighbors."""
    align, cells = table.columns[index].align, (row[index] for row in table.rows if not table.is_heading(row))
    beside_text = "left" in (column.align for column in table.columns[index : index + 2])
    return "center" if beside_text and all(len(cell) <= _LONGEST_CODE for cell in cells) else align


class Pen:
    """Writes text, and notes the characters that each face must be able to print."""

    def __init__(self, fonts: Fonts) -> None:
        self.fonts = fonts
        self.characters: dict[Face, set[str]] = {}

    def name(self, face: Face) -> str:
        """Among a page's fonts."""
        return f"/L{list(self.characters).index(face)}"

    def _line(self, text: str, kind: Type) -> Iterator[str]:
        # A last space parts it from the next cell when text is copied or searched.
        for face, run in kind.runs(f"{text} "):
            shown = run if max(run) <= "\uffff" else printable(run)
            self.characters.setdefault(face, set()).update(shown)
            yield f"{self.name(face)} {kind.size} Tf<{shown.encode('utf-16-be').hex()}>Tj"

    def cell(self, lines: Lines, left: float, width: float, align: Align, kind: Type) -> str:
        drawn = []
        for number, line in enumerate(lines):
            if text := line.removeprefix(INDENT):
                spare = width - kind.width(text)
                x = left + {"left": layout.indent(line), "center": spare / 2, "right": spare}[align]
                drawn.append(f"1 0 0 1 {x:.2f} {-_BASELINE - LINE * number} Tm{''.join(self._line(text, kind))}\n")
        return "".join(drawn)

    def across(self, lines: Lines, kind: Type, align: Align = "left") -> str:
        """From margin to margin."""
        return self.cell(lines, _LEFT, LANDSCAPE_POINTS, align, kind)

    def page_number(self, bottom: float, number: int, total: int) -> bytes:
        text = self.across((f"Page {number} of {total}",), self.fonts.regular, "right")
        return _at(bottom - _FOOTER_BASELINE + _BASELINE, text).encode()


class _Panel:
    def __init__(self, listing: Listing, place: int, pen: Pen) -> None:
        self.listing, self.place, self.pen = listing, place, pen
        self.panel, self.subject_starts = listing.panels[place], layout.subject_starts(listing.table)
        lefts = accumulate(self.panel.widths, initial=float(_LEFT))
        aligns = [_alignment(listing.table, index) for index in self.panel.columns]
        # Where the text of each column starts, its width, and its alignment.
        self.columns = [
            (left + self.panel.inset, width - 2 * self.panel.inset, align)
            for left, width, align in zip(lefts, self.panel.widths, aligns, strict=False)
        ]
        self.cells: list[Cell] = [
            cache(partial(pen.cell, left=left, width=width, align=align, kind=pen.fonts.regular))
            for left, width, align in self.columns
        ]
        header, top = listing.headers[place], listing.top - LABEL
        self.header, self.first_row = "".join(self._header(header, top)), top - header.height
        self.notes = pen.across(listing.notes, pen.fonts.regular)

    def _header(self, header: Header, top: float) -> Iterator[str]:
        """Each header stands at the foot of its space."""
        bold, foot = self.pen.fonts.bold, top - header.height
        yield f"{_SHADE} rg {_LEFT} {foot:.2f} {LANDSCAPE_POINTS} {header.height:.2f} re f 0 g\n"
        yield _rules(_OUTER_RULE, [top])
        left, rule = float(_LEFT), top - header.spans_height
        for lines, width in zip(header.spans, layout.span_widths(self.listing.table, self.panel), strict=True):
            if any(lines):
                yield _at(rule + LINE * len(lines) + PADDING, self.pen.cell(lines, left, width, "center", bold))
                yield _rules(_SPAN_RULE, [rule], left + self.panel.inset, left + width - self.panel.inset)
            left += width
        for lines, column in zip(header.columns, self.columns, strict=True):
            yield _at(foot + LINE * len(lines) + 1.5 * PADDING, self.pen.cell(lines, *column, bold))

    def _label(self, rows: Sequence[Row]) -> str:
        numbers = [row.place + 1 for row in rows if row.kind != "heading"] or [rows[0].place + 1]
        label = f"Rows {numbers[0]:,} to {numbers[-1]:,} of {len(self.listing.table.rows):,}."
        panels = len(self.listing.panels)
        return f"Panel {self.place + 1} of {panels}. {label}" if panels > 1 else label

    def _row(self, row: Row) -> str:
        cells, fonts = row.cells[self.place], self.pen.fonts
        if row.kind == "cells":
            return "".join([draw(lines) for draw, lines in zip(self.cells, cells, strict=True)])
        if row.kind == "heading":
            return self.pen.cell(cells[0], _LEFT + self.panel.inset, LANDSCAPE_POINTS, "left", fonts.bold)
        return self.pen.across(cells[0], fonts.regular)

    def page(self, rows: Sequence[Row]) -> str:
        pen, top = self.pen, self.first_row
        drawn = [_at(self.listing.top, pen.across((self._label(rows),), pen.fonts.italic)), self.header]
        row_rules: list[float] = []
        subject_rules: list[float] = []
        for row in rows:
            if not row.continues and row is not rows[0]:
                (subject_rules if row.place in self.subject_starts else row_rules).append(top)
            drawn.append(_at(top, self._row(row)))
            top -= row.height
        drawn += [_rules(_ROW_RULE, row_rules), _rules(_SUBJECT_RULE, subject_rules), _rules(_OUTER_RULE, [top])]
        drawn.append(_at(top - PADDING, self.notes))
        return "".join(drawn)


def draw(listing: Listing, pen: Pen) -> list[bytes]:
    """Each page, compressed, without its caption and its number."""
    panels = [_Panel(listing, place, pen) for place in range(len(listing.panels))]
    return [zlib.compress(panel.page(rows).encode()) for rows in listing.sheets for panel in panels]
