"""The values that were derived from the database: how, for the methods, and from which rows, for `explain`."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.characters import printable
from beanalysis.core.exhibits import Row, Table, left
from beanalysis.core.formats import NONE, plain, sentence
from beanalysis.core.study import AnyStudy
from beanalysis.core.tidy import record_of, texts
from beanalysis.core.wording import Wording
from beanalysis.kinds.common.kind import AnyJudgment
from beanalysis.kinds.common.tables.explain import audit_table

WORDS = Wording("derivations")
_FROM = "_from."
# What `explain` shows of a reading that was matched to a patch.
_OF_A_PATCH = ("phase", "itaSTDTC", "itaENDTC", "ch_hr", "mv_rs", "dis_rs")


def _labels(study: AnyStudy, columns: tuple[str, ...]) -> str:
    return "\n".join(f"{study.variables[name].label} ({name})" for name in columns)


def has_derivations(study: AnyStudy) -> bool:
    return any(each.columns or study.screen_failures for each in study.derivations)


def methods(judgment: AnyJudgment) -> list[Table]:
    """Under a heading for each table. The rule for screen failures has no columns, and names the subjects instead."""
    study, by_table = judgment.study, dict[str, list[Row]]()
    for each in study.derivations:
        if each.columns:
            row = {"what": _labels(study, each.columns), "how": printable(each.how)}
        elif study.screen_failures:
            named = WORDS.say("screening.named", rule=each.how, subjects=", ".join(study.screen_failures))
            row = {"what": "Screen failures", "how": printable(named)}
        else:
            continue
        by_table.setdefault(sentence(each.table.replace("_", " ")), []).append(row)
    rows = [row for heading, own in by_table.items() for row in (heading, *own)]
    return [WORDS.shell("derivations", (left("what", "Value"), left("how", "Derivation"))).fill(rows)] if rows else []


def _derived_cells(table: str, rows: pd.DataFrame) -> Iterator[Row]:
    names = [name.removeprefix(_FROM) for name in rows if name.startswith(_FROM)]
    for row in rows.to_dict("records"):
        for name in (name for name in names if plain(row[_FROM + name])):
            if name in row:
                value = plain(row[name]) or NONE
            else:
                value = ", ".join(f"{part} {plain(row[part])}" for part in _OF_A_PATCH if plain(row.get(part, "")))
            record = record_of(row)
            yield {"Table": table, "Record": record, "Column": name, "Value": value, "Source": row[_FROM + name]}


def of_subject(study: AnyStudy, subject: str) -> Iterator[Table]:
    """Each derived value of one subject, with every row from which it was made."""
    rows: list[Row] = []
    for table, tidy in study.tables.items():
        rows += _derived_cells(table, tidy[texts(tidy, "SUBJID") == subject])
    if rows:
        notes = [f"{', '.join(each.columns)}: {each.how}" for each in study.derivations if each.columns]
        headers = "Table", "Record", "Column", "Value", "Source"
        yield audit_table(WORDS.say("explained"), headers, rows).noting(*notes)
