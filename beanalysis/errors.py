"""What can go wrong, said so that a user can mend it."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches


@dataclass(frozen=True)
class Problem:
    """One fault in the input. Unless it is a warning, it stops the run."""

    message: str
    remedy: str
    file: str = ""
    sheet: str = ""
    row: int | None = None
    subject: str = ""
    value: str = ""
    warning: bool = False
    # A warning that the report repeats among its cautions, since it may mean that data are lost or wrong.
    caution: bool = False

    @property
    def place(self) -> str:
        return f"{self.file}, sheet {self.sheet}" if self.sheet else self.file

    @property
    def instance(self) -> str:
        value = self.value if len(self.value) <= 120 else f"{self.value[:100]}... ({len(self.value)} characters)"
        parts = (self.row and f"row {self.row}", self.subject and f"subject {self.subject}", value and f"'{value}'")
        return ", ".join(part for part in parts if part)


def grouped(problems: Iterable[Problem]) -> list[list[Problem]]:
    """Problems of one kind in one file together, errors first."""
    groups: dict[tuple[bool, str, str, str], list[Problem]] = defaultdict(list)
    for problem in dict.fromkeys(problems):
        groups[problem.warning, problem.place, problem.message, problem.remedy].append(problem)
    return [groups[key] for key in sorted(groups, key=lambda key: key[:2])]


def describe(problems: Iterable[Problem], most: int | None = 8) -> str:
    """Problems as text, with at most `most` instances of each."""
    lines = []
    for group in grouped(problems):
        first = group[0]
        lines.append(": ".join(filter(None, ["warning" if first.warning else "error", first.place, first.message])))
        lines += [f"    {problem.instance}" for problem in group[:most] if problem.instance]
        if most and len(group) > most:
            lines.append(f"    and {len(group) - most} more; `beanalysis check` lists them all")
        lines.append(f"  remedy: {first.remedy}")
    return visible("\n".join(lines))


def visible(text: str) -> str:
    """With control characters spelled out."""
    return "".join(c if c == "\n" or c.isprintable() else repr(c)[1:-1] for c in text)


class InputError(Exception):
    """The input or the request is at fault. The message names each problem and its remedy."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(describe(problems))
        self.problems = problems


class ToolError(Exception):
    """Quarto or the machine failed."""


def nearest(word: str, known: Iterable[str], cutoff: float = 0.55) -> str:
    """A hint that names the known word most like `word`, or nothing."""
    folded = {name.casefold(): name for name in known}
    match = get_close_matches(word.casefold(), folded, n=1, cutoff=cutoff)
    return f"Did you mean '{folded[match[0]]}'? " if match else ""
