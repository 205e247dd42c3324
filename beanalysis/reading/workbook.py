"""Excel workbooks."""

import io
import re
import warnings
import zipfile
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import IO, TYPE_CHECKING

from beanalysis.core.errors import nearest
from beanalysis.core.formats import plain
from beanalysis.core.studyfile import Source
from beanalysis.reading.sheet import Sheet, Unreadable, as_text, check_row, check_size, fold, pad, sharing_text, tabular

if TYPE_CHECKING:
    from openpyxl.cell.read_only import ReadOnlyCell
    from openpyxl.worksheet._read_only import ReadOnlyWorksheet

MAX_INFLATED = 1_000_000_000
# openpyxl holds each of these whole in memory, at many times its size.
MAX_STRINGS, MAX_PART = 30_000_000, 8_000_000
# Parts that openpyxl does not load.
_UNREAD_PARTS = ("xl/media/", "xl/calcChain", "xl/pivotCache/")
# A sheet's XML is searched in chunks, each with the end of the one before, so that no match is cut in two.
_CHUNK, _OVERLAP = 1_000_000, 10_000
# How a cell's XML may begin.
_CELL_TAGS = (b"<c ", b"<c>", b"<c/", b":c ")
# A cell that has a formula and no result.
_UNCOMPUTED = re.compile(rb'<c r="([A-Z]+)(\d+)"(?![^>]*t="str")[^>]*><f[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>')
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]+(\d{1,7})"')
# What a number format prints as it stands: quoted text, [colors], and a character after \, _ or *.
_LITERAL = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].')
_SMALLER = "Export only what is needed, or export it as CSV."


@dataclass
class _Survey:
    """What openpyxl does not tell while it streams a sheet, or tells too late."""

    rows: int = 0
    cells: int = 0
    # The row and address of the first formula that has no stored result.
    uncomputed: tuple[int, str] | None = None
    # Column letters, first row and last row.
    merged: set[tuple[str, int, int]] = field(default_factory=set)


def _survey(part: IO[bytes]) -> _Survey:
    """Of one sheet's XML. Raises as soon as it shows that the sheet is too large."""
    survey, overlap, bytes_in_row = _Survey(), b"", 0
    while chunk := part.read(_CHUNK):
        survey.rows += chunk.count(b"row>") - chunk.count(b"<row>")  # the closing tags
        survey.cells += sum(chunk.count(tag) for tag in _CELL_TAGS)
        check_size(survey.rows, columns=0, cells=survey.cells)
        if b"row>" in chunk or b"<row " in chunk:
            bytes_in_row = 0
        else:
            bytes_in_row += len(chunk)
        if bytes_in_row > MAX_PART:
            raise Unreadable(f"a row of the workbook inflates past the limit of {MAX_PART // 10**6} MB", _SMALLER)

        xml = overlap + chunk
        overlap = chunk[-_OVERLAP:]
        if not survey.uncomputed:
            survey.uncomputed = _first_uncomputed(xml)
        for column, first_row, last_row in _MERGED.findall(xml):
            survey.merged.add((column.decode(), int(first_row), int(last_row)))
    return survey


def _first_uncomputed(xml: bytes) -> tuple[int, str] | None:
    if b"<f" not in xml:  # most sheets have no formula, and this is much quicker than the search
        return None
    cell = _UNCOMPUTED.search(xml)
    if not cell:
        return None
    column, row = cell.groups()
    return int(row), (column + row).decode()


def _surveys(archive: zipfile.ZipFile) -> dict[str, _Survey]:
    """Of every sheet, by its path in the archive."""
    if "xl/workbook.xml" not in archive.namelist():
        raise Unreadable("this is a zip archive, and no XLSX workbook", "Unpack it, or save the workbook as XLSX.")
    if sum(part.file_size for part in archive.infolist()) > MAX_INFLATED:
        raise Unreadable(f"the workbook inflates past the limit of {MAX_INFLATED // 10**6:,} MB", _SMALLER)
    surveys = {}
    for part in archive.infolist():
        name = part.filename
        limit = MAX_STRINGS if "sharedstrings" in name.lower() else MAX_PART
        if re.fullmatch(r"xl/worksheets/[^/]+", name):
            with archive.open(part) as stream:
                surveys[name] = _survey(stream)
        elif part.file_size > limit and not name.startswith(_UNREAD_PARTS):
            raise Unreadable(f"the workbook's {name} inflates past the limit of {limit // 10**6} MB", _SMALLER)
    return surveys


