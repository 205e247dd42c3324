"""Signed decisions: a subject put into or out of a population, or a review resolved."""

from dataclasses import dataclass

from beanalysis.core.errors import Problem
from beanalysis.core.study import AnyStudy
from beanalysis.core.tidy import flag_rows, numbers, texts
from beanalysis.kinds.common.adam import as_text, cited, sources


@dataclass(frozen=True)
class Decision:
    # A population, or a criterion's key; in lower case.
    target: str
    subject: str
    arm: str
    period: str
    # include or exclude for a subject; met or not_met for a criterion.
    choice: str
    reason: str
    by: str
    date: str
    source: str
    # Its place in the decisions table.
    row: int

    @property
    def signature(self) -> str:
        return f"{self.reason} ({self.by}, {self.date})"

    @property
    def on_membership(self) -> bool:
        return self.choice in ("include", "exclude")


def read_decisions(study: AnyStudy) -> list[Decision]:
    if "decisions" not in study.tables:
        return []
    table = study.tables["decisions"]
    signed = table.assign(
        SUBJID=texts(table, "SUBJID"),
        EXTRT=texts(table, "EXTRT"),
        period=as_text(numbers(table, "period")),
        source=cited(sources(table, "decisions")),
    )
    return [
        Decision(
            target=row.target.casefold(),
            subject=row.SUBJID,
            arm=study.arm_of.get(row.EXTRT, ""),
            period=row.period,
            choice=row.decision,
            reason=row.reason,
            by=row.by,
            date=row.date,
            source=row.source,
            row=place,
        )
        for place, row in enumerate(signed.itertuples())
    ]


def flag_decisions(study: AnyStudy, decisions: list[Decision], message: str, remedy: str, *shown: str) -> list[Problem]:
    rows = study.tables["decisions"].iloc[[decision.row for decision in decisions]]
    return flag_rows(rows, message, remedy, *shown)
