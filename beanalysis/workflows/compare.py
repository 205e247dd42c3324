"""What differs between two sets of results, or two sets of files."""

import json
import math
import re
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from pydantic import BaseModel, RootModel, ValidationError

from beanalysis.core.errors import InputError, Problem
from beanalysis.core.yamlfile import read_yaml
from beanalysis.publishing.manifest import MANIFEST_FORMAT

# The last digits of a model's results differ between processors.
TOLERANCE = 1e-9
# Lines that tell what differs, under their headings.
Findings = dict[str, list[str]]
_ABSENT = "(absent)"


class Manifest(BaseModel):
    format: int
    inputs: dict[str, str]
    outputs: dict[str, str]
    versions: dict[str, str]
    options: list[str] = []


def read_manifest(folder: Path) -> Manifest:
    try:
        manifest = Manifest.model_validate_json((folder / "manifest.json").read_bytes())
    except (OSError, ValidationError):
        raise InputError(Problem("there is no readable manifest.json here", "Name a package.", str(folder))) from None
    if manifest.format != MANIFEST_FORMAT:
        raise InputError(Problem("the package is from a later release", "Upgrade beanalysis.", str(folder)))
    return manifest


def headline_keys(kind: str) -> re.Pattern[str]:
    """The keys that no results.json of this kind of study may lack, in whole."""
    document = read_yaml(Path(__file__).with_name("headline_keys.yml"))
    by_kind = document.validate(RootModel[dict[str, list[str]]], document.data).root
    pattern = "|".join([*by_kind["any"], *by_kind.get(kind, [])])
    return re.compile(pattern.replace("NAME", "[^.]+").replace("ARM", "(test|reference|placebo|vehicle|negative)"))


def _same(old: object, new: object, tolerance: float) -> bool:
    """The tolerance is relative, so that small p-values count. Only beside an exact zero is it absolute."""
    if isinstance(old, int | float) and isinstance(new, int | float):
        absolute = tolerance / 1000 if old == 0 or new == 0 else 0
        return math.isclose(old, new, rel_tol=tolerance, abs_tol=absolute)
    return old == new


def _spelled(value: object) -> str:
    return value if isinstance(value, str) else json.dumps(value)


def _change(old: object, new: object) -> str:
    if not (isinstance(old, list) and isinstance(new, list)):
        return f"{_spelled(old)} -> {_spelled(new)}"
    moves = {"added": [each for each in new if each not in old], "removed": [each for each in old if each not in new]}
    return "; ".join(f"{how} {', '.join(who)}" for how, who in moves.items() if who)


def changes(old: Mapping[str, object], new: Mapping[str, object], tolerance: float = 0) -> dict[str, str]:
    """A line for each key whose value differs, or that only one of them has."""
    lines = {}
    for key in dict.fromkeys([*old, *new]):
        before, after = old.get(key, _ABSENT), new.get(key, _ABSENT)
        if not _same(before, after, tolerance):
            lines[key] = f"{key}: {_change(before, after)}"
    return lines


def numbers(old: Mapping[str, object], new: Mapping[str, object], tolerance: float = 0) -> list[str]:
    return list(changes(old, new, tolerance).values())


def comparable(stored: Mapping[str, object], now: Mapping[str, object], kind: str) -> dict[str, object]:
    """The results that a stored file must have. One from an earlier release lacks the keys that were added since."""
    headline = headline_keys(kind)
    return {key: value for key, value in now.items() if key in stored or headline.fullmatch(key)}


class Words(NamedTuple):
    """What to say of a file."""

    changed: str = "changed"
    gone: str = "removed"
    new: str = "added"


def hashes(old: Mapping[str, str], new: Mapping[str, str], words: Words) -> list[str]:
    lines = []
    for name in sorted({*old, *new}):
        if name not in old:
            lines.append(f"{name}: {words.new}")
        elif name not in new:
            lines.append(f"{name}: {words.gone}")
        elif old[name] != new[name]:
            lines.append(f"{name}: {words.changed}")
    return lines
