"""What a study shows of its adhesion scores, whether or not they are its only purpose."""

from collections.abc import Callable, Mapping

from beanalysis.core.exhibits import Shown
from beanalysis.kinds.adhesion import figures, spec, tables, write_up

OF_SCORES: Mapping[str, Callable[[spec.AdhesionAnalysis], Shown]] = {
    "adhesion_told": write_up.noninferiority,
    "adhesion_comparison": tables.comparison,
    "adhesion_anova": tables.anova,
    "adhesion_scores": tables.scores_by_time,
    "adhesion_lifting": tables.lifting,
    "adhesion_figure": figures.over_time,
    "detachments": tables.detachments,
    "adhesion_listing": tables.score_listing,
}
