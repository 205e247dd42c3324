"""What the sentences of a dissolution study's documents can quote, and the conditions that they can test."""

from beanalysis.core.criteria import PRECEDENCE
from beanalysis.core.exhibits import Facts
from beanalysis.core.formats import series
from beanalysis.kinds.dissolution.rules import F2_LIMIT, FEWEST_TIMES, FIRST_CV, LATER_CV, PLATEAU
from beanalysis.kinds.dissolution.spec import DissolutionAnalysis
from beanalysis.stats.similarity import RESAMPLES


def facts(analysis: DissolutionAnalysis) -> Facts:
    rules, strengths = analysis.study.rules, analysis.data.strengths
    quotable: Facts = {
        "f2_limit": str(F2_LIMIT),
        "plateau": str(PLATEAU),
        "fewest_times": str(FEWEST_TIMES),
        "first_cv": str(FIRST_CV),
        "later_cv": str(LATER_CV),
        "units": f"{rules.units:,}",
        "resamples": f"{RESAMPLES:,}",
        "media": series(analysis.data.media),
        "strengths": series(map(rules.strength_name, strengths)),
        "studied": rules.strength_name(rules.studied),
        "waived": series(map(rules.strength_name, rules.waived)),
        "has.strengths": len(strengths) > 1,
        "has.lots": len(analysis.data.adf2) > len(analysis.data.comparisons),
        "has.signed_f2": any(each.signature for each in analysis.criteria if each.scale == "f2"),
        "has.waiver": bool(rules.waived),
    }
    waiver = analysis.results["waiver"].result.value if rules.waived else None
    for outcome in PRECEDENCE:
        quotable[f"waiver.{outcome}"] = waiver == outcome
    return quotable
