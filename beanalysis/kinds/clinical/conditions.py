"""What a guidance asks of a subject's values: at entry, and for success on a binary endpoint."""

import math
from typing import Literal

import pandas as pd
from pydantic import model_validator

from beanalysis.core.variables import Variable
from beanalysis.core.yamlfile import Model


class Range(Model):
    min: float | None = None
    max: float | None = None

    @model_validator(mode="after")
    def _in_order(self) -> "Range":
        if self.min is not None and self.max is not None and self.min > self.max:
            raise ValueError("`min` is above `max`, so no value is in the range")
        return self

    @property
    def limits(self) -> list[float]:
        return [limit for limit in (self.min, self.max) if limit is not None]

    def contains(self, values: pd.Series) -> pd.Series:
        """Inclusive. A missing value is in no range."""
        low = -math.inf if self.min is None else self.min
        high = math.inf if self.max is None else self.max
        return values.between(low, high)

    @property
    def wording(self) -> str:
        if self.min is not None and self.max is not None:
            return f"{self.min:g} to {self.max:g}".replace("-", "−")
        text = f"at least {self.min:g}" if self.min is not None else f"at most {self.max or 0:g}"
        return text.replace("-", "−")


class Condition(Range):
    """A variable lies in a range, or it `equals` the result that one of its codes stands for, such as Negative."""

    variable: str = ""
    equals: str = ""

    @model_validator(mode="after")
    def _asks_one_thing(self) -> "Condition":
        self._check_form()
        return self

    def _check_form(self) -> None:
        if not self.variable:
            raise ValueError("the key 'variable' is missing")
        if bool(self.equals) == bool(self.limits):
            raise ValueError("give either a range, with `min`, `max` or both, or a result, with `equals`")

    def holds(self, values: pd.Series, variable: Variable) -> pd.Series:
        """False for a missing value."""
        if not self.equals:
            return self.contains(values)
        codes = [float(code) for code, label in variable.codes.items() if label.casefold() == self.equals.casefold()]
        return values.isin(codes)

    def check_against(self, variable: Variable) -> None:
        """Raises if the variable has no value that meets this condition."""
        if self.equals and not variable.codes:
            raise ValueError(f"`equals` needs {self.variable} to have `codes`, as in {{0: Negative, 1: Positive}}")
        values = pd.Series([float(code) for code in variable.codes])
        if variable.codes and not self.holds(values, variable).any():
            listed = ", ".join(f"{code} ({label})" for code, label in variable.codes.items())
            raise ValueError(f"{self.variable} can never be {self.equals or self.wording}: its codes are {listed}")


class Entry(Condition):
    """An entry criterion: one condition on age or on a score at baseline, or `any_of` several."""

    any_of: tuple[Condition, ...] = ()
    item: str = ""

    def _check_form(self) -> None:
        if not self.any_of:
            super()._check_form()
        elif len(self.any_of) < 2 or self.variable or self.equals or self.limits:
            raise ValueError("`any_of` lists two or more conditions, and has nothing beside it but `item`")

    @property
    def alternatives(self) -> tuple[Condition, ...]:
        """It is met if any of these is."""
        return self.any_of or (self,)


class Bound(Condition):
    """One condition of success: on a final score, or on its change. It may apply only to some baselines."""

    of: Literal["final", "change", "percent_change"] = "final"
    if_baseline: Range | None = None

    @model_validator(mode="after")
    def _fits_its_measure(self) -> "Bound":
        if self.equals and self.of != "final":
            raise ValueError("`equals` is for a final result; bound a change with `min` or `max`")
        if self.of == "percent_change" and any(0 < abs(limit) <= 1 for limit in self.limits):
            raise ValueError("a percent change is in percent: a fall of at least 75% is `max: -75`")
        if self.if_baseline and not self.if_baseline.limits:
            raise ValueError("`if_baseline` needs `min`, `max` or both")
        return self
