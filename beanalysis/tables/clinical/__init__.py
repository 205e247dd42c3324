"""What the documents of a clinical endpoint study can show."""

from beanalysis.analyses.clinical.endpoints import SKEWNESS_LIMIT
from beanalysis.analyses.clinical.reactions import Reaction
from beanalysis.analyses.results import Analysis
from beanalysis.guidances.clinical import Clinical
from beanalysis.inputs.schema import ACTIVE
from beanalysis.stats.proportions import GUIDANCE_Z
from beanalysis.tables import conclusion
from beanalysis.tables.clinical import efficacy, figures, listings, safety, subjects
from beanalysis.tables.common import Catalog
from beanalysis.tables.format import apart, fixed, number_of, series, uncapitalized

_TOPICS = ("entry", "safety", "mitt", "pp", "failure", "medications", "adverse_events", "reactions")


def _compared(reaction: Reaction) -> str:
    """By whichever measure makes it worse with test."""
    grades = [reaction.worst[arm] for arm in ACTIVE]
    if reaction.more_frequent:
        return "{}% against {}%".format(*apart([100 * sum(map(bool, each)) / len(each) for each in grades], 1))
    return "mean worst grade {} against {}".format(*apart([sum(each) / len(each) for each in grades], 2))


def _facts(analysis: Analysis) -> dict[str, str | bool]:
    study, detail = analysis.study, analysis.detail
    rules: Clinical = study.rules
    results, everyone = detail.endpoints.values(), detail.subjects["randomized"]
    worse = {rules.reactions.signs[sign].lower(): each for sign, each in detail.reactions.items() if each.worse}
    compared = series(f"{name} ({_compared(reaction)})" for name, reaction in worse.items())
    facts: dict[str, str | bool] = {f"n.{key}": str(len(members)) for key, members in detail.subjects.items()}
    facts |= {f"item.{topic}": study.item(topic) or "not numbered" for topic in _TOPICS}
    for role in ("equivalence", "superiority"):
        chosen = [uncapitalized(e.label) for e in rules.endpoints.values() if getattr(e, role).decides]
        facts[f"decides.{role}"] = series(chosen)
        outcomes = [c.outcome for c in analysis.criteria if c.deciding and role in c.key.split(".")]
        facts |= {f"{role}.required": bool(outcomes), f"{role}.failed": "not_met" in outcomes}
        facts[f"{role}.met"] = set(outcomes) == {"met"}
    for key, endpoint in rules.endpoints.items():
        facts |= {
            f"limits.{key}": " to ".join(fixed(limit, 2) for limit in endpoint.limits),
            f"item.{key}": endpoint.item,
        }
    sites, failures = len({s.row["SITEID"] for s in everyone}), sum(s.failure for s in detail.subjects["pp"])
    return facts | {
        "condition": rules.condition,
        "dosing": {1: "once daily", 2: "twice daily"}.get(rules.dosing.per_day, f"{rules.dosing.per_day} times daily"),
        "dosing_days": str(rules.dosing.days),
        "endpoint_name": rules.endpoint_name,
        "endpoint_day": str(rules.endpoint_day),
        "window": f"{rules.window[0]} to {rules.window[1]}",
        "lack_of_effect_days": str(rules.lack_of_effect_days),
        "max_gap": str(rules.max_gap),
        "compliance": "{:g}% to {:g}%".format(*study.plan.compliance),
        "entry": series(f"{uncapitalized(study.variables[e.variable].label)} {e.wording}" for e in rules.entry),
        "alpha": f"{rules.alpha:g}",
        "z": str(GUIDANCE_Z),
        "skewness_limit": str(SKEWNESS_LIMIT),
        "model": efficacy.model_terms(study),
        "n.sites": str(sites),
        "sites": number_of(sites, "site"),
        "n.failures": str(failures),
        "failures": number_of(failures, "treatment failure"),
        "worse_reactions": compared,
        "worse_reactions.brief": series(worse) if len(worse) > 3 else compared,
        "watch": rules.watch.label if rules.watch else "",
        "item.watch": rules.watch.item if rules.watch else "",
        "has.watch": bool(rules.watch),
        "has.watched": any(table.rows for table in safety.watched(analysis)),
        "has.placebo": any(subject.arm == "placebo" for subject in everyone),
        "has.binary": any(result.endpoint.binary for result in results),
        "has.continuous": any(not result.endpoint.binary for result in results),
        "has.reactions": bool(detail.reactions),
        "has.worse_reactions": bool(worse),
    }


CATALOG = Catalog(
    {
        "criteria": efficacy.criteria,
        "endpoints": efficacy.definitions,
        "flow": figures.flow,
        "disposition": subjects.disposition,
        "demographics": subjects.demographics,
        "baseline": subjects.baseline,
        "compliance": subjects.compliance,
        "equivalence": efficacy.equivalence,
        "equivalence_findings": lambda analysis: conclusion.findings(analysis, "equivalence"),
        "superiority": efficacy.superiority,
        "superiority_findings": lambda analysis: conclusion.findings(analysis, "superiority"),
        "supportive": efficacy.supportive,
        "final_values": efficacy.final_values,
        "by_site": efficacy.by_site,
        "by_sex": efficacy.by_sex,
        "over_time": figures.over_time,
        "reactions_worst": safety.worst_reactions,
        "reactions_by_visit": safety.reactions_by_visit,
        "other_scores": safety.other_scores,
        "worsened": safety.worsened,
        "watched": safety.watched,
        "summary_listing": listings.summary,
        "visit_listing": listings.visits,
        "endpoint_listing": listings.endpoints,
    },
    _facts,
)
