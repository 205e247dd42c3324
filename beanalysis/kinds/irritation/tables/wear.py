"""Adhesion during an irritation study, which is only described."""

from collections.abc import Iterator

from beanalysis.core.exhibits import INDENT, Column, Row, Table
from beanalysis.core.formats import NONE, fixed, plain
from beanalysis.core.results import Results
from beanalysis.kinds.common.tables.cells import (
    NOT_SUPPLIED,
    group_columns,
    median_range,
    not_supplied_row,
    row,
    share,
)
from beanalysis.kinds.irritation.rules import DETACHED
from beanalysis.kinds.irritation.spec import WORDS, IrritationAnalysis
from beanalysis.kinds.irritation.tables.shared import ARTICLE_COLUMNS, arm_columns, by_subject, score_rows


def is_scored(analysis: IrritationAnalysis) -> bool:
    return any(wear["scored"].count for _, wear in analysis.results["wear"].items())


def adhesion_scores(analysis: IrritationAnalysis) -> Table:
    codes = analysis.study.variables["adh"].codes
    visits = analysis.results["adhesion_scores"].items()
    times = {visit.capitalize() if visit.isalpha() else f"Day {visit}": arms for visit, arms in visits}
    rows = list(score_rows(times, lambda score: f"{score} ({codes[score].lower()})"))
    if not rows:
        return WORDS.not_supplied("adhesion_scores")
    return WORDS.shell("adhesion_scores", arm_columns("Visit and adhesion score", analysis.data.arms)).fill(rows)


def _detached(wear: Results) -> str:
    return wear["detached"].text if wear["scored"].count else NOT_SUPPLIED


def _summary_rows(analysis: IrritationAnalysis) -> Iterator[Row]:
    wear = analysis.results["wear"]
    yield row("Adhesion scores, N", wear, lambda of_arm: of_arm["scored"].text)
    yield row(f"{INDENT}At least 90% adhered, n (%)", wear, lambda of_arm: share(of_arm["adhered"]))
    yield row("Detachments", wear, _detached)
    yield row(f"{INDENT}Hours worn, median (range)", wear, lambda of_arm: median_range(of_arm["hours"]))
    for score in (1, analysis.study.rules.high_score):
        cells = {arm: share(of_arm["irritated", str(score)]) for arm, of_arm in wear.items()}
        yield {"row": f"{INDENT}With an irritation score of {score} or more, n (%)", **cells}
    if analysis.study.has("visits", "reinf"):
        yield row("Applications reinforced", wear, lambda of_arm: of_arm["reinforced"].text)
    else:
        yield not_supplied_row("Applications reinforced", wear)


def detachment_summary(analysis: IrritationAnalysis) -> Table:
    if not is_scored(analysis):
        return WORDS.not_supplied("detachment_summary")
    shell = WORDS.shell("detachment_summary", group_columns(analysis.results["n", "worn"]), detached=DETACHED)
    return shell.fill(_summary_rows(analysis))


def detachments(analysis: IrritationAnalysis) -> Table:
    if not is_scored(analysis):
        return WORDS.not_supplied("detachments")
    visits = analysis.data.advisit
    rows = [
        {
            "subject": visit.SUBJID,
            "arm": visit.TRTA,
            "phase": visit.APHASE,
            "day": plain(visit.ADY),
            "worn": fixed(visit.WORNHR),
            "off": fixed(visit.OFFHR),
            "score": visit.SCORELBL or NONE,
        }
        for visit in visits[visits.ADHSCORE == DETACHED].itertuples()
    ]
    columns = (
        *ARTICLE_COLUMNS,
        Column("phase", "Phase"),
        Column("day", "Day"),
        Column("worn", "Hours worn"),
        Column("off", "Hours off"),
        Column("score", "Irritation score"),
    )
    return by_subject(WORDS.shell("detachments", columns), rows)
