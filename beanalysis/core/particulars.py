"""The entries of a study file that describe the study and its report. None bears on a result, so no lock holds them.

Each entry may be written in several natural ways. The function above its model brings them to one.
"""

import re
from collections.abc import Callable, Iterable
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from beanalysis.core.yamlfile import Day, Model, Values, listed

_Name = Annotated[str, Field(max_length=200)]
# Other words for each key, too unlike it for a hint by spelling.
_OTHER_WORDS = {
    "maker": ("manufacturer", "manufactured_by", "made_by", "company", "supplier"),
    "lot": ("batch", "batch_number", "lot_number", "lot_no"),
    "expiry": ("expiration", "expiration_date", "expires", "use_by"),
    "number": ("id", "no", "code", "version"),
    "summary": ("description", "text", "changes", "reason"),
    "investigator": ("pi", "principal_investigator"),
    "location": ("address", "city", "country"),
    "role": ("title", "function", "position"),
    "title": ("caption", "name"),
    "omit": ("hide", "skip", "exclude", "leave_out"),
}


class _Particular(Model):
    @model_validator(mode="before")
    @classmethod
    def _has_keys(cls, data: object) -> object:
        keys = ", ".join(cls.model_fields)
        if isinstance(data, str | list):
            raise ValueError(f"write this as keys with their values. The keys here are {keys}.")
        for given in data if isinstance(data, dict) else ():
            meant = [key for key in cls.model_fields if str(given).casefold() in _OTHER_WORDS.get(key, ())]
            if meant and given not in cls.model_fields:
                raise ValueError(f"unknown key '{given}'. Did you mean '{meant[0]}'? The keys here are {keys}.")
        return data


def _alone(key: str) -> Callable[[object], object]:
    """An entry that has only its main `key` may be written as that value alone."""
    return lambda entry: {key: entry} if isinstance(entry, str) else entry


def _each_once(pairs: Iterable[tuple[str, object]]) -> dict[str, object]:
    entries: dict[str, object] = {}
    for key, entry in pairs:
        if key in entries:
            raise ValueError(f"'{key}' is given twice")
        entries[key] = entry
    return entries


class Amendment(_Particular):
    number: _Name = ""
    date: Day | None = None
    summary: str = ""


def _amendment(entry: object) -> object:
    if isinstance(entry, str):
        return {"number" if entry.isdigit() else "summary": entry}
    return entry


def _amendments(entry: object) -> list[object]:
    """`none`, a list, or the amendments by their numbers."""
    if isinstance(entry, str) and entry.casefold().rstrip(".") in ("none", "no", "false", "0"):
        return []
    if isinstance(entry, str) and entry.isdigit():
        raise ValueError("list the amendments, each with its number, date and summary, or write `none`")
    if isinstance(entry, dict) and entry and all(re.search(r"\d", key) for key in entry):
        return [_numbered(number, amendment) for number, amendment in entry.items()]
    return [_amendment(each) for each in listed(entry)]


def _numbered(number: str, amendment: object) -> object:
    return {"number": number} | (amendment if isinstance(amendment, dict) else {"summary": amendment})


def _objectives(entry: object) -> list[object]:
    """Those under a heading such as `primary` begin with it. YAML reads a sentence with a colon in the same way."""
    if isinstance(entry, list | tuple):
        return [objective for each in entry for objective in _objectives(each)]
    if isinstance(entry, dict):
        return [f"{key[:1].upper()}{key[1:]}: {each}" for key, under in entry.items() for each in _objectives(under)]
    return [] if entry is None else [entry]


class Protocol(_Particular):
    title: str = Field(default="", max_length=400)
    number: _Name = ""
    # None if the study file does not say, and empty if there were none.
    amendments: Annotated[tuple[Amendment, ...], BeforeValidator(_amendments)] | None = None
    objectives: Annotated[tuple[str, ...], BeforeValidator(_objectives)] = ()
    # The days on which the first subject was enrolled, and the last was last seen.
    first_subject: Day | None = None
    last_subject: Day | None = None

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.first_subject and self.last_subject and self.last_subject < self.first_subject:
            raise ValueError(f"last_subject, {self.last_subject}, is before first_subject, {self.first_subject}")
        return self


