"""Reading without the treatment codes. Any that the files hold are masked as they are read."""

import hashlib
import re
from collections.abc import Mapping

import pandas as pd

from beanalysis.core.formats import plain
from beanalysis.core.tidy import lookalike
from beanalysis.reading.cells import spelling
from beanalysis.reading.naming import Naming
from beanalysis.reading.sheet import Sheet


def scrambled(*parts: object) -> str:
    """Text that looks random, and is the same whenever its parts are."""
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def label(study_id: str, subject: str, code: str) -> str:
    """Stands for one subject's treatment, and has nothing in common with another subject's label for it."""
    return f"patch-{scrambled(study_id, lookalike(subject), spelling(code))[:8]}"


def unlabelled(text: str) -> str:
    """Without any `label`, from which one who knew the codes could work out the treatment."""
    return re.sub(r"patch-[0-9a-f]{8}", "(masked)", text)


def in_neutral_order(frame: pd.DataFrame) -> pd.DataFrame:
    """By subject, and then by the other cells. An export is often sorted by treatment, so its own order may tell."""

    def sortable(cells: pd.Series) -> pd.Series:
        """Padded with zeros, so that day 2 comes before day 10."""
        padded = {cell: re.sub(r"\d+", lambda digits: digits[0].zfill(12), plain(cell)) for cell in cells.unique()}
        return cells.map(lambda cell: (padded.get(cell, ""), plain(cell)))

    names = [name for name in frame if name != "EXTRT" and not name.startswith("_")]
    return frame.sort_values(sorted(names, key=lambda name: name != "SUBJID"), key=sortable, kind="stable")


def mask(sheet: Sheet, naming: Naming, study_id: str, arms: Mapping[str, str], stacked: bool) -> None:
    """`arms` gives each code's name. Columns of the sponsor's own go, since any may hold the treatment."""
    frame = in_neutral_order(sheet.frame[[name for name in naming.layout.columns if name in sheet.frame]])
    sheet.frame = frame
    if "EXTRT" not in frame or "SUBJID" not in frame:
        return
    subjects = frame["SUBJID"].map(naming.values("SUBJID", frame["SUBJID"].unique()))
    treatments = frame["EXTRT"].map(naming.values("EXTRT", frame["EXTRT"].unique()))
    if stacked and treatments.nunique() == 1:  # a file for each treatment, whose name would tell it
        sheet.file, sheet.name = "(a masked file)", ""

    code_by_name = {spelling(name): code for code, name in arms.items()}
    pairs = list(zip(subjects, treatments, strict=True))
    labels = {}
    for subject, treatment in set(pairs):
        code = code_by_name.get(spelling(treatment), treatment)
        labels[subject, treatment] = label(study_id, subject, code) if treatment else ""
    sheet.frame = frame.assign(EXTRT=pd.Series([labels[pair] for pair in pairs], frame.index, dtype=object))
