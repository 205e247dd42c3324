"""Simulate every row of `scenarios.py`, and write the tables into docs/error-rates.md. This asserts nothing."""

import argparse
import math
import os
import re
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from simulation.scenarios import SECTIONS

from beanalysis.simulation.trials import Tally, simulate

PAGE = Path(__file__).parents[2] / "docs/error-rates.md"
SEED = 20260930
# The trials that a process takes at a time.
SHARE = 100
OUTCOMES = {"met": "Met", "needs_review": "Needs review", "not_met": "Not met", "not_assessable": "Not assessable"}


def started(processes, section, scale):
    """For each row, the work on its trials. Rows share their random numbers, so like rows differ by less noise."""
    work = []
    for row in section.rows:
        study, trials = section.study(row), range(math.ceil(scale * row.trials))
        shares = [trials[start : start + SHARE] for start in range(0, len(trials), SHARE)]
        work.append([processes.submit(simulate, study, row.scenario, SEED, share) for share in shares])
    return work


def finished(work):
    return [sum((share.result() for share in of_row), Tally()) for of_row in work]


def cell(rate):
    """At none or all of the trials, the formula's standard error of 0 would claim too much."""
    return f"{100 * rate.share:.1f} ({100 * rate.error:.1f})" if rate.error else f"{100 * rate.share:.0f}"


def table(section, tallies):
    """A column is left out where no trial had that outcome, and so is that of the rules if all are the verdict."""
    lines = []
    for row, tally in zip(section.rows, tallies, strict=True):
        for place, (key, label) in enumerate(row.shown.items()):
            truth, trials = ("", "") if place else (row.truth, f"{tally.trials:,}")
            rates = {heading: cell(tally.rate(key, outcome)) for outcome, heading in OUTCOMES.items()}
            lines.append({"Truth": truth, "Trials": trials, "Rule": label, **rates})
    headings = [name for name in lines[0] if {line[name] for line in lines} not in ({"0"}, {"Verdict"})]
    cells = [headings, ["---"] * len(headings), *([line[name] for name in headings] for line in lines)]
    return "\n".join([section.design, "", *(f"| {' | '.join(line)} |" for line in cells)])


def with_table(page, name, text):
    """The page with this text in place of what stood between the table's two marks."""
    place = re.compile(rf"(<!-- table {name} -->\n).*?(<!-- end -->)", re.DOTALL)
    if not place.search(page):
        raise SystemExit(f"{PAGE.name} has no place for the table {name}")
    return place.sub(lambda found: f"{found[1]}{text}\n\n{found[2]}", page)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", help=f"all by default: {', '.join(SECTIONS)}")
    parser.add_argument("--processes", type=int, default=os.cpu_count())
    parser.add_argument("--scale", type=float, default=1, help="multiplies the number of trials")
    options = parser.parse_args()
    if unknown := set(options.tables) - set(SECTIONS):
        parser.error(f"there is no table {', '.join(sorted(unknown))}")

    start = time.monotonic()
    processes = ProcessPoolExecutor(options.processes)
    try:
        work = {name: started(processes, SECTIONS[name], options.scale) for name in options.tables or SECTIONS}
        for name in work:
            text = table(SECTIONS[name], finished(work[name]))
            PAGE.write_text(with_table(PAGE.read_text(encoding="utf-8"), name, text), encoding="utf-8")
            print(f"{name}, after {time.monotonic() - start:.0f} s\n{text}\n", flush=True)
    finally:
        processes.shutdown(cancel_futures=True)


if __name__ == "__main__":
    main()
