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
from planning_studies import CURE, LESIONS, sizing_of, write_planned
from studies import EXAMPLES, copy_example, edit_study, read_csv, write_csv

from beanalysis.publishing.quarto import find_quarto

FLOOR = """---
title: Floor
jupyter: python3
---
```{python}
import pandas, statsmodels.formula.api, matplotlib.pyplot
```
"""
PRODUCT = [sys.executable, "-m", "beanalysis"]
MOST_FOR_PACKAGE = {"dapsone": 3, "selegiline-irritation": 4.5}
# Each job's command, and its targets: so many times the floor, and so many MB.
JOBS = {}
for example, times in MOST_FOR_PACKAGE.items():
    study = EXAMPLES / example / "study.yml"
    JOBS[f"Package, {example}"] = ["render", study, "--out", "out"], times, 1000
    JOBS[f"With `--filing`, {example}"] = ["render", study, "--out", "out", "--filing"], 1, None
    JOBS[f"`analyze`, {example}"] = ["analyze", study], 0.6, None
    JOBS[f"`analyze --json`, {example}"] = ["analyze", study, "--json"], 1, None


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


def with_sites(study, number):
    """The subjects are dealt out to so many sites."""
    path = study.parent / "subjects.csv"
    write_csv(path, [row | {"SITEID": f"{place % number:03}"} for place, row in enumerate(read_csv(path))])


def with_decisions(study, number):
    """One subject after another is excluded from each of the three populations."""
    subjects = [row["SUBJID"] for row in read_csv(study.parent / "subjects.csv")]
    signed = {"decision": "exclude", "reason": "Synthetic", "by": "Study statistician", "date": "2026-09-28"}
    rows = [signed | {"SUBJID": each, "target": target} for each in subjects for target in ("safety", "mitt", "pp")]
    write_csv(study.parent / "decisions.csv", rows[:number])
    edit_study(study, data={"decisions": "decisions.csv"})


def with_terms(study, number):
    """So many adverse events, each with a term of its own."""
    path = study.parent / "adverse_events.csv"
    events = read_csv(path)
    terms = [{"AETERM": f"Term {place}", "AEDECOD": f"Term {place}"} for place in range(number)]
    write_csv(path, [events[place % len(events)] | term for place, term in enumerate(terms)])


GROWTH = {
    "sites": (with_sites, (50, 100, 200)),
    "signed decisions": (with_decisions, (600, 1200, 2400)),
    "distinct event terms": (with_terms, (4900, 15000)),
}


def report_growth(folder):
    print("\n| Package, dapsone, with | Seconds | Peak MB |\n|---|---|---|")
    for what, (change, numbers) in GROWTH.items():
        for number in numbers:
            study = copy_example("dapsone", folder / f"{change.__name__}-{number}")
            change(study, number)
            seconds, peak = measure([*PRODUCT, "render", study, "--out", "out"], folder, os.environ)
            print(f"| {number:,} {what} | {seconds:.1f} | {peak:.0f} |", flush=True)


# A rate, six criteria together, and a size near the largest that is tried.
PLANNED = {
    "ketoconazole": ("ketoconazole", {"cure": CURE}),
    "dapsone": ("dapsone", {"inflammatory": LESIONS, "noninflammatory": LESIONS, "correlation": 0.5}),
    "ketoconazole, with placebo at 46.5%": ("ketoconazole", {"cure": CURE | {"placebo": 0.465}}),
}


def report_planning(folder):
    print("\n| For a power of 90% | Subjects | `power`, seconds | `plan`, seconds |\n|---|---|---|---|")
    for label, (guidance, assumed) in PLANNED.items():
        study = write_planned(folder / "planned", guidance, "clinical", {"power": 0.9} | assumed)
        power, _ = measure([*PRODUCT, "power", study], folder, os.environ)
        plan, _ = measure([*PRODUCT, "plan", study, "--out", "out"], folder, os.environ)
        print(f"| {label} | {sizing_of(study).n:,} | {power:.1f} | {plan:.1f} |", flush=True)


def typical(runs):
    """The median time, and the highest peak."""
    times, peaks = zip(*runs, strict=True)
    return statistics.median(times), max(peaks)


def report(label, measured, base, unit, most, memory):
    seconds, peak = measured
    met = seconds <= most * base and peak <= (memory or peak)
    target = f"{most} ×, {memory:,} MB" if memory else f"{most} ×"
    outcome = "met" if met else "MISSED"
    print(f"| {label} | {seconds:.1f} | {seconds / base:.2f} × {unit} | {peak:.0f} | {target}: {outcome} |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3, help="runs of each job, but for the tenfold ones")
    parser.add_argument("--skip-tenfold", action="store_true", help="leave out all the enlarged studies")
    options, quarto = parser.parse_args(), find_quarto(print)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "floor.qmd").write_text(FLOOR)
        rendering = [quarto.program, "render", "floor.qmd", "--to", "typst", "--no-execute-daemon"]
        measure(rendering, folder, quarto.environment)  # warms the caches

        # A shared machine's speed drifts, so each round runs the floor and then every job.
        floors, runs = [], {label: [] for label in JOBS}
        for _ in range(options.runs):
            floors.append(measure(rendering, folder, quarto.environment))
            for label, (words, _, _) in JOBS.items():
                runs[label].append(measure([*PRODUCT, *words], folder, os.environ))
        floor, peak = typical(floors)
        print("| Work | Seconds | Ratio | Peak MB | Target |\n|---|---|---|---|---|")
        print(f"| Floor | {floor:.1f} | | {peak:.0f} | |")
        for label, (_, most, memory) in JOBS.items():
            seconds, peak = typical(runs[label])
            if "--filing" in label:  # its target is for the time that it adds
                seconds -= typical(runs[label.replace("With `--filing`", "Package")])[0]
                label = label.replace("With", "Added by")
            report(label, (seconds, peak), floor, "floor", most, memory)
        for name in () if options.skip_tenfold else MOST_FOR_PACKAGE:
            large = measure([*PRODUCT, "render", tenfold(name, folder / name), "--out", "out"], folder, os.environ)
            package, _ = typical(runs[f"Package, {name}"])
            report(f"Package, {name}, ten times the subjects", large, package, "package", 11, 2000)
        if not options.skip_tenfold:
            report_growth(folder)
        report_planning(folder)


if __name__ == "__main__":
    main()
