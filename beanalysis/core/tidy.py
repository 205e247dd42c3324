"""Tidy tables: a study's input as read, under the product's column names.

Text and dates are strings, with "" for missing. Numbers are floats, with NaN for missing. A column that was not
supplied is absent. `_file`, `_sheet` and `_row` say where each row came from. `_file.NAME`, `_sheet.NAME` and
`_row.NAME` say so for the cells of a column that a joined file supplied. `_from.NAME` cites every row from which a
derived cell was made, and `_seq` names a row as its SDTM domain does. `_dummy` marks a treatment code that is not the
file's own.
"""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import pandas as pd

from beanalysis.core.errors import Problem
from beanalysis.core.formats import plain

ORIGIN = ("_file", "_sheet", "_row")
# The place on the skin by which a row names its article, until the checks of an irritation study turn it into EXTRT.
ARTICLE_AT = "_article_at"
# The columns that tell one subject's rows apart without telling a treatment, and how a message names each.
_RECORD = {
    "VISITNUM": "visit {}",
    "phase": "phase {}",
    "SVSTDTC": "{}",
    "ELTMBS": "day {}",
    "ELTMBL": "day {}",
    "EXLOC": "at {}",
    "period": "period {}",
    "patch": "patch {}",
    "medium": "{}",
    "strength": "strength {}",
    "time": "time {}",
    "VSTESTCD": "{}",
    "VSPOS": "{}",
    "AETERM": "{}",
    "CMTRT": "{}",
}
Tables = Mapping[str, pd.DataFrame]


@dataclass(frozen=True)
class Layout:
    """The columns that one input table may have, and the transport file that it is written to."""

    dataset: str
    label: str
    columns: tuple[str, ...]
    # Columns that must exist, and those among them in which every row needs a value.
    required: tuple[str, ...] = ()
    filled: tuple[str, ...] = ()
    key: tuple[str, ...] = ()
    # Columns that the product writes. They are accepted on input, and derived again.
    derived: tuple[str, ...] = ()
    # Whether a study must have this table.
    needed: bool = False
    # A needed table in whose place this one may be supplied.
    instead_of: str = ""
    # Scores that may be typed with their letters in one cell, and the columns of those letters.
    lettered: tuple[tuple[str, str], ...] = ()
    # The measurements among which a blinded review looks for outlying values, and whether on their logarithms.
    screened: tuple[str, ...] = ()
    on_logs: bool = False
    # Columns that bear on no result. Like a sponsor's own, one that no transport file could hold is left out.
    descriptive: tuple[str, ...] = ()


def layout(dataset: str, label: str, columns: str, key: str = "", derived: str = "", needed: bool = False) -> Layout:
    """From names parted by spaces. A name ending in ! needs a value in every row; one ending in + must exist."""
    names = columns.split()
    return Layout(
        dataset,
        label,
        columns=tuple(name.rstrip("!+") for name in names),
        required=tuple(name[:-1] for name in names if name.endswith(("!", "+"))),
        filled=tuple(name[:-1] for name in names if name.endswith("!")),
        key=tuple(key.split()),
        derived=("STUDYID", *derived.split()),
        needed=needed,
    )


class Checked(NamedTuple):
    """Tables after a step that may fill in or respell their cells, and the problems that it found."""

    tables: Tables
    problems: list[Problem]


def texts(table: pd.DataFrame, name: str) -> pd.Series:
    """A text or date column, which is all empty if it was not supplied."""
    return table[name] if name in table else pd.Series("", index=table.index, dtype=object)


def numbers(table: pd.DataFrame, name: str) -> pd.Series:
    """A numeric column, which is all missing if it was not supplied."""
    return table[name] if name in table else pd.Series(math.nan, index=table.index)


def is_blank(values: pd.Series) -> pd.Series:
    return values.isna() | (values == "")


def dates(iso: pd.Series) -> pd.Series:
    """ISO text as dates, without any time of day. An empty or partial date is missing."""
    places, distinct = iso.factorize(use_na_sentinel=False)
    days = pd.to_datetime([text[:10] for text in distinct.fillna("")], format="%Y-%m-%d", errors="coerce")
    return pd.Series(days.as_unit("s")[places], index=iso.index)


def day_numbers(iso: pd.Series) -> pd.Series:
    """ISO text as days since 1970, so that two can be subtracted."""
    return (dates(iso) - pd.Timestamp(0).as_unit("s")).dt.days


def lookalike(identifier: str) -> str:
    """An identifier without what a spreadsheet or a typist may have changed: leading zeros, case and a final .0"""
    return re.sub(r"(?<!\d)0+(?=\d)", "", identifier.removesuffix(".0")).casefold()


def same_unit(unit: str) -> str:
    """A unit of concentration in one spelling, so that µg/mL equals mcg/ml."""
    return unit.casefold().replace("μ", "u").replace("mcg", "ug").replace(" ", "")


def origin(table: pd.DataFrame, column: str = "") -> pd.DataFrame:
    """The file, sheet and row of each of a column's cells, which are the row's own unless a joined file supplied it."""
    own = table[list(ORIGIN)]
    if f"_row.{column}" not in table:
        return own
    joined = table[[f"{part}.{column}" for part in ORIGIN]].set_axis(list(ORIGIN), axis="columns")
    return joined.mask(joined["_row"].isna(), own, axis="index").astype({"_row": int})


def record_of(row: Mapping[str, object]) -> str:
    """Which of a subject's rows this is, such as "period 1, time 4". A visit's number makes its day needless."""
    cells = {name: plain(row.get(name, "")) for name in _RECORD}
    needless = ("SVSTDTC", "ELTMBS", "ELTMBL") if cells["VISITNUM"] else ()
    return ", ".join(_RECORD[name].format(cell) for name, cell in cells.items() if cell and name not in needless)


def flag_rows(rows: pd.DataFrame, message: str, remedy: str, *shown: str, warning: bool = False) -> list[Problem]:
    """One problem for each of the `rows` of a tidy table, which quotes the columns `shown` and cites the first."""
    if rows.empty:
        return []
    if "_dummy" in rows:  # a dummy code would be taken for the real one
        shown = tuple(name for name in shown if name != "EXTRT")
    if shown:
        rows = rows.assign(**origin(rows, shown[0]))
    problems = []
    wanted = [name for name in dict.fromkeys([*ORIGIN, "SUBJID", *_RECORD, *shown]) if name in rows]
    for row in rows[wanted].to_dict("records"):
        cells = [f"{name} {plain(row[name])}" for name in shown if name in row]
        if len(shown) == 1 and cells:
            cells = [plain(row[shown[0]])]
        subject = plain(row.get("SUBJID", ""))
        place = row["_file"], row["_sheet"], row["_row"]
        problem = Problem(message, remedy, *place, subject, ", ".join(cells), warning)
        problems.append(
            replace(problem, record=record_of(row), column=", ".join(name for name in shown if name in row))
        )
    return problems


def caution_rows(rows: pd.DataFrame, code: str, message: str, remedy: str, *shown: str) -> list[Problem]:
    """Warnings that the report repeats among its cautions, under this code."""
    return [replace(problem, caution=code) for problem in flag_rows(rows, message, remedy, *shown, warning=True)]
