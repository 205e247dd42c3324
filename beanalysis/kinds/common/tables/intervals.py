"""The conclusion's figure: each confidence interval against its limits."""

import math
import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING

from beanalysis.core.criteria import Criterion
from beanalysis.core.exhibits import Figure
from beanalysis.core.formats import fixed
from beanalysis.core.wording import COMMON
from beanalysis.kinds.common.kind import AnyJudgment
from beanalysis.kinds.common.tables import plots

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# For each scale, the label of its axis and the value that means no difference.
_AXES = {
    "ratio": ("Ratio, test to reference", 1),
    "difference": ("Difference, test minus reference", 0),
    "percent": ("Ratio of geometric means (%)", 100),
    "bound": ("Estimate and upper 95% bound", 0),
}


def intervals(judgment: AnyJudgment) -> list[Figure]:
    """One panel for each scale."""
    known = [criterion for criterion in judgment.criteria if criterion.interval.known]
    by_scale = [[criterion for criterion in known if criterion.scale == scale] for scale in _AXES]
    groups = [group for group in by_scale if group]
    if not groups:
        return []
    sizes = [len(group) for group in groups]
    drawing, panels = plots.canvas(0.3 * sum(sizes) + 0.5 * len(sizes), len(sizes), height_ratios=sizes)
    for axes, group in zip(panels, groups, strict=True):
        _panel(axes, group)
    return [COMMON.figure("intervals", drawing)]


def _panel(axes: "Axes", criteria: Sequence[Criterion]) -> None:
    axis_label, no_difference = _AXES[criteria[0].scale]
    limits = [end for criterion in criteria for end in criterion.limits if math.isfinite(end)]
    marks = limits + [value for criterion in criteria for value in criterion.interval if math.isfinite(value)]
    if criteria[0].scale == "bound":
        marks.append(no_difference)
    margin = 0.15 * (max(marks) - min(marks)) or 0.1
    start, end = min(marks) - margin, max(marks) + margin
    for y, criterion in enumerate(criteria):
        _interval(axes, y, criterion, start, end)
    labels = [textwrap.shorten(each.label.removesuffix(": equivalence"), 48, placeholder="…") for each in criteria]
    axes.set_yticks(range(len(criteria)), labels)
    axes.set(xlim=(start, end), ylim=(len(criteria) - 0.5, -0.5), xlabel=axis_label)
    ticks = sorted({*limits, no_difference})
    readable = end - start < 12 * (ticks[-1] - ticks[0]) and start < ticks[0]
    if readable:
        axes.set_xticks(ticks, [fixed(tick, 2) for tick in ticks])
    axes.tick_params(axis="y", length=0)
    axes.spines["left"].set_visible(False)


def _interval(axes: "Axes", y: int, criterion: Criterion, start: float, end: float) -> None:
    (low, high), interval = criterion.limits, criterion.interval
    axes.fill_betweenx([y - 0.5, y + 0.5], max(low, start), high, color=plots.SHADE, lw=0)
    axes.vlines([limit for limit in (low, high) if math.isfinite(limit)], y - 0.5, y + 0.5, "black", "dashed", lw=0.8)
    if not math.isfinite(interval.upper):
        axes.text((start + end) / 2, y, "Unbounded", ha="center", va="center")
        return
    lower = interval.lower if math.isfinite(interval.lower) else interval.estimate
    axes.plot([lower, interval.upper], [y, y], color=plots.INK, marker="|", markersize=7, lw=1.5)
    fill = plots.INK if criterion.outcome == "met" else "white"
    axes.plot(interval.estimate, y, "o", color=plots.INK, markerfacecolor=fill, markersize=6)
