"""What differs between two sets of results, or two packages."""

import difflib
import json
import math
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ValidationError

from beanalysis.errors import InputError, Problem
from beanalysis.inputs.results import read_results
from beanalysis.outputs.folder import files_in
from beanalysis.outputs.manifest import MANIFEST_FORMAT, digest

# The last digits of a model's results differ between processors.
TOLERANCE = 1e-9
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
        found = Manifest.model_validate_json((folder / "manifest.json").read_bytes())
    except (OSError, ValidationError):
        raise InputError(Problem("there is no readable manifest.json here", "Name a package.", str(folder))) from None
    if found.format != MANIFEST_FORMAT:
        raise InputError(Problem("the package is from a later release", "Upgrade beanalysis.", str(folder)))
    return found


def _same(a: Any, b: Any, tolerance: float) -> bool:
    if isinstance(a, int | float) and isinstance(b, int | float):
        return math.isclose(a, b, rel_tol=tolerance, abs_tol=tolerance * 1e-3 * (min(abs(a), abs(b)) == 0))
    return a == b


def numbers(old: Mapping[str, Any], new: Mapping[str, Any], tolerance: float = 0) -> list[str]:
    lines = []
    for key in dict.fromkeys([*old, *new]):
        a, b = old.get(key, _ABSENT), new.get(key, _ABSENT)
        if isinstance(a, list) and isinstance(b, list) and a != b:
            moves = {"added": [x for x in b if x not in a], "removed": [x for x in a if x not in b]}
            lines.append(
                f"{key}: " + "; ".join(f"{how} {', '.join(map(str, who))}" for how, who in moves.items() if who)
            )
        elif not _same(a, b, tolerance):
            lines.append(f"{key}: " + " -> ".join(v if isinstance(v, str) else json.dumps(v) for v in (a, b)))
    return lines


def hashes(old: Mapping[str, str], new: Mapping[str, str], *words: str) -> list[str]:
    """`words` say that a file is changed, gone or new."""
    return [
        f"{name}: {words[2 if name not in old else 1 if name not in new else 0]}"
        for name in sorted({*old, *new})
        if old.get(name) != new.get(name)
    ]


def digests(folder: Path) -> dict[str, str]:
    return {name: digest(path) for name, path in files_in(folder).items()}


def _reading(folder: Path) -> tuple[list[str], dict[str, str]]:
    """The sentences of a package's Word file, and the text of its tables by title."""
    import docx

    sentences: list[str] = []
    tables: dict[str, str] = {}
    title = ""
    for path in sorted(folder.glob("[!~]*.docx"))[:1]:
        try:
            body = docx.Document(str(path)).element.body
        except Exception:  # python-docx passes on the errors of zip and XML alike
            raise InputError(Problem("the Word file cannot be read", "Render the package again.", str(path))) from None
        for part in body:
            text = "|".join("".join(p.xpath(".//*[local-name()='t']/text()")) for p in part.iter("{*}p"))
            style = "".join(part.xpath("*[local-name()='pPr']/*[local-name()='pStyle']/@*")).lower()
            if style == "tablecaption":
                title = text.partition(". ")[2]
            if part.tag.endswith("}tbl") or style in ("tablecaption", "tablenote"):
                tables[title] = tables.get(title, "") + text * (style != "tablecaption")
            elif style.startswith(("heading", "figurecaption")):  # without their numbers, which any insertion shifts
                sentences.append(re.sub(r"^(Figure )?[\d.]+ ", "", text))
            elif not style.startswith(("toc", "tablepanel")):
                sentences += filter(None, re.split(r"(?<=[.?!:]) +(?=[A-Z])", text.strip()))
    return sentences, tables


def _edits(old: list[str], new: list[str]) -> Iterator[str]:
    for how, a, b, c, d in difflib.SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if how != "equal":
            yield from [*(f"- {line}" for line in old[a:b]), *(f"+ {line}" for line in new[c:d])]


def diff(first: Path, second: Path) -> Findings:
    a, b = read_manifest(first), read_manifest(second)
    changed = numbers(read_results(first, str(first)).values, read_results(second, str(second)).values)
    populations = [line for line in changed if line.startswith(("n.", "excluded."))]
    (old_sentences, old_tables), (new_sentences, new_tables) = _reading(first), _reading(second)
    words = "changed", "removed", "added"
    return {
        "Results": [line for line in changed if line not in populations],
        "Populations": populations,
        "Sentences": list(_edits(old_sentences, new_sentences)),
        "Tables": hashes(old_tables, new_tables, *words),
        "Inputs": hashes(a.inputs, b.inputs, *words),
        "Versions": numbers(a.versions, b.versions),
        "Files": hashes(digests(first), digests(second), *words),
    }
