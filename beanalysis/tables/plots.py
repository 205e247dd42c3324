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
    "reference": {"color": "#c2571a", "marker": "s", "linestyle": "--", "markerfacecolor": "none"},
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
        drawing.legend(
            list(entries.values()),
            list(entries),
            loc="outside upper center",
            ncols=min(len(entries), 7),
            columnspacing=1,
            handletextpad=0.4,
        )


def stacked(axes: "Axes", names: Sequence[str], scores: Sequence[Sequence[float]], top: int, suffix: str = "") -> None:
    """A bar for each name, divided by the shares of the scores 0 to `top`, darker for higher."""
    base = [0.0] * len(names)
    for score in range(top, -1, -1):
        shares = [100 * each.count(score) / len(each) if each else 0 for each in scores]
        label = f"Score {score}{suffix * (score == top)}"
        axes.bar(
            range(len(names)), shares, bottom=base, color=str(1 - 0.9 * score / top), ec="0.3", lw=0.3, label=label
        )
        base = [below + share for below, share in zip(base, shares, strict=True)]
    step = 1 + len(names) // 12
    axes.set_xticks(range(0, len(names), step), names[::step])


def flow(top: str, branches: Sequence[Sequence[tuple[str, str]]]) -> "Drawing":
    """One box that branches into columns of boxes. Each has its text, and a remark on the arrow that leads to it."""
    # Heights are in inches, from the middle of the first box.
    halves = [0.15 + 0.1 * max(text.count("\n") for text, _ in level) for level in zip(*branches, strict=True)]
    fork, last, gap = 0.3, len(branches) - 1, 0.32
    middles = [fork + sum(2 * half + gap for half in halves[:n]) + 0.2 + own for n, own in enumerate(halves)]
    drawing, (axes,) = canvas(middles[-1] + halves[-1] + 0.35)
    axes.set(xlim=(-0.5, last + 0.55), ylim=(middles[-1] + halves[-1] + 0.07, -0.2))
    axes.axis("off")
    frame = {"boxstyle": "round,pad=0.45", "facecolor": SHADE, "edgecolor": INK, "linewidth": 0.7}
    arrow = {"arrowstyle": "-|>", "color": INK, "shrinkA": 0}
    axes.text(last / 2, 0, top, ha="center", va="center", bbox=frame)
    axes.plot([last / 2, last / 2, 0, last], [0, fork, fork, fork], color=INK, lw=1)
    for x, boxes in enumerate(branches):
        for (text, remark), y, half, above in zip(boxes, middles, halves, [fork, *middles], strict=False):
            axes.text(x, y, text, ha="center", va="center", bbox=frame)
            axes.annotate("", (x, y - half), (x, above), arrowprops=arrow, zorder=1)
            beside = x, y - half - gap / 2
            axes.annotate(remark, beside, (5, 0), textcoords="offset points", va="center", style="italic")
    return drawing
