"""The results of a PK study: its comparisons, and summaries of its parameters, concentrations and apparent doses."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from beanalysis.core.criteria import worst
from beanalysis.core.formats import plain
from beanalysis.core.interval import Interval
from beanalysis.core.results import About, Statistics, count, figures, number, outcome, subjects
from beanalysis.kinds.adhesion.spec import CRITERION as ADHESION
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ACTIVE, by_arm
from beanalysis.kinds.common.crossover.analyze import analysis_of_variance
from beanalysis.kinds.common.describe import mean, present, sd, share, sizes, summaries
from beanalysis.kinds.pk.analyze.cautions import without_sample
from beanalysis.kinds.pk.analyze.model import compared, compute_cv, compute_within_cv, fit_logarithms
from beanalysis.kinds.pk.analyze.second import without_doubtful
from beanalysis.kinds.pk.parameters import TMAX_DIGITS, Parameter, deciding_parameters, parameters_of
from beanalysis.kinds.pk.rules import LEAST_COVERAGE_PERCENT
from beanalysis.kinds.pk.spec import POPULATION, WORDS, PkJudgment
from beanalysis.kinds.pk.units import concentration_unit, parameter_units


def verdicts(judgment: PkJudgment) -> Iterator[Statistics]:
    """One for each purpose of the study."""
    yield {"pk": {"verdict": outcome(worst(each.outcome for each in judgment.criteria if each.key != ADHESION))}}
    if judgment.data.adhesion and judgment.criterion(ADHESION).deciding:
        yield {"adhesion": {"verdict": outcome(judgment.outcome(ADHESION))}}


def comparisons(judgment: PkJudgment) -> Iterator[Statistics]:
    adsl = judgment.data.adsl
    yield About({"n": {"pk": count(len(flagged(adsl, "PKFL")))}}, population=POPULATION)
    deciding = deciding_parameters(judgment.study.rules)
    fitted = compared(judgment.data, deciding.get("cmax") or next(iter(deciding.values())))
    yield {"excluded": {"pk": subjects(adsl.SUBJID[~adsl.SUBJID.isin(fitted.SUBJID)])}}
    for name, parameter in deciding.items():
        yield {name: _comparison(judgment, name, parameter)}


def _comparison(judgment: PkJudgment, name: str, parameter: Parameter) -> Statistics:
    criterion, fit = judgment.criterion(f"{name}.equivalence"), fit_logarithms(compared(judgment.data, parameter))
    log_means = fit.means if fit else (math.nan, math.nan)
    geometric = {arm: figures(math.exp(value)) for arm, value in zip(ACTIVE, log_means, strict=True)}
    (pairs,) = criterion.n
    statistics: dict[str, Statistics] = {"n": count(pairs), **_in_percent(criterion.interval)}
    statistics["cv_within"] = About(number(compute_within_cv(fit), 1), unit="%")
    statistics["geometric_mean"] = About(geometric, unit=parameter_units(judgment.study)[name])
    statistics["anova"] = analysis_of_variance(fit)
    if second := without_doubtful(judgment.data, parameter):
        again = {"n": count(second.n), **_in_percent(second.ratio)}
        statistics["without_doubtful"] = About(again, population=WORDS.say("without_doubtful.population"), n=second.n)
    return About(statistics, population=POPULATION, n=pairs, method=WORDS.say("method.crossover"))


def _in_percent(ratio: Interval) -> dict[str, Statistics]:
    parts = zip(("ratio", "lower", "upper"), ratio, strict=True)
    return {part: About(number(value, 2), unit="%") for part, value in parts}


def _described(values: pd.Series) -> dict[str, Statistics]:
    """`n`, `mean`, `min` and `max`, and `cv` = 100 × SD / mean. The CV is missing for a mean of zero."""
    measured = present(values)
    cv = 100 * sd(measured) / mean(measured) if mean(measured) else math.nan
    return {
        "n": count(len(measured)),
        "mean": figures(mean(measured)),
        "cv": About(number(cv, 1), unit="%"),
        "min": figures(min(measured, default=math.nan)),
        "max": figures(max(measured, default=math.nan)),
    }


def _geometric(values: pd.Series) -> dict[str, Statistics]:
    """exp of the mean of the logarithms, and 100 × √(exp(their variance) − 1). Both are missing if any value is 0."""
    measured = present(values)
    logarithms = np.log(measured) if (measured > 0).all() else []
    return {
        "geometric_mean": figures(math.exp(mean(logarithms))),
        "geometric_cv": About(number(compute_cv(sd(logarithms) ** 2), 1), unit="%"),
    }


def _parameter(values: pd.Series) -> Statistics:
    median = {"median": figures(values.median() if values.count() else math.nan)}
    return About(_described(values) | median | _geometric(values), n=int(values.count()))


def parameters(judgment: PkJudgment) -> Iterator[Statistics]:
    """Each parameter by arm, and each profile's own values, in or out of the population."""
    profiles, units = judgment.data.profiles(), parameter_units(judgment.study)
    analyzed = by_arm(flagged(profiles, "PKFL"), ACTIVE)
    known = parameters_of(judgment.study.rules)
    for name, (paramcd, _) in known.items():
        if name == "tmax":
            of_arms = summaries(analyzed, paramcd, digits=TMAX_DIGITS)
        else:
            of_arms = {arm: _parameter(rows[paramcd]) for arm, rows in analyzed.items()}
        yield About({"parameters": {name: of_arms}}, population=POPULATION, unit=units[name])
    for profile in profiles.to_dict("records"):
        values = {name: figures(profile[each.paramcd]) for name, each in known.items()}
        values["tmax"] = number(profile["TMAX"], TMAX_DIGITS)
        own = {name: About(value, unit=units[name]) for name, value in values.items()}
        yield {"profile": {profile["SUBJID"]: {plain(profile["APERIOD"]): own}}}


