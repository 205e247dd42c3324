"""The challenge, and who was sensitized."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from beanalysis.core.exhibits import INDENT, Cells, Column, Row, Table, left
from beanalysis.core.formats import NONE, fixed, joined, plain
from beanalysis.core.results import Results
from beanalysis.core.tidy import texts
from beanalysis.kinds.common.adam import choose
from beanalysis.kinds.common.arms import treatments
from beanalysis.kinds.common.tables.cells import fraction, row
from beanalysis.kinds.irritation.rules import LATE_HOURS
from beanalysis.kinds.irritation.selection import in_phase
from beanalysis.kinds.irritation.spec import CHALLENGES, INDUCTION, WORDS, IrritationAnalysis
from beanalysis.kinds.irritation.tables.narratives import challenge_courses
from beanalysis.kinds.irritation.tables.shared import (
    ARTICLE_COLUMNS,
    PAIRED_COLUMNS,
    arm_columns,
    by_subject,
    paired_row,
    score_rows,
)

_ANSWERS = {"Y": "Yes", "N": "No", "": NONE}
_COMPARED = {
    "potential": "Potentially sensitized",
    "screened": "Late reaction",
    "sensitized": "Sensitized, in the investigator's opinion",
}
_SELDOM = {
    "for_investigator": "Lasting, but not above induction",
    "indeterminate": "Indeterminate",
    "no_opinion": "Late reaction with no opinion supplied",
}
_OPINIONS = {"Y": "Sensitized", "N": "Not sensitized", "": "Not supplied"}
_IN_PP, _CHALLENGED = "Sensitization PP population", "All subjects with a challenge reading"


def frequencies(analysis: IrritationAnalysis) -> Table:
    times: dict[str, Results] = {}
    for phase in CHALLENGES:
        times |= {f"{phase}, {hour} h": arms for hour, arms in analysis.results["challenge", phase.lower()].items()}
    columns = arm_columns("Time and combined score", analysis.data.arms)
    return WORDS.shell("challenge_frequencies", columns).fill(score_rows(times))


def _compared_rows(results: Results) -> Iterator[Row]:
    for name, intervals in results["exact"].items():
        yield row(INDENT + _COMPARED[name], results["share", name], fraction)
        yield row(f"{INDENT}Exact 95% CI of that percentage", intervals, _limits)


def _limits(interval: Results) -> str:
    known = interval["lower"].result.stored is not None
    return f"{interval['lower'].text} to {interval['upper'].text}" if known else NONE


def _share_rows(results: Results) -> Iterator[Row]:
    """A finding that nobody had has no row, unless it is compared."""
    shares = results["share"]
    yield _IN_PP
    yield row(INDENT + _COMPARED["screened"], shares["screened"], fraction)
    for name, label in _SELDOM.items():
        if name in shares and any(arm["n"].count for _, arm in shares[name].items()):
            yield row(INDENT + label, shares[name], fraction)
    yield from _compared_rows(results)
    yield _CHALLENGED
    yield from _compared_rows(results["challenged"])


def _paired_rows(results: Results) -> Iterator[Row]:
    for heading, compared in ((_IN_PP, results), (_CHALLENGED, results["challenged"])):
        yield heading
        yield from (paired_row(INDENT + _COMPARED[name], pairs) for name, pairs in compared["paired"].items())


def sensitization(analysis: IrritationAnalysis) -> list[Table]:
    """Each article by itself, and then test against reference within subjects."""
    results, score = analysis.results["sensitization"], analysis.study.rules.sensitized_score
    by_arm = WORDS.shell("sensitization", arm_columns("", analysis.data.arms), score=score, hours=LATE_HOURS)
    within_subjects = WORDS.shell("sensitization_paired", PAIRED_COLUMNS).noting(WORDS.say("tango"))
    if not analysis.data.adart.CHALFL.eq("Y").any() and not analysis.data.adart.OPINION.eq("Y").any():
        return [by_arm, within_subjects]
    if analysis.data.adart.SENOUTFL.eq("Y").any():
        by_arm = by_arm.noting(WORDS.say("sensitization.ruled_out"))
    if "no_opinion" in results["share"] and any(arm["n"].count for _, arm in results["share", "no_opinion"].items()):
        by_arm = by_arm.noting(WORDS.say("sensitization.incomplete"))
    return [by_arm.fill(_share_rows(results)), within_subjects.fill(_paired_rows(results))]


def _of_note(adart: pd.DataFrame) -> pd.Series:
    """Screened, indeterminate, rechallenged, or sensitized in the investigator's opinion."""
    return (adart[["SCREENFL", "INDETFL", "RECHALFL", "OPINION"]] == "Y").any(axis="columns")


def _finding(article: pd.Series) -> str:
    if article.PPSENFL == "N":
        return "Not in PP"
    if article.POTSENFL:
        return "Potentially sensitized"
    if article.INDETFL:
        return "Indeterminate"
    return "Not above induction" if article.INVESTFL else "Criteria not met"


