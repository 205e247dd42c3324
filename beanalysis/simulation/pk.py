"""Synthetic PK crossovers, which supply their parameters and no concentrations."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from beanalysis.kinds.adhesion.rules import DETACHED
from beanalysis.kinds.common.arms import ACTIVE
from beanalysis.kinds.pk.spec import PkStudy
from beanalysis.simulation.scenario import Drawn, correlated_normals, periods
from beanalysis.stats.linear import Array

# The share of AUCinf that AUC0-t covers, in every profile.
_COVERAGE = 0.95


class Exposure(NamedTuple):
    """A log-normal parameter: test over reference in geometric means, and the within-subject CV as a fraction."""

    ratio: float
    cv: float

    def at(self, normals: Array) -> Array:
        """From standard normal values, in a row for test and one for reference. Subjects' own levels would cancel."""
        sd = math.sqrt(math.log1p(self.cv**2))
        return np.array([[self.ratio], [1]]) * np.exp(sd * normals)


@dataclass(frozen=True)
class Pk:
    """`cmax` and `auc` are those of patches that stay on."""

    subjects: int
    cmax: Exposure
    auc: Exposure
    # Between the within-subject errors of the logarithms of Cmax and AUC.
    correlation: float = 0
    # The shares of test and of reference patches that come off, and the share of its exposure that such a patch gives.
    detached: tuple[float, float] = (0, 0)
    delivered: float = 0.5

    def draw(self, study: PkStudy, random: Generator) -> Drawn:
        shape = len(ACTIVE), self.subjects
        of_cmax, of_auc = correlated_normals(random, self.correlation, 2, math.prod(shape)).reshape(2, *shape)
        came_off = random.random(shape) < np.array(self.detached)[:, None]
        dose = np.where(came_off, self.delivered, 1)
        auc = (dose * self.auc.at(of_auc)).ravel()

        subjects = np.arange(self.subjects)
        profiles = {
            "SUBJID": np.tile(subjects, len(ACTIVE)),
            "period": periods(self.subjects).ravel(),
            "EXTRT": np.repeat([study.arms[arm] for arm in ACTIVE], self.subjects),
        }
        parameters = {"cmax": (dose * self.cmax.at(of_cmax)).ravel(), "auct": _COVERAGE * auc, "aucinf": auc}
        tables: Drawn = {"subjects": {"SUBJID": subjects}, "parameters": {**profiles, **parameters}}
        if not any(self.detached):
            return tables
        end_of_wear = study.rules.wear * study.spec.units.per_hour
        return {**tables, "adhesion": {**profiles, "time": end_of_wear, "adh": DETACHED * came_off.ravel()}}
