"""The fit of a linear model as some of its values are shifted, without fitting it again for each shift."""

import math
from dataclasses import replace

from beanalysis.stats.linear import Fit


def shifted_fit(of_values: Fit, of_step: Fit, of_sum: Fit, steps: float) -> Fit:
    """The fit of y + steps × z, from the same model's fits of the values y, of the step z, and of y + z.

    It is exact: least-squares means are linear in the values, and their covariance is quadratic in them. The
    residuals' skewness is not known.
    """
    cross = of_sum.covariance - of_values.covariance - of_step.covariance
    return replace(
        of_values,
        means=of_values.means + steps * of_step.means,
        covariance=of_values.covariance + steps * cross + steps**2 * of_step.covariance,
        skewness=math.nan,
    )
