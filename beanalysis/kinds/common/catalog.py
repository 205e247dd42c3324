"""The exhibits, facts and conditions that the documents of every kind of study can use."""

from collections.abc import Callable, Mapping

from beanalysis.core.cautions import in_brief
from beanalysis.core.criteria import PRECEDENCE
from beanalysis.core.exhibits import Facts, Shown
from beanalysis.core.formats import number_of, series
from beanalysis.core.guidance import TOPICS
from beanalysis.core.plan import spelled
from beanalysis.core.prose import SECTIONS
from beanalysis.core.study import AnyStudy
from beanalysis.core.wording import COMMON
from beanalysis.kinds.common import particulars, plan_changes
from beanalysis.kinds.common.kind import AnyAnalysis
from beanalysis.kinds.common.safety import listings as safety_listings
from beanalysis.kinds.common.safety import tables as safety
from beanalysis.kinds.common.tables import conclusion, derivations, intervals, provenance, robustness, subjects
from beanalysis.kinds.common.write_up import robustness as told_robustness
from beanalysis.kinds.common.write_up import safety as told_safety
from beanalysis.kinds.common.write_up.narratives import narratives
from beanalysis.kinds.common.write_up.outcomes import verdict_of_study

# A kind's own exhibit takes the place of one here that has its key.
EXHIBITS: Mapping[str, Callable[[AnyAnalysis], Shown]] = {
    "criteria": conclusion.criteria_table,
    "reasons": conclusion.reasons,
    "intervals": intervals.intervals,
    "flags": conclusion.cautions,
    "second_analyses": conclusion.second_analyses,
    "plan": provenance.plan,
    "assumptions": plan_changes.planned_assumptions,
    "plan_changes": plan_changes.changes_table,
    "derivations": derivations.methods,
    "scales": provenance.scales,
    "population_rules": subjects.population_rules,
    "exclusions": subjects.exclusions,
    "disagreements": subjects.disagreements,
    "decisions": subjects.decisions,
    "medical_history": safety.history,
    "ae_overview": safety.overview,
    "ae_terms": safety.by_term,
    "ae_severity": safety.by_severity,
    "ae_relation": safety.by_relation,
    "ae_serious": safety.serious,
    "deaths": safety.deaths,
    "deviations": safety.deviations,
    "medications": safety.medications,
    "vitals": safety.vitals,
    "inputs": provenance.inputs,
    "locks": provenance.locks,
    "robustness": robustness.robustness,
    "warnings": provenance.warnings,
    "deviation_listing": safety_listings.deviation_listing,
    "ae_listing": safety_listings.event_listing,
    "medication_listing": safety_listings.medication_listing,
    "event_narratives": narratives,
    "robustness_changes": robustness.changes,
    "objectives": particulars.objectives,
    "amendments": particulars.amendments,
    "products": particulars.products,
    "study_sites": particulars.sites,
    "signatures": particulars.signatures,
}


def _of_study(study: AnyStudy) -> Facts:
    spec, strength = study.spec, study.spec.strength or study.guidance.strength
    facts: Facts = {
        "id": spec.id,
        "guidance": study.guidance.title,
        "product": study.guidance.product,
        "strength": strength,
        "test_product": spec.test_product or COMMON.say("unnamed.test"),
        "reference_product": spec.reference_product or COMMON.say("unnamed.reference"),
        "lock_date": spec.lock_date.isoformat(),
        "arms": series(f"{arm} (code {code})" for arm, code in study.arms.items()),
        "synthetic": spec.synthetic,
        "dry_run": study.status == "dry run",
        "has.derivations": derivations.has_derivations(study),
        "has.strength": bool(strength),
        "all_strengths": False,
        "has.checklist": bool(study.rules.checklist),
        "has.other_results": bool(study.related),
        "guidance_file": study.guidance.own_file,
        "has.guidance_file": bool(study.guidance.own_file),
        "left_out": series(study.left_out),
        "has.left_out": bool(study.left_out),
    }
    for topic in (*TOPICS, *study.rules.items):
        facts[f"item.{topic}"] = study.item(topic) or COMMON.say("unnamed.item")
        facts[f"has.item.{topic}"] = bool(study.item(topic))
    for choice in study.plan.choices():
        facts[f"plan.{choice.name}"] = spelled(choice.value)
        for option in choice.options:
            facts[f"plan.{choice.name}.{option}"] = choice.value == option
    return facts


def _supplied(study: AnyStudy) -> Facts:
    facts: Facts = {}
    for table, layout in study.layouts.items():
        facts[f"supplied.{table}"] = table in study.tables
        for column in layout.columns:
            facts[f"supplied.{table}.{column}"] = study.has(table, column)
    written = [name for name, text in study.texts.items() if text.blocks]
    for section in SECTIONS:
        facts[f"text.{section}"] = section in written
        facts[f"has.text.{section}"] = section in {name.removeprefix("s-").partition(".")[0] for name in written}
    return facts


def _screened(analysis: AnyAnalysis) -> str:
    if "screening" not in analysis.results or not (failures := analysis.results["screening", "failures"]).count:
        return ""
    return COMMON.say("screening.told", screened=analysis.results["screening", "screened"].text, failures=failures.text)


def _of_results(analysis: AnyAnalysis) -> Facts:
    counts = analysis.results["n"]
    notable = [caution for caution in analysis.cautions if not caution.topic.routine]
    facts: Facts = {
        "flagged": bool(analysis.cautions),
        "has.cautions": bool(notable),
        "cautions": in_brief(notable),
        "has.second_analyses": bool(analysis.second_analyses),
        "signed": any(criterion.signature for criterion in analysis.criteria),
        "has.variants": bool(analysis.variants),
        "has.run_variants": counts["variants"].count > 0,
        "has.not_run": counts["not_run"].count > 0,
        "has.headcount": counts["headcount"].count > 0,
        "firm": counts["changing"].count == 0,
        "crowded": conclusion.is_crowded(analysis),
        "conclusion": verdict_of_study(analysis, COMMON.say("verdict.claim")),
        "told.worse": "",  # a kind that compares the application sites says here what was worse with test
        "screened": _screened(analysis),
    }
    for outcome in PRECEDENCE:
        facts[f"verdict.{outcome}"] = analysis.verdict == outcome and analysis.study.status != "dry run"
    if (
        analysis.safety.adae is None
    ):  # there is no such result, but a document may name these in a sentence that it hides
        return facts | {"n.events": "0", "n.with_events": "0", "events": number_of(0, "event")}
    return facts | {"events": number_of(counts["events"].count, "event")}


def common_facts(analysis: AnyAnalysis) -> Facts:
    """Every result as a sentence quotes it, and then what the study file and the guidance say."""
    quoted: Facts = {key: result.quoted for key, (result, _) in analysis.results.rows().items()}
    stated = _of_study(analysis.study) | particulars.facts(analysis) | _supplied(analysis.study)
    stated |= plan_changes.facts(analysis.study)
    return quoted | stated | _of_results(analysis) | told_safety.facts(analysis) | told_robustness.facts(analysis)
