"""A results.json that the product wrote earlier, as an input."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, ValidationError

from beanalysis.errors import InputError, Problem
from beanalysis.inputs.files import read_bytes, sha256
from beanalysis.inputs.sheet import Unreadable


class About(BaseModel):
    id: str
    guidance: str
    kind: str
    lock_date: date
    synthetic: bool = False
    strength: str = ""
    status: str = "draft"


class _Stored(BaseModel):
    format: Literal[1]
    study: About
    values: dict[str, Any]


@dataclass(frozen=True)
class Results:
    file: str
    sha256: str
    study: About
    values: dict[str, Any]

    @property
    def verdicts(self) -> dict[str, Any]:
        """By kind of study. A multi-purpose study has two."""
        parts = {kind: self.values[key] for kind in ("pk", "adhesion") if (key := f"{kind}.verdict") in self.values}
        return parts or {self.study.kind: self.values["verdict"]}


def read_results(path: Path, name: str) -> Results:
    """`path` is the file or its package; `name` is what to call it."""
    try:
        content = read_bytes(path / "results.json" if path.is_dir() else path)
        stored = _Stored.model_validate_json(content)
    except Unreadable as fault:
        raise InputError(Problem(fault.message, "Name a package's folder, or its results.json.", name)) from None
    except ValidationError:
        raise InputError(Problem("this is not a study's results.json of format 1", "Render the study.", name)) from None
    return Results(name, sha256(content), stored.study, stored.values)


def read_final_results(path: Path, name: str) -> Results:
    """Results that may stand for their study in another report."""
    found = read_results(path, name)
    outcomes = ("met", "not_met", "needs_review", "not_assessable")
    if found.study.status not in ("draft", "locked") or found.values.get("verdict") not in outcomes:
        raise InputError(
            Problem(
                "these results are not a study's own", "Name those that `render` wrote.", name, value=found.study.status
            )
        )
    return found
