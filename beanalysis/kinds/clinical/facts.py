"""What the sentences of a clinical endpoint study's documents can quote, and the conditions that they can test."""

from collections.abc import Iterator

from beanalysis.core.exhibits import Facts
from beanalysis.core.formats import fixed, number_of, series, uncapitalized
from beanalysis.core.results import Results
from beanalysis.kinds.clinical import phrases
from beanalysis.kinds.clinical.analyze.models import SKEWNESS_LIMIT
from beanalysis.kinds.clinical.derive.sites import sites_of
from beanalysis.kinds.clinical.rules import Reactions
from beanalysis.kinds.clinical.spec import WORDS, ClinicalAnalysis, ClinicalStudy
from beanalysis.kinds.clinical.tables import efficacy, skin
from beanalysis.kinds.common.arms import ACTIVE
from beanalysis.kinds.common.write_up.phrases import with_grounds
from beanalysis.stats.proportions import GUIDANCE_Z

# The limits that a guidance file may leave to their defaults, and that the table of the plan does not show.
_LIMITS_WITH_DEFAULTS = ("max_gap", "alpha")
# The conclusion gives the numbers of at most so many reactions.
_MOST_COMPARED = 2


def facts(analysis: ClinicalAnalysis) -> Facts:
    study = analysis.study
    return (
        _of_design(study) | _of_scores(study) | _of_endpoints(study) | _of_results(analysis) | _of_reactions(analysis)
    )


def _of_design(study: ClinicalStudy) -> Facts:
    rules, (low, high) = study.rules, study.plan.compliance
    entry = [phrases.entry(study, each) for each in rules.entry]
    defaulted = [WORDS.say(f"defaulted.{name}") for name in _LIMITS_WITH_DEFAULTS if name not in rules.model_fields_set]
    return {
        "condition": rules.condition,
        "dosing": phrases.dosing(rules.dosing),
        "weekly": bool(rules.dosing.per_week),
        "per_week": str(rules.dosing.per_week),
        "dosing_days": str(rules.dosing.days),
        "endpoint_name": rules.endpoint_name,
        "endpoint_day": str(rules.endpoint_day),
        "has.interim_windows": bool(rules.interim_windows),
        "interim_windows": series(
            f"Days {first} to {last} (Day {day})" for day, (first, last) in rules.interim_windows.items()
        ),
        "window": f"{rules.window[0]} to {rules.window[1]}",
        "lack_of_effect_days": str(rules.lack_of_effect_days),
        "max_gap": str(rules.max_gap),
        "compliance": f"{low:g}% to {high:g}%",
        "entry": series(entry),
        "entry_criteria": _listed([phrases.entry_criterion(study, each) for each in rules.entry]),
        "alpha": f"{rules.alpha:g}",
        "z": str(GUIDANCE_Z),
        "skewness_limit": str(SKEWNESS_LIMIT),
        "model": efficacy.model_terms(study),
        "watch": rules.watch.label if rules.watch else "",
        "item.watch": rules.watch.item if rules.watch else "",
        "has.watch": bool(rules.watch),
        "has.item.watch": bool(rules.watch and rules.watch.item),
        "has.entry": bool(entry),
        "asks.reactions": bool(rules.reactions.signs),
        "defaulted": series(defaulted),
        "has.defaulted": bool(defaulted),
        "baseline_by_dose": study.plan.baseline_by_dose,
        "last_day": str(rules.window[1] + study.plan.late_days),
        "has.site_term": "site" in study.plan.covariates,
        "has.pool_rule": study.plan.pool_below is not None,
        "chose.site_weights": study.plan.chose("site_weights"),
    }


def _listed(parts: list[str]) -> str:
    """A comma before the last keeps it apart from a part that has an "and" of its own."""
    return series(parts) if len(parts) < 3 else f"{', '.join(parts[:-1])}, and {parts[-1]}"


def _of_scores(study: ClinicalStudy) -> Facts:
    rules = study.rules
    bounds = [bound for endpoint in rules.endpoints.values() for bound in endpoint.bounds]
    return {
        "composites": " ".join(phrases.composite_definitions(rules)),
        "has.composites": bool(rules.composites),
        "has.percent_bound": any(bound.of == "percent_change" for bound in bounds),
    }


