"""What the product wrote earlier and reads again: the lock file, the plan's record, and a study's results.json."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from pydantic import BaseModel, Field

from beanalysis.core.criteria import PRECEDENCE, Outcome
from beanalysis.core.results import Value

RESULTS_FORMAT = 1
PLAN_LOCK = "plan.lock.json"
# Its role among the inputs of a study.
PLAN_ROLE = "analysis plan"


class LockedFile(BaseModel):
    role: str
    file: str
    sha256: str
    rows: int | None


class LockedState(BaseModel):
    # The hash of each key of the study file, and of each table's entry under `data`.
    settings: dict[str, str]
    files: list[LockedFile]


class LockEntry(LockedState):
    date: date
    by: str
    reason: str
    changed: list[str]
    # Whether the treatment codes were still to come.
    blinded: bool


class Lock(BaseModel):
    format: Literal[1] = 1
    history: list[LockEntry] = Field(min_length=1)


class Setting(BaseModel):
    """One thing that an analysis plan settles: what it is, its value for comparing, and that value for a reader."""

    what: str
    value: str
    words: str


class SampleSize(BaseModel):
    """As the plan printed it. The power is in percent."""

    n: int
    power: str
    assumptions: dict[str, str]
    reservations: str


class PlanLock(BaseModel):
    format: Literal[1] = 1
    id: str
    kind: str
    date: date | None
    sample_size: SampleSize
    settings: dict[str, Setting]


class AboutStudy(BaseModel):
    id: str
    guidance: str
    kind: str
    lock_date: date
    synthetic: bool = False
    strength: str = ""
    test_product: str = ""
    status: str = "draft"


@dataclass(frozen=True)
class StoredResults:
    file: str
    sha256: str
    study: AboutStudy
    values: dict[str, Value]

    def outcome(self, key: str) -> Outcome | None:
        """The outcome under a key, if there is one."""
        return next((outcome for outcome in PRECEDENCE if outcome == self.values.get(key)), None)

    @property
    def cautions(self) -> dict[str, list[str]]:
        """What each of the study's cautions lists, by its code."""
        raised = {key: named for key, named in self.values.items() if key.startswith("caution.")}
        return {key.removeprefix("caution."): named for key, named in raised.items() if isinstance(named, list)}

    @property
    def predates_cautions(self) -> bool:
        """Files from before results had cautions are told by their lack of a test product, even an empty one."""
        return "test_product" not in self.study.model_fields_set

    def verdict_on(self, kind: str) -> Outcome | None:
        """The verdict on a kind of study, if this is one. One with several purposes has `KIND.verdict` for each."""
        if f"{self.study.kind}.verdict" in self.values:
            return self.outcome(f"{kind}.verdict")
        return self.outcome("verdict") if kind == self.study.kind else None
