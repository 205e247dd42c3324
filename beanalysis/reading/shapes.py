"""The steps that choose a sheet's rows and turn it, while its cells are still text under the file's own names."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from beanalysis.core.errors import InputError, Problem, nearest
from beanalysis.core.formats import abridged
from beanalysis.core.studyfile import Pivot, Source, Wide
from beanalysis.reading.cells import is_missing, spelling
from beanalysis.reading.naming import Naming
from beanalysis.reading.sheet import Sheet, check_size, fold

_TIME_OF_DAY = r"(?<=\d)[T ]\d\d?:\d\d.*"


def _named(sheet: Sheet, name: str, setting: str) -> str:
    """The file's spelling of a column that a setting of the study file names."""
    for header in sheet.frame:
        if fold(header) == fold(name):
            return header
    remedy = f"{nearest(name, sheet.frame)}Under `{setting}`, name the column as the file does."
    raise InputError(sheet.problem(f"the column '{name}' is missing", remedy))


def _meaning(text: str) -> str:
    return "" if is_missing(text) else spelling(text)


def keep_rows(sheet: Sheet, source: Source, usual: Collection[str] = ()) -> list[Problem]:
    """Apply `where` and `unless`. `usual` are the columns of an `unless` that holds for every file alike."""
    keep = pd.Series(True, index=sheet.frame.index)
    # The rows that `where` would keep, but for an empty cell.
    possible = keep.copy()
    empty: dict[str, pd.Series] = {}
    problems: list[Problem] = []
    for setting, filters in (("where", source.where), ("unless", source.unless)):
        for name, values in filters.items():
            cells = sheet.frame[_named(sheet, name, setting)]
            meanings = {text: _meaning(text) for text in cells.unique()}
            if setting == "where":
                problems += _absent_values(sheet, setting, name, values, meanings, harmless=source.asks_for_rows)
            elif name not in usual:
                problems += _absent_values(sheet, setting, name, values, meanings, harmless=True)
            matches = cells.map(meanings).isin([_meaning(value) for value in values])
            if setting == "where":
                empty[name] = (cells.map(meanings) == "") & ~matches
                keep &= matches
                possible &= matches | empty[name]
            else:
                keep &= ~matches
                possible &= ~matches
    for name, is_empty in empty.items():
        problems += _lost_as_empty(sheet, name, sheet.frame.index[is_empty & possible])
    filtered_by = dict.fromkeys([*source.where, *source.unless])
    sheet.drop(~keep, f"filtered by {', '.join(filtered_by)}")
    return problems


def _absent_values(
    sheet: Sheet, setting: str, name: str, values: Sequence[str], meanings: dict[str, str], harmless: bool
) -> Iterator[Problem]:
    """A value to keep that no row has is an error, since a slip there would lose rows.

    Where it would be `harmless` for no row to have it, it is an error only if some row has a value much like it.
    """
    others = [text for text, meaning in meanings.items() if meaning and meaning not in map(_meaning, values)]
    for value in values:
        if _meaning(value) not in meanings.values():
            slip = setting == "where" and (not harmless or any(_much_alike(value, other) for other in others))
            remedy = f"{nearest(value, meanings)}Correct `{setting}` in the study file."
            if not slip and setting == "where":
                remedy = f"Nothing, if that is so. The file has: {abridged(sorted(others), 8) or 'no other value'}."
            yield sheet.problem(f"no row has this {name}", remedy, value=value, warning=not slip)


def _much_alike(value: str, other: str) -> bool:
    """Such as Rescue and Rescue therapy, or Y and Yes; but not Major and Minor, or Important and Not important."""
    value, other = fold(value), fold(other)
    misspelt = abs(len(value) - len(other)) <= 1 and bool(nearest(value, [other], cutoff=0.8))
    return misspelt or value.startswith(other) or other.startswith(value)


def _lost_as_empty(sheet: Sheet, name: str, rows: pd.Index) -> Iterator[Problem]:
    if len(rows):
        message = f"{len(rows)} rows are left out because their {name} is empty (the first)"
        yield sheet.problem(message, "Confirm that this is meant.", rows[0], warning=True)


def drop_columns(sheet: Sheet, source: Source) -> None:
    """Apply `ignore`."""
    sheet.frame = sheet.frame.drop(columns=[_named(sheet, name, "ignore") for name in source.ignore])


@dataclass(frozen=True)
class _Gathering:
    """A sheet with one row for each test, and which of its rows become one."""

    sheet: Sheet
    subjects: pd.Series
    key: list[str]
    # For each row, the number of the first row that has its key. The gathered row takes that number.
    first_rows: pd.Series

    def problems(self, at_fault: pd.Series, column: str, message: str, remedy: str) -> list[Problem]:
        cells = self.sheet.frame[column][at_fault]
        return [self.sheet.problem(message, remedy, row, cells[row], self.subjects[row]) for row in cells.index]


