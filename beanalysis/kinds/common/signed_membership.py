"""Which signed decisions concern the candidates for a population, and whether they can be obeyed."""

import pandas as pd

from beanalysis.core.errors import InputError
from beanalysis.core.study import AnyStudy
from beanalysis.kinds.common.decisions import Decision, flag_decisions, read_decisions

# By subject, each period that has data, with its treatment code.
Sequences = dict[str, set[tuple[float, str]]]


def decisions_on(
    study: AnyStudy, target: str, candidates: pd.DataFrame, binding_failures: pd.DataFrame
) -> dict[Decision, None]:
    """The decisions that concern these candidates. Raises if two contradict each other, or one cannot be obeyed."""
    on_target = [decision for decision in read_decisions(study) if decision.target == target and decision.on_membership]
    if not on_target:
        return {}
    arm_of, sequences = candidates.ARM.to_dict(), _sequences(study)
    by_subject: dict[str, list[Decision]] = {}
    for decision in on_target:
        if decision.subject in arm_of:
            arm = arm_of[decision.subject]
            if (not arm or decision.arm in ("", arm)) and _fits_a_period(study, decision, sequences):
                by_subject.setdefault(decision.subject, []).append(decision)

    first_failures = binding_failures.drop_duplicates("SUBJID")
    barred = dict(zip(first_failures.SUBJID, first_failures.FAILURE, strict=True))
    for subject, decisions in sorted(by_subject.items()):
        choices = {decision.choice for decision in decisions}
        if len(choices) > 1:
            raise InputError(*flag_decisions(study, decisions, "two decisions contradict each other", "Keep one."))
        if "include" in choices and subject in barred:
            message = f"the subject cannot be included, for a reason that no decision overrides: {barred[subject]}"
            remedy = "Remove the decision, or settle that first."
            raise InputError(*flag_decisions(study, decisions[:1], message, remedy, "target"))
    return dict.fromkeys(decision for decisions in by_subject.values() for decision in decisions)


def _sequences(study: AnyStudy) -> Sequences | None:
    """None unless the study is a crossover, which alone has periods."""
    by_period = [rows for name, rows in study.tables.items() if "period" in study.layouts[name].required]
    if not by_period:
        return None
    sequences: Sequences = {}
    for rows in by_period:
        for subject, period, code in zip(rows.SUBJID, rows.period, rows.EXTRT, strict=True):
            sequences.setdefault(subject, set()).add((period, code))
    return sequences


def _fits_a_period(study: AnyStudy, decision: Decision, sequences: Sequences | None) -> bool:
    """Whether a decision's period and product agree with the subject's sequence.

    The subject need not have data in that period, since to have none may be the reason for the decision.
    """
    if not decision.period:
        return True
    if sequences is None or decision.period not in ("1", "2"):
        return False
    if not decision.arm:
        return True
    that_period, that_product = int(decision.period), study.arms[decision.arm]
    own = sequences.get(decision.subject, ())
    return all((period == that_period) == (code == that_product) for period, code in own)
