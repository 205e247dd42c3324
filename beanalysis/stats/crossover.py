"""The two-period, two-treatment crossover with a fixed effect for each subject.

With both periods present, the model splits into one of each subject's difference and one of each subject's sum. Neither
needs a column for each subject, so time and memory are linear in subjects.
"""

import math
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import scipy

from beanalysis.core.interval import Interval
from beanalysis.stats.linear import Array
from beanalysis.stats.paired import t_half_width

if TYPE_CHECKING:
    from statsmodels.regression.linear_model import RegressionResults


class Term(NamedTuple):
    """One line of an analysis of variance. An error term has no F and no p, nor has any term if its error is 0."""

    df: float
    squares: float
    f: float = math.nan
    p: float = math.nan

    @property
    def mean_square(self) -> float:
        """The sum of squares over its degrees of freedom. Missing if there are none."""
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
        half_width = float(t_half_width(self.error, self.residual.df))
        return Interval(self.difference, self.difference - half_width, self.difference + half_width)


def crossover(
    test: Sequence[float], reference: Sequence[float], test_first: Sequence[bool], groups: Sequence[str] | None = None
) -> Crossover | None:
    """The model value = group + sequence + sequence × group + subject + period within group + treatment + error.

    Each argument has one entry for each subject, and `groups` are the dosing groups, if there are several. A subject's
    test − reference is the treatment effect, plus or minus the period effect of its group, plus error.

    None if treatment cannot be told from period, or nothing is left to estimate the error.
    """
    if not len(test):
        return None
    differences = np.asarray(test) - np.asarray(reference)
    sums = np.asarray(test) + np.asarray(reference)
    sequence = np.where(test_first, 1.0, -1.0)
    group_numbers = _group_numbers(groups, len(test))
    in_group = np.eye(group_numbers.max() + 1)[group_numbers]

    design = np.column_stack([np.ones(len(test)), in_group * sequence[:, None]])
    if not _is_estimable(design):
        return None
    model = _least_squares(differences, design)
    difference = float(model.params[0])

    # Dividing by √2 puts the sums of squares on the scale of single values.
    constant, periods = design[:, 0], design[:, 1:]
    group = in_group[:, 1:] - in_group[:, :1]
    between = {"group": group, "sequence": sequence, "sequence × group": group * sequence[:, None]}
    terms = _anova(sums / math.sqrt(2), between, error="subject", always=[constant])
    terms.update(_anova(differences / math.sqrt(2), {"period": periods, "treatment": constant}, error="residual"))

    center = _center(sums, sequence, group_numbers)
    return Crossover(difference, float(model.bse[0]), (center + difference / 2, center - difference / 2), terms)


def _group_numbers(groups: Sequence[str] | None, subjects: int) -> np.ndarray:
    """Each subject's dosing group, counted from 0."""
    if groups is None:
        return np.zeros(subjects, dtype=int)
    _, numbers = np.unique(list(groups), return_inverse=True)
    return numbers


def _center(sums: Array, sequence: Array, group_numbers: np.ndarray) -> float:
    """Midway between the two least-squares means: the mean value, with each sequence of each group weighing equally."""
    cells = sequence * (group_numbers + 1)  # a different number for each sequence of each group
    cell_means = [np.mean(sums[cells == cell]) / 2 for cell in np.unique(cells)]
    return float(np.mean(cell_means))


def _anova(values: Array, effects: Mapping[str, Array], error: str, always: Sequence[Array] = ()) -> dict[str, Term]:
    """A term for each effect, which is given as its columns of the design, and then the term named `error`.

    An effect's sum of squares is what the residual sum of squares gains without it, and F is its mean square over the
    error's. The columns `always` are in every fit.
    """
    full = _residual(values, [*always, *effects.values()])
    terms = {}
    for name, effect in effects.items():
        if not effect.size:  # one dosing group has no contrasts
            continue
        others = [columns for other, columns in effects.items() if other != name]
        reduced = _residual(values, [*always, *others])
        term = Term(reduced.df - full.df, max(0, reduced.squares - full.squares))
        f = term.mean_square / full.mean_square if full.squares > 1e-20 else math.nan
        terms[name] = term._replace(f=f, p=float(scipy.stats.f.sf(f, term.df, full.df)))
    terms[error] = full
    return terms


def _residual(values: Array, columns: Sequence[Array]) -> Term:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a dosing group with one sequence leaves a column redundant
        model = _least_squares(values, np.column_stack(columns))
    return Term(float(model.df_resid), float(model.ssr))


def _least_squares(values: Array, design: Array) -> "RegressionResults":
    """The ordinary least-squares fit of the values on the columns of the design. No intercept is added."""
    from statsmodels.regression.linear_model import OLS  # a second to import, which not every study needs

    return OLS(values, design).fit()


def _is_estimable(design: Array) -> bool:
    """Whether no column is confounded with the others, and a degree of freedom is left for the error."""
    rows, columns = design.shape
    return rows > columns and np.linalg.matrix_rank(design) == columns
