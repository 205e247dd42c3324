"""The datasets of a submission."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

import pandas as pd

from beanalysis.analyses.populations import Member
from beanalysis.analyses.results import Analysis
from beanalysis.analyses.safety import emergent
from beanalysis.guidances.variables import Variable
from beanalysis.inputs.study import Row, Study


@dataclass(frozen=True)
class Dataset:
    name: str
    label: str
    frame: pd.DataFrame
    variables: Mapping[str, Variable]

    def part(self, name: str, label: str, columns: str) -> "Dataset":
        """The guidances ask for some of the summary's variables in datasets of their own."""
        names = [column for column in ("STUDYID", "SUBJID", *columns.split()) if column in self.frame]
        frame = self.frame[names].drop_duplicates(ignore_index=True)
        return Dataset(name, label, frame, {column: self.variables[column] for column in names})


def make_dataset(
    study: Study, name: str, label: str, rows: Iterable[Row] | pd.DataFrame, order: Sequence[str]
) -> Dataset:
    """The columns `order`, each present and of its variable's type, then the other columns that `rows` have."""
    frame = rows if isinstance(rows, pd.DataFrame) else _gathered(iter(rows))
    marked = study.status in ("dry run", "post hoc")
    names = [name for name in dict.fromkeys([*order, *frame, *["STUDYID"] * marked]) if not name.startswith("_")]
    frame = (
        frame.assign(STUDYID=study.spec.id + f" ({study.status.upper()})" * marked)
        .reindex(columns=names)
        .reset_index(drop=True)
    )
    variables = {}
    for column in names:
        variable = study.variables[column]
        try:
            frame[column] = frame[column].astype(float) if variable.numeric else _text(frame[column])
        except ValueError:  # a sponsor's column that is a number in one table and text in this one
            frame[column], variable = _text(frame[column]), Variable(label=column, type="text")
        variables[column] = variable
    return Dataset(name, label, frame, variables)


def _gathered(rows: Iterator[Row]) -> pd.DataFrame:
    """In batches, since a row takes several times more memory than its place in a frame."""
    batches = iter(lambda: list(islice(rows, 5000)), [])
    return pd.concat([*map(pd.DataFrame, batches)] or [pd.DataFrame()], ignore_index=True)


def _text(values: pd.Series) -> pd.Series:
    return values.astype(object).fillna("")


def yes_no(value: object) -> str:
    return "Y" if value else "N"


def membership(member: Member, flag: str, reason: str, every: str = "") -> Row:
    """A population's columns: the flag, the first reason and, if `every` names a column, all the reasons."""
    found = {flag: yes_no(member.included), reason: next(iter(member.codes), "")}
    return found | ({every: " ".join(member.codes)} if every else {})


def reported(study: Study, table: str) -> set[str] | None:
    """The subjects who have a row in a table, or None if it was not supplied."""
    return set(study.tables[table]["SUBJID"]) if table in study.tables else None


def supplied_datasets(analysis: Analysis, derived: Collection[str]) -> Iterator[Dataset]:
    """Each input table as a dataset of its own, unless one of its name is `derived`."""
    study = analysis.study
    for name, frame in study.tables.items():
        layout = study.layouts[name]
        if layout.dataset in derived:
            continue
        order = ["STUDYID", *(column for column in layout.columns if column in frame)]
        if name == "adverse_events":
            frame = frame.assign(TRTEMFL=[yes_no(emergent(event, analysis.exposure)) for event in study.rows(name)])
        if "SUBJID" in frame:
            frame = frame.sort_values("SUBJID", kind="stable")
        yield make_dataset(study, layout.dataset, layout.label, frame, order)
