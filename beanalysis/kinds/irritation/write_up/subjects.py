"""Who took part, who left and why, the populations, the conduct of the study, and exposure."""

from collections import Counter
from collections.abc import Iterator

from beanalysis.core.exhibits import Facts, Passage
from beanalysis.core.formats import joined, number_of
from beanalysis.core.results import Results
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS
from beanalysis.kinds.common.particulars import product_name
from beanalysis.kinds.common.write_up import phrases, subjects
from beanalysis.kinds.common.write_up.outcomes import Draft, outcome_of
from beanalysis.kinds.irritation.rules import LATE_HOURS
from beanalysis.kinds.irritation.spec import FLAGS, POPULATIONS, IrritationAnalysis
from beanalysis.kinds.irritation.write_up.phrases import WORDS, by_article, shares

_MOST_NAMED = 6


def facts(analysis: IrritationAnalysis) -> Facts:
    results, n = analysis.results, analysis.results["n"]
    controls = [_control(analysis, arm) for arm in analysis.data.arms if arm not in ACTIVE]
    demographics = subjects.demographics(analysis.study, results["demographics", "safety"])
    return {
        "enrolled": number_of(n["subjects"].count, "subject"),
        "all_treated": n["treated"].count == n["subjects"].count,
        "controls": "; ".join(controls),
        "has.controls": bool(controls),
        **{f"by_arm.{target}": by_article(n[target], phrases.number) for target in FLAGS},
        "told.completion": joined(*_completion(analysis)),
        "told.completed": next(_completion(analysis)),
        "told.conduct": _conduct(analysis),
        "told.demographics": demographics,
        "has.demographics": bool(demographics),
        "told.exposure": joined(*_exposure(results["exposure"])),
        "told.missed": _missed(results["exposure", "missed"]),
    }


def _control(analysis: IrritationAnalysis, arm: str) -> str:
    name = product_name(analysis.study, arm)
    return f"{name} ({ARM_LABELS[arm].lower()})" if name else ARM_LABELS[arm]


def _reasons(by_reason: Results) -> str:
    """A subject whose articles had different reasons has them all."""
    counts: Counter[str] = Counter()
    for why, each in by_reason.items():
        counts[" with ".join(f"“{phrases.term(part)}”" for part in why.split("; "))] += len(each.subjects)
    return phrases.with_counts(counts)


def _completion(analysis: IrritationAnalysis) -> Iterator[str]:
    results = analysis.results["completion"]
    reached = {key: phrases.share(results[key]) for key in ("induced", "challenged", "completed")}
    yield WORDS.say("completion.reached", day=analysis.study.rules.last_day, hours=LATE_HOURS, **reached)
    if reasons := results["reason"]:
        yield WORDS.say(f"completion.{'reason' if len(reasons) == 1 else 'reasons'}", reasons=_reasons(reasons))
    if unexplained := results["no_reason"].subjects:
        yield WORDS.say("completion.no_reason", subjects=phrases.named(unexplained, _MOST_NAMED))
    if results["single"]:
        yield WORDS.say("completion.single", reasons=_reasons(results["single"]))


def populations(analysis: IrritationAnalysis) -> Passage:
    """A paragraph for each PP population, and one on the subjects who were in both."""
    draft = Draft()
    for target in FLAGS:
        counts = analysis.results["disposition", target]
        draft.paragraph(WORDS.say("populations.size", population=POPULATIONS[target], sizes=shares(counts["in"])))
        failed = {rule: phrases.total(articles) for rule, articles in counts["out"].items()}
        draft.add(subjects.reasons_out(analysis, target, failed, "article"))
    draft.paragraph(WORDS.say("populations.evaluable"))
    draft.add_fixed(*outcome_of(analysis, analysis.criterion("evaluable"), WORDS.say("populations.claim"), "ruled"))
    return draft.passage()


def _conduct(analysis: IrritationAnalysis) -> str:
    checks = {key: check for key, check in analysis.results["conduct"].items() if check["checked"].count}
    departures = [
        WORDS.say(
            f"conduct.{key}",
            rules=analysis.study.rules,
            subjects=f"{check['n'].text} of {number_of(check['checked'].count, 'subject')}",
        )
        for key, check in checks.items()
        if check["n"].count
    ]
    if departures:
        return joined(*departures, WORDS.say("conduct.excluded_nobody"))
    return WORDS.say("conduct.none") if checks else ""


def _exposure(results: Results) -> Iterator[str]:
    for key in ("days", "hours"):
        if worn := {arm: each for arm, each in results[key].items() if each["n"].count}:
            low = min((each["min"] for each in worn.values()), key=lambda least: least.number)
            high = max((each["max"] for each in worn.values()), key=lambda most: most.number)
            if low.number == high.number:
                yield WORDS.say(f"exposure.{key}.same", value=low.text)
            else:
                means = by_article(worn, lambda each: each["mean"].text)
                yield WORDS.say(f"exposure.{key}.told", means=means, low=low.text, high=high.text)


def _missed(arms: Results) -> str:
    return WORDS.say("exposure.missed", shares=shares(arms)) if phrases.total(arms) else ""
