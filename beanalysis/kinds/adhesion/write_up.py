"""The results on adhesion in sentences. One that has no stop is followed, in its document, by a reference."""

from collections.abc import Iterator

from beanalysis.core.exhibits import Facts, Passage
from beanalysis.core.formats import joined, number_of, sentence, series
from beanalysis.core.plan import spelled
from beanalysis.core.results import Results
from beanalysis.core.wording import COMMON, Wording
from beanalysis.kinds.adhesion.rules import LIFTED
from beanalysis.kinds.adhesion.spec import CRITERION, AdhesionAnalysis
from beanalysis.kinds.common.arms import ACTIVE
from beanalysis.kinds.common.crossover import write_up as crossover
from beanalysis.kinds.common.write_up import phrases
from beanalysis.kinds.common.write_up.outcomes import Draft, outcome_of

WORDS = Wording("adhesion-write-up")
# The facts of `told`, which are empty where there is nothing to tell.
TOLD = ("estimate", "effects", "course", "at_end", "lifted", "detached")


def told(analysis: AdhesionAnalysis) -> Facts:
    results, unit = analysis.results["adhesion"], analysis.study.spec.units.time
    any_scored = analysis.data.adpatch.LASTTPTN.notna().any()
    sentences = (
        joined(*_estimate(analysis)),
        crossover.effects({WORDS.say("model"): results["anova"]}),
        _course(results["over_time"], unit),
        _at_end(results["scores"], unit),
        _reached("lifted", results["lifted"], unit),
        _reached("detached", results["detached"], unit) if any_scored else "",
    )
    return as_facts(dict(zip(TOLD, sentences, strict=True)))


def as_facts(sentences: dict[str, str]) -> Facts:
    texts: Facts = {f"told.adhesion.{name}": text for name, text in sentences.items()}
    return texts | {f"has.adhesion.{name}": bool(text) for name, text in sentences.items()}


def verdict(analysis: AdhesionAnalysis) -> str:
    if analysis.study.status == "dry run":
        return COMMON.say("verdict.dry_run")
    criterion, claim = analysis.criterion(CRITERION), WORDS.say("claim.whole")
    key = f"signed.{criterion.outcome}" if criterion.signature else criterion.outcome
    numbers = {"upper": analysis.results["adhesion", "upper"].text, "margin": spelled(analysis.study.plan.margin)}
    return sentence(WORDS.say(f"verdict.{key}", claim=claim, reason=criterion.reason, **numbers))


def _estimate(analysis: AdhesionAnalysis) -> Iterator[str]:
    results, criterion = analysis.results["adhesion"], analysis.criterion(CRITERION)
    if pairs := results["pairs"].count:
        means = {arm: results[arm, "mean"].text for arm in ACTIVE}
        yield WORDS.say("means", subjects=number_of(pairs, "subject"), **means)
    if criterion.interval.known:
        margin = spelled(analysis.study.plan.margin)
        yield WORDS.say("bound", estimate=results["estimate"].text, upper=results["upper"].text, margin=margin)


def noninferiority(analysis: AdhesionAnalysis) -> Passage:
    draft = Draft()
    draft.paragraph(*_estimate(analysis))
    draft.add_fixed(*outcome_of(analysis, analysis.criterion(CRITERION), WORDS.say("claim.short")))
    return draft.passage()


def _course(over_time: Results, unit: str) -> str:
    """The mean score at the first and the last scheduled time."""
    times = list(over_time["test"])
    if len(times) < 2:
        return ""
    first, last = times[0], times[-1]
    steps = [
        WORDS.say("course.arm", first=means[first, "mean"].text, last=means[last, "mean"].text, arm=arm)
        for arm, means in over_time.items()
    ]
    return WORDS.say("course.told", first=first, last=last, unit=unit, steps=series(steps))


def _at_end(scores: Results, unit: str) -> str:
    if not (times := list(scores["test"])) or not scores["test", times[-1], "0", "of"].count:
        return ""
    shares = {arm: phrases.fraction(scores[arm, times[-1], "0"]) for arm in ACTIVE}
    return WORDS.say("at_end", time=times[-1], unit=unit, **shares)


def _reached(what: str, results: Results, unit: str) -> str:
    """How many patches lifted or detached, and when. Nothing, if there were no patches."""
    ever = results["ever"]
    if not any(ever[arm, "of"].count for arm in ACTIVE):
        return ""
    if not phrases.total(ever):
        return WORDS.say(f"{what}.none", lifted=LIFTED)
    medians = [
        WORDS.say("median", time=times["median"].text, unit=unit, arm=arm)
        for arm, times in results["time"].items()
        if times["n"].count
    ]
    arms = phrases.by_arm(ever, phrases.fraction)
    return WORDS.say(f"{what}.some", lifted=LIFTED, arms=arms, medians=series(medians))
