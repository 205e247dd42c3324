"""The entries of a study file that describe the study and its report. None bears on a result, so no lock holds them."""

from collections.abc import Callable
from typing import Annotated

from pydantic import BeforeValidator, Field

from beanalysis.core.yamlfile import Day, Model, Values, listed

_Name = Annotated[str, Field(max_length=200)]
_Line = Annotated[str, Field(max_length=120)]


def _alone(key: str) -> Callable[[object], object]:
    """An entry that has only its main `key` may be written as that value alone."""
    return lambda entry: {key: entry} if isinstance(entry, str) else entry


class Amendment(Model):
    number: _Name = ""
    date: Day | None = None
    summary: str = ""


Amendments = tuple[Annotated[Amendment, BeforeValidator(_alone("summary"))], ...]


class Protocol(Model):
    title: str = Field(default="", max_length=400)
    number: _Name = ""
    # None if the study file does not say, and empty if there were none.
    amendments: Annotated[Amendments, BeforeValidator(listed)] | None = None
    objectives: Values = ()
    # The days on which the first subject was enrolled, and the last was last seen.
    first_subject: Day | None = None
    last_subject: Day | None = None


class Product(Model):
    name: _Name = ""
    maker: _Name = ""
    lot: _Name = ""
    # As on the label, which may give only a month.
    expiry: _Name = ""


class Site(Model):
    name: _Name = ""
    investigator: _Name = ""
    location: _Name = ""


class Signatory(Model):
    role: _Name = Field(min_length=1)
    name: _Name = ""


class ExhibitChoices(Model):
    """What a writer asks of one table or figure."""

    title: str = Field(default="", max_length=300)
    note: Values = ()
    omit: bool = False


class Style(Model):
    """The files are named from the study file's folder. `font` has a file for each face of one family."""

    logo: str = ""
    header: _Line = ""
    footer: _Line = ""
    font: Values = ()


Products = dict[str, Annotated[Product, BeforeValidator(_alone("name"))]]
Sites = dict[str, Annotated[Site, BeforeValidator(_alone("name"))]]
Signatories = Annotated[tuple[Annotated[Signatory, BeforeValidator(_alone("role"))], ...], BeforeValidator(listed)]
