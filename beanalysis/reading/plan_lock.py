"""The record of the analysis plan, which `plan` writes, and which a user keeps beside the study file."""

from dataclasses import replace
from pathlib import Path

from pydantic import BaseModel, ValidationError

from beanalysis.core.errors import InputError, Problem
from beanalysis.core.stored import PLAN_LOCK, PLAN_ROLE, Lock, PlanLock
from beanalysis.core.study import AnyStudy, Input
from beanalysis.reading.files import read_bytes, sha256
from beanalysis.reading.sheet import Unreadable


def _holds(path: Path, model: type[BaseModel]) -> bool:
    try:
        model.model_validate_json(read_bytes(path))
    except (Unreadable, ValidationError):
        return False
    return True


def holds_a_plan(path: Path) -> bool:
    """The lock of a study file named plan.yml has the same name as the record of a plan."""
    return path.name.endswith(PLAN_LOCK) and _holds(path, PlanLock)


def own_name(study: Path) -> str:
    """The record's name where one folder has several studies."""
    return f"{study.stem}.{PLAN_LOCK}"


def record_paths(study: Path) -> list[Path]:
    """Where the record may lie, in order of preference."""
    return [study.with_name(own_name(study)), study.with_name(PLAN_LOCK)]


def with_plan(study: AnyStudy) -> AnyStudy:
    path = next((path for path in record_paths(study.path) if path.exists() and not _holds(path, Lock)), None)
    if path is None:
        return study
    try:
        content = read_bytes(path)
        planned = PlanLock.model_validate_json(content)
    except (Unreadable, ValidationError):
        remedy = "Restore it from the folder that `beanalysis plan` wrote."
        raise InputError(
            Problem("this is not the record of an analysis plan, of format 1", remedy, path.name)
        ) from None
    if (planned.id, planned.kind) != (study.spec.id, study.kind):
        message = f"this is the plan of another study than the {study.kind} study {study.spec.id}"
        remedy = (
            f"Where a folder has several studies, name each record after its study file, as in {own_name(study.path)}. "
            "If this study was only renamed, correct `id` in the record."
        )
        raise InputError(Problem(message, remedy, path.name, value=f"{planned.kind} study {planned.id}"))
    return replace(study, planned=planned, inputs=(*study.inputs, Input(PLAN_ROLE, path.name, sha256(content))))
