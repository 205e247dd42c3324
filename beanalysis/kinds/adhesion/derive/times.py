"""The schedule of an adhesion study, and the time to which each reading belongs."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from beanalysis.core.errors import InputError, Problem
from beanalysis.kinds.adhesion.rules import DETACHED
from beanalysis.kinds.adhesion.spec import PATCH

# Distances are compared at so many decimals, so that floating-point noise decides nothing.
_DECIMALS = 9


def compute_nominal(recorded: pd.Series, planned: Sequence[float], window: float) -> pd.Series:
    """The nearest planned time within the window, and the earlier on a tie. Time 0 and any other stay as recorded."""
    if not planned:
        return recorded
    times = np.array(sorted(planned), dtype=float)
    distances = np.abs(recorded.to_numpy()[:, None] - times).round(_DECIMALS)
    belongs = (recorded > 0) & (distances.min(axis=1) <= window)
    return recorded.mask(belongs, pd.Series(times[distances.argmin(axis=1)], recorded.index))


def derive_schedule(observed: pd.DataFrame, planned: Sequence[float]) -> tuple[float, ...]:
    """The plan's times or, if it has none, those that the readings show. Raises if they show none."""
    if planned:
        return tuple(sorted(set(planned)))
    readings = observed[observed.AVAL.notna()]
    schedule = compute_usual_times(readings)
    later = readings[readings.ATPTN > 0]
    on_schedule = later.ATPTN.isin(schedule).sum()
    if 2 * on_schedule < len(later):
        raise InputError(_no_schedule(later, on_schedule))
    return schedule


def compute_usual_times(readings: pd.DataFrame) -> tuple[float, ...]:
    """The times after 0 at which at least half the patches that had not detached earlier were scored."""
    found_off = readings.assign(OFF=readings.ATPTN.where(readings.AVAL == DETACHED)).groupby(PATCH).OFF
    still_on = ~(found_off.transform("min") < readings.ATPTN)
    scored = still_on[readings.ATPTN > 0].groupby(readings.ATPTN).sum()
    # A patch that never detached has no time, and sorts last.
    off_times = np.sort(found_off.min().to_numpy())
    due = len(off_times) - np.searchsorted(off_times, scored.index.to_numpy())
    return tuple(scored.index[2 * scored >= due].tolist())


def _no_schedule(readings: pd.DataFrame, on_schedule: int) -> Problem:
    message = (
        f"the times of the adhesion scores show no schedule: only {on_schedule} of the {len(readings)} scores after "
        "time 0 were taken at a time when half the patches were scored"
    )
    remedy = "Give the protocol's times as `plan.times`. A score within half an hour of one then belongs to it."
    return Problem(message, remedy, readings.SRCFILE.min())
