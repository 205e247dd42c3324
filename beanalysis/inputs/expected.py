"""Reference studies: folders with a study.yml, and an expected.json of results that were found in another way."""

import json
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ConfigDict, TypeAdapter, ValidationError

from beanalysis.characters import printable
from beanalysis.errors import InputError, Problem
from beanalysis.inputs.files import read_bytes, sha256
from beanalysis.inputs.sheet import Unreadable, clean
from beanalysis.yamlfile import decoded

RELATIVE = 1e-6


class Expected(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)

    value: float | str | list[str] | None
    tol: float | None = None
    origin: str = ""

    def agrees(self, observed: Any) -> bool:
        if isinstance(self.value, float) and isinstance(observed, int | float):
            if self.tol is not None:
                return abs(observed - self.value) <= self.tol
            return math.isclose(observed, self.value, rel_tol=RELATIVE, abs_tol=1e-12)
        if isinstance(self.value, list) and isinstance(observed, list):
            return sorted(self.value) == sorted(observed)
        return bool(self.value == observed)


@dataclass(frozen=True)
class Case:
    name: str
    study: Path
    sha256: str
    expected: dict[str, Expected]


def read_cases(folder: Path, prefix: str = "") -> list[Case]:
    """A value's origin is its own, or else the text of the nearest origin.txt, beside it or up to `folder`."""
    if not (paths := sorted(folder.rglob("expected.json"))):
        raise InputError(Problem("there is no expected.json here", "Name a folder of reference studies.", str(folder)))
    cases = []
    for path in paths:
        notes = [
            up / "origin.txt" for up in path.parents if up.is_relative_to(folder) and (up / "origin.txt").is_file()
        ]
        try:
            content, origin = read_bytes(path), clean(decoded(read_bytes(notes[0]))) if notes else "Not stated"
            given = {key: v if isinstance(v, dict) else {"value": v} for key, v in json.loads(content).items()}
            expected = TypeAdapter(dict[str, Expected]).validate_python(given)
        except (Unreadable, ValueError, ValidationError, AttributeError, RecursionError):
            expected = {}
        if not expected:
            remedy = 'Give each result key a value, or {"value": ..., "tol": ..., "origin": ...}.'
            raise InputError(Problem("this is not a set of expected results", remedy, str(path)))
        for each in expected.values():
            each.origin = printable(clean(each.origin) or origin)
        name = prefix + (path.parent.relative_to(folder).as_posix() if path.parent != folder else folder.resolve().name)
        cases.append(Case(printable(name), path.with_name("study.yml"), sha256(content), expected))
    return cases
