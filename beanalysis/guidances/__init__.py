"""FDA's facts: one YAML file for each guidance."""

from pathlib import Path

from beanalysis.core import resources
from beanalysis.core.errors import InputError, Problem, nearest


def bundled() -> dict[str, Path]:
    return {path.stem: path for path in sorted(resources.GUIDANCES.glob("*.yml"))}


def locate(name: str, folder: Path) -> Path:
    """A bundled guidance's file, or that of one's own, whose path starts at `folder`."""
    known = bundled()
    if name not in known and not name.endswith((".yml", ".yaml")):
        remedy = f"{nearest(name, known)}Name one of {', '.join(known)}, or the path of a .yml guidance file."
        raise InputError(Problem("there is no such guidance", remedy, value=name))
    return known.get(name, folder / name)
