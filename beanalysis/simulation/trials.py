"""Running a scenario's trials through the kind's own `judge`, and counting the outcomes."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, cast

import numpy as np
from threadpoolctl import threadpool_limits

from beanalysis.core.criteria import Criterion, Outcome, verdict_of
from beanalysis.core.study import AnyStudy
from beanalysis.kinds.clinical.spec import ClinicalStudy
from beanalysis.kinds.common.conclusion import conclude
from beanalysis.kinds.common.data import Data
from beanalysis.kinds.known import KINDS
from beanalysis.simulation import direct
from beanalysis.simulation.batches import derive_trials
from beanalysis.simulation.clinical import Clinical
from beanalysis.simulation.scenario import Scenario

VERDICT = "verdict"
# So many trials are derived together. It changes no outcome.
_BATCH = 25


class Rate(NamedTuple):
    """A share of the trials, and its Monte Carlo standard error."""

    share: float
    error: float


@dataclass(frozen=True)
class Tally:
    """How many trials had each outcome, by the key of a criterion or by `VERDICT`. Tallies can be added."""

    trials: int = 0
    counts: Counter[tuple[str, Outcome]] = field(default_factory=Counter)

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(self.trials + other.trials, self.counts + other.counts)

    def rate(self, key: str, outcome: Outcome) -> Rate:
        if key not in {counted for counted, _ in self.counts}:
            raise KeyError(f"no trial had the criterion {key}")
        share = self.counts[key, outcome] / self.trials
        return Rate(share, math.sqrt(share * (1 - share) / self.trials))


def simulate(study: AnyStudy, scenario: Scenario, seed: int, trials: range) -> Tally:
    """The outcomes of the trials with these numbers, under the guidance and plan of a study that needs no tables.

    A trial depends on the seed and its own number alone, so processes can share out the numbers in any way.
    """
    counts: Counter[tuple[str, Outcome]] = Counter()
    with threadpool_limits(limits=1):
        for criteria in judge_trials(study, scenario, seed, trials):
            counts.update((criterion.key, criterion.outcome) for criterion in criteria)
            counts[VERDICT, verdict_of(criteria)] += 1
    return Tally(len(trials), counts)


def judge_trials(study: AnyStudy, scenario: Scenario, seed: int, trials: range) -> Iterator[Sequence[Criterion]]:
    """The criteria of each trial, as `analyze` gives them when nobody has signed a decision."""
    for checked, data in _datasets(study, scenario, seed, trials):
        judged = KINDS[study.kind].judge(checked, data)
        yield conclude(checked, judged, data.populations).criteria


def _datasets(study: AnyStudy, scenario: Scenario, seed: int, trials: range) -> Iterator[tuple[AnyStudy, Data]]:
    if isinstance(scenario, Clinical) and direct.applies(clinical := cast(ClinicalStudy, study), scenario):
        for number in trials:
            yield study, direct.datasets(clinical, scenario, generator(seed, number))
        return
    for start in range(0, len(trials), _BATCH):
        batch = trials[start : start + _BATCH]
        yield from derive_trials(study, [scenario.draw(study, generator(seed, number)) for number in batch])


def generator(seed: int, trial: int) -> np.random.Generator:
    return np.random.default_rng([seed, trial])
