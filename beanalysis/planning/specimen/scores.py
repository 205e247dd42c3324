"""Baseline and final scores that suit any clinical guidance, found by trying many at random."""

import math

import numpy as np
import pandas as pd
from numpy.random import Generator

from beanalysis.core.errors import InputError
from beanalysis.kinds.clinical.derive.composites import combine
from beanalysis.kinds.clinical.derive.endpoints import compute_success
from beanalysis.kinds.clinical.rules import ClinicalRules
from beanalysis.kinds.clinical.spec import ClinicalStudy

_TRIED = 20_000
# Those of a count or a measurement, beside the limits that the guidance sets on it.
_USUAL_VALUES = (0, 1, 2, 5, 10, 20, 35, 50, 70, 100)


def ages(rules: ClinicalRules) -> tuple[float, float]:
    """The least and the greatest at entry."""
    on_age = [entry for entry in rules.entry if entry.variable == "AGE"]
    least = max((entry.min for entry in on_age if entry.min is not None), default=0)
    return least, min((entry.max for entry in on_age if entry.max is not None), default=math.inf)


def courses(study: ClinicalStudy, subjects: int, random: Generator) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The recorded scores at baseline and at the end. Everyone meets the entry criteria, and half do as well as any."""
    rules = study.rules
    baseline, final = _tried(rules, random, at_baseline=True), _tried(rules, random, at_baseline=False)
    eligible = baseline[_meets_entry(study, baseline)]
    if eligible.empty:
        message = "no scores were found that meet all of the guidance's entry criteria"
        raise InputError(
            study.problem(("guidance",), message, "Check that the criteria under `entry` can hold together.")
        )
    baseline = eligible.iloc[random.integers(len(eligible), size=_TRIED)].reset_index(drop=True)

    # A continuous endpoint falls, where it can, so that its ratio has an interval and its residuals are not skewed.
    suitable = pd.Series(True, baseline.index)
    for name in (endpoint.variable for endpoint in rules.endpoints.values() if not endpoint.binary):
        falls = suitable & (final[name] < baseline[name]) & (baseline[name] != 0)
        suitable = falls if falls.any() else suitable
    successes = pd.Series(0.0, baseline.index)
    for endpoint in (endpoint for endpoint in rules.endpoints.values() if endpoint.binary):
        successes += compute_success(endpoint, study.variables, baseline, final).fillna(0)

    ranked = successes[suitable]
    best, worst = (ranked.index[ranked == each] for each in (ranked.max(), ranked.min()))
    chosen = np.where(random.random(subjects) < 0.5, random.choice(best, subjects), random.choice(worst, subjects))
    recorded = rules.recorded(rules.scores)
    return baseline.loc[chosen, recorded], final.loc[chosen, recorded]


def _meets_entry(study: ClinicalStudy, baseline: pd.DataFrame) -> pd.Series:
    """As far as the scores settle it."""
    meets = pd.Series(True, baseline.index)
    for entry in (entry for entry in study.rules.entry if entry.variable != "AGE"):
        of_scores = [each for each in entry.alternatives if each.variable != "AGE"]
        if of_scores:
            holds = [each.holds(baseline[each.variable], study.variables[each.variable]) for each in of_scores]
            meets &= np.any(holds, axis=0)
    return meets


def _tried(rules: ClinicalRules, random: Generator, at_baseline: bool) -> pd.DataFrame:
    """Some rows have all their scores alike, as a limit on a total may need, and others have them far apart."""
    level, spread = random.random((2, _TRIED))
    scores = {}
    for name in rules.recorded(rules.scores):
        values = _values(rules, name, at_baseline)
        places = (level + spread * random.standard_normal(_TRIED)) * len(values)
        scores[name] = values[np.clip(places, 0, len(values) - 1).astype(int)]
    recorded = pd.DataFrame(scores)
    return recorded.assign(
        **{name: combine(each, recorded[list(each.parts)]) for name, each in rules.composites.items()}
    )


def _values(rules: ClinicalRules, name: str, at_baseline: bool) -> np.ndarray:
    """Those that a score may take, in order."""
    score = rules.scores[name]
    conditions = [each for entry in rules.entry for each in entry.alternatives]
    conditions += [bound for endpoint in rules.endpoints.values() for bound in endpoint.bounds]
    limits = [limit for each in conditions if each.variable == name for limit in each.limits]
    values = np.array([float(code) for code in score.codes] or [*_USUAL_VALUES, *limits], dtype=float)
    highest = score.baseline_max if at_baseline and score.baseline_max is not None else score.max
    values = np.clip(values, -math.inf if score.min is None else score.min, math.inf if highest is None else highest)
    return np.unique(values.round() if score.type == "integer" else values)
