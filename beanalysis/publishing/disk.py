"""Telling that a disk is full, whichever library or tool came up against it."""

import errno
import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from beanalysis.core.errors import InputError, ToolError

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
# The same in the words of the system, which other programs pass on. The last are those of Windows.
_NO_ROOM_SAID = re.compile("no space left on device|quota exceeded|file too large|not enough space on the disk", re.I)
_TRIAL_BYTES = 1_000_000


def says_full(text: str) -> bool:
    return bool(_NO_ROOM_SAID.search(text))


def means_full(error: Exception) -> bool:
    if isinstance(error, OSError) and error.errno:
        return error.errno in _NO_ROOM
    return says_full(str(error))


def _is_full(folder: Path) -> bool:
    """By trial, since the free space that a disk reports takes no account of a quota."""
    try:
        with tempfile.TemporaryFile(dir=folder) as trial:
            trial.write(bytes(_TRIAL_BYTES))
    except OSError as error:
        return means_full(error)
    return False


@contextmanager
def watching(out: Path, *folders: Path) -> Iterator[None]:
    """While `out` is being made in these folders. Some libraries fail on a full disk without saying why."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        full = [folder for folder in folders if _is_full(folder)]
        if not full and not means_full(error):
            raise
        places = " or ".join(dict.fromkeys(map(str, full or folders)))
        raise ToolError(
            f"{out}: this was not written, since there is no room left in {places}\n"
            "  remedy: Free some space there, and run the command again. TMPDIR names another temporary folder."
        ) from error
