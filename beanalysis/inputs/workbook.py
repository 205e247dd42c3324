"""Excel workbooks."""

import io
import re
import warnings
import zipfile
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import IO, Any

from beanalysis.errors import nearest
from beanalysis.inputs.sheet import Sheet, Unreadable, as_text, check_row, check_size, fold, tabular
from beanalysis.inputs.study import plain
from beanalysis.inputs.studyfile import Source

MAX_INFLATED = 1_000_000_000
# openpyxl holds each of these whole in memory, at many times its size.
MAX_STRINGS, MAX_PART = 30_000_000, 8_000_000
_CHUNK = 1_000_000
_UNCOMPUTED = re.compile(rb'<c r="([A-Z]+)(\d+)"(?![^>]*t="str")[^>]*><f[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>')
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]+(\d{1,7})"')
_SMALLER = "Export only what is needed, or export it as CSV."


@dataclass
class _Survey:
    """What openpyxl does not tell while it streams a sheet, or tells too late."""

    rows: int = 0
    cells: int = 0
    uncomputed: tuple[int, str] | None = None
    # Column letters, first row and last row.
    merged: set[tuple[str, int, int]] = field(default_factory=set)


def _survey(part: IO[bytes]) -> _Survey:
    found, tail, since_row = _Survey(), b"", 0
    while chunk := part.read(_CHUNK):
        found.rows += chunk.count(b"row>") - chunk.count(b"<row>")
        found.cells += sum(map(chunk.count, (b"<c ", b"<c>", b"<c/", b":c ")))
        check_size(found.rows, 0, found.cells)
        since_row = 0 if b"row>" in chunk or b"<row " in chunk else since_row + len(chunk)
        if since_row > MAX_PART:
            raise Unreadable(f"a row of the workbook inflates past the limit of {MAX_PART // 10**6} MB", _SMALLER)
        text, tail = tail + chunk, chunk[-10_000:]
        if not found.uncomputed and b"<f" in text and (cell := _UNCOMPUTED.search(text)):
            found.uncomputed = int(cell[2]), (cell[1] + cell[2]).decode()
        found.merged |= {(column.decode(), int(top), int(end)) for column, top, end in _MERGED.findall(text)}
    return found


def _surveys(archive: zipfile.ZipFile) -> dict[str, _Survey]:
    if "xl/workbook.xml" not in archive.namelist():
        raise Unreadable("this is a zip archive, and no XLSX workbook", "Unpack it, or save the workbook as XLSX.")
    if sum(part.file_size for part in archive.infolist()) > MAX_INFLATED:
        raise Unreadable(f"the workbook inflates past the limit of {MAX_INFLATED // 10**6:,} MB", _SMALLER)
    found = {}
    for part in archive.infolist():
        name, limit = part.filename, MAX_STRINGS if "sharedstrings" in part.filename.lower() else MAX_PART
        if re.fullmatch(r"xl/worksheets/[^/]+", name):
            with archive.open(part) as stream:
                found[name] = _survey(stream)
        elif part.file_size > limit and not name.startswith(("xl/media/", "xl/calcChain", "xl/pivotCache/")):
            raise Unreadable(f"the workbook's {name} inflates past the limit of {limit // 10**6} MB", _SMALLER)
    return found


def read_workbook(content: bytes, source: Source, wanted: Collection[str], table: str) -> Sheet:
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which hold no data
            surveys = _surveys(zipfile.ZipFile(io.BytesIO(content)))
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
            page = _chosen([each for each in book.worksheets if surveys[each._worksheet_path].cells], source, table)
            survey = surveys[page._worksheet_path]
            if survey.uncomputed:
                remedy = "Open the workbook in a spreadsheet program, and save it."
                raise Unreadable(
                    f"a formula on the sheet {page.title} has no stored result", remedy, *survey.uncomputed
                )
            page.reset_dimensions()  # some programs record too few rows, and openpyxl would stop there
            rows = list(_rows(page))
    except (Unreadable, MemoryError):
        raise
    except Exception:  # a damaged workbook surfaces as errors of zip, zlib, XML and openpyxl alike
        raise Unreadable("the workbook or zip archive is truncated or damaged", "Copy or save it again.") from None
    while rows and not rows[-1]:
        rows.pop()
    for letters, top, end in survey.merged:
        _fill_down(rows[top - 1 : end], openpyxl.utils.column_index_from_string(letters) - 1)
    sheet = tabular(rows, list(range(1, len(rows) + 1)), wanted, ragged=True)
    sheet.name = page.title
    return sheet


def _chosen(pages: list[Any], source: Source, table: str) -> Any:
    names = [page.title for page in pages]
    fitting = [
        p for p in pages if (fold(p.title) == fold(source.sheet) if source.sheet else p.sheet_state == "visible")
    ]
    fitting = [page for page in fitting if fold(page.title) == fold(table)] or fitting
    if len(fitting) == 1:
        return fitting[0]
    if not pages:
        raise Unreadable("the file is empty", "Export it again.")
    message = "the workbook has no sheet with data by this name" if source.sheet else "the workbook has several sheets"
    remedy = f"{nearest(source.sheet, names)}Set `sheet` for this file to one of: {', '.join(names)}."
    raise Unreadable(message, remedy, value=source.sheet)


def _rows(page: Any) -> Iterator[list[str]]:
    seen: dict[str, str] = {}
    cells = 0
    for number, row in enumerate(page.iter_rows(), 1):
        texts = ["" if cell.value is None else _text(cell) for cell in row]
        while texts and not texts[-1]:
            texts.pop()
        check_row(texts, number)
        check_size(0, 0, cells := cells + len(row))
        yield list(map(seen.setdefault, texts, texts))


def _text(cell: Any) -> str:
    """A cell as Excel shows it, but unrounded."""
    value = cell.value
    if isinstance(value, str | bool):
        return str(value)
    form = cell.number_format.partition(";")[0]
    marks = re.sub(r'"[^"]*"|\[[^\]]*\]|[\\_*].', "", form).lower()  # without its literal text
    if isinstance(value, datetime):
        text = as_text(value + timedelta(microseconds=500_000))
        if "y" in marks and "d" not in marks:  # a month is stored as its first day
            return text[: 7 if "m" in marks else 4]
        return text.removesuffix("T00:00:00" * ("h" not in marks))
    if not isinstance(value, int | float):
        return as_text(value)
    if "%" in marks:
        return plain(float(f"{100 * value:.15g}")) + "%"
    # Excel keeps 15 digits; any more are the noise of a formula.
    text = str(value) if isinstance(value, int) else plain(float(f"{value:.15g}"))
    if text.isdecimal() and re.fullmatch(r"0+(-0+)*", mask := re.sub(r'[\\"]', "", form)):  # an identifier's
        digits = list(text.zfill(mask.count("0")))
        shown = [digits.pop() if mark == "0" else mark for mark in reversed(mask)]
        return "".join([*digits, *reversed(shown)])
    return text


def _fill_down(rows: list[list[str]], column: int) -> None:
    """A cell that is merged over several rows belongs to each."""
    if rows and column < len(rows[0]):
        for row in rows[1:]:
            row += [""] * (column + 1 - len(row))
            row[column] = rows[0][column]
