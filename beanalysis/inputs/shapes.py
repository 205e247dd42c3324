"""The steps that choose a sheet's rows and turn it, while its cells are still text under the file's own names."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from beanalysis.errors import InputError, Problem, nearest
from beanalysis.inputs.cells import is_missing, spelling
from beanalysis.inputs.naming import Naming
from beanalysis.inputs.sheet import Sheet, check_size, fold
from beanalysis.inputs.studyfile import Pivot, Source, Wide


def _named(sheet: Sheet, name: str, setting: str) -> str:
    if found := next((other for other in sheet.frame if fold(other) == fold(name)), None):
        return found
    remedy = f"{nearest(name, sheet.frame)}Under `{setting}`, name the column as the file does."
    raise InputError(sheet.problem(f"the column '{name}' is missing", remedy))


def _meaning(text: str) -> str:
    return "" if is_missing(text) else spelling(text)


def keep_rows(sheet: Sheet, source: Source) -> Iterator[Problem]:
    """Apply `where` and `unless`. A value to keep that no row has is an error, since a slip there would lose rows."""
    keep, kept = pd.Series(True, index=sheet.frame.index), []
    for setting, tests in (("where", source.where), ("unless", source.unless)):
        for name, values in tests.items():
            cells = sheet.frame[_named(sheet, name, setting)]
            there = {text: _meaning(text) for text in cells.unique()}
            for value in (value for value in values if _meaning(value) not in there.values()):
                remedy = f"{nearest(value, there)}Correct `{setting}` in the study file."
                yield sheet.problem(f"no row has this {name}", remedy, value=value, warning=setting == "unless")
            matches = cells.map(there).isin([*map(_meaning, values)])
            if setting == "where" and len(blank := cells.index[(cells.map(there) == "") & ~matches]):
                message = f"{len(blank)} rows are left out because their {name} is empty (the first)"
                yield sheet.problem(message, "Confirm that this is meant.", blank[0], warning=True)
            keep &= matches if setting == "where" else ~matches
            kept.append(name)
    sheet.drop(~keep, f"filtered by {', '.join(dict.fromkeys(kept))}")


def drop_columns(sheet: Sheet, source: Source) -> None:
    sheet.frame = sheet.frame.drop(columns=[_named(sheet, name, "ignore") for name in source.ignore])


def pivot(sheet: Sheet, turn: Pivot, naming: Naming) -> Iterator[Problem]:
    """One row for each test becomes one column for each. Rows with the same key are gathered."""
    frame, subjects = sheet.frame, naming.column(sheet, "SUBJID")
    names, values = _named(sheet, turn.names, "pivot"), _named(sheet, turn.values, "pivot")
    others = [name for name in frame if name not in (names, values)]
    used = [name for name in others if naming.ours(name) in naming.layout.columns]
    for name in (name for name in used if naming.ours(name) == "SVSTDTC"):  # a visit's tests differ in time of day
        frame = frame.assign(**{name: frame[name].str.replace(r"(?<=\d)[T ]\d\d?:\d\d.*", "", regex=True)})
    key = [name for name in used if naming.ours(name) in naming.layout.key] or used
    if not key:
        raise InputError(sheet.problem("no column says whose row this is", "Map SUBJID under `columns`."))
    numbers = frame.index.to_series()
    first = numbers.groupby([frame[name] for name in key]).transform("min")
    spelled = {fold(text): text for text in reversed(frame[names].unique())}
    tests = frame[names].map({text: spelled[fold(text)] for text in frame[names].unique()})
    check_size(first.nunique(), len(others) + len(spelled))

    def faults(rows: pd.Series, column: str, message: str, remedy: str) -> Iterator[Problem]:
        return (sheet.problem(message, remedy, n, frame.at[n, column], subjects[n]) for n in frame.index[rows])

    clash = tests.map(fold).isin(["", *map(fold, others)])
    yield from faults(clash, names, f"{names} is empty, or is a column's name", "Correct it, or use `unless`.")
    twice = pd.DataFrame({"row": first, "test": tests}).duplicated(keep=False)
    message = f"several rows have the same {', '.join(key)} and {names}"
    yield from faults(twice, names, message, "Keep one row of each, or choose among them with `where`.")
    turned = {}
    for name in others:
        filled = frame[name].mask(frame[name].isin([*filter(is_missing, frame[name].unique())])).groupby(first)
        if name in used:
            message = f"{name} differs between the rows of one {' and '.join(key)}"
            yield from faults(filled.transform("nunique") > 1, name, message, "Correct it, or `ignore` the column.")
        elif (filled.nunique() > 1).any():
            message = "a column that differs from test to test is left out of the datasets"
            yield sheet.problem(message, "Nothing, if that is meant.", value=name, warning=True)
            continue
        turned[name] = filled.first()
    for test, rows in numbers[~twice & ~clash].groupby(tests, sort=False):
        turned[test] = frame.loc[rows, values].set_axis(first[rows])
        sheet.cell_rows[test] = rows.set_axis(first[rows])
    sheet.frame = pd.DataFrame(turned, index=first.unique(), dtype=object).fillna("")


def lengthen(sheet: Sheet, turn: Wide, naming: Naming) -> None:
    """Every column that the product has no other use for becomes rows: its name, and its cells."""
    frame = sheet.frame
    keep = {_named(sheet, name, "wide") for name in turn.keep}
    fixed = [name for name in frame if name in keep or naming.ours(name)]
    turned = [name for name in frame if name not in fixed]
    names, values = naming.own(turn.names), naming.own(turn.values)
    if not turned or {names, values} - {*naming.layout.columns} or {names, values} & {*map(naming.ours, fixed)}:
        remedy = "Give `wide` two of this table's columns that the file lacks, such as {names: time, values: conc}."
        raise InputError(sheet.problem(f"the file cannot be turned into {names} and {values}", remedy))
    check_size(len(frame) * len(turned), len(fixed) + 2)
    long = {name: np.repeat(frame[name].to_numpy(), len(turned)) for name in fixed}
    long |= {names: np.tile(np.array(turned, dtype=object), len(frame)), values: frame[turned].to_numpy().ravel()}
    sheet.frame = pd.DataFrame(long, index=frame.index.repeat(len(turned)), dtype=object)
