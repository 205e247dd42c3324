"""One file of a table: read, filtered, turned, named and typed, in that order, with every row accounted for."""

from collections import ChainMap
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from beanalysis.core.errors import InputError, Problem
from beanalysis.core.study import Input
from beanalysis.core.studyfile import File, Source, StudyFile
from beanalysis.core.tidy import Layout, lookalike
from beanalysis.core.variables import Variable
from beanalysis.reading import margins, masking, rows, shapes
from beanalysis.reading.cells import spelling
from beanalysis.reading.defaults import Defaulting
from beanalysis.reading.derive import operands
from beanalysis.reading.derive.lineage import Methods, both, own_citations
from beanalysis.reading.derive.operands import TEXT, Operand
from beanalysis.reading.files import read_bytes, sha256
from beanalysis.reading.naming import Naming
from beanalysis.reading.prepared import Prepared, PreparedLog
from beanalysis.reading.sheet import Sheet, Unreadable, fold
from beanalysis.reading.typed import typed_frame


class Part(NamedTuple):
    """One file as read, or several that are joined."""

    frame: pd.DataFrame
    # The file's names of the columns that the product does not know.
    unknown: list[str]
    methods: Methods
    # The keys, as they are spelled, of the rows that a filter took out and that no other row has.
    filtered: pd.DataFrame = pd.DataFrame()


@dataclass(frozen=True)
class Request:
    """What is wanted of a file."""

    table: str
    layout: Layout
    operands: Sequence[Operand] = ()
    # Subjects whose rows are set aside, as a filter left them out.
    ignored: Collection[str] = ()
    # Keys whose rows are set aside, as a filter took them out of the file to which this one is joined.
    filtered: pd.DataFrame = field(default_factory=pd.DataFrame)
    # Whether the file says who the subjects are.
    roster: bool = False
    # Whether its rows are only summarized, so that columns of the sponsor's own have no place in the table.
    summarized: bool = False
    # Whether a row here shows that its subject was treated, and so was no screen failure.
    shows_treatment: bool = False


