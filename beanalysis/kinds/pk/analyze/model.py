"""The comparison of one parameter: the analysis of variance of its logarithms, and the ratio that it gives."""

import math

import pandas as pd

from beanalysis.core.interval import Interval
from beanalysis.core.rounding import rounded
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.crossover.analyze import fit_crossover
from beanalysis.kinds.pk.parameters import Parameter
from beanalysis.kinds.pk.spec import PkData
from beanalysis.stats.crossover import Crossover

# An exponent is cut to this, so that absurd data give a huge number and not an overflow.
_LARGEST_EXPONENT = 100


def compared(data: PkData, parameter: Parameter) -> pd.DataFrame:
    """The rows of ADPP that the comparison of one parameter fits."""
    return flagged(data.parameter(parameter.logarithm), "PPROTPFL")


def fit_logarithms(rows: pd.DataFrame) -> Crossover | None:
    return fit_crossover(rows, groups="DOSEGRP")


def compute_ratio(fit: Crossover | None) -> Interval:
    """100 × exp of the difference in logarithms and of its 90% limits. Missing without a fit."""
    if not fit:
        return Interval()
    return Interval(*(100 * math.exp(min(value, _LARGEST_EXPONENT)) for value in fit.interval()))


def compute_cv(variance: float) -> float:
    """100 × √(exp(variance of logarithms) − 1). Missing without a variance."""
    return 100 * math.sqrt(math.expm1(min(variance, _LARGEST_EXPONENT)))


def compute_within_cv(fit: Crossover | None) -> float:
    """Of the residual mean square. Missing without a fit."""
    return compute_cv(fit.residual.mean_square) if fit else math.nan


def as_judged(ratio: Interval) -> Interval:
    """Unlike any other limits, those of a PK ratio are compared after rounding, to two decimals of a percent."""
    return Interval(*(float(rounded(value, 2)) for value in ratio)) if ratio.known else ratio
