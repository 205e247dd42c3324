"""A guidance's conditions, composite scores and dosing, in words for the middle of a sentence."""

import re

from beanalysis.core.formats import series, uncapitalized
from beanalysis.kinds.clinical.conditions import Bound, Condition, Entry
from beanalysis.kinds.clinical.rules import ClinicalRules, Dosing, Score
from beanalysis.kinds.clinical.spec import WORDS, ClinicalStudy
from beanalysis.kinds.common.write_up.phrases import article

_TIMES = {1: "once", 2: "twice"}


def asked(each: Condition) -> str:
    """Such as "at least 2", or "negative"."""
    return uncapitalized(each.equals) or each.wording


def condition(study: ClinicalStudy, each: Condition) -> str:
    return f"{uncapitalized(study.variables[each.variable].label)} {asked(each)}"


def entry(study: ClinicalStudy, each: Entry) -> str:
    if not each.any_of:
        return condition(study, each)
    return WORDS.say("definition.either", conditions=" or ".join(condition(study, one) for one in each.any_of))


def _required(study: ClinicalStudy, each: Condition) -> str:
    """Such as "at least 20 inflammatory lesions", or "an IGA score of 2 to 4"."""
    label = uncapitalized(study.variables[each.variable].label)
    if each.equals:
        return condition(study, each)
    form = "age" if each.variable == "AGE" else "count" if is_count(label) else "score"
    return WORDS.say(f"definition.{form}", article=article(label), label=label, range=each.wording)


def entry_criterion(study: ClinicalStudy, each: Entry) -> str:
    """As a sentence lists it, where `entry` is for a table."""
    said = " or ".join(_required(study, one) for one in each.alternatives)
    return WORDS.say("definition.either", conditions=said) if each.any_of else said


def is_count(label: str) -> bool:
    """Whether a score's label is a plural, such as "inflammatory lesions"."""
    return bool(re.search(r"[^isu]s$", label))


def bound(study: ClinicalStudy, each: Bound) -> str:
    score = uncapitalized(study.variables[each.variable].label)
    if each.of != "final" and each.min is None and each.max is not None and each.max < 0:
        unit = "%" if each.of == "percent_change" else ""
        said = WORDS.say("definition.fall", score=score, amount=f"{-each.max:g}{unit}")
    else:
        said = WORDS.say(f"definition.of_{each.of}", score=score, range=asked(each))
    if each.if_baseline:
        return WORDS.say("definition.if_baseline", bound=said, range=each.if_baseline.wording)
    return said


def composite(rules: ClinicalRules, score: Score) -> str:
    """Such as "the sum of erythema and scaling"."""
    parts = series(uncapitalized(rules.scores[part].label) for part in score.parts)
    return WORDS.say("definition.total" if score.total else "definition.highest", parts=parts)


def composite_definitions(rules: ClinicalRules) -> list[str]:
    """A whole sentence for each."""
    return [
        WORDS.say("definition.composite", score=score.label, how=composite(rules, score))
        for score in rules.composites.values()
    ]


def dosing(regimen: Dosing) -> str:
    """Such as "twice daily"."""
    doses = regimen.per_week or regimen.per_day
    return WORDS.say("dosing.weekly" if regimen.per_week else "dosing.daily", times=_TIMES.get(doses, f"{doses} times"))
