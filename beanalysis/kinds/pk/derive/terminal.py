"""Which samples of each profile give its terminal rate."""

import math

import pandas as pd

from beanalysis.core.errors import InputError, Problem
from beanalysis.kinds.common.adam import choose, yes_or_null
from beanalysis.kinds.pk.derive.samples import is_measurable, peaks, points
from beanalysis.kinds.pk.spec import PROFILE, PkStudy
from beanalysis.stats import nca


def check_terminal_points(study: PkStudy) -> None:
    """Raises if the plan sets the points of a profile that has no concentrations."""
    samples = study.tables.get("concentrations")
    sampled = set() if samples is None else set(zip(samples.SUBJID, samples.period, strict=True))
    strays = {(chosen.SUBJID, chosen.period) for chosen in study.plan.terminal_points} - sampled
    message, remedy = "plan.terminal_points names a profile that has no concentrations", "Check SUBJID and period."
    if strays:
        raise InputError(*(Problem(message, remedy, study.path.name, subject=subject) for subject, _ in sorted(strays)))


def flag_terminal_points(study: PkStudy, samples: pd.DataFrame) -> pd.DataFrame:
    """LAMZFL marks the points of the terminal fit, and LAMZPRED is its value at each.

    Where the plan set the points, LAMZREAS has its reason.
    """
    in_fit = best_terminal_points(samples, study.plan.terminal_from)
    reason = pd.Series("", samples.index, dtype=object)
    planned = {(chosen.SUBJID, chosen.period): chosen for chosen in study.plan.terminal_points}
    for (subject, period), chosen in sorted(planned.items()):
        of_profile = (samples.SUBJID == subject) & (samples.APERIOD == period)
        named = of_profile & is_measurable(samples) & samples.NRRLT.isin(chosen.times)
        if named.sum() < len(chosen.times) or not nca.terminal_fit(points(samples[named])):
            message = "plan.terminal_points: these are not three or more measurable samples that fall"
            raise InputError(Problem(message, "Give their nominal times.", study.path.name, subject=subject))
        in_fit = named | (in_fit & ~of_profile)
        reason = choose(named, chosen.reason, reason)
    return samples.assign(LAMZFL=yes_or_null(in_fit), LAMZREAS=reason, LAMZPRED=compute_fitted(samples[in_fit]))


def compute_fitted(terminal: pd.DataFrame) -> pd.Series:
    """exp(intercept − rate × time), at each point of each profile's terminal fit."""
    fitted = {}
    for _, profile in terminal.groupby(PROFILE)[["MRRLT", "AVAL"]]:
        if fit := nca.terminal_fit(points(profile)):
            fitted.update({row: math.exp(fit.intercept - fit.rate * time) for row, time in profile.MRRLT.items()})
    return pd.Series(fitted, dtype=float)


def best_terminal_points(samples: pd.DataFrame, terminal_from: float) -> pd.Series:
    """Whether each sample is in its profile's best fit, as `nca.best_terminal_fit` chooses it.

    The candidates are the measurable samples after Tmax whose nominal time is after `terminal_from`.
    """
    tmax = samples[PROFILE].join(peaks(samples).MRRLT, on=PROFILE).MRRLT
    candidates = samples[is_measurable(samples) & (samples.MRRLT > tmax) & (samples.NRRLT > terminal_from)]
    used = []
    for _, profile in candidates.groupby(PROFILE)[["MRRLT", "AVAL"]]:
        if fit := nca.best_terminal_fit(points(profile)):
            used += profile.index[-fit.points :].tolist()
    return samples.index.to_series().isin(used)
