"""One input table: from its files to a typed frame, with every row accounted for."""

import math
import re
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from beanalysis.characters import to_ascii, unprintable
from beanalysis.errors import Problem, nearest
from beanalysis.guidances.variables import SAS_NAME, Variable
from beanalysis.inputs import cells
from beanalysis.inputs.files import read_bytes, read_sheet, sha256
from beanalysis.inputs.schema import Layout
from beanalysis.inputs.sheet import Sheet, Unreadable, fold
from beanalysis.inputs.study import ORIGIN, Input, flag_rows
from beanalysis.inputs.studyfile import Source, StudyFile

_NUMERIC = ("integer", "number", "concentration")


def continuation(name: str, part: int) -> str:
    """The column that holds a narrative's second or later part in a SAS transport file."""
    return f"{name[:5]}_{part}"


@dataclass
class TableReader:
    """Reads the tables of one study, and gathers what it learns on the way."""

    folder: Path
    spec: StudyFile
    variables: dict[str, Variable]
    problems: list[Problem] = field(default_factory=list)
    inputs: list[Input] = field(default_factory=list)

    def read(self, name: str, layout: Layout) -> pd.DataFrame | None:
        """The table, or None if its files or columns are at fault. Cells at fault are reported and left empty."""
        parts = [self._part(name, layout, source) for source in self.spec.data[name]]
        if any(part is None for part in parts):
            return None
        frame = self._filled(pd.concat(parts, ignore_index=True))
        for required in layout.filled:
            empty = frame[required].isna() | (frame[required] == "")
            faulty = {(p.file, p.row) for p in self.problems if p.message.startswith(f"{required}: ")}
            rows = frame[empty]
            rows = (
                rows[[place not in faulty for place in zip(rows["_file"], rows["_row"], strict=True)]]
                if len(rows)
                else rows
            )
            self.problems += flag_rows(rows, f"{required}: the value is missing", "Every row needs one; fill it in.")
            frame = frame[~empty]
        key = [part for part in layout.key if part in frame]
        if key:
            repeated = frame[frame.duplicated(key, keep=False)]
            message = f"several rows have the same {' and '.join(key)}"
            self.problems += flag_rows(repeated, message, "Keep one row of each.", *key[1:])
        return frame.reset_index(drop=True)

    def _filled(self, frame: pd.DataFrame) -> pd.DataFrame:
        """Text that stacking or joining left missing is empty."""
        text = [name for name in frame if frame[name].dtype == object]
        return frame.fillna(dict.fromkeys(text, ""))

    def _part(self, table: str, layout: Layout, source: Source) -> pd.DataFrame | None:
        known = self._spellings(layout)
        wanted = {*known, *map(fold, source.columns.values())}
        try:
            content = read_bytes(self.folder / source.file)
            sheet = read_sheet(content, source, wanted)
            rows = len(sheet.frame) + sheet.set_aside.total()
            frame = self._named(sheet, source, layout, known)
        except Unreadable as fault:
            self.problems.append(Problem(fault.message, fault.remedy, source.file, row=fault.row, value=fault.value))
            return None
        if "DTYPE" in frame and "DTYPE" in layout.derived:
            carried = frame["DTYPE"].str.upper() == "LOCF"
            sheet.set_aside += Counter({"carried forward, not observed": int(carried.sum())})
            frame = frame[~carried]
        frame = frame.drop(columns=[name for name in layout.derived if name in frame])
        self.inputs.append(Input(table, source.file, sha256(content), sheet.name, rows, (*sheet.set_aside.items(),)))
        frame = frame.assign(_file=source.file, _sheet=sheet.name, _row=frame.index).reset_index(drop=True)
        frame = self._typed(frame, source, sheet, layout)
        missing = [name for name in layout.required if name not in frame]
        for name in missing:
            there = [other for other in sheet.frame if fold(other) not in known]
            remedy = f"{nearest(name, there)}Name it in the study file, as `columns: {{{name}: your column}}`."
            self.problems.append(Problem(f"the column {name} is missing", remedy, source.file, sheet.name))
        return None if missing else frame

    def _spellings(self, layout: Layout) -> dict[str, str]:
        names = (*layout.columns, *layout.derived, *self.spec.variables)
        aliases = {
            fold(alias): name for name in names if name in self.variables for alias in self.variables[name].aliases
        }
        return aliases | {fold(name): name for name in reversed(names)}

    def _named(self, sheet: Sheet, source: Source, layout: Layout, known: Mapping[str, str]) -> pd.DataFrame:
        """The sheet under the product's column names. A mapped column displaces one that has the name already."""
        theirs = {fold(name): name for name in sheet.frame}
        origin: dict[str, str] = {}
        for ours, name in source.columns.items():
            if fold(name) not in theirs:
                remedy = f"{nearest(name, sheet.frame)}Correct `columns` in the study file."
                raise Unreadable(f"the column '{name}', mapped to {ours}, is missing", remedy)
            if fold(ours) not in known and layout.required:
                remedy = f"{nearest(ours, layout.columns)}Write `ours: theirs`; define a new column under `variables`."
                raise Unreadable(f"`columns` names {ours}, which is not a column of this table", remedy)
            origin[known.get(fold(ours), ours)] = theirs[fold(name)]
        mapped = dict(origin)
        for name in sheet.frame:
            ours = known.get(fold(name), name)
            if name in mapped.values():
                continue
            if ours in mapped:
                message = f"the column {name} is left out, since '{mapped[ours]}' is mapped to its name"
                self.problems.append(Problem(message, "Nothing, if that is meant.", source.file, warning=True))
            elif ours in origin:
                raise Unreadable(f"'{origin[ours]}' and '{name}' both stand for {ours}", "Choose one under `columns`.")
            else:
                origin[ours] = name
        frame = pd.DataFrame({ours: sheet.frame[name] for ours, name in origin.items()}, index=sheet.frame.index)
        for name in [name for name in frame if name in self.variables and self.variables[name].type == "narrative"]:
            part = 2
            while (more := theirs.get(fold(continuation(name, part)))) in frame:
                frame[name] = (frame[name] + " " + frame.pop(more)).str.strip()
                part += 1
        return frame

    def _typed(self, frame: pd.DataFrame, source: Source, sheet: Sheet, layout: Layout) -> pd.DataFrame:
        names = [name for name in frame if name not in ORIGIN]
        mapped = self._mapped(frame, names, source)
        defined = [name for name in names if name in layout.columns or name in self.spec.variables]
        numbers = {text for name in defined if self.variables[name].type in _NUMERIC for text in mapped[name].values()}
        conventions = cells.Conventions(
            self.spec.lock_date, cells.decimal_mark(numbers, sheet.delimiter), sas=sheet.sas
        )
        typed = {name: frame[name] for name in ORIGIN}
        for name in names:
            texts = set(mapped[name].values()) - {""}
            if name not in defined:
                if obstacle := self._obstacle(name, texts):
                    remedy = "To keep it, map it to a SAS name under `columns` and define that under `variables`."
                    message = f"the column '{name}' is left out of the datasets: {obstacle}"
                    self.problems.append(Problem(message, remedy, source.file, sheet.name, warning=True))
                    continue
                label = to_ascii(sheet.labels.get(name, name))
                self.variables.setdefault(name, Variable(label=label if len(label) <= 40 else name, description=label))
            variable = self.variables[name]
            if variable.type == "infer":
                variable = self.variables[name] = variable.model_copy(update={"type": cells.infer(texts)})
            elif name not in defined and (variable.codes or variable.type != cells.infer(texts)):
                # The name means something else in another table; here the text is kept as it is.
                variable = Variable(label=name, type="text")
            read = cells.parser(variable, texts, conventions)
            typed[name] = self._column(frame, name, mapped[name], read, math.nan if variable.numeric else "")
        return pd.DataFrame(typed)

    def _mapped(self, frame: pd.DataFrame, names: list[str], source: Source) -> dict[str, dict[str, str]]:
        """For each column, its distinct cells after `values`, with every form of missing as empty text."""
        maps = {fold(name): {fold(old): new for old, new in pairs.items()} for name, pairs in source.values.items()}
        for name in source.values:
            if fold(name) not in map(fold, names):
                remedy = f"{nearest(name, names)}Under `values`, name the column as the product does."
                self.problems.append(Problem(f"`values` names {name}, which is not a column", remedy, source.file))
        return {
            name: {
                text: maps.get(fold(name), {}).get(fold(text), "" if cells.is_missing(text) else text)
                for text in frame[name].unique()
            }
            for name in names
        }

    @staticmethod
    def _obstacle(name: str, texts: set[str]) -> str:
        if not re.match(SAS_NAME, name):
            return "a SAS name is at most 8 letters, digits or underscores"
        if any(unprintable(text) or len(to_ascii(text)) > cells.SAS_VALUE_BYTES for text in texts):
            return f"a value is over {cells.SAS_VALUE_BYTES} bytes, or has no ASCII spelling"
        return ""

    def _column(
        self, frame: pd.DataFrame, name: str, texts: Mapping[str, str], read: Callable[[str], object], blank: object
    ) -> pd.Series:
        values: dict[str, object] = {}
        faults: dict[tuple[str, str, bool], list[str]] = {}
        for original, text in texts.items():
            try:
                values[original] = read(text) if text else blank
            except cells.BadCell as fault:
                values[original] = blank if fault.kept is None else fault.kept
                faults.setdefault((fault.message, fault.remedy, fault.kept is not None), []).append(original)
        for (message, remedy, warning), originals in faults.items():
            rows = frame[frame[name].isin(originals)]
            rows = rows.drop_duplicates(name) if warning else rows
            self.problems += flag_rows(rows, f"{name}: {message}", remedy, name, warning=warning)
        return pd.Series([values[text] for text in frame[name].tolist()], dtype=object if blank == "" else float)
