"""One input table: from its files to a typed frame, with every row accounted for.

Each file is read, filtered, turned, named and typed, in that order. Files are then joined and stacked.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

import pandas as pd

from beanalysis.errors import InputError, Problem, nearest
from beanalysis.guidances.variables import Variable
from beanalysis.inputs import blinding, combine, shapes
from beanalysis.inputs.cells import spelling
from beanalysis.inputs.files import read_bytes, read_sheet, sha256
from beanalysis.inputs.links import lookalike
from beanalysis.inputs.naming import Naming
from beanalysis.inputs.schema import Layout
from beanalysis.inputs.sheet import Sheet, Unreadable, fold
from beanalysis.inputs.study import Input, flag_rows, is_blank
from beanalysis.inputs.studyfile import Source, StudyFile
from beanalysis.inputs.typed import typed_frame

_SUMMARY = r"(?i)\W*(geo\w* ?)?(mean|average|avg|median|s\.?d|std\W*(dev)?|cv|rsd|min(imum)?|max(imum)?|range|total)"
_FILL_IN = "Fill it in. If the row is no data, such as a footer, leave it out with `unless`."
# A form's answer to "Any adverse event?" and the like.
_NOTHING = r"(?i)none( reported)?|nil|no (adverse events?|aes?|medications?)( reported)?"
_TERMS = ("AETERM", "AEDECOD", "CMTRT", "MHTERM")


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
        """The table, or None if its files or columns are at fault. Cells at fault are reported and left empty."""
        sources, ignored = self.spec.data[name], set(self.left_out)
        parts = [self._joined(name, layout, source, ignored, roster) for source in sources]
        if any(part is None for part in parts):
            return None
        try:
            frame = combine.stack(parts, [source.file for source in sources], layout)
        except InputError as error:
            self.problems += error.problems
            return None
        for subject in set(frame["SUBJID"]) if roster else ():
            self.left_out.pop(subject, None)
        if roster and "RANDNO" in frame:
            self.numbered = {spelling(number): s for number, s in frame[["RANDNO", "SUBJID"]].values if number}
        for required in layout.filled:
            empty = is_blank(frame[required])
            faulty = {(p.file, p.row) for p in self.problems if p.message.startswith(f"{required}: ")}
            missing = flag_rows(frame[empty], f"{required}: the value is missing", _FILL_IN)
            self.problems += [problem for problem in missing if (problem.file, problem.row) not in faulty]
            frame = frame[~empty]
        if key := [part for part in layout.key if part in frame]:
            message = f"several rows have the same {' and '.join(key)}"
            repeated = frame[frame.duplicated(key, keep=False)]
            self.problems += flag_rows(repeated, message, "Keep one row of each, or choose with `where`.", *key[1:])
        names = [*["SUBJID"] * roster, "SITEID", "group", "patch", *["unit"] * ("unit" in layout.key)]
        self.problems += _identifiers(frame, [name for name in names if name in layout.columns and name in frame])
        return frame.reset_index(drop=True)

    def _joined(
        self, table: str, layout: Layout, source: Source, ignored: Collection[str], roster: bool
    ) -> pd.DataFrame | None:
        frame, there = self._part(table, layout, source, ignored, roster)
        ignored = {*ignored, *self.left_out} - set(() if frame is None else frame.get("SUBJID", ()))
        others = [self._part(table, layout, other, ignored, roster=False) for other in source.join]
        if frame is None or any(more is None for more, _ in others):
            return None
        try:
            for other, (more, names) in zip(source.join, others, strict=True):
                frame, problems = combine.join(frame, more, layout, other.file)
                self.problems += problems
                there += names
        except InputError as error:
            self.problems += error.problems
            return None
        missing = [name for name in layout.required if name not in frame]
        for name in missing:
            label = self.variables[name].label
            hint = nearest(name, there) or nearest(label, there, cutoff=0.6)
            remedy = f"{hint}Name it in the study file, as `columns: {{{name}: your column}}`."
            self.problems.append(Problem(f"the column {name} is missing", remedy, source.file, source.sheet))
        absent = [name for name in layout.columns if name not in frame and name not in missing]
        for theirs, hint in ((theirs, nearest(theirs, absent, cutoff=0.75)) for theirs in there):
            message, remedy = f"the column '{theirs}' is not analyzed", f"{hint}If so, map it under `columns`."
            self.problems += [Problem(message, remedy, source.file, source.sheet, warning=True)] * bool(hint)
        return None if missing else frame

    def _part(
        self, table: str, layout: Layout, source: Source, ignored: Collection[str], roster: bool
    ) -> tuple[pd.DataFrame | None, list[str]]:
        """One file's frame, and the names of its columns that the product does not know."""
        naming = Naming(source, layout, self._spellings(layout))
        try:
            content = read_bytes(self.folder / source.file)
            sheet = read_sheet(content, source, naming.wanted, table * (table == "decisions"))
            rows = len(sheet.frame) + sheet.set_aside.total()
            if layout.dataset == "rand":
                self._number(sheet, naming)
            self._choose_rows(sheet, naming, ignored, roster)
            shapes.drop_columns(sheet, source)
            if source.pivot:
                self._note(shapes.pivot(sheet, source.pivot, naming))
            if source.wide:
                shapes.lengthen(sheet, source.wide, naming)
            unknown = [name for name in sheet.frame if not naming.ours(name)]
            self._note(naming.apply(sheet, (name for name, v in self.variables.items() if v.type == "narrative")))
        except Unreadable as fault:
            faults = [Problem(fault.message, fault.remedy, source.file, source.sheet, fault.row, value=fault.value)]
        except InputError as error:
            faults = list(error.problems)
        else:
            self.inputs.append(
                Input(table, source.file, sha256(content), sheet.name, rows, (*sheet.set_aside.items(),))
            )
            if self.masked:
                blinding.mask(sheet, naming, self.spec.id, self.masked, stacked=len(self.spec.data[table]) > 1)
            return typed_frame(sheet, naming, self.spec, self.variables, self.problems), unknown
        # Before the columns are named, any value might be a treatment code.
        self.problems += [replace(fault, value="") if self.masked and fault.row else fault for fault in faults]
        return None, []

    def _note(self, found: Iterable[Problem]) -> None:
        problems = list(found)
        if not all(problem.warning for problem in problems):
            raise InputError(*problems)
        self.problems += problems

    def _number(self, sheet: Sheet, naming: Naming) -> None:
        """A list that was drawn up before there were subjects has only randomization numbers."""
        named = set(map(naming.ours, sheet.frame))
        if self.numbered and "RANDNO" in named and "SUBJID" not in named:
            subjects = [self.numbered.get(spelling(number), "") for number in naming.column(sheet, "RANDNO")]
            sheet.frame = sheet.frame.assign(SUBJID=pd.Series(subjects, sheet.frame.index, object))

    def _choose_rows(self, sheet: Sheet, naming: Naming, ignored: Collection[str], roster: bool) -> None:
        subjects = naming.column(sheet, "SUBJID")
        self._note(shapes.keep_rows(sheet, naming.source))
        kept = subjects[sheet.frame.index]
        for row, subject in subjects[~subjects.isin(["", *kept.unique(), *ignored])].drop_duplicates().items():
            if roster:
                message, remedy = "the filter leaves this subject out", "Confirm that it was never randomized."
                self.left_out[subject] = sheet.problem(message, remedy, row, subject=subject, warning=True)
            elif naming.layout.needed:
                message, remedy = "the filter leaves out all of this subject's rows", "Confirm that this is meant."
                self.problems.append(sheet.problem(message, remedy, row, subject=subject, warning=True))
        sheet.drop(kept.isin(ignored), "of subjects who were filtered out")
        if naming.layout.dataset == "rand" and "SUBJID" in map(naming.ours, sheet.frame):
            sheet.drop(naming.column(sheet, "SUBJID") == "", "never assigned to a subject")
        if terms := [naming.column(sheet, name) for name in _TERMS if name in naming.layout.columns]:
            denied = sum(term.str.fullmatch(_NOTHING).astype(int) for term in terms)
            sheet.drop((denied > 0) & (denied == sum(term != "" for term in terms)), "that say there was none")
        if "DTYPE" in naming.layout.derived:
            sheet.drop(naming.column(sheet, "DTYPE") != "", "derived, not observed")
        if "decision" in naming.layout.columns and "decision" in map(naming.ours, sheet.frame):
            entered = [naming.column(sheet, name) != "" for name in ("decision", "reason", "by", "date")]
            sheet.drop(sum(entered) == 0, "proposals with no decision")

    def _spellings(self, layout: Layout) -> dict[str, str]:
        names = (*layout.columns, *layout.derived, *self.spec.variables)
        aliases = {
            fold(alias): name for name in names if name in self.variables for alias in self.variables[name].aliases
        }
        return aliases | {fold(name): name for name in reversed(names)}


def _identifiers(frame: pd.DataFrame, names: Iterable[str]) -> Iterator[Problem]:
    for name in names:
        distinct = frame.drop_duplicates(name)
        alike = distinct[distinct[name].map(lookalike).duplicated(keep=False)]
        message = f"{name} is spelled in ways that differ only by leading zeros or letter case"
        yield from flag_rows(alike, message, "Spell it in one way, or map it under `values`.", name)
        texts = distinct[name].astype(str)
        summary = texts.str.fullmatch(rf"{_SUMMARY}\W*") & (name == "SUBJID")
        if name == "unit":
            numbered = texts.str.contains(r"\d")
            summary = texts.str.match(rf"{_SUMMARY}\b") | (~numbered & (numbered.mean() > 0.5))
        remedy = "Leave such a row out with `unless`, or such a column with `wide.keep`."
        yield from flag_rows(distinct[summary], f"{name} seems to name a summary statistic", remedy, name)
