"""What a guidance says of a clinical endpoint study."""

from typing import Annotated, Literal

from pydantic import Field, model_validator

from beanalysis.guidances.checklist import Ask
from beanalysis.guidances.variables import SAS_NAME, Variable
from beanalysis.yamlfile import Model

Name = Annotated[str, Field(pattern=SAS_NAME)]


class Range(Model):
    min: float | None = None
    max: float | None = None

    def holds(self, value: float) -> bool:
        """Inclusive; a missing value (NaN) is in no range."""
        low = -float("inf") if self.min is None else self.min
        return low <= value <= (float("inf") if self.max is None else self.max)

    @property
    def wording(self) -> str:
        if self.min is not None and self.max is not None:
            return f"{self.min:g} to {self.max:g}"
        text = f"at least {self.min:g}" if self.min is not None else f"at most {self.max or 0:g}"
        return text.replace("-", "−")


class Entry(Range):
    variable: str
    item: str = ""


class Bound(Range):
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
        if self.limits[0] >= self.limits[1]:
            raise ValueError("give the lower limit first")
        return self

    @property
    def binary(self) -> bool:
        return self.type == "bounds"

    @property
    def primary(self) -> bool:
        return self.equivalence.decides or self.superiority.decides

    @property
    def needs(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(bound.variable for bound in self.bounds)) or (self.variable,)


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


class Clinical(Model):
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
    entry: tuple[Entry, ...] = ()
    scores: dict[Name, Score]
    reactions: Reactions = Reactions()
    endpoints: dict[Annotated[str, Field(pattern=r"^[a-z][a-z0-9_]*$")], Endpoint]
    watch: Watch | None = None
    items: dict[str, str] = {}
    checklist: tuple[Ask, ...] = ()
    tables: dict[Literal["summary", "visits"], str] = {}

    @model_validator(mode="after")
    def _consistent(self) -> "Clinical":
        used = {name for endpoint in self.endpoints.values() for name in endpoint.needs}
        if unknown := (used | {entry.variable for entry in self.entry} - {"AGE"}) - set(self.scores):
            raise ValueError(f"{', '.join(sorted(unknown))} must be defined under `scores`")
        if not self.window[0] <= self.endpoint_day <= self.window[1]:
            raise ValueError("`window` gives the first and last study day, with `endpoint_day` between them")
        if not any(endpoint.equivalence.decides for endpoint in self.endpoints.values()):
            raise ValueError("equivalence must decide on at least one endpoint")
        names = [*self.scores, *self.reactions.signs, *(e.column for e in self.endpoints.values())]
        names += [name for score in self.scores.values() for name in (score.baseline, score.final)]
        if len({name.upper() for name in names}) < len(names):
            raise ValueError("scores, their summary columns, reactions and endpoint columns need different names")
        return self

    def dictionary(self) -> dict[str, Variable]:
        found: dict[str, Variable] = {}
        for name, score in self.scores.items():
            found[name] = score
            for column, when in ((score.baseline, "baseline"), (score.final, self.endpoint_name)):
                label = f"{score.label} at {when}"
                found[column] = Variable(
                    label=label if len(label) <= 40 and label.isascii() else f"{column} (see definition)",
                    description=f"{score.description or score.label} at {when}",
                    type=score.type,
                    codes=score.codes,
                )
        for name, sign in self.reactions.signs.items():
            description = f"Application-site reaction score: {sign.lower()}"
            found[name] = Variable(label=sign, description=description, type="integer", codes=self.reactions.grades)
        for endpoint in self.endpoints.values():
            what = {"bounds": "Final designation", "change": "Change", "percent_change": "Percent change"}
            found[endpoint.column] = Variable(
                label=endpoint.label if len(endpoint.label) <= 40 and endpoint.label.isascii() else what[endpoint.type],
                description=f"{endpoint.label} at {self.endpoint_name}",
                type="text" if endpoint.binary else "number",
                codes={"S": "Success", "F": "Failure"} if endpoint.binary else {},
            )  # fmt: skip
        return found
