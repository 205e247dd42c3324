"""The study file: the sponsor's facts."""

from datetime import date
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, model_validator

from beanalysis.core.variables import Variable
from beanalysis.core.yamlfile import Model


def _listed(value: object) -> list[object]:
    """One value may be written without brackets."""
    return value if isinstance(value, list) else [value]


def _sources(value: object) -> list[object]:
    """A source that needs no setting may be written as its file's name alone."""
    return [{"file": item} if isinstance(item, str) else item for item in _listed(value)]


def _iso_date(value: object) -> date:
    """Pydantic alone would take a bare number for seconds since 1970."""
    try:
        day = date.fromisoformat(str(value))
    except ValueError:
        raise ValueError("write the date as YYYY-MM-DD") from None
    if not 1980 <= day.year <= 2099:
        raise ValueError("the year must be between 1980 and 2099")
    return day


Values = Annotated[tuple[str, ...], BeforeValidator(_listed)]


class Pivot(Model):
    """The file's columns that hold each test's code and its result."""

    names: str
    values: str


class Wide(Pivot):
    """Our columns that take the file's column names and their cells, and the file's columns that stay as they are."""

    keep: Values = ()


class Source(Model):
    """One file, and how to make a table of it."""

    file: str
    sheet: str = ""
    encoding: str = ""
    decimal: Literal["", ".", ","] = ""
    date_order: Literal["", "dmy", "mdy", "ymd"] = ""
    short_rows: bool = False
    where: dict[str, Annotated[Values, Field(min_length=1)]] = {}
    unless: dict[str, Values] = {}
    ignore: Values = ()
    pivot: Pivot | None = None
    wide: Wide | None = None
    columns: dict[str, str] = {}
    values: dict[str, dict[str, str]] = {}
    constants: dict[str, str] = {}
    join: Annotated[tuple["Source", ...], BeforeValidator(_sources)] = ()

    @model_validator(mode="after")
    def _usable(self) -> "Source":
        if self.pivot and self.wide:
            raise ValueError("a file takes `pivot` or `wide`, not both")
        if any(other.join for other in self.join):
            raise ValueError("list every joined file under the first one's `join`")
        try:
            "a".encode(self.encoding or "utf-8")  # a lookup alone would accept codecs that are not for text
        except (LookupError, ValueError):
            raise ValueError("there is no such encoding; usual ones are utf-8, cp1252 and cp1250") from None
        return self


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
    plan: dict[str, object] = {}
    text: str = ""
    documents: str = ""
    word_template: str = ""
