"""Synthetic clinical endpoint trials, with a baseline visit and an endpoint visit."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np
import pandas as pd
import scipy
from numpy.random import Generator

from beanalysis.kinds.clinical.rules import ClinicalRules, Endpoint
from beanalysis.kinds.clinical.spec import ClinicalStudy
from beanalysis.simulation.scenario import Columns, Drawn, correlated_normals, percentiles
from beanalysis.stats.linear import Array

_BASELINE_DATE = date(2026, 1, 5)
# The baseline of a continuous endpoint, where entry allows it. A whole count then gives a whole percent change.
_BASELINE_COUNT = 100


class Change(NamedTuple):
    """The distribution of a continuous endpoint. It is normal, or a shifted gamma if it has a positive skewness.

    Values are rounded to whole points. They have no floor, so a normal percent change may pass −100. The route of
    `direct.py` takes it as it is; on the other, the kind's checks refuse the negative count.
    """

    mean: float
    sd: float
    skewness: float = 0

    def at(self, normals: Array) -> Array:
        """The values at the same percentiles as these standard normal ones."""
        if not self.skewness:
            return self.mean + self.sd * normals
        shape = 4 / self.skewness**2
        standardized = (scipy.special.gammaincinv(shape, percentiles(normals)) - shape) / math.sqrt(shape)
        return self.mean + self.sd * standardized


@dataclass(frozen=True)
class Arm:
    randomized: int
    # By the endpoint's key: a rate of success, or a `Change`. They are those of the subjects who do not fail.
    responses: Mapping[str, float | Change]
    # The share who are treatment failures: they do not improve, and are rescued before the endpoint visit.
    failures: float = 0


class Site(NamedTuple):
    """`size` is relative to the other sites. `effect` is added to every continuous endpoint in every arm."""

    size: float = 1
    effect: float = 0


class Subjects(NamedTuple):
    """What became of each subject of one trial."""

    arm: np.ndarray
    site: np.ndarray
    returned: np.ndarray
    violated: np.ndarray
    failed: np.ndarray
    # By endpoint: the change, or 1 for a success and 0 otherwise.
    values: Mapping[str, Array]


@dataclass(frozen=True)
class Clinical:
    """The arms must name every endpoint that decides. On any other, nobody changes from baseline."""

    test: Arm
    reference: Arm
    placebo: Arm
    # The shares of those randomized who are in each population. The others leave it at random.
    mitt: float = 1
    pp: float = 1
    # Between any two endpoints of a subject, on the normal scale.
    correlation: float = 0
    sites: tuple[Site, ...] = (Site(),)

    @property
    def arms(self) -> dict[str, Arm]:
        return {"test": self.test, "reference": self.reference, "placebo": self.placebo}

    def draw_subjects(self, rules: ClinicalRules, random: Generator) -> Subjects:
        named = self.test.responses
        if lacking := [key for key, endpoint in rules.endpoints.items() if endpoint.primary and key not in named]:
            raise ValueError(f"the arms need responses for {', '.join(lacking)}")
        arms = self.arms.values()
        sizes = [arm.randomized for arm in arms]
        site, site_effect = self._sites(sizes)
        failed = random.random(sum(sizes)) < np.repeat([arm.failures for arm in arms], sizes)
        lapse = random.random(sum(sizes))

        values = {key: np.zeros(sum(sizes)) for key in rules.endpoints}
        for key, normals in zip(
            named, correlated_normals(random, self.correlation, len(named), sum(sizes)), strict=True
        ):
            by_arm = zip(arms, np.split(normals, np.cumsum(sizes)[:-1]), strict=True)
            responses = np.concatenate([_responses(arm.responses[key], own) for arm, own in by_arm])
            if not rules.endpoints[key].binary:
                responses = np.round(responses + site_effect)
            values[key] = np.where(failed, 0, responses)
        return Subjects(np.repeat(list(self.arms), sizes), site, lapse < self.mitt, lapse >= self.pp, failed, values)

    def draw(self, study: ClinicalStudy, random: Generator) -> Drawn:
        rules = study.rules
        subjects = self.draw_subjects(rules, random)
        days = rules.endpoint_day - study.plan.baseline_day
        rescued = subjects.failed & subjects.returned
        return {
            "subjects": {
                "SUBJID": np.arange(len(subjects.arm)),
                "SITEID": subjects.site,
                "AGE": at_entry(rules, "AGE"),
                "EXTRT": np.array([study.arms[arm] for arm in subjects.arm]),
                "EXDUR": rules.dosing.days,
                "doses": rules.dosing.due_in(pd.Series([rules.dosing.days]))[0],
                "maxgap": 0,
                "eligible": "Y",
                "completd": np.where(subjects.returned, "Y", "N"),
                "violatn": np.where(subjects.violated, "Y", "N"),
                "add_trt": np.where(rescued, "Y", "N"),
                "rescuedt": np.where(rescued, _date(days // 2), ""),
            },
            "visits": _visits(rules, subjects, days),
        }

    def _sites(self, sizes: list[int]) -> tuple[np.ndarray, Array]:
        """Each subject's site and its effect. Every arm is shared among the sites in proportion to their sizes.

        The effects are centered, so that an arm's true mean is that of its subjects.
        """
        ends = np.cumsum([site.size for site in self.sites])
        places = np.concatenate([(np.arange(size) + 0.5) / size for size in sizes])
        site = np.searchsorted(ends / ends[-1], places)
        effects = np.array([each.effect for each in self.sites])[site]
        names = np.array([f"{number + 1:02}" for number in range(len(self.sites))])
        return names[site], effects - effects.mean()


def at_entry(rules: ClinicalRules, variable: str) -> float:
    """A value that meets the entry criteria: the least, or for a continuous endpoint the nearest to 100."""
    entry = [each for each in rules.entry if each.variable == variable]
    least = max((each.min for each in entry if each.min is not None), default=0)
    most = min((each.max for each in entry if each.max is not None), default=math.inf)
    continuous = any(endpoint.variable == variable for endpoint in rules.endpoints.values())
    return float(np.clip(_BASELINE_COUNT, least, most) if continuous else least)


def _responses(truth: float | Change, normals: Array) -> Array:
    """Changes, or 1 for each success and 0 for each failure. Low values are the good responses."""
    if isinstance(truth, Change):
        return truth.at(normals)
    return (percentiles(normals) < truth).astype(float)


def _final_scores(endpoint: Endpoint, baseline: Mapping[str, float], values: Array) -> dict[str, Array]:
    """The scores at the endpoint visit that give the endpoint these values."""
    if endpoint.binary:
        success = _scores_of_a_success(endpoint, baseline)
        return {name: np.where(values == 1, score, baseline[name]) for name, score in success.items()}
    start = baseline[endpoint.variable]
    unit = start / 100 if endpoint.type == "percent_change" else 1
    return {endpoint.variable: start + unit * values}


def _scores_of_a_success(endpoint: Endpoint, baseline: Mapping[str, float]) -> dict[str, float]:
    """Each score moves from its baseline just far enough to lie within all its bounds."""
    scores = {name: baseline[name] for name in endpoint.needs}
    for bound in endpoint.bounds:
        origin = baseline[bound.variable] if bound.of == "change" else 0
        if bound.min is not None:
            scores[bound.variable] = max(scores[bound.variable], origin + bound.min)
        if bound.max is not None:
            scores[bound.variable] = min(scores[bound.variable], origin + bound.max)
    return scores


def _visits(rules: ClinicalRules, subjects: Subjects, days: int) -> Columns:
    """Everyone's baseline visit, and then the endpoint visit of those who returned, so many days later."""
    everyone, returned = np.arange(len(subjects.arm)), subjects.returned
    baseline = {name: at_entry(rules, name) for name in rules.scores}
    unchanged = {name: np.full(len(everyone), score) for name, score in baseline.items()}
    final = dict(unchanged)
    # Where endpoints share a score, a primary one has the last word.
    for key, endpoint in sorted(rules.endpoints.items(), key=lambda each: each[1].primary):
        final |= _final_scores(endpoint, baseline, subjects.values[key])

    sizes = [len(everyone), returned.sum()]
    return {
        "SUBJID": np.append(everyone, everyone[returned]),
        "VISITNUM": np.repeat([1, 2], sizes),
        "SVSTDTC": np.repeat([_date(0), _date(days)], sizes),
        **{name: np.append(unchanged[name], final[name][returned]) for name in rules.scores},
    }


def _date(days_since_baseline: int) -> str:
    return (_BASELINE_DATE + timedelta(days_since_baseline)).isoformat()
