"""What the sentences of a PK study's documents can quote, and the conditions that they can test."""

import math

from beanalysis.core.criteria import PRECEDENCE
from beanalysis.core.exhibits import Facts
from beanalysis.core.formats import fixed, number_of, series
from beanalysis.kinds.adhesion.facts import WITHOUT_SCORES, of_design, of_scores
from beanalysis.kinds.common.crossover import write_up as crossover
from beanalysis.kinds.pk import write_up
from beanalysis.kinds.pk.parameters import deciding_areas, deciding_parameters, parameters_of
from beanalysis.kinds.pk.rules import FEWEST_SUBJECTS, LEAST_COVERAGE_PERCENT, LOW_PERCENT, PREDOSE_PERCENT
from beanalysis.kinds.pk.spec import WORDS, PkAnalysis, PkStudy, adhesion_analysis
from beanalysis.kinds.pk.units import concentration_unit, lloq, lloq_in_ng_per_ml


def facts(analysis: PkAnalysis) -> Facts:
    scored = adhesion_analysis(analysis)
    return {
        **crossover.facts(analysis),
        **of_design(analysis.study),
        **(of_scores(scored) if scored else WITHOUT_SCORES),
        **_of_study(analysis.study),
        **_of_parameters(analysis.study),
        **_of_results(analysis),
        **write_up.facts(analysis),
    }


def _of_study(study: PkStudy) -> Facts:
    rules, limit = study.rules, lloq_in_ng_per_ml(study)
    return {
        "analyte": rules.analyte,
        "limits": " to ".join(f"{fixed(end, 2)}%" for end in rules.limits),
        "predose_percent": str(PREDOSE_PERCENT),
        "fewest_subjects": str(FEWEST_SUBJECTS),
        "low_percent": str(LOW_PERCENT),
        "coverage_percent": str(LEAST_COVERAGE_PERCENT),
        "asks.adhesion": any("supplied.adhesion" in ask.needs for ask in rules.checklist),
        "has.apparent_dose": rules.apparent_dose or "residual" in study.tables,
        "lloq": f"{limit or math.nan:g}",
        "lloq.as_supplied": f"{lloq(study):g} {concentration_unit(study)}",
        "has.lloq": not math.isnan(limit),
        "high.lloq": limit > rules.lloq if rules.lloq else False,
        "set_profiles": number_of(len({(each.SUBJID, each.period) for each in study.plan.terminal_points}), "profile"),
        "used.terminal_points": bool(study.plan.terminal_points),
    }


def _of_parameters(study: PkStudy) -> Facts:
    rules, deciding = study.rules, deciding_parameters(study.rules)
    labels = {name: parameter.label for name, parameter in parameters_of(rules).items()}
    areas = [
        WORDS.say("partial_area", area=labels[name], start=f"{start:g}", end=f"{end:g}")
        for name, (start, end) in rules.partial_areas.items()
    ]
    described = [labels[name] for name in rules.comparable if name not in deciding]
    return {
        "decides": series(labels[name] for name in deciding),
        "several_primary": len(deciding) > 1,
        "decides.aucinf": "aucinf" in deciding,
        "decides.partial_area": bool(deciding_areas(rules)),
        "described": series(described, "or"),
        "has.described": bool(described),
        "partial_areas": " ".join(areas),
        "has.partial_areas": bool(areas),
        "baseline_times": series(f"{hour:g}".replace("-", "−") for hour in sorted(rules.baseline_times)),
        "corrected": bool(rules.baseline_times),
    }


def _of_results(analysis: PkAnalysis) -> Facts:
    results, sampled = analysis.results, analysis.data.adpc is not None
    conditions: Facts = {
        "has.groups": analysis.data.has_groups,
        "has.missing_samples": sampled and results["n", "missing_samples"].count > 0,
        "lacks.sample": sampled and results["n", "lacking_required_samples"].count > 0,
        "multipurpose": "adhesion" in results and "verdict" in results["adhesion"],
        "used.doubtful": any("without_doubtful" in results[name] for name in deciding_parameters(analysis.study.rules)),
    }
    for outcome in PRECEDENCE:
        conditions[f"pk.verdict.{outcome}"] = results["pk", "verdict"].result.value == outcome
    return conditions
