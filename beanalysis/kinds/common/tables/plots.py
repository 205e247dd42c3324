"""The look of every figure. Arms differ by marker and line as well as color, so that a greyscale print reads."""

import math
import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from beanalysis.core.formats import fixed
from beanalysis.core.interval import Interval
from beanalysis.core.results import Results
from beanalysis.kinds.common.arms import GROUP_LABELS

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure as Drawing
    from matplotlib.lines import Line2D

INK, SHADE = "#17365d", "#e6ebf2"
TEXT_WIDTH = 6.5  # inches


class Look(NamedTuple):
    color: str
    marker: str
    linestyle: str
    hollow: bool = False


LOOKS = {
    "test": Look(INK, "o", "-"),
    "reference": Look("#c2571a", "s", "--", hollow=True),
    "placebo": Look("#707070", "^", ":"),
    "vehicle": Look("#707070", "^", ":"),
    "negative": Look("#2e7d5b", "x", "-."),
}


class Point(NamedTuple):
    time: float
    mean: float
    error: float = math.nan


def canvas(
    height: float,
    rows: int = 1,
    columns: int = 1,
    *,
    sharex: bool = False,
    sharey: bool = False,
    height_ratios: Sequence[float] | None = None,
) -> tuple["Drawing", list["Axes"]]:
    """A drawing as wide as the text, and its axes row by row."""
    from matplotlib.figure import Figure as Drawing  # half a second to import, which only a report needs

    drawing = Drawing(figsize=(TEXT_WIDTH, height), layout="constrained")
    axes = drawing.subplots(rows, columns, squeeze=False, sharex=sharex, sharey=sharey, height_ratios=height_ratios)
    return drawing, list(axes.flat)


def line(axes: "Axes", arm: str, x: Sequence[float], y: Sequence[float]) -> "Line2D":
    look = LOOKS[arm]
    (drawn,) = axes.plot(x, y, label=GROUP_LABELS[arm], color=look.color, marker=look.marker, linestyle=look.linestyle)
    if look.hollow:
        drawn.set_markerfacecolor("none")
    return drawn


def points_of(means: Results) -> list[Point]:
    """What `describe.means_by` gave."""
    return [Point(point["time"].number, point["mean"].number, point["se"].number) for _, point in means.items()]


def mean_line(axes: "Axes", arm: str, points: Sequence[Point]) -> None:
    """Means over time, each with one standard error on either side."""
    times = [point.time for point in points]
    line(axes, arm, times, [point.mean for point in points])
    lows = [point.mean - point.error for point in points]
    highs = [point.mean + point.error for point in points]
    axes.vlines(times, lows, highs, color=LOOKS[arm].color, linewidth=0.6)


def legend(drawing: "Drawing") -> None:
    """One legend above all the axes, with each label once."""
    entries: dict[str, Artist] = {}
    for axes in drawing.axes:
        handles, labels = axes.get_legend_handles_labels()
        entries.update(zip(labels, handles, strict=True))
    if entries:
        drawing.legend(
            list(entries.values()),
            list(entries),
            loc="outside upper center",  # type: ignore[call-overload, unused-ignore]
            ncols=min(len(entries), 7),
            columnspacing=1,
            handletextpad=0.4,
        )


def stacked(axes: "Axes", bars: Results, top: int, top_label: str = "") -> None:
    """A bar for each name in `bars`, which gives the share of each score from 0 to `top`. Darker is higher."""
    names = list(bars)
    below = [0.0] * len(names)
    for score in range(top, -1, -1):
        shares = [bars[name, str(score)] for name in names]
        heights = [share["percent"].number if share["of"].count else 0 for share in shares]
        label = f"Score {top_label if top_label and score == top else score}"
        grey = str(1 - 0.9 * score / top)
        axes.bar(range(len(names)), heights, bottom=below, color=grey, ec="0.3", lw=0.3, label=label)
        below = [base + height for base, height in zip(below, heights, strict=True)]
    step = 1 + len(names) // 12
    axes.set_xticks(range(0, len(names), step), names[::step])


class Panel(NamedTuple):
    """One column of a forest plot: of ratios, or else of differences."""

    title: str
    limits: tuple[float, float]
    ratios: bool


