"""The second analyses that a pass is held against: with treatment failures put back, by site size, and on ranks."""

from collections.abc import Iterator

from beanalysis.core.criteria import SecondAnalysis, second_analysis
from beanalysis.core.interval import Interval
from beanalysis.core.results import interval, number, p_value
from beanalysis.kinds.clinical.analyze import models
from beanalysis.kinds.clinical.analyze.models import Comparison
from beanalysis.kinds.clinical.rules import Endpoint
from beanalysis.kinds.clinical.spec import WORDS, ClinicalData, ClinicalPlan, ClinicalStudy

DIGITS = 4


def in_words(estimated: Interval, limits: tuple[float, float]) -> str:
    """A 90% interval for a sentence, such as "0.8831 to 1.0441"."""
    if not estimated.known:
        return WORDS.say("interval.missing")
    if not estimated.bounded:
        return WORDS.say("interval.unbounded")
    printed = interval(estimated, DIGITS, limits)
    return WORDS.say("interval.bounded", lower=printed["lower"].text, upper=printed["upper"].text)


def of_equivalence(
    plan: ClinicalPlan, data: ClinicalData, endpoint: Endpoint, main: Comparison
) -> Iterator[SecondAnalysis]:
    """A put-back is told whatever it shows. The other two are told only where they contradict a pass."""
    if endpoint.binary:
        return
    limits, deciding = endpoint.limits, main.deciding(plan)

    def told(name: str, second: Interval, subjects: list[str], may_overturn: bool = True) -> SecondAnalysis:
        within = second.within(*limits)
        return second_analysis(
            WORDS,
            name,
            subjects,
            overturns=may_overturn and not within,
            endpoint=endpoint.label,
            first=in_words(deciding.interval, limits),
            second=in_words(second, limits),
            finding=WORDS.say("interval.within" if within else "interval.not_within"),
            skewness=number(main.skewness, 2).text,
        )

    if again := models.with_put_back(data, endpoint, plan, on_ranks=deciding is not main):
        subjects = models.put_back_values(data, endpoint).SUBJID.tolist()
        yield told("failures_put_back", again.interval, subjects)

    passes_on_values = deciding is main and main.interval.within(*limits)
    if not passes_on_values:
        return
    by_size = models.size_weighted(models.final_values(data, endpoint, "pp"), endpoint, plan)
    if by_size and not by_size.interval.within(*limits):
        if plan.chose("site_weights"):
            yield told("planned_weights", by_size.interval, [], may_overturn=False)
        else:
            yield told("site_weights", by_size.interval, [])
    if main.ranked and not main.ranked.interval.within(*limits):
        yield told("interval_on_ranks", main.ranked.interval, [])


def of_superiority(study: ClinicalStudy, endpoint: Endpoint, main: Comparison) -> Iterator[SecondAnalysis]:
    """Supportive ranks, where they contradict a pass on the values."""
    alpha, on_ranks = study.rules.alpha, main.ranked
    if not on_ranks or study.plan.ranks != "supportive":
        return
    if models.is_superior(main, endpoint, alpha) and not models.is_superior(on_ranks, endpoint, alpha):
        yield second_analysis(
            WORDS,
            "test_on_ranks",
            [],
            overturns=True,
            endpoint=endpoint.label,
            arm=main.arms[0],
            first=p_value(main.p, alpha).text,
            second=p_value(on_ranks.p, alpha).text,
            favored=main.arms[0] if on_ranks.favors_first(endpoint) else main.arms[1],
            skewness=number(main.skewness, 2).text,
        )
