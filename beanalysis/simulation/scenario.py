"""What a scenario is, and the random variables that several scenarios share."""

from collections.abc import Mapping
from typing import Any, Protocol

import numpy as np
import scipy
from numpy.random import Generator
from numpy.typing import NDArray

from beanalysis.core.study import Study
from beanalysis.stats.linear import Array

# One input table, by column. A single value stands for the same value in every row.
Columns = Mapping[str, NDArray[Any] | str | float]
# One trial's input tables, by name. SUBJID counts the subjects from 0.
Drawn = Mapping[str, Columns]


class Scenario(Protocol):
    """The truth about two products, and the size and conduct of a trial that compares them."""

    def draw(self, study: Study[Any, Any], random: Generator) -> Drawn:
        """One trial, laid out as the study's guidance asks."""


def correlated_normals(random: Generator, correlation: float, variables: int, subjects: int) -> Array:
    """A row of standard normal values for each variable. Any two rows have the same correlation."""
    if not 0 <= correlation <= 1:
        raise ValueError(f"a correlation must be between 0 and 1, and is {correlation:g}")
    shared = random.standard_normal(subjects)
    own = random.standard_normal((variables, subjects))
    return np.sqrt(correlation) * shared + np.sqrt(1 - correlation) * own


def percentiles(normals: Array) -> Array:
    """Each standard normal value as the share of the distribution that lies below it."""
    return scipy.special.ndtr(normals)


def periods(subjects: int) -> NDArray[np.int64]:
    """A crossover's periods: a row for test and one for reference. The subjects take the two sequences in turn."""
    of_test = 1 + np.arange(subjects) % 2
    return np.array([of_test, 3 - of_test])
