"""Long listings: the guidance's own datasets, and the safety data that it asks to see row by row."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import pandas as pd

from beanalysis import analyses
from beanalysis.analyses.results import Analysis
from beanalysis.inputs.study import plain
from beanalysis.tables.format import fixed, significant
from beanalysis.tables.model import Column, Table, not_supplied
from beanalysis.tables.safety import arm_label


def _cell(value: float | str) -> str:
    """As supplied, except that a computed fraction is cut short."""
    text = plain(value)
    return significant(value, 6) if isinstance(value, float) and len(text) > 12 else text


def listing(
    title: str, frame: pd.DataFrame, headers: Mapping[str, str], keys: int, *notes: str, number: str = ""
) -> Table:
    cells = []
    for name in headers:
        texts = {value: _cell(value) for value in frame[name].dropna().unique().tolist()}
        # Decimal points line up, unless that would take many zeros.
        digits = max((9 if "e" in text else len(text.partition(".")[2]) for text in texts.values()), default=0)
        if pd.api.types.is_float_dtype(frame[name]) and 0 < digits <= 4:
            texts = {value: fixed(value, digits).replace("−", "-") for value in texts}
        cells.append([texts.get(value, "") for value in frame[name].tolist()])
    columns = tuple(
        Column(text, "right" if pd.api.types.is_float_dtype(frame[name]) else "left") for name, text in headers.items()
    )
    rows = list(zip(*cells, strict=True))
    return Table(title, columns, rows, notes, keys=keys, number=number, landscape=True, listing=True)


def dataset_listing(
    analysis: Analysis, name: str, title: str, columns: Sequence[str], keys: int, *notes: str, number: str = ""
) -> Table:
    frame = analyses.datasets(analysis)[name].frame
    source = f"From {name}.xpt, under its variable names and codes, which the variable definitions explain."
    return listing(title, frame, dict(zip(columns, columns, strict=True)), keys, source, *notes, number=number)


def _supplied(analysis: Analysis, name: str, headers: Mapping[str, str]) -> Table:
    if name not in analysis.study.layouts:  # dissolution has no subjects
        return Table(name)
    layout = analysis.study.layouts[name]
    title = f"{layout.label}, by subject"
    if name not in analysis.study.tables:
        return not_supplied(title, f"{layout.label.lower()} table")
    frame = analyses.datasets(analysis)[layout.dataset].frame
    frame = frame.assign(_arm=[arm_label(analysis, row) for row in frame.to_dict("records")]).astype({"_arm": object})
    shown = {"SUBJID": "Subject", "_arm": "Treatment"} | {key: text for key, text in headers.items() if key in frame}
    if not frame["_arm"].any():
        del shown["_arm"]
    return listing(title, frame, shown, 1)


def adverse_events(analysis: Analysis) -> Table:
    headers = {"AETERM": "Reported term", "AEDECOD": "Preferred term", "AESTDTC": "Onset", "AEENDTC": "Resolved"}
    headers |= {"TRTEMFL": "TE", "AESEV": "Severity", "AESER": "SAE", "AEREL": "Relation", "AEACN": "Action"}
    found = _supplied(analysis, "adverse_events", headers | {"AEOUT": "Outcome"})
    return replace(found, notes=("TE: treatment-emergent. SAE: serious.",))


def medications(analysis: Analysis) -> Table:
    headers = {"CMTRT": "Medication", "CMINDC": "Reason for use", "CMSTDTC": "Start", "CMENDTC": "Stop"}
    return _supplied(analysis, "medications", headers)


def deviations(analysis: Analysis) -> Table:
    return _supplied(analysis, "deviations", {"DVSTDTC": "Date", "DVTERM": "Deviation"})
