"""What a folder holds. A link to another folder is listed, and never followed."""

import hashlib
from collections.abc import Iterator
from pathlib import Path

# Stands for the hash of what has none: a link to a folder or to nothing, an empty folder, or a device.
NOT_A_FILE = "not a file"


def is_link(path: Path) -> bool:
    """A junction on Windows is no symbolic link, but it too leads elsewhere."""
    return path.is_symlink() or path.resolve() != path.parent.resolve() / path.name


def _walk(folder: Path) -> Iterator[Path]:
    for path in folder.iterdir():
        yield path
        if _is_filled_folder(path):
            yield from _walk(path)


def _is_filled_folder(path: Path) -> bool:
    return path.is_dir() and not is_link(path) and any(path.iterdir())


def entries(folder: Path) -> dict[str, Path]:
    """Every file, folder and link within a folder, by its path from there."""
    paths = {path.relative_to(folder).as_posix(): path for path in _walk(folder)}
    return dict(sorted(paths.items()))


def _digest(path: Path) -> str:
    if not path.is_file():
        return NOT_A_FILE
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def digests(folder: Path) -> dict[str, str]:
    """The SHA-256 of each file in a folder. Whatever else is there, but for the files' own folders, is `NOT_A_FILE`."""
    return {name: _digest(path) for name, path in entries(folder).items() if not _is_filled_folder(path)}
