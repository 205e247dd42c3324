"""Reading without the treatment codes. Any that the files hold are masked as they are read."""

import hashlib
from collections.abc import Mapping

import pandas as pd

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


def mask(sheet: Sheet, naming: Naming, study_id: str, arms: Mapping[str, str], stacked: bool) -> None:
    """`arms` gives each code's name. Columns of the sponsor's own go, since any may hold the treatment."""
    frame = sheet.frame[[name for name in sheet.frame if name in naming.layout.columns]]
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
