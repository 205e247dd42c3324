"""Citing a cell without its row's number.

An export is often sorted by treatment, or has a file for each. A row's number or file would then tell its arm.
"""

import re
from collections.abc import Iterable
from dataclasses import astuple, replace

from beanalysis.core.errors import Problem
from beanalysis.core.formats import joined
from beanalysis.core.study import AnyStudy
from beanalysis.core.tidy import record_of
from beanalysis.core.wording import COMMON
from beanalysis.kinds.common.adam import cited, sources
from beanalysis.reading.masking import unlabelled

# One row, or all those of a derived value, with whatever follows their numbers.
_ROW = re.compile(r" rows? \d+(?:-\d+|, \d+)*(?: \([A-Z]+SEQ [^)]*\))?(?:, as .*)?$")


def _stacked_files(study: AnyStudy) -> dict[str, str]:
    """What to call each file that holds only some of a table's rows."""
    return {
        source.file: COMMON.say("review.one_of_several", table=table)
        for table, parts in study.spec.data.items()
        if len(parts) > 1
        for part in parts
        for source in (part, *part.join)
    }


def _of_problem(problem: Problem, stacked: dict[str, str]) -> Problem:
    message = problem.message
    for file, instead in stacked.items():
        message = message.replace(file, instead)
    if problem.file in stacked and (problem.row or problem.subject):
        problem = replace(problem, file=stacked[problem.file], sheet="")
    return replace(problem, message=message, row=None, value=unlabelled(problem.value))


def blinded_problems(study: AnyStudy, problems: Iterable[Problem]) -> list[Problem]:
    """Each by its subject, record and column, and in their order. Errors come first."""
    stacked = _stacked_files(study)
    blinded = [_of_problem(problem, stacked) for problem in dict.fromkeys(problems)]
    return sorted(blinded, key=lambda problem: (problem.warning, problem.place, *astuple(replace(problem, row=0))))


class Citations:
    """Turns "visits.csv row 12" into "visits.csv, visit 3"."""

    def __init__(self, study: AnyStudy) -> None:
        self._stacked = _stacked_files(study)
        self._rows = {}
        for name, table in study.tables.items():
            joined_columns = [column for column in table if f"_row.{column}" in table]
            for column in ("", *joined_columns):
                places = cited(sources(table, name, column))
                self._rows.update({place: (table, row) for row, place in enumerate(places)})

    def _one(self, source: str) -> str:
        file = _ROW.sub("", source)
        file = self._stacked.get(file.partition(", sheet ")[0], file)
        if source not in self._rows:
            return file
        table, row = self._rows[source]
        return joined(file, record_of(table.iloc[row].to_dict()), by=", ")

    def of(self, source: str) -> list[str]:
        """`source` may cite several rows, parted by semicolons."""
        return [self._one(each) for each in source.split("; ") if each]
