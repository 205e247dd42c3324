"""What the sentences of a dissolution study's documents can quote, and the conditions that they can test."""

from beanalysis.core.criteria import PRECEDENCE
from beanalysis.core.exhibits import Facts
from beanalysis.core.formats import joined, series
from beanalysis.kinds.dissolution.names import in_medium
from beanalysis.kinds.dissolution.rules import F2_LIMIT, FEWEST_TIMES, FIRST_CV, LATER_CV, PLATEAU
from beanalysis.kinds.dissolution.spec import DissolutionAnalysis, early_times
from beanalysis.kinds.dissolution.write_up import release, similarity
from beanalysis.stats.similarity import RESAMPLES

_MOST_TIMES = 16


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
        "used.studied": bool((analysis.data.adf2.AGAINST == "studied").any()),
        "has.lots": len(analysis.data.adf2) > len(analysis.data.comparisons),
        "has.signed_f2": any(each.signature for each in analysis.criteria if each.scale == "f2"),
        "has.waiver": bool(rules.waived),
        "all_strengths": True,
        "in_media": series(map(in_medium, analysis.data.media)),
        "times": _times(analysis, analysis.data.times),
        "early_times": _times(analysis, early_times(analysis)),
        "has.samples": bool(analysis.data.times),
        "has.early_times": bool(early_times(analysis)),
        "asks.media": bool(rules.media),
        "required_media": series(map(in_medium, rules.media)),
        "asks.schedule": bool(rules.schedule),
        "schedule.every": f"{rules.schedule.then_every:g}" if rules.schedule else "",
        "schedule.until": f"{rules.schedule.until:g}" if rules.schedule else "",
        "used.bootstrap": analysis.data.has_bootstrap,
        "conclusion": similarity.conclusion(analysis),
        "told.factors": joined(*similarity.factors(analysis), similarity.bootstrap(analysis)),
        "told.comparisons": similarity.tally(analysis),
        "told.early_release": release.early_excess(analysis),
        "told.robustness": joined(*similarity.robustness(analysis)),
        "told.waiver": similarity.waiver_verdict(analysis),
    }
    waiver = analysis.results["waiver"].result.value if rules.waived else None
    for outcome in PRECEDENCE:
        quotable[f"waiver.{outcome}"] = waiver == outcome
    return quotable


def _times(analysis: DissolutionAnalysis, times: list[float]) -> str:
    """Such as "1, 2 and 4 h", or "20 times from 1 to 24 h"."""
    unit = analysis.study.spec.units.time
    if len(times) > _MOST_TIMES:
        return f"{len(times)} times from {times[0]:g} to {times[-1]:g} {unit}"
    return joined(series(f"{time:g}" for time in times), unit)
