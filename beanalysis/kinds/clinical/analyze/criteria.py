"""The criteria of a clinical endpoint study, and the cautions that go with them."""

import math
from collections.abc import Callable, Iterator, Sequence

from beanalysis.core.cautions import Caution, Topic
from beanalysis.core.criteria import Criterion, Ruling, against_limits
from beanalysis.core.interval import Interval
from beanalysis.kinds.clinical.analyze import models
from beanalysis.kinds.clinical.analyze.models import Comparison
from beanalysis.kinds.clinical.rules import Endpoint
from beanalysis.kinds.clinical.spec import ARM_COLUMNS, FLAGS, WORDS, ClinicalData, ClinicalPlan, ClinicalStudy
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ACTIVE, by_arm

LOPSIDED_SITES = Topic(WORDS, "lopsided_sites", of="site")
INFERRED_FAILURES = Topic(WORDS, "inferred_failures", blind=True)
NO_BASELINE = Topic(WORDS, "no_baseline", blind=True)
NO_VALUE = Topic(WORDS, "no_value", blind=True)


def judge(study: ClinicalStudy, data: ClinicalData) -> list[Criterion]:
    """Equivalence on each endpoint in PP; then, in mITT, the superiority of each active arm to placebo."""
    criteria = []
    for key, endpoint in study.rules.endpoints.items():
        comparison = models.equivalence(models.final_values(data, endpoint, "pp"), endpoint, study.plan)
        criteria.append(_equivalence(study, key, comparison))
    for key, endpoint in study.rules.endpoints.items():
        rows = models.final_values(data, endpoint, "mitt")
        criteria += [_superiority(study, key, models.superiority(rows, endpoint, study.plan, arm)) for arm in ACTIVE]
    return criteria


def _with_ranks(comparison: Comparison, plan: ClinicalPlan, rule: Callable[[Comparison], Ruling]) -> Ruling:
    """Ranks decide where the plan says so. Otherwise it needs review if they disagree with the values."""
    on_values = rule(comparison)
    if not comparison.ranked:
        return on_values
    on_ranks = rule(comparison.ranked)
    if plan.ranks != "supportive":
        return Ruling(on_ranks.outcome, WORDS.say("ruling.on_ranks", reason=on_ranks.reason))
    if on_ranks.outcome != on_values.outcome:
        return Ruling("needs_review", WORDS.say("ruling.disagree", values=on_values.reason, ranks=on_ranks.reason))
    return on_values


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
        return Ruling("not_met", WORDS.say("ruling.no_better", arm=arm))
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


def cautions(study: ClinicalStudy, data: ClinicalData, criteria: Sequence[Criterion]) -> Iterator[Caution]:
    yield from _sites_that_lack_an_arm(study, data, "pp", ACTIVE)
    yield from _sites_that_lack_an_arm(study, data, "mitt", tuple(study.arms))
    mitt = flagged(data.adsl, "MITTFL")
    yield from INFERRED_FAILURES.raised(flagged(mitt, "FAILFL", "FAILUNFL").SUBJID)
    baseless = flagged(data.adeff[WORDS.say("imputed.no_baseline") == data.adeff.IMPREAS], "MITTFL")
    for endpoint in study.rules.endpoints.values():
        yield from NO_BASELINE.raised(baseless.SUBJID[baseless.PARAMCD == endpoint.paramcd], endpoint=endpoint.label)
        valued = models.final_values(data, endpoint, "mitt").SUBJID
        yield from NO_VALUE.raised(mitt.SUBJID[~mitt.SUBJID.isin(valued)], endpoint=endpoint.label)


def _sites_that_lack_an_arm(
    study: ClinicalStudy, data: ClinicalData, population: str, arms: Sequence[str]
) -> Iterator[Caution]:
    lacking = set()
    sites = set(data.adsl.SITEGR1[~data.adsl.SUBJID.isin(study.post_hoc)])
    for members in by_arm(flagged(data.adsl, FLAGS[population]), arms, ARM_COLUMNS[population]).values():
        lacking |= sites - set(members.SITEGR1)
    yield from LOPSIDED_SITES.raised(sorted(lacking), population=data.populations[population].label)
