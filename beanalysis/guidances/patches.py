"""What a guidance says of a patch's studies."""

from typing import Literal

from pydantic import Field

from beanalysis.guidances.checklist import Ask
from beanalysis.guidances.variables import Variable
from beanalysis.yamlfile import Model

# The value that each letter of the "other effects" scale adds to the dermal response.
LETTERS = {"A": 0, "B": 1, "C": 2, "F": 3, "G": 3, "H": 3}
DETACHED = 4
_ADHESION = Variable(
    label="Adhesion score",
    type="integer",
    codes={
        "0": "90% or more adhered",
        "1": "75% to under 90%",
        "2": "50% to under 75%",
        "3": "Under 50%",
        "4": "Detached",
    },
)


class Section(Model):
    items: dict[str, str] = {}
    checklist: tuple[Ask, ...] = ()

    def dictionary(self) -> dict[str, Variable]:
        return {}


class BloodPressure(Model):
    """In mmHg: falls on standing of at least these, and readings above these."""

    systolic_fall: float
    diastolic_fall: float
    systolic: float
    diastolic: float
    # Systolic and diastolic, which a subject must be under at entry.
    resting: tuple[float, float] | None = None


class Irritation(Section):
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

    def dictionary(self) -> dict[str, Variable]:
        days = {f"adh_{day}": f"Adhesion score for Day {day}" for day in self.scoring_days}
        return {"adh": _ADHESION} | {
            name: _ADHESION.model_copy(update={"label": label}) for name, label in days.items()
        }


class Adhesion(Section):
    wear: float = Field(gt=0)

    def dictionary(self) -> dict[str, Variable]:
        return {"adh": _ADHESION}


class Pk(Adhesion):
    """Times are in hours, and the LLOQ in ng/mL."""

    analyte: str
    limits: tuple[float, float] = (80, 125)
    apparent_dose: bool = False
    required_times: tuple[float, ...] = ()
    lloq: float | None = None


class Schedule(Model):
    """Samples at the `early` hours, and `then_every` so many until the mean released reaches `until` percent."""

    early: tuple[float, ...] = Field(min_length=1)
    then_every: float = Field(gt=0)
    until: float


class Dissolution(Section):
    strength_unit: str
    studied: str
    waived: tuple[str, ...] = ()
    units: int = 12
    media: tuple[str, ...] = ()
    schedule: Schedule | None = None
