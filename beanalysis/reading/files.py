"""A file's bytes into a frame of text cells, whatever its format."""

import hashlib
from collections.abc import Collection
from pathlib import Path

from beanalysis.core.errors import nearest
from beanalysis.core.studyfile import Source
from beanalysis.reading.delimited import read_delimited
from beanalysis.reading.doubts import doubt_errors
from beanalysis.reading.sas import read_sas7bdat, read_xpt
from beanalysis.reading.sheet import EXPORT, MAX_BYTES, Sheet, Unreadable
from beanalysis.reading.workbook import read_workbook

# How each format begins. The mark of SAS7BDAT follows 12 other bytes.
_ZIP = b"PK\x03\x04"
_XPT = b"HEADER RECORD*******LIB"
_SAS7BDAT = bytes.fromhex("c2ea8160b31411cfbd92080009c7318c181f1011")
# The remedy for a missing file that was named in a command, and not in the study file.
CHECK_THE_PATH = "Check the path."

# Formats that are not read, by how they begin: what each is, and the remedy.
_REFUSED = {
    b"**COMPRESSED**": ("a SAS CPORT file", "Write it with SAS's XPORT engine, or supply the SAS7BDAT file."),
    b"LIB CONTROL": ("a SAS CPORT file", "Write it with SAS's XPORT engine, or supply the SAS7BDAT file."),
    b"\xd0\xcf\x11\xe0": ("an old or password-protected Office file", "Save it as XLSX, without a password."),
    b"\x1f\x8b": ("a gzip archive", "Unpack it, and name the file inside."),
    b"7z\xbc\xaf": ("a 7-Zip archive", "Unpack it, and name the file inside."),
    b"Rar!\x1a": ("a RAR archive", "Unpack it, and name the file inside."),
    b"%PDF": ("a PDF document", EXPORT),
    b"PAR1": ("a Parquet file", EXPORT),
}


def located(path: Path) -> Path:
    """A study file may have been written on Windows."""
    return path if path.exists() else Path(str(path).replace("\\", "/"))


def read_bytes(path: Path, if_missing: str = "Paths start at the study file.") -> bytes:
    """Raises `Unreadable` if the file is missing, too large or closed to the user."""
    try:
        path = located(path)
        if not path.is_file():
            beside = [other.name for other in path.parent.iterdir()] if path.parent.is_dir() else []
            raise Unreadable("there is no such file", f"{nearest(path.name, beside)}{if_missing}")
        if path.stat().st_size > MAX_BYTES:
            raise Unreadable(f"the file is over the limit of {MAX_BYTES // 10**6} MB", "Export only what is needed.")
        return path.read_bytes()
    except OSError as error:
        raise Unreadable(f"the file cannot be read: {error.strerror}", "Check its path and permissions.") from None


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def read_sheet(content: bytes, source: Source, wanted: Collection[str], table: str = "") -> Sheet:
    """The content tells the format. `wanted` helps to find the header row, and `table` may name the sheet."""
    sheet = _read(content, source, wanted, table)
    if source.sheet and not sheet.name:
        raise Unreadable("the file is not a workbook, and has no sheets", "Remove `sheet`, or name the workbook.")
    sheet.file = source.file
    doubt_errors(sheet, source)
    return sheet


def _read(content: bytes, source: Source, wanted: Collection[str], table: str) -> Sheet:
    if not content or content.isspace():
        raise Unreadable("the file is empty", "Export it again.")
    for signature, (what, remedy) in _REFUSED.items():
        if content.startswith(signature):
            raise Unreadable(f"this is {what}", remedy)
    if content.startswith(_ZIP):
        return read_workbook(content, source, wanted, table)
    if content.startswith(_XPT):
        return read_xpt(content, source)
    if content[12:32] == _SAS7BDAT:
        return read_sas7bdat(content, source)
    named_as_sas = source.file.lower().endswith((".xpt", ".sas7bdat"))
    has_lines = b"\n" in content[:4000]
    if named_as_sas and not has_lines:
        raise Unreadable("the file is truncated or damaged: it does not start as a SAS file does", "Export it again.")
    return read_delimited(content, source, wanted)