def read_workbook(content: bytes, source: Source, wanted: Collection[str], table: str) -> Sheet:
    """`wanted` are names that mark the header row. Among several sheets, one named as the `table` is taken."""
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which hold no data
            surveys = _surveys(zipfile.ZipFile(io.BytesIO(content)))
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
            with_data = [page for page in book.worksheets if surveys[page._worksheet_path].cells]
            page = _chosen(with_data, source, table)
            survey = surveys[page._worksheet_path]
            if survey.uncomputed:
                message = f"a formula on the sheet {page.title} has no stored result"
                remedy = "Open the workbook in a spreadsheet program, and save it."
                raise Unreadable(message, remedy, *survey.uncomputed)
            page.reset_dimensions()  # some programs record too few rows, and openpyxl would stop there
            rows = list(_rows(page))
    except (Unreadable, MemoryError):
        raise
    except Exception:  # a damaged workbook surfaces as errors of zip, zlib, XML and openpyxl alike
        raise Unreadable("the workbook or zip archive is truncated or damaged", "Copy or save it again.") from None
    while rows and not rows[-1]:
        rows.pop()
    for letters, first_row, last_row in survey.merged:
        _fill_down(rows[first_row - 1 : last_row], openpyxl.utils.column_index_from_string(letters) - 1)
    sheet = tabular(rows, list(range(1, len(rows) + 1)), wanted, ragged=True)
    sheet.name = page.title
    return sheet


def _chosen(pages: list["ReadOnlyWorksheet"], source: Source, table: str) -> "ReadOnlyWorksheet":
    """The sheet that the study file names; or else the only visible one, or the visible one named as the table."""
    if not pages:
        raise Unreadable("the file is empty", "Export it again.")
    if source.sheet:
        fitting = [page for page in pages if fold(page.title) == fold(source.sheet)]
    else:
        fitting = [page for page in pages if page.sheet_state == "visible"]
    named_as_table = [page for page in fitting if fold(page.title) == fold(table)]
    if named_as_table:
        fitting = named_as_table
    if len(fitting) == 1:
        return fitting[0]
    names = [page.title for page in pages]
    message = "the workbook has no sheet with data by this name" if source.sheet else "the workbook has several sheets"
    remedy = f"{nearest(source.sheet, names)}Set `sheet` for this file to one of: {', '.join(names)}."
    raise Unreadable(message, remedy, value=source.sheet)


def _rows(page: "ReadOnlyWorksheet") -> Iterator[list[str]]:
    """Each row as text, without the empty cells at its end."""
    seen: dict[str, str] = {}
    cells = 0
    for number, row in enumerate(page.iter_rows(), 1):
        texts = ["" if cell.value is None else _text(cell) for cell in row]
        while texts and not texts[-1]:
            texts.pop()
        check_row(texts, number)
        cells += len(row)
        check_size(rows=0, columns=0, cells=cells)
        yield sharing_text(texts, seen)


def _text(cell: "ReadOnlyCell") -> str:
    """A cell as Excel shows it, but unrounded."""
    value = cell.value
    if isinstance(value, str | bool):
        return str(value)
    number_format = cell.number_format.partition(";")[0]  # the one for positive values
    marks = _LITERAL.sub("", number_format).lower()
    if isinstance(value, datetime):
        return _date_text(value, marks)
    if not isinstance(value, int | float):
        return as_text(value)
    if "%" in marks:
        return _excel_digits(100 * value) + "%"
    text = str(value) if isinstance(value, int) else _excel_digits(value)
    return _as_identifier(text, number_format) if text.isdecimal() else text


def _date_text(moment: datetime, marks: str) -> str:
    """To the nearest second, and no more exact than the format shows: a month is stored as its first day."""
    iso = as_text(moment + timedelta(microseconds=500_000))
    if "y" in marks and "d" not in marks:
        shown = "YYYY-MM" if "m" in marks else "YYYY"
        return iso[: len(shown)]
    return iso if "h" in marks else iso.removesuffix("T00:00:00")


def _excel_digits(value: float) -> str:
    """Excel keeps 15 digits; any more are the noise of a formula."""
    return plain(float(f"{value:.15g}"))


def _as_identifier(text: str, number_format: str) -> str:
    """Under the format 00-0000, 50001 is 05-0001. Any format but zeros and hyphens leaves the digits as they are."""
    pattern = number_format.replace("\\", "").replace('"', "")
    if not re.fullmatch(r"0+(-0+)*", pattern):
        return text
    digits = list(text.zfill(pattern.count("0")))
    from_the_right = []
    for mark in reversed(pattern):
        from_the_right.append(digits.pop() if mark == "0" else mark)
    return "".join([*digits, *reversed(from_the_right)])


def _fill_down(rows: list[list[str]], column: int) -> None:
    """A cell that is merged over several rows belongs to each."""
    if rows and column < len(rows[0]):
        for row in rows[1:]:
            pad(row, column + 1)
            row[column] = rows[0][column]
