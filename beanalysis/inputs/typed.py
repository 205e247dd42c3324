"""A sheet of text under the product's names into a typed frame."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import replace

import pandas as pd

from beanalysis.characters import to_ascii, unprintable
from beanalysis.errors import Problem
from beanalysis.guidances.variables import SAS_NAME, Variable
from beanalysis.inputs import cells
from beanalysis.inputs.crossover import same_unit
from beanalysis.inputs.naming import Naming
from beanalysis.inputs.sheet import Sheet
from beanalysis.inputs.study import ORIGIN, column, flag_rows
from beanalysis.inputs.studyfile import StudyFile

_NUMERIC = ("integer", "number", "concentration")
_TIMES = ("time", "actual")
# Units as a column's header may name them.
_TIME_UNIT = re.compile(r"(?i)[(\[ _](h|hrs?|hours?|mins?|minutes?)[)\]]?$")
_CONC_UNIT = re.compile(r"(?i)(?:[pnuµμm]|mc)g/m?l\b")
_SCORE_AND_LETTERS = re.compile(r"(\d)[ ,/+(-]*([A-Za-z][A-Za-z ,;/+&]*)\)?")


def typed_frame(
    sheet: Sheet, naming: Naming, spec: StudyFile, variables: dict[str, Variable], problems: list[Problem]
) -> pd.DataFrame:
    """A cell at fault is added to `problems` and left empty. A column of the sponsor's own is added to `variables`."""
    layout, source = naming.layout, naming.source
    frame = sheet.frame.drop(columns=[name for name in (*layout.derived, *ORIGIN) if name in sheet.frame])
    frame = frame.assign(_file=sheet.file, _sheet=sheet.name, _row=frame.index).reset_index(drop=True)
    for number, letters in layout.lettered:
        problems += _split_letters(frame, number, letters, naming) if number in frame else []
    mapped = {name: naming.values(name, frame[name].unique()) for name in frame if name not in ORIGIN}
    defined = [name for name in mapped if name in layout.columns or name in spec.variables]
    numbers = {text for name in defined if variables[name].type in _NUMERIC for text in mapped[name].values()}
    decimal = source.decimal or cells.decimal_mark(numbers, sheet.delimiter)
    conventions = cells.Conventions(
        spec.lock_date, decimal, source.date_order, sheet.sas, bool(sheet.name), bool(source.decimal)
    )
    typed = {name: frame[name] for name in ORIGIN}
    for name in mapped:
        texts = set(mapped[name].values()) - {""}
        if name not in defined:
            if obstacle := _obstacle(name, texts):
                remedy = "Map it under `columns`: to one of ours, or to a SAS name defined under `variables`."
                message = f"the column '{name}' is left out of the datasets: {obstacle}"
                problems.append(sheet.problem(message, remedy, warning=True))
                continue
            label = to_ascii(sheet.labels.get(name, name))
            variables.setdefault(name, Variable(label=label if 0 < len(label) <= 40 else name, description=label))
        variable = variables[name]
        if variable.type == "infer":
            variable = variables[name] = variable.model_copy(update={"type": cells.infer(texts)})
        elif name not in defined and (variable.codes or variable.type != cells.infer(texts)):
            # The name means something else in another table; here the text is kept as it is.
            variable = Variable(label=name, type="text")
        pointed = decimal == "," and not source.decimal and cells.shows_point(texts)
        read = cells.parser(variable, texts, replace(conventions, decimal=".") if pointed else conventions)
        if name in _TIMES and name in layout.columns:
            read = cells.timed(read, spec.units.per_hour, optional=name not in layout.filled)
            if unit := _TIME_UNIT.search(naming.mapped.get(name, "")):
                mapped[name] = {old: re.sub(r"(?<=\d)$", f" {unit[1]}", new) for old, new in mapped[name].items()}
        if name == "conc" and spec.units.conc and (unit := _CONC_UNIT.search(naming.mapped.get(name, ""))):
            message, remedy = f"the column's unit is not {spec.units.conc}", "Correct `units` in the study file."
            problems += [sheet.problem(message, remedy, value=unit[0])] * (
                same_unit(unit[0]) != same_unit(spec.units.conc)
            )
        places = frame[[part for part in dict.fromkeys([*ORIGIN, "SUBJID", name]) if part in frame]]
        if name in sheet.cell_rows:
            places = places.assign(_row=frame["_row"].map(sheet.cell_rows[name]).fillna(frame["_row"]).astype(int))
        turned = bool(source.wide) and name == naming.own(source.wide.names if source.wide else "")
        typed[name] = _column(places, name, mapped[name], read, math.nan if variable.numeric else "", turned, problems)
    return pd.DataFrame(typed)


def _split_letters(frame: pd.DataFrame, number: str, letters: str, naming: Naming) -> list[Problem]:
    """A score typed as 2B goes to its two columns."""
    texts = naming.values(number, frame[number].unique())
    found = {text: both for text in texts if texts[text] == text and (both := _SCORE_AND_LETTERS.fullmatch(text))}
    if not found:
        return []
    typed, apart = frame[number].map({text: both[2] for text, both in found.items()}), column(frame, letters)
    differing = frame[typed.notna() & ~apart.map(cells.is_missing) & (apart.str.upper() != typed.str.upper())]
    frame[letters] = typed.fillna(apart).astype(object)
    frame[number] = frame[number].map(lambda text: found[text][1] if text in found else text).astype(object)
    return flag_rows(differing, f"the letter in {number} contradicts {letters}", "Correct one.", number, letters)


def _obstacle(name: str, texts: set[str]) -> str:
    if not re.match(SAS_NAME, name):
        return "a SAS name is at most 8 letters, digits or underscores"
    if any(unprintable(text) or len(to_ascii(text)) > cells.SAS_VALUE_BYTES for text in texts):
        return f"a value is over {cells.SAS_VALUE_BYTES} bytes, or has no ASCII spelling"
    return ""


def _column(
    frame: pd.DataFrame,
    name: str,
    texts: Mapping[str, str],
    read: Callable[[str], object],
    blank: object,
    headers: bool,
    problems: list[Problem],
) -> pd.Series:
    """`headers` says that the cells were the column names of a wide file."""
    values: dict[str, object] = {}
    faults: dict[tuple[str, str, bool], list[str]] = {}
    for original, text in texts.items():
        try:
            values[original] = read(text) if text else blank
        except cells.BadCell as fault:
            values[original] = blank if fault.kept is None else fault.kept
            remedy = "Map this column's name under `values`, or list it under `wide.keep`." if headers else fault.remedy
            faults.setdefault((fault.message, remedy, fault.kept is not None), []).append(original)
    for (message, remedy, warning), originals in faults.items():
        rows = frame[frame[name].isin(originals)]
        rows = rows.drop_duplicates(name) if warning else rows
        problems += flag_rows(rows, f"{name}: {message}", remedy, name, warning=warning)
    return pd.Series([values[text] for text in frame[name].tolist()], dtype=object if blank == "" else float)
