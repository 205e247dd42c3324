"""What the supportive analyses share with their tables, figures and sentences."""

from typing import NamedTuple

from beanalysis.core.wording import Wording

WORDS = Wording("clinical-supportive")
# The tipping point of a continuous endpoint is sought up to so many of its units.
GREATEST_SHIFT = 200


class AgeGroup(NamedTuple):
    first_year: int
    label: str


# Each runs up to the next one's first year, so that a subject of 40.5 years is 40.
AGE_GROUPS = {
    "under18": AgeGroup(0, "Under 18"),
    "18-40": AgeGroup(18, "18 to 40"),
    "41-64": AgeGroup(41, "41 to 64"),
    "65-75": AgeGroup(65, "65 to 75"),
    "over75": AgeGroup(76, "Over 75"),
}
