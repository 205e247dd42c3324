"""`qualify`: an installation's results on reference studies, against those that were expected."""

import platform
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from beanalysis.core import resources
from beanalysis.core.characters import printable
from beanalysis.core.errors import InputError
from beanalysis.core.exhibits import Column, Cover, Facts, Shown, Table, left
from beanalysis.core.results import Value
from beanalysis.core.wording import COMMON
from beanalysis.kinds import pipeline
from beanalysis.kinds.common.robustness import VARIANT_KEYS
from beanalysis.kinds.common.tables import provenance
from beanalysis.publishing.content import Content
from beanalysis.publishing.folder import check_free
from beanalysis.publishing.printing import Job, Say, start_printing
from beanalysis.reading.expected import RELATIVE, Case, read_cases
from beanalysis.workflows.load import load


@dataclass(frozen=True)
class Run:
    case: Case
    observed: Mapping[str, Value]
    # Why the study could not be analyzed, if it could not.
    refusal: str = ""

    def agrees(self, key: str) -> bool:
        return key in self.observed and self.case.expected[key].agrees(self.observed[key])

    @property
    def failed(self) -> list[str]:
        return [key for key in self.case.expected if not self.agrees(key)]


def run_case(case: Case) -> Run:
    """The variants of the robustness table take most of the time, so they are run only if a result of theirs is due."""
    try:
        judgment = pipeline.judge(load(case.study, prose=False))
    except InputError as error:
        return Run(case, {}, str(error))
    needs_variants = any(key.startswith(VARIANT_KEYS) for key in case.expected)
    analysis = pipeline.analyze(judgment) if needs_variants else pipeline.summarize(judgment, variants=())
    return Run(case, analysis.results.values())


def qualify(folders: Sequence[Path], out: Path, say: Say, overwrite: bool = False) -> list[Run]:
    check_free(out, overwrite, "qualification", folders)
    cases = read_cases(resources.EXAMPLES)
    for number, folder in enumerate(folders, 1):
        cases += read_cases(folder, f"own {number}: ")
    say(f"Analyzing {len(cases)} reference studies")
    runs, day = [run_case(case) for case in cases], date.today()
    with start_printing(Job("qualification", "qualification.qmd", day), out, say, overwrite) as printing:
        printing.supply(_content(runs, day, printing.versions))
        printing.finish({}, {case.name: case.sha256 for case in cases})
    return runs


def _content(runs: Sequence[Run], day: date, versions: Mapping[str, str]) -> Content:
    total, failed = sum(len(run.case.expected) for run in runs), sum(len(run.failed) for run in runs)
    facts: Facts = {
        "n.cases": str(len(runs)),
        "n.values": f"{total:,}",
        "n.failed": f"{failed:,}",
        "passed": not failed,
        "relative": f"{round(1 / RELATIVE):,}",
    }
    about = [("Date", str(day)), ("Platform", platform.platform()), ("Outcome", "FAILED" if failed else "Passed")]
    page = Cover("Qualification of beanalysis", "Expected against observed", about, "beanalysis: qualification", "")
    origins = [{"number": number, "text": text} for text, number in _origin_numbers(runs).items()]
    origins_shell = COMMON.shell("origins", [Column("number", "Origin"), left("text", "How they were found")])
    shown: dict[str, Shown] = {
        "cases": cases_table(runs),
        "origins": origins_shell.fill(origins),
        "differing": values_table(runs, only_failed=True),
        "values": values_table(runs),
        "versions": provenance.versions(versions),
    }
    return Content(page, facts, shown)


def _origin_numbers(runs: Sequence[Run]) -> dict[str, str]:
    texts = dict.fromkeys(expected.origin for run in runs for expected in run.case.expected.values())
    return {text: str(number) for number, text in enumerate(texts, 1)}


def cases_table(runs: Sequence[Run]) -> Table:
    columns = (
        left("name", "Case"),
        Column("values", "Values"),
        Column("failed", "Differing"),
        Column("outcome", "Outcome"),
        left("hash", "SHA-256 of expected.json, begins"),
    )
    rows = [
        {
            "name": run.case.name,
            "values": str(len(run.case.expected)),
            "failed": str(len(run.failed)),
            "outcome": "Not met" if run.failed else "Met",
            "hash": run.case.sha256[:16],
        }
        for run in runs
    ]
    table = COMMON.shell("cases", columns).fill(rows)
    for run in runs:
        if run.refusal:
            why = printable(" ".join(run.refusal.split())[:400])
            table = table.noting(COMMON.say("cases.refused", case=run.case.name, why=why))
    return table


def _text(value: Value) -> str:
    if value is None:
        return "(no value)"
    if isinstance(value, list):
        return printable(" ".join(sorted(value))) or "(none)"
    return f"{value:.10g}" if isinstance(value, float) else printable(str(value))


def values_table(runs: Sequence[Run], only_failed: bool = False) -> Table:
    origins, rows = _origin_numbers(runs), []
    for run in runs:
        for key in run.failed if only_failed else run.case.expected:
            expected = run.case.expected[key]
            rows.append(
                {
                    "Case": run.case.name,
                    "Key": printable(key),
                    "Expected": _text(expected.value),
                    "Observed": _text(run.observed[key]) if key in run.observed else "(absent)",
                    "Within": "" if expected.tol is None else f"{expected.tol:.2g}",
                    "Agrees": "yes" if run.agrees(key) else "NO",
                    "Origin": origins[expected.origin],
                }
            )
    headers = ("Case", "Key", "Expected", "Observed", "Within", "Agrees", "Origin")
    shell = COMMON.shell("differing" if only_failed else "every_value", [left(header, header) for header in headers])
    return replace(shell, keys=2, landscape=True, listing=True).fill(rows)
