"""The lock file: what the data, plan, guidance and decisions were when they were locked, and each time since."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from pydantic import ValidationError

from beanalysis.core import resources
from beanalysis.core.errors import InputError, Problem
from beanalysis.core.stored import PLAN_ROLE, Lock, LockedFile, LockedState, LockEntry
from beanalysis.core.study import LEAVING, NOT_ANALYZED, AnyStudy
from beanalysis.reading.files import read_bytes, sha256
from beanalysis.reading.plan_lock import holds_a_plan
from beanalysis.reading.sheet import Unreadable

# What a writer may change after the lock, as keys of the study file and as roles of input files.
_FREE_KEYS = (
    *("title", "sponsor", "test_product", "reference_product", "results", "text", "documents", "word_template"),
    *("version", "protocol", "products", "sites", "dictionaries", "signatures", "exhibits", "style", "filing"),
    *("plan_date", "assumptions", "plan_changes"),
)
_FREE_ROLES = (
    *("study file", "lock file", "other results"),
    *("writer's text", "writer's picture", "own document", "Word template", "house style"),
)
_LIST = "randomization"
_LIST_ARRIVED = "The randomization list arrived after the lock, and is not yet recorded in it."
_ARMS_NAMED = "The arms' codes were set after the lock, and are not yet recorded in it."
_LEAVING_UNLOCKED = (
    "The reasons for leaving, on which no population or verdict rests, are not yet recorded in the lock."
)
_PLAN_ARRIVED = "The record of the analysis plan was added after the lock, and is not yet recorded in it."
_GUIDANCE_UPGRADED = "This release's guidance file differs from the one that was locked."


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
    path = lock_path(study)
    if not path.exists() or holds_a_plan(path):
        return None
    try:
        content = read_bytes(path)
        return Lock.model_validate_json(content), sha256(content)
    except (Unreadable, ValidationError):
        raise InputError(Problem("this is not a lock file of format 1", "Restore it from a copy.", path.name)) from None


def state(study: AnyStudy) -> LockedState:
    """The hash of each setting and file that a lock holds fast."""
    settings = {key: value for key, value in study.given.items() if key not in ("data", *_FREE_KEYS) and value != {}}
    tables = study.given.get("data")
    if isinstance(tables, dict):
        settings.update({f"data.{name}": source for name, source in tables.items()})
    files = [read for read in study.inputs if read.role not in (*_FREE_ROLES, NOT_ANALYZED)]
    return LockedState(
        settings={key: sha256(json.dumps(settings[key], sort_keys=True).encode()) for key in sorted(settings)},
        files=[LockedFile(role=read.role, file=read.file, sha256=read.sha256, rows=read.rows) for read in files],
    )


def changes(study: AnyStudy, last: LockEntry) -> list[Change]:
    """A file that is no longer named shows as a change of its setting. A domain or plan that is gone, as itself."""
    now = state(study)
    changed = []
    for key in sorted({*now.settings, *last.settings}):
        if now.settings.get(key) != last.settings.get(key):
            changed.append(Change(study.path.name, key, _allowed_setting(key, last)))
    as_locked = {(locked.file, locked.sha256) for locked in last.files}
    for current in now.files:
        if not any((current.file, digest) in as_locked for digest in _hashes(current, study)):
            changed.append(Change(current.file, allowed=_allowed_file(current, study, last)))
    if study.spec.sdtm:
        read = {current.file for current in now.files}
        changed += [Change(each.file) for each in last.files if each.file not in read and each.role != _LIST]
    if study.planned is None:
        changed += [Change(each.file) for each in last.files if each.role == PLAN_ROLE]
    return list(dict.fromkeys(changed))


def _is_bundled_guidance(current: LockedFile, study: AnyStudy) -> bool:
    """The study file names a bundled guidance without its file, and the sponsor's own by its path."""
    return current.role == "guidance" and current.file != study.spec.guidance


def _hashes(current: LockedFile, study: AnyStudy) -> list[str]:
    """Those that a lock may have for this file. Earlier releases hashed a bundled guidance with its line endings."""
    if not _is_bundled_guidance(current, study):
        return [current.sha256]
    as_on_windows = resources.read_bundled(resources.GUIDANCES / current.file).replace(b"\n", b"\r\n")
    return [current.sha256, sha256(as_on_windows)]


def _awaits_list(last: LockEntry) -> bool:
    return all(locked.role != _LIST for locked in last.files)


def _allowed_setting(key: str, last: LockEntry) -> str:
    """Unblinding comes after the lock, and does not break it."""
    if key == f"data.{_LIST}" and _awaits_list(last):
        return _LIST_ARRIVED
    if key == "arms" and _awaits_list(last) and last.blinded:
        return _ARMS_NAMED
    return ""


def _awaits_reasons(study: AnyStudy, last: LockEntry) -> bool:
    """Earlier releases did not read a crossover's DS, so their locks do not have it."""
    return any(read.role == LEAVING for read in study.inputs) and all(locked.role != LEAVING for locked in last.files)


def _allowed_file(current: LockedFile, study: AnyStudy, last: LockEntry) -> str:
    if current.role == _LIST and _awaits_list(last):
        return _LIST_ARRIVED
    if current.role in (LEAVING, "qualifiers of DS") and _awaits_reasons(study, last):
        return _LEAVING_UNLOCKED
    if current.role == PLAN_ROLE and all(locked.role != PLAN_ROLE for locked in last.files):
        return _PLAN_ARRIVED
    if _is_bundled_guidance(current, study):
        return _GUIDANCE_UPGRADED
    return ""


def breaches(changed: Iterable[Change], day: date) -> list[Problem]:
    """One problem for each change that the lock of that day does not allow."""
    remedy = "Restore it, or relock with `beanalysis lock STUDY.yml --reason ...`; the report will show the history."
    return [
        Problem(f"{change.setting or 'the file'} has changed since the lock of {day}", remedy, change.file)
        for change in changed
        if not change.allowed
    ]
