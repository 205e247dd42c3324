"""Qualifying an installation against reference studies."""

import platform
from collections.abc import Sequence
from datetime import date
from pathlib import Path

from beanalysis import analyses, resources
from beanalysis.errors import InputError
from beanalysis.inputs.expected import RELATIVE, Case, read_cases
from beanalysis.inputs.load import load
from beanalysis.outputs.document import Content, made
from beanalysis.outputs.folder import check_free
from beanalysis.outputs.markdown import Cover
from beanalysis.outputs.press import Say, open_press
from beanalysis.tables import provenance, qualification
from beanalysis.tables.qualification import Run


def _run(case: Case) -> Run:
    try:
        return Run(case, analyses.analyze(load(case.study, prose=False)).values)
    except InputError as error:
        return Run(case, {}, str(error))


def qualify(folders: Sequence[Path], out: Path, say: Say) -> list[Run]:
    check_free(out)
    cases = read_cases(resources.EXAMPLES)
    cases += [case for number, folder in enumerate(folders, 1) for case in read_cases(folder, f"own {number}: ")]
    say(f"Analyzing {len(cases)} reference studies")
    runs, day = [_run(case) for case in cases], date.today()
    total, failed = sum(len(case.expected) for case in cases), sum(len(run.failed) for run in runs)
    facts: dict[str, str | bool] = {"n.cases": str(len(cases)), "n.values": f"{total:,}", "n.failed": f"{failed:,}"}
    facts |= {"passed": not failed, "relative": f"{round(1 / RELATIVE):,}"}
    about = [("Date", str(day)), ("Platform", platform.platform()), ("Outcome", "FAILED" if failed else "Passed")]
    page = Cover("Qualification of beanalysis", "Expected against observed", about, "beanalysis: qualification", "")
    with open_press("qualification", day, out, say) as press:
        exhibits = {"cases": qualification.summary(runs), "origins": qualification.origins(runs)}
        exhibits |= {"differing": qualification.values(runs, only_failed=True), "values": qualification.values(runs)}
        press.supply(Content(page, facts, made(exhibits | {"versions": provenance.versions(press.versions)})))
        press.finish({}, {case.name: case.sha256 for case in cases})
    return runs
