"""What a guidance says of an adhesion study."""

from pydantic import Field

from beanalysis.core.guidance import Rules

# Scores of the guidances' scale, which runs from 0 to 4: under 75% adhered, and off the skin.
LIFTED, DETACHED = 2, 4
# The least percent adhered for the scores 0, 1 and 2.
SCALE_STEPS = (90, 75, 50)

# The guidances state neither of these. A score within so many hours of a planned time belongs to that time.
WINDOW = 0.5
# A `met` on fewer pairs needs review.
FEWEST_PAIRS = 12
# Where at least this share of the means in the main analysis are 0, the bound is liberal (docs/error-rates.md).
MOSTLY_ZERO = 0.6


class AdhesionRules(Rules):
    # In hours.
    wear: float = Field(gt=0)
