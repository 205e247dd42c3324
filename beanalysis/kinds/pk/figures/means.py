"""The mean concentrations over time."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from beanalysis.core.exhibits import Figure
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ACTIVE
from beanalysis.kinds.common.tables import plots
from beanalysis.kinds.pk.spec import WORDS, PkAnalysis, PkStudy
from beanalysis.kinds.pk.units import concentration_unit, with_unit

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def axis_labels(study: PkStudy) -> tuple[str, str]:
    return with_unit("Time", study.spec.units.time), with_unit("Concentration", concentration_unit(study))


def corrected(study: PkStudy) -> str:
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
    drawing, (linear, logarithmic) = plots.canvas(3.0, 1, 2, sharex=True)
    shown = []
    for arm in ACTIVE:
        points = _mean_points(analysis, arm)
        plots.mean_line(linear, arm, points)
        positive = [point for point in points if point.mean > 0]
        plots.line(logarithmic, arm, [point.time for point in positive], [point.mean for point in positive])
        shown += [point.mean for point in positive]
    _logarithmic(logarithmic, shown)
    time, concentration = axis_labels(analysis.study)
    linear.set(title="Linear", xlabel=time, ylabel=concentration)
    logarithmic.set(title="Semi-logarithmic", xlabel=time)
    plots.legend(drawing)
    return [WORDS.figure("mean_profiles", drawing, of_whom=_whose_means(analysis), corrected=corrected(analysis.study))]


def _whose_means(analysis: PkAnalysis) -> str:
    """A sentence to follow the figure's note, if any subject lacks a sample."""
    drawn, everyone = analysis.results["n", "mean_curves"], analysis.results["n", "pk"]
    if drawn.count < everyone.count:
        return " " + WORDS.say("mean_profiles.complete", drawn=drawn.text, everyone=everyone.text)
    counts = {arms[arm, "n"].count for _, arms in analysis.results["mean_curves"].items() for arm in ACTIVE}
    return "" if counts == {everyone.count} else " " + WORDS.say("mean_profiles.varying")
