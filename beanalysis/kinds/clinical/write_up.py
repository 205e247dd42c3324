"""The results of a clinical endpoint study as passages, and the phrases that its sentences quote."""

from collections.abc import Iterator

from beanalysis.core.exhibits import Facts, Passage
from beanalysis.core.formats import fixed, joined, number_of, series, uncapitalized
from beanalysis.core.results import Results
from beanalysis.core.wording import Wording
from beanalysis.kinds.clinical import write_up_supportive
from beanalysis.kinds.clinical.findings import name_of
from beanalysis.kinds.clinical.phrases import is_count
from beanalysis.kinds.clinical.rules import Endpoint
from beanalysis.kinds.clinical.spec import ClinicalAnalysis
from beanalysis.kinds.clinical.tables import skin
from beanalysis.kinds.common.arms import ACTIVE, ALL
from beanalysis.kinds.common.balance import SIMILAR
from beanalysis.kinds.common.tables import conclusion
from beanalysis.kinds.common.tables.cells import bounds
from beanalysis.kinds.common.write_up import phrases, subjects
from beanalysis.kinds.common.write_up.outcomes import Draft, outcome_of, verdict_of_study

WORDS = Wording("clinical-write-up")


def facts(analysis: ClinicalAnalysis) -> Facts:
    results, endpoints = analysis.results, analysis.study.rules.endpoints.values()
    sizes: Facts = {f"by_arm.{key}": _sizes(analysis, key) for key in ("safety", "mitt", "pp")}
    stated: Facts = {
        "conclusion": verdict_of_study(analysis, WORDS.say("claim")),
        "by_arm.randomized": _sizes(analysis, "randomized", "to"),
        "told.completion": joined(*_completion(analysis)),
        "told.completed": next(_completion(analysis)),
        "told.failures": _failures(results["disposition"]),
        "told.exclusions": joined(*_exclusions(analysis)),
        "told.demographics": subjects.demographics(analysis.study, results["demographics", "safety"]),
        "told.baseline": _baseline(analysis),
        "told.balance": _balance(analysis),
        "told.exposure": joined(*_exposure(results["exposure"])),
        "told.efficacy": joined(*_in_brief(analysis)),
        "told.reactions": joined(*_reactions(analysis)),
        "told.other_scores": joined(*_other_scores(analysis)),
        "has.efficacy": any(_in_brief(analysis)),
        "has.supportive": not all(criterion.deciding for criterion in analysis.criteria),
        "has.failures": results["n", "failures"].count > 0,
        "has.other_scores": bool(skin.other_scores(analysis) or skin.worsened(analysis)),
        "has.baseline_term": "baseline" in analysis.study.plan.covariates,
        "primary.equivalence": series(name_of(each) for each in endpoints if each.equivalence.decides),
        "primary.superiority": series(name_of(each) for each in endpoints if each.superiority.decides),
        "same_primaries": all(each.equivalence.decides == each.superiority.decides for each in endpoints),
        "watched": phrases.counted(len({row[0] for table in skin.watched(analysis) for row in table.rows}), "subject"),
        "similar": f"{SIMILAR:g}",
    }
    return sizes | stated | write_up_supportive.facts(analysis)


def _sizes(analysis: ClinicalAnalysis, population: str, word: str = "on") -> str:
    sizes = analysis.results["n", population]
    return series(f"{phrases.number(sizes[arm])} {word} {arm}" for arm in analysis.study.arms)


def _completion(analysis: ClinicalAnalysis) -> Iterator[str]:
    results = analysis.results["disposition"]
    if "completed" not in results:
        yield WORDS.say("completion.unknown")
    elif results["discontinued", ALL, "n"].count:
        yield WORDS.say(
            "completion.some",
            completed=phrases.share(results["completed", ALL]),
            left=phrases.share(results["discontinued", ALL]),
            arms=phrases.by_arm(results["discontinued"], phrases.share, "on"),
        )
    else:
        yield WORDS.say("completion.none", completed=phrases.share(results["completed", ALL]))
    if "not_recorded" in results:
        yield WORDS.say("completion.unrecorded", subjects=number_of(phrases.total(results["not_recorded"]), "subject"))

    codes = analysis.study.variables["disc_rs"]
    reasons = {
        f"“{uncapitalized(codes.decode(code))}”": phrases.total(each) for code, each in results["reason"].items()
    }
    if reasons:
        yield WORDS.say(
            "completion.reason" if len(reasons) == 1 else "completion.reasons", reasons=phrases.with_counts(reasons)
        )
    if "no_reason" in results:
        yield WORDS.say("completion.no_reason", subjects=number_of(phrases.total(results["no_reason"]), "subject"))


