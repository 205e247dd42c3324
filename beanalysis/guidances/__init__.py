"""FDA's facts: one YAML file for each guidance, and the dictionary of variables that they share."""

from functools import cache
from pathlib import Path

from beanalysis.errors import InputError, Problem, nearest
from beanalysis.guidances.model import Guidance
from beanalysis.guidances.variables import Dictionary, Variable
from beanalysis.yamlfile import Document, read_yaml

FOLDER = Path(__file__).parent


def bundled() -> dict[str, Path]:
    return {path.stem: path for path in sorted(FOLDER.glob("*.yml")) if not path.stem.startswith("_")}


def locate(name: str, folder: Path) -> Path:
    """A bundled guidance's file, or that of one's own, whose path starts at `folder`."""
    known = bundled()
    if name not in known and not name.endswith((".yml", ".yaml")):
        remedy = f"{nearest(name, known)}Name one of {', '.join(known)}, or the path of a .yml guidance file."
        raise InputError(Problem("there is no such guidance", remedy, value=name))
    return known.get(name, folder / name)


def read_guidance(path: Path) -> tuple[Guidance, Document]:
    document = read_yaml(path)
    return document.validate(Guidance, document.data), document


@cache
def _dictionary() -> Dictionary:
    document = read_yaml(FOLDER / "_variables.yml")
    return document.validate(Dictionary, document.data)


def variables_of(guidance: Guidance, kind: str) -> dict[str, Variable]:
    """Every variable of one kind of study under one guidance."""
    sections = _dictionary().root
    return (
        sections["common"] | (sections["adhesion"] if kind == "pk" else {}) | sections[kind] | guidance.dictionary(kind)
    )
