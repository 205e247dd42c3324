"""The lock file: what the data, plan, guidance and decisions were when they were locked, and each time since."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, Field, ValidationError

from beanalysis.errors import InputError, Problem
from beanalysis.inputs.files import read_bytes, sha256
from beanalysis.inputs.sheet import Unreadable
from beanalysis.inputs.study import Study

# What a writer may change after the lock, as keys of the study file and as roles of input files.
_FREE_KEYS = ("title", "sponsor", "test_product", "reference_product", "results", "text", "documents", "word_template")
_FREE_ROLES = ("study file", "lock file", "other results", "writer's text", "own document", "Word template")
_LIST = "randomization"


class File(BaseModel):
    role: str
    file: str
    sha256: str
    rows: int | None


class State(BaseModel):
    # The hash of each key of the study file, and of each table's entry under `data`.
    settings: dict[str, str]
    files: list[File]


class Entry(State):
    date: date
    by: str
    reason: str
    changed: list[str]
    # Whether the treatment codes were still to come.
    blinded: bool


class Lock(BaseModel):
    format: Literal[1] = 1
    history: list[Entry] = Field(min_length=1)


@dataclass(frozen=True)
class Change:
    file: str
    setting: str = ""
    # What to tell a reader, if the change does not break the lock.
    allowed: str = ""

    @property
    def name(self) -> str:
        return f"{self.setting} in {self.file}" if self.setting else self.file


def lock_path(study: Path) -> Path:
    return study.with_name(f"{study.stem}.lock.json")


def read_lock(study: Path) -> tuple[Lock, str] | None:
    """The lock and its hash, if there is one."""
    if not (path := lock_path(study)).exists():
        return None
    try:
        return Lock.model_validate_json(content := read_bytes(path)), sha256(content)
    except (Unreadable, ValidationError):
        raise InputError(Problem("this is not a lock file of format 1", "Restore it from a copy.", path.name)) from None


def state(study: Study) -> State:
    given: Mapping[str, Any] = study.given
    parts = {key: value for key, value in given.items() if key not in ("data", *_FREE_KEYS) and value != {}}
    parts |= {f"data.{name}": source for name, source in given["data"].items()}
    return State(
        settings={key: sha256(json.dumps(parts[key], sort_keys=True).encode()) for key in sorted(parts)},
        files=[
            File(role=each.role, file=each.file, sha256=each.sha256, rows=each.rows)
            for each in study.inputs
            if each.role not in _FREE_ROLES
        ],
    )


def changes(study: Study, last: Entry) -> list[Change]:
    """A file that is no longer named shows as a change of its setting."""
    now, found = state(study), []
    awaited = not any(each.role == _LIST for each in last.files)
    arrived = "The randomization list arrived after the lock, and is not yet recorded in it." * awaited
    named = "The arms' codes were set after the lock, and are not yet recorded in it." * (awaited and last.blinded)
    unblinding = {f"data.{_LIST}": arrived, "arms": named}
    for key in sorted({*now.settings, *last.settings}):
        if now.settings.get(key) != last.settings.get(key):
            found.append(Change(study.path.name, key, unblinding.get(key, "")))
    locked = {(each.file, each.sha256) for each in last.files}
    for each in (each for each in now.files if (each.file, each.sha256) not in locked):
        upgraded = each.role == "guidance" and each.file != study.spec.guidance
        allowed = "This release's guidance file differs from the one that was locked." * upgraded
        found.append(Change(each.file, allowed=arrived if each.role == _LIST else allowed))
    return list(dict.fromkeys(found))


def breaches(found: Iterable[Change], day: date) -> list[Problem]:
    remedy = "Restore it, or relock with `beanalysis lock STUDY.yml --reason ...`; the report will show the history."
    return [
        Problem(f"{change.setting or 'the file'} has changed since the lock of {day}", remedy, change.file)
        for change in found
        if not change.allowed
    ]
