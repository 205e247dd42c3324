"""`any`, `none` and `earliest`: whether a file has a row for each row of the table, and its first date."""

from collections.abc import Sequence

import pandas as pd

from beanalysis.core.formats import series
from beanalysis.core.studyfile import File, Source
from beanalysis.core.tidy import ORIGIN, flag_rows
from beanalysis.reading.derive.lineage import WORDS, Derived, Methods, citations
from beanalysis.reading.derive.operands import DATE, Operand


def operands(source: Source) -> list[Operand]:
    return [Operand(f"_earliest.{name}", (theirs,), DATE) for name, theirs in source.earliest.items()]


def for_everyone(rows: pd.DataFrame, table: pd.DataFrame, key: Sequence[str]) -> tuple[pd.DataFrame, pd.Series]:
    """One row for each key of `rows` or of the `table`, and the place among those of each of `rows`.

    A key comes with the origin of its first row, which is the table's own if `rows` have none.
    """
    both = pd.concat([rows[[*key, *ORIGIN]], table[[*key, *ORIGIN]]], ignore_index=True)
    places = both.groupby(list(key), sort=False, dropna=False).ngroup()
    return both.drop_duplicates(list(key), ignore_index=True), places[: len(rows)].set_axis(rows.index)


def chosen_rows(source: File) -> str:
    """The file and its filter, in words."""
    conditions = [WORDS.say("is", column=name, values=series(values, "or")) for name, values in source.where.items()]
    conditions += [WORDS.say("is_not", column=name, values=series(vals, "or")) for name, vals in source.unless.items()]
    return WORDS.say("in_which", file=source.file, conditions=series(conditions)) if conditions else source.file


def derive(rows: pd.DataFrame, table: pd.DataFrame, key: Sequence[str], source: Source) -> Derived:
    found, place = for_everyone(rows, table, key)
    has_row = found.index.to_series().isin(place)
    cited = citations(rows, place).reindex(found.index).fillna(WORDS.say("no_row", file=source.file))
    methods: Methods = {}
    problems = []
    for rule, names, if_found, otherwise in (("any", source.any, "Y", "N"), ("none", source.none, "N", "Y")):
        for name in names:
            found[name] = has_row.map({True: if_found, False: otherwise}).astype(object)
            found[f"_from.{name}"] = cited
            methods[name,] = WORDS.say(rule, rows=chosen_rows(source))
    for name, operand in zip(source.earliest, operands(source), strict=True):
        days = rows[operand.name].str[: len("YYYY-MM-DD")]
        # An empty date sorts first, and so leaves the earliest unknown. A partial date sorts before its days.
        earliest = days.groupby(place).min()
        found[name] = earliest.reindex(found.index).astype(object).fillna("")
        found[f"_from.{name}"] = cited
        methods[name,] = WORDS.say("earliest", column=operand.shown, rows=chosen_rows(source))
        message = f"{operand.shown} is empty, so {name} is unknown"
        problems += flag_rows(rows[days == ""], message, "Supply the date.", warning=True)
        in_doubt = (days != "") & (days.str.len() < len("YYYY-MM-DD")) & (days == place.map(earliest))
        message = f"{operand.shown}: the date is incomplete, and may be the earliest"
        problems += flag_rows(rows[in_doubt], message, "Give the day, month and year.", operand.name)
    return Derived(found, methods, problems)
