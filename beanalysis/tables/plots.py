"""The look of every figure. Arms differ by marker and line as well as color, so that a greyscale print reads."""

import math
from collections.abc import Mapping, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

from beanalysis.tables.summaries import GROUP_LABELS, mean, present, sd

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure as Drawing

INK, SHADE = "#17365d", "#e6ebf2"
LINES: dict[str, dict[str, Any]] = {
    "test": {"color": INK, "marker": "o", "linestyle": "-"},
    "reference": {"color": "#c2571a", "marker": "s", "linestyle": "--", "markerfacecolor": "white"},
    "placebo": {"color": "#707070", "marker": "^", "linestyle": ":"},
    "vehicle": {"color": "#707070", "marker": "^", "linestyle": ":"},
    "negative": {"color": "#2e7d5b", "marker": "x", "linestyle": "-."},
}


@cache
def _style() -> None:
    import matplotlib

    matplotlib.rcdefaults()
    matplotlib.rcParams.update(
        {
            "font.family": "STIXGeneral",
            "font.size": 10,
            "axes.titlesize": 10,
            "axes.spines.top": False,
            "axes.spines.right": False,
            "axes.linewidth": 0.6,
            "lines.linewidth": 1.1,
            "lines.markersize": 4,
            "legend.frameon": False,
            "text.parse_math": False,
            "svg.fonttype": "none",
            "svg.hashsalt": "beanalysis",
        }
    )


def canvas(height: float, rows: int = 1, columns: int = 1, **options: Any) -> tuple["Drawing", list["Axes"]]:
    """A drawing as wide as the text, and its axes row by row."""
    from matplotlib.figure import Figure as Drawing

    _style()
    drawing = Drawing(figsize=(6.5, height), layout="constrained")
    return drawing, list(drawing.subplots(rows, columns, squeeze=False, **options).flat)


def line(axes: "Axes", arm: str, x: Sequence[float], y: Sequence[float], **options: Any) -> None:
    axes.plot(x, y, label=GROUP_LABELS[arm], **LINES[arm] | options)


def mean_line(axes: "Axes", arm: str, values: Mapping[float, Sequence[float]]) -> None:
    """Means over time, each with one standard error on either side."""
    times = [time for time in sorted(values) if present(values[time])]
    means = [mean(values[time]) for time in times]
    errors = [sd(values[time]) / math.sqrt(len(present(values[time]))) for time in times]
    line(axes, arm, times, means)
    lows, highs = ([m + side * e for m, e in zip(means, errors, strict=True)] for side in (-1, 1))
    axes.vlines(times, lows, highs, color=LINES[arm]["color"], linewidth=0.6)


def legend(drawing: "Drawing") -> None:
    entries: dict[str, Any] = {}
    for axes in drawing.axes:
        handles, labels = axes.get_legend_handles_labels()
        entries |= dict(zip(labels, handles, strict=True))
    if entries:
        drawing.legend(list(entries.values()), list(entries), loc="outside upper center", ncols=min(len(entries), 6))
