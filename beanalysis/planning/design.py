"""What the sample size needs to know of a study. Each kind makes a `Design` from its guidance and its assumptions."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from numpy.random import Generator

from beanalysis.core.errors import InputError
from beanalysis.core.rounding import rounded
from beanalysis.core.study import AnyStudy
from beanalysis.core.wording import Wording
from beanalysis.planning.assumptions import Assumptions
from beanalysis.stats.power_of_rates import Passes

WORDS = Wording("planning")
# So many simulated studies give a standard error of at most 0.0036.
TRIALS = 20_000


@dataclass(frozen=True, kw_only=True)
class Chance:
    """One criterion, under the key and label that the analysis gives it. Each function takes the number randomized."""

    key: str
    label: str
    deciding: bool
    power: Callable[[int], float]
    type_one_error: Callable[[int], float]
    # The key of `assumptions` on which it rests.
    assumption: str
    # If the assumed truth is on or beyond the limit, so that more subjects do not help: a clause that says so.
    beyond: str = ""


class Minimum(NamedTuple):
    """The fewest evaluable subjects with which the study needs no review, and whose rule that is."""

    evaluable: int
    of_the_guidance: bool
    # Of those who are enrolled.
    share: float


@dataclass(frozen=True, kw_only=True)
class Design:
    assumptions: Assumptions
    chances: Sequence[Chance]
    # Which of `TRIALS` simulated studies of a size pass each criterion, by its key.
    simulate: Callable[[int, Generator], Mapping[str, Passes]]
    # A size that keeps the allocation's ratio is a multiple of this.
    block: int
    # Of a size: the subjects who are given each product, and those of them in each population.
    randomized: Callable[[int], Mapping[str, int]]
    evaluable: Callable[[int], Mapping[str, Mapping[str, int]]]
    minimum: Minimum | None = None
    # For the reader: each assumption in words, the deciding criteria that they do not cover, and the method.
    stated: Mapping[str, str]
    left_out: Sequence[str]
    method: Sequence[str]


def whole_subjects(subjects: int, share: float) -> int:
    """Half a subject counts as one."""
    return int(rounded(round(subjects * share, 9), 0))


def in_percent(share: float) -> str:
    return f"{round(100 * share, 9):g}%"


def assumed(value: float) -> str:
    return f"{round(value, 9):g}".replace("-", "−")


def beyond_limits(what: str, true: float, limits: tuple[float, float]) -> str:
    """A `Chance.beyond` for an interval, or nothing if the truth is inside its limits."""
    if limits[0] < round(true, 9) < limits[1]:
        return ""
    return WORDS.say("beyond.limits", what=what, true=assumed(true), low=assumed(limits[0]), high=assumed(limits[1]))


def check_correlation(study: AnyStudy, correlation: float, variables: int) -> None:
    """Several variables cannot all run against each other."""
    if 1 + (variables - 1) * correlation < 0:
        message = f"{variables} endpoints cannot all have this correlation with each other"
        remedy = f"Give one above {-1 / (variables - 1):.2f}."
        raise InputError(study.problem(("assumptions", "correlation"), message, remedy, f"{correlation:g}"))
