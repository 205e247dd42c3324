"""SAS transport (versions 5 and 8) and SAS7BDAT files.

`pandas.read_sas` is not used: it reads 0 as 5.4e-79 and drops the last rows of narrow files.
"""

import io
from collections.abc import Callable
from typing import Any

import pandas as pd

from beanalysis.inputs.sheet import Sheet, Unreadable, check_size, tidy
from beanalysis.inputs.studyfile import Source

_CARD = 80
_DAMAGED = ("the SAS file is truncated or damaged", "Copy or export it again, in binary mode.")


def read_xpt(content: bytes, source: Source) -> Sheet:
    import pyreadstat

    if content.count(b"HEADER RECORD*******MEMB") > 1:
        raise Unreadable("the transport file holds several datasets", "Write each dataset to a file of its own.")
    start = content.find(b"HEADER RECORD*******OBS")
    if start < 0 or len(content) % _CARD:
        raise Unreadable(*_DAMAGED)
    _, meta = _read(pyreadstat.read_xport, content, source, metadataonly=True)
    rows, rest = divmod(len(content) - start - _CARD, max(1, sum(meta.variable_storage_width.values())))
    if rest and (rest >= _CARD or content[-rest:].strip(b" \0")):
        raise Unreadable(*_DAMAGED)
    check_size(rows, meta.number_columns)
    return _sheet(*_read(pyreadstat.read_xport, content, source))


def read_sas7bdat(content: bytes, source: Source) -> Sheet:
    import pyreadstat

    _, meta = _read(pyreadstat.read_sas7bdat, content, source, metadataonly=True)
    check_size(meta.number_rows or 0, meta.number_columns)
    frame, _ = _read(pyreadstat.read_sas7bdat, content, source)
    if len(frame) != meta.number_rows:
        raise Unreadable(*_DAMAGED)
    return _sheet(frame, meta)


def _read(reader: Callable[..., Any], content: bytes, source: Source, **options: bool) -> tuple[pd.DataFrame, Any]:
    for encoding in (source.encoding,) if source.encoding else (None, "WINDOWS-1252"):
        try:
            return reader(io.BytesIO(content), encoding=encoding, **options)
        except Exception:  # pyreadstat reports a damaged file through many unrelated exception types
            continue
    raise Unreadable(_DAMAGED[0], f"{_DAMAGED[1]} If its text is not UTF-8 or Windows-1252, name its `encoding`.")


def _sheet(frame: pd.DataFrame, meta: Any) -> Sheet:
    frame.index = pd.RangeIndex(1, len(frame) + 1)
    labels = {name: label for name, label in meta.column_names_to_labels.items() if label}
    return Sheet(tidy(frame), sas=True, labels=labels)