def pivot(sheet: Sheet, turn: Pivot, naming: Naming) -> list[Problem]:
    """One row for each test becomes one column for each. Rows with the same key are gathered."""
    names, values = _named(sheet, turn.names, "pivot"), _named(sheet, turn.values, "pivot")
    others = [name for name in sheet.frame if name not in (names, values)]
    used = [name for name in others if naming.ours(name) in naming.layout.columns]
    gathering = _gathering(sheet, naming, used)
    first_rows = gathering.first_rows
    tests = _in_first_spelling(sheet.frame[names])
    check_size(first_rows.nunique(), len(others) + tests.nunique())

    unusable = tests.map(fold).isin(["", *map(fold, others)])
    message = f"{names} is empty, or is a column's name"
    problems = gathering.problems(unusable, names, message, "Correct it, or use `unless`.")
    repeated = pd.DataFrame({"row": first_rows, "test": tests}).duplicated(keep=False)
    message = f"several rows have the same {', '.join(gathering.key)} and {names}"
    problems += gathering.problems(repeated, names, message, "Keep one row of each, or choose among them with `where`.")

    columns, of_columns = _shared_columns(gathering, others, used)
    usable_rows = sheet.frame.index.to_series()[~repeated & ~unusable]
    for test, rows in usable_rows.groupby(tests, sort=False):
        columns[test] = sheet.frame.loc[rows, values].set_axis(first_rows[rows])
        sheet.cell_rows[test] = rows.set_axis(first_rows[rows])
    sheet.frame = pd.DataFrame(columns, index=first_rows.unique(), dtype=object).fillna("")
    return problems + of_columns


def _gathering(sheet: Sheet, naming: Naming, used: list[str]) -> _Gathering:
    """Rows are gathered by the table's key or, where the file has none of it, by all the columns that are `used`."""
    for name in used:
        if naming.ours(name) == "SVSTDTC":  # a visit's tests differ in time of day
            sheet.frame = sheet.frame.assign(**{name: sheet.frame[name].str.replace(_TIME_OF_DAY, "", regex=True)})
    key = [name for name in used if naming.ours(name) in naming.layout.key] or used
    if not key:
        raise InputError(sheet.problem("no column says whose row this is", "Map SUBJID under `columns`."))
    first_rows = sheet.frame.index.to_series().groupby([sheet.frame[name] for name in key]).transform("min")
    return _Gathering(sheet, naming.column(sheet, "SUBJID"), key, first_rows)


def _in_first_spelling(tests: pd.Series) -> pd.Series:
    spellings: dict[str, str] = {}
    for test in tests.unique():
        spellings.setdefault(fold(test), test)
    return tests.map({test: spellings[fold(test)] for test in tests.unique()})


def _shared_columns(
    gathering: _Gathering, others: list[str], used: list[str]
) -> tuple[dict[str, pd.Series], list[Problem]]:
    """The one value that the gathered rows have in each other column.

    Several values are an error in a column that is `used`. Any other such column is left out.
    """
    columns, problems, varying = {}, [], []
    for name in others:
        cells = gathering.sheet.frame[name]
        missing = [text for text in cells.unique() if is_missing(text)]
        gathered = cells.mask(cells.isin(missing)).groupby(gathering.first_rows)
        if name in used:
            differs = gathered.transform("nunique") > 1
            message = f"{name} differs between the rows of one {' and '.join(gathering.key)}"
            problems += gathering.problems(differs, name, message, "Correct it, or `ignore` the column.")
        elif (gathered.nunique() > 1).any():
            varying.append(name)
            continue
        columns[name] = gathered.first()
    if varying:
        message, names = "columns that differ from test to test are left out of the datasets", ", ".join(varying)
        problems.append(gathering.sheet.problem(message, "Nothing, if that is meant.", value=names, warning=True))
    return columns, problems


def lengthen(sheet: Sheet, turn: Wide, naming: Naming) -> None:
    """Every column that the product has no other use for becomes rows: its name, and its cells."""
    frame = sheet.frame
    keep = {_named(sheet, name, "wide") for name in turn.keep}
    fixed = [name for name in frame if name in keep or naming.ours(name)]
    turned = [name for name in frame if name not in fixed]
    names, values = naming.own(turn.names), naming.own(turn.values)
    lacking = set(naming.layout.columns) - {naming.ours(name) for name in fixed}
    if not turned or names not in lacking or values not in lacking:
        remedy = "Give `wide` two of this table's columns that the file lacks, such as {names: time, values: conc}."
        raise InputError(sheet.problem(f"the file cannot be turned into {names} and {values}", remedy))
    check_size(len(frame) * len(turned), len(fixed) + 2)
    if labels := {sheet.labels[name].removeprefix(name).strip() for name in turned if name in sheet.labels}:
        sheet.labels[values] = " ".join(sorted(labels))

    # Each row becomes one row for each turned column, and all of them keep its number.
    columns = {name: np.repeat(frame[name].to_numpy(), len(turned)) for name in fixed}
    columns[names] = np.tile(np.array(turned, dtype=object), len(frame))
    columns[values] = frame[turned].to_numpy().ravel()
    sheet.frame = pd.DataFrame(columns, index=frame.index.repeat(len(turned)), dtype=object)
