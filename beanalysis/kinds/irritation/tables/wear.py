"""Adhesion during an irritation study, which is only described."""

from collections.abc import Iterator

from beanalysis.core.exhibits import INDENT, Column, Row, Table, left
from beanalysis.core.formats import NONE, fixed, plain
from beanalysis.core.results import Results
from beanalysis.kinds.common.arms import ARM_LABELS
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
from beanalysis.kinds.irritation.tables.shared import ARTICLE_COLUMNS, arm_by_arm, score_row


def adhesion_scores(analysis: IrritationAnalysis) -> Table:
    codes = analysis.study.variables["adh"].codes
    rows = []
    for visit, arms in analysis.results["adhesion_scores"].items():
        name = visit.capitalize() if visit.isalpha() else f"Day {visit}"
        rows += [score_row(f"{name}; {ARM_LABELS[arm]}", counts, codes) for arm, counts in arms.items()]
    if not rows:
        return WORDS.not_supplied("adhesion_scores")
    columns = [left("row", "Visit; article"), Column("n", "N")]
    columns += [Column(code, code, span="Score, n (%)") for code in codes]
    scale = "; ".join(f"{code}: {label.lower()}" for code, label in codes.items())
    return WORDS.shell("adhesion_scores", columns, scale=scale).fill(rows)


def _detached(wear: Results) -> str:
    return wear["detached"].text if wear["scored"].count else NOT_SUPPLIED


def _summary_rows(analysis: IrritationAnalysis) -> Iterator[Row]:
    wear = analysis.results["wear"]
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
    if not analysis.study.has("visits", "adh"):
        return WORDS.not_supplied("detachment_summary")
    shell = WORDS.shell("detachment_summary", group_columns(analysis.results["n", "articles"]), detached=DETACHED)
    return shell.fill(_summary_rows(analysis))


def detachments(analysis: IrritationAnalysis) -> Table:
    if not analysis.study.has("visits", "adh"):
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
        for visit in arm_by_arm(analysis.data, visits[visits.ADHSCORE == DETACHED]).itertuples()
    ]
    columns = (
        *ARTICLE_COLUMNS,
        Column("phase", "Phase"),
        Column("day", "Day"),
        Column("worn", "Hours worn"),
        Column("off", "Hours off"),
        Column("score", "Irritation score"),
    )
    return WORDS.shell("detachments", columns).fill(rows)
