"""The tables and sheets of a blinded review."""

from collections.abc import Iterable, Mapping, Sequence

import pandas as pd

from beanalysis.core.characters import printable
from beanalysis.core.errors import Problem, grouped
from beanalysis.core.exhibits import Bullets, Cells, Column, Row, Table, left
from beanalysis.core.formats import sentence
from beanalysis.core.wording import COMMON
from beanalysis.kinds.common.kind import AnyJudgment
from beanalysis.kinds.common.review.matters import FAR_OUT, Matter
from beanalysis.kinds.common.review.proposals import Proposal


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


def cautions(judgment: AnyJudgment) -> Bullets:
    """Those that need no treatment codes."""
    return Bullets([sentence(caution.told) for caution in judgment.cautions if caution.topic.blind])


def matters(key: str, found: Iterable[Matter]) -> Table:
    """`key` names the table in the wording, under `review`."""
    columns = left("subject", "Subject"), left("record", "Record"), left("column", "Column"), left("finding", "Finding")
    return COMMON.shell(f"review.{key}", columns, reach=FAR_OUT).fill(matter._asdict() for matter in found)


def matters_sheet(found: Mapping[str, Iterable[Matter]]) -> Table:
    headers = ("Matter", "Subject", "Record", "Column", "Finding")
    rows = [
        dict(zip(headers, (COMMON.say(f"review.{key}.title"), *matter), strict=True))
        for key, each in found.items()
        for matter in each
    ]
    return Table("Matters", tuple(left(header, header) for header in headers)).fill(rows)


def medications_sheet(medications: pd.DataFrame) -> Table:
    """Every medication, so that a medical monitor can find those that the protocol prohibits."""
    names = [name for name in medications if not name.startswith("_")]
    return Table("Medications", tuple(left(name, name) for name in names)).fill(medications.to_dict("records"))


def problems(found: Iterable[Problem]) -> Table:
    """Each cause as a heading, with its records below."""
    rows: list[Row] = []
    for group in grouped(found):
        severity = "Warning" if group[0].warning else "Error"
        rows.append(printable(f"{severity}, {group[0].place}: {group[0].message}"))
        for problem in group:
            cells = {"subject": problem.subject, "record": problem.record, "column": problem.column}
            rows.append({key: printable(cell) for key, cell in (cells | {"value": problem.value[:200]}).items()})
    columns = left("subject", "Subject"), left("record", "Record"), left("column", "Column"), left("value", "Value")
    return COMMON.shell("problems", columns).fill(rows)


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
            "Record": problem.record,
            "Column": problem.column,
        }
        for group in grouped(problems)
        for problem in group
    ]
    headers = ("Severity", "File", "Sheet", "Row", "Subject", "Value", "Problem", "Remedy", "Record", "Column")
    return Table("Problems", tuple(left(header, header) for header in headers)).fill(rows)
