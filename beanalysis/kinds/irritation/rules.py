"""What a guidance says of an irritation and sensitization study."""

from typing import Literal

from pydantic import Field

from beanalysis.core.guidance import Rules
from beanalysis.core.yamlfile import Model

# The value that each letter of the "other effects" scale adds to the dermal response.
LETTERS = {"A": 0, "B": 1, "C": 2, "F": 3, "G": 3, "H": 3}
# The highest combined score: a dermal response of 7, with one of the last letters.
HIGHEST_SCORE = 10
# The adhesion score of a patch that came off.
DETACHED = 4
# The reason for a move or a discontinuation (mv_rs, dis_rs) that means irritation.
IRRITATION = "A"
# A challenge reading is late, and can show sensitization, if it is more than so many hours after removal.
LATE_HOURS = 24
# Under this mean score of the reference, the ratio rule often fails identical patches (docs/error-rates.md).
HARDLY_IRRITATING = 0.3
# The day of the first application. A reading up to then is a baseline.
FIRST_DAY = 1
# A reading that takes no scoring day still counts up to so many days after the last.
_MAKE_UP_DAYS = 6
# A challenge reading more than so many hours after the last scheduled one is a follow-up.
_FOLLOW_UP_AFTER = 12


class BloodPressure(Model):
    """In mmHg: falls on standing of at least these, and readings above these."""

    systolic_fall: float
    diastolic_fall: float
    systolic: float
    diastolic: float
    # Systolic and diastolic, which a subject must be under at entry.
    resting: tuple[float, float] | None = None


class IrritationRules(Rules):
    """The first application is on Day 1. `challenge_hours` count from removal. Wear and time off are in hours."""

    scoring_days: tuple[int, ...] = Field(min_length=1)
    challenge_hours: tuple[float, ...] = Field(default=(0.5, 24, 48, 72), min_length=1)
    challenge_wear: float = 48
    rest_days: tuple[int, int] = (14, 17)
    rechallenge_weeks: tuple[int, int] = (4, 8)
    max_off: float = 24
    ratio: float = 1.25
    high_score: int = 3
    sensitized_score: int = 2
    evaluable: int = 200
    ages: tuple[float, float] = (18, 65)
    adhesion_coprimary: bool = False
    blood_pressure: BloodPressure | None = None
    elapsed: Literal["ELTMBS", "ELTMBL"] = "ELTMBS"
    tables: dict[Literal["scores", "summary", "visits"], str] = {}

    @property
    def last_day(self) -> int:
        return self.scoring_days[-1]

    @property
    def last_extra_day(self) -> int:
        return self.last_day + _MAKE_UP_DAYS

    @property
    def follow_up_hours(self) -> float:
        return self.challenge_hours[-1] + _FOLLOW_UP_AFTER

    @property
    def adhesion_columns(self) -> dict[int, str]:
        """The guidance's visit table has a column of adhesion scores for each scoring day."""
        return {day: f"adh_{day}" for day in self.scoring_days}
