"""The guidance's subject and visit tables, and each subject's endpoints."""

import pandas as pd

from beanalysis.analyses.clinical.datasets import summary_columns, visit_columns
from beanalysis.analyses.results import Analysis
from beanalysis.inputs.study import plain
from beanalysis.tables.format import fixed
from beanalysis.tables.listings import dataset_listing, listing
from beanalysis.tables.model import Table
from beanalysis.tables.summaries import GROUP_LABELS


def summary(analysis: Analysis) -> Table:
    rules = analysis.study.rules
    title = "Summary dataset: one line for each subject (all randomized, no LOCF)"
    return dataset_listing(
        analysis, "summary", title, summary_columns(rules), 2, number=rules.tables.get("summary", "")
    )


def visits(analysis: Analysis) -> Table:
    rules = analysis.study.rules
    title = "Visit dataset: one line for each visit of each subject (all randomized, no LOCF)"
    return dataset_listing(analysis, "visits", title, visit_columns(rules), 5, number=rules.tables.get("visits", ""))


def endpoints(analysis: Analysis) -> Table:
    rules, rows = analysis.study.rules, []
    for subject in analysis.detail.subjects["mitt"]:
        row = {"Subject": subject.id, "Treatment": GROUP_LABELS[subject.arm], "Site": subject.site}
        row["PP"] = "Y" if analysis.populations["pp"].has(subject.id) else "N"
        row["Treatment failure"] = "Y" if subject.failure else "N"
        row["Day of endpoint visit"] = plain(subject.endpoint_visit["_day"]) if subject.endpoint_visit else ""
        for endpoint in rules.endpoints.values():
            value = subject.value(endpoint)
            row[endpoint.label] = ("Success" if value else "Failure") if endpoint.binary else fixed(value)
        days = sorted({subject.final_visits[name]["_day"] for name in subject.carried})
        rows.append(row | {"Carried from day": ", ".join(map(plain, days))})
    frame = pd.DataFrame(rows, dtype=object)
    return listing("Endpoints of each subject (mITT population, LOCF)", frame, {name: name for name in frame}, 1)
