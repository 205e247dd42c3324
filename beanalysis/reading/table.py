"""One input table: from its files to a typed frame, with every row accounted for.

Each file is read, filtered, turned, named and typed, in that order. Files are then joined and stacked.
"""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from beanalysis.core.errors import InputError, Problem, nearest
from beanalysis.core.study import Input
from beanalysis.core.studyfile import Source, StudyFile
from beanalysis.core.tidy import Layout, flag_rows, is_blank
from beanalysis.core.variables import Variable
from beanalysis.reading import combine, masking, rows, shapes
from beanalysis.reading.cells import spelling
from beanalysis.reading.files import read_bytes, read_sheet, sha256
from beanalysis.reading.naming import Naming
from beanalysis.reading.sheet import Sheet, Unreadable, fold
from beanalysis.reading.typed import typed_frame

_FILL_IN = "Fill it in. If the row is no data, such as a footer, leave it out with `unless`."


class _Part(NamedTuple):
    """One file as read, with any that are joined to it."""

    frame: pd.DataFrame
    # The file's names of the columns that the product does not know.
    unknown: list[str]


@dataclass
class TableReader:
    """Reads the tables of one study, and gathers what it learns on the way. Read the subjects table first."""

    folder: Path
    spec: StudyFile
    variables: dict[str, Variable]
    # For a blinded reading, each treatment's name by its code.
    masked: Mapping[str, str]
    problems: list[Problem] = field(default_factory=list)
    inputs: list[Input] = field(default_factory=list)
    # Subjects whom a filter took out of the table that says who the subjects are.
    left_out: dict[str, Problem] = field(default_factory=dict)
    # The subject who has each randomization number.
    numbered: dict[str, str] = field(default_factory=dict)

    def read(self, name: str, layout: Layout, roster: bool) -> pd.DataFrame | None:
        """The table, or None if its files or columns are at fault. Cells at fault are reported and left empty.

        The `roster` is the table that says who the subjects are.
        """
        sources, ignored = self.spec.data[name], set(self.left_out)
        parts = [self._read_source(name, layout, source, ignored, roster) for source in sources]
        if any(part is None for part in parts):
            return None
        try:
            frame = combine.stack(parts, [source.file for source in sources], layout)
        except InputError as error:
            self.problems += error.problems
            return None
        if self.masked and len(parts) > 1:
            frame = masking.in_neutral_order(frame)
        if roster:
            self._note_subjects(frame)
        frame = self._complete_rows(frame, layout)
        self.problems += rows.repeated_keys(frame, layout)
        self.problems += rows.odd_identifiers(frame, layout, roster)
        return frame.reset_index(drop=True)

    def _note_subjects(self, roster: pd.DataFrame) -> None:
        """A subject whom one file's filter leaves out may be in another file."""
        for subject in set(roster["SUBJID"]):
            self.left_out.pop(subject, None)
        if "RANDNO" in roster:
            numbered = zip(roster["RANDNO"], roster["SUBJID"], strict=True)
            self.numbered = {spelling(number): subject for number, subject in numbered if number}

    def _complete_rows(self, frame: pd.DataFrame, layout: Layout) -> pd.DataFrame:
        """Without the rows that lack a needed value. An unreadable cell is empty too, but is not reported again."""
        for name in layout.filled:
            empty = is_blank(frame[name])
            reported = {(fault.file, fault.row) for fault in self.problems if fault.message.startswith(f"{name}: ")}
            missing = flag_rows(frame[empty], f"{name}: the value is missing", _FILL_IN)
            self.problems += [problem for problem in missing if (problem.file, problem.row) not in reported]
            frame = frame[~empty]
        return frame

    def _read_source(
        self, table: str, layout: Layout, source: Source, ignored: Collection[str], roster: bool
    ) -> pd.DataFrame | None:
        """One file with those that are joined to it. Rows of the `ignored` subjects are set aside."""
        first = self._read_file(table, layout, source, ignored, roster)
        ignored = {*ignored, *self.left_out}
        if first is not None and "SUBJID" in first.frame:
            ignored -= set(first.frame["SUBJID"])
        others = [self._read_file(table, layout, other, ignored, roster=False) for other in source.join]
        readable = [other for other in others if other is not None]
        if first is None or len(readable) < len(others):
            return None
        try:
            whole = self._joined(first, readable, layout, source)
        except InputError as error:
            self.problems += error.problems
            return None
        missing = [name for name in layout.required if name not in whole.frame]
        self.problems += [self._missing_column(name, whole.unknown, source) for name in missing]
        self.problems += _near_misses(whole, layout, source)
        return None if missing else whole.frame

    def _joined(self, first: _Part, others: list[_Part], layout: Layout, source: Source) -> _Part:
        frame, unknown = first.frame, list(first.unknown)
        for other, other_source in zip(others, source.join, strict=True):
            frame, problems = combine.join(frame, other.frame, layout, other_source.file)
            self.problems += problems
            unknown += other.unknown
        return _Part(frame, unknown)

    def _missing_column(self, name: str, unknown: list[str], source: Source) -> Problem:
        hint = nearest(name, unknown) or nearest(self.variables[name].label, unknown, cutoff=0.6)
        remedy = f"{hint}Name it in the study file, as `columns: {{{name}: your column}}`."
        return Problem(f"the column {name} is missing", remedy, source.file, source.sheet)

    def _read_file(
        self, table: str, layout: Layout, source: Source, ignored: Collection[str], roster: bool
    ) -> _Part | None:
        naming = Naming(source, layout, self._spellings(layout))
        narratives = [name for name, variable in self.variables.items() if variable.type == "narrative"]
        # The workbook of a review has several sheets, one of which is the decisions table.
        usual_sheet = table if table == "decisions" else ""
        try:
            content = read_bytes(self.folder / source.file)
            sheet = read_sheet(content, source, naming.wanted, usual_sheet)
            rows_read = len(sheet.frame) + sheet.set_aside.total()
            self._choose_rows(sheet, naming, ignored, roster)
            self._note(rows.doubtful_cells(sheet, naming))
            self._reshape(sheet, naming)
            unknown = [name for name in sheet.frame if not naming.ours(name)]
            self._note(naming.apply(sheet, narratives))
        except Unreadable as fault:
            self._refuse(
                [Problem(fault.message, fault.remedy, source.file, source.sheet, fault.row, value=fault.value)]
            )
            return None
        except InputError as error:
            self._refuse(error.problems)
            return None
        set_aside = tuple(sheet.set_aside.items())
        self.inputs.append(Input(table, source.file, sha256(content), sheet.name, rows_read, set_aside))
        if self.masked:
            masking.mask(sheet, naming, self.spec.id, self.masked, stacked=len(self.spec.data[table]) > 1)
        return _Part(typed_frame(sheet, naming, self.spec, self.variables, self.problems), unknown)

    def _refuse(self, faults: Iterable[Problem]) -> None:
        """Before the columns are named, any cell might be a treatment code, so a blinded reading quotes none."""
        for fault in faults:
            self.problems.append(replace(fault, value="") if self.masked and fault.row else fault)

    def _note(self, problems: list[Problem]) -> None:
        """Keep the warnings of a step. An error ends the reading of the file."""
        if not all(problem.warning for problem in problems):
            raise InputError(*problems)
        self.problems += problems

    def _choose_rows(self, sheet: Sheet, naming: Naming, ignored: Collection[str], roster: bool) -> None:
        if naming.layout.dataset == "rand":
            self._name_subjects(sheet, naming)
        subjects = naming.column(sheet, "SUBJID")
        self._note(shapes.keep_rows(sheet, naming.source))
        kept = subjects[sheet.frame.index]
        filtered_out = subjects[~subjects.isin(["", *kept.unique(), *ignored])].drop_duplicates()
        for row, subject in filtered_out.items():
            if roster:
                message, remedy = "the filter leaves this subject out", "Confirm that it was never randomized."
                self.left_out[subject] = sheet.problem(message, remedy, row, subject=subject, warning=True)
            elif naming.layout.needed:
                message, remedy = "the filter leaves out all of this subject's rows", "Confirm that this is meant."
                self.problems.append(sheet.problem(message, remedy, row, subject=subject, warning=True))
        sheet.drop(kept.isin(ignored), "of subjects who were filtered out")
        rows.set_aside_placeholders(sheet, naming)

    def _name_subjects(self, sheet: Sheet, naming: Naming) -> None:
        """A list that was drawn up before there were subjects has only randomization numbers."""
        if self.numbered and naming.has(sheet, "RANDNO") and not naming.has(sheet, "SUBJID"):
            subjects = [self.numbered.get(spelling(number), "") for number in naming.column(sheet, "RANDNO")]
            sheet.frame = sheet.frame.assign(SUBJID=pd.Series(subjects, sheet.frame.index, dtype=object))

    def _reshape(self, sheet: Sheet, naming: Naming) -> None:
        source = naming.source
        shapes.drop_columns(sheet, source)
        if source.pivot:
            self._note(shapes.pivot(sheet, source.pivot, naming))
        if source.wide:
            shapes.lengthen(sheet, source.wide, naming)

    def _spellings(self, layout: Layout) -> dict[str, str]:
        """Our name by each folded spelling. A name prevails over an alias, and the table's own over a later one."""
        names = (*layout.columns, *layout.derived, *self.spec.variables)
        spellings = {}
        for name in names:
            if name in self.variables:
                spellings.update({fold(alias): name for alias in self.variables[name].aliases})
        spellings.update({fold(name): name for name in reversed(names)})
        return spellings


def _near_misses(part: _Part, layout: Layout, source: Source) -> list[Problem]:
    """Unknown columns whose names are much like that of an optional column that is absent."""
    absent = [name for name in layout.columns if name not in part.frame and name not in layout.required]
    problems = []
    for theirs in part.unknown:
        if hint := nearest(theirs, absent, cutoff=0.75):
            message, remedy = f"the column '{theirs}' is not analyzed", f"{hint}If so, map it under `columns`."
            problems.append(Problem(message, remedy, source.file, source.sheet, warning=True))
    return problems
