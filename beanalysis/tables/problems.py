"""Problems in the data, for a report and for data management."""

from collections.abc import Iterable

from beanalysis.characters import printable
from beanalysis.errors import Problem, grouped
from beanalysis.tables.format import NONE
from beanalysis.tables.model import Cells, Table, left, table


def in_brief(problems: Iterable[Problem], title: str, empty: str) -> Table:
    rows: list[Cells] = []
    for group in grouped(problems):
        rows.append(printable(f"{'Warning' if group[0].warning else 'Error'}, {group[0].place}: {group[0].message}"))
        rows += [
            {"row": str(p.row or NONE), "subject": printable(p.subject), "value": printable(p.value[:200])}
            for p in group
        ]
    return table(title, {"row": left("Row"), "subject": left("Subject"), "value": left("Value")}, rows, empty=empty)


def in_full(problems: Iterable[Problem]) -> Table:
    headers = ("Severity", "File", "Sheet", "Row", "Subject", "Value", "Problem", "Remedy")
    rows = [
        (
            "warning" if p.warning else "error",
            p.file,
            p.sheet,
            str(p.row or ""),
            p.subject,
            p.value,
            p.message,
            p.remedy,
        )
        for group in grouped(problems)
        for p in group
    ]
    return Table("Problems", tuple(map(left, headers)), rows)
