"""Two analyses of one study in sentences: each primary result before and after, and who left or joined a population."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from beanalysis.core.criteria import Criterion
from beanalysis.core.exhibits import Passage
from beanalysis.core.formats import OUTCOMES, number_of, series
from beanalysis.core.stored import StoredResults
from beanalysis.kinds.common.kind import AnyAnalysis, AnyJudgment
from beanalysis.kinds.common.tables.addendum import WORDS, Group, groups
from beanalysis.kinds.common.write_up import estimates
from beanalysis.kinds.common.write_up.estimates import estimate_of, measure_of, name_of, named_once, value_of
from beanalysis.kinds.common.write_up.outcomes import Draft
from beanalysis.kinds.common.write_up.phrases import ARM_NAMES

_MOST_NAMED = 10
# Beyond so many comparisons of dissolution profiles, only the lowest and those whose outcome changed are told.
_MOST_FACTORS = 4


class Sides(NamedTuple):
    """How a sentence tells the two analyses apart, as by "in the original analysis" and "post hoc"."""

    before: str
    after: str

    @classmethod
    def of(cls, before: str, after: str) -> "Sides":
        return cls(WORDS.say(f"side.{before}"), WORDS.say(f"side.{after}"))


def _outcome(criterion: Criterion) -> str:
    said = OUTCOMES[criterion.outcome].lower()
    return WORDS.say("outcome.signed", outcome=said) if criterion.signature else said


def _numbers(before: Criterion, after: Criterion, sides: Sides) -> list[str]:
    if before.scale == "none" or before.label != after.label:
        return [estimate_of(before, sides.before), estimate_of(after, sides.after)]
    was, now = value_of(before), value_of(after)
    if not (was or now):
        return []
    lacking = estimates.WORDS.say("value.none")
    blanks = {"name": name_of(after), "measure": measure_of(after), "was": was or lacking, "now": now or lacking}
    return [WORDS.say("numbers.same" if was == now else "numbers.differ", **blanks, **sides._asdict())]


def _compare(draft: Draft, before: Criterion | None, after: Criterion | None, sides: Sides) -> None:
    if before and after:
        numbers = _numbers(before, after, sides)
        draft.add(*numbers)
        subject = WORDS.say("outcome.it") if any(numbers) else WORDS.say("outcome.named", name=name_of(after))
        key = "outcome.same" if _outcome(before) == _outcome(after) else "outcome.differs"
        draft.add_fixed(WORDS.say(key, subject=subject, was=_outcome(before), now=_outcome(after)))
    elif only := before or after:
        side = sides.before if before else sides.after
        draft.add(estimate_of(only, side))
        draft.add_fixed(WORDS.say("outcome.alone", name=name_of(only), side=side, outcome=_outcome(only)))


def _lowest_factor(criteria: Sequence[Criterion]) -> str:
    factors = [each for each in criteria if each.scale == "f2" and math.isfinite(each.interval.estimate)]
    if not factors:
        return estimates.WORDS.say("value.none")
    return min(factors, key=lambda each: each.interval.estimate).statistics["estimate"].text


def _add_results(draft: Draft, before: Sequence[Criterion], after: Sequence[Criterion], sides: Sides) -> None:
    """A paragraph for each endpoint, or else for each criterion that is primary in either analysis."""
    was, now = ({criterion.key: criterion for criterion in each} for each in (before, after))
    primary = {criterion.key: criterion for criterion in (*after, *before) if criterion.deciding}
    factors = [key for key, criterion in primary.items() if criterion.scale == "f2"]
    if len(factors) > _MOST_FACTORS:
        steady = [key for key in factors if key in was and key in now and was[key].outcome == now[key].outcome]
        lowest = {"was": _lowest_factor(before), "now": _lowest_factor(after)}
        draft.paragraph(WORDS.say("factors.lowest", **lowest, **sides._asdict()))
        key = "factors.all_steady" if steady == factors else "factors.steady"
        draft.add_fixed(WORDS.say(key, changed=len(factors) - len(steady), count=len(factors)))
        primary = {key: criterion for key, criterion in primary.items() if key not in steady}

    paragraphs: dict[str, list[str]] = {}
    for key, criterion in primary.items():
        paragraphs.setdefault(criterion.endpoint or key, []).append(key)
    for keys in paragraphs.values():
        draft.paragraph()
        pairs = ([side[key] for key in keys if key in side] for side in (was, now))
        earlier, later = ({each.key: each for each in named_once(criteria)} for criteria in pairs)
        for key in keys:
            _compare(draft, earlier.get(key), later.get(key), sides)


def results(before: Sequence[Criterion], after: Sequence[Criterion], sides: Sides) -> Passage:
    draft = Draft()
    _add_results(draft, before, after, sides)
    return draft.passage()


def _who(subjects: Collection[str]) -> str:
    """Such as "2 subjects (017 and 023)". A table names those who are too many for a sentence."""
    counted = number_of(len(subjects), "subject")
    return f"{counted} ({series(sorted(subjects))})" if len(subjects) <= _MOST_NAMED else counted


def _size(group: Group) -> str:
    was, now = len(group.original), len(group.variant)
    size = WORDS.say("population.of_arm", now=now, arm=ARM_NAMES[group.arm]) if group.arm in ARM_NAMES else now
    return WORDS.say("population.stayed" if was == now else "population.went", size=size, was=was)


def _moves(original: AnyJudgment, variant: AnyJudgment, label: str) -> Iterator[str]:
    """Where each article has its own population, a subject has left if any article has."""
    left: set[str] = set()
    joined: set[str] = set()
    for key, population in original.data.populations.items():
        if population.label == label:
            was, now = set(population.members), set(variant.data.populations[key].members)
            left, joined = left | (was - now), joined | (now - was)
    if left:
        yield WORDS.say("population.lost", subjects=_who(left))
    if joined:
        yield WORDS.say("population.gained", subjects=_who(joined))


def populations(original: AnyJudgment, variant: AnyJudgment) -> Passage:
    draft = Draft()
    draft.paragraph()
    for label, found in groupby(groups(original, variant), lambda group: group.population):
        arms = list(found)
        if all(group.original == group.variant for group in arms):
            draft.add_fixed(WORDS.say("population.same", population=label))
            continue
        moves = list(_moves(original, variant, label)) or [WORDS.say("population.regrouped")]
        draft.add_fixed(WORDS.say("population.changed", population=label, moves=series(moves)))
        draft.add(WORDS.say("population.sizes", sizes=series(map(_size, arms))))
    return draft.passage()


def _corrected_exclusions(filed: StoredResults, corrected: AnyAnalysis) -> Iterator[str]:
    values = corrected.results.values()
    for key, population in corrected.data.populations.items():
        was, now = filed.values.get(f"excluded.{key}"), values.get(f"excluded.{key}")
        if not (isinstance(was, list) and isinstance(now, list)):
            continue
        arm = key.partition(".")[2]
        analysis = WORDS.say(
            "exclusion.of_arm" if arm else "exclusion.analysis", label=population.label, arm=ARM_NAMES.get(arm)
        )
        for change, subjects in (("out", set(now) - set(was)), ("in", set(was) - set(now))):
            if subjects:
                yield WORDS.say(f"exclusion.{change}", subjects=_who(subjects), analysis=analysis)


def correction(filed: StoredResults, criteria: Sequence[Criterion], corrected: AnyAnalysis) -> Passage:
    """`criteria` are those whose numbers the `filed` results hold. Of any other, they may still hold the outcome."""
    known = {criterion.key for criterion in criteria}
    others = [
        Criterion(each.key, each.label, outcome, "", each.deciding)
        for each in corrected.criteria
        if each.key not in known and (outcome := filed.outcome(each.key))
    ]
    draft = Draft()
    draft.paragraph()
    draft.add_fixed(*_corrected_exclusions(filed, corrected))
    # The filed results do not tell which outcomes were signed.
    unsigned = [replace(criterion, signature="") for criterion in corrected.criteria]
    _add_results(draft, [*criteria, *others], unsigned, Sides.of("filed", "corrected"))
    return draft.passage()
