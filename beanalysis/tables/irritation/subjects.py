"""Populations by article, demographics, and the guidance's two listings."""

from collections.abc import Iterator

from beanalysis import analyses
from beanalysis.analyses.irritation.conduct import conduct
from beanalysis.analyses.irritation.datasets import summary_columns, visit_columns
from beanalysis.analyses.results import Analysis
from beanalysis.inputs.schema import SCORES
from beanalysis.tables import populations
from beanalysis.tables.listings import dataset_listing
from beanalysis.tables.model import Cells, Column, Table, left, table
from beanalysis.tables.summaries import ALL, GROUP_LABELS, group_columns


def disposition(analysis: Analysis) -> Table:
    articles = analysis.detail.articles

    def rows() -> Iterator[Cells]:
        for key in ("ppirr", "ppsen"):
            members = {arm: analysis.populations[f"{key}.{arm}"].members for arm in articles}
            yield from populations.membership_rows(analysis.populations[f"{key}.test"].label, members)

    columns = {"row": left("")} | group_columns(articles)
    return table("Populations by article (all subjects)", columns, rows(), populations.SEVERAL_REASONS)


def demographics(analysis: Analysis) -> Table:
    treated = [row for subject, row in analysis.detail.subjects.items() if subject in analysis.exposure]
    return populations.demographics(analysis.study, {ALL: treated}, "safety population")


def missed(analysis: Analysis) -> Table:
    rows = (
        {
            "subject": article.subject,
            "arm": GROUP_LABELS[arm],
            "days": ", ".join(f"Day {day}" for day in article.missed),
        }
        for arm, articles in analysis.detail.analyzed.items()
        for article in articles
        if article.missed
    )
    return table(
        "Missed induction readings (irritation PP population)",
        {"subject": left("Subject"), "arm": left("Article"), "days": left("Scoring days without a reading")},
        sorted(rows, key=lambda row: row["subject"]),
        "A missed reading is skipped: it is not imputed, and the mean is over the others.",
        empty="No reading was missed.",
    )


def summary_listing(analysis: Analysis) -> Table:
    rules = analysis.study.rules
    title = "Summary dataset: one line for each article of each subject (all subjects, no LOCF)"
    columns = list(dict.fromkeys(["STUDYID", "SUBJID", "EXTRT", *summary_columns(rules)]))
    return dataset_listing(analysis, "summary", title, columns, 3, number=rules.tables.get("summary", ""))


def visit_listing(analysis: Analysis) -> Table:
    rules = analysis.study.rules
    title = "Visit dataset: one line for each article at each visit (all subjects, no LOCF)"
    scored = "adh" if "adh" in analysis.study.tables["visits"] else f"adh_{rules.scoring_days[0]}"
    columns = list(dict.fromkeys(["SUBJID", "EXTRT", rules.elapsed, *visit_columns(rules, scored)]))
    columns += [name for name in ("phase", "ch_hr", *SCORES[4]) if name in analyses.datasets(analysis)["visits"].frame]
    note = "The adhesion scores of all days are in one column."
    return dataset_listing(analysis, "visits", title, columns, 3, note, number=rules.tables.get("visits", ""))


def departures_from_design(analysis: Analysis) -> Table:
    rows = (
        {"what": check.wording, "checked": str(check.checked), "n": str(len(check.departing)) if check.checked else "–"}
        | {"who": ", ".join(check.departing)}
        for check in conduct(analysis).values()
    )
    columns: dict[str, Column | str] = {"what": left("Recommendation"), "checked": "Checked", "n": "Departing"}
    note = "Counts of subjects. One is checked if the recommendation applies, and the data can tell."
    return table(
        "Departures from the recommended design (all subjects)", columns | {"who": left("Subjects")}, rows, note
    )
