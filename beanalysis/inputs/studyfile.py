"""The study file: the sponsor's facts."""

from datetime import date
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from beanalysis.guidances.variables import Variable
from beanalysis.yamlfile import Model


def _listed(value: Any) -> Any:
    return value if isinstance(value, list) else [value]


def _sources(value: Any) -> Any:
    return [{"file": item} if isinstance(item, str) else item for item in _listed(value)]


def _iso_date(value: Any) -> Any:
    # Pydantic would take a bare number for seconds since 1970.
    try:
        day = date.fromisoformat(value)
    except (TypeError, ValueError):
        raise ValueError("write the date as YYYY-MM-DD") from None
    if not 1980 <= day.year <= 2099:
        raise ValueError("the year must be between 1980 and 2099")
    return day


Values = Annotated[tuple[str, ...], BeforeValidator(_listed)]


class Source(Model):
    """One file, and how to make a table of it."""

    file: str
    columns: dict[str, str] = {}
    values: dict[str, dict[str, str]] = {}


Sources = Annotated[tuple[Source, ...], BeforeValidator(_sources), Field(min_length=1)]


class Units(Model):
    conc: str = Field(default="", max_length=20)
    time: Literal["h", "min"] = "h"

    @property
    def per_hour(self) -> int:
        return 60 if self.time == "min" else 1


class StudyFile(Model):
    format: Literal["1"]
    guidance: str
    kind: str = ""
    id: str = Field(min_length=1, max_length=60)
    title: str = Field(default="", max_length=400)
    sponsor: str = Field(default="", max_length=200)
    strength: str = Field(default="", max_length=60)
    test_product: str = Field(default="", max_length=200)
    reference_product: str = Field(default="", max_length=200)
    lock_date: Annotated[date, BeforeValidator(_iso_date)]
    synthetic: bool = False
    arms: dict[str, str] = {}
    units: Units = Units()
    lloq: float | None = Field(default=None, gt=0)
    results: Values = ()
    data: dict[str, Sources]
    codes: dict[str, dict[str, str]] = {}
    variables: dict[str, Variable] = {}
    plan: dict[str, Any] = {}
