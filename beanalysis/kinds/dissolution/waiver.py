"""The three conditions for waiving studies in people at the other strengths."""

from collections.abc import Iterator
from typing import NamedTuple

from beanalysis.core.criteria import Criterion, Outcome, worst
from beanalysis.core.formats import series
from beanalysis.core.stored import StoredResults
from beanalysis.core.wording import COMMON
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ARM_LABELS
from beanalysis.kinds.dissolution.product import at_other_strength, recommended_verdicts
from beanalysis.kinds.dissolution.spec import WORDS, DissolutionJudgment, DissolutionStudy

# Kinds of study whose names a sentence spells otherwise.
_ABBREVIATIONS = {"pk": "PK"}


class Evidence(NamedTuple):
    """The verdict of one of the product's other studies. One at another strength is told, and does not count."""

    kind: str
    results: StoredResults
    verdict: Outcome
    counts: bool


def _other_kinds(study: DissolutionStudy) -> list[str]:
    return [kind for kind in study.guidance.studies if kind != study.kind]


def evidence(study: DissolutionStudy) -> Iterator[Evidence]:
    for kind in _other_kinds(study):
        for each in study.related:
            if verdict := each.verdict_on(kind):
                counts = not at_other_strength(study.guidance, each)
                yield Evidence(_ABBREVIATIONS.get(kind, kind), each, verdict, counts)


def not_supplied(study: DissolutionStudy) -> list[str]:
    """The kinds of study that have no results, at any strength."""
    absent = [kind for kind in _other_kinds(study) if not any(each.verdict_on(kind) for each in study.related)]
    return [_ABBREVIATIONS.get(kind, kind) for kind in absent]


def other_studies(study: DissolutionStudy) -> Criterion:
    """The least favorable verdict on the guidance's other studies.

    One that was not supplied, or only at another strength, cannot be assessed.
    """
    outcomes = [worst(recommended_verdicts(study.guidance, study.related, kind)) for kind in _other_kinds(study)]
    clauses = [_standing(each) for each in evidence(study) if each.verdict != "met" or not each.counts]
    if worst(outcomes) == "met":
        counted = (
            WORDS.say("evidence.name", kind=each.kind, id=each.results.study.id)
            for each in evidence(study)
            if each.counts
        )
        clauses.insert(0, WORDS.say("evidence.all_met", studies=series(counted)))
    if absent := not_supplied(study):
        clauses.append(WORDS.say("evidence.missing", kinds=series(absent, "or")))
    label = WORDS.say("criterion.studies", strength=study.rules.strength_name(study.rules.studied))
    reason = ", and ".join(clauses) or WORDS.say("evidence.no_others")
    return Criterion("waiver.studies", label, worst(outcomes), reason, deciding=False, item=study.item("waiver"))


def _standing(other: Evidence) -> str:
    about, standing = other.results.study, WORDS.say(f"standing.{other.verdict}")
    key = "evidence.study" if other.counts else "evidence.other_strength"
    return WORDS.say(key, kind=other.kind, id=about.id, standing=standing, strength=about.strength)


def proportionality(study: DissolutionStudy) -> Criterion:
    label, reason = WORDS.say("criterion.proportionality"), WORDS.say("ruling.proportionality")
    return Criterion("waiver.proportionality", label, "needs_review", reason, deciding=False, item=study.item("waiver"))


def acceptable_dissolution(judgment: DissolutionJudgment) -> Criterion:
    """The verdict, provided that every strength to be waived was tested. No signed decision resolves it."""
    rules, adprof = judgment.study.rules, flagged(judgment.data.adprof, "MEASFL")
    tested = set(adprof.STRENGTH[adprof.TRTA == ARM_LABELS["test"]])
    untested = [rules.strength_name(strength) for strength in rules.waived if strength not in tested]
    outcome, reason = judgment.verdict, WORDS.say(f"evidence.own.{judgment.verdict}")
    if judgment.study.status == "dry run":
        reason = COMMON.say("ruling.dry_run")
    elif untested and outcome != "not_met":
        outcome, reason = "not_assessable", WORDS.say("evidence.untested", strengths=series(untested, "or"))
    return Criterion("waiver.dissolution", WORDS.say("criterion.dissolution"), outcome, reason, deciding=False)


def conditions(judgment: DissolutionJudgment) -> list[Criterion]:
    """In the guidance's order, after the signed decisions. There are none where it has no waiver."""
    if not judgment.study.rules.waived:
        return []
    judged = [judgment.criterion("waiver.studies"), judgment.criterion("waiver.proportionality")]
    return [*judged, acceptable_dissolution(judgment)]
