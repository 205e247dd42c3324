"""What the sentences of an adhesion study's documents can quote, and the conditions that they can test."""

from beanalysis.core.criteria import PRECEDENCE
from beanalysis.core.exhibits import Facts
from beanalysis.core.formats import OUTCOMES, number_of, series
from beanalysis.kinds.adhesion import write_up
from beanalysis.kinds.adhesion.rules import FEWEST_PAIRS, LIFTED, MOSTLY_ZERO
from beanalysis.kinds.adhesion.spec import CRITERION, AdhesionAnalysis, AdhesionStudy
from beanalysis.kinds.common.crossover import write_up as crossover

# For a study that has no scores, whose documents may name these in sentences that they hide.
WITHOUT_SCORES: Facts = {
    "adhesion.times": "",
    "adhesion.upper": "",
    "adhesion.outcome": "",
    "adhesion.primary": False,
    "adhesion.scheduled": False,
    "adhesion.estimated": False,
    "adhesion.mostly_zero": False,
    "adhesion.zero_means.n": "",
    "adhesion.zero_means.of": "",
    "adhesion.has_put_back": False,
    "adhesion.several_patches": False,
    "used.adhesion_put_back": False,
    **{f"adhesion.verdict.{outcome}": False for outcome in PRECEDENCE},
    **write_up.as_facts(dict.fromkeys(write_up.TOLD, "")),
}


def facts(analysis: AdhesionAnalysis) -> Facts:
    conclusion = write_up.verdict(analysis)
    return crossover.facts(analysis) | of_design(analysis.study) | of_scores(analysis) | {"conclusion": conclusion}


def of_design(study: AdhesionStudy) -> Facts:
    return {
        "wear": f"{study.rules.wear:g}",
        "wear_time": number_of(study.rules.wear, "hour"),
        "time_unit": study.spec.units.time,
        "adhesion.fewest_pairs": str(FEWEST_PAIRS),
        "adhesion.lifted_score": str(LIFTED),
        "adhesion.times_planned": bool(study.plan.times),
    }


def of_scores(analysis: AdhesionAnalysis) -> Facts:
    study, results, criterion = analysis.study, analysis.results["adhesion"], analysis.criterion(CRITERION)
    estimated, zeros = bool(results["anova"]), results["zero_means"]
    judged = criterion.deciding and study.status != "dry run"
    return {
        "adhesion.times": series(f"{time:g}" for time in analysis.data.schedule),
        "adhesion.upper": results["upper"].text,
        "adhesion.outcome": OUTCOMES[criterion.outcome].lower(),
        "adhesion.primary": criterion.deciding,
        "adhesion.scheduled": bool(analysis.data.schedule),
        "adhesion.estimated": estimated,
        "adhesion.mostly_zero": estimated and zeros["n"].count >= MOSTLY_ZERO * zeros["of"].count,
        "adhesion.zero_means.n": zeros["n"].text,
        "adhesion.zero_means.of": zeros["of"].text,
        "adhesion.has_put_back": "put_back" in results,
        "used.adhesion_put_back": "put_back" in results,
        "adhesion.several_patches": bool((analysis.data.adpatch.PATCH > 1).any()),
        # A score may be supplied as the percent adhered.
        "supplied.adhesion.adh": study.has("adhesion", "adh") or study.has("adhesion", "adhered"),
        **{f"adhesion.verdict.{outcome}": judged and criterion.outcome == outcome for outcome in PRECEDENCE},
        **write_up.told(analysis),
    }
