"""A PK study's plan, parameters and analysis datasets. `rules.py` has what its guidance says."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Annotated, Literal

import pandas as pd
from pydantic import Field

from beanalysis.core.plan import Alternatives, OfTheModel, Unverified
from beanalysis.core.study import Study
from beanalysis.core.studyfile import Units
from beanalysis.core.wording import Wording
from beanalysis.core.yamlfile import Model
from beanalysis.kinds.adhesion.spec import AdhesionAnalysis, AdhesionData, AdhesionJudgment, AdhesionPlan
from beanalysis.kinds.common.adam import SOURCE
from beanalysis.kinds.common.data import Data
from beanalysis.kinds.common.kind import Analysis, Judgment
from beanalysis.kinds.pk.rules import PkRules

WORDS = Wording("pk")
POPULATION = "PK population"
# A profile is one period of one subject.
PROFILE = ["SUBJID", "APERIOD"]
# The DTYPE of the row that stands for a scheduled sample which the input lacks.
ABSENT = "PHANTOM"


class TerminalPoints(Model):
    SUBJID: str
    period: int
    times: tuple[float, ...]
    reason: str = Field(min_length=1)


class PkPlan(AdhesionPlan):
    # It is a purpose of the study and no method, so the robustness table tries no other.
    adhesion: Annotated[Literal["decides", "descriptive"], OfTheModel, Alternatives(())] = Field(
        default="decides", description="Role of adhesion"
    )
    blq: Annotated[Literal["zero", "drop_embedded"], Unverified] = Field(
        default="zero", description="Values below quantitation"
    )
    auc: Annotated[Literal["linear", "linear_up_log_down"], Unverified] = Field(
        default="linear", description="Trapezoidal rule"
    )
    terminal_from: Annotated[float, Unverified] = Field(
        default=0, description="Nominal time after which the terminal phase may begin"
    )
    terminal_points: tuple[TerminalPoints, ...] = Field(
        default=(), description="Terminal points set for single profiles"
    )


@dataclass(frozen=True, eq=False)
class PkData(Data):
    # One row for each parameter of each profile.
    adpp: pd.DataFrame
    # One row for each profile: how far it was sampled, and the doubts about it.
    adprof: pd.DataFrame
    # One row for each sample, taken or only scheduled, and one for each curve that has to start from zero.
    adpc: pd.DataFrame | None = None
    # One row for each used patch, with its apparent dose.
    adresid: pd.DataFrame | None = None
    # Those of an adhesion study.
    adadh: pd.DataFrame | None = None
    adpatch: pd.DataFrame | None = None
    adadhsum: pd.DataFrame | None = None
    schedule: tuple[float, ...] = ()

    @property
    def adhesion(self) -> AdhesionData | None:
        """The datasets as an adhesion study has them, if scores were supplied."""
        if self.adadh is None or self.adpatch is None or self.adadhsum is None:
            return None
        return AdhesionData(self.adsl, self.populations, self.adadh, self.adpatch, self.adadhsum, self.schedule)

    @property
    def has_groups(self) -> bool:
        """Whether the subjects were dosed in several groups."""
        return self.adsl.DOSEGRP[self.adsl.DOSEGRP != ""].nunique() > 1

    @property
    def samples(self) -> pd.DataFrame | None:
        """The rows of ADPC that were observed: one for each row of the input."""
        return None if self.adpc is None else self.adpc[self.adpc.DTYPE == ""]

    def parameter(self, paramcd: str) -> pd.DataFrame:
        return self.adpp[self.adpp.PARAMCD.eq(paramcd)]

    def profiles(self) -> pd.DataFrame:
        """ADPP with a row for each profile, in order, and a column for each parameter but the apparent dose.

        Its other columns are those that a profile's rows share, such as TRTA and PKFL.
        """
        rows = self.adpp[self.adpp.PARAMCD != "APPDOSE"]
        of_parameter = ["PARAMCD", "PARAM", "AVAL", "AVALU", "PPROTPFL", "ANL01FL", "SRCVAR", *SOURCE]
        about = rows.drop_duplicates(PROFILE).drop(columns=of_parameter)
        values = rows.pivot(index=PROFILE, columns="PARAMCD", values="AVAL")
        return about.join(values, on=PROFILE).reset_index(drop=True)


PkStudy = Study[PkRules, PkPlan]
PkJudgment = Judgment[PkRules, PkPlan, PkData]
PkAnalysis = Analysis[PkRules, PkPlan, PkData]


def adhesion_judgment(judgment: PkJudgment) -> AdhesionJudgment | None:
    """The study as an adhesion study, if scores were supplied."""
    if not (data := judgment.data.adhesion):
        return None
    return Judgment(judgment.study, data, judgment.safety, judgment.criteria, judgment.cautions)


def adhesion_analysis(analysis: PkAnalysis) -> AdhesionAnalysis | None:
    if not (data := analysis.data.adhesion):
        return None
    study, variants, results = analysis.study, analysis.variants, analysis.results
    return Analysis(study, data, analysis.safety, analysis.criteria, analysis.cautions, variants, results)


def plan_defaults(rules: PkRules, units: Units) -> Mapping[str, object]:
    """Absorption from a patch goes on until it is removed."""
    return {"terminal_from": rules.wear * units.per_hour}


def idle_choices(study: PkStudy) -> Collection[str]:
    idle = []
    if "concentrations" not in study.tables:
        idle += ["blq", "auc", "terminal_from", "terminal_points"]
    if "adhesion" not in study.tables:
        idle += ["adhesion", "times", "margin"]
    return tuple(idle)
