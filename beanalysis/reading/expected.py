"""Reference studies: folders with a study.yml, and an expected.json of results that were found in another way."""

import json
import math
from dataclasses import dataclass
from pathlib import Path

from pydantic import BaseModel, ConfigDict

from beanalysis.core.characters import printable
from beanalysis.core.errors import InputError, Problem
from beanalysis.core.yamlfile import decoded
from beanalysis.reading.files import read_bytes, sha256
from beanalysis.reading.sheet import Unreadable, clean

RELATIVE = 1e-6


class Expected(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)

    value: float | str | list[str] | None
    tol: float | None = None
    origin: str = ""

    def agrees(self, observed: object) -> bool:
        """A number agrees within `tol` or, without one, within a millionth of itself. A list agrees in any order."""
        if isinstance(self.value, float) and isinstance(observed, int | float):
            if self.tol is not None:
                return abs(observed - self.value) <= self.tol
            return math.isclose(observed, self.value, rel_tol=RELATIVE, abs_tol=1e-12)
        if isinstance(self.value, list) and isinstance(observed, list):
            return sorted(self.value) == sorted(observed)
        return self.value == observed


@dataclass(frozen=True)
class Case:
    name: str
    study: Path
    sha256: str
    expected: dict[str, Expected]


def read_cases(folder: Path, prefix: str = "") -> list[Case]:
    """A value's origin is its own, or else the text of the nearest origin.txt, beside it or up to `folder`."""
    paths = sorted(folder.rglob("expected.json"))
    if not paths:
        raise InputError(Problem("there is no expected.json here", "Name a folder of reference studies.", str(folder)))
    return [_read_case(path, folder, prefix) for path in paths]


def _read_case(path: Path, folder: Path, prefix: str) -> Case:
    try:
        content = read_bytes(path)
        expected = _expected_results(content)
        origin = _nearest_origin(path, folder)
    except (Unreadable, ValueError, RecursionError):
        remedy = 'Give each result key a value, or {"value": ..., "tol": ..., "origin": ...}.'
        raise InputError(Problem("this is not a set of expected results", remedy, str(path))) from None
    for result in expected.values():
        result.origin = printable(clean(result.origin) or origin)
    name = folder.resolve().name if path.parent == folder else path.parent.relative_to(folder).as_posix()
    return Case(printable(prefix + name), path.with_name("study.yml"), sha256(content), expected)


def _expected_results(content: bytes) -> dict[str, Expected]:
    """Raises `ValueError` if the JSON is not a set of results, each a bare value or the fields of `Expected`."""
    entries = json.loads(content)
    if not isinstance(entries, dict) or not entries:
        raise ValueError("there are no results")
    expected = {}
    for key, entry in entries.items():
        fields = entry if isinstance(entry, dict) else {"value": entry}
        expected[key] = Expected.model_validate(fields)
    return expected


def _nearest_origin(path: Path, folder: Path) -> str:
    for parent in path.parents:
        note = parent / "origin.txt"
        if parent.is_relative_to(folder) and note.is_file():
            return clean(decoded(read_bytes(note)))
    return "Not stated"
