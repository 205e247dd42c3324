"""What a guidance says of a PK study, and the limits of common practice where it is silent."""

import re

from pydantic import field_validator, model_validator

from beanalysis.core.errors import nearest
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
# A partial area's name is a SAS name. It cannot be that of a whole area, in the input or in ADPP.
_AREA_NAME = r"(?=.{4,8}$)p?auc[a-z0-9_]*"
_WHOLE_AREAS = ("auct", "aucinf", "auclst", "aucifo")


class PkRules(AdhesionRules):
    """Times are in hours, and the lower limit of quantitation (LLOQ) in ng/mL."""

    analyte: str
    limits: tuple[float, float] = (80, 125)
    apparent_dose: bool = False
    required_times: tuple[float, ...] = ()
    lloq: float | None = None
    # The nominal times of the pre-dose samples whose mean is subtracted. With none, there is no correction.
    baseline_times: tuple[float, ...] = ()
    # The start and the end of each.
    partial_areas: dict[str, tuple[float, float]] = {}
    # If it is not given, all that are comparable decide.
    decides: tuple[str, ...] = ()

    @property
    def comparable(self) -> tuple[str, ...]:
        """The names of the parameters that may decide."""
        return ("cmax", "auct", "aucinf", *self.partial_areas)

    @field_validator("limits")
    @classmethod
    def _in_percent(cls, limits: tuple[float, float]) -> tuple[float, float]:
        if not 1 < limits[0] < 100 < limits[1] < 1000:
            raise ValueError("`limits` are in percent, and need 1 < lower < 100 < upper < 1000, as in [80, 125]")
        return limits

    @field_validator("baseline_times")
    @classmethod
    def _before_the_dose(cls, times: tuple[float, ...]) -> tuple[float, ...]:
        if any(time > 0 for time in times) or len(set(times)) < len(times):
            raise ValueError("give the hours of the pre-dose samples, each once and none above 0, as in [-1, -0.5, 0]")
        return times

    @field_validator("partial_areas")
    @classmethod
    def _named_intervals(cls, areas: dict[str, tuple[float, float]]) -> dict[str, tuple[float, float]]:
        for name, (start, end) in areas.items():
            if not re.fullmatch(_AREA_NAME, name) or name in _WHOLE_AREAS:
                raise ValueError(
                    f"'{name}' cannot name a partial area. Begin with auc or pauc, use at most 8 small letters, "
                    "digits and underscores, and tell it from the whole areas, as in auc_0_24 or auc12_24"
                )
            if not 0 <= start < end:
                raise ValueError(f"{name} needs its start and end in hours, with 0 <= start < end, as in [0, 24]")
        if len(set(areas.values())) < len(areas):
            raise ValueError("two partial areas have the same start and end")
        return areas

    @model_validator(mode="after")
    def _known_parameters_decide(self) -> "PkRules":
        listed = f"Choose among {', '.join(self.comparable)}, or define another under `partial_areas`"
        for name in self.decides:
            if name not in self.comparable:
                raise ValueError(f"`decides` names '{name}'. {nearest(name, self.comparable)}{listed}")
        if "decides" in self.model_fields_set and not self.decides:
            raise ValueError(f"`decides` is empty. {listed}")
        return self
