"""Synthetic adhesion crossovers, with one patch in each period."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from beanalysis.kinds.adhesion.rules import DETACHED
from beanalysis.kinds.adhesion.spec import AdhesionStudy
from beanalysis.kinds.common.arms import ACTIVE
from beanalysis.simulation.scenario import Drawn, correlated_normals, periods
from beanalysis.simulation.scores import Scores, draw_pair


@dataclass(frozen=True)
class Adhesion:
    """The event of `Scores` is a detachment. A patch has no rows after it."""

    subjects: int
    test: Scores
    reference: Scores
    # Between a subject's two patches, on the normal scale.
    correlation: float = 0
    # They are evenly spaced, and the last is at the end of wear.
    readings: int = 4
    # The score on a detached patch's last row. Anything but 4 leaves the detachment itself unrecorded.
    last_score: int = DETACHED
    # The share of the subjects with a detachment in the first period who do not return for the second.
    dropouts: float = 0

    def draw(self, study: AdhesionStudy, random: Generator) -> Drawn:
        normals = correlated_normals(random, self.correlation, len(ACTIVE), self.subjects)
        course = draw_pair(random, (self.test, self.reference), normals, self.readings, DETACHED)
        recorded = np.where(course.at_event, self.last_score, course.scores)

        period = periods(self.subjects)
        detached_first = (course.at_event.any(axis=2) & (period == 1)).any(axis=0)
        dropped_out = detached_first & (random.random(self.subjects) < self.dropouts)
        worn = (period == 1) | ~dropped_out
        arm, subject, reading = np.nonzero(worn[:, :, None] & ~course.after_event)

        interval = study.rules.wear * study.spec.units.per_hour / self.readings
        return {
            "subjects": {"SUBJID": np.arange(self.subjects)},
            "adhesion": {
                "SUBJID": subject,
                "period": period[arm, subject],
                "EXTRT": np.array([study.arms[each] for each in ACTIVE])[arm],
                "time": (reading + 1) * interval,
                "adh": recorded[arm, subject, reading],
            },
        }
