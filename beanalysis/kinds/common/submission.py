"""The transport files. Each is a view: rows of a tidy table, with columns that the analysis datasets give them."""

from collections.abc import Collection, Iterator, Mapping, Sequence

import pandas as pd

from beanalysis.core.dataset import Dataset
from beanalysis.core.study import AnyStudy
from beanalysis.core.variables import Variable
from beanalysis.kinds.common.adam import study_identifier, yes_no
from beanalysis.kinds.common.kind import AnyJudgment


def make_dataset(
    study: AnyStudy,
    name: str,
    label: str,
    rows: pd.DataFrame,
    order: Sequence[str],
    defined: Mapping[str, Variable] | None = None,
) -> Dataset:
    """The columns `order`, each present and of its variable's type, then the other columns that `rows` have.

    A column whose name starts with an underscore is left out. `defined` has the variables that only this dataset has;
    they take the place of a sponsor's own columns of the same names, which SAS would not tell from them.
    """
    defined = defined or {}
    displaced = {each.upper() for each in defined}
    names = [column for column in dict.fromkeys([*order, *rows]) if not column.startswith("_")]
    names = [column for column in names if column in defined or column.upper() not in displaced]
    if "STUDYID" not in names and study_identifier(study) != study.spec.id:
        names.append("STUDYID")
    frame = rows.assign(STUDYID=study_identifier(study)).reindex(columns=names).reset_index(drop=True)
    columns, variables = {}, {}
    for column in names:
        variable = defined.get(column) or study.variables[column]
        try:
            columns[column] = frame[column].astype(float) if variable.numeric else _text(frame[column])
        except ValueError:  # a sponsor's column that is a number in one table and text in this one
            columns[column], variable = _text(frame[column]), Variable(label=column, type="text")
        variables[column] = variable
    return Dataset(name, label, pd.DataFrame(columns, copy=False), variables)


def _text(values: pd.Series) -> pd.Series:
    return values.astype(object).fillna("")


def part_of(dataset: Dataset, name: str, label: str, columns: str) -> Dataset:
    """The guidances ask for some of the summary's variables in datasets of their own."""
    names = [column for column in ("STUDYID", "SUBJID", *columns.split()) if column in dataset.frame]
    frame = dataset.frame[names].drop_duplicates(ignore_index=True)
    return Dataset(name, label, frame, {column: dataset.variables[column] for column in names})


def supplied_datasets(judgment: AnyJudgment, derived: Collection[str]) -> Iterator[Dataset]:
    """Each input table as a dataset of its own, unless the kind of study has `derived` one of its name."""
    study, adae = judgment.study, judgment.safety.adae
    for name, rows in study.tables.items():
        layout = study.layouts[name]
        if layout.dataset in derived:
            continue
        order = ["STUDYID", *(column for column in layout.columns if column in rows)]
        if "SUBJID" in rows:
            rows = rows.sort_values("SUBJID", kind="stable", ignore_index=True)
        if name == "adverse_events" and adae is not None:  # ADAE has the same rows, in this order
            rows = rows.assign(TRTEMFL=yes_no(adae.TRTEMFL == "Y"))
        yield make_dataset(study, layout.dataset, layout.label, rows, order)