def _of_endpoints(study: ClinicalStudy) -> Facts:
    endpoints = study.rules.endpoints.values()
    stated: Facts = {
        "decides.equivalence": series(uncapitalized(each.label) for each in endpoints if each.equivalence.decides),
        "decides.superiority": series(uncapitalized(each.label) for each in endpoints if each.superiority.decides),
        "has.binary": any(endpoint.binary for endpoint in endpoints),
        "has.continuous": not all(endpoint.binary for endpoint in endpoints),
    }
    for key, endpoint in study.rules.endpoints.items():
        stated[f"limits.{key}"] = " to ".join(fixed(limit, 2) for limit in endpoint.limits)
        stated[f"item.{key}"] = endpoint.item
    return stated


def _was_ranked(results: Results) -> bool:
    return any("ranks" in compared for compared in (results, *(results["over_placebo", arm] for arm in ACTIVE)))


def _of_results(analysis: ClinicalAnalysis) -> Facts:
    n = analysis.results["n"]
    pools = [sites for sites in sites_of(analysis.data.adsl).values() if len(sites) > 1]
    stated: Facts = {
        "sites": number_of(n["sites"].count, "site"),
        "failures": number_of(n["failures"].count, "treatment failure"),
        "pools": "; ".join(series(sites) for sites in pools),
        "has.pools": bool(pools),
        "has.placebo": n["randomized", "placebo"].count > 0,
        "has.watched": any(table.rows for table in skin.watched(analysis)),
        "used.ranks": any(_was_ranked(analysis.results[key]) for key in analysis.study.rules.endpoints),
        "used.put_back": any("put_back" in analysis.results[key] for key in analysis.study.rules.endpoints),
        "used.size_weights": any("size_weighted" in analysis.results[key] for key in analysis.study.rules.endpoints),
    }
    for role in ("equivalence", "superiority"):
        outcomes = {each.outcome for each in analysis.criteria if each.deciding and role in each.key.split(".")}
        stated[f"{role}.required"] = bool(outcomes)
        stated[f"{role}.failed"] = "not_met" in outcomes
        stated[f"{role}.met"] = outcomes == {"met"}
    return stated


def _of_reactions(analysis: ClinicalAnalysis) -> Facts:
    """Each reaction that is worse with test is named, with what makes it so."""
    scored = skin.scored_signs(analysis)
    scale = analysis.study.rules.reactions
    brief, full = {}, {}
    for sign, results in scored.items():
        if grounds := list(_grounds_for_worse(scale, results["worst"])):
            brief[scale.signs[sign].lower()] = "; ".join(short for short, _ in grounds)
            full[scale.signs[sign].lower()] = "; ".join(long for _, long in grounds)
    return {
        "has.reactions": bool(scored),
        "has.worse_reactions": bool(brief),
        "told.worse": WORDS.say("worse.told", reactions=series(brief)) if brief else "",
        "worse_reactions": with_grounds(full),
        "worse_reactions.brief": series(brief) if len(brief) > _MOST_COMPARED else with_grounds(brief),
    }


def _grounds_for_worse(scale: Reactions, worst: Results) -> Iterator[tuple[str, str]]:
    """The interval for test less reference lies above 0, or a severe grade occurred with test alone.

    Each is given in brief, and in full.
    """
    if worst["difference", "lower"].number > 0:
        shares = WORDS.say("worse.percent", **{arm: worst["any", arm, "percent"].text for arm in ACTIVE})
        difference = {part: each.text for part, each in worst["difference"].items()}
        yield shares, WORDS.say("worse.interval", shares=shares, **difference)
    severe = {arm: sum(worst["grade", grade, arm, "n"].count for grade in scale.severe) for arm in worst["any"]}
    if severe["test"] and severe["test"] == sum(severe.values()):
        alone = WORDS.say("worse.severe", subjects=number_of(severe["test"], "subject"))
        yield alone, alone
