"""`sum`: a total of several columns, perhaps over several rows. It is missing if any part is."""

from collections.abc import Iterator, Mapping, Sequence

import pandas as pd

from beanalysis.core.errors import InputError, Problem
from beanalysis.core.formats import plain, series
from beanalysis.core.studyfile import Source
from beanalysis.core.tidy import ORIGIN, Layout, flag_rows, is_blank
from beanalysis.core.variables import Variable
from beanalysis.reading.cells import spelling
from beanalysis.reading.derive.lineage import WORDS, Derived, Methods, citations
from beanalysis.reading.derive.operands import TEXT, Operand, sum_parts

# Decimals that are kept in a total. Any more are the noise of binary arithmetic.
_DECIMALS = 10


def _over(source: Source) -> list[Operand]:
    return [Operand(f"_over.{place}", (name,), TEXT) for place, name in enumerate(source.over)]


def operands(source: Source, variables: Mapping[str, Variable]) -> list[Operand]:
    return [*(part for parts in sum_parts(source.sum, variables).values() for part in parts), *_over(source)]


def derive(rows: pd.DataFrame, source: Source, layout: Layout, variables: Mapping[str, Variable]) -> Derived:
    """With `over`, the rows that have one key become one. Every value of `over` in the file is a part of each total."""
    key = [name for name in layout.key if name in rows]
    if source.over and not key:
        raise InputError(Problem("no column says whose total a row belongs to", "Map SUBJID.", source.file))
    group = rows.groupby(key, sort=False, dropna=False).ngroup() if source.over else rows.index.to_series()
    part = _part_names(rows, source)
    problems = [*_repeated_parts(rows, group, part, source, key), *_rare_parts(rows, group, part, source)]
    whole = part.groupby(group).nunique() == part.nunique()
    if source.over and not problems:
        message = f"a total is missing, since a row for some {series(source.over)} is"
        partial = rows[~group.map(whole) & ~group.duplicated()]
        problems += flag_rows(partial, message, "Confirm that the export is complete.", warning=True)

    totals, of_shared = _one_row_each(rows, group, layout) if source.over else (rows.copy(), [])
    methods: Methods = {}
    for name, parts in sum_parts(source.sum, variables).items():
        columns = [each.name for each in parts]
        by_row = rows[columns].sum(axis="columns", skipna=False)
        known = whole & ~by_row.isna().groupby(group).any()
        totals[name] = by_row.groupby(group).sum().where(known).round(_DECIMALS)
        totals[f"_from.{name}"] = citations(rows, group, *columns)
        problems += _off_scale(totals, name, variables[name])
        methods[name,] = _method(source, source.sum[name], sorted(set(part)))
    return Derived(totals, methods, problems + of_shared)


def _part_names(rows: pd.DataFrame, source: Source) -> pd.Series:
    """Each row's values of `over`, as the file first spells them."""
    names = pd.Series("", rows.index, dtype=object)
    for each in _over(source):
        names = (names + " " + rows[each.name]).str.strip()
    return names.groupby(names.map(spelling)).transform("first")


def _repeated_parts(
    rows: pd.DataFrame, group: pd.Series, part: pd.Series, source: Source, key: Sequence[str]
) -> list[Problem]:
    repeated = pd.DataFrame({"group": group, "part": part}).duplicated(keep=False)
    message = f"several rows have the same {series([*key, *source.over])}"
    remedy = "Keep one row of each, or name under `over` the column that tells them apart."
    return flag_rows(rows.assign(part=part)[repeated], message, remedy, "part")


def _rare_parts(rows: pd.DataFrame, group: pd.Series, part: pd.Series, source: Source) -> list[Problem]:
    """A misspelled part would be lacking from every other total, and leave them all missing."""
    rare = 2 * group.groupby(part).transform("nunique") < group.nunique()
    message = f"most totals have no row for this {series(source.over)}"
    remedy = "Correct its spelling under `values`, or leave it out with `unless`."
    return flag_rows(rows.assign(part=part)[rare], message, remedy, "part")


def _one_row_each(rows: pd.DataFrame, group: pd.Series, layout: Layout) -> tuple[pd.DataFrame, list[Problem]]:
    """Each group's first row, with the one value that its rows have in each of the table's columns."""
    first = ~group.duplicated()
    totals, problems = rows.loc[first, list(ORIGIN)].set_axis(group[first]), []
    for name in (name for name in layout.columns if name in rows):
        filled = rows[name].mask(is_blank(rows[name])).groupby(group)
        differs = filled.transform("nunique") > 1
        message = f"{name} differs between the rows of one total"
        problems += flag_rows(rows[differs], message, "Correct it, or `ignore` the column.", name)
        totals[name] = filled.first().astype(object).fillna("") if rows[name].dtype == object else filled.first()
    return totals, problems


def _off_scale(totals: pd.DataFrame, name: str, variable: Variable) -> Iterator[Problem]:
    values = totals[name].dropna()
    off = pd.Series(False, values.index)
    if variable.codes:
        off |= ~values.map(plain).isin(variable.codes)
    if variable.max is not None:
        off |= values > variable.max
    message = f"{name}: the total is off its scale"
    yield from flag_rows(totals.loc[values.index[off]], message, "Correct its parts, or `sum`.", name)


def _method(source: Source, columns: Sequence[str], parts: Sequence[str]) -> str:
    if not source.over:
        return WORDS.say("sum", columns=series(columns), file=source.file)
    return WORDS.say(
        "sum_over", columns=series(columns), file=source.file, over=series(source.over), parts=series(parts)
    )
