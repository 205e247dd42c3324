"""An adhesion study's plan and analysis datasets. `rules.py` has what its guidance says."""

from dataclasses import dataclass
from typing import Annotated

import pandas as pd
from pydantic import Field, PositiveFloat

from beanalysis.core.plan import OfTheModel, Plan, Unverified
from beanalysis.core.study import Study
from beanalysis.core.wording import Wording
from beanalysis.kinds.adhesion.rules import AdhesionRules
from beanalysis.kinds.common.data import Data
from beanalysis.kinds.common.kind import Analysis, Judgment

WORDS = Wording("adhesion")
CRITERION = "adhesion.noninferiority"
POPULATION = "adhesion population"
# The columns that name one patch.
PATCH = ["SUBJID", "APERIOD", "PATCH"]
# In ADADHSUM: the PARAMCD of a subject who is put back, and the DTYPE of a period that is given its product's mean.
PUT_BACK, REPORTED_MEAN = "PBMEAN", "TRTMEAN"


class AdhesionPlan(Plan):
    times: Annotated[tuple[PositiveFloat, ...], Unverified] = Field(
        default=(), description="Planned times of the adhesion scores"
    )
    margin: Annotated[float, Unverified, OfTheModel] = Field(
        default=0.15, ge=0, description="Non-inferiority margin for adhesion"
    )


@dataclass(frozen=True, eq=False)
class AdhesionData(Data):
    # One row for each score and each percent adhered, and one for each score that is carried forward.
    adadh: pd.DataFrame
    # One row for each patch, with its mean score.
    adpatch: pd.DataFrame
    # One row for each subject and period, with the mean over its patches; and one more if the subject is put back.
    adadhsum: pd.DataFrame
    # The times that are analyzed, in order.
    schedule: tuple[float, ...]

    @property
    def observed_scores(self) -> pd.DataFrame:
        """The rows of ADADH with the scores as supplied: one for each row of the input, even if it has no score."""
        return self.adadh[(self.adadh.PARAMCD == "ADHSCORE") & (self.adadh.DTYPE == "")]

    @property
    def retimed(self) -> bool:
        """Whether any score was recorded at another time than the planned one to which it belongs."""
        observed = self.observed_scores
        return bool((observed.ARELTM != observed.ATPTN).any())

    @property
    def put_back(self) -> list[str]:
        """The subjects whom the second analysis puts back."""
        return self.adpatch.SUBJID[self.adpatch.LOSTFL == "Y"].unique().tolist()


AdhesionStudy = Study[AdhesionRules, AdhesionPlan]
AdhesionJudgment = Judgment[AdhesionRules, AdhesionPlan, AdhesionData]
AdhesionAnalysis = Analysis[AdhesionRules, AdhesionPlan, AdhesionData]