@dataclass
class FileReader:
    """Reads the files of one study, and gathers what it learns on the way."""

    folder: Path
    spec: StudyFile
    variables: dict[str, Variable]
    # For a blinded reading, each treatment's name by its code.
    masked: Mapping[str, str]
    defaulting: Defaulting
    problems: list[Problem]
    inputs: list[Input] = field(default_factory=list)
    # Subjects whom a filter took out of the table that says who the subjects are.
    left_out: dict[str, Problem] = field(default_factory=dict)
    # Those who failed screening, each with the row that shows it.
    screen_failures: dict[str, str] = field(default_factory=dict)
    # Where the study file names those who passed screening, anyone else in the roster failed it.
    passed_screening: Collection[str] | None = None
    # The subject who has each randomization number.
    numbered: dict[str, str] = field(default_factory=dict)

    def read(self, file: File, request: Request) -> Part | None:
        """None if the file or its columns are at fault. Cells at fault are reported and left empty."""
        source = file if isinstance(file, Source) else _as_source(file)
        try:
            sheet, naming, digest = self._open(source, request)
            rows_read = len(sheet.frame) + sheet.set_aside.total()
            margins.trim(sheet, naming)
            filtered = self._choose_rows(sheet, naming, request)
            self._note(self._unquoted(rows.doubtful_cells(sheet, naming)))
            self._reshape(sheet, naming, request)
            unknown = [name for name in sheet.frame if not naming.ours(name)]
            narratives = [name for name, variable in self.variables.items() if variable.type == "narrative"]
            self._note(naming.apply(sheet, narratives))
        except Unreadable as fault:
            self._refuse([Problem(fault.message, fault.remedy, file.file, file.sheet, fault.row, value=fault.value)])
            return None
        except InputError as error:
            self._refuse(error.problems)
            return None
        set_aside = tuple(sheet.set_aside.items())
        self.inputs.append(Input(_role(request.table, source), file.file, digest, sheet.name, rows_read, set_aside))
        if self.masked:
            stacked = len(self.spec.data.get(request.table, ())) > 1
            masking.mask(sheet, naming, self.spec.id, self.masked, stacked)
        return self._typed(sheet, naming, request, unknown)._replace(filtered=filtered)

    def _open(self, source: Source, request: Request) -> tuple[Sheet, Naming, str]:
        """The file's cells, how it names things, and its hash. The study file's defaults are not for SDTM."""
        if isinstance(source, Prepared):
            return source.fresh_sheet(), self._naming(source, request), source.sha256
        naming = self._naming(self.defaulting.for_reading(source), request)
        content = read_bytes(self.folder / source.file)
        # The workbook of a review has several sheets, one of which is the decisions table.
        usual_sheet = request.table if request.table == "decisions" else ""
        sheet = margins.read_under_names(content, naming.source, naming.wanted | self.defaulting.headers, usual_sheet)
        return sheet, self.defaulting.for_columns(naming, sheet), sha256(content)

    def _naming(self, source: Source, request: Request) -> Naming:
        extra = {each.name: each.columns for each in request.operands}
        if isinstance(source, Prepared):
            extra["_seq"] = ("--SEQ",)
        layout = replace(request.layout, columns=(*request.layout.columns, *extra))
        return Naming(source, layout, self._spellings(layout), extra)

    def _spellings(self, layout: Layout) -> dict[str, str]:
        """Our name by each folded spelling. A name prevails over an alias, and the table's own over a later one."""
        names = (*layout.columns, *layout.derived, *self.spec.variables)
        spellings = {}
        for name in names:
            if name in self.variables:
                spellings.update({fold(alias): name for alias in self.variables[name].aliases})
        spellings.update({fold(name): name for name in reversed(names)})
        return spellings

    def _typed(self, sheet: Sheet, naming: Naming, request: Request, unknown: list[str]) -> Part:
        variables = ChainMap(self.variables, {each.name: each.variable for each in request.operands}, {"_seq": TEXT})
        frame, methods, problems = typed_frame(sheet, naming, self.spec, variables)
        self.problems += problems
        if isinstance(naming.source, Prepared):
            methods = both(naming.source.methods, methods)
            traced = [name for names in naming.source.methods for name in names if name in frame]
            frame = frame.assign(**dict.fromkeys((f"_from.{name}" for name in traced), own_citations(frame)))
        return Part(frame, unknown, methods)

    def _refuse(self, faults: Iterable[Problem]) -> None:
        self.problems += self._unquoted(faults)

    def _unquoted(self, faults: Iterable[Problem]) -> list[Problem]:
        """Before the columns are named, any cell might be a treatment code, so a blinded reading quotes none."""
        return [replace(fault, value="") if self.masked and fault.row else fault for fault in faults]

    def _note(self, problems: list[Problem]) -> None:
        """Keep the warnings of a step. An error ends the reading of the file."""
        if not all(problem.warning for problem in problems):
            raise InputError(*problems)
        self.problems += problems

    def _choose_rows(self, sheet: Sheet, naming: Naming, request: Request) -> pd.DataFrame:
        """Gives the keys that the filter took out."""
        if naming.layout.dataset == "rand":
            self._name_subjects(sheet, naming)
        subjects, unfiltered = naming.column(sheet, "SUBJID"), sheet.frame
        self._note(shapes.keep_rows(sheet, naming.source, usual=self.spec.defaults.unless))
        filtered = rows.keys_lost(replace(sheet, frame=unfiltered), sheet, naming)
        self._drop_screen_failures(sheet, subjects[sheet.frame.index], request)
        kept = subjects[sheet.frame.index]
        accounted_for = ["", *kept.unique(), *request.ignored, *self.screen_failures]
        for row, subject in subjects[~subjects.isin(accounted_for)].drop_duplicates().items():
            if request.roster:
                message, remedy = "the filter leaves this subject out", "Confirm that it was never randomized."
                self.left_out[subject] = sheet.problem(message, remedy, row, subject=subject, warning=True)
            elif naming.layout.needed and not request.summarized and not isinstance(naming.source, Prepared):
                message, remedy = "the filter leaves out all of this subject's rows", "Confirm that this is meant."
                self.problems.append(sheet.problem(message, remedy, row, subject=subject, warning=True))
        sheet.drop(kept.isin(request.ignored), "of subjects who were filtered out")
        self.problems += self._unquoted(rows.follow_filter(sheet, naming, request.filtered))
        rows.set_aside_placeholders(sheet, naming)
        return filtered

    def _drop_screen_failures(self, sheet: Sheet, subjects: pd.Series, request: Request) -> None:
        if request.roster and self.passed_screening is not None:
            for row, subject in subjects[~subjects.isin(["", *self.passed_screening])].items():
                self.screen_failures.setdefault(subject, f"{sheet.file} row {row}")
        failed = subjects.isin(self.screen_failures)
        if request.shows_treatment:
            message = "the subject counts as a screen failure, yet was treated or sampled"
            remedy = "Correct the record of screening or randomization. If the row is at fault, use `unless`."
            treated = subjects[failed].drop_duplicates().items()
            self._note([sheet.problem(message, remedy, row, subject=subject) for row, subject in treated])
        sheet.drop(failed, "of screen failures")

    def _name_subjects(self, sheet: Sheet, naming: Naming) -> None:
        """A list that was drawn up before there were subjects has only randomization numbers, perhaps unpadded."""
        if self.numbered and naming.has(sheet, "RANDNO") and not naming.has(sheet, "SUBJID"):
            listed = naming.column(sheet, "RANDNO").map(spelling)
            spelled_alike = listed.isin(self.numbered).any() or listed.map(lookalike).nunique() < listed.nunique()
            unpadded = {} if spelled_alike else {lookalike(number): each for number, each in self.numbered.items()}
            subjects = [self.numbered.get(number) or unpadded.get(lookalike(number), "") for number in listed]
            sheet.frame = sheet.frame.assign(SUBJID=pd.Series(subjects, sheet.frame.index, dtype=object))

    def _reshape(self, sheet: Sheet, naming: Naming, request: Request) -> None:
        """A derivation may read a column of the file, or one that `pivot` makes."""
        source = naming.source
        _take_operands(sheet, naming, request)
        shapes.drop_columns(sheet, source)
        if source.pivot:
            self._note(shapes.pivot(sheet, source.pivot, naming))
            _take_operands(sheet, naming, request)
        if source.wide:
            shapes.lengthen(sheet, source.wide, naming)
        if request.summarized:
            sheet.frame = sheet.frame[[name for name in sheet.frame if naming.ours(name) in naming.layout.columns]]


def _role(table: str, source: Source) -> str:
    """A file may be read once for each of several columns, and the provenance then says for which."""
    if isinstance(source, Prepared) and source.role:
        return source.role
    columns = [*source.sum, *source.any, *source.none, *source.earliest, *(["doses"] if source.dosing else [])]
    if isinstance(source, Prepared) and source.adds_rows:
        columns += [name for names in source.methods for name in names]
    return f"{table} ({', '.join(columns)})" if columns else table


def _as_source(file: File) -> Source:
    if isinstance(file, PreparedLog):
        return file.rows
    return Source.model_validate(file.model_dump(include=file.model_fields_set & File.model_fields.keys()))


def _take_operands(sheet: Sheet, naming: Naming, request: Request) -> None:
    """Each takes the place of the file's columns, unless the table or the study file has a use for those too."""
    source = naming.source
    named = {fold(name) for name in (*source.ignore, *(source.wide.keep if source.wide else ()))}
    used = set(operands.copy_in(sheet, request.operands))
    sheet.frame = sheet.frame.drop(columns=[name for name in used if not naming.ours(name) and fold(name) not in named])
