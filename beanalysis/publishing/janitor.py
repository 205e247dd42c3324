"""A process that outlives a render, however that ends, to stop what the render started and delete its scratch folders.

It waits until its standard input closes. The render's processes are known by a token in their environment.
"""

import contextlib
import shutil
import signal
import stat
import subprocess
import sys
import time
from pathlib import Path

TOKEN = "BEANALYSIS_RENDER"
# Windows has no sessions. These are its CREATE_NEW_PROCESS_GROUP and CREATE_NO_WINDOW.
_APART_FROM_THE_CONSOLE = 0x00000200 | 0x08000000
_TRIES, _PAUSE_SECONDS = 20, 0.1


def on_duty(token: str, scratch: Path, staging: Path, out: Path) -> "subprocess.Popen[bytes]":
    """Starts the janitor where a Ctrl-C does not reach it. It does its work when the `with` block ends."""
    return subprocess.Popen(
        [sys.executable, "-P", __file__, token, str(scratch), str(staging), str(out)],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        start_new_session=True,
        creationflags=_APART_FROM_THE_CONSOLE if sys.platform == "win32" else 0,
    )


def earlier(staging: Path) -> Path:
    """Where a folder that is being replaced waits until the new one is in place."""
    return staging.with_name(f"{staging.name}-replaced")


def finished(staging: Path) -> Path:
    """The name of the staging folder once it is complete, while its contents move to a folder that was empty."""
    return staging.with_name(f"{staging.name}-finished")


def move_contents(source: Path, out: Path) -> None:
    """The manifest goes last, so a folder that has one is complete."""
    for path in sorted(source.iterdir(), key=lambda path: path.name == "manifest.json"):
        path.rename(out / path.name)
    source.rmdir()


def stop_processes(token: str) -> None:
    import psutil

    for _ in range(_TRIES):  # one may start another just before it is stopped
        ours = [p for p in psutil.process_iter(["environ"]) if (p.info["environ"] or {}).get(TOKEN) == token]
        if not ours:
            return
        for process in ours:
            with contextlib.suppress(psutil.Error):
                process.kill()
        psutil.wait_procs(ours, timeout=_PAUSE_SECONDS)


def _lift_protection(folder: Path) -> None:
    for path in (folder, *folder.rglob("*")):
        if not path.is_symlink():
            path.chmod(stat.S_IRWXU)


def delete(folder: Path) -> None:
    """Windows deletes no file that is read-only, nor one that a process has open as it ends."""
    for _ in range(_TRIES):
        shutil.rmtree(folder, ignore_errors=True)
        if not folder.exists():
            return
        with contextlib.suppress(OSError):
            _lift_protection(folder)
        time.sleep(_PAUSE_SECONDS)
    print(f"warning: {folder} could not be deleted\n  remedy: Delete it yourself; it is not needed.", file=sys.stderr)


def _settle(staging: Path, out: Path) -> None:
    """The render may have stopped while it was placing its output."""
    if earlier(staging).exists() and not out.exists():
        earlier(staging).rename(out)
    if finished(staging).exists():
        move_contents(finished(staging), out)


def tidy(scratch: Path, staging: Path, out: Path) -> None:
    try:
        _settle(staging, out)
    except OSError as error:
        message = f"warning: {error.filename} could not be moved: {error.strerror}"
        print(f"{message}\n  remedy: Move it to {error.filename2} yourself.", file=sys.stderr)
    else:
        delete(earlier(staging))
    delete(staging)
    delete(scratch)


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.stdin.read()
    stop_processes(sys.argv[1])
    tidy(*map(Path, sys.argv[2:]))
