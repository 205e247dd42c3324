"""Who is in a population, and why. One mechanism weighs the data, the supplied flags and the signed decisions.

A kind of study states each `Rule` as a column over its subjects. `settle` turns them into findings, one row for each
subject and rule, and marks those that are reasons for exclusion. A subject with no such finding is in the population.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import pandas as pd

from beanalysis.core.study import AnyStudy
from beanalysis.core.wording import COMMON, Wording
from beanalysis.kinds.common.adam import choose, joined_by, yes_no
from beanalysis.kinds.common.decisions import Decision
from beanalysis.kinds.common.signed_membership import decisions_on


@dataclass(frozen=True)
class Rule:
    """One requirement of a population. Each series is indexed by SUBJID, in the order of the candidates."""

    # Names it among the results.
    name: str
    # The reason code of a subject who fails it.
    code: str | pd.Series
    # What must hold, and what to say when it does not.
    wording: str
    failure: str
    item: str
    holds: pd.Series
    # Where this is false the data cannot tell, and `holds` is ignored.
    known: pd.Series | bool = True
    applies: pd.Series | bool = True
    evidence: pd.Series | str = ""
    source: pd.Series | str = ""
    # Neither a flag nor a decision overrides this rule.
    binding: bool = False
    # The rule is only that the subject be in an enclosing population.
    inherited: bool = False
    # The answer might be the other, if what the data cannot tell were known.
    tentative: pd.Series | bool = False


def worded(words: Wording, name: str, /, **blanks: object) -> tuple[str, str]:
    """A rule's `wording` and `failure`, from the entry rule.NAME of a kind's wording."""
    return words.say(f"rule.{name}.holds", **blanks), words.say(f"rule.{name}.fails", **blanks)


def _findings(rules: Sequence[Rule]) -> pd.DataFrame:
    """One row for each subject and each rule that applies. HOLDS is Y, N, or "" if the data cannot tell."""

    def stacked(values: Sequence[object], kind: type = object) -> pd.Series:
        """One value or series for each rule, as one column."""
        columns: list[np.ndarray] = [
            np.full(len(rule.holds), value, kind) for rule, value in zip(rules, values, strict=True)
        ]
        return pd.Series(np.concatenate(columns), dtype=kind)

    holds, known = stacked([rule.holds for rule in rules], bool), stacked([rule.known for rule in rules], bool)
    findings = pd.DataFrame(
        {
            "SUBJID": stacked([rule.holds.index for rule in rules]),
            "RULE": stacked([rule.name for rule in rules]),
            "CODE": stacked([rule.code for rule in rules]),
            "WORDING": stacked([rule.wording for rule in rules]),
            "FAILURE": stacked([rule.failure for rule in rules]),
            "ITEM": stacked([rule.item for rule in rules]),
            "HOLDS": choose(known, yes_no(holds)),
            "EVIDENCE": stacked([rule.evidence for rule in rules]),
            "SOURCE": stacked([rule.source for rule in rules]),
            "BINDING": stacked([rule.binding for rule in rules], bool),
            "INHERIT": stacked([rule.inherited for rule in rules], bool),
            "TENTATIV": stacked([rule.tentative for rule in rules], bool),
        }
    )
    return findings[stacked([rule.applies for rule in rules], bool)]


def _exclusions(
    name: str, code: str | pd.Series, failure: str, evidence: pd.Series, source: pd.Series | str = ""
) -> pd.DataFrame:
    """Reasons that come from no rule of the guidance, and so have no WORDING. `evidence` is indexed by SUBJID."""
    never = pd.Series(False, evidence.index)
    return _findings([Rule(name, code, "", failure, "", never, evidence=evidence, source=source)]).assign(EXCLUDES=True)


@dataclass(frozen=True, eq=False)
class Population:
    # What a signed decision calls it, and what the report does.
    target: str
    label: str
    item: str
    # Indexed by SUBJID, in order: ARM (its key, or ""), and SUPPLIED (the sponsor's flag, or "").
    candidates: pd.DataFrame
    # In order of subject. EXCLUDES marks the reasons why a subject is out.
    findings: pd.DataFrame
    # A set that keeps its order, so that one decision is found among thousands at once.
    decisions: dict[Decision, None] = field(default_factory=dict)
    # Whether the verdict depends on who is in it.
    deciding: bool = True
    # Whether a reanalysis takes subjects out of it. They still count for safety.
    post_hoc: bool = True

    def _has(self, findings: pd.Series) -> pd.Series:
        """For each candidate, whether any of these findings is the subject's."""
        return _among(self.candidates, self.findings.SUBJID[findings])

    @cached_property
    def included(self) -> pd.Series:
        return ~self._has(self.findings.EXCLUDES)

    @property
    def of_rules(self) -> pd.DataFrame:
        """The findings of the guidance's rules, without those of flags, decisions and a reanalysis."""
        return self.findings[self.findings.WORDING != ""]

    @property
    def reasons(self) -> pd.DataFrame:
        return self.findings[self.findings.EXCLUDES]

    @property
    def derived(self) -> pd.Series:
        """Whether the rules alone, as far as the data can check them, would include each subject."""
        return ~self._has((self.findings.HOLDS == "N") & (self.findings.WORDING != ""))

    @property
    def unchecked(self) -> pd.Series:
        return self._has(self.findings.HOLDS == "")

    @property
    def unsure(self) -> pd.Series:
        return self._has((self.findings.HOLDS == "") | self.findings.TENTATIV)

    @property
    def doubtful(self) -> pd.Series:
        """In only because nothing says otherwise, or out only for reasons that may not apply."""
        supplied = self.candidates.SUPPLIED
        signed = _among(self.candidates, [decision.subject for decision in self.decisions])
        in_by_default = self.included & self.unchecked & (supplied == "") & ~signed
        firmly_out = self._has(self.findings.EXCLUDES & ~self.findings.TENTATIV) | (supplied == "N")
        return in_by_default | (~self.included & ~firmly_out)

    @property
    def disagrees(self) -> pd.Series:
        """Whether the supplied flag contradicts the rules."""
        supplied = self.candidates.SUPPLIED
        return (supplied != "") & (supplied != yes_no(self.derived))

    @property
    def ruled_out(self) -> pd.Series:
        """Whether a signed decision or a reanalysis excludes each subject. No second analysis puts such a one back."""
        return self._has(self.findings.RULE.isin(["signed_decision", "post_hoc"]))

    @property
    def members(self) -> list[str]:
        return self.candidates.index[self.included].tolist()

    @property
    def excluded(self) -> list[str]:
        return self.candidates.index[~self.included].tolist()

    @property
    def flag(self) -> pd.Series:
        """Y or N, by SUBJID."""
        return yes_no(self.included)

    @property
    def reason(self) -> pd.Series:
        """Every reason for exclusion in words, by SUBJID."""
        return joined_by(self.reasons.FAILURE, self.reasons.SUBJID, self.candidates.index)

    @property
    def first_code(self) -> pd.Series:
        first = self.reasons.drop_duplicates("SUBJID")
        return joined_by(first.CODE, first.SUBJID, self.candidates.index)

    @property
    def all_codes(self) -> pd.Series:
        return joined_by(self.reasons.CODE, self.reasons.SUBJID, self.candidates.index, " ")

    def among(self, subjects: Collection[str]) -> "Population":
        """The part of it that concerns these subjects, such as one arm's."""
        candidates = self.candidates[self.candidates.index.isin(subjects)]
        return replace(self, candidates=candidates, findings=self.findings[self.findings.SUBJID.isin(subjects)])

    def without(self, subjects: Mapping[str, str]) -> "Population":
        """With the subjects of a reanalysis left out, each for its reason."""
        if not subjects or not self.post_hoc:
            return self
        why = pd.Series(subjects, dtype=object)
        added = _exclusions(
            "post_hoc", "PH", COMMON.say("excluded.post_hoc"), why[why.index.isin(self.candidates.index)]
        )
        return replace(self, findings=_in_order(self.findings, added))


