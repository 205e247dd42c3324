"""The groups in which the subjects were dosed. The subjects table or the table of PK values may give them."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.errors import Problem
from beanalysis.core.tidy import ORIGIN, Tables, flag_rows, is_blank, origin
from beanalysis.kinds.common.adam import as_text

_WITH_GROUPS = ("subjects", "concentrations", "parameters")


def _recorded(tables: Tables) -> pd.DataFrame:
    """A row for each group that a table gives a subject, which cites its first cell."""
    parts = []
    for rows in (tables[name] for name in _WITH_GROUPS if name in tables and "group" in tables[name]):
        cells = origin(rows, "group").assign(SUBJID=rows.SUBJID, group=as_text(rows.group))
        parts.append(cells[cells.group != ""].drop_duplicates(["SUBJID", "group"]))
    return pd.concat(parts, ignore_index=True) if parts else pd.DataFrame(columns=[*ORIGIN, "SUBJID", "group"])


def dosing_groups(tables: Tables) -> pd.Series:
    """By SUBJID, for those who have one."""
    return _recorded(tables).drop_duplicates("SUBJID").set_index("SUBJID").group


def check_groups(tables: Tables, main: str) -> Iterator[Problem]:
    """Each subject of the `main` table has one group, if any has. Groups that no model will use are named."""
    recorded = _recorded(tables)
    if main == "adhesion":
        message = "the model of adhesion has no term for the dosing groups, so `group` changes no result"
        yield from _unused(tables, message, "Nothing, if the analysis plan has no such term.")
    elif recorded.empty:
        message = "the column `group` is not taken for the dosing group in this table"
        yield from _unused(tables, message, "If it is that, put it in the subjects table.")
    else:
        varying = recorded[recorded.groupby("SUBJID").group.transform("nunique") > 1]
        yield from flag_rows(varying, "a subject has several dosing groups", "Give each subject one group.", "group")
        lacking = tables[main][~tables[main].SUBJID.isin(recorded.SUBJID)].drop_duplicates("SUBJID")
        remedy = "Give the subject's `group`, in the table that has the others'."
        yield from flag_rows(lacking, "the dosing group is missing", remedy)


def _unused(tables: Tables, message: str, remedy: str) -> Iterator[Problem]:
    """A warning for each table that has a group, in any letter case."""
    for rows in tables.values():
        for column in (name for name in rows if name.casefold() == "group" and not is_blank(rows[name]).all()):
            file, sheet, _ = origin(rows, column).iloc[0]
            yield Problem(message, remedy, file, sheet, warning=True)