def _in_one_line(entry: object) -> object:
    is_texts = isinstance(entry, list) and all(isinstance(each, str) for each in entry)
    return ", ".join(map(str, listed(entry))) if is_texts else entry


_Several = Annotated[_Name, BeforeValidator(_in_one_line)]


class Product(_Particular):
    name: _Name = ""
    maker: _Name = ""
    lot: _Several = ""
    # As on the label, which may give only a month.
    expiry: _Several = ""


def _products(entry: object) -> object:
    """By arm, in any letter case, or a list in which each has its `arm`."""
    by_arm = _keyed(entry, ("arm",)) if isinstance(entry, list) else entry
    return _each_once((arm.casefold(), each) for arm, each in by_arm.items()) if isinstance(by_arm, dict) else entry


class Site(_Particular):
    name: _Name = ""
    investigator: _Several = ""
    location: _Name = ""


def _sites(entry: object) -> object:
    """By identifier, or a list in which each has its `id`."""
    return _keyed(entry, ("id", "SITEID", "site", "number")) if isinstance(entry, list) else entry


def _keyed(items: list[object], keys: tuple[str, ...]) -> dict[str, object]:
    """A list's items, each under the value that it has for one of `keys`."""
    pairs = []
    for place, item in enumerate(items, 1):
        rest = dict(item) if isinstance(item, dict) else {}
        key = next((key for key in keys if isinstance(rest.get(key), str)), None)
        if key is None:
            raise ValueError(f"item {place} of the list has no `{keys[0]}`")
        pairs.append((rest.pop(key), rest))
    return _each_once(pairs)


def _dictionaries(entry: object) -> object:
    """The versions by name, or a list of texts such as "MedDRA 27.0" or of entries with a `name` and a `version`."""
    if isinstance(entry, dict) and "name" not in entry:
        return entry
    return _each_once(pair for each in listed(entry) for pair in _versions(each))


def _versions(entry: object) -> Iterable[tuple[str, object]]:
    if isinstance(entry, dict) and "name" not in entry:
        return entry.items()
    if isinstance(entry, dict) and entry.keys() == {"name", "version"}:
        return [(str(entry["name"]), entry["version"])]
    if isinstance(entry, str) and (parts := re.fullmatch(r"(?i)(\D+?),? (?:version |v\.? ?)?(\d[\d.]*)", entry)):
        return [(parts[1], parts[2])]
    raise ValueError("give each dictionary's name and version, as in `{MedDRA: 27.0, WHODrug: March 2026}`")


class Signatory(_Particular):
    role: _Name = Field(min_length=1)
    name: _Name = ""


def _signatories(entry: object) -> list[object]:
    """A role alone, a `role` with a `name`, or names by role; and a list of any of these."""
    signatories: list[object] = []
    for each in listed(entry):
        if isinstance(each, dict) and each and not each.keys() & Signatory.model_fields.keys():
            signatories += [{"role": role, "name": name} for role, names in each.items() for name in listed(names)]
        else:
            signatories.append(_alone("role")(each))
    return signatories


class ExhibitChoices(_Particular):
    """What a writer asks of one table or figure."""

    title: str = Field(default="", max_length=300)
    note: Values = ()
    omit: bool = False


def _exhibit(entry: object) -> object:
    return {"omit": True} if isinstance(entry, str) and entry.casefold() == "omit" else entry


class Style(_Particular):
    """The files are named from the study file's folder. `font` has a file for each face of one family.

    reading/house_style.py checks these, and only when a document is to be printed.
    """

    logo: str = ""
    header: str = ""
    footer: str = ""
    font: Values = ()


Products = Annotated[dict[str, Annotated[Product, BeforeValidator(_alone("name"))]], BeforeValidator(_products)]
Sites = Annotated[dict[str, Annotated[Site, BeforeValidator(_alone("name"))]], BeforeValidator(_sites)]
Dictionaries = Annotated[dict[str, _Name], BeforeValidator(_dictionaries)]
Signatories = Annotated[tuple[Signatory, ...], BeforeValidator(_signatories)]
Exhibits = dict[str, Annotated[ExhibitChoices, BeforeValidator(_exhibit)]]
