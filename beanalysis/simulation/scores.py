"""The scores of a patch over time, which irritation and adhesion trials draw in the same way."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import scipy
from numpy.random import Generator
from numpy.typing import NDArray

from beanalysis.simulation.scenario import percentiles
from beanalysis.stats.linear import Array


@dataclass(frozen=True)
class Scores:
    """One product's truth. An event is a strong reaction, or a detachment: its score holds from then to the end."""

    # The expected mean score of a patch, over all patches and readings, events included.
    mean: float
    # The standard deviation of the mean score among the patches with no event.
    sd: float
    # The share of patches with an event, which is equally likely at each reading. Until then they score 1.
    events: float = 0


class Course(NamedTuple):
    """Each has a row for each patch, and a column for each reading."""

    scores: Array
    at_event: NDArray[np.bool_]
    after_event: NDArray[np.bool_]


def draw_course(random: Generator, truth: Scores, normals: Array, readings: int, event_score: int) -> Course:
    """The true scores of one patch for each of the standard normal values, which rank the patches with no event."""
    patches, reading = len(normals), np.arange(readings)
    share_after = (readings + 1) / (2 * readings)
    mean_with_event = share_after * event_score + (1 - share_after) * 1
    mean_without = (truth.mean - truth.events * mean_with_event) / (1 - truth.events)

    levels = _levels(mean_without, truth.sd, event_score - 1, normals)
    # Rounding up or down at random keeps the expected mean. The total is then spread so that scores never fall.
    totals = np.floor(levels * readings + random.random(patches))
    ordinary = (totals[:, None] + reading) // readings

    has_event = (random.random(patches) < truth.events)[:, None]
    onset = random.integers(readings, size=patches)[:, None]
    scores = np.where(has_event, np.where(reading >= onset, event_score, 1), ordinary)
    return Course(scores, has_event & (reading == onset), has_event & (reading > onset))


def _levels(mean: float, sd: float, highest: int, normals: Array) -> Array:
    """A beta distribution between 0 and the highest score, with this mean and standard deviation."""
    if not 0 < sd**2 < mean * (highest - mean):
        raise ValueError(f"scores from 0 to {highest} cannot have the mean {mean:g} and the SD {sd:g}")
    concentration = mean * (highest - mean) / sd**2 - 1
    share = mean / highest
    return highest * scipy.special.betaincinv(share * concentration, (1 - share) * concentration, percentiles(normals))


def draw_pair(
    random: Generator, truths: tuple[Scores, Scores], normals: Array, readings: int, event_score: int
) -> Course:
    """The courses of test and of reference, one above the other along a first axis."""
    courses = [draw_course(random, *each, readings, event_score) for each in zip(truths, normals, strict=True)]
    return Course(*(np.array(part) for part in zip(*courses, strict=True)))
