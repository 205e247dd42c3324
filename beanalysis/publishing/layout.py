"""Column widths. A table too wide for its page is split into panels that repeat the key columns."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from beanalysis.core.exhibits import Table

PORTRAIT_POINTS, LANDSCAPE_POINTS = 468, 720
PADDING_POINTS = 7
Measure = Callable[[str], float]


@dataclass(frozen=True)
class Panel:
    columns: tuple[int, ...]
    widths: tuple[float, ...]


def _character_width(character: str) -> float:
    """In ems."""
    if character in " .,;:()[]/|!'ijlftr-I":
        return 0.33
    if character in "mwMW%@—\u2003":
        return 0.92
    return 0.7 if character.isupper() else 0.52


@lru_cache(maxsize=20_000)
def points(text: str) -> float:
    """The width of 9 pt serif text, rather more than less."""
    return 9 * sum(map(_character_width, text))


class _Need(NamedTuple):
    """The least width at which a column is readable, and the width at which nothing in it wraps."""

    least: float
    whole: float


def _distinct_texts(table: Table) -> list[set[str]]:
    """Of each column."""
    body = [row for row in table.rows if not table.is_heading(row)]
    return [set(map(itemgetter(index), body)) for index in range(len(table.columns))]


def _need(table: Table, index: int, cells: set[str], measure: Measure, header_weight: float) -> _Need:
    column = table.columns[index]
    texts = {"Table 16.1.9.10"} if column.links else cells
    lines = {line for text in texts for line in text.split("\n")}
    longest_line = max(map(measure, lines), default=0)
    longest_word = max((measure(word) for line in lines for word in line.split(" ")), default=0)
    header_word = header_weight * max(map(measure, column.header.split()), default=0)
    short_header = max((measure(line) for line in column.header.split("\n") if len(line) <= 20), default=0)

    # Prose wraps down to a dozen characters; numbers and intervals do not wrap at all.
    labels_a_wide_table = index == 0 and table.landscape and not table.listing
    wraps = column.align == "left" and not labels_a_wide_table
    comfortable = min(longest_line, measure("0" * (12 if wraps else 22)))
    least = max(min(longest_word, measure("0" * 32)), comfortable, header_word, measure("0"))
    return _Need(least, max(least, longest_line, header_weight * short_header))


def _least(needs: Sequence[_Need], columns: Iterable[int]) -> float:
    return sum(needs[index].least for index in columns)


def _spanned_runs(table: Table, needs: Sequence[_Need], keys: list[int], available: float) -> list[list[int]]:
    """The columns after the keys. Those under one spanning header stay together, as far as they fit."""
    runs: list[list[int]] = []
    for index in range(len(keys), len(needs)):
        span = table.columns[index].span
        continues = runs and span and span == table.columns[index - 1].span
        if continues and _least(needs, [*keys, *runs[-1], index]) <= available:
            runs[-1].append(index)
        else:
            runs.append([index])
    return runs


def _widths(needs: Sequence[_Need], columns: list[int], available: float) -> tuple[float, ...]:
    """Spare room is shared among the columns that would wrap, beginning with the one that needs least."""
    spare, extra = max(0, available - _least(needs, columns)), {}
    wanted = {index: needs[index].whole - needs[index].least for index in columns}
    for served, index in enumerate(sorted(columns, key=wanted.__getitem__)):
        extra[index] = min(wanted[index], spare / (len(columns) - served))
        spare -= extra[index]
    widths = [needs[index].least + extra[index] for index in columns]
    shrink = min(1, available / sum(widths))
    return tuple(width * shrink for width in widths)


def panels(table: Table, measure: Measure, available: float, gap: float, header_weight: float = 1) -> list[Panel]:
    """The fewest panels that fit, made as even as they can be. Widths include `gap`."""
    bare = [_need(table, index, cells, measure, header_weight) for index, cells in enumerate(_distinct_texts(table))]
    needs = [_Need(need.least + gap, need.whole + gap) for need in bare]
    keys = list(range(min(table.keys, len(needs) - 1)))
    runs = _spanned_runs(table, needs, keys, available)

    def split(room: float) -> list[list[int]]:
        groups = [list(keys)]
        for run in runs:
            if len(groups[-1]) > len(keys) and _least(needs, groups[-1] + run) > room:
                groups.append(list(keys))
            groups[-1] += run
        return groups

    fewest, room = len(split(available)), available
    while fewest > 1 and len(split(0.97 * room)) == fewest and room > available / 2:
        room *= 0.97
    return [Panel(tuple(columns), _widths(needs, columns, available)) for columns in split(room)]


def page_panels(table: Table) -> list[Panel]:
    """Panels for the body of a report, each as wide as the page."""
    available = LANDSCAPE_POINTS if table.landscape else PORTRAIT_POINTS
    stretched = []
    for panel in panels(table, points, available, PADDING_POINTS, header_weight=1.08):
        spare = (available - sum(panel.widths)) / len(panel.widths)
        stretched.append(Panel(panel.columns, tuple(width + spare for width in panel.widths)))
    return stretched


def spans(table: Table, panel: Panel) -> list[tuple[str, int]]:
    """The spanning headers of a panel, with the number of columns under each; empty if it has none."""
    above = [table.columns[index].span for index in panel.columns]
    return [(span, len(list(under))) for span, under in groupby(above)] if any(above) else []


def _lines(table: Table, panel: Panel, row: Sequence[str]) -> int:
    if table.is_heading(row):
        return 1
    cells = zip((row[index] for index in panel.columns), panel.widths, strict=True)
    return max(text.count("\n") + 1 + int(points(text) / width) for text, width in cells)


def is_short(table: Table, panel: Panel) -> bool:
    """Whether a panel is better moved whole to the next page than split."""
    return sum(_lines(table, panel, row) for row in table.rows[:20]) <= 12
