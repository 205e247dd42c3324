"""One input table, from its files to a typed frame. Files are summarized, joined, derived from and then stacked."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import pandas as pd

from beanalysis.core.errors import InputError, Problem, nearest
from beanalysis.core.formats import abridged
from beanalysis.core.study import Derivation
from beanalysis.core.studyfile import File, ScreenFailures, Source
from beanalysis.core.tidy import ARTICLE_AT, Layout, flag_rows, is_blank, layout
from beanalysis.reading import combine, masking, rows
from beanalysis.reading.cells import spelling
from beanalysis.reading.derive import steps
from beanalysis.reading.derive.lineage import WORDS, both, own_citations
from beanalysis.reading.derive.occurrence import chosen_rows
from beanalysis.reading.prepared import Prepared
from beanalysis.reading.source import FileReader, Part, Request

_FILL_IN = "Fill it in. If the row is no data, leave it out with `footer` or `unless`."
_SUBJECTS_ONLY = layout("screen", "Screening", "SUBJID!")
SCREENING = "screening"


class _Rows(NamedTuple):
    """What one source gives a table."""

    frame: pd.DataFrame
    # The supplied columns that have no value there.
    empty: list[str]


@dataclass
class TableReader:
    """Reads the tables of one study. Read who failed screening first, and then the table that lists the subjects."""

    files: FileReader
    derivations: list[Derivation] = field(default_factory=list)

    @property
    def problems(self) -> list[Problem]:
        return self.files.problems

    def read_screening(self, rule: ScreenFailures) -> bool:
        """Whether it is known who failed screening."""
        source = rule.listed_in or rule.not_in
        assert source
        part = self.files.read(source, Request(SCREENING, _SUBJECTS_ONLY, summarized=True))
        if part is None:
            return False
        if "SUBJID" not in part.frame:
            self.problems.append(self._missing_column("SUBJID", part.unknown, source))
            return False
        named = part.frame[part.frame.SUBJID != ""]
        if rule.listed_in:
            self.files.screen_failures.update(zip(named.SUBJID, own_citations(named), strict=True))
        else:
            self.files.passed_screening = set(named.SUBJID)
        how = WORDS.say("screening.listed_in" if rule.listed_in else "screening.not_in", rows=chosen_rows(source))
        self.derivations.append(Derivation(SCREENING, (), part.methods.get((), how)))
        return True

    def read(self, name: str, layout: Layout, roster: bool) -> pd.DataFrame | None:
        """The table, or None if its files or columns are at fault. Cells at fault are reported and left empty.

        The `roster` is the table that says who the subjects are.
        """
        sources = self.files.spec.data[name]
        layout = steps.layout_as_read(layout, sources)
        request = Request(name, layout, ignored=set(self.files.left_out), roster=roster)
        known_faults = len(self.problems)
        read = [self._read_source(source, request) for source in sources]
        parts = [each.frame for each in read if each]
        if len(parts) < len(sources):
            return None
        if all(problem.warning for problem in self.problems[known_faults:]):  # an unreadable cell is empty too
            self.problems.extend(_empty_throughout([each.empty for each in read if each], sources, name))
        try:
            frame = combine.stack(parts, [source.file for source in sources], layout)
        except InputError as error:
            self.problems.extend(error.problems)
            return None
        if self.files.masked and len(parts) > 1:
            frame = masking.in_neutral_order(frame)
        if roster:
            self._note_subjects(frame)
        frame = self._complete_rows(frame, layout)
        self.problems.extend(rows.repeated_keys(frame, layout))
        self.problems.extend(rows.odd_identifiers(frame, layout, roster))
        return frame.reset_index(drop=True)

    def _note_subjects(self, roster: pd.DataFrame) -> None:
        """A subject whom one file's filter leaves out may be in another file."""
        for subject in set(roster["SUBJID"]):
            self.files.left_out.pop(subject, None)
        if "RANDNO" in roster:
            numbered = zip(roster["RANDNO"], roster["SUBJID"], strict=True)
            self.files.numbered = {spelling(number): subject for number, subject in numbered if number}
        if strangers := sorted(set(self.files.passed_screening or ()) - {*roster["SUBJID"], *self.files.left_out}):
            message = "subjects who passed screening are not in the table of subjects"
            remedy = "Add them there, or spell their identifiers alike in both files."
            self.problems.append(Problem(message, remedy, SCREENING, value=abridged(strangers)))

    def _complete_rows(self, frame: pd.DataFrame, layout: Layout) -> pd.DataFrame:
        """Without the rows that lack a needed value. An unreadable cell is empty too, but is not reported again."""
        for name in layout.filled:
            empty = is_blank(frame[name])
            reported = {(fault.file, fault.row) for fault in self.problems if fault.message.startswith(f"{name}: ")}
            shown = "the place of the article" if name == ARTICLE_AT else name
            missing = flag_rows(frame[empty], f"{shown}: the value is missing", _FILL_IN)
            self.problems.extend(problem for problem in missing if (problem.file, problem.row) not in reported)
            frame = frame[~empty]
        return frame

    def _read_source(self, source: Source, request: Request) -> _Rows | None:
        """One file with those that are joined to it, after every derivation."""
        try:
            whole = self._joined(source, request)
            if whole is None:
                return None
            constants = [name for each in (source, *source.join) for name in each.constants]
            empty = rows.empty_columns(whole.frame, request.layout, constants)
            missing = [name for name in steps.required(request.layout, source) if name not in whole.frame]
            self.problems.extend(self._missing_column(name, whole.unknown, source) for name in missing)
            derived = None if missing else steps.derive_table(whole, source, request, self.files)
        except InputError as error:
            self.problems.extend(error.problems)
            return None
        self.problems.extend(_near_misses(derived or whole, request.layout, source))
        if derived is None:
            return None
        self.derivations += [Derivation(request.table, columns, how) for columns, how in derived.methods.items()]
        return _Rows(derived.frame, empty)

    def _joined(self, source: Source, request: Request) -> Part | None:
        """Rows of the subjects whom the first file's filter leaves out are set aside in the others."""
        request = replace(request, operands=steps.table_operands(source, request.layout))
        first = steps.read_summarized(source, request, self.files, table=None)
        ignored = {*request.ignored, *self.files.left_out}
        if first is not None and "SUBJID" in first.frame:
            ignored -= set(first.frame["SUBJID"])
        request = replace(request, ignored=ignored, roster=False)
        if first is not None:
            request = replace(request, filtered=first.filtered)
        table = None if first is None else first.frame
        others = [steps.read_summarized(other, request, self.files, table) for other in source.join]
        readable = [other for other in others if other is not None]
        if first is None or len(readable) < len(others):
            return None
        return self._side_by_side(first, readable, source.join, request)

    def _side_by_side(self, first: Part, others: Sequence[Part], sources: Sequence[Source], request: Request) -> Part:
        """The sheets of one workbook may each have some of the rows, and an SDTM domain need not have them all."""
        frame, unknown, methods = first.frame, list(first.unknown), dict(first.methods)
        layout = replace(request.layout, columns=(*request.layout.columns, *(each.name for each in request.operands)))
        matched: dict[str, pd.Series] = {}
        for other, source in zip(others, sources, strict=True):
            if isinstance(source, Prepared) and source.adds_rows:
                frame = combine.with_rows_of(frame, other.frame, layout)
            frame, in_other, problems = combine.join(frame, other.frame, layout, source.file)
            self.problems.extend(problems)
            unknown += other.unknown
            methods = both(methods, other.methods)
            if not isinstance(source, Prepared):
                matched[source.file] = matched.get(source.file, False) | in_other
        for file, in_file in matched.items():
            self.problems.extend(combine.unmatched(frame[~in_file], file))
        return Part(frame, unknown, methods)

    def _missing_column(self, name: str, unknown: Collection[str], source: File) -> Problem:
        hint = nearest(name, unknown) or nearest(self.files.variables[name].label, unknown, cutoff=0.6)
        remedy = f"{hint}Name it in the study file, as `columns: {{{name}: your column}}`."
        return Problem(f"the column {name} is missing", remedy, source.file, source.sheet)


def _empty_throughout(empty: Sequence[list[str]], sources: Sequence[Source], table: str) -> list[Problem]:
    """A column that is empty in every file of the table may be one that the export lost."""
    names = [name for name in empty[0] if all(name in of_other for of_other in empty)]
    place = sources[0].file if len(sources) == 1 and not sources[0].join else f"the files of {table}"
    remedy = "Confirm that nothing was recorded there, and that the export lost nothing."
    return (
        [Problem("columns are empty in every row", remedy, place, value=", ".join(names), warning=True)]
        if names
        else []
    )


def _near_misses(part: Part, layout: Layout, source: Source) -> list[Problem]:
    """Unknown columns whose names are much like that of an optional column that is absent."""
    absent = [name for name in layout.columns if name not in part.frame and name not in layout.required]
    problems = []
    for theirs in () if isinstance(source, Prepared) else part.unknown:
        if hint := nearest(theirs, absent, cutoff=0.75):
            message, remedy = f"the column '{theirs}' is not analyzed", f"{hint}If so, map it under `columns`."
            problems.append(Problem(message, remedy, source.file, source.sheet, warning=True))
    return problems
