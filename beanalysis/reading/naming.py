"""A file's column names and values into the product's."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count

import pandas as pd

from beanalysis.core.errors import InputError, Problem, nearest
from beanalysis.core.studyfile import Source
from beanalysis.core.tidy import Layout
from beanalysis.reading.cells import is_missing, spelling
from beanalysis.reading.sheet import Sheet, fold

# What an export puts in place of a treatment code.
_NO_CODE = ("blind", "blinded", "masked")


def continuation(name: str, part: int) -> str:
    """The column that holds a narrative's second or later part in a SAS transport file."""
    return f"{name[:5]}_{part}"


@dataclass(frozen=True)
class Naming:
    """How one file names things. "Ours" is the product's name for a column, and "theirs" is the file's."""

    source: Source
    layout: Layout
    # Our name by each folded spelling of it.
    known: Mapping[str, str]
    # The file's columns for each of ours that only a derivation reads.
    operands: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    def with_settings(self, **settings: object) -> "Naming":
        return replace(self, source=self.source.model_copy(update=settings))

    def shown(self, ours: str) -> str:
        """What a message calls one of our columns."""
        return " and ".join(self.operands.get(ours, [ours]))

    def own(self, name: str) -> str:
        """Our spelling of a name. One that the product does not know stays as it is."""
        return self.known.get(fold(name), name)

    @cached_property
    def mapped(self) -> dict[str, str]:
        """Theirs by ours, as the study file's `columns` has them."""
        return {self.own(ours): theirs for ours, theirs in self.source.columns.items()}

    @property
    def wanted(self) -> set[str]:
        """Names that mark the header row."""
        source = self.source
        named = [*self.mapped.values(), *source.where, *source.unless, *source.ignore]
        named += [name for columns in self.operands.values() for name in columns]
        if source.pivot:
            named += [source.pivot.names, source.pivot.values]
        return {*self.known, *map(fold, named)}

    def ours(self, name: str) -> str:
        """What a file's column stands for; nothing if the product has no use for it."""
        folded = fold(name)
        for ours, theirs in self.mapped.items():
            if fold(theirs) == folded:
                return ours
        known = self.known.get(folded, "")
        displaced = known in self.mapped
        return "" if displaced else known

    def values(self, ours: str, texts: Iterable[str]) -> dict[str, str]:
        """A column's distinct cells after `values`, with every form of missing as empty text."""
        hidden = _NO_CODE if ours == "EXTRT" else ()
        meanings = {text: "" if is_missing(text) or text.casefold() in hidden else text for text in texts}
        for name, prefix in self.source.prefix.items():
            if self.own(name) == ours:
                meanings = {text: meaning.removeprefix(prefix) for text, meaning in meanings.items()}
        replacements = self._replacements(ours)
        if not replacements:
            return meanings
        return {text: replacements.get(spelling(text), meaning) for text, meaning in meanings.items()}

    def _replacements(self, ours: str) -> dict[str, str]:
        """What the study file's `values` puts in place of each spelling in one column."""
        for name, pairs in self.source.values.items():
            if fold(self.own(name)) == fold(ours) or fold(name) == fold(self.shown(ours)):
                return {spelling(old): new for old, new in pairs.items()}
        return {}

    def has(self, sheet: Sheet, ours: str) -> bool:
        """Whether one of the file's columns stands for this one of ours."""
        return any(self.ours(theirs) == ours for theirs in sheet.frame)

    def column(self, sheet: Sheet, ours: str) -> pd.Series:
        """One of our columns, before the others are named; empty text if the file lacks it."""
        for theirs in sheet.frame:
            if self.ours(theirs) == ours:
                cells = sheet.frame[theirs]
                return cells.map(self.values(ours, cells.unique())).astype(object)
        return pd.Series("", index=sheet.frame.index, dtype=object)

    def apply(self, sheet: Sheet, narratives: Iterable[str]) -> list[Problem]:
        """Put the sheet under our names, and give the warnings. A mapped column displaces one that has its name."""
        headers = {fold(theirs): theirs for theirs in sheet.frame}
        # The file's column for each of ours.
        origin = {ours: headers[fold(theirs)] for ours, theirs in self.mapped.items() if fold(theirs) in headers}
        problems = [*self._missing_columns(sheet, origin), *self._unknown_names(sheet)]
        problems += self._add_unmapped(sheet, origin)
        frame = sheet.frame[list(origin.values())].set_axis(list(origin), axis="columns")
        problems += self._add_constants(sheet, frame)
        problems += self._values_without_column(sheet, frame)
        if not all(problem.warning for problem in problems):
            raise InputError(*problems)

        for name in narratives:
            if name in frame:
                _rejoin_narrative(frame, name, headers)
        sheet.frame = frame
        sheet.cell_rows = {
            ours: sheet.cell_rows[theirs] for ours, theirs in origin.items() if theirs in sheet.cell_rows
        }
        return problems

    def _missing_columns(self, sheet: Sheet, origin: Mapping[str, str]) -> Iterator[Problem]:
        for ours, theirs in self.mapped.items():
            if ours not in origin:
                remedy = f"{nearest(theirs, sheet.frame)}Correct `columns` in the study file."
                yield sheet.problem(f"the column '{theirs}', mapped to {ours}, is missing", remedy)

    def _unknown_names(self, sheet: Sheet) -> Iterator[Problem]:
        if not self.layout.required:  # a table of the sponsor's own may have any columns
            return
        for ours in (*self.mapped, *self.source.constants):
            if fold(ours) not in self.known:
                hint = nearest(ours, self.layout.columns)
                remedy = f"{hint}Write our name first; define a new one under `variables`."
                yield sheet.problem(f"the study file names {ours}, which is not a column of this table", remedy)

    def _add_unmapped(self, sheet: Sheet, origin: dict[str, str]) -> list[Problem]:
        """Add to `origin` each column that the study file does not map, unless its name is taken."""
        mapped_headers = set(map(fold, self.mapped.values()))
        problems = []
        for theirs in sheet.frame:
            if fold(theirs) in mapped_headers:
                continue
            ours = self.own(theirs)
            if ours in self.mapped:
                message = f"the column {theirs} is left out, since '{self.mapped[ours]}' is mapped to its name"
                problems.append(sheet.problem(message, "Nothing, if that is meant.", warning=True))
            elif ours in origin:
                message = f"'{origin[ours]}' and '{theirs}' both stand for {ours}"
                problems.append(sheet.problem(message, "Choose one under `columns`."))
            else:
                origin[ours] = theirs
        return problems

    def _add_constants(self, sheet: Sheet, frame: pd.DataFrame) -> list[Problem]:
        """Add to `frame` a column for each of the study file's `constants`."""
        problems = []
        for name, value in self.source.constants.items():
            if self.own(name) in frame:
                problems.append(sheet.problem(f"`constants` sets {name}, which the file has", "Remove the constant."))
            frame[self.own(name)] = pd.Series(value, index=frame.index, dtype=object)
        return problems

    def _values_without_column(self, sheet: Sheet, frame: pd.DataFrame) -> Iterator[Problem]:
        columns = {fold(self.shown(name)) for name in frame}
        for setting in ("values", "prefix", "units"):
            for name in getattr(self.source, setting):
                if fold(self.own(name)) not in columns:
                    remedy = f"{nearest(name, frame)}Under `{setting}`, name the column as the product does."
                    yield sheet.problem(f"`{setting}` names {name}, which is not a column", remedy)


def _rejoin_narrative(frame: pd.DataFrame, name: str, headers: Mapping[str, str]) -> None:
    """Move a narrative's later parts from their own columns to the end of its first."""
    for part in count(2):
        later = headers.get(fold(continuation(name, part)))
        if later not in frame:
            return
        frame[name] = (frame[name] + " " + frame.pop(later)).str.strip()
