"""YAML files into validated models. Every scalar is read as text, so site 03 stays 03 and No stays No."""

import codecs
import unicodedata
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Annotated, TypeVar

import yaml
from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator
from pydantic_core import ErrorDetails

from beanalysis.core import resources
from beanalysis.core.characters import unprintable
from beanalysis.core.errors import InputError, Problem, nearest

MAX_BYTES = 1_000_000
MAX_DEPTH = 20
LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
# The keys and list positions on the way to an entry.
Location = tuple[str | int, ...]
# What to say of an entry in the wrong form, by pydantic's name for the fault.
_FORMS = {
    "tuple_type": "write this as a list in brackets, such as [a] or [a, b]",
    "dict_type": "write this as keys with their values, such as {a: 1, b: 2}",
    "model_type": "write this as keys with their values, such as {a: 1, b: 2}",
    "float_parsing": "write this as a plain number, such as 0.25, with no unit or % sign",
    "int_parsing": "write this as a whole number, with no unit",
    "string_type": "write this as one text, in quotes if it has brackets or a colon",
}


class Model(BaseModel):
    """A frozen mapping that refuses unknown keys."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: object) -> object:
        if not isinstance(data, dict):
            return data
        unknown = [key for key in data if key not in cls.model_fields]
        if unknown:
            hints = "".join(f"unknown key '{key}'. {nearest(key, cls.model_fields)}" for key in unknown)
            raise ValueError(f"{hints}The keys here are {', '.join(cls.model_fields)}.")
        return data


M = TypeVar("M", bound=BaseModel)


def listed(value: object) -> list[object]:
    """One value may be written without brackets."""
    return list(value) if isinstance(value, list | tuple) else [value]


def _iso_date(value: object) -> date:
    """Pydantic alone would take a bare number for seconds since 1970."""
    try:
        day = date.fromisoformat(str(value))
    except ValueError:
        raise ValueError("write the date as YYYY-MM-DD") from None
    if not 1980 <= day.year <= 2099:
        raise ValueError("the year must be between 1980 and 2099")
    return day


Values = Annotated[tuple[str, ...], BeforeValidator(listed)]
Day = Annotated[date, BeforeValidator(_iso_date)]


@dataclass(frozen=True)
class Document:
    """A file as parsed, with the line of each entry, so that a problem can point to it."""

    name: str
    content: bytes
    data: dict[str, object]
    lines: dict[Location, int]

    def problem(self, location: Sequence[str | int], message: str, remedy: str, value: str = "") -> Problem:
        # Pydantic adds steps of its own to a location; keep those that the file has.
        entry: Location = ()
        for step in location:
            if (*entry, step) in self.lines:
                entry = (*entry, step)
        dotted = ".".join(map(str, entry))
        if dotted:
            message = f"{dotted}: {message}"
        return Problem(message, remedy, self.name, row=self.lines.get(entry), value=value)

    def validate(self, model: type[M], data: object, under: Location = ()) -> M:
        """`data` is the file's entry at `under`. Raises `InputError` with every fault in it."""
        try:
            return model.model_validate(data)
        except ValidationError as error:
            raise InputError(*(self._invalid(fault, under) for fault in error.errors())) from None

    def _invalid(self, fault: ErrorDetails, under: Location) -> Problem:
        location = (*under, *fault["loc"])
        if fault["type"] == "missing":
            return self.problem(location, f"the key '{location[-1]}' is missing", "Add it.")
        message = _FORMS.get(fault["type"]) or fault["msg"].removeprefix("Value error, ")
        value = fault["input"] if isinstance(fault["input"], str) else ""
        return self.problem(location, message, "Correct the entry.", value)


def read_yaml(path: Path, unprinted: Collection[str] = ()) -> Document:
    """Text must be printable in a report, except under the top-level keys `unprinted`."""
    try:
        if not path.is_file():
            raise InputError(Problem("there is no such file", "Give the path of a YAML file.", str(path)))
        if path.stat().st_size > MAX_BYTES:
            message = f"the file is over the limit of {MAX_BYTES:,} bytes"
            raise InputError(Problem(message, "Check that this is the right file.", path.name))
        content = resources.read_bundled(path) if path.parent == resources.GUIDANCES else path.read_bytes()
        return parse_yaml(path.name, content, unprinted)
    except OSError as error:
        message = f"the file cannot be read: {error.strerror}"
        raise InputError(Problem(message, "Check its path and permissions.", path.name)) from None


