"""`age` and `hours`: the time between two columns of dates."""

import pandas as pd

from beanalysis.core.studyfile import Age, Interval
from beanalysis.core.tidy import flag_rows
from beanalysis.reading.derive.lineage import WORDS, Derived, own_citations
from beanalysis.reading.derive.operands import DATE, MOMENT, Operand

_OLDEST = 130


def age_operands(age: Age) -> list[Operand]:
    return [Operand("_born", (age.born,), DATE), Operand("_age_on", (age.on,), MOMENT)]


def _completed_years(born: str, on: str) -> int:
    """ISO dates. One who was born on 29 February is a year older on 1 March."""
    before_birthday = on[5:10] < born[5:10]
    return int(on[:4]) - int(born[:4]) - before_birthday


def _age(born: str, on: str) -> float | None:
    """A partial date of birth gives an age only if its first and its last possible day give the same."""
    if not born or not on:
        return None
    earliest, latest = born + "-01-01"[len(born) - 4 :], born + "-12-31"[len(born) - 4 :]
    years = _completed_years(earliest, on)
    return years if years == _completed_years(latest, on) else None


def derive_age(rows: pd.DataFrame, age: Age) -> Derived:
    ages = pd.Series(map(_age, rows["_born"], rows["_age_on"]), rows.index, dtype=float)
    open_to_doubt = ages.isna() & (rows["_born"] != "") & (rows["_age_on"] != "")
    message = f"{age.born} is incomplete, and leaves the age unknown"
    problems = flag_rows(rows[open_to_doubt], message, "Supply the whole date.", "_born", warning=True)
    impossible = (ages < 0) | (ages > _OLDEST)
    problems += flag_rows(rows[impossible], f"{age.born} gives an impossible age", "Correct it.", "_born")
    derived = rows.assign(**{"AGE": ages, "_from.AGE": own_citations(rows, "_born", "_age_on")})
    return Derived(derived, {("AGE",): WORDS.say("age", born=age.born, on=age.on)}, problems)


def hours_operands(name: str, interval: Interval) -> list[Operand]:
    return [Operand(f"_start.{name}", interval.start, MOMENT), Operand(f"_end.{name}", interval.end, MOMENT)]


def moments(iso: pd.Series) -> pd.Series:
    """Missing without a time of day."""
    return pd.to_datetime(iso.where(iso.str.contains("T")), format="ISO8601")


def hours_between(start: pd.Series, end: pd.Series) -> pd.Series:
    return (moments(end) - moments(start)).dt.total_seconds() / 3600


def derive_hours(rows: pd.DataFrame, name: str, interval: Interval, per_hour: int) -> Derived:
    """`per_hour` is 60 for a column that is in minutes."""
    start, end = hours_operands(name, interval)
    elapsed = hours_between(rows[start.name], rows[end.name]) * per_hour
    untimed = rows[elapsed.isna() & (rows[end.name] != "")]
    message = f"{name} is unknown, since {start.shown}, or {end.shown}, has no time of day"
    problems = flag_rows(untimed, message, "Supply the time.", end.name, warning=True)
    derived = rows.assign(**{name: elapsed, f"_from.{name}": own_citations(rows, end.name, start.name)})
    how = WORDS.say("hours", unit="hours" if per_hour == 1 else "minutes", start=start.shown, end=end.shown)
    return Derived(derived, {(name,): how}, problems)
