"""Application-site reactions, compared by each subject's worst grade after baseline."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from beanalysis.analyses.clinical.subjects import Subject
from beanalysis.inputs.schema import ACTIVE
from beanalysis.inputs.study import Study
from beanalysis.stats.interval import Interval
from beanalysis.stats.proportions import yates_difference


@dataclass(frozen=True)
class Reaction:
    # Each arm's worst grades, one for each subject who was scored.
    worst: Mapping[str, list[float]]
    # Test minus reference, in the share with any grade above 0.
    difference: Interval

    @property
    def more_frequent(self) -> bool:
        return self.difference.estimate > 0

    @property
    def worse(self) -> bool:
        """More frequent with test, or of a higher mean grade."""
        test, reference = (self.worst[arm] for arm in ACTIVE)
        return self.more_frequent or sum(test) * len(reference) > sum(reference) * len(test)


def compare_reactions(study: Study, treated: Sequence[Subject]) -> dict[str, Reaction]:
    found = {}
    for sign in (sign for sign in study.rules.reactions.signs if sign in study.tables["visits"]):
        worst: dict[str, list[float]] = {arm: [] for arm in study.arms}
        for subject in treated:
            grades = [
                v[sign] for v in subject.visits if v["_day"] > study.plan.baseline_day and not math.isnan(v[sign])
            ]
            worst[subject.arm] += [max(grades)] if grades else []
        test, reference = ((sum(grade > 0 for grade in worst[arm]), len(worst[arm])) for arm in ACTIVE)
        if any(worst.values()):
            found[sign] = Reaction(worst, yates_difference(test, reference))
    return found
