"""The number of each section, table and figure, and what a link to it reads as."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from beanalysis.core.errors import InputError, Problem
from beanalysis.publishing.composing.outline import SECTION, Heading, Part, Placed, StandIn

UNNUMBERED = "none"
_DEEPEST_BOOKMARK = 4


@dataclass(frozen=True)
class Mark:
    """A heading, table or figure, as a link finds it."""

    key: str
    # "Section", "Table" or "Figure".
    label: str
    # As it is printed: "5.2" for a section, and "Table 14.2.1" for a table. Empty if it has none.
    number: str
    title: str
    level: int

    @property
    def name(self) -> str:
        if not self.number:
            return f"“{self.title}”"
        return f"Section {self.number}" if self.label == "Section" else self.number


@dataclass(frozen=True)
class Numbering:
    # By the part's place in the document.
    marks: dict[int, Mark]
    # By key. For a table that has no number, or is not printed, it is the table's section.
    targets: dict[str, Mark]

    def target(self, key: str) -> Mark:
        """A key such as KEY-3 leads to KEY where that shows fewer tables than it once did."""
        for each in (key, re.sub(r"-\d+$", "", key)):
            if each in self.targets:
                return self.targets[each]
        remedy = "Correct the link in the writer's text, your own document or the guidance's checklist."
        raise InputError(Problem("this report has no such section, table or figure", remedy, value=key))


def numbered(parts: Sequence[Part]) -> Numbering:
    marks: dict[int, Mark] = {}
    targets: dict[str, Mark] = {}
    section, series = Mark("", "Section", "", "", 0), "14"
    sections: list[int] = []
    counts: Counter[tuple[str, str]] = Counter()
    for place, part in enumerate(parts):
        if isinstance(part, Heading):
            series = part.series or series
            if part.numbered:
                sections = _next_section(sections, part.level)
            number = ".".join(map(str, sections)) if part.numbered else ""
            key = part.key or SECTION + (number.replace(".", "-") or f"part-{place}")
            section = Mark(key, "Section", number, "".join(run.text for run in part.runs), part.level)
            marks[place] = targets[key] = section
        elif isinstance(part, Placed):
            mark = Mark(part.key, part.label, "", part.title, min(section.level + 1, _DEEPEST_BOOKMARK))
            if part.number:
                mark = replace(mark, number=re.sub(r"[^A-Za-z0-9 .]", "", part.number))
            elif series != UNNUMBERED:
                counts[part.label, series] += 1
                mark = replace(mark, number=f"{part.label} {series}.{counts[part.label, series]}")
            marks[place], targets[part.key] = mark, mark if mark.number else section
        elif isinstance(part, StandIn) and section.key:
            targets.setdefault(part.key, section)
    return Numbering(marks, targets)


def _next_section(last: Sequence[int], level: int) -> list[int]:
    *above, own = [*last, *[0] * level][:level]
    return [*above, own + 1]


def check_own_keys(parts: Sequence[Part]) -> None:
    """No other table or figure may have the key of a user's own."""
    counts = Counter(part.key for part in parts if isinstance(part, Placed | StandIn))
    for part in parts:
        if isinstance(part, Placed) and part.own and counts[part.key] > 1:
            remedy = "Give each of your own a key that no other has."
            raise InputError(Problem("two tables or figures have this key", remedy, value=part.key))
