"""What a guidance says of a clinical endpoint study."""

import math
from typing import Annotated, Literal

import pandas as pd
from pydantic import Field, model_validator

from beanalysis.core.guidance import Rules
from beanalysis.core.variables import SAS_NAME, Variable
from beanalysis.core.yamlfile import Model

Name = Annotated[str, Field(pattern=SAS_NAME)]


class Range(Model):
    min: float | None = None
    max: float | None = None

    def holds(self, values: pd.Series) -> pd.Series:
        """Inclusive. A missing value is in no range."""
        low = -math.inf if self.min is None else self.min
        high = math.inf if self.max is None else self.max
        return values.between(low, high)

    @property
    def wording(self) -> str:
        if self.min is not None and self.max is not None:
            return f"{self.min:g} to {self.max:g}"
        text = f"at least {self.min:g}" if self.min is not None else f"at most {self.max or 0:g}"
        return text.replace("-", "−")


class Entry(Range):
    """An entry criterion, on age or on a score at baseline."""

    variable: str
    item: str = ""


class Bound(Range):
    """One condition of success: on a final score, or on its change. It may apply only to some baselines."""

    variable: str
    of: Literal["final", "change"] = "final"
    if_baseline: Range | None = None


class Role(Model):
    decides: bool
    item: str = ""


class Endpoint(Model):
    label: str
    column: Name
    type: Literal["change", "percent_change", "bounds"]
    variable: str = ""
    better: Literal["lower", "higher"] = "lower"
    bounds: tuple[Bound, ...] = ()
    limits: tuple[float, float]
    item: str = ""
    equivalence: Role
    superiority: Role

    @model_validator(mode="after")
    def _defined(self) -> "Endpoint":
        if self.binary != bool(self.bounds) or self.binary == bool(self.variable):
            raise ValueError("an endpoint of type bounds takes `bounds`, and any other takes `variable`")
        lower, upper = self.limits
        if self.binary and not -1 < lower < 0 < upper < 1:
            raise ValueError("`limits` of a difference of rates need -1 < lower < 0 < upper < 1, as in [-0.20, 0.20]")
        if not self.binary and not 0 < lower < 1 < upper < 10:
            raise ValueError("`limits` of a ratio need 0 < lower < 1 < upper < 10, as in [0.80, 1.25]")
        return self

    @property
    def binary(self) -> bool:
        return self.type == "bounds"

    @property
    def primary(self) -> bool:
        return self.equivalence.decides or self.superiority.decides

    @property
    def needs(self) -> tuple[str, ...]:
        """The scores that it is made from."""
        if self.binary:
            return tuple(dict.fromkeys(bound.variable for bound in self.bounds))
        return (self.variable,)

    @property
    def paramcd(self) -> str:
        """Its parameter in ADEFF."""
        return (self.column if self.binary else self.variable).upper()

    @property
    def measure(self) -> str:
        """The column of ADEFF that holds its value."""
        return {"bounds": "AVAL", "change": "CHG", "percent_change": "PCHG"}[self.type]


class Score(Variable):
    """A variable measured at visits, with the names of its baseline and endpoint columns in the summary dataset."""

    type: Literal["integer", "number"] = "integer"
    baseline: Name
    final: Name
    baseline_max: float | None = None
    # Values above this are described under safety.
    worsened_above: float | None = None


class Reactions(Model):
    signs: dict[Name, str] = {}
    grades: dict[str, str] = {}


class Dosing(Model):
    per_day: int = Field(gt=0)
    days: int = Field(gt=0)


class Watch(Model):
    """Adverse events that the guidance wants listed, found by parts of their terms."""

    label: str
    terms: tuple[str, ...]
    item: str = ""


class ClinicalRules(Rules):
    condition: str
    dosing: Dosing
    baseline_day: int = 1
    endpoint_day: int
    endpoint_name: str
    window: tuple[int, int]
    lack_of_effect_days: int
    max_gap: int = 3
    compliance: tuple[float, float] = (75, 125)
    alpha: float = Field(default=0.05, gt=0, lt=1)
    elapsed: Literal["ELTMBS", "ELTMBL"] = "ELTMBS"
    # The codes of EXLOC.
    locations: dict[str, str] = {}
    entry: tuple[Entry, ...] = ()
    scores: dict[Name, Score]
    reactions: Reactions = Reactions()
    endpoints: dict[Annotated[str, Field(pattern=r"^[a-z][a-z0-9_]*$")], Endpoint]
    watch: Watch | None = None
    tables: dict[Literal["summary", "visits"], str] = {}

    @property
    def endpoint_scores(self) -> set[str]:
        """The scores that some endpoint is made from."""
        return {name for endpoint in self.endpoints.values() for name in endpoint.needs}

    @property
    def primary_scores(self) -> list[str]:
        """The scores that a primary endpoint is made from."""
        primary = [endpoint for endpoint in self.endpoints.values() if endpoint.primary]
        return list(dict.fromkeys(name for endpoint in primary for name in endpoint.needs))

    @property
    def summary_names(self) -> list[str]:
        """The columns that the summary dataset has for the scores and the endpoints."""
        of_scores = [name for score in self.scores.values() for name in (score.baseline, score.final)]
        return [*of_scores, *(endpoint.column for endpoint in self.endpoints.values())]

    @model_validator(mode="after")
    def _consistent(self) -> "ClinicalRules":
        entry_scores = {entry.variable for entry in self.entry} - {"AGE"}
        if unknown := (self.endpoint_scores | entry_scores) - set(self.scores):
            raise ValueError(f"{', '.join(sorted(unknown))} must be defined under `scores`")
        if not self.window[0] <= self.endpoint_day <= self.window[1]:
            raise ValueError("`window` gives the first and last study day, with `endpoint_day` between them")
        if not any(endpoint.equivalence.decides for endpoint in self.endpoints.values()):
            raise ValueError("equivalence must decide on at least one endpoint")
        names = [*self.scores, *self.reactions.signs, *self.summary_names]
        if len({name.upper() for name in names}) < len(names):
            raise ValueError("scores, their summary columns, reactions and endpoint columns need different names")
        return self
