"""CSV and TSV files."""

import codecs
import csv
import io
import re
from collections.abc import Collection, Iterator
from itertools import islice
from typing import Literal

from beanalysis.inputs.sheet import (
    HEADER_WITHIN,
    MAX_CELL_LENGTH,
    MAX_COLUMNS,
    Sheet,
    Unreadable,
    check_row,
    check_size,
    header_match,
    tabular,
)
from beanalysis.inputs.studyfile import Source

_DELIMITERS = ",;\t|"


def _encoding(content: bytes) -> str:
    if content[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return "utf-16"
    start = content[:200]
    if start.count(0) * 3 > len(start):
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for offset in range(0, len(content), 1_000_000):
            decoder.decode(content[offset : offset + 1_000_000], final=offset + 1_000_000 >= len(content))
    except UnicodeDecodeError:
        return "utf-8-sig" if content.startswith(codecs.BOM_UTF8) else "cp1252"
    return "utf-8-sig"


def read_delimited(content: bytes, source: Source, wanted: Collection[str]) -> Sheet:
    encoding = source.encoding or _encoding(content)

    def text() -> io.TextIOWrapper:
        return io.TextIOWrapper(io.BytesIO(content), encoding=encoding, newline="")

    try:
        start = text().read(200_000)
        if re.search("[\x00-\x08]", start):
            raise Unreadable("the file is not text", "Export the data as CSV, XLSX, XPT or SAS7BDAT.")
        lines = list(islice(filter(str.strip, start.splitlines()), HEADER_WITHIN))
        delimiter = max(_DELIMITERS, key=lambda mark: _likeness(lines, mark, wanted))
        count = max(content.count(b"\n"), content.count(b"\r"))
        check_size(count, content.count(delimiter.encode()) // (count + 1) + 1)
        # Many programs quote nothing in a tab-separated file, so a cell there may start with a quotation mark.
        bare = delimiter == "\t" and re.search(rb'(?m)(^|\t)"[^"\t\n]*"[^"\t\r\n\0]', content)
        quoting: Literal[0, 3] = csv.QUOTE_NONE if bare else csv.QUOTE_MINIMAL
        reader = csv.reader(_bounded(text()), delimiter=delimiter, quoting=quoting, strict=True, skipinitialspace=True)
        rows, numbers, seen, line = [], [], dict[str, str](), 1
        for row in reader:
            check_row(row, line)
            # Equal cells share one string, which keeps a large file small in memory.
            rows.append(list(map(seen.setdefault, row, row)))
            numbers.append(line)
            line = reader.line_num + 1
    except UnicodeError:
        remedy = "Save it as UTF-8, or name its `encoding`."
        raise Unreadable(f"the file is truncated, or is not {encoding} text", remedy) from None
    except csv.Error as error:
        if "field limit" in str(error):
            message = f"a cell is over the limit of {MAX_CELL_LENGTH:,} characters, or a quotation mark is not closed"
        else:
            message = "a quotation mark is not closed, or the file is truncated"
        raise Unreadable(message, "Export it again.", line) from None
    sheet = tabular(rows, numbers, wanted, ragged=source.short_rows)
    sheet.delimiter = delimiter
    return sheet


def _likeness(lines: list[str], delimiter: str, wanted: Collection[str]) -> tuple[int, int]:
    rows = ([cell.strip('" ') for cell in line.split(delimiter)[:MAX_COLUMNS]] for line in lines)
    return max((header_match(row, wanted) for row in rows), default=(0, 0))


def _bounded(text: io.TextIOWrapper, limit: int = 2_000_000) -> Iterator[str]:
    while line := text.readline(limit):
        if len(line) == limit:
            message = (
                f"a line is far over the limits of {MAX_COLUMNS:,} columns and {MAX_CELL_LENGTH:,} characters a cell"
            )
            raise Unreadable(message, "Check that this is the right file.")
        yield line.removesuffix("\x1a")
