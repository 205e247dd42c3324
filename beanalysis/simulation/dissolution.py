"""Synthetic dissolution tests, in every medium and at every strength that the guidance names."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from beanalysis.kinds.common.arms import ACTIVE
from beanalysis.kinds.dissolution.spec import DissolutionStudy
from beanalysis.simulation.scenario import Drawn, correlated_normals


@dataclass(frozen=True)
class Dissolution:
    # The reference's true mean percent released, by time.
    reference: Mapping[float, float]
    # The points by which test is below it at every time. A difference of √99 is an f2 of 50.
    difference: float
    # Among the units at each time, as a fraction.
    cv: float
    # Between any two times of one unit.
    correlation: float = 0

    def draw(self, study: DissolutionStudy, random: Generator) -> Drawn:
        rules = study.rules
        media, strengths = rules.media or ("FDA method",), (rules.studied, *rules.waived)
        shape = len(self.reference), len(media), len(strengths), len(ACTIVE), rules.units
        time, medium, strength, arm, unit = np.indices(shape).reshape(len(shape), -1)

        means = np.array(list(self.reference.values()))[time] - np.array([self.difference, 0])[arm]
        normals = correlated_normals(random, self.correlation, len(self.reference), len(time) // len(self.reference))
        return {
            "profiles": {
                "EXTRT": np.array([study.arms[each] for each in ACTIVE])[arm],
                "strength": np.array(strengths)[strength],
                "medium": np.array(media)[medium],
                "unit": (unit + 1).astype(str),
                "time": np.array(list(self.reference))[time],
                "released": np.maximum(0, means * (1 + self.cv * normals.ravel())),
            }
        }
