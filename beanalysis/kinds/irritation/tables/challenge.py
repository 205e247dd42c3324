"""The challenge, and who was sensitized."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from beanalysis.core.exhibits import INDENT, Cells, Column, Row, Table, left
from beanalysis.core.formats import NONE, fixed, joined, plain
from beanalysis.core.results import Results
from beanalysis.core.tidy import texts
from beanalysis.kinds.common.adam import choose
from beanalysis.kinds.common.arms import ARM_LABELS, treatments
from beanalysis.kinds.common.tables.cells import fraction, group_columns, not_supplied_row, row, share
from beanalysis.kinds.irritation.rules import LATE_HOURS
from beanalysis.kinds.irritation.selection import in_phase
from beanalysis.kinds.irritation.spec import CHALLENGES, INDUCTION, WORDS, IrritationAnalysis
from beanalysis.kinds.irritation.tables.narratives import challenge_courses
from beanalysis.kinds.irritation.tables.shared import ARTICLE_COLUMNS, PAIRED_COLUMNS, paired_row, score_table

_ANSWERS = {"Y": "Yes", "N": "No", "": NONE}
_COMPARED = {
    "potential": "Potentially sensitized",
    "screened": "Screened",
    "sensitized": "Sensitized, in the investigator's opinion",
}
_OPINIONS = {"Y": "Sensitized", "N": "Not sensitized", "": "Missing"}


def frequencies(analysis: IrritationAnalysis) -> Table:
    groups = {}
    for phase in CHALLENGES:
        for hour, arms in analysis.results["challenge", phase.lower()].items():
            groups.update({f"{phase} {hour} h; {ARM_LABELS[arm]}": counts for arm, counts in arms.items()})
    return score_table("challenge_frequencies", "Time; article", groups)


def _limits(interval: Results) -> str:
    return f"{interval['lower'].text} to {interval['upper'].text}"


def _share_rows(results: Results, arms: tuple[str, ...]) -> Iterator[Row]:
    shares = results["share"]
    yield row("Screened, n (%)", shares["screened"], share)
    yield row("Indeterminate, n (%)", shares["indeterminate"], share)
    yield row("Failing only the comparison with induction, n (%)", shares["for_investigator"], share)
    for name, intervals in results["exact"].items():
        yield _COMPARED[name]
        yield row(f"{INDENT}n/N (%)", shares[name], fraction)
        yield row(f"{INDENT}Exact 95% interval (%)", intervals, _limits)
    if "no_opinion" in shares:
        yield row(f"{INDENT}Screened, and no opinion supplied, n (%)", shares["no_opinion"], share)
    else:
        yield not_supplied_row(_COMPARED["sensitized"], arms)


def sensitization(analysis: IrritationAnalysis) -> list[Table]:
    results = analysis.results["sensitization"]
    warning = ""
    if "no_opinion" in results["share"] and any(arm["n"].count for _, arm in results["share", "no_opinion"].items()):
        warning = WORDS.say("sensitization.incomplete")
    columns = group_columns(analysis.results["n", "ppsen"])
    by_arm = WORDS.shell("sensitization", columns, score=analysis.study.rules.sensitized_score, hours=LATE_HOURS)
    within_subjects = WORDS.shell("sensitization_paired", PAIRED_COLUMNS).noting(WORDS.say("tango"))
    paired = [paired_row(_COMPARED[name], pairs) for name, pairs in results["paired"].items()]
    return [
        by_arm.noting(warning).fill(_share_rows(results, analysis.data.arms)),
        within_subjects.noting(warning).fill(paired),
        *(table.noting(warning) for table in _of_challenged(analysis)),
    ]


def _of_challenged(analysis: IrritationAnalysis) -> list[Table]:
    results = analysis.results["sensitization", "challenged"]
    rows: list[Row] = []
    for name, intervals in results["exact"].items():
        rows.append(_COMPARED[name])
        rows.append(row(f"{INDENT}n/N (%)", results["share", name], fraction))
        rows.append(row(f"{INDENT}Exact 95% interval (%)", intervals, _limits))
    columns = [left("row", ""), *(Column(arm, ARM_LABELS[arm]) for arm in analysis.data.arms)]
    paired = [paired_row(_COMPARED[name], pairs) for name, pairs in results["paired"].items()]
    return [
        WORDS.shell("sensitization_challenged", columns).fill(rows),
        WORDS.shell("challenged_paired", PAIRED_COLUMNS).noting(WORDS.say("tango")).fill(paired),
    ]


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
    return "For the investigator" if article.INVESTFL else "Criteria not met"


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
        "d": "Does not count" if article.RECHALFL and not article.RECOUNFL else _ANSWERS[article.AGAINFL],
        "finding": _finding(article),
    }


def criteria(analysis: IrritationAnalysis) -> Table:
    study, adart = analysis.study, analysis.data.adart
    columns = (
        *ARTICLE_COLUMNS,
        Column("a", f"a. Read after {LATE_HOURS} h"),
        Column("b", f"b. Last score ≥ {study.rules.sensitized_score}"),
        Column("c", "c. Above induction"),
        Column("d", "d. Again at rechallenge"),
        Column("finding", "Finding"),
    )
    by_maximum = study.plan.higher_than_induction == "max"
    rows = [_criteria_cells(article, by_maximum) for _, article in adart[_of_note(adart)].iterrows()]
    return WORDS.shell("sensitization_criteria", columns).fill(rows)


def histories(analysis: IrritationAnalysis) -> Table:
    """Every article of each subject who has one of note."""
    adart = analysis.data.adart
    articles = adart[adart.SUBJID.isin(adart.SUBJID[_of_note(adart)])]
    adirr = analysis.data.adirr
    readings = adirr[adirr.ARTID.isin(articles.ARTID) & (adirr.PARAMCD == "COMBINED") & (adirr.DTYPE == "")]
    readings = readings[(readings.ANL03FL == "Y") | ((readings.APHASE != INDUCTION) & readings.NOMTIME.notna())]
    marks = choose(readings.APPSITE > 1, "*") + choose(readings.ANL03FL == "", "†")
    readings = readings.assign(shown=readings.SCORELBL + marks)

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
    if (readings.ANL03FL == "").any():
        shell = shell.noting(WORDS.say("score_histories.excluded"))
    if articles.NINFER.any():
        shell = shell.noting(
            WORDS.say("inferred.of", subjects=", ".join(articles.SUBJID[articles.NINFER > 0].unique()))
        )
    return shell.fill(rows.values())


def _opinion_cells(subject: str, article: str, course: str, opinion: str, narrative: str) -> Cells:
    return {
        "subject": subject,
        "arm": article,
        "course": course,
        "opinion": _OPINIONS[opinion],
        "narrative": narrative or "Missing",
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
    columns = (
        *ARTICLE_COLUMNS,
        left("course", "Reaction, from the data"),
        left("opinion", "Investigator's opinion"),
        left("narrative", "Investigator's narrative"),
    )
    return WORDS.shell("opinions", columns).fill(sorted(rows, key=lambda cells: (cells["subject"], cells["arm"])))
