"""Who had which treatment in which period."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from beanalysis.analyses.safety import Exposure
from beanalysis.inputs.crossover import BY_PERIOD
from beanalysis.inputs.schema import ACTIVE
from beanalysis.inputs.study import Study


@dataclass(frozen=True)
class Design:
    subjects: Sequence[str]
    # By subject and arm.
    periods: Mapping[str, Mapping[str, float]]

    def test_first(self, subject: str) -> bool:
        return self.periods[subject].get("test") == 1 or self.periods[subject].get("reference") == 2

    def order(self, subject: str) -> list[tuple[int, str]]:
        """Each period, and the arm that was due in it. Rules name the period, so that they can be reviewed blind."""
        return list(enumerate(ACTIVE if subject in self.periods and self.test_first(subject) else ACTIVE[::-1], 1))

    def sequence(self, subject: str) -> str:
        return "" if subject not in self.periods else "TR" if self.test_first(subject) else "RT"

    @property
    def exposure(self) -> dict[str, Exposure]:
        """Everyone enrolled, since a subject may be dosed and leave before the first measurement."""
        return dict.fromkeys(self.subjects, Exposure("", ""))


def design_of(study: Study) -> Design:
    periods: dict[str, dict[str, float]] = {}
    for name in (name for name in BY_PERIOD if name in study.tables):
        for subject, period, code in study.tables[name][["SUBJID", "period", "EXTRT"]].drop_duplicates().values:
            periods.setdefault(subject, {})[study.arm_of[code]] = period
    return Design(sorted({*periods, *(row["SUBJID"] for row in study.rows("subjects"))}), periods)
