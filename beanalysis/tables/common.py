"""The exhibits, facts and conditions that the documents of every kind of study can use."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from beanalysis.analyses.results import PRECEDENCE, Analysis
from beanalysis.analyses.safety import emergent_events
from beanalysis.inputs.prose import SECTIONS
from beanalysis.tables import conclusion, definitions, listings, populations, provenance, safety, variants
from beanalysis.tables.format import number_of, series
from beanalysis.tables.model import Exhibit

Builder = Callable[[Analysis], Exhibit | Sequence[Exhibit]]


@dataclass(frozen=True)
class Catalog:
    """What a document can ask for, by key. `facts` gives text for prose, and true or false for its conditions."""

    exhibits: Mapping[str, Builder]
    facts: Callable[[Analysis], Mapping[str, str | bool]]


def _facts(analysis: Analysis) -> dict[str, str | bool]:
    study, spec = analysis.study, analysis.study.spec
    events = emergent_events(study, analysis.exposure)
    facts: dict[str, str | bool] = {
        "id": spec.id,
        "guidance": study.guidance.title,
        "product": study.guidance.product,
        "strength": spec.strength or study.guidance.strength,
        "test_product": spec.test_product or "the test product",
        "reference_product": spec.reference_product or "the reference listed drug",
        "lock_date": spec.lock_date.isoformat(),
        "arms": series(f"{arm} (code {code})" for arm, code in study.arms.items()),
        "n.treated": str(len(analysis.exposure)),
        "n.events": str(len(events)),
        "events": number_of(len(events), "event"),
        "n.with_events": str(len({event["SUBJID"] for event in events})),
        "synthetic": spec.synthetic,
        "flagged": bool(analysis.flags),
        "signed": any(criterion.decision for criterion in analysis.criteria),
    }
    facts["dry_run"] = dry = study.status == "dry run"
    facts |= {f"verdict.{outcome}": analysis.verdict == outcome and not dry for outcome in PRECEDENCE}
    facts |= {f"supplied.{name}": name in study.tables for name in study.layouts}
    for name, layout in study.layouts.items():
        facts |= {f"supplied.{name}.{column}": study.has(name, column) for column in layout.columns}
    facts |= {f"text.{name}": name in study.texts and bool(study.texts[name].blocks) for name in SECTIONS}
    facts |= {"has.strength": bool(facts["strength"]), "has.other_results": bool(study.related)}
    facts |= {f"item.{topic}": item for topic, item in study.rules.items.items()}
    return facts | {f"plan.{name}": provenance.choice(value) for name, value in study.plan.model_dump().items()}


def plan_conditions(analysis: Analysis) -> dict[str, bool]:
    """`plan.NAME.VALUE` for every value that a choice can take, so that the methods follow the plan."""
    plan = analysis.study.plan
    options = {name: getattr(field.annotation, "__args__", ()) for name, field in type(plan).model_fields.items()}
    return {
        f"plan.{name}.{value}": getattr(plan, name) == value
        for name, values in options.items()
        for value in values
        if isinstance(value, str)
    }


COMMON = Catalog(
    {
        "reasons": conclusion.reasons,
        "intervals": conclusion.intervals,
        "flags": conclusion.flags,
        "plan": provenance.plan,
        "scales": provenance.scales,
        "population_rules": populations.checked,
        "exclusions": populations.exclusions,
        "disagreements": populations.disagreements,
        "decisions": populations.decisions,
        "medical_history": safety.history,
        "ae_overview": safety.overview,
        "ae_terms": safety.by_term,
        "ae_severity": safety.by_severity,
        "ae_relation": safety.by_relation,
        "ae_serious": safety.serious,
        "medications": safety.medications,
        "vitals": safety.vitals,
        "datasets": definitions.files,
        "variables": definitions.variables,
        "transliterations": definitions.transliterations,
        "inputs": provenance.inputs,
        "locks": provenance.locks,
        "robustness": variants.robustness,
        "warnings": provenance.warnings,
        "deviation_listing": listings.deviations,
        "ae_listing": listings.adverse_events,
        "medication_listing": listings.medications,
    },
    lambda analysis: _facts(analysis) | plan_conditions(analysis) | variants.robustness_facts(analysis),
)