def parse_yaml(file: str, content: bytes, unprinted: Collection[str] = ()) -> Document:
    try:
        parser = _Parser(file, iter(yaml.parse(decoded(content), Loader=LOADER)), unprinted)
        documents = parser.documents()
    except yaml.YAMLError as error:
        raise InputError(_syntax_problem(file, error)) from None
    if len(documents) != 1 or not isinstance(documents[0], dict):
        remedy = "Start from the file that `beanalysis init` writes."
        raise InputError(Problem("the file is empty, or is not one set of keys", remedy, file))
    lines = {location: line for location, line in parser.lines.items() if location}
    return Document(file, content, documents[0], lines)


def _syntax_problem(file: str, error: yaml.YAMLError) -> Problem:
    """PyYAML's parser tells its `problem` and where it is; its reader of characters tells only a `reason`."""
    cause = getattr(error, "problem", None) or getattr(error, "reason", "")
    mark = getattr(error, "problem_mark", None)
    line = mark.line + 1 if mark else None
    remedy = "Check the indentation, and quote text with a colon."
    return Problem(f"this is not valid YAML: {cause}", remedy, file, row=line)


def _line(event: yaml.Event) -> int:
    return event.start_mark.line + 1 if event.start_mark else 0


@dataclass
class _Parser:
    """Builds text, lists and dictionaries from PyYAML's events, and notes the line on which each begins."""

    file: str
    events: Iterator[yaml.Event]
    unprinted: Collection[str]
    lines: dict[Location, int] = field(default_factory=dict)

    def documents(self) -> list[object]:
        documents = []
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                documents.append(self._entry(next(self.events), ()))
        return documents

    def _refusal(self, event: yaml.Event, message: str, remedy: str) -> InputError:
        return InputError(Problem(message, remedy, self.file, row=_line(event)))

    def _entry(self, event: yaml.Event, location: Location) -> object:
        """The whole entry that begins with this event."""
        self.lines.setdefault(location, _line(event))
        if len(location) > MAX_DEPTH:
            message = f"entries are nested deeper than the limit of {MAX_DEPTH}"
            raise self._refusal(event, message, "Flatten the entry.")
        if isinstance(event, yaml.AliasEvent):
            remedy = "Write the value out, or quote text that starts with *."
            raise self._refusal(event, "YAML aliases are not read", remedy)
        if isinstance(event, yaml.ScalarEvent):
            return self._text(event, location)
        if isinstance(event, yaml.SequenceStartEvent):
            return self._list(location)
        return self._mapping(location)

    def _text(self, event: yaml.ScalarEvent, location: Location) -> str | None:
        """None for an entry that is left empty, or is null, without quotes."""
        text = " ".join(unicodedata.normalize("NFC", event.value).split())
        printed = not location or location[0] not in self.unprinted
        character = unprintable(text)
        if printed and character:
            message = f"the report's fonts lack the character {character}"
            raise self._refusal(event, message, "Spell it in Latin letters.")
        if not event.style and text in ("", "~", "null"):
            return None
        return text

    def _list(self, location: Location) -> list[object]:
        items: list[object] = []
        for event in self.events:
            if isinstance(event, yaml.SequenceEndEvent):
                break
            items.append(self._entry(event, (*location, len(items))))
        return items

    def _mapping(self, location: Location) -> dict[str, object]:
        """A key that has no value is left out, so that its default holds."""
        entries: dict[str, object] = {}
        for event in self.events:
            if isinstance(event, yaml.MappingEndEvent):
                break
            if not isinstance(event, yaml.ScalarEvent):
                raise self._refusal(event, "a key is not plain text", "Put the text in quotes.")
            key = self._text(event, location) or ""
            if key in entries:
                raise self._refusal(event, f"the key '{key}' is given twice", "Keep one.")
            self.lines[(*location, key)] = _line(event)
            entries[key] = self._entry(next(self.events), (*location, key))
        return {key: value for key, value in entries.items() if value is not None}


def decoded(content: bytes) -> str:
    """UTF-16 if its byte order mark says so; otherwise UTF-8 or, failing that, Windows-1252."""
    encoding = "utf-16" if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")
