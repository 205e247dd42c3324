"""How firm the verdict is: the study judged again with one site left out, or under one other choice of the plan."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from beanalysis.core.criteria import Criterion, verdict_of
from beanalysis.core.errors import InputError
from beanalysis.core.plan import Choice, spelled
from beanalysis.core.results import About, Statistics, count, number, outcome, p_value, under_key
from beanalysis.core.study import AnyStudy, Study
from beanalysis.kinds.common.conclusion import conclude
from beanalysis.kinds.common.data import Data
from beanalysis.kinds.common.kind import AnyJudgment, D, Judgment, Kind, P, R, Variant

# The criteria that have a column of their own in the table, and a row in the plot of intervals.
INTERVAL_SCALES = ("ratio", "difference", "percent", "bound")
AS_PLANNED = ("robustness", "planned")
# How the key of each result of `summarize_variants` begins.
VARIANT_KEYS = ("robustness.", "n.variants", "n.not_run", "n.changing", "n.headcount")


def subjects_by_site(data: Data) -> dict[str, list[str]]:
    named = data.adsl[data.adsl.SITEID != ""]
    return {site: subjects.tolist() for site, subjects in named.groupby("SITEID").SUBJID}


def alternatives(study: AnyStudy) -> Iterator[Choice]:
    """Every other value of a choice that has a fixed list; for any other choice, the default that it departs from."""
    for choice, default in zip(study.plan.choices(), study.default_plan.choices(), strict=True):
        if choice.name in study.idle_choices:
            continue
        if choice.alternatives:
            others = [value for value in choice.alternatives.values if _unordered(value) != _unordered(choice.value)]
        else:
            others = [value for value in choice.options or [default.value] if value != choice.value]
        yield from (replace(choice, value=value) for value in others)


def _unordered(value: object) -> object:
    return set(value) if isinstance(value, tuple) else value


def _alters_data(choice: Choice, data: Data) -> bool:
    """Which population flag rules makes no difference where none was supplied."""
    if choice.name == "populations":
        return any((population.candidates.SUPPLIED != "").any() for population in data.populations.values())
    return not choice.of_the_model


def judge_variants(kind: Kind[R, P, D], judgment: Judgment[R, P, D]) -> Iterator[Variant]:
    """Signed decisions stay in force."""

    def judged(study: Study[R, P], data: D) -> tuple[Criterion, ...]:
        return conclude(study, kind.judge(study, data), data.populations).criteria

    def judged_under(choice: Choice) -> tuple[Criterion, ...]:
        """The datasets are freed on return, so that a large study never holds those of two variants."""
        other = replace(study, plan=study.plan.model_copy(update={choice.name: choice.value}))
        return judged(other, kind.derive(other) if _alters_data(choice, judgment.data) else judgment.data)

    study, sites = judgment.study, subjects_by_site(judgment.data)
    if len(sites) > 1:
        for site, subjects in sites.items():
            criteria = judged(study, judgment.data.without(dict.fromkeys(subjects, "")))
            yield Variant(("robustness", "site", site), site=site, criteria=criteria)
    for choice in alternatives(study):
        variant = Variant(("robustness", "plan", choice.name, spelled(choice.value)), choice=choice)
        try:
            yield replace(variant, criteria=judged_under(choice))
        except InputError as error:
            yield replace(variant, obstacle=error.problems[0].message)


def changed_criteria(judgment: AnyJudgment, variant: Variant) -> list[Criterion]:
    """The variant's deciding criteria whose outcome is not the study's."""
    planned = {criterion.key: criterion.outcome for criterion in judgment.criteria}
    return [each for each in variant.criteria if each.deciding and each.outcome != planned.get(each.key)]


def _deciding_results(criteria: Sequence[Criterion]) -> Statistics:
    """The verdict, each deciding interval, and the least favorable of the tests and of the similarity factors."""
    deciding = [criterion for criterion in criteria if criterion.deciding]
    statistics: dict[str, Statistics] = {"verdict": outcome(verdict_of(criteria))}
    for criterion in deciding:
        if criterion.scale in INTERVAL_SCALES:
            statistics[criterion.key] = About(criterion.statistics, n=sum(criterion.n))
    if tests := [each for each in deciding if each.scale == "p" and math.isfinite(each.p)]:
        statistics["highest_p"] = p_value(max(test.p for test in tests), tests[0].limits[1])
    if factors := [each for each in deciding if each.scale == "f2"]:
        judged = [_judged_f2(factor) for factor in factors]
        statistics["lowest_f2"] = number(min(filter(math.isfinite, judged), default=math.nan), 1, factors[0].limits)
    return statistics


def _judged_f2(criterion: Criterion) -> float:
    """The bootstrap limit where there is one."""
    return criterion.interval.lower if math.isfinite(criterion.interval.lower) else criterion.interval.estimate


def summarize_variants(judgment: AnyJudgment, variants: Sequence[Variant]) -> Iterator[Statistics]:
    changing = [each for each in variants if each.criteria and verdict_of(each.criteria) != judgment.verdict]
    only_too_few = [
        variant
        for variant in changing
        if [(each.key, each.outcome) for each in changed_criteria(judgment, variant)] == [("evaluable", "needs_review")]
    ]
    not_run = [variant for variant in variants if not variant.criteria]
    counts = {
        "variants": count(len(variants) - len(not_run)),
        "not_run": count(len(not_run)),
        "changing": count(len(changing)),
        "headcount": count(len(only_too_few)),
    }
    yield {"n": counts}
    yield under_key(AS_PLANNED, _deciding_results(judgment.criteria))
    for variant in variants:
        if variant.criteria:
            yield under_key(variant.key, _deciding_results(variant.criteria))
