"""The report's own tables as shells: those of a specimen study, with x in place of everything that data settle."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, islice

from beanalysis.core.criteria import Criterion
from beanalysis.core.errors import InputError
from beanalysis.core.exhibits import Column, Figure, Table, left
from beanalysis.core.formats import NONE
from beanalysis.core.results import Result
from beanalysis.core.study import AnyStudy
from beanalysis.core.studyfile import Source
from beanalysis.kinds import pipeline
from beanalysis.kinds.common.kind import AnyAnalysis
from beanalysis.kinds.common.tables import conclusion
from beanalysis.kinds.known import KINDS
from beanalysis.planning.design import WORDS
from beanalysis.planning.known import PLANNERS
from beanalysis.planning.specimen.rows import tidy

# What stands for a whole number, for a count with its percentage, for words, and for a date.
NUMBER, SHARE, TEXT, DATE = "xx", "xx (xx.x)", "xxx", "yyyy-mm-dd"
_A_NUMBER = re.compile(r"(?:[<−]|(?<!\w)-)?\d+(?:\.(\d+))?")
_A_TIME = re.compile(r"[\d.]+(?= (h|min)$)")
# The identifier of one of the specimen's subjects.
_A_SUBJECT = re.compile(r"\b0\d{3}\b")
# Of rows that read alike, a shell keeps so many.
_ALIKE = 2
# The choices of a plan that name single subjects, whom no specimen has.
_OF_SUBJECTS = {"terminal_points": ()}


def specimen_of(study: AnyStudy) -> AnyAnalysis:
    """The analysis of an invented study. Its results read as x, and every criterion is met, so no note tells of one."""
    kind, tables = KINDS[study.kind], tidy(study, PLANNERS[study.kind].specimen(study))
    files = {name: (Source(file=f"{name}.csv"),) for name in tables}
    plan = study.plan.model_copy(update={name: none for name, none in _OF_SUBJECTS.items() if name in study.spec.plan})
    specimen = replace(study, tables=tables, spec=study.spec.model_copy(update={"data": files}), plan=plan)
    checked, problems = kind.check(specimen)
    if errors := [problem for problem in problems if not problem.warning]:
        message = f"no study could be analyzed under this guidance and plan: {errors[0].message}"
        raise InputError(study.problem(("plan",), message, errors[0].remedy))
    specimen = replace(specimen, tables=checked)
    idle = [name for name in kind.idle_choices(specimen) if name != "endpoint_visit"]  # any study may have extra visits
    analysis = pipeline.analyze(pipeline.judge(replace(specimen, idle_choices=idle)))
    return replace(
        analysis,
        study=replace(analysis.study, plan=study.plan),
        criteria=_all_met(analysis.criteria),
        variants=tuple(replace(each, criteria=_all_met(each.criteria)) for each in analysis.variants),
        results=analysis.results.reworded(_hidden),
    )


def _all_met(criteria: Iterable[Criterion]) -> tuple[Criterion, ...]:
    return tuple(replace(criterion, outcome="met") for criterion in criteria)


def _hidden(result: Result) -> str:
    if isinstance(result.value, int | float):
        return _form(result.digits or 0)
    return TEXT if result.value is not None else result.text


def _form(decimals: int) -> str:
    """Such as xx.x, or x.xxxx for what has three decimals or more."""
    whole = NUMBER if decimals < 3 else "x"
    return f"{whole}.{'x' * decimals}" if decimals else whole


def _without_numbers(text: str) -> str:
    return _A_NUMBER.sub(lambda number: _form(len(number[1] or "")), text)


def shell_of(key: str, table: Table, specimen: AnyAnalysis) -> Table:
    """Its title, headers and notes have no numbers but results, which are hidden already, and times."""
    times_planned = key.startswith("adhesion") and bool(specimen.study.spec.plan.get("times"))
    if table.listing or table.columns[0].header == "Subject" or not table.rows:
        rows = list(_rows_of_subjects(table))
    else:
        limits = {conclusion.limit(criterion) for criterion in specimen.criteria}
        by_time = table.columns[0].header.startswith("Time (") and not times_planned
        rows = [_row_of_results(table, row, limits, by_time) for row in table.rows]
    columns = table.columns if times_planned else tuple(map(_without_time, table.columns))
    kept = [row for _, alike in groupby(rows) for row in islice(alike, _ALIKE)]
    return replace(table, columns=columns, rows=kept)


def _without_time(column: Column) -> Column:
    return replace(column, header=_A_TIME.sub(NUMBER, column.header)) if _A_TIME.match(column.header) else column


def _rows_of_subjects(table: Table) -> Iterator[Sequence[str]]:
    """Every row shows only the form of each column. The headings among them stay."""
    filled = [row for row in table.rows if not table.is_heading(row)]
    form = tuple(_form_of_column(row[place] for row in filled) for place in range(len(table.columns)))
    for row in table.rows or [form] * _ALIKE:
        yield row if table.is_heading(row) else form


def _form_of_column(cells: Iterable[str]) -> str:
    first = next((cell for cell in cells if cell not in ("", NONE)), "")
    if re.match(r"\d{4}-\d\d-\d\d", first):
        return DATE
    return _without_numbers(first) if _A_NUMBER.fullmatch(first) else TEXT


def _row_of_results(table: Table, row: Sequence[str], limits: Collection[str], by_time: bool) -> tuple[str, ...]:
    label, *cells = row
    hidden = (_cell(cell, column, limits) for cell, column in zip(cells, table.columns[1:], strict=False))
    return (NUMBER if by_time and label else label, *hidden)


def _cell(cell: str, column: Column, limits: Collection[str]) -> str:
    if cell in ("", NONE, *limits) or column.key == "item":
        return cell
    if cell == "0":  # as a share of none is printed
        return SHARE
    hidden = _without_numbers(cell)
    is_a_finding = column.align != "left" and not re.search(r"\bx+\b", hidden)
    return TEXT if is_a_finding else hidden


def list_of_figures(figures: Iterable[Figure]) -> Table:
    """Figures of single subjects, which differ only in their numbers, are listed once."""
    notes = {_A_SUBJECT.sub(NUMBER, each.title): " ".join(each.notes) for each in figures}
    rows = [{"title": title, "notes": note or NONE} for title, note in notes.items()]
    return WORDS.shell("figures", [left("title", "Title"), left("notes", "Notes")]).fill(rows)
