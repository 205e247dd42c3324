"""A clinical endpoint study's plan and analysis datasets. `rules.py` has what its guidance says."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Annotated, ClassVar, Literal

import pandas as pd
from pydantic import BeforeValidator, Field, field_validator

from beanalysis.core.plan import Alternatives, BindsIfStated, FromGuidance, OfTheModel, Plan, Populations, Unverified
from beanalysis.core.study import Study
from beanalysis.core.studyfile import Units
from beanalysis.core.tidy import texts
from beanalysis.core.wording import Wording
from beanalysis.kinds.clinical.rules import ClinicalRules
from beanalysis.kinds.common.data import Data
from beanalysis.kinds.common.kind import Analysis, Judgment
from beanalysis.kinds.common.layouts import variables_beside

WORDS = Wording("clinical")
LOCF_VARIABLES = variables_beside(__file__, "flags.yml")
ARMS = {"test": "A", "reference": "B", "placebo": "C"}
# Each population's flag in ADSL, from the widest to the narrowest.
FLAGS = {"randomized": "RANDFL", "safety": "SAFFL", "mitt": "MITTFL", "pp": "PPROTFL"}
# The column of ADSL that gives a subject's arm in each population.
ARM_COLUMNS = {"randomized": "TRT01P", "safety": "TRT01A", "mitt": "MITTTRT", "pp": "TRT01A"}
POPULATIONS = {
    "randomized": "all randomized",
    "safety": "safety population",
    "mitt": "mITT population",
    "pp": "PP population",
}
# A choice that only says how the visits are numbered has no alternative.
_OF_THE_DATA = Alternatives(())
_COVARIATES = Alternatives(((), ("site",), ("baseline",), ("site", "baseline")))


def _named_pools(pools: object) -> object:
    """Pools that are given as a list of lists are named after their sites."""
    if isinstance(pools, list) and all(isinstance(pool, list) for pool in pools):
        return {"+".join(map(str, pool)): pool for pool in pools}
    return pools


def _number_or_rule(given: object) -> object:
    """One message for a value that is neither, in place of one for each."""
    if given == "last_before_dose" or re.fullmatch(r"[-+]?\d+(\.\d*)?", str(given)):
        return given
    raise ValueError("give a visit's number, or last_before_dose")


class ClinicalPlan(Plan):
    baseline_visit: Annotated[float | Literal["last_before_dose"], BeforeValidator(_number_or_rule), _OF_THE_DATA] = (
        Field(default=1.0, description="Number of the baseline visit")
    )
    baseline_day: Annotated[int, FromGuidance, _OF_THE_DATA] = Field(
        default=1, description="Study day of the baseline visit"
    )
    endpoint_visit: Literal["nearest", "scheduled"] = Field(
        default="nearest", description="Visit preferred in the endpoint window"
    )
    late_days: Annotated[int, Unverified] = Field(
        default=14, ge=0, description="Days after the window in which a score may be a final value"
    )
    compliance: Annotated[tuple[float, float], FromGuidance] = Field(
        default=(75, 125), description="Percent of scheduled doses allowed in PP"
    )
    populations: Populations = "derived"
    efficacy_arm: Literal["treated", "randomized"] = Field(
        default="treated", description="Arm in mITT of a subject who had another's treatment"
    )
    covariates: Annotated[tuple[Literal["site", "baseline"], ...], Unverified, OfTheModel, _COVARIATES] = Field(
        default=("site",), description="Covariates for continuous endpoints"
    )
    model_arms: Annotated[Literal["pair", "all"], Unverified, OfTheModel] = Field(
        default="pair", description="Arms fitted in each model"
    )
    site_pools: Annotated[dict[str, tuple[str, ...]], BeforeValidator(_named_pools)] = Field(
        default={}, description="Sites merged for analysis"
    )
    pool_below: int | None = Field(default=None, gt=0, description="Size below which a site is pooled")
    site_weights: Annotated[Literal["equal", "size"], Unverified, OfTheModel, BindsIfStated] = Field(
        default="equal", description="Weights of the sites in least-squares means"
    )
    ranks: Annotated[Literal["supportive", "if_skewed", "always"], Unverified, OfTheModel] = Field(
        default="supportive", description="Role of the rank analysis"
    )
    superiority_test: Annotated[Literal["fisher", "cmh", "chi_square"], Unverified, OfTheModel] = Field(
        default="fisher", description="Test of superiority for success rates"
    )

    @property
    def baseline_by_dose(self) -> bool:
        return self.baseline_visit == "last_before_dose"

    def chose(self, name: str) -> bool:
        """Whether a choice was made, even if of the default's value."""
        return name in self.model_fields_set

    @field_validator("compliance")
    @classmethod
    def _percentages(cls, limits: tuple[float, float]) -> tuple[float, float]:
        if not 0 <= limits[0] <= 100 <= limits[1]:
            raise ValueError("give two percentages on either side of 100, such as [75, 125]")
        return limits

    @field_validator("site_pools")
    @classmethod
    def _disjoint(cls, pools: dict[str, tuple[str, ...]]) -> dict[str, tuple[str, ...]]:
        sites = [site for pool in pools.values() for site in pool]
        if len(set(sites)) < len(sites):
            raise ValueError("a site may be in one pool only")
        return pools


@dataclass(frozen=True, eq=False)
class ClinicalData(Data):
    parallel: ClassVar[bool] = True

    # One row for each visit, with the part that it plays.
    advisit: pd.DataFrame
    # One row for each score and each binary endpoint at each visit, and one for each imputed final value.
    adeff: pd.DataFrame
    # One row for each application-site reaction at each visit.
    adskin: pd.DataFrame
    # One row for each subject and endpoint, with its part in the analysis of everyone dosed and in the tipping point.
    adsens: pd.DataFrame


ClinicalStudy = Study[ClinicalRules, ClinicalPlan]
ClinicalJudgment = Judgment[ClinicalRules, ClinicalPlan, ClinicalData]
ClinicalAnalysis = Analysis[ClinicalRules, ClinicalPlan, ClinicalData]


def name_has(visits: pd.DataFrame, word: str) -> pd.Series:
    """Whether each tidy visit's name has this word, in any letter case."""
    return texts(visits, "VISIT").str.contains(word, case=False, regex=False)


def is_scheduled(visits: pd.DataFrame) -> pd.Series:
    """A scheduled visit has a whole number, and a name that does not say otherwise."""
    return (visits.VISITNUM % 1 == 0) & ~name_has(visits, "unscheduled")


def was_scored(study: ClinicalStudy, name: str) -> bool:
    """Whether a score was supplied or, for a composite, each of its parts."""
    return all(study.has("visits", part) for part in study.rules.recorded([name]))


def plan_defaults(rules: ClinicalRules, units: Units) -> Mapping[str, object]:
    return {"baseline_day": rules.baseline_day, "compliance": rules.compliance}


def idle_choices(study: ClinicalStudy) -> Collection[str]:
    binary = [endpoint.binary for endpoint in study.rules.endpoints.values()]
    idle = []
    if all(binary):
        idle += ["covariates", "model_arms", "ranks"]
    if not any(binary):
        idle.append("superiority_test")
    if all(binary) or "site" not in study.plan.covariates:
        idle.append("site_weights")
    if "visits" in study.tables and is_scheduled(study.tables["visits"]).all():
        idle.append("endpoint_visit")
    if "randomization" not in study.tables:
        idle.append("efficacy_arm")
    return idle