def terminal_phases(judgment: PkJudgment) -> Statistics:
    """The share of the profiles that have a terminal fit, and the least AUC0-t in percent of AUCinf."""
    coverage = flagged(judgment.data.adprof, "PKFL").PCTINF.min()
    statistics: dict[str, Statistics] = {
        "least_coverage": About(number(coverage, 1, [LEAST_COVERAGE_PERCENT]), unit="%")
    }
    if judgment.data.adpc is not None:
        rates = flagged(judgment.data.parameter("LAMZ"), "PKFL").AVAL
        statistics["fitted"] = share(rates.count(), len(rates))
    return About({"terminal": statistics}, population=POPULATION)


def concentrations(judgment: PkJudgment) -> Iterator[Statistics]:
    """By nominal time and arm, at each time that has a value for either arm."""
    study, adpc = judgment.study, judgment.data.adpc
    if adpc is None:
        return
    lacking = sum(len(without_sample(study, adpc, hour)) for hour in set(study.rules.required_times))
    yield {"n": {"missing_samples": count(len(flagged(adpc, "MISSFL"))), "lacking_required_samples": count(lacking)}}

    unit, drawn = concentration_unit(study), flagged(adpc, "ANL03FL")
    yield About({"concentrations": _by_time(flagged(adpc, "PKFL", "ANL02FL"))}, population=POPULATION, unit=unit)
    if study.rules.baseline_times:
        measured = flagged(adpc.assign(AVAL=adpc.UNCORR).dropna(subset="AVAL"), "PKFL")
        yield About({"uncorrected": _by_time(measured)}, population=POPULATION, unit=unit)
    # A curve that starts from a sample before time 0 is drawn from 0.
    curves = _by_time(drawn.assign(NRRLT=drawn.NRRLT.clip(lower=0)))
    statistics = {"n": {"mean_curves": count(drawn.SUBJID.nunique())}, "mean_curves": curves}
    yield About(statistics, population=WORDS.say("mean_profiles.population"), unit=unit)


def _by_time(samples: pd.DataFrame) -> Statistics:
    by_time = {}
    for time, then in samples.groupby("NRRLT")[["TRTA", "AVAL"]]:
        by_time[plain(float(time))] = {arm: _at_one_time(rows.AVAL) for arm, rows in by_arm(then, ACTIVE).items()}
    return by_time


def _at_one_time(values: pd.Series) -> Statistics:
    error = sd(values) / math.sqrt(len(values)) if len(values) else math.nan
    return About(_described(values) | {"se": figures(error)}, n=len(values))


def apparent_doses(judgment: PkJudgment) -> Iterator[Statistics]:
    doses = by_arm(judgment.data.parameter("APPDOSE").dropna(subset="AVAL"), ACTIVE)
    population = "all subjects who have it"
    yield About({"n": {"apparent_dose": sizes(doses)}}, population=population)
    yield About({"apparent_dose": summaries(doses, "AVAL", digits=2)}, population=population, unit="mg")
