"""The domains of one study: whose each row is, and how a domain's rows become the source of a table."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

import pandas as pd

from beanalysis.core.errors import InputError, Problem, nearest
from beanalysis.core.study import Input
from beanalysis.core.studyfile import Rows, Sdtm, StudyFile
from beanalysis.reading.cells import spelling
from beanalysis.reading.prepared import Prepared
from beanalysis.reading.sdtm.folder import Dataset, Folder
from beanalysis.reading.sheet import fold

# What ARMNRS, or an arm's name or code, says of a subject who was never randomized.
_UNRANDOMIZED = ("screen failure", "scrnfail", "not assigned", "notassgn")


@dataclass
class Domains:
    study_file: Path
    spec: StudyFile
    settings: Sdtm
    warnings: list[Problem] = field(default_factory=list)
    _translated: set[str] = field(default_factory=set)

    @cached_property
    def folder(self) -> Folder:
        named = self.settings.folder.replace("\\", "/")
        return Folder(self.study_file.parent / named, named, self.spec.defaults.encoding)

    @property
    def inputs(self) -> list[Input]:
        return self.folder.inputs

    def problem(self, key: str, message: str, remedy: str, value: str = "", warning: bool = False) -> Problem:
        """One that lies in the study file."""
        return Problem(f"{key}: {message}", remedy, self.study_file.name, value=value, warning=warning)

    @cached_property
    def dm(self) -> Dataset:
        """With the study's identifier for each subject in SUBJID."""
        parts = self.folder.datasets("DM")
        if len(parts) != 1:
            message = "the folder needs one file of the domain DM"
            raise InputError(self.problem("sdtm", message, "Name the folder that has dm.xpt.", self.settings.folder))
        (dm,) = parts
        unique, reported = dm.cells("USUBJID"), dm.cells(self.settings.subject)
        dm.refuse(unique.duplicated(keep=False), unique, "several rows have the same USUBJID", "Keep one row of each.")
        message, remedy = "SUBJID is missing, or is another subject's too", "Set `subject: USUBJID` under `sdtm`."
        dm.refuse(reported.duplicated(keep=False) | (reported == ""), unique, message, remedy)
        dm.sheet.frame = dm.frame.assign(SUBJID=reported)
        return dm

    @cached_property
    def unrandomized(self) -> pd.Series:
        """For each row of DM."""
        said = [self.dm.cells(name).map(fold).isin(_UNRANDOMIZED) for name in ("ARMNRS", "ARM", "ARMCD")]
        return pd.concat(said, axis="columns").any(axis="columns")

    def of_randomized(self, dataset: Dataset) -> pd.Series:
        return ~dataset.cells("SUBJID").isin(self.dm.cells("SUBJID")[self.unrandomized])

    def all_of(self, domain: str) -> list[Dataset]:
        """The domain's files, with each row's subject in SUBJID."""
        subjects = self.dm.cells("SUBJID").set_axis(self.dm.cells("USUBJID"))
        for dataset in self.folder.datasets(domain):
            unique = dataset.cells("USUBJID")
            dataset.refuse(
                ~unique.isin(subjects.index), unique, "DM lacks this USUBJID", "Correct it, or add it to DM."
            )
            dataset.sheet.frame = dataset.frame.assign(SUBJID=unique.map(subjects).astype(object))
        return self.folder.datasets(domain)

    def one_of(self, domain: str) -> Dataset | None:
        """A domain that is not read in parts."""
        parts = self.all_of(domain)
        if len(parts) > 1:
            raise InputError(parts[1].sheet.problem(f"the domain {domain} is split", "Supply it as one file."))
        return parts[0] if parts else None

    def having(self, key: str, rows: Rows) -> Dataset:
        """The file that has the rows which an entry of the study file chooses. Its columns' names tell the domain."""
        domain = next(iter(rows))[:2].upper()
        parts = self.all_of(domain)
        if not parts:
            remedy = "Begin with one of the domain's own columns, such as QSTESTCD, and check the folder."
            raise InputError(self.problem(key, f"the folder has no domain {domain}", remedy, next(iter(rows))))
        holding = [part for part in parts if chosen(part, rows).any()]
        if len(holding) > 1:
            message = f"these rows are in both {holding[0].file} and {holding[1].file}"
            raise InputError(self.problem(key, message, "Choose them more narrowly, or supply the domain as one file."))
        return holding[0] if holding else parts[0]

    def source(
        self,
        dataset: Dataset,
        columns: Mapping[str, pd.Series],
        without: Mapping[str, pd.Series] | None = None,
        where: Rows | None = None,
        **settings: object,
    ) -> Prepared:
        """These `columns` of a file, with SUBJID. `without` marks the rows to set aside, by the reason.

        `where` chooses rows, and `settings` are any others that the study file could give a file.
        """
        numbered = dataset.cells("--SEQ").where(dataset.cells("--SEQ").str.isdecimal().astype(bool))
        sequence = (f"{dataset.domain}SEQ " + numbered.astype(object).dropna()).reindex(numbered.index, fill_value="")
        where = {name.upper(): values for name, values in (where or {}).items()}
        for name in (name for name in where if name not in dataset.frame):
            remedy = f"{nearest(name, dataset.frame)}Correct it under `sdtm`."
            raise InputError(dataset.sheet.problem(f"the column '{name}' is missing", remedy))
        filters = {name: dataset.cells(name) for name in where if name not in columns}
        cells = {"SUBJID": dataset.cells("SUBJID"), "_seq": sequence, **columns, **filters}
        sheet = replace(
            dataset.sheet, frame=pd.DataFrame(cells, dtype=object), set_aside=dataset.sheet.set_aside.copy()
        )
        sheet.doubts = [doubt for doubt in sheet.doubts if doubt.column in cells]
        sheet.labels = {name: label for name, label in sheet.labels.items() if name in dataset.qualifiers}
        for reason, rows in (without or {}).items():
            sheet.drop(rows[sheet.frame.index], reason)

        values = {name: pairs for name, pairs in self.settings.values.items() if fold(name) in map(fold, columns)}
        self._translated.update(values)
        settings = {"where": where, "ignore": tuple(filters), "values": values, "decimal": "."} | settings
        return Prepared.model_construct(None, file=dataset.file, cells=sheet, sha256=dataset.sha256, **settings)

    def refuse_unused_values(self) -> None:
        for name in self.settings.values.keys() - self._translated:
            remedy = "Name the column as the product does."
            raise InputError(self.problem("sdtm.values", "no table from the domains has this column", remedy, name))


