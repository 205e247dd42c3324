"""Column widths. A table too wide for its page is split into panels that repeat the key columns."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from beanalysis.tables.model import INDENT, Table

PORTRAIT_POINTS, LANDSCAPE_POINTS = 468, 720
PADDING_POINTS = 7
Measure = Callable[[str], float]


@dataclass(frozen=True)
class Panel:
    columns: tuple[int, ...]
    widths: tuple[float, ...]


@lru_cache(maxsize=20_000)
def points(text: str) -> float:
    """The width of 9 pt serif text, rather more than less."""
    narrow, wide = " .,;:()[]/|!'ijlftr-I", "mwMW%@—\u2003"
    return 9 * sum(0.33 if c in narrow else 0.92 if c in wide else 0.7 if c.isupper() else 0.52 for c in text)


def _needs(table: Table, index: int, measure: Measure, header_weight: float) -> tuple[float, float]:
    """The least width at which a column is readable, and the width at which nothing in it wraps."""
    texts = {row[index] for row in table.rows if not table.is_heading(row)}
    texts = {"Table 16.1.9.10"} if table.columns[index].links else texts
    lines = {line for text in texts for line in text.split("\n")}
    whole = max(map(measure, lines), default=0)
    words = max((measure(word) for line in lines for word in line.split(" ")), default=0)
    header = table.columns[index].header
    header_word = header_weight * max(map(measure, header.split()), default=0)
    # Prose wraps down to a dozen characters; numbers and intervals do not wrap at all.
    prose = table.columns[index].align == "left"
    comfortable = min(whole, measure("0" * (12 if prose and (index or table.listing or not table.landscape) else 22)))
    least = max(min(words, measure("0" * 32)), comfortable, header_word, measure("0"))
    short_header = max((measure(line) for line in header.split("\n") if len(line) <= 20), default=0)
    return least, max(least, whole, header_weight * short_header)


def panels(table: Table, measure: Measure, available: float, gap: float, header_weight: float = 1) -> list[Panel]:
    """Widths include `gap`. Spare room is shared among the columns that would wrap."""
    needs = [_needs(table, index, measure, header_weight) for index in range(len(table.columns))]
    least, whole = ([need[side] + gap for need in needs] for side in (0, 1))
    keys = list(range(min(table.keys, len(needs) - 1)))
    # Columns under one spanning header stay together.
    runs: list[list[int]] = []
    for index in range(len(keys), len(needs)):
        span = table.columns[index].span
        together = runs and span and span == table.columns[index - 1].span
        if together and sum(least[i] for i in [*keys, *runs[-1], index]) <= available:
            runs[-1].append(index)
        else:
            runs.append([index])

    def split(room: float) -> list[list[int]]:
        groups = [list(keys)]
        for run in runs:
            if len(groups[-1]) > len(keys) and sum(least[i] for i in groups[-1] + run) > room:
                groups.append(list(keys))
            groups[-1] += run
        return groups

    # The fewest panels that fit, made as even as they can be.
    room = available
    while 1 < len(split(available)) == len(split(0.97 * room)) and room > available / 2:
        room *= 0.97
    found = []
    for group in split(room):
        spare, extra = max(0, available - sum(least[i] for i in group)), {}
        for served, i in enumerate(sorted(group, key=lambda i: whole[i] - least[i])):
            extra[i] = min(whole[i] - least[i], spare / (len(group) - served))
            spare -= extra[i]
        widths = [least[i] + extra[i] for i in group]
        found.append(Panel(tuple(group), tuple(width * min(1, available / sum(widths)) for width in widths)))
    return found


def page_panels(table: Table) -> list[Panel]:
    """Panels for the body of a report, each as wide as the page."""
    available = LANDSCAPE_POINTS if table.landscape else PORTRAIT_POINTS
    return [
        Panel(
            panel.columns, tuple(width + (available - sum(panel.widths)) / len(panel.widths) for width in panel.widths)
        )
        for panel in panels(table, points, available, PADDING_POINTS, header_weight=1.08)
    ]


def spans(table: Table, panel: Panel) -> list[tuple[str, int]]:
    """The spanning headers of a panel, with the number of columns under each; empty if it has none."""
    found: list[tuple[str, int]] = []
    for span in (table.columns[index].span for index in panel.columns):
        found = [*found[:-1], (span, found[-1][1] + 1)] if found and found[-1][0] == span else [*found, (span, 1)]
    return found if any(span for span, _ in found) else []


def is_short(table: Table, panel: Panel) -> bool:
    """Whether a panel is better moved whole to the next page than split."""
    cells = list(zip(panel.columns, panel.widths, strict=True))
    lines = sum(
        1 if table.is_heading(row) else max(row[i].count("\n") + 1 + int(points(row[i]) / width) for i, width in cells)
        for row in table.rows[:20]
    )
    return lines <= 12


def unindent(text: str) -> tuple[bool, str]:
    return text.startswith(INDENT), text.removeprefix(INDENT)