def _exclusions(analysis: ClinicalAnalysis) -> Iterator[str]:
    for key in analysis.data.populations:
        if lost := sum(each.count for _, each in analysis.results["n", "lost_before", key].items()):
            yield WORDS.say(f"excluded.{key}", subjects=number_of(lost, "subject"))
            reasons = {rule: each.count for rule, each in analysis.results["n", "lost_for", key].items()}
            yield subjects.reasons_out(analysis, key, reasons)


def _failures(results: Results) -> str:
    if "failures" not in results or not (failures := phrases.total(results["failures"])):
        return ""
    in_pp = phrases.number(results["failures_in_pp", ALL, "n"])
    return WORDS.say("failures", subjects=number_of(failures, "subject"), in_pp=in_pp)


def _baseline(analysis: ClinicalAnalysis) -> str:
    """Of the scores of the endpoints: a count's mean, or a scale's commonest grade."""
    rules, said = analysis.study.rules, []
    for name in rules.endpoint_scores:
        score, results = rules.scores[name], analysis.results["baseline", "mitt", name]
        label = uncapitalized(score.label)
        if not score.codes and results[ALL, "n"].count:
            form = "baseline.count" if is_count(label) else "baseline.mean"
            said.append(WORDS.say(form, score=label, mean=results[ALL, "mean"].text))
        elif grades := [grade for grade in results if grade in score.codes]:
            usual = max(grades, key=lambda grade: results[grade, ALL, "n"].count)
            grade = score.codes[usual].lower()
            said.append(
                WORDS.say("baseline.grade", score=label, grade=grade, percent=results[usual, ALL, "percent"].text)
            )
    return WORDS.say("baseline.told", scores=series(said)) if said else ""


def _balance(analysis: ClinicalAnalysis) -> str:
    labels = {name: uncapitalized(analysis.study.variables[name].label) for name in analysis.results["balance"]}
    compared = {labels[name]: each for name, each in analysis.results["balance"].items() if each.number >= 0}
    differing = [
        WORDS.say("balance.measured" if each.result.stored else "balance.apart", what=label, difference=each.text)
        for label, each in compared.items()
        if each.number > SIMILAR
    ]
    similar = [label for label, each in compared.items() if each.number <= SIMILAR]
    return joined(
        WORDS.say("balance.similar", what=series(similar)) if similar else "",
        WORDS.say("balance.differ", what=series(differing)) if differing else "",
    )


def _exposure(results: Results) -> Iterator[str]:
    for key, unit in (("days", ""), ("percent", "%")):
        if key in results:
            arms = {arm: each for arm, each in results[key].items() if arm != ALL and each["n"].count}
            means = series(f"{each['mean'].text}{unit} on {arm}" for arm, each in arms.items())
            everyone = results[key, ALL]
            yield WORDS.say(f"exposure.{key}", means=means, low=everyone["min"].text, high=everyone["max"].text)


def _unit(endpoint: Endpoint) -> str:
    return "" if endpoint.type == "change" else "%"


def _value(endpoint: Endpoint, results: Results, arm: str) -> str:
    """An arm's rate, or its mean."""
    if endpoint.binary:
        return phrases.fraction(results["success", arm])
    return results[arm].result.quoted + (_unit(endpoint) if results[arm].result.stored is not None else "")


def _role(endpoint: Endpoint, decides: bool) -> str:
    return name_of(endpoint) if decides else WORDS.say("supportive", name=name_of(endpoint))


def _limits(endpoint: Endpoint) -> str:
    return " to ".join(fixed(limit, 2) for limit in endpoint.limits)


def _on_ranks(analysis: ClinicalAnalysis, results: Results) -> bool:
    return "ranks" in results and analysis.study.plan.ranks != "supportive"


def _estimate(analysis: ClinicalAnalysis, key: str) -> str:
    """The comparison of test with reference, as the end of a sentence."""
    endpoint, results = analysis.study.rules.endpoints[key], analysis.results[key]
    what = "difference" if endpoint.binary else "ranks" if _on_ranks(analysis, results) else "ratio"
    form = "bounded" if results.interval.bounded else "unbounded"
    return WORDS.say(
        f"estimate.{form}",
        what=WORDS.say(f"estimate.{what}"),
        estimate=results["estimate"].result.quoted,
        interval=bounds(results),
        limits=_limits(endpoint),
    )


def _apart(analysis: ClinicalAnalysis, key: str) -> str:
    """Products may be equivalent, and yet be seen to differ."""
    interval, same = analysis.results[key].interval, 0 if analysis.study.rules.endpoints[key].binary else 1
    if not interval.bounded or interval.lower <= same <= interval.upper or analysis.study.status == "dry run":
        return ""
    return WORDS.say("equivalence.apart", side="below" if interval.upper < same else "above", same=same)


