"""Whether `--replace` may delete a folder: only if the same command made all that is in it, and nothing needs it."""

import json
import os
import stat
from collections.abc import Collection, Iterator
from pathlib import Path

from beanalysis.core.errors import InputError, Problem
from beanalysis.publishing import inventory
from beanalysis.publishing.manifest import MANIFEST_FORMAT

_MANIFEST = "manifest.json"
_MANIFEST_KEYS = {"format", "inputs", "outputs", "versions", "options", "checks"}
_NEW_FOLDER = "Choose a new folder; nothing was changed."


def check_replaceable(out: Path, product: str, inputs: Collection[Path]) -> None:
    """A manifest tells which command wrote it by its document, which is `product`.pdf."""
    try:
        obstacle = next(_obstacles(out, product, inputs), None)
    except OSError as error:
        obstacle = f"the folder cannot be read ({error.strerror})", _NEW_FOLDER, str(error.filename or "")
    if obstacle:
        reason, remedy, value = obstacle
        raise InputError(Problem(f"{reason}, so it is not replaced", remedy, str(out), value=value))


def _obstacles(out: Path, product: str, inputs: Collection[Path]) -> Iterator[tuple[str, str, str]]:
    """Each is a reason, its remedy, and the file that it concerns."""
    for path in inputs:
        if _holds(out, path):
            yield "the folder holds an input of this command", _NEW_FOLDER, str(path)

    recorded = _recorded_hashes(out)
    if recorded is None:
        yield f"the folder has no {_MANIFEST} as beanalysis writes it", _NEW_FOLDER, ""
        return
    if f"{product}.pdf" not in recorded:
        yield f"another command wrote the folder: its manifest lists no {product}.pdf", _NEW_FOLDER, ""

    yield from _changes(out, recorded)
    for name, path in {".": out, **inventory.entries(out)}.items():
        if _is_write_protected(path):
            yield "the folder is write-protected", "Lift the protection, or choose a new folder.", name
    if _holds(out, Path.cwd()):
        yield "the command is being run from within the folder", "Run it from outside, or choose a new folder.", ""
    if os.path.ismount(out.resolve()):
        yield "the folder is the top of a disk", "Choose a new folder within it.", ""


def _holds(folder: Path, path: Path) -> bool:
    """By identity, so that neither a link nor another letter case hides it."""
    if not path.exists():
        return False
    real = path.resolve()
    return any(folder.samefile(place) for place in (real, *real.parents))


def _recorded_hashes(out: Path) -> dict[str, str] | None:
    """None unless the folder has a manifest of a known format, to which nothing was added."""
    path = out / _MANIFEST
    try:
        manifest = json.loads(path.read_bytes()) if path.is_file() else None
    except (ValueError, RecursionError):
        return None
    if not isinstance(manifest, dict) or not manifest.keys() <= _MANIFEST_KEYS:
        return None
    if manifest.get("format") != MANIFEST_FORMAT or not isinstance(manifest.get("outputs"), dict):
        return None
    return manifest["outputs"]


def _changes(out: Path, recorded: dict[str, str]) -> Iterator[tuple[str, str, str]]:
    """A file that has been taken away is no obstacle, since it cannot be lost."""
    remedy = "Move it out of the folder, or choose a new folder."
    for name, path in inventory.entries(out).items():
        if inventory.is_link(path):
            yield "the folder holds a link", remedy, name
    for name, digest in inventory.digests(out).items():
        if name == _MANIFEST:
            continue
        if name not in recorded:
            yield "something was added to the folder", remedy, name
        elif digest != recorded[name]:
            yield "a file in the folder was edited", remedy, name


def _is_write_protected(path: Path) -> bool:
    """The mark counts even for an administrator, who could override it."""
    return not (path.stat().st_mode & stat.S_IWUSR and os.access(path, os.W_OK))
