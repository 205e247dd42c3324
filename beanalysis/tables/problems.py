"""Problems in the data, for a report and for data management."""

from collections.abc import Iterable

from beanalysis.characters import printable
from beanalysis.errors import Problem, grouped
from beanalysis.tables.model import Table, left, table


def in_brief(problems: Iterable[Problem], title: str, empty: str) -> Table:
    rows = (
        {"where": printable(problem.instance)}
        | ({} if index else {"file": printable(problem.place), "what": printable(problem.message)})
        for group in grouped(problems)
        for index, problem in enumerate(group)
    )
    return table(title, {"file": left("File"), "what": left("Finding"), "where": left("Where")}, rows, empty=empty)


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
