"""Tables as plain text."""

import textwrap

from tabulate import SEPARATING_LINE, tabulate

from beanalysis.tables.model import INDENT, Table


def show(table: Table, wrap: int = 44) -> str:
    if not table.rows:
        return f"{table.title}: {table.empty}"
    rows: list[list[str] | str] = []
    for row in table.rows:
        if table.is_heading(row):
            rows += [SEPARATING_LINE] * bool(rows) + [[row[0].upper(), *[""] * (len(table.columns) - 1)]]
        else:
            rows.append([textwrap.fill(cell.replace(INDENT, "  "), wrap, break_long_words=False) for cell in row])
    headers = [" ".join(filter(None, [column.span, column.header])) for column in table.columns]
    return "\n".join([table.title, "", tabulate(rows, headers, disable_numparse=True), *table.notes])
