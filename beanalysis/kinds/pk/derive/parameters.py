"""Each profile's parameters, from its curve or as supplied, and their rows in ADPP."""

import math
from collections.abc import Collection

import pandas as pd

from beanalysis.core.tidy import numbers
from beanalysis.kinds.common.adam import NO_SOURCE, flagged, sources, yes_or_null
from beanalysis.kinds.common.crossover.derive import PERIODS
from beanalysis.kinds.pk.derive.samples import is_measurable, peaks, points
from beanalysis.kinds.pk.parameters import USUAL, deciding_areas, parameters_of, suppliable
from beanalysis.kinds.pk.spec import PROFILE, PkStudy
from beanalysis.kinds.pk.units import parameter_labels, parameter_units, partial_areas
from beanalysis.stats import nca

_OF_THE_FIT = {"R2ADJ": "Adjusted R² of the terminal fit", "LAMZNPT": "Points in the terminal fit"}
# The flags of ADPROF that put every parameter of a profile in doubt.
_DOUBTS = ["NOPEAKFL", "SHORTFL", "LOWFL", "DETACHFL"]


def derive_profiles(study: PkStudy, samples: pd.DataFrame) -> pd.DataFrame:
    """One row for each profile, with a column for each parameter. Only a baseline can do without a measurable value.

    CMAX is the highest point of the curve, and TMAX its first time. AUCLST runs to the last measurable value, Clast.
    AUCIFO = AUCLST + Clast / LAMZ, and is missing without a terminal fit.
    """
    curves, log_down = flagged(samples, "ANL01FL"), study.plan.auc == "linear_up_log_down"
    profiles = samples.drop_duplicates(PROFILE)[PROFILE].set_index(PROFILE)
    last = samples[is_measurable(samples)].groupby(PROFILE).AVAL.last().reindex(profiles.index)
    peak, measurable = peaks(samples), last.notna()
    profiles["CMAX"] = peak.AVAL.where(measurable)
    profiles["TMAX"] = peak.MRRLT.where(measurable)
    profiles["AUCLST"] = compute_areas(curves, log_down).where(measurable)
    for name, (start, end) in partial_areas(study).items():
        profiles[name.upper()] = compute_partial_areas(curves, start, end, log_down).where(measurable)
    if study.rules.baseline_times:
        profiles["BASELINE"] = samples.groupby(PROFILE).BASE.first()
    profiles = profiles.join(fit_terminal_phases(flagged(samples, "LAMZFL"), profiles.index))
    profiles["AUCIFO"] = profiles.AUCLST + last / profiles.LAMZ
    profiles["LAMZHL"] = compute_half_life(profiles.LAMZ)
    return profiles.reset_index().astype({"SUBJID": object})


def compute_areas(curves: pd.DataFrame, log_down: bool) -> pd.Series:
    """By profile: the area under its curve by the trapezoidal rule, to the last value above zero."""
    by_profile = curves.groupby(PROFILE)[["MRRLT", "AVAL"]]
    return by_profile.apply(lambda curve: nca.auc_to_last(points(curve), log_down))


def compute_partial_areas(curves: pd.DataFrame, start: float, end: float, log_down: bool) -> pd.Series:
    """By profile: the area under its curve between two times. It is missing if the curve ends sooner."""
    by_profile = curves.groupby(PROFILE)[["MRRLT", "AVAL"]]
    return by_profile.apply(lambda curve: nca.partial_auc(points(curve), start, end, log_down))


def fit_terminal_phases(terminal: pd.DataFrame, profiles: pd.Index) -> pd.DataFrame:
    """By profile: LAMZ is minus the slope of log concentration on time, over its `terminal` points, if it has any."""
    fits = {}
    for profile, samples in terminal.groupby(PROFILE)[["MRRLT", "AVAL"]]:
        if fit := nca.terminal_fit(points(samples)):
            fits[profile] = fit.rate, fit.adjusted_r2, fit.points
    rows = [fits.get(profile, (math.nan, math.nan, math.nan)) for profile in profiles]
    return pd.DataFrame(rows, profiles, columns=["LAMZ", "R2ADJ", "LAMZNPT"], dtype=float)


