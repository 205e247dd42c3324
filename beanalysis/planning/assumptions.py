"""The study file's `assumptions`: what is taken to be true of the products, and the power or the size that is asked."""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Annotated, Any, Self, TypeVar

from pydantic import AfterValidator, BeforeValidator, create_model, model_validator

from beanalysis.core.study import AnyStudy
from beanalysis.core.yamlfile import Document, Model

MOST_SUBJECTS = 20_000
# The largest number in an allocation's ratio, once that is in whole numbers.
_LARGEST_PART = 20


def _only(low: float, high: float, message: str, *, ends: tuple[bool, bool] = (False, False)) -> AfterValidator:
    """Refuses a number outside the range. `ends` says of each end whether it belongs to the range."""

    def checked(value: float) -> float:
        above = value >= low if ends[0] else value > low
        below = value <= high if ends[1] else value < high
        if not (above and below):
            raise ValueError(message)
        return value

    return AfterValidator(checked)


Power = Annotated[float, _only(0, 1, "a power is a share above 0 and below 1, as 0.90 is for 90%")]
Size = Annotated[int, _only(3, MOST_SUBJECTS + 1, f"give a number of subjects from 4 to {MOST_SUBJECTS:,}")]
Rate = Annotated[float, _only(0, 1, "a rate is a share from 0 to 1, as 0.50 is for 50%", ends=(True, True))]
Share = Annotated[float, _only(0, 1, "give a share above 0 and up to 1, as 0.80 is for 80%", ends=(False, True))]
Mean = Annotated[float, _only(-1e6, 1e6, "give a mean of less than a million, in the endpoint's own unit")]
Sd = Annotated[float, _only(1e-6, 1e6, "a standard deviation is above 0, and here under a million")]
Ratio = Annotated[float, _only(0, 10, "a ratio is above 0 and not in percent, as 0.95 is for 95%")]
Cv = Annotated[float, _only(1e-6, 3, "a CV is above 0 and not in percent, as 0.25 is for 25%", ends=(False, True))]
Correlation = Annotated[float, _only(-1, 1, "a correlation lies from -1 to 1", ends=(True, True))]


class Rates(Model):
    test: Rate
    reference: Rate
    placebo: Rate | None = None


class Changes(Model):
    """Each arm's mean, and the SD within an arm."""

    test: Mean
    reference: Mean
    placebo: Mean | None = None
    sd: Sd

    @model_validator(mode="after")
    def _has_a_ratio(self) -> Self:
        if self.reference == 0:
            raise ValueError("there is no ratio to a reference mean of 0; give the change that is expected")
        return self


class PercentChanges(Changes):
    @model_validator(mode="after")
    def _leaves_a_count(self) -> Self:
        if min(self.test, self.reference, self.placebo or 0) < -100:
            raise ValueError("nothing falls by more than 100%; a fall of 55% is -55")
        if self.sd < 1 < abs(self.reference):
            raise ValueError("the SD is in percentage points like the means, as 30 is for 30%")
        return self


class Exposure(Model):
    """Test over reference in geometric means, and the within-subject CV."""

    ratio: Ratio
    cv: Cv


class MeanScores(Model):
    """Of the subjects' mean scores: each product's mean, their SD, and the correlation within a subject."""

    test: Mean
    reference: Mean
    sd: Sd
    correlation: Annotated[float, _only(-1, 1, "this correlation lies above -1 and below 1")] = 0


def _of_the_pp_population(given: object) -> object:
    """One share may be written without its key."""
    return given if isinstance(given, dict) else {"pp": given}


class Evaluable(Model):
    pp: Share = 1


class EvaluableInArms(Model):
    mitt: Share = 1
    # If it is not given, nobody in mITT is out of PP.
    pp: Share | None = None

    @model_validator(mode="after")
    def _nested(self) -> Self:
        if self.pp and self.pp > self.mitt:
            raise ValueError("the PP population lies within mITT, so `pp` cannot be above `mitt`")
        return self


def _parted(given: object) -> object:
    """A ratio may be written as 2:2:1."""
    return [part.strip() for part in given.split(":")] if isinstance(given, str) else given


def _in_whole_numbers(parts: tuple[float, ...]) -> tuple[int, ...]:
    """In its lowest terms, so that 1 : 1 : 0.5 and 4 : 4 : 2 are both 2 : 2 : 1."""
    if len(parts) != 3 or min(parts[:2]) <= 0 or parts[2] < 0:
        raise ValueError("give three positive numbers, for test, reference and placebo, as in [2, 2, 1]")
    exact = [Fraction(repr(part)) for part in parts]
    unit = Fraction(math.gcd(*(each.numerator for each in exact)), math.lcm(*(each.denominator for each in exact)))
    if max(exact) / unit > _LARGEST_PART:
        raise ValueError(f"give the ratio in whole numbers of at most {_LARGEST_PART}, as in [2, 2, 1]")
    return tuple(int(part / unit) for part in exact)


class Assumptions(Model):
    """Those of any study. `read_assumptions` adds a key for each of its endpoints."""

    power: Power | None = None
    n: Size | None = None

    @model_validator(mode="after")
    def _one_question(self) -> Self:
        if (self.power is None) == (self.n is None):
            raise ValueError("give either `power`, to find the sample size, or `n`, to find its power")
        return self


class OfArms(Assumptions):
    allocation: Annotated[tuple[float, ...], BeforeValidator(_parted), AfterValidator(_in_whole_numbers)] = (1, 1, 1)
    evaluable: Annotated[EvaluableInArms, BeforeValidator(_of_the_pp_population)] = EvaluableInArms()
    correlation: Correlation = 0


class WithinSubjects(Assumptions):
    evaluable: Annotated[Evaluable, BeforeValidator(_of_the_pp_population)] = Evaluable()


class OfParameters(WithinSubjects):
    correlation: Correlation = 0


A = TypeVar("A", bound=Assumptions)


def read_assumptions(
    study: AnyStudy, shared: type[A], endpoints: Mapping[str, type[Model]]
) -> tuple[A, dict[str, Any]]:
    """The assumptions, and the truth about each of the `endpoints` that they name."""
    fields: dict[str, Any] = {key: (model | None, None) for key, model in endpoints.items()}
    model = create_model("Assumptions", __base__=shared, **fields)
    document = Document(study.path.name, b"", {}, study.lines)
    assumed = document.validate(model, study.spec.assumptions, under=("assumptions",))
    return assumed, {key: getattr(assumed, key) for key in endpoints if getattr(assumed, key)}
