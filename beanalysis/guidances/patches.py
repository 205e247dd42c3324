"""What a guidance says of a patch's studies."""

from typing import Literal

from pydantic import Field

from beanalysis.guidances.variables import Variable
from beanalysis.yamlfile import Model

# The value that each letter of the "other effects" scale adds to the dermal response.
LETTERS = {"A": 0, "B": 1, "C": 2, "F": 3, "G": 3, "H": 3}
DETACHED = 4


class Section(Model):
    items: dict[str, str] = {}

    def dictionary(self) -> dict[str, Variable]:
        return {}


class BloodPressure(Model):
    """In mmHg: falls on standing of at least these, and readings above these."""

    systolic_fall: float
    diastolic_fall: float
    systolic: float
    diastolic: float


class Irritation(Section):
    scoring_days: tuple[int, ...] = Field(min_length=1)
    challenge_hours: tuple[float, ...] = Field(default=(0.5, 24, 48, 72), min_length=1)
    challenge_wear: float = 48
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
        codes = {"0": "90% or more adhered", "1": "75% to under 90%", "2": "50% to under 75%", "3": "Under 50%"}
        score = Variable(label="Adhesion score", type="integer", codes=codes | {"4": "Detached"})
        days = {f"adh_{day}": f"Adhesion score for Day {day}" for day in self.scoring_days}
        return {"adh": score} | {name: score.model_copy(update={"label": label}) for name, label in days.items()}