def _criteria_cells(article: pd.Series, by_maximum: bool) -> Cells:
    persists, higher = _ANSWERS[article.PERSISFL], _ANSWERS[article.HIGHERFL]
    if article.CHALLBL:
        persists += f" ({article.CHALLBL})"
    if article.HIGHERFL:
        digits = 0 if by_maximum else 2
        higher += f" ({fixed(article.CHALVAL, digits)}, {fixed(article.INDVAL, digits)})"
    return {
        "subject": article.SUBJID,
        "arm": article.TRTA,
        "a": _ANSWERS[article.LATEFL],
        "b": persists,
        "c": higher,
        "d": "Not evaluable" if article.RECHALFL and not article.RECOUNFL else _ANSWERS[article.AGAINFL],
        "finding": _finding(article),
        "opinion": _OPINIONS[article.OPINION],
    }


def criteria(analysis: IrritationAnalysis) -> Table:
    study, adart = analysis.study, analysis.data.adart
    columns = [
        *ARTICLE_COLUMNS,
        Column("a", f"a. Read after {LATE_HOURS} h"),
        Column("b", f"b. Last score ≥ {study.rules.sensitized_score}"),
        Column("c", "c. Above induction"),
        Column("d", "d. Again at rechallenge"),
        left("finding", "Finding"),
    ]
    if "opinions" in study.tables:
        columns.append(left("opinion", "Investigator's opinion"))
    by_maximum = study.plan.higher_than_induction == "max"
    rows = [_criteria_cells(article, by_maximum) for _, article in adart[_of_note(adart)].iterrows()]
    return by_subject(replace(WORDS.shell("sensitization_criteria", columns), empty=""), rows)  # the text says so


def histories(analysis: IrritationAnalysis) -> Table:
    """Every article of each subject who has one of note."""
    adart = analysis.data.adart
    articles = adart[adart.SUBJID.isin(adart.SUBJID[_of_note(adart)])]
    adirr = analysis.data.adirr
    readings = adirr[adirr.ARTID.isin(articles.ARTID) & (adirr.PARAMCD == "COMBINED") & (adirr.DTYPE == "")]
    readings = readings[(readings.ANL03FL == "Y") | ((readings.APHASE != INDUCTION) & readings.NOMTIME.notna())]
    labels = readings.SCORELBL + choose(readings.APPSITE > 1, "*")
    readings = readings.assign(shown=choose(readings.ANL03FL == "", "[" + labels + "]", labels))

    rows = {article.ARTID: {"subject": article.SUBJID, "arm": article.TRTA} for article in articles.itertuples()}
    for reading in readings.itertuples():
        cells, time = rows[reading.ARTID], f"{reading.APHASE} {plain(reading.NOMTIME)}"
        cells[time] = joined(cells.get(time, ""), reading.shown, by=", ")
    columns = [*ARTICLE_COLUMNS]
    for day in sorted({*analysis.study.rules.scoring_days, *in_phase(readings, INDUCTION).NOMTIME.astype(int)}):
        columns.append(Column(f"{INDUCTION} {day}", str(day), span="Induction day"))
    for phase in CHALLENGES:
        hours = sorted(set(in_phase(readings, phase).NOMTIME))
        columns += [Column(f"{phase} {plain(hour)}", f"{hour:g}", span=f"{phase} (h)") for hour in hours]
    shell = replace(WORDS.shell("score_histories", columns), keys=2, landscape=True)
    if (readings.APPSITE > 1).any():
        shell = shell.noting(WORDS.say("score_histories.moved"))
    if (readings.ANL03FL == "").any():
        shell = shell.noting(WORDS.say("score_histories.excluded"))
    if articles.NINFER.any():
        shell = shell.noting(
            WORDS.say("inferred.of", subjects=", ".join(articles.SUBJID[articles.NINFER > 0].unique()))
        )
    return by_subject(shell, rows.values())


def _opinion_cells(subject: str, article: str, course: str, opinion: str, narrative: str) -> Cells:
    return {
        "subject": subject,
        "arm": article,
        "course": course,
        "opinion": _OPINIONS[opinion],
        "narrative": narrative or _OPINIONS[""],
    }


def _opinions_on_no_article(analysis: IrritationAnalysis) -> Iterator[Cells]:
    """An opinion on a control that nobody wore is still printed."""
    if (supplied := analysis.study.tables.get("opinions")) is None:
        return
    supplied = supplied.assign(label=treatments(analysis.study, supplied.EXTRT), narrativ=texts(supplied, "narrativ"))
    for each in supplied[~supplied.label.isin(analysis.data.adart.TRTA)].itertuples():
        yield _opinion_cells(each.SUBJID, each.label, WORDS.say("opinions.not_worn"), each.sensitiz, each.narrativ)


def opinions(analysis: IrritationAnalysis) -> Table:
    adart = analysis.data.adart
    articles = adart[_of_note(adart) | (adart.OPINION != "")]
    courses = challenge_courses(analysis, articles)
    rows = [
        _opinion_cells(article.SUBJID, article.TRTA, courses[article.ARTID], article.OPINION, article.NARRATIV)
        for article in articles.itertuples()
    ]
    rows += _opinions_on_no_article(analysis)
    columns = [*ARTICLE_COLUMNS, left("course", "Course of the reaction")]
    if "opinions" in analysis.study.tables:
        columns += [left("opinion", "Investigator's opinion"), left("narrative", "Investigator's narrative")]
    shell = WORDS.shell("opinions" if "opinions" in analysis.study.tables else "courses", columns)
    return by_subject(shell, sorted(rows, key=lambda cells: cells["subject"]))
