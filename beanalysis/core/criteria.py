"""Criteria, their outcomes, and the verdict."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from beanalysis.core.formats import abridged
from beanalysis.core.interval import Interval
from beanalysis.core.results import Result, count, number, p_value
from beanalysis.core.wording import COMMON, Wording

Outcome = Literal["not_met", "not_assessable", "needs_review", "met"]
PRECEDENCE: tuple[Outcome, ...] = ("not_met", "not_assessable", "needs_review", "met")
# What an estimate is, which settles how it is printed and plotted.
Scale = Literal["ratio", "difference", "percent", "bound", "f2", "p", "shares", "count", "none"]


class Ruling(NamedTuple):
    """An outcome, and why: a clause such as "the interval lies within the limits"."""

    outcome: Outcome
    reason: str


@dataclass(frozen=True)
class SecondAnalysis:
    """A criterion's analysis made again, with data put back that the rules leave out, or without doubtful data."""

    # Those whose data make the difference. There are none if it only weighs the same data in another way.
    subjects: tuple[str, ...]
    # Who, what happened, and the result either way, in whole sentences.
    told: str
    # Whether a `met` would not survive it; and the reason for review if so, as a clause.
    overturns: bool
    reason: str


def second_analysis(
    words: Wording, name: str, subjects: Iterable[str], /, overturns: bool, **blanks: object
) -> SecondAnalysis:
    """Worded by `second.NAME.told` and `second.NAME.reason`, in which the subjects fill the blank `subjects`."""
    named = tuple(dict.fromkeys(subjects))
    told = words.say(f"second.{name}.told", subjects=", ".join(named), **blanks)
    reason = words.say(f"second.{name}.reason", subjects=abridged(named), **blanks)
    return SecondAnalysis(named, told, overturns, reason)


@dataclass(frozen=True)
class Criterion:
    """One requirement of a guidance, judged. On the scale `p`, the upper limit is the significance level."""

    key: str
    label: str
    outcome: Outcome
    reason: str
    deciding: bool = True
    item: str = ""
    population: str = ""
    # The number analyzed; in a comparison of two groups, that of each.
    n: tuple[int, ...] = ()
    scale: Scale = "none"
    interval: Interval = field(default_factory=Interval)
    limits: tuple[float, float] = (-math.inf, math.inf)
    p: float = math.nan
    digits: int = 4
    # On the scale `shares`: how many of each `n` were affected.
    affected: tuple[int, ...] = ()
    # The endpoint under which the conclusion lists it, where a study has several criteria for each.
    endpoint: str = ""
    # The reason, name and date of the signed decision that resolved its review.
    signature: str = ""
    # A target that resolves it together with its like, such as E.superiority for both arms.
    group: str = ""
    second_analyses: tuple[SecondAnalysis, ...] = ()

    def held_against(self, *analyses: SecondAnalysis) -> "Criterion":
        """A `met` that a second analysis overturns needs review. No other outcome changes."""
        criterion = replace(self, second_analyses=(*self.second_analyses, *analyses))
        reasons = [analysis.reason for analysis in analyses if analysis.overturns]
        if self.outcome == "met" and reasons:
            return replace(criterion, outcome="needs_review", reason="; and ".join(reasons))
        return criterion

    @property
    def targets(self) -> set[str]:
        """What a signed decision may call it: its key, or its `group`. Nothing else resolves it."""
        return {target.casefold() for target in (self.key, self.group) if target}

    def answers_to(self, target: str) -> bool:
        """Whether `target` is its key, or the first parts of its key."""
        return f"{self.key}.".casefold().startswith(f"{target}.".casefold())

    @property
    def statistics(self) -> dict[str, Result]:
        """The numbers that the conclusion prints for it."""
        sizes = ("n",) if len(self.n) == 1 else ("n1", "n2")
        numbers = {name: count(size) for name, size in zip(sizes, self.n, strict=False)}
        if self.scale in ("none", "count"):
            return numbers
        if self.scale == "shares":
            for name, affected, size in zip(("percent1", "percent2"), self.affected, self.n, strict=True):
                numbers[name] = number(100 * affected / size if size else math.nan, 1)
            return numbers
        numbers["estimate"] = number(self.interval.estimate, self.digits, self.limits if self.scale == "f2" else ())
        if self.scale == "p":
            return numbers | {"p": p_value(self.p, self.limits[1])}
        # Limits in percent are compared after rounding, so more digits would mislead there.
        limits = () if self.scale == "percent" else self.limits
        if self.scale != "bound":
            numbers["lower"] = number(self.interval.lower, self.digits, limits)
        if self.scale != "f2":
            numbers["upper"] = number(self.interval.upper, self.digits, limits)
        return numbers


def worst(outcomes: Iterable[Outcome]) -> Outcome:
    return min(outcomes, key=PRECEDENCE.index, default="not_assessable")


def verdict_of(criteria: Iterable[Criterion]) -> Outcome:
    """The least favorable outcome among the criteria that decide."""
    return worst(criterion.outcome for criterion in criteria if criterion.deciding)


def against_limits(interval: Interval, limits: tuple[float, float], lacking: str) -> Ruling:
    """Judge a two-sided interval. `lacking` is the reason if there is no interval."""
    if not interval.known:
        return Ruling("not_assessable", lacking)
    if not interval.bounded:
        return Ruling("not_met", COMMON.say("ruling.unbounded"))
    if interval.within(*limits):
        return Ruling("met", COMMON.say("ruling.within"))
    below, above = interval.lower < limits[0], interval.upper > limits[1]
    if below and above:
        return Ruling("not_met", COMMON.say("ruling.below_and_above"))
    return Ruling("not_met", COMMON.say("ruling.below") if below else COMMON.say("ruling.above"))


def against_bound(interval: Interval, limit: float, lacking: str) -> Ruling:
    """Judge a one-sided upper bound. `lacking` is the reason if there is no bound."""
    if not interval.known:
        return Ruling("not_assessable", lacking)
    if interval.upper <= limit:
        return Ruling("met", COMMON.say("ruling.bound_within"))
    return Ruling("not_met", COMMON.say("ruling.bound_exceeds"))
