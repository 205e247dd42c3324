"""The mean dissolution profiles."""

import math

from beanalysis.core.exhibits import Figure
from beanalysis.core.results import Results
from beanalysis.kinds.common.tables import plots
from beanalysis.kinds.dissolution.spec import WORDS, DissolutionAnalysis, DissolutionStudy

_MOST_ACROSS = 3


def mean_profiles(analysis: DissolutionAnalysis) -> list[Figure]:
    return [_in_medium(analysis.study, medium, strengths) for medium, strengths in analysis.results["release"].items()]


def _in_medium(study: DissolutionStudy, medium: str, strengths: Results) -> Figure:
    """One panel for each strength."""
    wanted = max(1, len(strengths))
    across = min(wanted, _MOST_ACROSS)
    down = math.ceil(wanted / across)
    drawing, panels = plots.canvas(0.6 + 1.5 * down, down, across, sharey=True)
    for axes, (strength, arms) in zip(panels, strengths.items(), strict=False):
        for arm, profile in arms.items():
            times = [release["time"].number for _, release in profile.items()]
            means = [release["mean"].number for _, release in profile.items()]
            plots.line(axes, arm, times, means).set_markersize(3)
        axes.set(title=study.rules.strength_name(strength), xlabel=f"Time ({study.spec.units.time})")
    panels[0].set(ylabel="Mean released (%)", ylim=(0, None), yticks=range(0, 101, 25))
    plots.legend(drawing)
    return WORDS.figure("release_profiles", drawing, medium=medium)
