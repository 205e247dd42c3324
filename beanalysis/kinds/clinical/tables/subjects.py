"""Disposition, demographics, disease at baseline and compliance, by arm."""

from collections.abc import Iterator

from beanalysis.core.exhibits import INDENT, Column, Row, Table, left
from beanalysis.core.results import Results
from beanalysis.core.wording import COMMON
from beanalysis.kinds.clinical.rules import Score
from beanalysis.kinds.clinical.spec import POPULATIONS, WORDS, ClinicalAnalysis
from beanalysis.kinds.common.arms import ALL
from beanalysis.kinds.common.tables import subjects
from beanalysis.kinds.common.tables.cells import (
    frequency_rows,
    group_column,
    not_supplied_row,
    row,
    share,
    summary_rows,
)

_EXPOSURE = {
    "days": "Days of treatment",
    "doses": "Doses applied",
    "percent": "Percent of scheduled doses",
}


def arm_columns(analysis: ClinicalAnalysis, population: str, total: bool = False) -> list[Column]:
    """The column for labels, one for each arm with its size in the population and, if `total`, one for all."""
    sizes = analysis.results["n", population]
    columns = [left("row", ""), *(group_column(arm, sizes[arm]) for arm in analysis.study.arms)]
    return [*columns, group_column(ALL, sizes)] if total else columns


def score_rows(heading: str, score: Score, described: Results) -> Iterator[Row]:
    """What `describe_score` gave."""
    if score.codes:
        return frequency_rows(heading, described, {code: f"{code}: {label}" for code, label in score.codes.items()})
    return summary_rows(heading, described)


def _disposition_rows(analysis: ClinicalAnalysis) -> Iterator[Row]:
    results = analysis.results["disposition"]

    def if_found(key: str, label: str) -> list[Row]:
        return [row(label, results[key], share)] if key in results else []

    yield from if_found("completed", "Completed the study") or [
        not_supplied_row("Completed the study", [*analysis.study.arms, ALL])
    ]
    yield from if_found("not_recorded", "Completion not recorded")
    yield from if_found("discontinued", "Discontinued")
    for code, groups in results["reason"].items():
        yield row(INDENT + analysis.study.variables["disc_rs"].decode(code), groups, share)
    yield from if_found("no_reason", f"{INDENT}No reason recorded")
    yield from if_found("failures", "Treatment failures")
    yield from if_found("failures_in_pp", f"{INDENT}Of whom in the PP population")
    for population in analysis.data.populations:
        yield from subjects.membership_rows(analysis, population, results[population])


def disposition(analysis: ClinicalAnalysis) -> Table:
    shell = WORDS.shell("disposition", arm_columns(analysis, "randomized", total=True))
    rows = [*subjects.screening_rows(analysis), *_disposition_rows(analysis)]
    return shell.noting(COMMON.say("several_reasons")).fill(rows)


def demographics(analysis: ClinicalAnalysis) -> list[Table]:
    results = analysis.results["demographics"]
    return [subjects.demographics(analysis.study, results[key], POPULATIONS[key]) for key in ("safety", "pp")]


def baseline(analysis: ClinicalAnalysis) -> list[Table]:
    tables = []
    for key in ("mitt", "pp"):
        rows: list[Row] = []
        for name, score in analysis.study.rules.scores.items():
            rows += score_rows(score.label, score, analysis.results["baseline", key, name])
        shell = WORDS.shell("baseline", arm_columns(analysis, key, total=True), population=POPULATIONS[key])
        tables.append(shell.fill(rows))
    return tables


def compliance(analysis: ClinicalAnalysis) -> Table:
    results = analysis.results["exposure"]
    rows: list[Row] = []
    for key, label in (_EXPOSURE | {"gap": analysis.study.variables["maxgap"].label}).items():
        if key in results:
            rows += summary_rows(label, results[key])
    if not rows:
        return WORDS.not_supplied("compliance")
    return WORDS.shell("compliance", arm_columns(analysis, "safety", total=True)).fill(rows)


def visit_label(analysis: ClinicalAnalysis, number: str) -> str:
    """With the visit's median study day, if any subject has one."""
    days = analysis.results["visit_day"]
    return WORDS.say("visit.label", number=number, day=days[number].text) if number in days else f"Visit {number}"
