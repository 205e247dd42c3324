"""Synthetic irritation and sensitization trials, in which every subject wears test and reference."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from beanalysis.kinds.common.arms import ACTIVE
from beanalysis.kinds.irritation.spec import IrritationStudy
from beanalysis.simulation.scenario import Drawn, correlated_normals, percentiles
from beanalysis.simulation.scores import Scores, draw_pair


@dataclass(frozen=True)
class Irritation:
    """The event of `Scores` is a high score. The article is then moved, and scores 0 at its new site."""

    subjects: int
    test: Scores
    reference: Scores
    # Between a subject's two articles, on the normal scale: of their irritation, and likewise of their sensitization.
    correlation: float = 0
    # The shares of the subjects whom test and reference sensitize. Every other challenge score is 0.
    sensitized: tuple[float, float] = (0, 0)
    # The share of the subjects with a high score who leave the trial on that day, with no move and no reason recorded.
    dropouts: float = 0

    def draw(self, study: IrritationStudy, random: Generator) -> Drawn:
        rules = study.rules
        days, hours = np.array(rules.scoring_days), np.array(rules.challenge_hours)
        normals = correlated_normals(random, self.correlation, len(ACTIVE), self.subjects)
        course = draw_pair(random, (self.test, self.reference), normals, len(days), rules.high_score)
        allergy = percentiles(correlated_normals(random, self.correlation, len(ACTIVE), self.subjects))
        sensitized = allergy < np.array(self.sensitized)[:, None]

        dropped_out = course.at_event.any(axis=(0, 2)) & (random.random(self.subjects) < self.dropouts)
        gone = dropped_out[:, None] & course.after_event.any(axis=0)
        shape = len(ACTIVE), self.subjects
        arm, subject, reading = induction = np.nonzero(np.broadcast_to(~gone, (*shape, len(days))))
        at_new_site = course.after_event[induction]
        moved = course.at_event[induction] & ~dropped_out[subject]

        challenged = np.broadcast_to(~dropped_out[:, None], (*shape, len(hours)))
        challenge_arm, challenge_subject, time = np.nonzero(challenged)
        removal_day = rules.last_day + rules.rest_days[0] + rules.challenge_wear // 24

        def by_phase(in_induction: np.ndarray | str | float, in_challenge: np.ndarray | str | float) -> np.ndarray:
            return np.append(np.broadcast_to(in_induction, len(reading)), np.broadcast_to(in_challenge, len(time)))

        return {
            "subjects": {"SUBJID": np.arange(self.subjects), "AGE": rules.ages[0]},
            "visits": {
                "SUBJID": by_phase(subject, challenge_subject),
                "EXTRT": np.array([study.arms[each] for each in ACTIVE])[by_phase(arm, challenge_arm)],
                "phase": by_phase("I", "C"),
                rules.elapsed: by_phase(days[reading], removal_day + hours[time] // 24),
                "ch_hr": by_phase(np.nan, hours[time]),
                "off_hr": 0,
                "ind_n1": by_phase(np.where(at_new_site, np.nan, course.scores[induction]), np.nan),
                "ind_n2": by_phase(np.where(at_new_site, 0, np.nan), np.nan),
                "mv": by_phase(np.where(moved, "Y", "N"), "N"),
                "ch_n1": by_phase(np.nan, rules.high_score * sensitized[challenge_arm, challenge_subject]),
                **dict.fromkeys(("ind_c1", "ind_c2", "ch_c1"), ""),
            },
        }
