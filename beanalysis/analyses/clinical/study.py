"""A clinical endpoint study, from its subjects to its verdict."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from beanalysis.analyses.clinical.endpoints import Comparison, compare, observe, unimproved
from beanalysis.analyses.clinical.populations import derive_populations
from beanalysis.analyses.clinical.reactions import Reaction, compare_reactions
from beanalysis.analyses.clinical.subjects import Subject, derive_subjects
from beanalysis.analyses.results import Analysis, Criterion, Outcome, against_limits, conclude, interval_values
from beanalysis.analyses.safety import Exposure, emergent_events
from beanalysis.guidances.clinical import Endpoint
from beanalysis.inputs.schema import ACTIVE
from beanalysis.inputs.study import Study

_NO_MODEL = "an arm has no subjects, or the model cannot be estimated from those it has"


@dataclass(frozen=True)
class EndpointResult:
    endpoint: Endpoint
    equivalence: Comparison
    superiority: Mapping[str, Comparison]
    # Supportive equivalence analyses of a continuous endpoint.
    unadjusted: Comparison | None
    unimproved: Comparison | None
    # Members of the mITT population who have no value.
    lacking: tuple[str, ...]


@dataclass(frozen=True)
class ClinicalDetail:
    # By population, and under "randomized".
    subjects: Mapping[str, Sequence[Subject]]
    endpoints: Mapping[str, EndpointResult]
    reactions: Mapping[str, Reaction]


def analyze(study: Study) -> Analysis:
    course = "baseline_visit", "baseline_day", "site_pools"
    everyone = study.once("courses", lambda: derive_subjects(study), *course)
    planned = study.once(
        "populations", lambda: derive_populations(study, everyone), *course, "compliance", "populations"
    )
    populations = {key: p if key == "safety" else p.without(study.post_hoc) for key, p in planned.items()}
    sets = {"randomized": everyone} | {key: [s for s in everyone if p.has(s.id)] for key, p in populations.items()}
    exposure = {s.id: Exposure(s.arm, s.row.get("TRTSDT") or s.baseline.get("SVSTDTC", "")) for s in sets["safety"]}
    results = {key: _endpoint(study, endpoint, sets) for key, endpoint in study.rules.endpoints.items()}
    arms = ("test", "reference", "placebo")
    values: dict[str, Any] = {f"n.{key}.{arm}": sum(s.arm == arm for s in sets[key]) for key in sets for arm in arms}
    values |= {f"excluded.{key}": population.excluded for key, population in populations.items()}
    affected = [exposure[subject].arm for subject in {event["SUBJID"] for event in emergent_events(study, exposure)}]
    values |= {
        f"safety.{arm}.with_ae": affected.count(arm) if "adverse_events" in study.tables else None for arm in arms
    }
    for key, result in results.items():
        values |= _values(study, key, result)
    criteria = [_equivalence(study, key, result) for key, result in results.items()]
    criteria += [_superiority(study, key, result, arm) for key, result in results.items() for arm in ACTIVE]
    reactions = study.once("reactions", lambda: compare_reactions(study, sets["safety"]), *course, "populations")
    detail = ClinicalDetail(sets, results, reactions)
    outcomes = [f"{key}.superiority" for key in results]
    return conclude(study, criteria, populations, values, exposure, detail, _flags(study, detail), outcomes)


def _endpoint(study: Study, endpoint: Endpoint, sets: Mapping[str, Sequence[Subject]]) -> EndpointResult:
    plan = study.plan
    pp, mitt = (observe(sets[key], lambda subject: subject.value(endpoint)) for key in ("pp", "mitt"))
    unadjusted = pessimistic = None
    if not endpoint.binary:
        unadjusted = subgroup(study, endpoint, sets["pp"])
        altered = observe(sets["pp"], lambda subject: unimproved(subject, endpoint))
        pessimistic = compare(altered, endpoint, plan, *ACTIVE, ranks=False)
    valued = {subject.id for subject, _ in mitt}
    return EndpointResult(
        endpoint,
        compare(pp, endpoint, plan, *ACTIVE),
        {arm: compare(mitt, endpoint, plan, arm, "placebo") for arm in ACTIVE},
        unadjusted,
        pessimistic,
        tuple(subject.id for subject in sets["mitt"] if subject.id not in valued),
    )


def subgroup(study: Study, endpoint: Endpoint, subjects: Sequence[Subject]) -> Comparison:
    """Test against reference among some subjects, unadjusted."""
    bare = study.plan.model_copy(update={"covariates": (), "model_arms": "pair"})
    return compare(observe(subjects, lambda subject: subject.value(endpoint)), endpoint, bare, *ACTIVE, ranks=False)


def deciding(study: Study, comparison: Comparison) -> Comparison:
    """The analysis on ranks where the plan lets it decide, and otherwise the one on values."""
    return comparison.ranked if comparison.ranked and study.plan.ranks != "supportive" else comparison


def _judged(study: Study, found: Comparison, judge: Callable[[Comparison], tuple[Outcome, str]]) -> tuple[Outcome, str]:
    outcome, reason = judge(deciding(study, found))
    if deciding(study, found) is not found:
        return outcome, f"on ranks, {reason}"
    if found.ranked and (other := judge(found.ranked))[0] != outcome:
        return "needs_review", f"the residuals are skewed and the analyses disagree: {reason}, but on ranks {other[1]}"
    return outcome, reason


def _equivalence(study: Study, key: str, result: EndpointResult) -> Criterion:
    endpoint, found = result.endpoint, result.equivalence
    return Criterion(
        f"{key}.equivalence",
        f"{endpoint.label}: equivalence",
        *_judged(study, found, lambda each: against_limits(each.interval, endpoint.limits, _NO_MODEL)),
        deciding=endpoint.equivalence.decides,
        item=endpoint.equivalence.item,
        population="PP",
        n=found.n,
        scale="difference" if endpoint.binary else "ratio",
        interval=deciding(study, found).interval,
        limits=endpoint.limits,
    )


def _superiority(study: Study, key: str, result: EndpointResult, arm: str) -> Criterion:
    endpoint, found, alpha = result.endpoint, result.superiority[arm], study.rules.alpha
    direction = 1 if endpoint.binary or endpoint.better == "higher" else -1

    def judge(each: Comparison) -> tuple[Outcome, str]:
        if math.isnan(each.p):
            return "not_assessable", _NO_MODEL
        if direction * each.difference <= 0:
            return "not_met", f"{arm} did no better than placebo"
        if each.p >= alpha:
            return "not_met", f"the advantage of {arm} over placebo is not statistically significant"
        return "met", f"{arm} is significantly better than placebo"

    return Criterion(
        f"{key}.superiority.{arm}",
        f"{endpoint.label}: {arm} over placebo",
        *_judged(study, found, judge),
        deciding=endpoint.superiority.decides,
        item=endpoint.superiority.item,
        population="mITT",
        n=found.n,
        scale="p",
        interval=found.interval._replace(estimate=found.difference),
        limits=(0, alpha),
        p=deciding(study, found).p,
        digits=4 if endpoint.binary else 2,
    )


def _values(study: Study, key: str, result: EndpointResult) -> dict[str, float]:
    found = result.equivalence
    values = {f"{key}.{arm}": mean for arm, mean in zip(ACTIVE, found.means, strict=True)}
    values |= interval_values(key, deciding(study, found).interval)
    for arm, versus in result.superiority.items():
        values |= {f"{key}.p.{arm}": deciding(study, versus).p, f"{key}.difference.{arm}": versus.difference}
    if result.unadjusted and result.unimproved:
        values[f"{key}.skewness"] = found.skewness
        values |= interval_values(f"{key}.unadjusted", result.unadjusted.interval)
        values |= interval_values(f"{key}.unimproved", result.unimproved.interval)
    return values | (interval_values(f"{key}.ranks", found.ranked.interval) if found.ranked else {})


def _flags(study: Study, detail: ClinicalDetail) -> Iterator[str]:
    sites = sorted({subject.site for subject in detail.subjects["randomized"] if subject.id not in study.post_hoc})
    for key, label, arms in (("pp", "PP", ACTIVE), ("mitt", "mITT", tuple(study.arms))):
        present = {(subject.site, subject.arm) for subject in detail.subjects[key]}
        if lacking := [site for site in sites if any((site, arm) not in present for arm in arms)]:
            yield f"Sites that lack an arm in the {label} population: {', '.join(lacking)}."
    if inferred := [s.id for s in detail.subjects["mitt"] if s.failure and s.may_have_failed]:
        yield f"Taken for treatment failures, since they did not finish and are flagged as PP: {', '.join(inferred)}."
    scored = [s for s in detail.subjects["mitt"] if not s.failure]
    for result in detail.endpoints.values():
        endpoint = result.endpoint
        if baseless := [s.id for s in scored if endpoint.binary and s.lacks_baseline(endpoint)]:
            yield f"{endpoint.label}: no baseline score for mITT subjects {', '.join(baseless)}, who count as failures."
        if result.lacking:
            yield f"{endpoint.label}: no value for mITT subjects {', '.join(result.lacking)}, who are left out."
