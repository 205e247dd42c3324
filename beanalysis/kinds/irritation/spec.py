"""An irritation study's plan and analysis datasets. `rules.py` has what its guidance says."""

from dataclasses import dataclass
from typing import Annotated, ClassVar, Literal

import pandas as pd
from pydantic import Field

from beanalysis.core.formats import fixed
from beanalysis.core.plan import OfTheModel, Plan, Populations, Prescribed, Unverified
from beanalysis.core.study import Study
from beanalysis.core.wording import Wording
from beanalysis.kinds.common.arms import ACTIVE_CODES
from beanalysis.kinds.common.data import Data
from beanalysis.kinds.common.kind import Analysis, Judgment
from beanalysis.kinds.irritation.rules import IrritationRules

WORDS = Wording("irritation")
ARMS = ACTIVE_CODES | {"vehicle": "C", "negative": "D"}

# The values of APHASE, and each by its code in the visits table. Only a discontinuation can lie in the REST.
INDUCTION, REST, CHALLENGE, RECHALLENGE = "Induction", "Rest", "Challenge", "Rechallenge"
PHASES = {"I": INDUCTION, "C": CHALLENGE, "R": RECHALLENGE}
CHALLENGES = (CHALLENGE, RECHALLENGE)
# The values of ACTION in ADMOVE.
MOVED, DISCONTINUED = "Moved", "Discontinued"
# The values of BASIS in ADMOVE: what tells of the event.
BY_RECORD, BY_SCORE, BY_PLACE = "a flag or date", "a score at a later site", "a change of EXLOC"
# The product's own reasons why a row or a score is not analyzed. They extend the guidance's codes of exc_rs.
OWN_REASONS = NO_SCORE, LATER_SITE, BASELINE, HEALING, TOO_LATE = "AUTO1", "AUTO2", "AUTO3", "AUTO4", "AUTO5"
# The code of exc_rs by which a sponsor says that a patch was off for too long.
DETACHED_TOO_LONG = "B"

# Stands for the day in the results of readings that took no scoring day.
EXTRA = "extra"
# Each population's flag in ADART, and its name in a result's description or a table's title.
FLAGS = {"ppirr": "PPIRRFL", "ppsen": "PPSENFL"}
POPULATIONS = {
    "all": "all subjects",
    "safety": "safety population",
    "ppirr": "irritation PP population",
    "ppsen": "sensitization PP population",
    "challenged": "all with a challenge reading",
}


class IrritationPlan(Plan):
    populations: Populations = "derived"
    missed_readings: Annotated[int, Unverified] = Field(
        default=3, ge=0, description="Most readings missed in the irritation PP population"
    )
    window: Annotated[int, Unverified] = Field(default=1, ge=0, description="Window around each scoring day, in days")
    irritation_rule: Annotated[Literal["ratio", "difference"], Unverified, Prescribed, OfTheModel] = Field(
        default="ratio", description="Primary rule for non-inferiority"
    )
    difference_margin: Annotated[float, Unverified, OfTheModel] = Field(
        default=0.20, ge=0, description="Margin of the difference rule"
    )
    higher_than_induction: Annotated[Literal["mean", "max", "ignore"], Unverified] = Field(
        default="mean", description="Comparison of the challenge with induction"
    )


@dataclass(frozen=True, eq=False)
class IrritationData(Data):
    """An article is one product on one subject. ARTID numbers the articles, and joins these datasets."""

    # A site is a place on the skin.
    place: ClassVar[str] = "center"

    # Test, reference, and each control that anyone wore. Every subject has an article of each.
    arms: tuple[str, ...]
    # One row for each article at each visit.
    advisit: pd.DataFrame
    # One row for each move and each discontinuation.
    admove: pd.DataFrame
    # One row for each score of each parameter, and one for each that is carried forward.
    adirr: pd.DataFrame
    # One row for each article, with its course, its populations and the criteria for sensitization.
    adart: pd.DataFrame
    # One row for each article and endpoint.
    adirrsum: pd.DataFrame
    # One row for each score, in the second analysis, of an article that it adds or changes.
    adputbk: pd.DataFrame
    # One row for each blood pressure that crosses a threshold; None without thresholds or vital signs.
    adalert: pd.DataFrame | None


IrritationStudy = Study[IrritationRules, IrritationPlan]
IrritationJudgment = Judgment[IrritationRules, IrritationPlan, IrritationData]
IrritationAnalysis = Analysis[IrritationRules, IrritationPlan, IrritationData]


def limit_in_words(limit: float) -> str:
    """A margin has two decimals, as in the tables, or as many more as it needs."""
    return fixed(limit, 2) if limit and round(limit, 2) == limit else f"{limit:g}"


def removals_recorded(study: IrritationStudy) -> bool:
    """Whether the visits have a column that would tell of a discontinuation."""
    return study.has("visits", "dis") or study.has("visits", "dis_dt")
