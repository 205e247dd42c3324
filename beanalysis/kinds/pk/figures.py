"""Concentrations over time: the means, and each subject's profiles."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

import pandas as pd

from beanalysis.core.exhibits import Figure
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ACTIVE, by_arm
from beanalysis.kinds.common.tables import plots
from beanalysis.kinds.pk.spec import WORDS, PkAnalysis, PkStudy
from beanalysis.kinds.pk.units import concentration_unit, with_unit

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# The panels on one page of subjects.
_ACROSS, _DOWN = 4, 3
_LONGEST_TITLE = 22


def _axis_labels(study: PkStudy) -> tuple[str, str]:
    return with_unit("Time", study.spec.units.time), with_unit("Concentration", concentration_unit(study))


def _corrected(study: PkStudy) -> str:
    """Words for a figure's title, if its concentrations are corrected for baseline."""
    return WORDS.say("corrected.title") if study.rules.baseline_times else ""


def _logarithmic(axes: "Axes", values: Sequence[float]) -> None:
    """A scale of whole powers of ten that holds the values."""
    low = math.floor(math.log10(min(values, default=1)))
    high = math.floor(math.log10(max(values, default=1))) + 1
    ticks = [10.0**power for power in range(low, high + 1)]
    axes.set(yscale="log", ylim=(ticks[0], ticks[-1]))
    axes.set_yticks(ticks, [f"{tick:g}" for tick in ticks])
    axes.minorticks_off()


def _mean_points(analysis: PkAnalysis, arm: str) -> list[plots.Point]:
    times = analysis.results["mean_curves"].items()
    return [
        plots.Point(float(time), arms[arm, "mean"].number, arms[arm, "se"].number)
        for time, arms in times
        if arms[arm, "n"].count
    ]


def mean_profiles(analysis: PkAnalysis) -> list[Figure]:
    """At the scheduled times alone, since a mean at any other is of a few subjects."""
    adpc = analysis.data.adpc
    if adpc is None or flagged(adpc, "ANL03FL", "SCHEDFL").empty:
        return []
    drawing, (linear, logarithmic) = plots.canvas(2.8, 1, 2)
    shown = []
    for arm in ACTIVE:
        points = _mean_points(analysis, arm)
        plots.mean_line(linear, arm, points)
        positive = [point for point in points if point.mean > 0]
        plots.line(logarithmic, arm, [point.time for point in positive], [point.mean for point in positive])
        shown += [point.mean for point in positive]
    _logarithmic(logarithmic, shown)
    time, concentration = _axis_labels(analysis.study)
    linear.set(title="Linear", xlabel=time, ylabel=concentration)
    logarithmic.set(title="Semi-logarithmic", xlabel=time)
    plots.legend(drawing)
    return [
        WORDS.figure("mean_profiles", drawing, of_whom=_whose_means(analysis), corrected=_corrected(analysis.study))
    ]


def _whose_means(analysis: PkAnalysis) -> str:
    """A sentence to follow the figure's note, if any subject lacks a sample."""
    drawn, everyone = analysis.results["n", "mean_curves"], analysis.results["n", "pk"]
    if drawn.count < everyone.count:
        return " " + WORDS.say("mean_profiles.complete", drawn=drawn.text, everyone=everyone.text)
    counts = {arms[arm, "n"].count for _, arms in analysis.results["mean_curves"].items() for arm in ACTIVE}
    return "" if counts == {everyone.count} else " " + WORDS.say("mean_profiles.varying")


def _draw_subject(axes: "Axes", samples: pd.DataFrame) -> None:
    for arm, profile in by_arm(samples, ACTIVE).items():
        if profile.empty:
            continue
        positive, terminal = profile[profile.AVAL > 0], flagged(profile, "LAMZFL")
        curve = plots.line(axes, arm, positive.MRRLT.tolist(), positive.AVAL.tolist())
        curve.set(marker="", linewidth=0.9)
        markers = plots.line(axes, arm, terminal.MRRLT.tolist(), terminal.AVAL.tolist())
        markers.set(linestyle="", markersize=3.5, label="_nolegend_")
    title = samples.SUBJID.iloc[0][:_LONGEST_TITLE]
    axes.set_title(title if samples.PKFL.iloc[0] == "Y" else f"{title}*", size=9, pad=2)


def _page(study: PkStudy, subjects: Sequence[tuple[str, pd.DataFrame]], extremes: Sequence[float]) -> Figure:
    rows = math.ceil(len(subjects) / _ACROSS)
    drawing, panels = plots.canvas(0.75 + 1.0 * rows, rows, _ACROSS, sharex=True, sharey=True)
    for axes, (_, samples) in zip(panels, subjects, strict=False):
        _draw_subject(axes, samples)
    for place in range(len(subjects), len(panels)):
        panels[place].axis("off")
        panels[place - _ACROSS].tick_params(labelbottom=True)
    _logarithmic(panels[0], extremes)
    time, concentration = _axis_labels(study)
    drawing.supxlabel(time, size=10)
    drawing.supylabel(concentration, size=10)
    plots.legend(drawing)
    first, last = subjects[0][0], subjects[-1][0]
    return WORDS.figure("subject_profiles", drawing, first=first, last=last, corrected=_corrected(study))


def subject_profiles(analysis: PkAnalysis) -> list[Figure]:
    """A panel for each subject. Every page has the same scale."""
    if (samples := analysis.data.samples) is None:
        return []
    subjects = list(samples.groupby("SUBJID")[["SUBJID", "PKFL", "TRTA", "MRRLT", "AVAL", "LAMZFL"]])
    positive = samples.AVAL[samples.AVAL > 0].tolist()
    extremes = [min(positive), max(positive)] if positive else []
    per_page = _ACROSS * _DOWN
    pages = [subjects[start : start + per_page] for start in range(0, len(subjects), per_page)]
    return [_page(analysis.study, page, extremes) for page in pages]
