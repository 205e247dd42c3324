"""From a kind's criteria to the study's: populations in doubt, signed decisions and the dry run."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from beanalysis.core.criteria import Criterion
from beanalysis.core.errors import InputError, Problem
from beanalysis.core.formats import number_of
from beanalysis.core.study import AnyStudy
from beanalysis.core.wording import COMMON
from beanalysis.kinds.common.decisions import Decision, flag_decisions, read_decisions
from beanalysis.kinds.common.populations import Population


class Conclusion(NamedTuple):
    criteria: tuple[Criterion, ...]
    # The signed decisions on criteria that needed no review.
    needless: list[Decision]


def conclude(study: AnyStudy, judged: Sequence[Criterion], populations: Mapping[str, Population]) -> Conclusion:
    """A signed decision resolves a review, and nothing else. Raises if a decision has no target."""
    criteria = [*judged, *_populations_in_doubt(populations)]
    decisions = read_decisions(study)
    problems, needless = list(_contradictory(study, decisions, criteria)), []
    for decision in decisions:
        if faults := _misdirected(study, decision, criteria, populations):
            problems += faults
        elif not decision.subject:
            if not any(_awaits(criterion, decision) for criterion in criteria):
                needless.append(decision)
            criteria = [_resolved(criterion, decision) for criterion in criteria]
    if problems:
        raise InputError(*problems)
    if study.status == "dry run":
        reason = COMMON.say("ruling.dry_run")
        criteria = [replace(criterion, outcome="not_assessable", reason=reason, signature="") for criterion in criteria]
    return Conclusion(tuple(criteria), needless)


def _contradictory(study: AnyStudy, decisions: Sequence[Decision], criteria: Sequence[Criterion]) -> Iterator[Problem]:
    """Decisions that answer one criterion in both ways. Their order in the table must settle nothing."""
    for criterion in criteria:
        answers = [each for each in decisions if not each.on_membership and each.target in criterion.targets]
        if len({answer.choice for answer in answers}) > 1:
            yield from flag_decisions(study, answers, "two decisions contradict each other", "Keep one.", "target")


def _awaits(criterion: Criterion, decision: Decision) -> bool:
    return criterion.outcome == "needs_review" and decision.target in criterion.targets


def _resolved(criterion: Criterion, decision: Decision) -> Criterion:
    if not _awaits(criterion, decision):
        return criterion
    return replace(criterion, outcome="met" if decision.choice == "met" else "not_met", signature=decision.signature)


def _populations_in_doubt(populations: Mapping[str, Population]) -> Iterator[Criterion]:
    """A population needs review while neither the data nor a flag settles who is in it."""
    for key, population in populations.items():
        doubtful = population.candidates.index[population.doubtful]
        if doubtful.empty:
            continue
        findings = population.findings
        unchecked = findings.WORDING[findings.SUBJID.isin(doubtful) & (findings.HOLDS == "")].unique()
        reason = COMMON.say("doubt.reason", rules="”, “".join(unchecked), subjects=number_of(len(doubtful), "subject"))
        label = COMMON.say("doubt.label", population=population.label)
        if arm := key.partition(".")[2]:
            label += f" ({arm})"
        size = (len(population.members),)
        yield Criterion(
            key, label, "needs_review", reason, population.deciding, population.item, n=size, group=population.target
        )


def _misdirected(
    study: AnyStudy, decision: Decision, criteria: Sequence[Criterion], populations: Mapping[str, Population]
) -> list[Problem]:
    targets = sorted({population.target for population in populations.values()})
    if decision.subject or decision.on_membership:
        if not (decision.target in targets and decision.subject and decision.on_membership):
            message = "the decision does not fit its target"
            remedy = f"Give SUBJID, the decision include or exclude, and one of the targets {', '.join(targets)}."
            return flag_decisions(study, [decision], message, remedy, "target", "decision")
        if not any(decision in population.decisions for population in populations.values()):
            remedy = "Check SUBJID, EXTRT and period."
            return flag_decisions(study, [decision], "the decision matches nobody", remedy, "target")
        return []
    if decision.target in targets or any(decision.target in criterion.targets for criterion in criteria):
        return []
    keys = [*(criterion.key for criterion in criteria), *targets]
    message = "the target is no population or criterion of this study"
    return flag_decisions(study, [decision], message, f"The targets are {', '.join(dict.fromkeys(keys))}.", "target")
