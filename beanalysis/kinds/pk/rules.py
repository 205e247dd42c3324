"""What a guidance says of a PK study, and the limits of common practice where it is silent."""

from pydantic import field_validator

from beanalysis.kinds.adhesion.rules import AdhesionRules

# A comparison of fewer subjects needs review.
FEWEST_SUBJECTS = 12
# A pre-dose value above this percent of Cmax puts its subject out.
PREDOSE_PERCENT = 5
# A terminal fit with a lower adjusted R² is named in a caution.
LEAST_R2 = 0.80
# A profile that lacks so many of the last scheduled samples was cut short.
LAST_SAMPLES = 3
# A profile is low if its AUC0-t is under this percent of the geometric mean of its product's other profiles.
LOW_PERCENT = 5
# AUCinf is doubtful if AUC0-t is under this percent of it. The caution says if that is so in over the second percent.
LEAST_COVERAGE_PERCENT, MOST_UNCOVERED_PERCENT = 80, 20


class PkRules(AdhesionRules):
    """Times are in hours, and the lower limit of quantitation (LLOQ) in ng/mL."""

    analyte: str
    limits: tuple[float, float] = (80, 125)
    apparent_dose: bool = False
    required_times: tuple[float, ...] = ()
    lloq: float | None = None

    @field_validator("limits")
    @classmethod
    def _in_percent(cls, limits: tuple[float, float]) -> tuple[float, float]:
        if not 1 < limits[0] < 100 < limits[1] < 1000:
            raise ValueError("`limits` are in percent, and need 1 < lower < 100 < upper < 1000, as in [80, 125]")
        return limits
