"""The draft for a folder of exports. A file is placed only by columns that have the product's own names."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from beanalysis.core.errors import InputError, Problem, nearest
from beanalysis.core.formats import abridged
from beanalysis.core.studyfile import UNSETTLED, Source
from beanalysis.core.tidy import Layout
from beanalysis.core.variables import Variable
from beanalysis.reading import margins
from beanalysis.reading.files import read_bytes
from beanalysis.reading.naming import Naming
from beanalysis.reading.sheet import Sheet, Unreadable, fold
from beanalysis.workflows.drafting.lines import Draft, counted, quoted

_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xpt", ".sas7bdat")
_SUBJECT = re.compile(r"subjid|(subject|subj|patient|participant) ?(id|no\.?|number)?")
_DELETED = re.compile(r"active|delet")
# Columns that many tables have, and that so tell none apart.
_COMMON = ("SUBJID", "SITEID", "EXTRT", "EXLOC", "period", "VISITNUM", "phase", "date", "time", "patch")
# Columns without which some rule of a population cannot be checked.
_OF_THE_RULES = ("AGE", "completd", "disc_rs", "add_trt", "rescuedt", "EXDUR", "doses", "maxgap", "eligible", "violatn")
_DERIVATIONS = (
    "A column may come from a file under `join`, or be derived with `sum`, `any`, `earliest`, `dosing`, `age`, `hours` "
    "or `patch_log`. The manual's page Derivations has an example of each."
)


@dataclass(frozen=True)
class _Export:
    """One file, as the study file would name it."""

    file: str
    sheet: Sheet

    @property
    def columns(self) -> dict[str, str]:
        """Its headers, by their folded spelling."""
        return {fold(name): name for name in self.sheet.frame}

    def described(self, name: str) -> str:
        label = self.sheet.labels.get(name, name)
        return name if fold(label) == fold(name) else f"{name} ({label})"


def draft(
    folder: Path, named: str, arms: Mapping[str, str], layouts: Mapping[str, Layout], variables: Mapping[str, Variable]
) -> Draft:
    study, unread = Draft(), list[str]()
    exports = list(_exports(folder, named, layouts, unread))
    if not exports and not unread:
        raise InputError(Problem("the folder has no data files", f"It may hold {', '.join(_SUFFIXES)}.", str(folder)))
    study.comment(0, "Give each arm the code that the data, or the randomization list, have for it.")
    study.add(0, "arms: {" + ", ".join(f"{arm}: {UNSETTLED}" for arm in arms) + "}")
    if "concentrations" in layouts:
        study.settle(0, "units", "The units, as in {conc: ng/mL, time: h}.")

    shared = _shared_columns(exports)
    subject = _subject_column(exports) if "subjects" in layouts else ""
    _defaults(study, exports, shared, subject)
    if "subjects" in layouts:
        advice = "Who failed screening, as {not_in: FILE} or {listed_in: FILE}. Remove this if the files have none."
        study.settle(0, "screen_failures", advice)
    study.add(0, "data:")
    study.comment(1, _DERIVATIONS)
    for name, layout in layouts.items():
        _table(study, name, layout, _best_file(name, layout, exports), subject, variables)

    study.comment(0, "The files, with their columns" + (f" other than {', '.join(shared)}:" if shared else ":"))
    for export in exports:
        own = [export.described(name) for name in export.sheet.frame if name not in shared]
        study.comment(0, f"- {export.file}, {len(export.sheet.frame)} rows: {abridged(own, 60)}")
    for fault in unread:
        study.comment(0, f"- {fault}")
    if "visits" in layouts and "opinions" not in layouts:
        study.plan["baseline_visit"] = "The VISITNUM of the baseline visit."
    return study


def _exports(folder: Path, named: str, layouts: Mapping[str, Layout], unread: list[str]) -> Iterator[_Export]:
    """Without their rows of labels. Why any other file could not be read is added to `unread`."""
    known = {fold(name) for layout in layouts.values() for name in layout.columns}
    for path in sorted(folder.iterdir()):
        if path.suffix.lower() not in _SUFFIXES or path.name.startswith((".", "~$")):
            continue
        source = Source(file=f"{named}/{path.name}", label_row=True, short_rows=True)
        try:
            sheet = margins.read_under_names(read_bytes(path), source, {*known, "subject"})
        except Unreadable as fault:
            unread.append(f"{source.file} was not read: {fault.message}. {fault.remedy}")
            continue
        subjects = {fold(name): "SUBJID" for name in sheet.frame if _SUBJECT.fullmatch(fold(name))}
        margins.trim(sheet, Naming(source, Layout("", "", ()), subjects))
        yield _Export(source.file, sheet)


def _shared_columns(exports: list[_Export]) -> list[str]:
    """Those that most of several files have, such as an EDC's bookkeeping."""
    counts = Counter(name for export in exports for name in export.sheet.frame)
    return [name for name, count in counts.items() if count >= max(3, 0.75 * len(exports))]