def chosen(dataset: Dataset, rows: Rows) -> pd.Series:
    """Whether each row has one of the given values in every one of the columns."""
    matches = pd.Series(True, dataset.frame.index)
    for name, values in rows.items():
        cells = dataset.cells(name.upper())
        matches &= cells.isin([cell for cell in cells.unique() if spelling(cell) in map(spelling, values)])
    return matches


def present(dataset: Dataset, names: str) -> dict[str, pd.Series]:
    """Those of the columns that the file has, and then its supplemental qualifiers."""
    return {name: dataset.frame[name] for name in (*names.split(), *dataset.qualifiers) if name in dataset.frame}


def result(dataset: Dataset) -> pd.Series:
    """The standard result of a finding: its number or, without one, its text. A test that was not done has none."""
    return dataset.either("--STRESN", "--STRESC").mask(not_done(dataset), "")


def not_done(dataset: Dataset) -> pd.Series:
    return dataset.cells("--STAT").map(fold) == "not done"


def did_not_occur(dataset: Dataset) -> dict[str, pd.Series]:
    """The rows that answer a form's question with No, as `Domains.source` sets them aside."""
    return {"that did not occur": dataset.cells("--OCCUR") == "N"}


def day_of(moments: pd.Series) -> pd.Series:
    return moments.map(lambda iso: iso[: len("YYYY-MM-DD")]).astype(object)
