"""Each subject's two profiles, on a linear and a logarithmic scale. A figure fills a page.

A study may have hundreds of these panels, and matplotlib's own layout and logarithmic ticks are slow. So the panels'
places are given, and a logarithmic scale is drawn as a linear one of logarithms.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import pandas as pd

from beanalysis.core.exhibits import Figure
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS, GROUP_LABELS, by_arm
from beanalysis.kinds.common.tables import plots
from beanalysis.kinds.pk.figures.means import axis_labels, corrected
from beanalysis.kinds.pk.spec import WORDS, PkAnalysis, PkStudy

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis
    from matplotlib.figure import Figure as Drawing
    from matplotlib.lines import Line2D

_MOST_ON_A_PAGE, _LONGEST_NAME = 4, 30
# In inches. The first figure shares its page with a heading. A subject's row is not stretched beyond the last of these.
_FIRST_HEIGHT, _HEIGHT, _TALLEST_ROW = 7.5, 7.8, 2.6
# In inches: the room for the legend and the label of time; and, beside each panel, for its heading and its ticks.
_LEGEND, _FOOT, _ABOVE, _BELOW, _LABEL, _BESIDE = 0.3, 0.2, 0.25, 0.27, 0.2, 0.55
_FITTED_LINE = {"test": "#b4c7e2", "reference": "#f3cdb4"}
# The sizes of markers, in points.
_SAMPLE, _TERMINAL = 2.2, 4.5
# In points. A long heading then clears the top tick of the other panel.
_HEADING_RAISED = 8
_TIME_STEPS, _CONCENTRATION_STEPS = (1, 1.2, 2, 2.4, 3, 6, 10), (1, 2, 2.5, 5, 10)


class _Scales(NamedTuple):
    """Those that every page shares."""

    last_time: float
    # The ends of the logarithmic scale, as powers of ten.
    lowest: int
    highest: float


def _scales(samples: pd.DataFrame) -> _Scales:
    positive = samples.AVAL[samples.AVAL > 0].tolist()
    lowest = math.floor(math.log10(min(positive, default=1)))
    highest = math.log10(1.5 * max(positive, default=1))
    return _Scales(samples.MRRLT.max() or 1, lowest, max(highest, lowest + 1))


def subject_profiles(analysis: PkAnalysis) -> list[Figure]:
    """The subjects are spread evenly over the pages. All but the first figure are a listing."""
    if analysis.data.adpc is None or (samples := flagged(analysis.data.adpc, "ANL01FL")).empty:
        return []
    columns = ["SUBJID", "TRTSEQA", "PKFL", "TRTA", "MRRLT", "AVAL", "LAMZPRED"]
    subjects = [rows for _, rows in samples.groupby("SUBJID")[columns]]
    scales = _scales(samples)
    pages = np.array_split(np.arange(len(subjects)), math.ceil(len(subjects) / _MOST_ON_A_PAGE))
    return [
        _page(analysis.study, [subjects[place] for place in places], scales, first=number == 0)
        for number, places in enumerate(pages)
    ]


def _page(study: PkStudy, subjects: Sequence[pd.DataFrame], scales: _Scales, first: bool) -> Figure:
    from matplotlib.figure import Figure as Drawing

    row = min(_TALLEST_ROW, ((_FIRST_HEIGHT if first else _HEIGHT) - _LEGEND - _FOOT) / len(subjects))
    drawing = Drawing(figsize=(plots.TEXT_WIDTH, _LEGEND + row * len(subjects) + _FOOT))
    for place, samples in enumerate(reversed(subjects)):
        linear, logarithmic = (_panel(drawing, column, _FOOT + place * row, row, scales) for column in (0, 1))
        _draw_linear(linear, samples)
        _draw_logarithmic(logarithmic, samples, scales)
    time, concentration = axis_labels(study)
    drawing.text(0.54, 0.003, time, ha="center", va="bottom")
    drawing.text(0.003, 0.5, concentration, rotation=90, ha="left", va="center")
    _legend(drawing)

    names = {"first": subjects[0].SUBJID.iloc[0], "last": subjects[-1].SUBJID.iloc[0]}
    who = WORDS.say(f"subject_profiles.{'one' if len(subjects) == 1 else 'several'}", **names)
    return replace(WORDS.figure("subject_profiles", drawing, who=who, corrected=corrected(study)), listing=not first)


def _panel(drawing: "Drawing", column: int, bottom: float, row: float, scales: _Scales) -> "Axes":
    """`bottom` and `row` are the foot and the height of the subject's row."""
    width, height = drawing.get_size_inches()
    across = (width - _LABEL - 0.1) / 2
    left = _LABEL + column * across + _BESIDE
    place = left / width, (bottom + _BELOW) / height, (across - _BESIDE) / width, (row - _ABOVE - _BELOW) / height
    axes = drawing.add_axes(place, xlim=(0, 1.03 * scales.last_time))
    _set_ticks(axes.xaxis, _round_values(scales.last_time, _TIME_STEPS))
    return axes


