"""CSV and TSV files."""

import codecs
import csv
import io
import re
from collections.abc import Collection, Iterator

from beanalysis.core.studyfile import Source
from beanalysis.reading.sheet import (
    EXPORT,
    HEADER_WITHIN,
    MAX_CELL_LENGTH,
    MAX_COLUMNS,
    Sheet,
    Unreadable,
    check_row,
    check_size,
    header_match,
    sharing_text,
    tabular,
)

_DELIMITERS = ",;\t|"
_CHUNK = 1_000_000
_LONGEST_LINE = 2_000_000
# So many characters at the start of a file are searched for its header.
_START = 200_000
# A cell that goes on after its closing quotation mark, such as: "burning" feeling
_BARE_QUOTE = re.compile(rb'(?m)(^|\t)"[^"\t\n]*"[^"\t\r\n\0]')
# Old programs end a file with this character.
_END_OF_FILE = "\x1a"
# Exports write ="007" or '007, so that a spreadsheet program keeps the zeros.
_GUARDED = re.compile(r"""="(?P<formula>(?:[^"]|"")*)"|'(?P<number>[-+]?\d[\d.,/:-]*)""")
# In any encoding. Most files have neither, and are then read more quickly.
_SIGNS_OF_A_GUARD = (re.compile(rb'=\0?"'), re.compile(rb"'\0?[-+\d]"))

_SAVE = "Open it in a spreadsheet program, and save it as XLSX."
# Text that is no table, by how it begins: what each is, and the remedy. Exports often name the first three .xls.
_OTHER_FORMATS = {
    r"<(\?xml|\w*:?Workbook).{0,2000}urn:schemas-microsoft-com:office:spreadsheet": ("an XML Spreadsheet 2003", _SAVE),
    r"(<\?xml[^>]*>\s*)?<(!doctype html|!--|(html|head|meta|style|body|div|table)[\s>])": ("an HTML page", _SAVE),
    r"MIME-Version:": ("a web archive (MHTML)", _SAVE),
    r"<\?xml": ("an XML document", EXPORT),
    r"\{\\rtf": ("an RTF document", EXPORT),
    r"""(\[\s*)?\{\s*"[^"]*"\s*:""": ("a JSON document", EXPORT),
}


def read_delimited(content: bytes, source: Source, wanted: Collection[str]) -> Sheet:
    """The encoding and the delimiter are told from the content. `wanted` are names that mark the header row."""
    encoding = source.encoding or _encoding(content)
    try:
        start = _as_text(content, encoding).read(_START)
        _refuse_other_formats(start)
        delimiter = _delimiter(start, wanted)
        _check_apparent_size(content, delimiter)
        rows, numbers = _rows(content, encoding, delimiter)
    except UnicodeError:
        remedy = "Save it as UTF-8, or name its `encoding`."
        raise Unreadable(f"the file is truncated, or is not {encoding} text", remedy) from None
    sheet = tabular(rows, numbers, wanted, ragged=source.short_rows)
    sheet.delimiter = delimiter
    return sheet


def _encoding(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    # In UTF-16, every other byte of Latin text is zero.
    start = content[:200]
    if start.count(0) * 3 > len(start):
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    if content.startswith(codecs.BOM_UTF8) or _is_utf8(content):
        return "utf-8-sig"
    return "cp1252"


def _is_utf8(content: bytes) -> bool:
    """Decoded in chunks, so that a large file is not held twice."""
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for offset in range(0, len(content), _CHUNK):
            decoder.decode(content[offset : offset + _CHUNK])
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return False
    return True


def _as_text(content: bytes, encoding: str) -> io.TextIOWrapper:
    return io.TextIOWrapper(io.BytesIO(content), encoding=encoding, newline="")


def _refuse_other_formats(start: str) -> None:
    if re.search("[\x00-\x08]", start):
        raise Unreadable("the file is not text", EXPORT)
    for beginning, (what, remedy) in _OTHER_FORMATS.items():
        if re.match(beginning, start.lstrip("\ufeff \t\r\n"), re.IGNORECASE | re.DOTALL):
            raise Unreadable(f"this is {what}, whatever its name says", remedy)


def _delimiter(start: str, wanted: Collection[str]) -> str:
    """The one under which one of the first lines looks most like the header."""
    lines = [line for line in start.splitlines() if line.strip()][:HEADER_WITHIN]
    return max(_DELIMITERS, key=lambda delimiter: _best_header_match(lines, delimiter, wanted))


def _best_header_match(lines: list[str], delimiter: str, wanted: Collection[str]) -> tuple[int, int]:
    best = (0, 0)
    for line in lines:
        cells = [cell.strip('" ') for cell in line.split(delimiter)[:MAX_COLUMNS]]
        best = max(best, header_match(cells, wanted))
    return best


def _check_apparent_size(content: bytes, delimiter: str) -> None:
    """By counting line ends and delimiters, so that a file that is too large is refused before it is parsed."""
    rows = max(content.count(b"\n"), content.count(b"\r"))
    columns = content.count(delimiter.encode()) // (rows + 1) + 1
    check_size(rows, columns)


def _rows(content: bytes, encoding: str, delimiter: str) -> tuple[list[list[str]], list[int]]:
    """The cells of each row, and the number of the line on which it begins."""
    # Many programs quote nothing in a tab-separated file, so a cell there may start with a quotation mark.
    unquoted = delimiter == "\t" and _BARE_QUOTE.search(content) is not None
    reader = csv.reader(
        _lines(_as_text(content, encoding)),
        delimiter=delimiter,
        quoting=csv.QUOTE_NONE if unquoted else csv.QUOTE_MINIMAL,
        strict=True,
        skipinitialspace=True,
    )
    guarded = any(sign.search(content) for sign in _SIGNS_OF_A_GUARD)
    rows, numbers, line = [], [], 1
    seen: dict[str, str] = {}
    try:
        for row in reader:
            check_row(row, line)
            rows.append(sharing_text(list(map(_unguarded, row)) if guarded else row, seen))
            numbers.append(line)
            line = reader.line_num + 1
    except csv.Error as error:
        if "field limit" in str(error):
            message = f"a cell is over the limit of {MAX_CELL_LENGTH:,} characters, or a quotation mark is not closed"
        else:
            message = "a quotation mark is not closed, or the file is truncated"
        raise Unreadable(message, "Export it again.", line) from None
    return rows, numbers


def _unguarded(cell: str) -> str:
    guarded = cell.startswith(("=", "'")) and _GUARDED.fullmatch(cell.rstrip())
    if not guarded:
        return cell
    return guarded["number"] or guarded["formula"].replace('""', '"')


def _lines(text: io.TextIOWrapper) -> Iterator[str]:
    while line := text.readline(_LONGEST_LINE):
        if len(line) == _LONGEST_LINE:
            limits = f"{MAX_COLUMNS:,} columns and {MAX_CELL_LENGTH:,} characters a cell"
            raise Unreadable(f"a line is far over the limits of {limits}", "Check that this is the right file.")
        yield line.removesuffix(_END_OF_FILE)
