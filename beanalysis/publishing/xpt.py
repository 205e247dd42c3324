"""SAS transport files, version 5, with the file list and the program that FDA asks for beside them."""

import re
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import date
from itertools import zip_longest
from pathlib import Path

import pandas as pd
import pyreadstat

from beanalysis.core.characters import to_ascii
from beanalysis.core.dataset import Dataset
from beanalysis.core.errors import InputError, Problem
from beanalysis.core.variables import SAS_NAME
from beanalysis.publishing.conformance import Outcomes, check_xpt
from beanalysis.reading.cells import SAS_VALUE_BYTES
from beanalysis.reading.dates import SAS_EPOCH
from beanalysis.reading.naming import continuation

_TIMESTAMPS = (144, 160, 464, 480)
DATE_FORMAT = "DATE9."
_MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")


def write_xpt(dataset: Dataset, day: date, path: Path) -> Outcomes:
    """pyreadstat would silently cut or garble what does not fit, so that is checked first."""
    frame, labels = _as_written(dataset)
    if problems := list(_misfits(frame, path.name)):
        raise InputError(*problems)
    formats = dict.fromkeys(dataset.frame.select_dtypes("datetime"), DATE_FORMAT)
    pyreadstat.write_xport(
        frame, path, dataset.label, labels, dataset.name.upper(), file_format_version=5, variable_format=formats
    )
    stamp = f"{day:%d}{_MONTHS[day.month - 1]}{day:%y}:00:00:00".encode()
    with path.open("r+b") as file:
        for offset in _TIMESTAMPS:
            file.seek(offset)
            file.write(stamp)
    return check_xpt(path, frame)


def _as_written(dataset: Dataset) -> tuple[pd.DataFrame, dict[str, str]]:
    """The columns and their labels. Text is ASCII, and a long narrative goes on in further columns.

    A date that is held as one, and not as text, is the number of days since 1960.
    """
    columns, labels = {}, {}
    for name, variable in dataset.variables.items():
        values = dataset.frame[name]
        if pd.api.types.is_datetime64_dtype(values):
            values = (values - SAS_EPOCH).dt.days.astype(float)
        elif not variable.numeric:
            values = values.map({text: to_ascii(text) for text in values.unique()}).astype(object)
        columns[name], labels[name] = values, variable.label
        if variable.type == "narrative":
            wrapped = [textwrap.wrap(text, SAS_VALUE_BYTES, break_on_hyphens=False) for text in values]
            for part, texts in enumerate(zip_longest(*wrapped, fillvalue=""), 1):
                column = name if part == 1 else continuation(name, part)
                columns[column] = pd.Series(texts, dtype=object)
                labels[column] = variable.label if part == 1 else f"{name}, part {part}"
    return pd.DataFrame(columns, copy=False), labels


def _misfits(frame: pd.DataFrame, file: str) -> Iterator[Problem]:
    spellings = Counter(name.upper() for name in frame)
    for name, values in frame.items():
        if not re.match(SAS_NAME, name) or spellings[name.upper()] > 1:
            yield Problem("a column has no SAS name of its own", "Map it under `columns`.", file, value=name)
        if values.dtype == object:
            message = f"{name}: the text is longer than the {SAS_VALUE_BYTES} bytes that a SAS transport file holds"
            too_long = [text for text in values.unique() if len(text) > SAS_VALUE_BYTES]
            yield from (Problem(message, "Shorten it.", file, value=text) for text in too_long)


def file_list(datasets: Iterable[Dataset]) -> str:
    lines = [
        "define.pdf     Every variable and code of every dataset",
        "load.sas       Opens the transport files in SAS",
        "files.txt      This list",
    ]
    for dataset in datasets:
        lines += ["", f"{dataset.name + '.xpt':<14} {dataset.label} ({len(dataset.frame)} rows)"]
        lines += [f"    {name:<10} {variable.label}" for name, variable in dataset.variables.items()]
    return "\n".join(lines) + "\n"


def sas_program(datasets: Iterable[Dataset]) -> str:
    lines = ["/* Copies every transport file into the WORK library. Set the folder first. */", "%let folder = .;"]
    for dataset in datasets:
        lines += ["", f'libname xptin xport "&folder./{dataset.name}.xpt" access=readonly;']
        lines += ["proc copy in=xptin out=work;", "run;", "libname xptin clear;"]
    return "\n".join([*lines, "", "proc contents data=work._all_;", "run;", ""])
