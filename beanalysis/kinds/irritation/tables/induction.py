"""Irritation during induction."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import pandas as pd

from beanalysis.core.exhibits import INDENT, Cells, Column, Row, Table, left
from beanalysis.core.formats import NONE, fixed, joined, plain, sentence
from beanalysis.core.results import Results
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS
from beanalysis.kinds.common.describe import BLANK
from beanalysis.kinds.common.tables import conclusion
from beanalysis.kinds.common.tables.cells import (
    fraction,
    frequency_rows,
    group_columns,
    mean_sd,
    median_range,
    not_supplied_row,
    share,
    text,
)
from beanalysis.kinds.irritation.spec import EXTRA, MOVED, WORDS, IrritationAnalysis, removals_recorded
from beanalysis.kinds.irritation.tables.shared import (
    ARTICLE_COLUMNS,
    PAIRED_COLUMNS,
    arm_columns,
    by_subject,
    has_nobody,
    paired_row,
    score_rows,
)

_LEFT = "Left the first site for irritation"


def criteria(analysis: IrritationAnalysis) -> Table:
    return conclusion.criteria_table(analysis, WORDS.say("criteria.note", score=analysis.study.rules.high_score))


def frequencies(analysis: IrritationAnalysis) -> Table:
    days = analysis.results["induction"].items()
    times = {"Extra readings" if day == EXTRA else f"Day {day}": arms for day, arms in days}
    columns = arm_columns("Day and combined score", analysis.data.arms)
    table = WORDS.shell("score_frequencies", columns, carried=WORDS.say("carried")).fill(score_rows(times))
    if EXTRA in analysis.results["induction"]:
        table = table.noting(WORDS.say("score_frequencies.extra"))
    return replace(_with_inferred(analysis, table), number=analysis.study.rules.tables.get("scores", ""))


def _with_inferred(analysis: IrritationAnalysis, table: Table) -> Table:
    """A table of the irritation PP population says if it rests on moves that nothing records."""
    inferred = flagged(analysis.data.adart, "PPIRRFL", "LEFTIRFL", "LEFTINFL")
    return table if inferred.empty else table.noting(WORDS.say("inferred.counted"))


def _row(analysis: IrritationAnalysis, label: str, *key: str, cell: Callable[[Results], str] = text) -> Cells:
    """A cell for each arm, from its results under irritation.ARM."""
    return {"row": label} | {arm: cell(analysis.results["irritation", arm][key]) for arm in analysis.data.arms}


def means(analysis: IrritationAnalysis) -> Table:
    rows: list[Row] = [
        "Mean cumulative score",
        _row(analysis, f"{INDENT}Mean (SD)", cell=mean_sd),
        _row(analysis, f"{INDENT}Median (range)", cell=median_range),
        _row(analysis, "Readings observed", "observed"),
        _row(analysis, "Readings carried forward", "carried"),
    ]
    columns = group_columns(analysis.results["n", "ppirr"])
    return WORDS.shell("mean_scores", columns, carried=WORDS.say("carried")).fill([] if has_nobody(analysis) else rows)


def noninferiority(analysis: IrritationAnalysis) -> Table:
    results = analysis.results["irritation"]
    rows = [
        {
            "rule": sentence(criterion.label.partition(": ")[2]) + ("" if criterion.deciding else "\n(supportive)"),
            "n": results["pairs"].text,
            **{arm: results["paired_mean", arm].text for arm in ACTIVE},
            "estimate": conclusion.estimate(criterion),
            "upper": criterion.statistics["upper"].text,
            "limit": conclusion.limit(criterion),
            "outcome": conclusion.outcome(criterion),
        }
        for criterion in analysis.criteria
        if criterion.scale == "bound"
    ]
    columns = (
        left("rule", "Contrast"),
        Column("n", "Pairs"),
        *(Column(arm, ARM_LABELS[arm], span="Mean score") for arm in ACTIVE),
        Column("estimate", "Estimate"),
        Column("upper", "Upper bound"),
        Column("limit", "Limit"),
        Column("outcome", "Outcome"),
    )
    return WORDS.shell("noninferiority", columns).fill(rows)


def _degree_rows(analysis: IrritationAnalysis) -> Iterator[Row]:
    high = analysis.study.rules.high_score
    yield f"Readings of {high} or more"
    yield _row(analysis, f"{INDENT}Observed", "high_scores_observed")
    yield _row(analysis, f"{INDENT}Observed or carried forward", "high_scores")
    yield f"A score of {high} or more"
    yield _row(analysis, f"{INDENT}Subjects, n (%)", "high", cell=share)
    yield _row(analysis, f"{INDENT}First day, median (range)", "onset", cell=median_range)
    yield _row(analysis, f"{INDENT}Mean day of onset, over all subjects", "mean_onset")
    yield _LEFT
    yield _row(analysis, f"{INDENT}Moved or removed, n (%)", "left", cell=share)
    yield _row(analysis, f"{INDENT}Moved, n (%)", "moved", cell=share)
    if removals_recorded(analysis.study):
        yield _row(analysis, f"{INDENT}Removed, n (%)", "removed", cell=share)
    else:
        yield not_supplied_row(f"{INDENT}Removed, n (%)", analysis.data.arms)
    yield _row(analysis, f"{INDENT}Days at that site, median (range)", "days_at_site", cell=median_range)
    yield from frequency_rows("Highest combined score", analysis.results["irritation", "maximum"], {})


def degree(analysis: IrritationAnalysis) -> Table:
    shell = WORDS.shell("degree", group_columns(analysis.results["n", "ppirr"]), day=analysis.study.rules.last_day + 1)
    return _with_inferred(analysis, shell).fill([] if has_nobody(analysis) else _degree_rows(analysis))


def degree_paired(analysis: IrritationAnalysis) -> Table:
    paired, high = analysis.results["irritation", "paired"], analysis.study.rules.high_score
    rows = [paired_row(f"A score of {high} or more", paired["high"]), paired_row(_LEFT, paired["left"])]
    return (
        WORDS.shell("degree_paired", PAIRED_COLUMNS)
        .noting(WORDS.say("tango"))
        .fill(rows if paired["high", "n"].count else [])
    )


def _action(article: pd.Series) -> str:
    if article.LEFTHOW != MOVED:
        return "Removed"
    doubts = joined("inferred" if article.LEFTINFL else "", "reason assumed" if article.ASSUMEFL else "", by="; ")
    return f"Moved ({doubts})" if doubts else "Moved"


def put_back(analysis: IrritationAnalysis) -> list[Table]:
    adart = analysis.data.adart
    rows = [
        {
            "subject": article.SUBJID,
            "arm": article.TRTA,
            "why": article.PPIRREAS or article.PBREAS,
            "main": fixed(article.MEANIRR, 3) if article.PPIRRFL == "Y" else NONE,
            "second": fixed(article.PBMEAN, 3),
            "left": "Yes" if article.PBLEFTFL else "No",
        }
        for article in adart[adart.PBREAS != ""].itertuples()
    ]
    columns = (
        *ARTICLE_COLUMNS,
        left("why", "Why it was left out"),
        Column("main", "Primary analysis", span="Mean score"),
        Column("second", "Second analysis", span="Mean score"),
        Column("left", "Highest score carried forward"),
    )
    return [by_subject(WORDS.shell("put_back", columns, score=analysis.study.rules.high_score), rows)] if rows else []


def departures(analysis: IrritationAnalysis) -> Table:
    rows = [
        {
            "subject": article.SUBJID,
            "arm": article.TRTA,
            "action": _action(article),
            "days": plain(article.DAYSTOP),
            "score": article.MAXLBL or NONE,
            "moves": plain(article.NMOVES) + (f" ({article.NINFER:g} inferred)" if article.NINFER else ""),
            "pp": "Yes" if article.PPIRRFL == "Y" else "No",
        }
        for _, article in flagged(analysis.data.adart, "LEFTIRFL").iterrows()
    ]
    columns = (
        *ARTICLE_COLUMNS,
        Column("action", "Action"),
        Column("days", "Days at first site"),
        Column("score", "Highest score"),
        Column("moves", "Moves in all"),
        Column("pp", "In irritation PP"),
    )
    return by_subject(WORDS.shell("departures", columns), rows)


def _named(level: str) -> str:
    return "Not recorded" if level == BLANK else level


def by_center(analysis: IrritationAnalysis) -> Table:
    study, arms = analysis.study, analysis.data.arms
    if not study.has("subjects", "SITEID"):
        return WORDS.not_supplied("by_center")
    if len(analysis.results["irritation", "center"]) == 1:  # its one row would repeat other tables
        return WORDS.shell("by_center", (), score=study.rules.high_score)
    rows = []
    for center, results in analysis.results["irritation", "center"].items():
        of_arms = {arm: f"{results[arm, 'mean'].text}\n{fraction(results[arm, 'high'])}" for arm in arms}
        of_pairs = {key: results[key].text for key in ("pairs", "estimate", "upper")}
        rows.append({"row": _named(center), **of_arms, **of_pairs})
    contrast = f"Test − {study.rules.ratio:g} × reference"
    columns = (
        *arm_columns("Center", arms),
        Column("pairs", "Pairs", span=contrast),
        Column("estimate", "Estimate", span=contrast),
        Column("upper", "Upper bound", span=contrast),
    )
    return WORDS.shell("by_center", columns, score=study.rules.high_score).fill(rows)


def by_evaluator(analysis: IrritationAnalysis) -> Table:
    if not analysis.study.has("visits", "EVAL"):
        return WORDS.not_supplied("by_evaluator")
    results = analysis.results["irritation"]
    rows = []
    for evaluator, arms in results["evaluator"].items():
        cells = {arm: f"{own['mean'].text} ({own['n'].text})" for arm, own in arms.items()}
        rows.append({"row": _named(evaluator), **cells})
    shell = WORDS.shell("by_evaluator", arm_columns("Evaluator", analysis.data.arms))
    return shell.fill(rows) if len(rows) > 1 else shell
