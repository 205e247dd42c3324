"""The similarity factor f2. A profile has a row for each dosage unit and a column for each time; NaN is missing."""

import numpy as np

from beanalysis.stats.linear import Array

RESAMPLES = 10_000
SEED = 20_260_101


def f2(first: Array, second: Array) -> float:
    """f2 = 50 log10(100 / √(1 + D)), where D is the mean over times of the squared difference of the two mean profiles.

    It is 100 for equal profiles, and about 50 where they differ by 10 throughout. Each time needs a value in both.
    """
    return float(_f2_of_means(np.nanmean(first, axis=0), np.nanmean(second, axis=0)))


def f2_lower_limit(first: Array, second: Array) -> float:
    """The lower end of the 90% percentile bootstrap interval, resampling whole units over the same times.

    That is the 5th percentile of f2 over the resamples. They are seeded, so the same profiles give the same limit.
    """
    random = np.random.default_rng(SEED)
    first_means = _resampled_means(first, random)
    second_means = _resampled_means(second, random)
    return float(np.quantile(_f2_of_means(first_means, second_means), 0.05))


def _f2_of_means(first: Array, second: Array) -> Array:
    """Times run along the last axis. 100 − 25 log10(1 + D) equals the formula of `f2`."""
    mean_square = np.mean((first - second) ** 2, axis=-1)
    return 100 - 25 * np.log10(1 + mean_square)


def _resampled_means(profile: Array, random: np.random.Generator) -> Array:
    """One mean profile for each resample. It is 0 at a time for which none of the units drawn has a value."""
    profile = profile[np.lexsort(profile.T)]  # so that neither the order nor the names of units matter
    units = len(profile)
    times_drawn = random.multinomial(units, np.full(units, 1 / units), RESAMPLES)
    totals = times_drawn @ np.nan_to_num(profile)
    counts = times_drawn @ np.isfinite(profile)
    return totals / np.maximum(1, counts)
