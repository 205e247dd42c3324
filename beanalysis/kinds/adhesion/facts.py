"""What the sentences of an adhesion study's documents can quote, and the conditions that they can test."""

from beanalysis.core.exhibits import Facts
from beanalysis.core.formats import OUTCOMES, series
from beanalysis.kinds.adhesion.rules import FEWEST_PAIRS, MOSTLY_ZERO
from beanalysis.kinds.adhesion.spec import CRITERION, AdhesionAnalysis, AdhesionStudy

# For a study that has no scores, whose documents may name these in sentences that they hide.
WITHOUT_SCORES: Facts = {
    "adhesion.times": "",
    "adhesion.upper": "",
    "adhesion.outcome": "",
    "adhesion.estimated": False,
    "adhesion.mostly_zero": False,
    "adhesion.zero_means.n": "",
    "adhesion.zero_means.of": "",
    "adhesion.has_put_back": False,
}


def facts(analysis: AdhesionAnalysis) -> Facts:
    return of_design(analysis.study) | of_scores(analysis)


def of_design(study: AdhesionStudy) -> Facts:
    return {
        "wear": f"{study.rules.wear:g}",
        "time_unit": study.spec.units.time,
        "adhesion.fewest_pairs": str(FEWEST_PAIRS),
        "adhesion.times_planned": bool(study.plan.times),
    }


def of_scores(analysis: AdhesionAnalysis) -> Facts:
    study, results = analysis.study, analysis.results["adhesion"]
    estimated, zeros = bool(results["anova"]), results["zero_means"]
    return {
        "adhesion.times": series(f"{time:g}" for time in analysis.data.schedule),
        "adhesion.upper": results["upper"].text,
        "adhesion.outcome": OUTCOMES[analysis.outcome(CRITERION)].lower(),
        "adhesion.estimated": estimated,
        "adhesion.mostly_zero": estimated and zeros["n"].count >= MOSTLY_ZERO * zeros["of"].count,
        "adhesion.zero_means.n": zeros["n"].text,
        "adhesion.zero_means.of": zeros["of"].text,
        "adhesion.has_put_back": "put_back" in results,
        # A score may be supplied as the percent adhered.
        "supplied.adhesion.adh": study.has("adhesion", "adh") or study.has("adhesion", "adhered"),
    }
