"""The mean dissolution profiles."""

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING

from beanalysis.core.exhibits import Figure
from beanalysis.core.results import Results
from beanalysis.kinds.common.arms import ARM_LABELS
from beanalysis.kinds.common.tables import plots
from beanalysis.kinds.dissolution.names import in_medium
from beanalysis.kinds.dissolution.spec import WORDS, DissolutionAnalysis
from beanalysis.kinds.dissolution.tables.release import lots_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_ACROSS = 3
# For an arm's second and later lots.
_MARKERS = "^vD<>P*"


def mean_profiles(analysis: DissolutionAnalysis) -> list[Figure]:
    return [_in_medium(analysis, medium) for medium, strengths in analysis.results["release"].items() if strengths]


def _in_medium(analysis: DissolutionAnalysis, medium: str) -> Figure:
    """One panel for each strength."""
    study, strengths = analysis.study, analysis.results["release", medium]
    across = min(len(strengths), _MOST_ACROSS)
    down = math.ceil(len(strengths) / across)
    drawing, panels = plots.canvas(0.6 + 1.9 * down, down, across, sharey=True)
    for axes, strength in zip(panels, strengths, strict=False):
        _draw(axes, lots_of(analysis, medium, strength))
        axes.set(title=study.rules.strength_name(strength), xlabel=f"Time ({study.spec.units.time})")
    panels[0].set(ylabel="Mean released (%)", ylim=(0, None), yticks=range(0, 101, 25))
    plots.legend(drawing)
    return WORDS.figure("release_profiles", drawing, medium=in_medium(medium))


def _draw(axes: "Axes", arms: Mapping[str, Mapping[str, Results]]) -> None:
    """A line for each lot of each arm. Where an arm has several, the panel has a legend of its own for them."""
    named = {}
    for arm, lots in arms.items():
        for place, (lot, profile) in enumerate(lots.items()):
            times = [release["time"].number for _, release in profile.items()]
            means = [release["mean"].number for _, release in profile.items()]
            line = plots.line(axes, arm, times, means)
            line.set_markersize(3)
            if place:  # a label that begins with an underscore stays out of the figure's legend
                line.set(marker=_MARKERS[(place - 1) % len(_MARKERS)], label="_lot")
            if lot:
                named[f"{ARM_LABELS[arm]} lot {lot}"] = line
    if named:
        axes.legend(list(named.values()), list(named), loc="lower right", fontsize=9)
