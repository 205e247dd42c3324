"""Wall time, and peak memory of the whole process tree, against a floor that is measured in the same run.

The floor is Quarto rendering one Jupyter cell that imports the usual libraries. This reports, and asserts nothing.
"""

import argparse
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil
from studies import EXAMPLES, read_csv, write_csv

from beanalysis.outputs.quarto import find_quarto

FLOOR = """---
title: Floor
jupyter: python3
---
```{python}
import pandas, statsmodels.formula.api, matplotlib.pyplot
```
"""
PRODUCT = [sys.executable, "-m", "beanalysis"]


def tree_memory(root, token):
    """Resident bytes of every process that carries the token, since some leave their parent.

    Between vfork and exec a child has the command line and the very pages of the root, which must count once.
    """
    total, own = 0, None
    for process in psutil.process_iter():
        with suppress(psutil.Error):
            if process.pid >= root and process.environ().get("BENCHMARK") == token and process.cmdline() != own:
                own = process.cmdline() if process.pid == root else own
                total += process.memory_info().rss
    return total


def measure(command, folder, environment):
    shutil.rmtree(folder / "out", ignore_errors=True)
    started, peak = time.monotonic(), 0
    with tempfile.TemporaryFile() as said:
        token = str(started)
        process = subprocess.Popen(
            command, cwd=folder, env=environment | {"BENCHMARK": token}, stdout=said, stderr=said
        )
        while process.poll() is None:
            peak = max(peak, tree_memory(process.pid, token))
            time.sleep(0.05)
        if process.returncode:
            said.seek(0)
            sys.exit(said.read().decode())
    return time.monotonic() - started, peak / 1e6


def tenfold(name, folder):
    """Each subject ten times, at the same sites."""
    shutil.copytree(EXAMPLES / name, folder)
    for path in folder.glob("*.csv"):
        rows = read_csv(path)
        write_csv(path, [row | {"SUBJID": f"{row['SUBJID']}-{copy}"} for copy in range(10) for row in rows])
    return folder / "study.yml"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3, help="runs of each job, but for the tenfold ones")
    parser.add_argument("--skip-tenfold", action="store_true")
    options, quarto = parser.parse_args(), find_quarto(print)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "floor.qmd").write_text(FLOOR)
        rendering = [quarto.program, "render", "floor.qmd", "--to", "typst", "--no-execute-daemon"]
        measure(rendering, folder, quarto.environment)  # warms the caches

        def timed(command, runs=options.runs, environment=os.environ):
            times, peaks = zip(*(measure(command, folder, environment) for _ in range(runs)), strict=True)
            return statistics.median(times), max(peaks)

        floor, peak = timed(rendering, environment=quarto.environment)
        print("| Work | Seconds | Ratio | Peak MB | Target |\n|---|---|---|---|---|")
        print(f"| Floor | {floor:.1f} | | {peak:.0f} | |")

        def report(label, found, base, unit, most, memory=None):
            met = found[0] <= most * base and found[1] <= (memory or found[1])
            target = f"{most} ×{f', {memory:,} MB' if memory else ''}: {'met' if met else 'MISSED'}"
            print(
                f"| {label} | {found[0]:.1f} | {found[0] / base:.2f} × {unit} | {found[1]:.0f} | {target} |", flush=True
            )

        for name, most in (("dapsone", 3), ("selegiline-irritation", 6)):
            study = EXAMPLES / name / "study.yml"
            whole = timed([*PRODUCT, "render", study, "--out", "out"])
            report(f"Package, {name}", whole, floor, "floor", most, 1000)
            report(f"`analyze`, {name}", timed([*PRODUCT, "analyze", study]), floor, "floor", 0.6)
            if not options.skip_tenfold:
                large = timed([*PRODUCT, "render", tenfold(name, folder / name), "--out", "out"], runs=1)
                report(f"Package, {name}, ten times the subjects", large, whole[0], "package", 11, 2000)


if __name__ == "__main__":
    main()
