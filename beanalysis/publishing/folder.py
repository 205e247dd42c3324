"""An output folder that appears complete or not at all, and the scratch space in which it is made."""

import secrets
import tempfile
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from beanalysis.core.errors import InputError, Problem
from beanalysis.publishing import disk, janitor
from beanalysis.publishing.replacing import check_replaceable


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


def _is_empty_folder(path: Path) -> bool:
    return path.is_dir() and not any(path.iterdir())


def _taken(out: Path) -> InputError:
    return InputError(Problem("this exists already", "Choose a new folder; nothing was changed.", str(out)))


def check_free(out: Path, replace: bool = False, product: str = "report", inputs: Collection[Path] = ()) -> None:
    """`replace` allows an earlier `product` of the same command, if it is unedited and holds none of the `inputs`."""
    if not out.exists() or _is_empty_folder(out):
        return
    if not replace or not out.is_dir():
        raise _taken(out)
    check_replaceable(out, product, inputs)


def write_files(folder: Path, files: Mapping[str, bytes]) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


@contextmanager
def _writing(out: Path, remedy: str) -> Iterator[None]:
    """A refusal by the system names what the user asked for, and not its hidden draft."""
    try:
        yield
    except OSError as error:
        if disk.means_full(error):
            raise
        raise InputError(Problem(f"this cannot be written: {error.strerror}", remedy, str(out))) from None


def write_whole(path: Path, content: bytes) -> None:
    """The file has its old content or its new, however the process ends."""
    draft = path.with_name(f".beanalysis-{secrets.token_hex(8)}")
    remedy = "Close it if it is open, and check the permissions of its folder."
    with disk.watching(path, path.absolute().parent), _writing(path, remedy):
        try:
            draft.write_bytes(content)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)


@contextmanager
def workspace(
    out: Path, replace: bool = False, product: str = "report", inputs: Collection[Path] = ()
) -> Iterator[Workspace]:
    """An empty folder is filled, and not exchanged for another: it may be the current folder, or a mounted disk."""
    check_free(out, replace, product, inputs)
    out, token = out.resolve(), secrets.token_hex(8)
    in_place = _is_empty_folder(out)
    home = out if in_place else out.parent
    temporary = Path(tempfile.gettempdir()).resolve()
    space = Workspace(temporary / f"beanalysis-{token}", home / f".beanalysis-{token}", token)

    with janitor.on_duty(token, space.scratch, space.staging, out), disk.watching(out, temporary, home):
        space.scratch.mkdir(mode=0o700)
        with _writing(out, "Choose another folder."):
            space.staging.mkdir(parents=True)
        yield space
        with _writing(out, "Close any file or window that is open in it, or choose a new folder."):
            if in_place:
                _fill(out, space.staging)
            else:
                check_free(out, replace, product, inputs)
                _exchange(out, space.staging, replace)


def _fill(out: Path, staging: Path) -> None:
    if list(out.iterdir()) != [staging]:
        raise _taken(out)
    finished = staging.rename(janitor.finished(staging))
    janitor.move_contents(finished, out)


def _exchange(out: Path, staging: Path, replace: bool) -> None:
    """Windows renames nothing onto a folder that exists, even an empty one."""
    if _is_empty_folder(out):
        out.rmdir()
    elif replace and out.exists():
        out.rename(janitor.earlier(staging))
    try:
        staging.rename(out)
    except OSError:
        check_free(out)  # another render got there first
        raise
