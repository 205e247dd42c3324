"""The numbers of the supportive analyses, in sentences. `findings.py` says what those analyses found."""

from collections.abc import Iterator

from beanalysis.core.exhibits import Facts
from beanalysis.core.formats import joined, number_of, series
from beanalysis.core.results import Results
from beanalysis.core.wording import Wording
from beanalysis.kinds.clinical.analyze.course import LEAST_ATTENDANCE
from beanalysis.kinds.clinical.findings import name_of
from beanalysis.kinds.clinical.rules import Endpoint
from beanalysis.kinds.clinical.spec import ClinicalAnalysis
from beanalysis.kinds.clinical.tables import subgroups
from beanalysis.kinds.clinical.tables.subjects import visit_label
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS
from beanalysis.kinds.common.tables.cells import bounds, with_interval
from beanalysis.kinds.common.write_up import phrases

WORDS = Wording("clinical-write-up")


def facts(analysis: ClinicalAnalysis) -> Facts:
    return {
        "told.carried": _carried(analysis),
        "told.variants_of_model": joined(*_other_models(analysis)),
        "told.mitt": _in_mitt(analysis),
        "told.subgroups": joined(*_by_sex(analysis), _outlying_subgroups(analysis)),
        "told.course": joined(*_course(analysis)),
    }


def _other_models(analysis: ClinicalAnalysis) -> Iterator[str]:
    for key, endpoint in analysis.study.rules.endpoints.items():
        results = analysis.results[key]
        if not endpoint.binary and all(results[each].interval.bounded for each in ("unadjusted", "unimproved")):
            intervals = {each: bounds(results[each]) for each in ("unadjusted", "unimproved")}
            yield WORDS.say("other_models", name=name_of(endpoint), **intervals)


def _carried(analysis: ClinicalAnalysis) -> str:
    """Without its stop, since a reference follows."""
    counts = {key: phrases.counted(phrases.total(each), "subject") for key, each in analysis.results["carried"].items()}
    return WORDS.say("carried", **counts)


def _in_mitt(analysis: ClinicalAnalysis) -> str:
    estimates = [
        f"{with_interval(analysis.results[key, 'mitt'])} for {name_of(endpoint)}"
        for key, endpoint in analysis.study.rules.endpoints.items()
        if endpoint.equivalence.decides and analysis.results[key, "mitt"].interval.bounded
    ]
    return WORDS.say("in_mitt", estimates=series(estimates)) if estimates else ""


def _course(analysis: ClinicalAnalysis) -> Iterator[str]:
    """Each primary endpoint at the first and the last scheduled visit that enough of the PP population attended."""
    least = LEAST_ATTENDANCE * analysis.results["n", "pp"].count
    for key, endpoint in analysis.study.rules.endpoints.items():
        visits = {number: then for number, then in analysis.results[key, "visit"].items() if _seen(then) >= least}
        if not endpoint.equivalence.decides or len(visits) < 2:
            continue
        first, *_, last = visits
        means = {arm: [_mean(endpoint, visits[number][arm]) for number in (first, last)] for arm in analysis.study.arms}
        steps = [WORDS.say("course.arm", first=a, last=b, arm=arm) for arm, (a, b) in means.items() if a and b]
        when = {"first": visit_label(analysis, first), "last": visit_label(analysis, last)}
        what = "rate" if endpoint.binary else "mean"
        yield WORDS.say("course.told", what=what, name=name_of(endpoint), steps=series(steps), **when) if steps else ""


def _seen(visit: Results) -> int:
    return sum(visit[arm, "of" if "of" in visit[arm] else "n"].count for arm in ARM_LABELS if arm in visit)


def _mean(endpoint: Endpoint, arm: Results) -> str:
    """Or the rate. It is empty if nobody was scored."""
    mean = arm["percent" if endpoint.binary else "mean"]
    return "" if mean.result.stored is None else mean.text + ("" if endpoint.type == "change" else "%")


def _by_sex(analysis: ClinicalAnalysis) -> Iterator[str]:
    """The estimates in women and men, which every one of the guidances' reviewers will look for."""
    for key, endpoint in analysis.study.rules.endpoints.items():
        results = analysis.results[key]
        if not (endpoint.equivalence.decides and "sex" in results):
            continue
        by_sex = {code: results["sex", code] for code in ("F", "M") if code in results["sex"]}
        if len(by_sex) == 2 and all("estimate" in each and each.interval.bounded for each in by_sex.values()):
            estimates = {code: f"{each['estimate'].text} ({bounds(each)})" for code, each in by_sex.items()}
            yield WORDS.say(
                f"by_sex.{'difference' if endpoint.binary else 'ratio'}", name=name_of(endpoint), **estimates
            )


def _outlying_subgroups(analysis: ClinicalAnalysis) -> str:
    said, any_estimate = [], False
    for key, endpoint in analysis.study.rules.endpoints.items():
        estimated = list(_estimated_subgroups(analysis, key)) if endpoint.equivalence.decides else []
        any_estimate |= bool(estimated)
        outside = [
            WORDS.say(
                "outlying_subgroups.subgroup",
                level=label,
                estimate=each["estimate"].text,
                subjects=number_of(sum(each["n", arm].count for arm in ACTIVE), "subject"),
            )
            for label, each in estimated
            if not endpoint.limits[0] <= each["estimate"].number <= endpoint.limits[1]
        ]
        if outside:
            said.append(WORDS.say("outlying_subgroups.some", name=name_of(endpoint), subgroups=series(outside)))
    return joined(*said) or (WORDS.say("outlying_subgroups.none") if any_estimate else "")


def _estimated_subgroups(analysis: ClinicalAnalysis, key: str) -> Iterator[tuple[str, Results]]:
    for factor in subgroups.factors(analysis.study):
        results = analysis.results[key, factor]
        for level in subgroups.levels(analysis.study, factor, set(results)):
            if "estimate" in results[level.key] and results[level.key, "estimate"].result.stored is not None:
                yield f"{factor}: {level.label}", results[level.key]
