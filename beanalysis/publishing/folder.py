"""An output folder that appears complete or not at all, and the scratch space in which it is made."""

import json
import secrets
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from beanalysis.core.errors import InputError, Problem
from beanalysis.publishing import janitor


@dataclass(frozen=True)
class Workspace:
    # A fresh folder for the tools: two renders in one folder mix their content without any error.
    scratch: Path
    # Becomes the output folder.
    staging: Path
    token: str

    @property
    def variables(self) -> dict[str, str]:
        return {janitor.TOKEN: self.token}


def files_in(folder: Path) -> dict[str, Path]:
    paths = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*") if path.is_file()}
    return dict(sorted(paths.items()))


def check_free(out: Path, replace: bool = False) -> None:
    """`replace` allows an earlier package, but never a folder with anything else in it."""
    if not out.exists() or (out.is_dir() and not any(out.iterdir())):
        return
    if not replace or not out.is_dir():
        raise InputError(Problem("this exists already", "Choose a new folder; nothing was changed.", str(out)))
    try:
        listed = {"manifest.json", *json.loads((out / "manifest.json").read_bytes())["outputs"]}
    except (OSError, ValueError, KeyError, TypeError):
        listed = set()
    if foreign := [name for name in files_in(out) if name not in listed]:
        message = "the folder holds a file that is no part of a package, so it is not replaced"
        raise InputError(Problem(message, "Move the file, or choose a new folder.", str(out), value=foreign[0]))


def write_files(folder: Path, files: Mapping[str, bytes]) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def write_whole(path: Path, content: bytes) -> None:
    """The file has its old content or its new, however the process ends."""
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".beanalysis-") as folder:
        (draft := Path(folder) / "draft").write_bytes(content)
        draft.replace(path)


@contextmanager
def workspace(out: Path, replace: bool = False) -> Iterator[Workspace]:
    check_free(out, replace)
    out, token = out.resolve(), secrets.token_hex(8)
    scratch = Path(tempfile.gettempdir()).resolve() / f"beanalysis-{token}"
    space = Workspace(scratch, out.parent / f".beanalysis-{token}", token)
    earlier = out.parent / f".beanalysis-{token}-replaced"
    command = [sys.executable, "-P", janitor.__file__, token, *map(str, (scratch, space.staging, earlier, out))]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, start_new_session=True):
        space.scratch.mkdir(mode=0o700)
        try:
            space.staging.mkdir(parents=True)
        except OSError as error:
            raise InputError(
                Problem(f"the folder cannot be made: {error.strerror}", "Choose another.", str(out))
            ) from None
        yield space
        check_free(out, replace)
        if replace and out.exists():
            out.rename(earlier)
        try:
            space.staging.rename(out)
        except OSError:
            check_free(out)  # another render got there first
            raise
