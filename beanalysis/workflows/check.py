"""`check`: every problem of a study at once."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path

from beanalysis.core.errors import InputError, Problem
from beanalysis.core.yamlfile import read_yaml
from beanalysis.kinds import pipeline
from beanalysis.kinds.common.review.tables import problems_sheet
from beanalysis.planning.known import design_of
from beanalysis.publishing.folder import write_whole
from beanalysis.workflows.documents import report_content
from beanalysis.workflows.load import NO_ROWS, load
from beanalysis.workflows.settings import settings


def is_only_planned(path: Path, problems: Sequence[Problem]) -> bool:
    """Whether the study file has assumptions, and as yet no data. The `problems` are those of the whole study."""
    try:
        keys = read_yaml(path).data.keys()
    except InputError:
        return False
    return "assumptions" in keys and (keys.isdisjoint({"data", "sdtm"}) or _has_only_templates(path, problems))


def _has_only_templates(path: Path, problems: Sequence[Problem]) -> bool:
    """Whether every file that the study names has a header and no rows, as `init` leaves it."""
    if not problems or any(problem.message != NO_ROWS for problem in problems):
        return False
    named = {source.file for sources in settings(path).spec.data.values() for source in sources}
    return named == {problem.file for problem in problems}


def problems_of_planning(path: Path) -> list[Problem]:
    try:
        design_of(settings(path, planning=True))
    except InputError as error:
        return list(error.problems)
    return []


def problems_of(path: Path) -> list[Problem]:
    """The keys that a writer uses can be checked only against the whole report, so that is made if there are any."""
    problems: list[Problem] = []
    try:
        judgment = pipeline.judge(load(path))
        problems += judgment.study.warnings
        if judgment.study.spec.assumptions:  # they bear on no result
            problems += [replace(problem, warning=True) for problem in problems_of_planning(path)]
        if judgment.study.spec.exhibits or any(text.blocks for text in judgment.study.texts.values()):
            report_content(pipeline.analyze(judgment), pipeline.submit(judgment), {})
    except InputError as error:
        problems += error.problems
    return list(dict.fromkeys(problems))


def write_problems(problems: Iterable[Problem], out: Path) -> None:
    from beanalysis.publishing.spreadsheet import workbook  # slow to import, and seldom needed

    if out.suffix.lower() != ".xlsx":
        raise InputError(Problem("the problems are written as a workbook", "End the name in .xlsx.", str(out)))
    if out.exists() or not out.parent.is_dir():
        raise InputError(Problem("the file exists, or its folder does not", "Choose a new name.", str(out)))
    write_whole(out, workbook({"Problems": problems_sheet(problems)}, date.today()))
