"""The means, sums of squares and counts of many simulated samples, drawn without their subjects.

So a simulation takes no longer for a large study than for a small one. Means and counts come from the same random
numbers whatever the size, so a simulated power rises with the size almost as smoothly as the true one.
"""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from beanalysis.stats.linear import Array
from beanalysis.stats.power_of_rates import Successes, binomial


class Sample(NamedTuple):
    """Of n subjects. Each array has a row for each variable, and a column for each trial."""

    n: int
    means: Array
    # Of the deviations from the sample's mean.
    squares: Array

    def joined(self, other: "Sample") -> "Sample":
        """The two as one sample."""
        n = self.n + other.n
        means = (self.n * self.means + other.n * other.means) / max(n, 1)
        between = self.n * other.n / max(n, 1) * (self.means - other.means) ** 2
        return Sample(n, means, self.squares + other.squares + between)


def _root(correlation: float, variables: int) -> Array:
    """The symmetric square root of the matrix in which any two variables have this correlation."""
    of_the_mean = np.full((variables, variables), 1 / variables)
    of_the_rest = np.eye(variables) - of_the_mean
    return np.sqrt(1 + (variables - 1) * correlation) * of_the_mean + np.sqrt(1 - correlation) * of_the_rest


def draw_means(random: Generator, variables: int, correlation: float, trials: int) -> Array:
    """Correlated standard normal values."""
    return _root(correlation, variables) @ random.standard_normal((variables, trials))


def draw_squares(random: Generator, df: int, variables: int, correlation: float, trials: int) -> Array:
    """Sums of squares of correlated standard normal variables: the diagonal of a Wishart matrix, after Bartlett."""
    root, squares = _root(correlation, variables), np.zeros((variables, trials))
    for place in range(min(df, variables)):
        column = np.zeros((variables, trials))
        column[place + 1 :] = random.standard_normal((variables - place - 1, trials))
        column[place] = np.sqrt(random.spawn(1)[0].chisquare(df - place, trials))
        squares += (root @ column) ** 2
    return squares


def draw_sample(random: Generator, n: int, variables: int, correlation: float, trials: int) -> Sample:
    """Of standard normal variables. It may have no subjects."""
    of_means, of_squares = random.spawn(2)
    means = draw_means(of_means, variables, correlation, trials) / np.sqrt(max(n, 1))
    return Sample(n, means, draw_squares(of_squares, n - 1, variables, correlation, trials))


def draw_successes(random: Generator, n: int, rate: float, trials: int) -> Successes:
    counts, probabilities = binomial(n, rate)
    return counts[np.searchsorted(np.cumsum(probabilities)[:-1], random.random(trials))]
