"""Who is in a population, and why. One mechanism weighs the data, the supplied flags and the signed decisions."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from beanalysis.analyses.decisions import Decision, read_decisions
from beanalysis.errors import InputError
from beanalysis.inputs.study import Row, Study, flag_row


class Finding(NamedTuple):
    """One rule applied to one subject. `holds` is None if the data cannot tell."""

    code: str
    # What must hold, and what to say when it does not.
    rule: str
    failure: str
    item: str
    holds: bool | None
    evidence: str = ""
    rows: Sequence[Row] = ()
    # Neither a flag nor a decision overrides this rule.
    binding: bool = False
    # The rule is only that the subject be in an enclosing population.
    inherited: bool = False
    # The answer might be the other, if what the data cannot tell were known.
    tentative: bool = False


class Candidate(NamedTuple):
    subject: str
    arm: str
    findings: Sequence[Finding]
    flag: str = ""
    flag_reason: str = ""


@dataclass(frozen=True)
class Member:
    subject: str
    arm: str
    findings: Sequence[Finding]
    flag: str
    decisions: tuple[Decision, ...]
    # Why the subject is out; empty if the subject is in.
    reasons: tuple[Finding, ...]

    @property
    def included(self) -> bool:
        return not self.reasons

    @property
    def derived(self) -> bool:
        return all(finding.holds is not False for finding in self.findings)

    @property
    def unchecked(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.holds is None]

    @property
    def doubtful(self) -> bool:
        """In only because nothing says otherwise, or out only for reasons that may not apply."""
        if self.included:
            return bool(self.unchecked) and not self.flag and not self.decisions
        return all(reason.tentative for reason in self.reasons) and self.flag != "N"

    @property
    def disagrees(self) -> bool:
        return bool(self.flag) and (self.flag == "Y") != self.derived

    @property
    def codes(self) -> list[str]:
        return list(dict.fromkeys(reason.code for reason in self.reasons))


@dataclass(frozen=True)
class Population:
    label: str
    item: str
    members: tuple[Member, ...]
    # Whether the verdict depends on who is in it.
    deciding: bool = True

    @cached_property
    def by_subject(self) -> dict[str, Member]:
        return {member.subject: member for member in self.members}

    def has(self, subject: str) -> bool:
        return subject in self.by_subject and self.by_subject[subject].included

    def subjects(self, arm: str | None = None) -> list[str]:
        return [member.subject for member in self.members if member.included and arm in (None, member.arm)]

    def without(self, subjects: Mapping[str, str]) -> "Population":
        """With the subjects of a reanalysis left out, each for its reason."""

        def out(member: Member) -> Member:
            finding = Finding("PH", "", "Excluded post hoc", "", False, subjects[member.subject])
            return replace(member, reasons=(*member.reasons, finding))

        return replace(self, members=tuple(out(m) if m.subject in subjects else m for m in self.members))

    @property
    def n(self) -> int:
        return len(self.subjects())

    @property
    def excluded(self) -> list[str]:
        return [member.subject for member in self.members if not member.included]

    @property
    def doubtful(self) -> list[Member]:
        return [member for member in self.members if member.doubtful]


def settle(study: Study, target: str, label: str, item: str, candidates: Iterable[Candidate]) -> Population:
    """A signed decision rules over a supplied flag and the data; the plan says which of those two rules."""
    signed: dict[str, list[Decision]] = {}
    for decision in read_decisions(study):
        if decision.target == target and decision.choice in ("include", "exclude"):
            signed.setdefault(decision.subject, []).append(decision)
    flags_rule = getattr(study.plan, "populations", "derived") == "supplied"
    members = []
    for subject, arm, findings, flag, flag_reason in candidates:
        failed = [finding for finding in findings if finding.holds is False]
        binding = [finding for finding in failed if finding.binding]
        if flag == "Y" and flags_rule:
            failed = binding
        elif flag == "N" and (flags_rule or _unsure(findings)) and not failed:
            failed = [
                Finding(
                    flag_reason or "SF",
                    "",
                    "Excluded by the supplied flag",
                    "",
                    False,
                    _why(study, target, flag_reason),
                )
            ]
        decisions = tuple(d for d in signed.get(subject, ()) if not arm or d.arm in ("", arm))
        if len({decision.choice for decision in decisions}) > 1:
            raise InputError(*(flag_row(d.row, "two decisions contradict each other", "Keep one.") for d in decisions))
        for decision in decisions:
            if decision.choice == "exclude":
                failed = [
                    *failed,
                    Finding("SD", "", "Excluded by a signed decision", "", False, decision.signature, [decision.row]),
                ]
            elif binding:
                message = (
                    f"the subject cannot be included, for a reason that no decision overrides: {binding[0].failure}"
                )
                raise InputError(
                    flag_row(decision.row, message, "Remove the decision, or settle that first.", "target")
                )
            else:
                failed = []
        members.append(Member(subject, arm, findings, flag, decisions, tuple(failed)))
    return Population(label, item, tuple(sorted(members, key=lambda member: member.subject)))


def _unsure(findings: Iterable[Finding]) -> bool:
    return any(finding.holds is None or finding.tentative for finding in findings)


def _why(study: Study, target: str, code: str) -> str:
    variable = study.variables.get("safe_rs" if target == "safety" else f"{target}_rs")
    return f"reason given: {variable.decode(code)}" if code and variable else "no reason given"


def within(outer: Population, subject: str, code: str) -> Finding:
    """The rule that one population lies within another."""
    name, member = f"the {outer.label} population", outer.by_subject[subject]
    found = Finding(code, f"In {name}", f"Not in {name}", outer.item, member.included, binding=True, inherited=True)
    return found._replace(tentative=member.included and _unsure(member.findings))
