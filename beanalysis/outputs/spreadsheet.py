"""Workbooks for people to read and fill in. Every cell is text, so that none is taken for a formula or a number."""

import io
from collections.abc import Iterable, Mapping
from datetime import date, datetime
from pathlib import Path

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font
from openpyxl.worksheet.datavalidation import DataValidation

from beanalysis.errors import InputError, Problem, visible
from beanalysis.outputs.archive import dated
from beanalysis.outputs.folder import write_whole
from beanalysis.tables import problems as problem_tables
from beanalysis.tables.model import Table


def workbook(sheets: Mapping[str, Table], day: date) -> bytes:
    book, wrapped = Workbook(), Alignment(vertical="top", wrap_text=True)
    book.remove(book.active)
    for name, table in sheets.items():
        sheet, rows = book.create_sheet(name), [[column.header for column in table.columns], *table.rows]
        for number, row in enumerate(rows, 1):
            for position, text in enumerate(row, 1):
                cell = sheet.cell(number, position, visible(text) or None)
                cell.data_type, cell.number_format, cell.quotePrefix = "s", "@", text.startswith(tuple("=+-@"))
                cell.alignment = wrapped
        for position, cell in enumerate(sheet[1]):
            cell.font = Font(bold=True)
            style = sheet.column_dimensions[cell.column_letter]
            style.width, style.number_format = min(60, max(12, *(len(row[position]) + 3 for row in rows))), "@"
            if cell.value == "decision":
                sheet.add_data_validation(
                    choices := DataValidation(type="list", formula1='"include,exclude,met,not_met"')
                )
                choices.add(f"{cell.column_letter}2:{cell.column_letter}{len(rows) + 100}")
        sheet.freeze_panes, sheet.auto_filter.ref = "A2", sheet.dimensions
    book.properties.creator, book.properties.created = "beanalysis", datetime(day.year, day.month, day.day)
    saved = io.BytesIO()
    book.save(saved)
    return dated(saved, day)


def write_problems(problems: Iterable[Problem], out: Path) -> None:
    if out.suffix.lower() != ".xlsx":
        raise InputError(Problem("the problems are written as a workbook", "End the name in .xlsx.", str(out)))
    content = workbook({"Problems": problem_tables.in_full(problems)}, date.today())
    if out.exists() or not out.parent.is_dir():
        raise InputError(Problem("the file exists, or its folder does not", "Choose a new name.", str(out)))
    write_whole(out, content)
