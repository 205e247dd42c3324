"""The power of a study's whole decision rule, and the least size at which that reaches the target."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from beanalysis.core.errors import InputError, Problem
from beanalysis.core.results import Result, Results, Statistics, count, number
from beanalysis.core.study import AnyStudy
from beanalysis.planning.assumptions import MOST_SUBJECTS
from beanalysis.planning.design import TRIALS, Chance, Design, in_percent
from beanalysis.stats.power import least_size

# Any seed would do. It is the same for every study, so that equal assumptions give equal answers.
_SEED = 1
_DIGITS = 4
_CURVE_POINTS = 16


class Overall(NamedTuple):
    power: float
    # The standard error of the simulation. It is 0 where none was needed.
    error: float = 0.0


@dataclass(frozen=True)
class Sizing:
    design: Design
    # The least size with the target power, or the size that was given.
    n: int
    results: Results

    @property
    def target(self) -> float | None:
        return self.design.assumptions.power

    @property
    def below_minimum(self) -> bool:
        return "minimum" in self.results and self.n < self.results["minimum", "n"].count

    @property
    def power(self) -> float:
        return self.results["power", "overall"].number

    @cached_property
    def planned(self) -> "Sizing":
        """At the number to enroll, which is at least the minimum. A size that was given stands, even below that."""
        if self.below_minimum and self.target:
            return _at(self.design, self.results["minimum", "n"].count)
        return self


def deciding(design: Design) -> list[Chance]:
    return [chance for chance in design.chances if chance.deciding]


def overall_power(design: Design, n: int, wanted: float = 0) -> Overall:
    """The exact power of the weakest criterion, times the simulated share of its passes in which all others pass too.

    So it is never above the power of any criterion. If that is below what is `wanted`, it is given, and nothing is
    simulated.
    """
    powers = {chance.key: chance.power(n) for chance in deciding(design)}
    weakest = min(powers, key=lambda key: powers[key])
    if len(powers) == 1 or powers[weakest] < wanted or powers[weakest] == 0:
        return Overall(powers[weakest])
    with np.errstate(divide="ignore", invalid="ignore"):  # a supportive criterion may have too few subjects
        passes = design.simulate(n, np.random.default_rng(_SEED))
    all_pass = np.all([passes[key] for key in powers], axis=0)
    passed = max(1, int(passes[weakest].sum()))
    share = int(all_pass.sum()) / passed
    return Overall(powers[weakest] * share, powers[weakest] * math.sqrt(share * (1 - share) / passed))


def size_study(study: AnyStudy, design: Design, trying: Callable[[int], None] = lambda n: None) -> Sizing:
    """`trying` is told each size before its power is worked out."""
    return _at(design, design.assumptions.n or _least_size(study, design, trying))


def _at(design: Design, n: int) -> Sizing:
    return Sizing(design, n, Results(*_results(design, n)))


def _sizes(design: Design) -> range:
    return range(design.block, MOST_SUBJECTS + 1, design.block)


def _least_size(study: AnyStudy, design: Design, trying: Callable[[int], None]) -> int:
    target = design.assumptions.power
    assert target
    if hopeless := list(_hopeless(study, design)):
        raise InputError(*hopeless)

    def power(n: int) -> float:
        trying(n)
        return overall_power(design, n, wanted=target).power

    if n := least_size(power, target, _sizes(design)):
        return n
    most = _sizes(design)[-1]
    weakest = min(deciding(design), key=lambda chance: chance.power(most))
    message = (
        f"no size up to {most:,} subjects reaches a power of {in_percent(target)}. With that many it is "
        f"{100 * overall_power(design, most).power:.1f}%, and the weakest criterion is {weakest.key}"
    )
    remedy = "Check that assumption, or lower `power`."
    raise InputError(study.problem(("assumptions", weakest.assumption), message, remedy))


def _hopeless(study: AnyStudy, design: Design) -> Iterator[Problem]:
    for chance in (chance for chance in deciding(design) if chance.beyond):
        remedy = "Correct the assumption; or give `n` in place of `power`, to see how often such a study would pass."
        yield study.problem(("assumptions", chance.assumption), f"no size reaches the target: {chance.beyond}", remedy)


def _probability(value: float) -> Result:
    return number(value, _DIGITS)


def _results(design: Design, n: int) -> Iterator[Statistics]:
    overall = overall_power(design, n)
    yield {"n": count(n)}
    yield {"n": {arm: count(size) for arm, size in design.randomized(n).items()}}
    yield {"power": {"overall": _probability(overall.power)}}
    yield {"power": {chance.key: _probability(chance.power(n)) for chance in design.chances}}
    yield {"type_one_error": {chance.key: _probability(chance.type_one_error(n)) for chance in design.chances}}
    for population, sizes in design.evaluable(n).items():
        yield {"evaluable": {population: {arm: count(size) for arm, size in sizes.items()}}}
    if len(deciding(design)) > 1:
        yield {"simulation": {"trials": count(TRIALS), "standard_error": _probability(overall.error)}}
    if design.minimum:
        fewest = design.minimum.evaluable
        enough = (size for size in _sizes(design) if round(size * design.minimum.share, 9) >= fewest)
        least = next(enough, _sizes(design)[-1])
        power = overall_power(design, least).power
        yield {"minimum": {"evaluable": count(fewest), "n": count(least), "power": _probability(power)}}


def power_curve(sizing: Sizing) -> tuple[Sequence[int], dict[str, list[float]]]:
    """Sizes up to half as many again as are planned; and the power at each, by criterion and under "overall"."""
    design, planned = sizing.design, sizing.planned.n
    blocks = np.linspace(0.2, 1.5, _CURVE_POINTS) * planned / design.block
    sizes = sorted({sizing.n, planned, *(design.block * math.ceil(each) for each in blocks)})
    powers = {chance.key: [chance.power(n) for n in sizes] for chance in deciding(design)}
    return sizes, powers | {"overall": [overall_power(design, n).power for n in sizes]}
