"""Results: every statistic that a report prints, each with its key, its unrounded value and its text.

An analysis returns `Statistics`, which are nested dictionaries. The names on the way to a result make its key:

    {"cure": {"lower": number(-0.04172, digits=4)}}     has the one result    cure.lower = −0.0417

`Results` gathers them. A table selects from it, and `Results.rows` is the long table that results.json holds.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from beanalysis.core import formats
from beanalysis.core.interval import Interval

Value = float | int | str | list[str] | None


class Result(NamedTuple):
    """A number that does not exist is NaN here, and an unbounded limit is infinite. Both are stored as null."""

    value: Value
    text: str
    digits: int | None = None

    @property
    def stored(self) -> Value:
        if isinstance(self.value, float) and not math.isfinite(self.value):
            return None
        return list(self.value) if isinstance(self.value, list) else self.value

    @property
    def quoted(self) -> str:
        """The text for a sentence, where a table's dash would not read."""
        return "not available" if self.stored is None else self.text


MISSING = Result(None, formats.NONE)


def count(value: int) -> Result:
    return Result(int(value), str(int(value)), 0)


def number(value: float, digits: int, limits: Iterable[float] = ()) -> Result:
    """Printed to `digits` decimals, or to more where that would hide which side of one of the `limits` it is on."""
    digits = formats.digits_beside(value, limits, digits)
    return Result(float(value), formats.fixed(value, digits), digits)


def figures(value: float, significant: int = 4) -> Result:
    return number(value, formats.digits_for_figures(value, significant))


def percent(proportion: float, digits: int = 1) -> Result:
    """The decimal point is moved exactly, since multiplying by 100 could turn a tie in rounding."""
    return number(float(Decimal(repr(float(proportion))).scaleb(2)), digits)


def p_value(p: float, alpha: float = 0.05) -> Result:
    return Result(float(p), formats.p_value(p, alpha), formats.digits_beside(p, [alpha], 4))


def subjects(identifiers: Iterable[str]) -> Result:
    listed = list(identifiers)
    return Result(listed, ", ".join(listed) or "none")


def outcome(value: str) -> Result:
    return Result(value, formats.OUTCOMES[value].lower())


def interval(estimated: Interval, digits: int, limits: Sequence[float] = ()) -> dict[str, Result]:
    """`estimate`, `lower` and `upper`. The last two show on which side of the `limits` they are."""
    return {
        "estimate": number(estimated.estimate, digits),
        "lower": number(estimated.lower, digits, limits),
        "upper": number(estimated.upper, digits, limits),
    }


@dataclass(frozen=True)
class About:
    """Statistics with what describes them. An inner description takes the place of an outer one."""

    statistics: "Statistics"
    population: str = ""
    n: int | None = None
    method: str = ""
    unit: str = ""


Statistics = Result | About | Mapping[str, "Statistics"]


def under_key(key: Sequence[str], statistics: Statistics) -> Statistics:
    for part in reversed(key):
        statistics = {part: statistics}
    return statistics


class Description(NamedTuple):
    population: str = ""
    n: int | None = None
    method: str = ""
    unit: str = ""

    def updated(self, inner: About) -> "Description":
        return Description(
            inner.population or self.population,
            self.n if inner.n is None else inner.n,
            inner.method or self.method,
            inner.unit or self.unit,
        )


class Results:
    """The results whose keys begin in one way. Index it by the next parts of a key, and loop over it for their names.

    `results["n", "pp", "test"].text` is one result as printed, and `list(results["n", "pp"])` gives the arms, in the
    order of the analysis. A part may itself hold a dot, as a time of 0.5 h does.
    """

    __slots__ = ("_description", "_parts", "_result")

    def __init__(self, *statistics: Statistics) -> None:
        self._parts: dict[str, Results] = {}
        self._result: Result | None = None
        self._description = Description()
        for each in statistics:
            self._add(each, self._description)

    def _add(self, statistics: Statistics, description: Description) -> None:
        if isinstance(statistics, About):
            self._add(statistics.statistics, description.updated(statistics))
        elif not isinstance(statistics, Result):
            for name, inner in statistics.items():
                if name not in self._parts:
                    self._parts[name] = Results()
                self._parts[name]._add(inner, description)
        elif self._result is None:
            is_count = isinstance(statistics.value, int)
            self._result, self._description = statistics, description._replace(unit="") if is_count else description
        else:
            raise ValueError(f"Two results have one key: {self._result.text} and {statistics.text}.")

    def __getitem__(self, parts: str | tuple[str, ...]) -> "Results":
        node = self
        for part in (parts,) if isinstance(parts, str) else parts:
            node = node._parts[part]
        return node

    def __contains__(self, part: str) -> bool:
        return part in self._parts

    def __iter__(self) -> Iterator[str]:
        return iter(self._parts)

    def __len__(self) -> int:
        return len(self._parts)

    def items(self) -> Iterable[tuple[str, "Results"]]:
        return self._parts.items()

    @property
    def result(self) -> Result:
        if self._result is None:
            raise KeyError(f"The key is not complete; it goes on with one of {', '.join(self)}.")
        return self._result

    @property
    def text(self) -> str:
        return self.result.text

    @property
    def number(self) -> float:
        value = self.result.value
        return value if isinstance(value, int | float) else math.nan

    @property
    def count(self) -> int:
        return int(self.number)

    @property
    def subjects(self) -> list[str]:
        value = self.result.value
        return value if isinstance(value, list) else []

    @property
    def interval(self) -> Interval:
        return Interval(self["estimate"].number, self["lower"].number, self["upper"].number)

    def reworded(self, text_of: Callable[[Result], str]) -> "Results":
        """The same values, each with another text."""
        copy = Results()
        copy._parts = {name: inner.reworded(text_of) for name, inner in self._parts.items()}
        copy._description = self._description
        if self._result is not None:
            copy._result = self._result._replace(text=text_of(self._result))
        return copy

    def _walk(self, key: str) -> Iterator[tuple[str, Result, Description]]:
        if self._result is not None:
            yield key, self._result, self._description
        for name, inner in self._parts.items():
            yield from inner._walk(f"{key}.{name}" if key else name)

    def rows(self) -> dict[str, tuple[Result, Description]]:
        """The long table, by key."""
        rows: dict[str, tuple[Result, Description]] = {}
        for key, result, description in self._walk(""):
            while key in rows:  # dots in the study's own terms can make two keys read alike
                key += "+"
            rows[key] = result, description
        return rows

    def values(self) -> dict[str, Value]:
        """What results.json holds."""
        return {key: result.stored for key, (result, _) in self.rows().items()}
