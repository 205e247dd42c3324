"""One column of a sheet into typed values, in the unit that is analyzed."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

import pandas as pd

from beanalysis.core.errors import Problem
from beanalysis.core.studyfile import StudyFile
from beanalysis.core.tidy import flag_rows, same_unit
from beanalysis.core.variables import Variable
from beanalysis.reading import cells, units
from beanalysis.reading.conventions import BadCell, Conventions
from beanalysis.reading.derive.lineage import WORDS, Methods
from beanalysis.reading.naming import Naming
from beanalysis.reading.numbers import shows_point
from beanalysis.reading.sheet import Sheet, fold

TIMES = ("time", "actual")
_MASSES = ("content", "left", "skin")
# Units as a column's header may name them.
_CONC_UNIT = re.compile(r"(?i)(?:[pnuµμm]|mc)g/m?l\b")
_MASS_UNIT = re.compile(r"(?i)(?<![^\W_])(?:[muµμ]|mc)?g(?![^\W_])")
_PERCENT = re.compile(r"(?i)%|percent")
_MAP_HEADER = "Map this column's name under `values`, or list it under `wide.keep`."


@dataclass(frozen=True)
class ColumnReader:
    """Reads the columns of one file, and adds what is at fault to `problems`."""

    sheet: Sheet
    naming: Naming
    spec: StudyFile
    # The sheet's cells, with the columns that say where each row came from.
    frame: pd.DataFrame
    conventions: Conventions
    problems: list[Problem]
    # The sentence for each column whose unit was converted.
    methods: Methods

    def read(self, name: str, variable: Variable, meanings: Mapping[str, str], texts: set[str]) -> pd.Series:
        """`texts` are the distinct `meanings` that are not missing."""
        layout = self.naming.layout
        read_cell = cells.parser(variable, texts, self._conventions_of(texts))
        unit, by = self._unit(name)
        if name in TIMES and name in layout.columns:
            read_cell = cells.timed(read_cell, self.spec.units.per_hour, optional=name not in layout.filled)
            meanings = _with_time_unit(meanings, unit)
        elif by != 1:
            read_cell = _converting(read_cell, by)
        if name == "conc":
            self.problems.extend(self._other_unit(unit))
        if name == "released" and name in layout.columns:
            self.problems.extend(self._amount_for_percent(name))
        return self._values(name, variable, meanings, read_cell)

    def _conventions_of(self, texts: set[str]) -> Conventions:
        """One column may have decimal points in a file that seems to have commas."""
        seems_comma = self.conventions.decimal == "," and not self.conventions.stated
        if seems_comma and shows_point(texts):
            return replace(self.conventions, decimal=".")
        return self.conventions

    def _unit(self, name: str) -> tuple[str, Fraction]:
        """The unit that the study file or the header gives a column, and the factor to the one that is analyzed.

        Only the study file can ask that concentrations be converted, since a header may as well be the slip.
        """
        analyzed = {"conc": self.spec.units.conc} | dict.fromkeys(TIMES, self.spec.units.time)
        analyzed |= dict.fromkeys(_MASSES, "mg")
        wanted = analyzed.get(name, "") if name in self.naming.layout.columns else ""
        stated = {self.naming.own(column): unit for column, unit in self.naming.source.units.items()}.get(name, "")
        headed = [units.in_header(header, like=wanted) for header in self._written_above(name) if name != "conc"]
        named = [unit for unit in (stated, *headed) if unit]
        factors = {units.factor(unit, wanted) for unit in named}
        if None in factors or len(factors) > 1:
            message = f"{name}: the unit cannot be converted to the study's, or the header gives another"
            remedy = "Correct `units`. It converts times, masses, and concentrations if the study names their unit."
            self.problems.append(self.sheet.problem(message, remedy, value=", ".join(named)))
            return "", Fraction(1)
        by = next(iter(factors), None) or Fraction(1)
        if by != 1:
            self.methods[name,] = WORDS.say("converted", unit=named[0], wanted=wanted, file=self.sheet.file)
        return next(iter(named), ""), by

    def _written_above(self, name: str) -> list[str]:
        """A column's mapped header, and what a row of labels or units says of it."""
        theirs = self.naming.mapped.get(name, name)
        labels = {} if self.sheet.sas else self.sheet.labels
        return [theirs, *(label for column, label in labels.items() if fold(theirs) in map(fold, self._names(column)))]

    def _names(self, column: str) -> tuple[str, str]:
        return column, self.naming.ours(column)

    def _other_unit(self, of_file: str) -> Iterator[Problem]:
        stated = of_file or self.spec.units.conc
        for header in self._written_above("conc") if stated else ():
            for in_header in _CONC_UNIT.findall(header):
                if same_unit(in_header) != same_unit(stated):
                    remedy = f"Correct `units` in the study file, or give this file `units: {{conc: {in_header}}}`."
                    yield self.sheet.problem(f"the column's unit is not {stated}", remedy, value=in_header)

    def _amount_for_percent(self, name: str) -> Iterator[Problem]:
        """In milligrams, unlike profiles would look close enough to pass f2."""
        headers = self._headers(name)
        in_mass = [header for header in headers if _MASS_UNIT.search(header)]
        if in_mass and not any(map(_PERCENT.search, headers)):
            message = f"{name}: the header gives a unit of mass, and the release must be in percent"
            remedy = "Supply the percent of the labelled amount. If these are percents, put % in the header."
            yield self.sheet.problem(message, remedy, value=in_mass[0])

    def _headers(self, name: str) -> list[str]:
        """Whatever stands above a column's values in the file: its name, its SAS label, or that of a turned column."""
        source, theirs = self.naming.source, self.naming.mapped.get(name, name)
        headers = [theirs, *(label for column, label in self.sheet.labels.items() if fold(column) == fold(theirs))]
        if source.pivot and name in self.sheet.cell_rows:
            headers.append(source.pivot.values)
        if source.wide and name == self.naming.own(source.wide.values):
            headers += self.frame[self.naming.own(source.wide.names)].unique().tolist()
        return headers

    def _values(
        self, name: str, variable: Variable, meanings: Mapping[str, str], read_cell: Callable[[str], str | float]
    ) -> pd.Series:
        """Each distinct cell is read once."""
        blank: str | float = math.nan if variable.numeric else ""
        wide = self.naming.source.wide
        were_headers = wide is not None and name == self.naming.own(wide.names)
        values: dict[str, str | float] = {}
        # The cells that have each fault, by its message, its remedy and whether it is a warning.
        faults: dict[tuple[str, str, bool], list[str]] = {}
        for text, meaning in meanings.items():
            try:
                values[text] = read_cell(meaning) if meaning else blank
            except BadCell as fault:
                values[text] = blank if fault.kept is None else fault.kept
                remedy = _MAP_HEADER if were_headers else fault.remedy
                faults.setdefault((fault.message, remedy, fault.kept is not None), []).append(text)
        for (message, remedy, warning), at_fault in faults.items():
            rows = self._rows_with(name, at_fault)
            if warning:
                rows = rows.drop_duplicates(name)
            self.problems.extend(
                flag_rows(rows, f"{self.naming.shown(name)}: {message}", remedy, name, warning=warning)
            )
        column = [values[text] for text in self.frame[name].tolist()]
        return pd.Series(column, dtype=float if variable.numeric else object)

    def _rows_with(self, name: str, texts: list[str]) -> pd.DataFrame:
        """The rows that have one of these cells. A cell that was gathered from another row has that row's number."""
        rows = self.frame[self.frame[name].isin(texts)]
        if name in self.sheet.cell_rows:
            own_rows = rows["_row"].map(self.sheet.cell_rows[name])
            rows = rows.assign(_row=own_rows.fillna(rows["_row"]).astype(int))
        return rows


def _converting(read_cell: Callable[[str], str | float], by: Fraction) -> Callable[[str], str | float]:
    return lambda text: units.converted(read_cell(text), by)


def _with_time_unit(meanings: Mapping[str, str], unit: str) -> Mapping[str, str]:
    """Under a header such as "Time (min)", a bare 30 means 30 min."""
    if not unit:
        return meanings
    return {text: re.sub(r"(?<=\d)$", f" {unit}", meaning) for text, meaning in meanings.items()}
