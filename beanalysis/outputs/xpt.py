"""SAS transport files, version 5, with the file list and the program that FDA asks for beside them."""

import re
import textwrap
from collections.abc import Iterable
from datetime import date
from pathlib import Path

import pandas as pd
import pyreadstat

from beanalysis.analyses.submission import Dataset
from beanalysis.characters import to_ascii
from beanalysis.errors import InputError, Problem
from beanalysis.guidances.variables import SAS_NAME
from beanalysis.inputs.cells import SAS_VALUE_BYTES
from beanalysis.inputs.naming import continuation
from beanalysis.outputs.conformance import Outcomes, check_xpt

_TIMESTAMPS = (144, 160, 464, 480)
_MONTHS = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC"


def write_xpt(dataset: Dataset, day: date, path: Path) -> Outcomes:
    """pyreadstat would silently cut or garble what does not fit, so that is checked first."""
    columns, labels = {}, {}
    for name, variable in dataset.variables.items():
        values = dataset.frame[name]
        columns[name], labels[name] = values, variable.label
        if not variable.numeric:
            columns[name] = values = values.map({text: to_ascii(text) for text in values.unique()}).astype(object)
        if variable.type == "narrative":
            parts = [textwrap.wrap(text, SAS_VALUE_BYTES, break_on_hyphens=False) for text in values]
            for part in range(1, max(map(len, parts), default=0) + 1):
                column = name if part == 1 else continuation(name, part)
                columns[column] = pd.Series(
                    [each[part - 1] if part <= len(each) else "" for each in parts], dtype=object
                )
                labels[column] = variable.label if part == 1 else f"{name}, part {part}"
    problems = []
    for name, values in columns.items():
        if not re.match(SAS_NAME, name) or [other.upper() for other in columns].count(name.upper()) > 1:
            problems.append(
                Problem("a column has no SAS name of its own", "Map it under `columns`.", path.name, value=name)
            )
        if values.dtype == object:
            message = f"{name}: the text is longer than the {SAS_VALUE_BYTES} bytes that a SAS transport file holds"
            long = [text for text in values.unique() if len(text) > SAS_VALUE_BYTES]
            problems += [Problem(message, "Shorten it.", path.name, value=text) for text in long]
    if problems:
        raise InputError(*problems)
    frame = pd.DataFrame(columns, copy=False)
    pyreadstat.write_xport(frame, path, dataset.label, labels, table_name=dataset.name.upper(), file_format_version=5)
    stamp = f"{day:%d}{_MONTHS[3 * day.month - 3 : 3 * day.month]}{day:%y}:00:00:00".encode()
    with path.open("r+b") as file:
        for offset in _TIMESTAMPS:
            file.seek(offset)
            file.write(stamp)
    return check_xpt(path, frame)


def file_list(datasets: Iterable[Dataset]) -> str:
    lines = [
        "define.pdf     Every variable and code of every dataset",
        "load.sas       Opens the transport files in SAS",
    ]
    lines.append("files.txt      This list")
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
