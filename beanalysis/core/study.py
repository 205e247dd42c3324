"""A study as loaded: its settings, and its data as tidy tables."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Generic, Literal, TypeVar

import pandas as pd

from beanalysis.core.errors import Problem
from beanalysis.core.exhibits import HouseStyle
from beanalysis.core.guidance import Guidance, Rules
from beanalysis.core.plan import Plan
from beanalysis.core.prose import Prose
from beanalysis.core.stored import LockEntry, PlanLock, StoredResults
from beanalysis.core.studyfile import StudyFile
from beanalysis.core.tidy import Layout, Tables, is_blank
from beanalysis.core.variables import Variable
from beanalysis.core.yamlfile import Document, Location

RulesT = TypeVar("RulesT", bound=Rules, covariant=True)
PlanT = TypeVar("PlanT", bound=Plan, covariant=True)
Status = Literal["draft", "locked", "dry run", "post hoc", "blinded"]
# The role of a dataset that lies among the SDTM domains, and that no table takes.
NOT_ANALYZED = "not analyzed"
# The role of the domain DS in a crossover, where it bears on no population or verdict.
LEAVING = "reasons for leaving"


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
class Derivation:
    """How some columns of a table were made from the files, in a sentence for the report's methods."""

    table: str
    columns: tuple[str, ...]
    how: str


@dataclass(frozen=True)
class Study(Generic[RulesT, PlanT]):
    path: Path
    spec: StudyFile
    # The study file as written, before any default.
    given: Mapping[str, object]
    guidance: Guidance
    kind: str
    # The guidance's section for this kind of study.
    rules: RulesT
    plan: PlanT
    # The plan that the study would have if it made no choice.
    default_plan: PlanT
    # The treatment code of each arm.
    arms: Mapping[str, str]
    variables: Mapping[str, Variable]
    layouts: Mapping[str, Layout]
    inputs: tuple[Input, ...]
    # The line of the study file on which each entry begins.
    lines: dict[Location, int] = field(default_factory=dict)
    tables: Tables = field(default_factory=dict)
    warnings: tuple[Problem, ...] = ()
    status: Status = "draft"

    # Choices of the plan that have no bearing on this study's endpoints and tables.
    idle_choices: Collection[str] = ()
    # Subjects in the files whom the study file's filter leaves out.
    left_out: tuple[str, ...] = ()
    # Subjects who were screened and never randomized, each with the row that shows it.
    screen_failures: Mapping[str, str] = field(default_factory=dict)
    derivations: tuple[Derivation, ...] = ()
    # Where a crossover's SDTM tells it: the SUBJID, period, EXTRT, start and end of each period that was dosed.
    doses: pd.DataFrame | None = None
    # Whether the main table came with treatment codes of its own.
    coded: bool = True
    # The results of the product's other studies.
    related: tuple[StoredResults, ...] = ()

    # The history of locks, the changes since the last that it allows, and those that break it.
    locks: tuple[LockEntry, ...] = ()
    since_lock: tuple[str, ...] = ()
    breaches: tuple[Problem, ...] = ()
    # What the analysis plan settled, if its record lies beside the study file.
    planned: PlanLock | None = None

    # What a reanalysis changes: the choices that it overrules, and the subjects whom it leaves out, with why.
    overruled: tuple[str, ...] = ()
    post_hoc: Mapping[str, str] = field(default_factory=dict)

    # What writers supply: their text by section, their own documents by path, and their Word template.
    texts: Mapping[str, Prose] = field(default_factory=dict)
    documents: Mapping[str, bytes] = field(default_factory=dict)
    word_template: bytes = b""
    house_style: HouseStyle = field(default_factory=HouseStyle)

    @property
    def arm_of(self) -> dict[str, str]:
        """The arm of each treatment code."""
        return {code: arm for arm, code in self.arms.items()}

    def problem(self, entry: Location, message: str, remedy: str, value: str = "") -> Problem:
        """A fault in an entry of the study file."""
        return Document(self.path.name, b"", {}, self.lines).problem(entry, message, remedy, value)

    def item(self, topic: str) -> str:
        """The number of the guidance's item on a topic, or nothing."""
        return self.rules.items.get(topic, "")

    def has(self, table: str, column: str) -> bool:
        """Whether a column was supplied. One that is empty in every row was not."""
        rows = self.tables.get(table)
        if rows is None or column not in rows:
            return False
        return rows.empty or not is_blank(rows[column]).all()


AnyStudy = Study[Rules, Plan]