def _subject_column(exports: list[_Export]) -> str:
    """The one header that names the subject, or nothing if there are several."""
    names = {name for export in exports for name in export.sheet.frame if _SUBJECT.fullmatch(fold(name))}
    return names.pop() if len(names) == 1 else ""


def _defaults(study: Draft, exports: list[_Export], shared: list[str], subject: str) -> None:
    study.add(0, "defaults:  # for every file that has the columns named here")
    if any(export.sheet.set_aside["of labels"] for export in exports):
        study.add(1, "label_row: true")
    if subject and fold(subject) != "subjid":
        study.add(1, f"columns: {{SUBJID: {quoted(subject)}}}")
    for name in (name for name in shared if _DELETED.search(fold(name))):
        values = counted(cell for export in exports for cell in export.sheet.frame.get(name, ()))
        study.comment(1, f"The value of {name} that marks a deleted record. The files have {values}.")
        study.add(1, f"unless: {{{quoted(name)}: {UNSETTLED}}}")
        break
    study.add(1, "# date_order: mdy")
    study.add(1, "# missing: [ND]")


def _best_file(table: str, layout: Layout, exports: list[_Export]) -> _Export | None:
    """The one file that is named as the table or, failing that, has the most of its telling columns."""
    for export in exports:
        if fold(Path(export.file).stem) == fold(table):
            return export
    telling = {fold(name) for name in layout.columns if name not in _COMMON}
    scores = [len(telling & export.columns.keys()) for export in exports]
    best = max(scores, default=0)
    has_required = best >= 2 or any(fold(name) in exports[scores.index(best)].columns for name in _own(layout) if best)
    return exports[scores.index(best)] if has_required and scores.count(best) == 1 else None


def _own(layout: Layout) -> list[str]:
    return [name for name in layout.filled if name not in _COMMON]


def _table(
    study: Draft, name: str, layout: Layout, export: _Export | None, subject: str, variables: Mapping[str, Variable]
) -> None:
    if export is None and not layout.needed:
        study.add(1, f"# {name}: FILE")
        return
    study.add(1, f"{name}:")
    study.add(2, f"file: {quoted(export.file) if export else UNSETTLED}")
    headers = export.columns if export else {}

    def lacks(ours: str) -> bool:
        spellings = ours, *variables[ours].aliases, *([subject] if ours == "SUBJID" else [])
        return not any(fold(each) in headers for each in spellings)

    absent = [ours for ours in layout.columns if lacks(ours) and (export or ours != "SUBJID" or not subject)]
    needed = [ours for ours in absent if ours in layout.required or (name == "subjects" and ours in _OF_THE_RULES)]
    needed = [ours for ours in needed if layout.needed or ours in layout.required]
    if name == "randomization" and "SUBJID" in needed:
        study.comment(2, "A list by kit or number takes RANDNO in the place of SUBJID, and so do the subjects.")
    if needed:
        study.add(2, "columns:  # ours: theirs; remove each that is joined or derived, or that the study lacks")
    for ours in needed:
        hint = nearest(ours, headers.values(), 0.7) or nearest(variables[ours].label, headers.values(), 0.7)
        study.comment(3, f"{variables[ours].label}. {hint}")
        study.add(3, f"{ours}: {UNSETTLED}")
    if others := [ours for ours in absent if ours not in needed]:
        study.comment(2, f"It may also have {', '.join(others)}.")
