"""Adhesion over time."""

from dataclasses import replace

from beanalysis.core.exhibits import Figure
from beanalysis.kinds.adhesion.rules import DETACHED
from beanalysis.kinds.adhesion.spec import WORDS, AdhesionAnalysis
from beanalysis.kinds.adhesion.tables import unscored_note
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS
from beanalysis.kinds.common.tables import plots


def over_time(analysis: AdhesionAnalysis) -> list[Figure]:
    """The mean score of both products, and beside it each product's scores as stacked bars."""
    results, time = analysis.results["adhesion"], f"Time ({analysis.study.spec.units.time})"
    if not results["over_time", "test"]:
        return []
    drawing, (means, *bars) = plots.canvas(2.8, 1, 3)
    for arm, axes in zip(ACTIVE, bars, strict=True):
        plots.mean_line(means, arm, plots.points_of(results["over_time", arm]))
        plots.stacked(axes, results["scores", arm], DETACHED)
        axes.set(title=ARM_LABELS[arm], xlabel=time, ylabel="Patches (%)")
    means.set(xlabel=time, ylabel="Mean score", xlim=(0, None), ylim=(0, None))
    plots.legend(drawing)
    figure, unscored = WORDS.figure("over_time", drawing), unscored_note(analysis)
    return [replace(figure, notes=(*figure.notes, unscored)) if unscored else figure]