def _among(candidates: pd.DataFrame, subjects: Collection[str]) -> pd.Series:
    return pd.Series(candidates.index.isin(subjects), candidates.index)


def _in_order(*findings: pd.DataFrame) -> pd.DataFrame:
    return pd.concat(findings).sort_values("SUBJID", kind="stable", ignore_index=True)


def candidates_of(
    subjects: pd.Index, arm: pd.Series | str = "", flag: pd.Series | str = "", reason: pd.Series | str = ""
) -> pd.DataFrame:
    """Everyone whom the rules are applied to, in order, with the flag and reason code that the sponsor supplied."""
    return pd.DataFrame({"ARM": arm, "SUPPLIED": flag, "SUPPREAS": reason}, index=subjects, dtype=object)


def settle(
    study: AnyStudy,
    target: str,
    label: str,
    candidates: pd.DataFrame,
    rules: Sequence[Rule],
    flags_rule: bool = False,
    reason_variable: str = "",
) -> Population:
    """A signed decision rules over all else. The data rule over a supplied flag, unless `flags_rule`.

    A supplied N also stands while some rule cannot be checked. Nothing includes a subject who fails a binding rule.
    `reason_variable` has the labels of the sponsor's reason codes.
    """
    findings = _findings(rules)
    failed = findings.HOLDS == "N"
    decisions = decisions_on(study, target, candidates, findings[failed & findings.BINDING])
    by_rules = Population(target, label, study.item(target), candidates, findings.assign(EXCLUDES=failed), decisions)

    signed_in = _among(candidates, [decision.subject for decision in decisions if decision.choice == "include"])
    flagged_in = (candidates.SUPPLIED == "Y") & flags_rule
    overridden = findings.SUBJID.isin(candidates.index[signed_in | flagged_in]) & ~findings.BINDING
    parts = [findings.assign(EXCLUDES=failed & ~overridden)]

    if (supplied_no := candidates.SUPPLIED == "N").any():
        flagged_out = supplied_no & (by_rules.unsure | flags_rule) & by_rules.included & ~signed_in
        parts.append(_excluded_by_flag(study, candidates.SUPPREAS[flagged_out], reason_variable))
    if signed_out := [decision for decision in decisions if decision.choice == "exclude"]:
        parts.append(_excluded_by_decision(signed_out))
    return replace(by_rules, findings=_in_order(*parts))


def _excluded_by_flag(study: AnyStudy, codes: pd.Series, reason_variable: str) -> pd.DataFrame:
    def why(code: str) -> str:
        if not code:
            return COMMON.say("excluded.no_reason")
        return COMMON.say("excluded.reason_given", reason=study.variables[reason_variable].decode(code))

    return _exclusions("supplied_flag", choose(codes != "", codes, "SF"), COMMON.say("excluded.flag"), codes.map(why))


def _excluded_by_decision(decisions: Sequence[Decision]) -> pd.DataFrame:
    subjects = [decision.subject for decision in decisions]
    signatures = pd.Series([decision.signature for decision in decisions], subjects)
    places = pd.Series([decision.source for decision in decisions], subjects)
    return _exclusions("signed_decision", "SD", COMMON.say("excluded.decision"), signatures, places)


def within(outer: Population, code: str | pd.Series) -> Rule:
    """The rule that one population lies within another."""
    return Rule(
        f"in_{outer.target}",
        code,
        COMMON.say("within.rule", population=outer.label),
        COMMON.say("within.failure", population=outer.label),
        outer.item,
        holds=outer.included,
        binding=True,
        inherited=True,
        tentative=outer.included & outer.unsure,
    )
