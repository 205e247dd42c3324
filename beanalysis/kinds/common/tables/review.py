"""The tables and sheets of a blinded review."""

from collections.abc import Iterable, Sequence

from beanalysis.core.errors import Problem, grouped
from beanalysis.core.exhibits import Cells, Column, Row, Table, left
from beanalysis.core.formats import sentence
from beanalysis.core.wording import COMMON
from beanalysis.kinds.common.kind import AnyJudgment
from beanalysis.kinds.common.proposals import Proposal


def _cells(proposal: Proposal) -> Cells:
    """Under the names of the decisions table."""
    cells = {
        "target": proposal.target,
        "SUBJID": proposal.subject,
        "EXLOC": proposal.article,
        "proposed": proposal.proposed,
        "rule": proposal.rules,
        "item": proposal.items,
        "evidence": proposal.evidence,
        "source": proposal.source,
    }
    if signed := proposal.decision:
        cells.update(decision=signed.choice, reason=signed.reason, by=signed.by, date=signed.date)
    return cells


def decisions_sheet(proposals: Sequence[Proposal], by_article: bool) -> Table:
    who = ["SUBJID", "EXLOC"] if by_article else ["SUBJID"]
    names = ["target", *who, "proposed", "rule", "item", "evidence", "source", "decision", "reason", "by", "date"]
    return Table("Decisions", tuple(Column(name, name) for name in names)).fill(map(_cells, proposals))


def exclusions(proposals: Sequence[Proposal], by_article: bool) -> Table:
    rows: list[Row] = []
    for proposal in (proposal for proposal in proposals if proposal.excludes):
        if (heading := f"Out of the {proposal.population} population") not in rows:
            rows.append(heading)
        rows.append(_cells(proposal) | {"rule": proposal.rules or "The supplied flag"})
    columns = [left("SUBJID", "Subject")]
    if by_article:
        columns.append(left("EXLOC", "Patch"))
    columns += [
        left("rule", "Rule broken"),
        left("item", "Item"),
        left("evidence", "Evidence"),
        left("source", "Source"),
    ]
    if any(proposal.decision for proposal in proposals):
        columns.append(left("decision", "Signed"))
    return COMMON.shell("proposed_exclusions", columns).fill(rows)


def counts(judgment: AnyJudgment, counted: str) -> Table:
    """With the arms together, since their sizes could tell them apart."""
    populations, rows = judgment.data.populations.values(), []
    for label in dict.fromkeys(population.label for population in populations):
        parts = [population for population in populations if population.label == label]
        members = sum(len(part.members) for part in parts)
        excluded = sum(len(part.excluded) for part in parts)
        rows.append({"label": sentence(label), "in": str(members), "out": str(excluded)})
    columns = left("label", "Population"), Column("in", "In"), Column("out", "Out")
    return COMMON.shell("standing_populations", columns, counted=counted).fill(rows)


def problems_sheet(problems: Iterable[Problem]) -> Table:
    rows = [
        {
            "Severity": "warning" if problem.warning else "error",
            "File": problem.file,
            "Sheet": problem.sheet,
            "Row": str(problem.row or ""),
            "Subject": problem.subject,
            "Value": problem.value,
            "Problem": problem.message,
            "Remedy": problem.remedy,
        }
        for group in grouped(problems)
        for problem in group
    ]
    headers = ("Severity", "File", "Sheet", "Row", "Subject", "Value", "Problem", "Remedy")
    return Table("Problems", tuple(left(header, header) for header in headers)).fill(rows)
