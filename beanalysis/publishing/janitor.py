"""A process that outlives a render, however that ends, to stop what the render started and delete its scratch folders.

It waits until its standard input closes. The render's processes are known by a token in their environment.
"""

import contextlib
import shutil
import sys
from pathlib import Path

TOKEN = "BEANALYSIS_RENDER"


def stop_processes(token: str) -> None:
    import psutil

    for _ in range(20):  # one may start another just before it is stopped
        ours = [p for p in psutil.process_iter(["environ"]) if (p.info["environ"] or {}).get(TOKEN) == token]
        if not ours:
            return
        for process in ours:
            with contextlib.suppress(psutil.Error):
                process.kill()
        psutil.wait_procs(ours, timeout=0.1)


if __name__ == "__main__":
    sys.stdin.read()
    token, scratch, staging, earlier, out = sys.argv[1:]
    stop_processes(token)
    # The render may have stopped between taking one package away and placing the next.
    if Path(earlier).exists() and not Path(out).exists():
        Path(earlier).rename(out)
    for folder in (scratch, staging, earlier):
        shutil.rmtree(folder, ignore_errors=True)
