"""What a guidance says of a clinical endpoint study."""

import math
from collections.abc import Iterable
from typing import Annotated, Literal

import pandas as pd
from pydantic import Field, model_validator

from beanalysis.core.errors import nearest
from beanalysis.core.guidance import Rules
from beanalysis.core.variables import SAS_NAME, Variable
from beanalysis.core.yamlfile import Model
from beanalysis.kinds.clinical.conditions import Bound, Entry

Name = Annotated[str, Field(pattern=SAS_NAME)]
# Floating-point noise is rounded away at this decimal, so that a value on a limit is not taken to be beyond it.
NOISE = 10
_WEEK = 7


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
    # A composite is not recorded. It is the total, or the highest, of other scores.
    total: tuple[str, ...] = ()
    highest: tuple[str, ...] = ()

    @property
    def parts(self) -> tuple[str, ...]:
        """Those of a composite. A recorded score has none."""
        return self.total or self.highest

    @model_validator(mode="after")
    def _one_composite(self) -> "Score":
        if self.total and self.highest:
            raise ValueError("a score is a `total` or the `highest`, and not both")
        if len(self.parts) == 1 or len(set(self.parts)) < len(self.parts):
            raise ValueError("`total` and `highest` list two or more scores, each once")
        if self.parts and (self.codes or self.baseline_max is not None):
            raise ValueError("a total or highest score takes no `codes` or `baseline_max`; give those to its parts")
        return self


class Reactions(Model):
    signs: dict[Name, str] = {}
    grades: dict[str, str] = {}

    @property
    def severe(self) -> list[str]:
        """The grade that is called severe and any above it; or else the highest. The first grade is no reaction."""
        present = list(self.grades)[1:]
        called = [place for place, grade in enumerate(present) if self.grades[grade].casefold() == "severe"]
        return present[called[0] :] if called else present[-1:]


class Dosing(Model):
    """So many doses a day, or so many a week. The one that is not given is 0."""

    per_day: int = Field(default=0, gt=0)
    per_week: int = Field(default=0, gt=0)
    days: int = Field(gt=0)

    @model_validator(mode="after")
    def _one_frequency(self) -> "Dosing":
        if bool(self.per_day) == bool(self.per_week):
            raise ValueError("give either `per_day` or `per_week`")
        if self.per_week and self.days % _WEEK:
            raise ValueError("with `per_week`, `days` must make whole weeks, as 112 does for 16 weeks")
        return self

    def due_in(self, days: pd.Series) -> pd.Series:
        """The doses scheduled in so many days. Part of a week has its share, unrounded."""
        return self.per_week * days / _WEEK if self.per_week else self.per_day * days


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
    # The first and last day of each earlier visit's window, by its target day.
    interim_windows: dict[int, tuple[int, int]] = {}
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
    def endpoint_scores(self) -> list[str]:
        """The scores that some endpoint is made from, with the parts of any composite."""
        named = [name for endpoint in self.endpoints.values() for name in endpoint.needs]
        return list(dict.fromkeys([*named, *self.recorded(named)]))

    @property
    def primary_scores(self) -> list[str]:
        """The recorded scores that a primary endpoint is made from."""
        primary = [endpoint for endpoint in self.endpoints.values() if endpoint.primary]
        return self.recorded(name for endpoint in primary for name in endpoint.needs)

    @property
    def composites(self) -> dict[str, Score]:
        return {name: score for name, score in self.scores.items() if score.parts}

    @property
    def text_scores(self) -> set[str]:
        """The scores that some condition asks for by a word, such as Negative."""
        at_entry = [condition for entry in self.entry for condition in entry.alternatives]
        bounds = [bound for endpoint in self.endpoints.values() for bound in endpoint.bounds]
        return {condition.variable for condition in (*at_entry, *bounds) if condition.equals}

    def recorded(self, names: Iterable[str]) -> list[str]:
        """These scores, with its parts in the place of each composite."""
        return list(dict.fromkeys(part for name in names for part in self.scores[name].parts or (name,)))

    @property
    def summary_names(self) -> list[str]:
        """The columns that the summary dataset has for the scores and the endpoints."""
        of_scores = [name for score in self.scores.values() for name in (score.baseline, score.final)]
        return [*of_scores, *(endpoint.column for endpoint in self.endpoints.values())]

    @model_validator(mode="after")
    def _consistent(self) -> "ClinicalRules":
        self._check_scores_named()
        self._check_conditions()
        self._check_gap()
        if not self.window[0] <= self.endpoint_day <= self.window[1]:
            raise ValueError("`window` gives the first and last study day, with `endpoint_day` between them")
        if not all(first <= day <= last < self.window[0] for day, (first, last) in self.interim_windows.items()):
            raise ValueError("each of `interim_windows` holds its target day, and ends before `window` begins")
        if not any(endpoint.equivalence.decides for endpoint in self.endpoints.values()):
            raise ValueError("equivalence must decide on at least one endpoint")
        names = [*self.scores, *self.reactions.signs, *self.summary_names]
        if len({name.upper() for name in names}) < len(names):
            raise ValueError("scores, their summary columns, reactions and endpoint columns need different names")
        return self

    def _check_scores_named(self) -> None:
        parts = {part for score in self.scores.values() for part in score.parts}
        at_entry = {condition.variable for entry in self.entry for condition in entry.alternatives} - {"AGE"}
        of_endpoints = {name for endpoint in self.endpoints.values() for name in endpoint.needs}
        if unknown := sorted((parts | at_entry | of_endpoints) - set(self.scores)):
            hint = nearest(unknown[0], self.scores)
            raise ValueError(f"{', '.join(unknown)} must be defined under `scores`. {hint}".rstrip(". "))
        if nested := sorted(parts & set(self.composites)):
            raise ValueError(f"{nested[0]} is a total or highest score, and cannot be part of another; list its parts")

    def _check_conditions(self) -> None:
        at_entry = [condition for entry in self.entry for condition in entry.alternatives]
        final = [bound for endpoint in self.endpoints.values() for bound in endpoint.bounds if bound.of == "final"]
        for condition in (*at_entry, *final):
            if condition.variable in self.scores:
                condition.check_against(self.scores[condition.variable])
            elif condition.equals:
                raise ValueError("AGE takes `min` or `max`, and not `equals`")

    def _check_gap(self) -> None:
        """With weekly doses, some days pass without one even when none is missed."""
        if not self.dosing.per_week:
            return
        usual = math.ceil(_WEEK / self.dosing.per_week) - 1
        if "max_gap" not in self.model_fields_set or self.max_gap < usual:
            raise ValueError(
                "with `per_week`, give `max_gap`: the most consecutive days without a dose. "
                f"A subject who misses none already has {usual}"
            )
