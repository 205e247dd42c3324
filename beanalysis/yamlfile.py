"""YAML files into validated models. Every scalar is read as text, so site 03 stays 03 and No stays No."""

import unicodedata
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from beanalysis.characters import unprintable
from beanalysis.errors import InputError, Problem, nearest

MAX_BYTES = 1_000_000
MAX_DEPTH = 20
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
Location = tuple[str | int, ...]


class Model(BaseModel):
    """A frozen mapping that refuses unknown keys."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: Any) -> Any:
        unknown = [key for key in data if key not in cls.model_fields] if isinstance(data, dict) else []
        if unknown:
            hints = (f"unknown key '{key}'. {nearest(key, cls.model_fields)}" for key in unknown)
            raise ValueError(f"{''.join(hints)}The keys here are {', '.join(cls.model_fields)}.")
        return data


M = TypeVar("M", bound=BaseModel)


@dataclass(frozen=True)
class Document:
    name: str
    content: bytes
    data: dict[str, Any]
    lines: dict[Location, int]

    def problem(self, location: Sequence[str | int], message: str, remedy: str, value: str = "") -> Problem:
        # Pydantic adds steps of its own to a location; keep those that the file has.
        found: Location = ()
        for step in location:
            found += (step,) if (*found, step) in self.lines else ()
        where = ".".join(map(str, found))
        message = f"{where}: {message}" if where else message
        return Problem(message, remedy, self.name, row=self.lines.get(found), value=value)

    def validate(self, model: type[M], data: object, under: Location = ()) -> M:
        try:
            return model.model_validate(data)
        except ValidationError as error:
            problems = []
            for fault in error.errors():
                location = (*under, *fault["loc"])
                if fault["type"] == "missing":
                    problems.append(self.problem(location, f"the key '{location[-1]}' is missing", "Add it."))
                    continue
                message = fault["msg"].removeprefix("Value error, ")
                value = fault["input"] if isinstance(fault["input"], str) else ""
                if fault["type"] == "tuple_type":
                    message = "write this as a list in brackets, such as [a] or [a, b]"
                problems.append(self.problem(location, message, "Correct the entry.", value))
            raise InputError(*problems) from None


def read_yaml(path: Path, unprinted: Collection[str] = ()) -> Document:
    """Text must be printable in a report, except under the top-level keys `unprinted`."""
    try:
        if not path.is_file():
            raise InputError(Problem("there is no such file", "Give the path of a YAML file.", str(path)))
        if path.stat().st_size > MAX_BYTES:
            message = f"the file is over the limit of {MAX_BYTES:,} bytes"
            raise InputError(Problem(message, "Check that this is the right file.", path.name))
        return parse_yaml(path.name, path.read_bytes(), unprinted)
    except OSError as error:
        message = f"the file cannot be read: {error.strerror}"
        raise InputError(Problem(message, "Check its path and permissions.", path.name)) from None


def parse_yaml(file: str, content: bytes, unprinted: Collection[str] = ()) -> Document:
    def fail(message: str, remedy: str, line: int | None = None) -> InputError:
        return InputError(Problem(message, remedy, file, row=line))

    lines: dict[Location, int] = {}

    def build(event: Any, events: Iterator[Any], location: Location) -> Any:
        line = event.start_mark.line + 1
        lines.setdefault(location, line)
        if len(location) > MAX_DEPTH:
            raise fail(f"entries are nested deeper than the limit of {MAX_DEPTH}", "Flatten the entry.", line)
        if isinstance(event, yaml.AliasEvent):
            raise fail("YAML aliases are not read", "Write the value out, or quote text that starts with *.", line)
        if isinstance(event, yaml.ScalarEvent):
            text = " ".join(unicodedata.normalize("NFC", event.value).split())
            if not (location and location[0] in unprinted) and (character := unprintable(text)):
                raise fail(f"the report's fonts lack the character {character}", "Spell it in Latin letters.", line)
            return None if not event.style and text in ("", "~", "null") else text
        if isinstance(event, yaml.SequenceStartEvent):
            items: list[Any] = []
            while not isinstance(item := next(events), yaml.SequenceEndEvent):
                items.append(build(item, events, (*location, len(items))))
            return items
        mapping: dict[str, Any] = {}
        while not isinstance(key := next(events), yaml.MappingEndEvent):
            line = key.start_mark.line + 1
            if not isinstance(key, yaml.ScalarEvent):
                raise fail("a key is not plain text", "Put the text in quotes.", line)
            name = build(key, events, location) or ""
            if name in mapping:
                raise fail(f"the key '{name}' is given twice", "Keep one.", line)
            lines[(*location, name)] = line
            mapping[name] = build(next(events), events, (*location, name))
        return {name: value for name, value in mapping.items() if value is not None}

    try:
        events = iter(yaml.parse(decoded(content), Loader=_LOADER))
        found = [build(next(events), events, ()) for e in events if isinstance(e, yaml.DocumentStartEvent)]
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        message = f"this is not valid YAML: {getattr(error, 'problem', None) or getattr(error, 'reason', '')}"
        raise fail(message, "Check the indentation, and quote text with a colon.", mark and mark.line + 1) from None
    if len(found) != 1 or not isinstance(found[0], dict):
        raise fail("the file is empty, or is not one set of keys", "Start from the file that `beanalysis init` writes.")
    lines.pop(())
    return Document(file, content, found[0], lines)


def decoded(content: bytes) -> str:
    try:
        return content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")