def equivalence(analysis: ClinicalAnalysis) -> Passage:
    """A paragraph for each endpoint."""
    draft = Draft()
    for key, endpoint in analysis.study.rules.endpoints.items():
        results, criterion = analysis.results[key], analysis.criterion(f"{key}.equivalence")
        draft.paragraph()
        if results.interval.known:
            values = {arm: _value(endpoint, results, arm) for arm in ACTIVE}
            form = "rates" if endpoint.binary else "means"
            draft.add(WORDS.say(f"equivalence.{form}", name=_role(endpoint, criterion.deciding), **values))
            draft.add(WORDS.say("equivalence.estimate", estimate=_estimate(analysis, key)))
        draft.add_fixed(*outcome_of(analysis, criterion, WORDS.say("equivalence.claim", name=name_of(endpoint))))
        draft.add(_apart(analysis, key))
    return draft.passage()


def superiority(analysis: ClinicalAnalysis) -> Passage:
    """A paragraph for each endpoint."""
    draft = Draft()
    for key, endpoint in analysis.study.rules.endpoints.items():
        draft.paragraph()
        criteria = {arm: analysis.criterion(f"{key}.superiority.{arm}") for arm in ACTIVE}
        compared = [
            _over_placebo(analysis, key, arm)
            for arm in ACTIVE
            if analysis.results[key, "p", arm].result.stored is not None
        ]
        if compared:
            form = "rates" if endpoint.binary else "means"
            draft.add(
                WORDS.say(
                    f"superiority.{form}",
                    name=_role(endpoint, endpoint.superiority.decides),
                    compared=", and ".join(compared),
                )
            )
        if all(each.outcome == "met" and not each.signature for each in criteria.values()):
            draft.add_fixed(WORDS.say("superiority.both"))
            continue
        for arm, criterion in criteria.items():
            draft.add_fixed(
                *outcome_of(analysis, criterion, WORDS.say("superiority.claim", arm=arm, name=name_of(endpoint)))
            )
    return draft.passage()


def _over_placebo(analysis: ClinicalAnalysis, key: str, arm: str) -> str:
    results = analysis.results[key, "over_placebo", arm]
    p = conclusion.evidence(analysis.criterion(f"{key}.superiority.{arm}"))
    values = {each: _value(analysis.study.rules.endpoints[key], results, each) for each in (arm, "placebo")}
    ranks = WORDS.say("superiority.ranks") if _on_ranks(analysis, results) else ""
    return WORDS.say("superiority.compared", arm=arm, active=values[arm], placebo=values["placebo"], p=joined(p, ranks))


def _in_brief(analysis: ClinicalAnalysis) -> Iterator[str]:
    """For the synopsis: each endpoint's estimate, and each primary comparison with placebo."""
    for key, endpoint in analysis.study.rules.endpoints.items():
        results = analysis.results[key]
        if results.interval.known:
            name = _role(endpoint, endpoint.equivalence.decides)
            yield WORDS.say("brief.equivalence", name=name, estimate=_estimate(analysis, key))
        tested = [arm for arm in ACTIVE if results["p", arm].result.stored is not None]
        if endpoint.superiority.decides and tested:
            compared = ", and ".join(_over_placebo(analysis, key, arm) for arm in tested)
            yield WORDS.say(f"brief.{'rates' if endpoint.binary else 'means'}", compared=compared)


def _reactions(analysis: ClinicalAnalysis) -> Iterator[str]:
    """The sign that was commonest with test."""
    scored = {sign: results["worst", "any"] for sign, results in skin.scored_signs(analysis).items()}
    if not scored:
        return
    sign = max(scored, key=lambda sign: phrases.total(scored[sign]))
    if not phrases.total(scored[sign]):
        yield WORDS.say("reactions.none")
        return
    label = analysis.study.rules.reactions.signs[sign].lower()
    yield WORDS.say("reactions.commonest", reaction=label, arms=phrases.by_arm(scored[sign], phrases.fraction))


def _other_scores(analysis: ClinicalAnalysis) -> Iterator[str]:
    if "other_scores" not in analysis.results:
        return
    rules = analysis.study.rules
    for name, results in analysis.results["other_scores"].items():
        label = uncapitalized(rules.scores[name].label)
        arms = phrases.by_arm(results["higher"], phrases.fraction)
        yield WORDS.say(
            "other_score", score=f"number of {label}" if is_count(label) else label, when=rules.endpoint_name, arms=arms
        )
