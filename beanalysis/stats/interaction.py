"""Tests of whether the difference between two arms is the same at every site."""

import math
from collections.abc import Sequence

import numpy as np
import scipy

from beanalysis.stats.linear import Array
from beanalysis.stats.proportions import Counts


def _indicators(labels: Sequence[object]) -> Array:
    """One column for each label."""
    column_of = {label: column for column, label in enumerate(dict.fromkeys(labels))}
    return np.eye(len(column_of))[[column_of[label] for label in labels]]


def _residual(values: Array, *terms: Array) -> tuple[float, int]:
    """The residual sum of squares and its degrees of freedom. The terms may be confounded with each other."""
    design = np.column_stack(terms)
    coefficients, _, rank, _ = np.linalg.lstsq(design, values, rcond=1e-10)
    return float(np.sum((values - design @ coefficients) ** 2)), len(values) - int(rank)


def interaction_p(
    values: Sequence[float], arms: Sequence[str], sites: Sequence[str], baseline: Sequence[float] | None = None
) -> float:
    """The F test for adding arm × site to the model value = arm + site + baseline + error.

    A site that lacks an arm adds no degree of freedom to the interaction. Missing if the interaction has none, or if
    the larger model leaves no error.
    """
    if not len(values):
        return math.nan
    observed = np.asarray(values, dtype=float)
    covariates = [] if baseline is None else [np.asarray(baseline) - np.mean(baseline)]
    additive, additive_df = _residual(observed, _indicators(arms), _indicators(sites), *covariates)
    error, error_df = _residual(observed, _indicators(list(zip(arms, sites, strict=True))), *covariates)
    interaction_df = additive_df - error_df
    if not interaction_df or not error_df or error <= 1e-18 * np.sum(observed**2):
        return math.nan
    f = ((additive - error) / interaction_df) / (error / error_df)
    return float(scipy.stats.f.sf(f, interaction_df, error_df))


def breslow_day_p(strata: Sequence[tuple[Counts, Counts]]) -> float:
    """Σ (x1 − E x1)² / Var x1 under the Mantel-Haenszel odds ratio, without Tarone's correction.

    A stratum that lacks an arm, a success or a failure is left out, and the degrees of freedom are one less than those
    kept. Missing with under two, or if the odds ratio is zero or infinite.
    """
    kept = [(x1, n1, x2, n2) for (x1, n1), (x2, n2) in strata if n1 and n2 and 0 < x1 + x2 < n1 + n2]
    if len(kept) < 2:
        return math.nan
    x1, n1, x2, n2 = np.array(kept, dtype=float).T
    for_first = np.sum(x1 * (n2 - x2) / (n1 + n2))
    for_second = np.sum(x2 * (n1 - x1) / (n1 + n2))
    if not for_first or not for_second:
        return math.nan
    successes = x1 + x2
    expected = _expected_successes(for_first / for_second, n1, n2, successes)
    cells = expected, n1 - expected, successes - expected, n2 - successes + expected
    variance = 1 / sum(1 / cell for cell in cells)
    return float(scipy.stats.chi2.sf(np.sum((x1 - expected) ** 2 / variance), len(kept) - 1))


def _expected_successes(odds_ratio: float, n1: Array, n2: Array, successes: Array) -> Array:
    """The first arm's successes e in a table with these margins and this odds ratio, which solve

        e (n2 − successes + e) = odds ratio × (n1 − e) (successes − e).

    The root is written so that it holds at an odds ratio of 1, where the usual form divides by zero.
    """
    square = 1 - odds_ratio
    linear = n2 - successes + odds_ratio * (n1 + successes)
    constant = odds_ratio * n1 * successes
    return 2 * constant / (linear + np.sqrt(linear**2 + 4 * square * constant))
