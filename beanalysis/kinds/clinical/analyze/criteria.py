"""The criteria of a clinical endpoint study."""

import math
from collections.abc import Callable
from dataclasses import replace

from beanalysis.core.criteria import Criterion, Ruling, against_limits
from beanalysis.core.interval import Interval
from beanalysis.kinds.clinical.analyze import models, second
from beanalysis.kinds.clinical.analyze.cautions import cautions as cautions
from beanalysis.kinds.clinical.analyze.models import Comparison
from beanalysis.kinds.clinical.rules import Endpoint
from beanalysis.kinds.clinical.spec import WORDS, ClinicalData, ClinicalPlan, ClinicalStudy
from beanalysis.kinds.common.adam import equals
from beanalysis.kinds.common.arms import ACTIVE


def judge(study: ClinicalStudy, data: ClinicalData) -> list[Criterion]:
    """Equivalence on each endpoint in PP; then, in mITT, the superiority of each active arm to placebo."""
    criteria = []
    for key, endpoint in study.rules.endpoints.items():
        comparison = models.equivalence(models.final_values(data, endpoint, "pp"), endpoint, study.plan)
        second_analyses = second.of_equivalence(study.plan, data, endpoint, comparison)
        criteria.append(_equivalence(study, key, comparison).held_against(*second_analyses))
    for key, endpoint in study.rules.endpoints.items():
        rows = models.final_values(data, endpoint, "mitt")
        for arm in ACTIVE:
            comparison = models.superiority(rows, endpoint, study.plan, arm)
            second_analyses = second.of_superiority(study, endpoint, comparison)
            criteria.append(_superiority(study, key, comparison).held_against(*second_analyses))
    unscored = [endpoint.label for endpoint in study.rules.endpoints.values() if _nobody_scored(data, endpoint)]
    lacking = WORDS.say("ruling.nobody_scored")
    return [
        replace(each, outcome="not_assessable", reason=lacking) if each.endpoint in unscored else each
        for each in criteria
    ]


def _nobody_scored(data: ClinicalData, endpoint: Endpoint) -> bool:
    """Whether a binary endpoint has only imputed failures, as when an export lost a score. They show nothing."""
    if not endpoint.binary:
        return False
    kinds_of_row = data.adeff.DTYPE[equals(data.adeff.PARAMCD, endpoint.paramcd)]
    return bool(equals(kinds_of_row, "WC").all())


def _with_ranks(comparison: Comparison, plan: ClinicalPlan, rule: Callable[[Comparison], Ruling]) -> Ruling:
    """Ranks decide where the plan says so, and otherwise the values do."""
    deciding = comparison.deciding(plan)
    outcome, reason = rule(deciding)
    return Ruling(outcome, reason if deciding is comparison else WORDS.say("ruling.on_ranks", reason=reason))


def _equivalence(study: ClinicalStudy, key: str, comparison: Comparison) -> Criterion:
    endpoint = study.rules.endpoints[key]

    def rule(each: Comparison) -> Ruling:
        return against_limits(each.interval, endpoint.limits, lacking=WORDS.say("ruling.no_model"))

    return Criterion(
        f"{key}.equivalence",
        f"{endpoint.label}: equivalence",
        *_with_ranks(comparison, study.plan, rule),
        deciding=endpoint.equivalence.decides,
        item=endpoint.equivalence.item,
        population="PP",
        n=comparison.n,
        scale="difference" if endpoint.binary else "ratio",
        interval=comparison.deciding(study.plan).interval,
        limits=endpoint.limits,
        endpoint=endpoint.label,
    )


def _against_placebo(comparison: Comparison, endpoint: Endpoint, alpha: float) -> Ruling:
    arm = comparison.arms[0]
    if math.isnan(comparison.p):
        return Ruling("not_assessable", WORDS.say("ruling.no_model"))
    if not comparison.favors_first(endpoint):
        by_site = comparison.excess is not None
        return Ruling("not_met", WORDS.say("ruling.no_better_by_site" if by_site else "ruling.no_better", arm=arm))
    if comparison.p >= alpha:
        return Ruling("not_met", WORDS.say("ruling.not_significant", arm=arm))
    return Ruling("met", WORDS.say("ruling.superior", arm=arm))


def difference_digits(endpoint: Endpoint) -> int:
    return 4 if endpoint.binary else 2


def _superiority(study: ClinicalStudy, key: str, comparison: Comparison) -> Criterion:
    endpoint, alpha, arm = study.rules.endpoints[key], study.rules.alpha, comparison.arms[0]
    return Criterion(
        f"{key}.superiority.{arm}",
        f"{endpoint.label}: {arm} over placebo",
        *_with_ranks(comparison, study.plan, lambda each: _against_placebo(each, endpoint, alpha)),
        deciding=endpoint.superiority.decides,
        item=endpoint.superiority.item,
        population="mITT",
        n=comparison.n,
        scale="p",
        interval=Interval(estimate=comparison.difference),
        limits=(0, alpha),
        p=comparison.deciding(study.plan).p,
        digits=difference_digits(endpoint),
        endpoint=endpoint.label,
        group=f"{key}.superiority",
    )
