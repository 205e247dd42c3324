"""The similarity factor f2. A profile has a row for each dosage unit and a column for each time; NaN is missing."""

import numpy as np

from beanalysis.stats.linear import Array

RESAMPLES, SEED = 10_000, 20_260_101


def _f2(first: Array, second: Array) -> Array:
    return 100 - 25 * np.log10(1 + np.mean((first - second) ** 2, axis=-1))


def f2(first: Array, second: Array) -> float:
    return float(_f2(np.nanmean(first, axis=0), np.nanmean(second, axis=0)))


def f2_lower_limit(first: Array, second: Array) -> float:
    """The lower end of the 90% percentile bootstrap interval, resampling whole units over the same times."""
    random = np.random.default_rng(SEED)

    def means(profile: Array) -> Array:
        profile = profile[np.lexsort(profile.T)]  # so that neither the order nor the names of units matter
        weights = random.multinomial(len(profile), np.full(len(profile), 1 / len(profile)), RESAMPLES)
        return (weights @ np.nan_to_num(profile)) / np.maximum(1, weights @ np.isfinite(profile))

    return float(np.quantile(_f2(means(first), means(second)), 0.05))