def _round_values(highest: float, steps: Sequence[float]) -> dict[float, str]:
    """From zero, with their labels."""
    from matplotlib.ticker import MaxNLocator

    values = MaxNLocator(4, steps=steps).tick_values(0, 0.95 * highest)  # a late last sample must not widen the step
    return {value: f"{value:g}" for value in values if value <= highest * 1.001}


def _set_ticks(axis: "Axis", labels: Mapping[float, str]) -> None:
    """Unlike `set_ticks`, this makes no tick until the figure is drawn."""
    from matplotlib.ticker import FixedFormatter, FixedLocator

    axis.set_major_locator(FixedLocator(list(labels)))
    axis.set_major_formatter(FixedFormatter(list(labels.values())))


def _draw_linear(axes: "Axes", samples: pd.DataFrame) -> None:
    highest = 1.08 * (samples.AVAL.max() or 1)
    axes.set_ylim(0, highest)
    _set_ticks(axes.yaxis, _round_values(highest, _CONCENTRATION_STEPS))
    for arm, profile in by_arm(samples, ACTIVE).items():
        _curve(axes, arm, profile.MRRLT, profile.AVAL).set(markersize=_SAMPLE)
    heading = _heading(samples.iloc[0])
    axes.annotate(
        heading, (0, 1), (0, _HEADING_RAISED), xycoords="axes fraction", textcoords="offset points", weight="bold"
    )


def _draw_logarithmic(axes: "Axes", samples: pd.DataFrame, scales: _Scales) -> None:
    powers = range(scales.lowest, math.floor(scales.highest) + 1)
    axes.set_ylim(scales.lowest, scales.highest)
    _set_ticks(axes.yaxis, {power: f"{10.0**power:g}" for power in powers[:: 1 + len(powers) // 7]})
    for arm, profile in by_arm(samples[samples.AVAL > 0], ACTIVE).items():
        terminal = profile.dropna(subset="LAMZPRED")
        fitted = np.log10(terminal.LAMZPRED.to_numpy())
        axes.plot(terminal.MRRLT.to_numpy(), fitted, color=_FITTED_LINE[arm], linewidth=4, zorder=1)
        _curve(axes, arm, profile.MRRLT, np.log10(profile.AVAL)).set(markersize=_SAMPLE)
        _curve(axes, arm, terminal.MRRLT, np.log10(terminal.AVAL)).set(markersize=_TERMINAL, linestyle="")


def _curve(axes: "Axes", arm: str, times: pd.Series, values: pd.Series) -> "Line2D":
    curve = plots.line(axes, arm, times.tolist(), values.tolist())
    curve.set(linewidth=0.8, clip_on=False)
    return curve


def _heading(subject: pd.Series) -> str:
    name = subject.SUBJID if len(subject.SUBJID) <= _LONGEST_NAME else f"…{subject.SUBJID[-_LONGEST_NAME:]}"
    heading = WORDS.say("subject_profiles.heading", subject=name, sequence=GROUP_LABELS[subject.TRTSEQA].lower())
    return heading if subject.PKFL == "Y" else heading + WORDS.say("subject_profiles.excluded")


def _legend(drawing: "Drawing") -> None:
    from matplotlib.lines import Line2D

    handles = []
    for arm in ACTIVE:
        look = plots.LOOKS[arm]
        fill = "none" if look.hollow else look.color
        curve = Line2D([], [], color=look.color, linewidth=0.8, label=ARM_LABELS[arm])
        curve.set(linestyle=look.linestyle, marker=look.marker, markersize=_SAMPLE, markerfacecolor=fill)
        fit = Line2D([], [], color=_FITTED_LINE[arm], linewidth=4, label=WORDS.say("subject_profiles.fit", arm=arm))
        fit.set(marker=look.marker, markersize=_TERMINAL, markerfacecolor=fill, markeredgecolor=look.color)
        handles += [curve, fit]
    drawing.legend(handles=handles, loc="upper center", ncols=4, borderaxespad=0, columnspacing=1.2, handletextpad=0.5)
