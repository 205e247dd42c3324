"""A dissolution study's plan and analysis datasets. `rules.py` has what its guidance says."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Annotated, Literal

import pandas as pd
from pydantic import Field

from beanalysis.core.plan import Plan, Unverified
from beanalysis.core.study import Study
from beanalysis.core.wording import Wording
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.data import Data
from beanalysis.kinds.common.describe import BLANK
from beanalysis.kinds.common.kind import Analysis, Judgment
from beanalysis.kinds.dissolution.rules import DissolutionRules

WORDS = Wording("dissolution")
# The columns that tell one profile from another: a profile is one lot of one product at one strength in one medium.
PROFILE = ["MEDIUM", "STRENGTH", "TRTA", "LOT"]
# Those that tell one comparison from another. AGAINST is `reference` or `studied`.
COMPARISON = ["MEDIUM", "STRENGTH", "AGAINST"]
# A comparison has a pair of profiles, and so an f2, for each lot on one side and each on the other.
PAIR = [*COMPARISON, "LOT", "COMPLOT"]
_EARLY_TIMES = 3


class DissolutionPlan(Plan):
    f2_stop: Annotated[Literal["both", "either"], Unverified] = Field(
        default="both", description="Profiles that must pass 85% for f2 to stop"
    )


@dataclass(frozen=True, eq=False)
class DissolutionData(Data):
    """There are no subjects, so ADSL has no rows and there are no populations."""

    # One row for each dosage unit and time.
    addiss: pd.DataFrame
    # One row for each profile that was measured or that the guidance requires.
    adprof: pd.DataFrame
    # One row for each pair of profiles and each time, with whether it enters f2.
    adf2time: pd.DataFrame
    # One row for each pair of profiles, with its f2 and whether it meets the conditions of f2.
    adf2: pd.DataFrame

    @property
    def media(self) -> list[str]:
        """Those of the guidance in its order, and then any others."""
        return list(self.addiss.MEDIUM.unique())

    @property
    def times(self) -> list[float]:
        """Those at which any sample has a value."""
        return sorted(set(flagged(self.addiss, "ANL01FL").ATPTN))

    @property
    def has_lots(self) -> bool:
        """Whether any sample names its lot."""
        return bool((self.addiss.LOT != "").any())

    @property
    def has_bootstrap(self) -> bool:
        return bool((self.adf2.BOOTFL == "Y").any())

    @property
    def comparisons(self) -> dict[tuple[str, str, str], pd.DataFrame]:
        """The rows of ADF2 that belong to each comparison, by its values of COMPARISON."""
        return dict(iter(self.adf2.groupby(COMPARISON, sort=False)))

    @property
    def strengths(self) -> list[str]:
        return ascending_strengths(self.addiss.STRENGTH.unique())


DissolutionStudy = Study[DissolutionRules, DissolutionPlan]
DissolutionJudgment = Judgment[DissolutionRules, DissolutionPlan, DissolutionData]
DissolutionAnalysis = Analysis[DissolutionRules, DissolutionPlan, DissolutionData]


def early_times(judgment: DissolutionJudgment) -> list[float]:
    """Those of the guidance's schedule, or else the first few that were sampled; in the study's unit of time."""
    study = judgment.study
    if study.rules.schedule:
        return [hour * study.spec.units.per_hour for hour in dict.fromkeys(study.rules.schedule.early)]
    return [time for time in judgment.data.times if time > 0][:_EARLY_TIMES]


def ascending_strengths(strengths: Iterable[str]) -> list[str]:
    """Strengths are text. Those with fewer digits before the point come first, so that 9 is before 12."""
    return sorted(strengths, key=lambda strength: (len(strength.partition(".")[0]), strength))


def similarity_key(medium: str, strength: str, against: str) -> str:
    """The key of a comparison's criterion."""
    return f"similarity.{medium}.{strength}.{against}"


def lot_name(lot: str) -> str:
    """For a key or a sentence, where a lot with no name stands among others."""
    return lot or BLANK
