"""What a guidance says of dissolution testing, and the customary conditions of the similarity factor f2."""

import re

from pydantic import Field

from beanalysis.core.guidance import Rules
from beanalysis.core.yamlfile import Model

# The guidances state none of these. Profiles are similar if f2 is at least F2_LIMIT.
F2_LIMIT = 50
# f2 uses the times up to the first at which the mean release exceeds PLATEAU percent, and needs FEWEST_TIMES of them.
PLATEAU = 85
FEWEST_TIMES = 3
# The highest coefficients of variation, in percent, that plain f2 allows at its first time and after it.
FIRST_CV = 20
LATER_CV = 10
# Means and CVs are held against their limits at so many decimals, so that floating-point noise decides nothing.
DECIMALS = 10


class Schedule(Model):
    """Samples at the `early` hours, and `then_every` so many until the mean released reaches `until` percent."""

    early: tuple[float, ...] = Field(min_length=1)
    then_every: float = Field(gt=0)
    until: float


class DissolutionRules(Rules):
    strength_unit: str
    # The strength that is studied in people, and those for which such studies may be waived.
    studied: str
    waived: tuple[str, ...] = ()
    # The fewest dosage units of each product.
    units: int = 12
    # The media in which every strength must be tested, if the guidance names them.
    media: tuple[str, ...] = ()
    schedule: Schedule | None = None

    def strength_name(self, strength: str) -> str:
        """With its unit, such as 6 mg/24 h or 5%. A strength that is no bare number stays as it is."""
        if not re.fullmatch(r"[\d.]+", strength):
            return strength
        if self.strength_unit == "%":
            return f"{strength}%"
        return f"{strength} {self.strength_unit}"
