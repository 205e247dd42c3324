"""The two-period, two-treatment crossover with a fixed effect for each subject.

With both periods present, the model splits into one of each subject's difference and one of each subject's sum. Neither
needs a column for each subject, so time and memory are linear in subjects.
"""

import math
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import scipy

from beanalysis.stats.interval import Interval
from beanalysis.stats.linear import Array, least_squares


class Term(NamedTuple):
    df: float
    squares: float
    f: float = math.nan
    p: float = math.nan

    @property
    def mean_square(self) -> float:
        return self.squares / self.df if self.df else math.nan


@dataclass(frozen=True)
class Crossover:
    # Test minus reference, and its standard error.
    difference: float
    error: float
    # Least-squares means of test and reference.
    means: tuple[float, float]
    # Type III sums of squares. Terms between subjects are tested against subjects.
    terms: Mapping[str, Term]

    @property
    def residual(self) -> Term:
        return self.terms["residual"]

    def interval(self) -> Interval:
        """Two-sided, 90%."""
        half = float(scipy.stats.t.ppf(0.95, self.residual.df)) * self.error
        return Interval(self.difference, self.difference - half, self.difference + half)


def _anova(values: Array, blocks: Mapping[str, Array], error: str, always: Sequence[Array] = ()) -> dict[str, Term]:
    def residual(without: str) -> Term:
        design = np.column_stack([*always, *(block for name, block in blocks.items() if name != without)])
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # a dosing group with one sequence leaves a column redundant
            fit = least_squares(values, design)
        return Term(float(fit.df_resid), float(fit.ssr))

    full, terms = residual(""), {}
    for name in (name for name, block in blocks.items() if block.size):
        reduced = residual(name)
        term = Term(reduced.df - full.df, max(0, reduced.squares - full.squares))
        f = term.mean_square / full.mean_square if full.squares > 1e-20 else math.nan
        terms[name] = term._replace(f=f, p=float(scipy.stats.f.sf(f, term.df, full.df)))
    return terms | {error: full}


def crossover(
    test: Sequence[float], reference: Sequence[float], test_first: Sequence[bool], groups: Sequence[str] | None = None
) -> Crossover | None:
    """None if treatment cannot be told from period, or nothing is left to estimate the error."""
    if not len(test):
        return None
    t, r, order = np.asarray(test), np.asarray(reference), np.where(test_first, 1.0, -1.0)
    _, index = np.unique([""] * len(t) if groups is None else list(groups), return_inverse=True)
    member = np.eye(index.max() + 1)[index]
    design = np.column_stack([np.ones(len(t)), member * order[:, None]])
    if len(t) <= design.shape[1] or np.linalg.matrix_rank(design) < design.shape[1]:
        return None
    fit = least_squares(t - r, design)
    group = member[:, 1:] - member[:, :1]
    blocks = {"group": group, "sequence": order, "sequence × group": group * order[:, None]}
    terms = _anova((t + r) / math.sqrt(2), blocks, "subject", always=[design[:, 0]])
    terms |= _anova((t - r) / math.sqrt(2), {"period": design[:, 1:], "treatment": design[:, 0]}, "residual")
    cells = order * (index + 1)
    center = float(np.mean([np.mean((t + r)[cells == cell]) / 2 for cell in np.unique(cells)]))
    difference = float(fit.params[0])
    return Crossover(difference, float(fit.bse[0]), (center + difference / 2, center - difference / 2), terms)
