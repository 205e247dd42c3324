"""Citing the rows from which a derived value was made, as in "LESION.csv rows 3-7"."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import NamedTuple

import pandas as pd

from beanalysis.core.errors import Problem
from beanalysis.core.tidy import origin, texts
from beanalysis.core.wording import Wording

WORDS = Wording("derivations")
# The sentence for each group of columns that was derived.
Methods = dict[tuple[str, ...], str]


class Derived(NamedTuple):
    """Rows after a derivation, the sentence for each group of columns that it made, and the problems that it found."""

    frame: pd.DataFrame
    methods: Methods
    problems: list[Problem]


def both(first: Methods, second: Methods) -> Methods:
    """A column may go through two steps, or come from two files."""
    twice = {
        columns: f"{first[columns]} {how}" for columns, how in second.items() if how not in first.get(columns, how)
    }
    return first | {columns: how for columns, how in second.items() if columns not in first} | twice


def meanings_of(codes: Mapping[str, str]) -> str:
    return "; ".join(WORDS.say("means", code=code, meaning=meaning) for code, meaning in codes.items()) or "none"


def _spans(numbers: Iterable[int]) -> str:
    """3, 4, 5 and 9 are "3-5, 9"."""
    runs: list[list[int]] = []
    for number in sorted(set(numbers)):
        if runs and number == runs[-1][-1] + 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def _citation(place: str, rows: Sequence[tuple[int, str]]) -> str:
    """`rows` are numbers in the file, each with any name that SDTM gives the row, such as "FASEQ 12"."""
    numbers = {number for number, _ in rows}
    cited = f"{place} {'rows' if len(numbers) > 1 else 'row'} {_spans(numbers)}"
    records = [record.split() for _, record in rows if record]
    if records:
        cited += f" ({records[0][0]} {_spans(int(number) for _, number in records)})"
    return cited


def citations(rows: pd.DataFrame, groups: pd.Series, *columns: str) -> pd.Series:
    """For each of the `groups`, its rows in words: those that hold these `columns`, or else the rows themselves."""
    gathered: dict[Hashable, dict[str, list[tuple[int, str]]]] = {}
    for column in columns or [""]:
        cells = origin(rows, column)
        records = texts(rows, "_seq").where(cells["_file"] == rows["_file"], "")
        for group, file, sheet, row, record in zip(groups, *(cells[part] for part in cells), records, strict=True):
            place = f"{file}, sheet {sheet}" if sheet else file
            gathered.setdefault(group, {}).setdefault(place, []).append((int(row), record))
    cited = ["; ".join(_citation(place, found) for place, found in places.items()) for places in gathered.values()]
    return pd.Series(cited, list(gathered), dtype=object)


def own_citations(rows: pd.DataFrame, *columns: str) -> pd.Series:
    """For each row, where its cells of these `columns` came from."""
    return citations(rows, rows.index.to_series(), *columns).reindex(rows.index)
