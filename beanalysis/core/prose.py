"""A writer's text, as parsed. Nothing in it is markup any longer, so it can run no code."""

import re
from dataclasses import dataclass, field

from beanalysis.core.exhibits import Picture

# The files that a writer may supply for a section of their own, and what belongs in each.
SECTIONS = {
    "introduction": "why the study was done, and its objectives",
    "design": "the protocol, sites, schedule and sample size",
    "randomization": "how subjects were randomized, and how the blind was kept",
    "formulation": "the products, their lots and their composition",
    "discussion": "what the results mean",
}
# Any section takes ID.before.md, ID.after.md and ID.instead.md.
POSITIONS = ("before", "after", "instead")
# In an edit, {{2: 400}} is the second number of the paragraph that it replaces, which read 400 when it was edited.
# {{2 or 3: 400}} may be either of two that were equal then.
PLACED_NUMBER = re.compile(r"(?P<places>[1-9]\d*(?: or [1-9]\d*)*): .*")


@dataclass(frozen=True)
class Run:
    """Text, or the `key` of a value, or a `link` to the key of a table or section."""

    text: str = ""
    key: str = ""
    link: str = ""
    bold: bool = False
    italic: bool = False
    # "sub" or "super", if it is set below or above the line.
    script: str = ""
    # Whether it is part of a footnote.
    note: bool = False
    # Whether it gives a verdict, an outcome, a caution or a death. No writer may change such a sentence.
    fixed: bool = False


@dataclass(frozen=True)
class Block:
    """A paragraph or a heading of some `level`; or a table of `rows` or a `picture`, whose title is in `runs`."""

    line: int
    runs: list[Run]
    level: int = 0
    # The lists that it is in, innermost last, and whether it begins an item. Each is its items' marker.
    lists: tuple[str, ...] = ()
    begins_item: bool = False
    rows: list[list[list[Run]]] = field(default_factory=list)
    picture: Picture | None = None

    @property
    def every_run(self) -> list[Run]:
        return [*self.runs, *(run for row in self.rows for cell in row for run in cell)]


@dataclass(frozen=True)
class Edit:
    """Where a change that was made in Word belongs. Paragraphs are known by their words, whatever their numbers."""

    # The edits of one round were made in reports that had all earlier rounds in them.
    round: int
    section: str
    # The paragraphs that it replaces or, if it only adds, the paragraph, heading or table that it follows.
    was: tuple[str, ...]
    adds: bool = False
    # Which of them it is, where several in the section read alike.
    occurrence: int = 1
    # The code of a later wording of those paragraphs, under which the writer has said that the edit still holds.
    confirmed: str = ""
    # That of the report in which it was made. A dry run has none.
    verdict: str = ""


@dataclass(frozen=True)
class Prose:
    file: str
    sha256: str
    blocks: list[Block]
    # The hash of each picture's file.
    pictures: dict[str, str] = field(default_factory=dict)
    edit: Edit | None = None
