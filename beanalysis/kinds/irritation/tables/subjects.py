"""Populations by article, demographics, missed and unused readings, and departures from the recommended design."""

from beanalysis.core.exhibits import Column, Row, Table, left
from beanalysis.core.formats import NONE, plain
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ARM_LABELS
from beanalysis.kinds.common.tables import subjects
from beanalysis.kinds.common.tables.cells import group_columns
from beanalysis.kinds.irritation.selection import unused_scores
from beanalysis.kinds.irritation.spec import BASELINE, FLAGS, POPULATIONS, WORDS, IrritationAnalysis
from beanalysis.kinds.irritation.tables.shared import ARTICLE_COLUMNS, by_subject, merged


def disposition(analysis: IrritationAnalysis) -> Table:
    rows: list[Row] = []
    for target in FLAGS:
        rows += subjects.membership_rows(analysis, target, analysis.results["disposition", target])
    shell = WORDS.shell("disposition", group_columns(analysis.results["n", "articles"]))
    return shell.noting(subjects.screening_note(analysis)).fill(rows)


def exclusions(analysis: IrritationAnalysis) -> Table:
    """Both populations side by side, with the reason for which the subject left."""
    data = analysis.data
    told: dict[tuple[str, str], dict[str, list[str]]] = {}
    for key, population in data.populations.items():
        target, _, arm = key.partition(".")
        for finding in population.reasons.itertuples():
            failure = f"{finding.FAILURE} ({finding.EVIDENCE})" if finding.EVIDENCE else finding.FAILURE
            told.setdefault((finding.SUBJID, ARM_LABELS[arm]), {}).setdefault(target, []).append(failure)

    left_for = dict(zip(data.adsl.SUBJID, data.adsl.DCSREAS, strict=True))
    rows = []
    for subject, article in zip(data.adart.SUBJID, data.adart.TRTA, strict=True):
        if failures := told.get((subject, article)):
            cells = {target: "\n".join(failures.get(target, [NONE])) for target in FLAGS}
            rows.append({"subject": subject, "arm": article, **cells, "left": left_for[subject] or NONE})
    columns = [*ARTICLE_COLUMNS, left("ppirr", "Irritation PP"), left("ppsen", "Sensitization PP")]
    if any(cells["left"] != NONE for cells in rows):
        columns.append(left("left", "Reason for leaving the study"))
    return by_subject(WORDS.shell("exclusions", columns), merged(rows, data.arms))


def demographics(analysis: IrritationAnalysis) -> Table:
    return subjects.demographics(analysis.study, analysis.results["demographics", "safety"], POPULATIONS["safety"])


def missed_readings(analysis: IrritationAnalysis) -> Table:
    members = flagged(analysis.data.adart, "PPIRRFL")
    rows = [
        {"subject": article.SUBJID, "arm": article.TRTA, "days": article.MISSDAYS}
        for article in members[members.MISSDAYS != ""].itertuples()
    ]
    shell = WORDS.shell("missed_readings", [*ARTICLE_COLUMNS, left("days", "Scoring days without a reading")])
    return by_subject(shell, merged(rows, analysis.data.arms))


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
    return [by_subject(WORDS.shell("unused_readings", columns), rows)] if rows else []


def conduct(analysis: IrritationAnalysis) -> Table:
    rows = []
    for key, check in analysis.results["conduct"].items():
        recommendation = WORDS.say(f"conduct.{key}", rules=analysis.study.rules)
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
        Column("checked", "Subjects checked"),
        Column("n", "Departures"),
        left("who", "Subjects"),
    )
    shell = WORDS.shell("conduct", columns)
    return (
        shell.fill(rows) if any(check["checked"].count for _, check in analysis.results["conduct"].items()) else shell
    )
