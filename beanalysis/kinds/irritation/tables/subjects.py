"""Populations by article, demographics, missed and unused readings, and departures from the recommended design."""

from beanalysis.core.exhibits import Column, Row, Table, left
from beanalysis.core.formats import NONE, plain
from beanalysis.core.wording import COMMON
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.tables import subjects
from beanalysis.kinds.common.tables.cells import group_columns
from beanalysis.kinds.irritation.selection import unused_scores
from beanalysis.kinds.irritation.spec import BASELINE, FLAGS, POPULATIONS, WORDS, IrritationAnalysis
from beanalysis.kinds.irritation.tables.shared import ARTICLE_COLUMNS


def disposition(analysis: IrritationAnalysis) -> Table:
    rows: list[Row] = []
    for target in FLAGS:
        rows += subjects.membership_rows(analysis, target, analysis.results["disposition", target])
    shell = WORDS.shell("disposition", group_columns(analysis.results["n", "articles"]))
    return shell.noting(subjects.screening_note(analysis), COMMON.say("several_reasons")).fill(rows)


def demographics(analysis: IrritationAnalysis) -> Table:
    return subjects.demographics(analysis.study, analysis.results["demographics", "safety"], POPULATIONS["safety"])


def missed_readings(analysis: IrritationAnalysis) -> Table:
    members = flagged(analysis.data.adart, "PPIRRFL")
    rows = []
    for article in members[members.MISSDAYS != ""].itertuples():
        days = ", ".join(f"Day {day}" for day in article.MISSDAYS.split(", "))
        rows.append({"subject": article.SUBJID, "arm": article.TRTA, "days": days})
    return WORDS.shell("missed_readings", [*ARTICLE_COLUMNS, left("days", "Scoring days without a reading")]).fill(rows)


def unused_readings(analysis: IrritationAnalysis) -> list[Table]:
    """Without the baselines of 0, which every article may have."""
    unused = unused_scores(analysis.data.adirr)
    rows = [
        {
            "subject": score.SUBJID,
            "arm": score.TRTA,
            "phase": score.APHASE,
            "day": plain(score.ADY),
            "score": score.SCORELBL,
            "why": score.UNUSED,
        }
        for score in unused[(unused.UNUSEDCD != BASELINE) | (unused.SCORELBL != "0")].itertuples()
    ]
    columns = (
        *ARTICLE_COLUMNS,
        Column("phase", "Phase"),
        Column("day", "Day"),
        Column("score", "Score"),
        left("why", "Reason"),
    )
    return [WORDS.shell("unused_readings", columns).fill(rows)] if rows else []


def conduct(analysis: IrritationAnalysis) -> Table:
    rules = analysis.study.rules
    resting = rules.blood_pressure.resting if rules.blood_pressure else None
    rows = []
    for key, check in analysis.results["conduct"].items():
        recommendation = WORDS.say(f"conduct.{key}", days=rules.rest_days, weeks=rules.rechallenge_weeks, mmhg=resting)
        rows.append(
            {
                "what": recommendation,
                "checked": check["checked"].text,
                "n": check["n"].text if check["checked"].count else NONE,
                "who": ", ".join(check["departing"].subjects),
            }
        )
    columns = (
        left("what", "Recommendation"),
        Column("checked", "Checked"),
        Column("n", "Departing"),
        left("who", "Subjects"),
    )
    return WORDS.shell("conduct", columns).fill(rows)
