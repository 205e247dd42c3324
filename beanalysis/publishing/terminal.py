"""Exhibits as plain text."""

import textwrap

from tabulate import SEPARATING_LINE, tabulate

from beanalysis.core.exhibits import INDENT, Bullets, Exhibit, Figure, Passage
from beanalysis.core.formats import joined

_CELL_WIDTH = 44


def show(exhibit: Exhibit) -> str:
    if isinstance(exhibit, Bullets):
        return "\n".join(f"- {item}" for item in exhibit.items)
    if isinstance(exhibit, Passage):
        return joined(exhibit.heading, *map(" ".join, exhibit.paragraphs), by="\n")
    if isinstance(exhibit, Figure):
        return f"Figure: {exhibit.title}"
    if not exhibit.rows:
        return f"{exhibit.title}: {exhibit.empty}"
    rows: list[list[str] | str] = []
    for row in exhibit.rows:
        if not exhibit.is_heading(row):
            rows.append(
                [textwrap.fill(cell.replace(INDENT, "  "), _CELL_WIDTH, break_long_words=False) for cell in row]
            )
            continue
        if rows:
            rows.append(SEPARATING_LINE)
        rows.append([row[0].upper(), *("" for _ in exhibit.columns[1:])])
    headers = [joined(column.span, column.header) for column in exhibit.columns]
    return "\n".join([exhibit.title, "", tabulate(rows, headers, disable_numparse=True), *exhibit.notes])