def forest(panels: Sequence[Panel], rows: Sequence[tuple[str, Sequence[Interval]]]) -> "Drawing":
    """Each row has a label, and an interval for each panel. A row with no intervals heads those below it."""
    drawing, columns = canvas(0.95 + 0.2 * len(rows), columns=len(panels), sharey=True)
    for column, (axes, panel) in enumerate(zip(columns, panels, strict=True)):
        _forest_panel(axes, panel, {y: intervals[column] for y, (_, intervals) in enumerate(rows) if intervals})
        axes.set_title(textwrap.fill(panel.title, 54 // len(panels)))
    columns[0].set_yticks(
        range(len(rows)), [textwrap.fill(label, 42, max_lines=1, placeholder="…") for label, _ in rows]
    )
    columns[0].set_ylim(len(rows) - 0.4, -0.6)
    for label, (_, intervals) in zip(columns[0].get_yticklabels(), rows, strict=True):
        label.set_fontweight("normal" if intervals else "bold")
    return drawing


def _forest_panel(axes: "Axes", panel: Panel, intervals: dict[int, Interval]) -> None:
    """The axis reaches only so far beyond the limits, so that one wide interval does not shrink the others."""
    (low, high), no_difference = panel.limits, 1 if panel.ratios else 0
    width = high - low
    marks = [low, high, *(value for interval in intervals.values() for value in interval if not math.isnan(value))]
    start = max(min(marks) - width / 8, low - 1.5 * width)
    end = min(max(marks) + width / 8, high + 1.5 * width)
    axes.axvspan(low, high, color=SHADE, lw=0)
    axes.axvline(no_difference, color="black", lw=0.5)
    for y, interval in intervals.items():
        if not interval.known:
            continue
        axes.plot([max(interval.lower, start), min(interval.upper, end)], [y, y], color=INK)
        if start <= interval.estimate <= end:
            axes.plot(interval.estimate, y, "s", color=INK)
        for beyond, edge, arrow in ((interval.lower < start, start, "<"), (interval.upper > end, end, ">")):
            if beyond:
                axes.plot(edge, y, arrow, color=INK, clip_on=False)
    axes.set_xticks([low, high], [fixed(low, 2), fixed(high, 2)])
    axes.set(xlim=(start, end), xlabel="Test / reference" if panel.ratios else "Test − reference")
    axes.tick_params(axis="y", length=0)
    axes.spines["left"].set_visible(False)


class Box(NamedTuple):
    text: str
    # Written beside the arrow that leads to it.
    remark: str = ""


def flow(top: str, branches: Sequence[Sequence[Box]]) -> "Drawing":
    """One box that branches into columns of boxes. Heights are in inches, down from the middle of the first box."""
    fork, last = 0.3, len(branches) - 1
    gap = 0.32 + 0.14 * max(box.remark.count("\n") for boxes in branches for box in boxes)
    halves = [0.15 + 0.1 * max(box.text.count("\n") for box in level) for level in zip(*branches, strict=True)]
    middles, edge = [], fork + 0.2
    for half in halves:
        middles.append(edge + half)
        edge += 2 * half + gap
    bottom = middles[-1] + halves[-1]
    drawing, (axes,) = canvas(bottom + 0.35)
    axes.set(xlim=(-0.5, last + 0.55), ylim=(bottom + 0.07, -0.2))
    axes.axis("off")
    frame = {"boxstyle": "round,pad=0.45", "facecolor": SHADE, "edgecolor": INK, "linewidth": 0.7}
    arrow = {"arrowstyle": "-|>", "color": INK, "shrinkA": 0}
    axes.text(last / 2, 0, top, ha="center", va="center", bbox=frame)
    axes.plot([last / 2, last / 2, 0, last], [0, fork, fork, fork], color=INK, lw=1)
    for x, boxes in enumerate(branches):
        for box, y, half, above in zip(boxes, middles, halves, [fork, *middles], strict=False):
            axes.text(x, y, box.text, ha="center", va="center", bbox=frame)
            axes.annotate("", (x, y - half), (x, above), arrowprops=arrow, zorder=1)
            beside = x, y - half - gap / 2
            axes.annotate(box.remark, beside, (5, 0), textcoords="offset points", va="center", style="italic")
    return drawing
