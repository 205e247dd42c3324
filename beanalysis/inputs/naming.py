"""A file's column names and values into the product's."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from beanalysis.errors import InputError, Problem, nearest
from beanalysis.inputs.cells import is_missing, spelling
from beanalysis.inputs.schema import Layout
from beanalysis.inputs.sheet import Sheet, fold
from beanalysis.inputs.studyfile import Source

# What an export puts in place of a treatment code.
_NO_CODE = ("blind", "blinded", "masked")


def continuation(name: str, part: int) -> str:
    """The column that holds a narrative's second or later part in a SAS transport file."""
    return f"{name[:5]}_{part}"


@dataclass(frozen=True)
class Naming:
    source: Source
    layout: Layout
    # Our name by each folded spelling of it.
    known: Mapping[str, str]

    def own(self, name: str) -> str:
        return self.known.get(fold(name), name)

    @cached_property
    def mapped(self) -> dict[str, str]:
        return {self.own(ours): theirs for ours, theirs in self.source.columns.items()}

    @property
    def wanted(self) -> set[str]:
        """Names that mark the header row."""
        source = self.source
        pivot = (source.pivot.names, source.pivot.values) if source.pivot else ()
        return {*self.known, *map(fold, (*self.mapped.values(), *source.where, *source.unless, *source.ignore, *pivot))}

    def ours(self, name: str) -> str:
        """What a file's column stands for; nothing if the product has no use for it."""
        mapped = next((ours for ours, theirs in self.mapped.items() if fold(theirs) == fold(name)), "")
        known = self.known.get(fold(name), "")
        return mapped or ("" if known in self.mapped else known)

    def values(self, ours: str, texts: Iterable[str]) -> dict[str, str]:
        """A column's distinct cells after `values`, with every form of missing as empty text."""
        pairs = next((pairs for name, pairs in self.source.values.items() if fold(self.own(name)) == fold(ours)), {})
        given = {spelling(old): new for old, new in pairs.items()}
        hidden = _NO_CODE if ours == "EXTRT" else ()
        kept = {text: "" if is_missing(text) or text.casefold() in hidden else text for text in texts}
        return {text: given.get(spelling(text), own) for text, own in kept.items()} if given else kept

    def column(self, sheet: Sheet, ours: str) -> pd.Series:
        """One of our columns, before the others are named; empty text if the file lacks it."""
        theirs = next((name for name in sheet.frame if self.ours(name) == ours), None)
        if theirs is None:
            return pd.Series("", index=sheet.frame.index, dtype=object)
        return sheet.frame[theirs].map(self.values(ours, sheet.frame[theirs].unique())).astype(object)

    def apply(self, sheet: Sheet, narratives: Iterable[str]) -> list[Problem]:
        """Put the sheet under our names, and give the warnings. A mapped column displaces one that has its name."""
        theirs = {fold(name): name for name in sheet.frame}
        origin = {ours: theirs[fold(name)] for ours, name in self.mapped.items() if fold(name) in theirs}
        problems = list(self._faults(sheet, origin))
        for name in (name for name in sheet.frame if fold(name) not in map(fold, self.mapped.values())):
            if (ours := self.own(name)) in self.mapped:
                message = f"the column {name} is left out, since '{self.mapped[ours]}' is mapped to its name"
                problems.append(sheet.problem(message, "Nothing, if that is meant.", warning=True))
            elif ours in origin:
                message = f"'{origin[ours]}' and '{name}' both stand for {ours}"
                problems.append(sheet.problem(message, "Choose one under `columns`."))
            else:
                origin[ours] = name
        frame = sheet.frame[list(origin.values())].set_axis(list(origin), axis="columns")
        for name, value in self.source.constants.items():
            if self.own(name) in frame:
                problems.append(sheet.problem(f"`constants` sets {name}, which the file has", "Remove the constant."))
            frame[self.own(name)] = pd.Series(value, index=frame.index, dtype=object)
        for name in (name for name in self.source.values if fold(self.own(name)) not in map(fold, frame)):
            remedy = f"{nearest(name, frame)}Under `values`, name the column as the product does."
            problems.append(sheet.problem(f"`values` names {name}, which is not a column", remedy))
        if not all(problem.warning for problem in problems):
            raise InputError(*problems)
        for name in (name for name in narratives if name in frame):
            part = 2
            while (more := theirs.get(fold(continuation(name, part)))) in frame:
                frame[name] = (frame[name] + " " + frame.pop(more)).str.strip()
                part += 1
        sheet.frame = frame
        sheet.cell_rows = {ours: sheet.cell_rows[name] for ours, name in origin.items() if name in sheet.cell_rows}
        return problems

    def _faults(self, sheet: Sheet, found: Mapping[str, str]) -> Iterable[Problem]:
        for ours, name in self.mapped.items():
            if ours not in found:
                remedy = f"{nearest(name, sheet.frame)}Correct `columns` in the study file."
                yield sheet.problem(f"the column '{name}', mapped to {ours}, is missing", remedy)
        for ours in (*self.mapped, *self.source.constants) if self.layout.required else ():
            if fold(ours) not in self.known:
                remedy = (
                    f"{nearest(ours, self.layout.columns)}Write our name first; define a new one under `variables`."
                )
                yield sheet.problem(f"the study file names {ours}, which is not a column of this table", remedy)
