"""What a guidance says of a PK study, and the limits of common practice where it is silent."""

from beanalysis.kinds.adhesion.rules import AdhesionRules

# A comparison of fewer subjects needs review.
FEWEST_SUBJECTS = 12
# A pre-dose value above this percent of Cmax puts its subject out.
PREDOSE_PERCENT = 5
# A terminal fit with a lower adjusted R² is named in a caution.
LEAST_R2 = 0.80
# It is a caution if AUC0-t covers less of AUCinf than the first share, in more of the profiles than the second.
LEAST_COVERAGE, MOST_UNCOVERED = 0.80, 0.20


class PkRules(AdhesionRules):
    """Times are in hours, and the lower limit of quantitation (LLOQ) in ng/mL."""

    analyte: str
    limits: tuple[float, float] = (80, 125)
    apparent_dose: bool = False
    required_times: tuple[float, ...] = ()
    lloq: float | None = None
