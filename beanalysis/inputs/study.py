"""A study as loaded: its settings, and its tables as validated frames.

In a frame, text and dates are strings with "" for missing, and numbers are floats with NaN. A column that was not
supplied is absent. Columns whose names start with an underscore are the product's own: `_file`, `_sheet` and `_row`
say where each row came from, and `_dummy` that its treatment code is not the file's.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeVar

import pandas as pd

from beanalysis.errors import Problem
from beanalysis.guidances.model import Guidance
from beanalysis.guidances.variables import Variable
from beanalysis.inputs.schema import Layout
from beanalysis.inputs.studyfile import StudyFile

if TYPE_CHECKING:
    from beanalysis.inputs.lock import Entry
    from beanalysis.inputs.prose import Prose
    from beanalysis.inputs.results import Results

Row = dict[str, Any]
T = TypeVar("T")
ORIGIN = ("_file", "_sheet", "_row")


@dataclass(frozen=True)
class Input:
    """One file as read. Every row read is used, or set aside with a reason."""

    role: str
    file: str
    sha256: str
    sheet: str = ""
    rows: int | None = None
    set_aside: tuple[tuple[str, int], ...] = ()

    @property
    def used(self) -> int | None:
        return None if self.rows is None else self.rows - sum(count for _, count in self.set_aside)


@dataclass(frozen=True)
class Study:
    path: Path
    spec: StudyFile
    guidance: Guidance
    kind: str
    # The plan model of this kind, from `plan.PLANS`.
    plan: Any
    arms: Mapping[str, str]
    variables: Mapping[str, Variable]
    layouts: Mapping[str, Layout]
    tables: Mapping[str, pd.DataFrame]
    inputs: tuple[Input, ...]
    # The study file as written, before any default.
    given: Mapping[str, Any]
    # Choices of the plan that a reanalysis makes in the study file's stead.
    overruled: tuple[str, ...] = ()
    warnings: tuple[Problem, ...] = ()
    # The results of the product's other studies.
    related: tuple["Results", ...] = ()
    # Subjects in the files whom the study file's filter leaves out.
    left_out: tuple[str, ...] = ()
    status: Literal["draft", "locked", "dry run", "post hoc", "blinded"] = "draft"
    # Whether the main table came with treatment codes of its own.
    coded: bool = True
    # The history of locks, the changes since the last that it allows, and those that break it.
    locks: tuple["Entry", ...] = ()
    since_lock: tuple[str, ...] = ()
    breaches: tuple[Problem, ...] = ()
    # Subjects whom a reanalysis leaves out of every population but safety, and why.
    post_hoc: Mapping[str, str] = field(default_factory=dict)
    # What writers supply: their text by section, their own documents by path, and their Word template.
    texts: Mapping[str, "Prose"] = field(default_factory=dict)
    documents: Mapping[str, bytes] = field(default_factory=dict)
    word_template: bytes = b""
    # Shared with the study's variants, which have the same tables.
    memo: dict[object, Any] = field(default_factory=dict)

    @property
    def rules(self) -> Any:
        """The guidance's section for this kind of study."""
        return getattr(self.guidance, self.kind)

    @property
    def arm_of(self) -> dict[str, str]:
        """Arm by treatment code."""
        return {code: arm for arm, code in self.arms.items()}

    def item(self, topic: str) -> str:
        return self.rules.items.get(topic, "")

    def rows(self, table: str) -> list[Row]:
        return self.once(table, lambda: records(self.tables[table])) if table in self.tables else []

    def has(self, table: str, name: str) -> bool:
        """Whether a column was supplied. One that is empty in every row was not."""
        frame = self.tables.get(table)
        return frame is not None and name in frame and (frame.empty or not is_blank(frame[name]).all())

    def once(self, name: str, derive: Callable[[], T], *choices: str) -> T:
        """Derive something only once from the tables and these choices of the plan."""
        key = (name, *(repr(getattr(self.plan, choice)) for choice in choices))
        if key not in self.memo:
            self.memo[key] = derive()
        return self.memo[key]


def records(frame: pd.DataFrame) -> list[Row]:
    names = list(frame.columns)
    return [dict(zip(names, row, strict=True)) for row in zip(*(_shared(frame[name]) for name in names), strict=True)]


def _shared(values: pd.Series) -> list[Any]:
    """Equal numbers share one object, which keeps a large study small in memory."""
    if values.dtype != float:
        return values.tolist()
    places, distinct = values.factorize(use_na_sentinel=False)
    return list(map(distinct.tolist().__getitem__, places.tolist()))


def by_key(rows: list[Row], *names: str) -> dict[Any, list[Row]]:
    """Rows grouped by one column's value, or by the tuple of several."""
    groups: dict[Any, list[Row]] = {}
    for row in rows:
        groups.setdefault(row[names[0]] if len(names) == 1 else tuple(row[name] for name in names), []).append(row)
    return groups


def column(frame: pd.DataFrame, name: str, missing: object = "") -> pd.Series:
    """A column, or a column of `missing` where it was not supplied."""
    return frame[name] if name in frame else pd.Series(missing, index=frame.index)


def is_blank(values: pd.Series) -> pd.Series:
    return values.isna() | (values == "")


def source(row: Row) -> str:
    return f"{row['_file']}{', sheet ' + row['_sheet'] if row['_sheet'] else ''} row {row['_row']}"


def plain(value: object) -> str:
    """A cell as text, in full and without a needless decimal point."""
    if isinstance(value, float):
        return "" if value != value else str(int(value)) if value.is_integer() and abs(value) < 1e15 else repr(value)
    return str(value)


def flag_rows(rows: pd.DataFrame, message: str, remedy: str, *shown: str, warning: bool = False) -> list[Problem]:
    """One problem for each of `rows`, with the values of the columns `shown`."""
    rows = rows[[name for name in dict.fromkeys([*ORIGIN, "SUBJID", "_dummy", *shown]) if name in rows]]
    return [flag_row(row, message, remedy, *shown, warning=warning) for row in records(rows)]


def flag_row(row: Row, message: str, remedy: str, *shown: str, warning: bool = False) -> Problem:
    shown = tuple(name for name in shown if name != "EXTRT" or "_dummy" not in row)
    cells = [plain(row[name]) if len(shown) == 1 else f"{name} {plain(row[name])}" for name in shown if name in row]
    subject = plain(row.get("SUBJID", ""))
    return Problem(message, remedy, row["_file"], row["_sheet"], row["_row"], subject, ", ".join(cells), warning)
