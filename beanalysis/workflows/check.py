"""`check`: every problem of a study at once."""

from collections.abc import Iterable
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
from beanalysis.workflows.load import load
from beanalysis.workflows.settings import settings


def is_only_planned(path: Path) -> bool:
    """Whether the study file has assumptions, and as yet names no data."""
    try:
        keys = read_yaml(path).data.keys()
    except InputError:
        return False
    return "assumptions" in keys and keys.isdisjoint({"data", "sdtm"})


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