def compute_half_life(rate: pd.Series) -> pd.Series:
    """ln 2 / rate. Missing for a rate of zero."""
    return math.log(2) / rate.where(rate != 0)


def supplied_parameters(study: PkStudy) -> pd.DataFrame:
    """The tidy table in order of subject and period, which is the order of the profiles."""
    return study.tables["parameters"].sort_values(["SUBJID", "period"], ignore_index=True)


def supplied_profiles(study: PkStudy) -> pd.DataFrame:
    """What `derive_profiles` gives, from the parameters table. Only the half-life is derived."""
    supplied = supplied_parameters(study)
    profiles = pd.DataFrame({"SUBJID": supplied.SUBJID, "APERIOD": supplied.period})
    for name in suppliable(study.rules):
        profiles[parameters_of(study.rules)[name].paramcd] = numbers(supplied, name)
    return profiles.assign(LAMZHL=compute_half_life(profiles.LAMZ), R2ADJ=math.nan, LAMZNPT=math.nan)


def one_row_per_parameter(study: PkStudy, profiles: pd.DataFrame) -> pd.DataFrame:
    """Every profile has a row for every parameter, even if its value is missing. Zero has no logarithm."""
    labels, units = parameter_labels(study), parameter_units(study)
    supplied = supplied_parameters(study) if "parameters" in study.tables else pd.DataFrame()

    def rows(paramcd: str, label: str, values: pd.Series, unit: str = "", source: str = "") -> pd.DataFrame:
        """`source` is the column of the parameters table that a supplied value comes from."""
        parameter = profiles[PROFILE].assign(PARAMCD=paramcd, PARAM=label, AVAL=values, AVALU=unit)
        if source in supplied:
            return parameter.join(sources(supplied, "parameters", source)).assign(SRCVAR=source)
        return parameter.assign(**NO_SOURCE, SRCVAR="")

    parameters, parts = parameters_of(study.rules), []
    for name, (paramcd, _) in parameters.items():
        source = "lambda_z" if name == "thalf" else name
        parts.append(rows(paramcd, labels[name], profiles[paramcd], units[name], source))
    for paramcd, label in _OF_THE_FIT.items():
        parts.append(rows(paramcd, label, profiles[paramcd]))
    for name in study.rules.comparable:
        values = profiles[parameters[name].paramcd]
        logarithms = values.where(values > 0).map(math.log)
        parts.append(rows(parameters[name].logarithm, f"Logarithm of {labels[name]}", logarithms, source=name))
    return pd.concat(parts, ignore_index=True)


def flag_pairs(parameters: pd.DataFrame, members: Collection[str]) -> pd.DataFrame:
    """PPROTPFL marks the parameters that a member of the PK population has in both periods."""
    periods = parameters.groupby(["SUBJID", "PARAMCD"]).AVAL.transform("count")
    return parameters.assign(PPROTPFL=yes_or_null(parameters.SUBJID.isin(members) & (periods == len(PERIODS))))


def flag_undoubted(study: PkStudy, parameters: pd.DataFrame, adprof: pd.DataFrame) -> pd.DataFrame:
    """ANL01FL marks those rows with PPROTPFL whose subject has no doubtful profile.

    Extrapolation concerns AUCinf alone, and a gap in a partial area only the partial areas.
    """
    doubtful = parameters.SUBJID.isin(adprof.SUBJID[adprof[_DOUBTS].eq("Y").any(axis="columns")])
    concerns = {"EXTRAPFL": [USUAL["aucinf"]], "AREAGPFL": list(deciding_areas(study.rules).values())}
    for flag, concerned in concerns.items():
        for each in concerned:
            of_parameter = parameters.PARAMCD.isin([each.paramcd, each.logarithm])
            doubtful |= of_parameter & parameters.SUBJID.isin(flagged(adprof, flag).SUBJID)
    return parameters.assign(ANL01FL=yes_or_null((parameters.PPROTPFL == "Y") & ~doubtful))
