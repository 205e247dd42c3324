"""Signed decisions: a subject put into or out of a population, or a review resolved."""

from dataclasses import dataclass, field

from beanalysis.inputs.study import Row, Study, plain


@dataclass(frozen=True)
class Decision:
    target: str
    subject: str
    arm: str
    period: str
    choice: str
    reason: str
    by: str
    date: str
    row: Row = field(compare=False)

    @property
    def signature(self) -> str:
        return f"{self.reason} ({self.by}, {self.date})"


def read_decisions(study: Study) -> list[Decision]:
    return [
        Decision(
            row["target"].casefold(),
            row.get("SUBJID", ""),
            study.arm_of.get(row.get("EXTRT", ""), ""),
            plain(row.get("period", "")),
            row["decision"],
            row["reason"],
            row["by"],
            row["date"],
            row,
        )
        for row in study.rows("decisions")
    ]
