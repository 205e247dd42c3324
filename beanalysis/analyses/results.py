"""Criteria, their outcomes, and the verdict."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

from beanalysis.analyses.decisions import Decision, read_decisions
from beanalysis.analyses.populations import Population
from beanalysis.analyses.safety import Exposure
from beanalysis.errors import InputError, Problem, grouped
from beanalysis.inputs.study import Study, flag_row
from beanalysis.stats.interval import Interval

Outcome = Literal["not_met", "not_assessable", "needs_review", "met"]
PRECEDENCE: tuple[Outcome, ...] = ("not_met", "not_assessable", "needs_review", "met")
Value = float | int | str | list[str] | None
# What an estimate is, which settles how it is printed and plotted.
Scale = Literal["ratio", "difference", "percent", "bound", "f2", "p", "shares", "count", "none"]
RESULTS_FORMAT = 1
DUMMIES = "this is a dry run, and the treatment codes are dummies"
_MOST_NAMED = 20


def worst(outcomes: Iterable[Outcome]) -> Outcome:
    return min(outcomes, key=PRECEDENCE.index, default="not_assessable")


@dataclass(frozen=True)
class Criterion:
    """`reason` is a clause that follows the outcome. On the scale `p`, the upper limit is the significance level."""

    key: str
    label: str
    outcome: Outcome
    reason: str
    deciding: bool = True
    item: str = ""
    population: str = ""
    n: tuple[int, ...] = ()
    scale: Scale = "none"
    interval: Interval = Interval()  # noqa: RUF009 (a tuple)
    limits: tuple[float, float] = (-math.inf, math.inf)
    p: float = math.nan
    digits: int = 4
    # On the scale `shares`: how many of each `n` were affected.
    affected: tuple[int, ...] = ()
    decision: Decision | None = None

    def answers_to(self, target: str) -> bool:
        return f"{self.key}.".casefold().startswith(f"{target}.".casefold())


def against_limits(interval: Interval, limits: tuple[float, float], lacking: str) -> tuple[Outcome, str]:
    """The outcome of a two-sided interval, and why. `lacking` is the reason if there is no interval."""
    if not interval.known:
        return "not_assessable", lacking
    if not interval.bounded:
        return "not_met", "the interval is unbounded, so equivalence is not shown"
    if interval.within(*limits):
        return "met", "the interval lies within the limits"
    sides = {"below the lower limit": interval.lower < limits[0], "above the upper limit": interval.upper > limits[1]}
    return "not_met", "the interval reaches " + " and ".join(side for side, passed in sides.items() if passed)


def against_bound(interval: Interval, limit: float, lacking: str) -> tuple[Outcome, str]:
    """The outcome of a one-sided upper bound, and why."""
    if not interval.known:
        return "not_assessable", lacking
    if interval.upper <= limit:
        return "met", "the upper bound does not exceed the limit"
    return "not_met", "the upper bound exceeds the limit, so non-inferiority is not shown"


@dataclass(frozen=True, eq=False)
class Analysis:
    study: Study
    criteria: tuple[Criterion, ...]
    populations: Mapping[str, Population]
    values: Mapping[str, Value]
    exposure: Mapping[str, Exposure]
    # What only this kind of study has.
    detail: Any
    # Findings that decide nothing, but that a reader must see.
    flags: tuple[str, ...] = ()

    @property
    def verdict(self) -> Outcome:
        return worst(criterion.outcome for criterion in self.criteria if criterion.deciding)

    @property
    def subjects(self) -> set[str]:
        """Everyone, in or out of the populations."""
        return {member.subject for population in self.populations.values() for member in population.members}

    def outcome(self, key: str) -> Outcome:
        return worst(criterion.outcome for criterion in self.criteria if criterion.answers_to(key))


def conclude(
    study: Study,
    criteria: Iterable[Criterion],
    populations: Mapping[str, Population],
    values: Mapping[str, Any],
    exposure: Mapping[str, Exposure],
    detail: object,
    flags: Iterable[str] = (),
    outcomes: Iterable[str] = (),
) -> Analysis:
    """Apply the signed decisions, and record the verdict and each criterion's outcome among the values.

    `outcomes` are further result keys, each for the worst outcome of the criteria under it.
    """
    listed = [*criteria, *_unchecked(populations)]
    problems, notes = [], [*_cautions(study), *flags]
    if study.left_out:
        count = len(study.left_out)
        notes.append(
            f"Subjects in the files whom a filter leaves out of every table: {count}. The provenance names them."
        )
    for decision in read_decisions(study):
        problem = _misdirected(decision, listed, populations)
        if problem:
            problems.append(problem)
        elif not decision.subject:
            open_ = [c for c in listed if c.answers_to(decision.target) and c.outcome == "needs_review"]
            listed = [_resolved(c, decision) if c in open_ else c for c in listed]
            if not open_:
                notes.append(f"The signed decision on {decision.target} changes nothing: it needs no review.")
    if problems:
        raise InputError(*problems)
    if study.status == "dry run":
        listed = [replace(c, outcome="not_assessable", reason=DUMMIES, decision=None) for c in listed]
    analysis = Analysis(study, tuple(listed), populations, {}, exposure, detail, tuple(notes))
    judged = {key: analysis.outcome(key) for key in (*(criterion.key for criterion in listed), *outcomes)}
    found = {key: _plain(value) for key, value in ({"verdict": analysis.verdict} | dict(values) | judged).items()}
    return replace(analysis, values=found)


def _cautions(study: Study) -> Iterator[str]:
    for group in grouped(warning for warning in study.warnings if warning.caution):
        subjects = sorted({warning.subject for warning in group})
        more = f" and {len(subjects) - _MOST_NAMED} more" * (len(subjects) > _MOST_NAMED)
        yield f"{group[0].message}: {', '.join(subjects[:_MOST_NAMED])}{more}."


def _unchecked(populations: Mapping[str, Population]) -> list[Criterion]:
    criteria = []
    for key, population in populations.items():
        if doubtful := population.doubtful:
            rules = dict.fromkeys(finding.rule for member in doubtful for finding in member.unchecked)
            reason = f"neither the data nor a supplied flag settles “{'”, “'.join(rules)}” for {len(doubtful)} subject"
            reason += "s" * (len(doubtful) > 1)
            arm = key.partition(".")[2]
            label = f"Members of the {population.label} population" + f" ({arm})" * bool(arm)
            criteria.append(
                Criterion(key, label, "needs_review", reason, population.deciding, population.item, n=(population.n,))
            )
    return criteria


def _resolved(criterion: Criterion, decision: Decision) -> Criterion:
    return replace(criterion, outcome="met" if decision.choice == "met" else "not_met", decision=decision)


def _misdirected(
    decision: Decision, criteria: list[Criterion], populations: Mapping[str, Population]
) -> Problem | None:
    names = sorted({key.partition(".")[0] for key in populations})
    if decision.subject or decision.choice in ("include", "exclude"):
        if decision.target not in names or not decision.subject or decision.choice not in ("include", "exclude"):
            remedy = f"Give SUBJID, the decision include or exclude, and one of the targets {', '.join(names)}."
            return flag_row(decision.row, "the decision does not fit its target", remedy, "target", "decision")
        if not any(decision in member.decisions for p in populations.values() for member in p.members):
            return flag_row(decision.row, "the decision matches nobody", "Check SUBJID, EXTRT and period.", "target")
        return None
    keys = [*(criterion.key for criterion in criteria), *names]
    # A target must be specific: it may leave off the last part of a key, but no more.
    if decision.target not in {
        *map(str.casefold, keys),
        *(k.rpartition(".")[0].casefold() for k in keys if k.count(".") > 1),
    }:
        remedy = f"The targets are {', '.join(dict.fromkeys(keys))}."
        return flag_row(decision.row, "the target is no population or criterion of this study", remedy, "target")
    return None


def _plain(value: Any) -> Value:
    value = value.item() if hasattr(value, "item") else value
    return None if isinstance(value, float) and not math.isfinite(value) else value


def interval_values(key: str, interval: Interval) -> dict[str, float]:
    return {f"{key}.{part}": value for part, value in interval._asdict().items()}
