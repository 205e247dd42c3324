"""Matters to settle before the lock: major deviations, prohibited or rescue medication, and outlying values."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from beanalysis.core.formats import joined, plain, significant
from beanalysis.core.study import AnyStudy
from beanalysis.core.tidy import record_of, texts
from beanalysis.core.wording import COMMON

# Whole values of CMCAT, in lower case.
_MEDICATION_CATEGORIES = ("prohibited", "prohibited medication", "rescue", "rescue medication")
# Tukey's far-out values lie more than so many interquartile ranges beyond a quartile.
FAR_OUT = 3
_FEWEST_COMPARED = 8
# A value is compared with those that share these cells with it.
_ALIKE = ("VISITNUM", "time", "VSTESTCD", "VSPOS")


class Matter(NamedTuple):
    subject: str
    # Which of the subject's rows, or when.
    record: str
    column: str
    finding: str


def major_deviations(study: AnyStudy) -> Iterator[Matter]:
    if study.has("deviations", "DVCAT"):
        deviations = study.tables["deviations"]
        for row in deviations[deviations.DVCAT == "MAJOR"].to_dict("records"):
            yield Matter(row["SUBJID"], row.get("DVSTDTC", ""), "DVCAT", row["DVTERM"])


def prohibited_or_rescue(study: AnyStudy) -> Iterator[Matter]:
    """As far as the data mark them: the product knows no list of prohibited drugs."""
    if study.has("medications", "CMCAT"):
        medications = study.tables["medications"]
        for row in medications[medications.CMCAT.str.casefold().isin(_MEDICATION_CATEGORIES)].to_dict("records"):
            dates = joined(row.get("CMSTDTC", ""), row.get("CMENDTC", ""), by=" to ")
            yield Matter(row["SUBJID"], dates, "CMCAT", f"{row['CMCAT']}: {row['CMTRT']}")
    if study.has("subjects", "add_trt"):
        subjects = study.tables["subjects"]
        rescued = subjects[subjects.add_trt == "Y"]
        for subject, date in zip(rescued.SUBJID, texts(rescued, "rescuedt"), strict=True):
            yield Matter(subject, date, "add_trt", COMMON.say("review.rescued" if date else "review.rescued_undated"))


def outlying_values(study: AnyStudy) -> Iterator[Matter]:
    """With all treatments together, among the values of one visit or sampling time."""
    for name, table in study.tables.items():
        layout = study.layouts[name]
        alike = [column for column in _ALIKE if column in table]
        groups = [rows for _, rows in table.groupby(alike)] if alike else [table]
        for column in (column for column in layout.screened if column in table):
            for rows in groups:
                yield from _far_out(rows, column, layout.on_logs)


def _far_out(rows: pd.DataFrame, column: str, on_logs: bool) -> Iterator[Matter]:
    values = pd.to_numeric(rows[column], errors="coerce").dropna()  # a result such as BLQ is no number
    scaled = np.log(values[values > 0]) if on_logs else values
    if len(scaled) < _FEWEST_COMPARED:
        return
    low, high = scaled.quantile([0.25, 0.75])
    if low == high:
        return
    reach = FAR_OUT * (high - low)
    quartiles = [significant(np.exp(each) if on_logs else each, 3) for each in (low, high)]
    for place in scaled.index[~scaled.between(low - reach, high + reach)]:
        row = rows.loc[place].to_dict()
        finding = COMMON.say("review.outlying", value=plain(row[column]), low=quartiles[0], high=quartiles[1])
        yield Matter(row["SUBJID"], record_of(row), column, finding)
