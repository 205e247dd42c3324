"""The exhibits of an adhesion study, for a PK study that may have no scores."""

from collections.abc import Callable

from beanalysis.core.exhibits import Shown
from beanalysis.kinds.adhesion.exhibits import OF_SCORES
from beanalysis.kinds.adhesion.spec import AdhesionAnalysis
from beanalysis.kinds.adhesion.tables import score_listing
from beanalysis.kinds.pk.spec import WORDS, PkAnalysis, adhesion_analysis


def _if_scored(exhibit: Callable[[AdhesionAnalysis], Shown]) -> Callable[[PkAnalysis], Shown]:
    def shown(analysis: PkAnalysis) -> Shown:
        adhesion = adhesion_analysis(analysis)
        return exhibit(adhesion) if adhesion else []

    return shown


def _listing(analysis: PkAnalysis) -> Shown:
    adhesion = adhesion_analysis(analysis)
    return score_listing(adhesion) if adhesion else WORDS.not_supplied("adhesion_listing")


EXHIBITS = {key: _if_scored(exhibit) for key, exhibit in OF_SCORES.items()} | {"adhesion_listing": _listing}
