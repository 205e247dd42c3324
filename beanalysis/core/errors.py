"""What can go wrong, said so that a user can mend it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from difflib import get_close_matches

# A value longer than the first of these is quoted only up to the second.
_LONGEST_VALUE, _QUOTED_PART = 120, 100
_MOST_CAUSES, _MOST_INSTANCES = 50, 8
_ALL_OF_THEM = "`beanalysis check STUDY.yml --out problems.xlsx` writes them all"
# What `nearest` puts before a remedy.
_HINT = re.compile(r"^Did you mean '.*?'\? ")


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
    # The code under which the report repeats this warning as a caution, since data may be lost or wrong.
    caution: str = ""
    # Which of the subject's rows it is, such as "visit 3", and the columns at fault. A blinded review cites these.
    record: str = ""
    column: str = ""

    @property
    def place(self) -> str:
        return f"{self.file}, sheet {self.sheet}" if self.sheet else self.file

    @property
    def instance(self) -> str:
        """Its row, subject and value, as far as it has them."""
        parts = []
        if self.row:
            parts.append(f"row {self.row}")
        if self.subject:
            parts.append(f"subject {self.subject}")
        if len(self.value) > _LONGEST_VALUE:
            parts.append(f"'{self.value[:_QUOTED_PART]}... ({len(self.value)} characters)'")
        elif self.value:
            parts.append(f"'{self.value}'")
        return ", ".join(parts)


def grouped(problems: Iterable[Problem]) -> list[list[Problem]]:
    """Problems of one kind in one file together, errors first."""
    groups: dict[tuple[bool, str, str, str], list[Problem]] = defaultdict(list)
    for problem in dict.fromkeys(problems):
        groups[problem.warning, problem.place, problem.message, problem.remedy].append(problem)
    return sorted(groups.values(), key=lambda group: (group[0].warning, group[0].place))


def _causes(problems: Iterable[Problem]) -> list[list[Problem]]:
    """As `grouped`, but problems that differ only in the word that their remedy suggests have one cause."""
    causes: dict[tuple[bool, str, str, str], list[Problem]] = defaultdict(list)
    for group in grouped(problems):
        first = group[0]
        causes[first.warning, first.place, first.message, _HINT.sub("", first.remedy)] += group
    return list(causes.values())


def describe(problems: Iterable[Problem]) -> str:
    """Problems as text: each cause once, with its count and its first few rows."""
    causes, lines = _causes(problems), list[str]()
    for cause in causes[:_MOST_CAUSES]:
        lines += _lines(cause)
    if len(causes) > _MOST_CAUSES:
        lines.append(f"and {len(causes) - _MOST_CAUSES:,} more causes; {_ALL_OF_THEM}")
    return visible("\n".join(lines))


def _lines(cause: list[Problem]) -> Iterator[str]:
    first, several_hints = cause[0], len({problem.remedy for problem in cause}) > 1
    heading = ": ".join(part for part in ("warning" if first.warning else "error", first.place, first.message) if part)
    yield f"{heading} ({len(cause):,} times)" if len(cause) > _MOST_INSTANCES else heading
    for problem in (problem for problem in cause[:_MOST_INSTANCES] if problem.instance):
        hint = _HINT.match(problem.remedy) if several_hints else None
        yield f"    {problem.instance}. {hint[0].strip()}" if hint else f"    {problem.instance}"
    if len(cause) > _MOST_INSTANCES:
        yield f"    and {len(cause) - _MOST_INSTANCES:,} more; {_ALL_OF_THEM}"
    yield f"  remedy: {_HINT.sub('', first.remedy) if several_hints else first.remedy}"


def visible(text: str) -> str:
    """With control characters spelled out."""
    return "".join(map(_visible_character, text))


def _visible_character(character: str) -> str:
    if character == "\n" or character.isprintable():
        return character
    return character.encode("unicode_escape").decode()


class InputError(Exception):
    """The input or the request is at fault. The message names each problem and its remedy.

    Example:
        >>> try:
        ...     beanalysis.analyze("absent.yml")
        ... except beanalysis.InputError as error:
        ...     print(error)
        error: absent.yml: there is no such file
          remedy: Give the path of a YAML file.
    """

    def __init__(self, *problems: Problem) -> None:
        super().__init__(describe(problems))
        self.problems = problems


class ToolError(Exception):
    """Quarto or the machine failed. The message has the last lines that the tool printed.

    Example:
        >>> try:  # doctest: +SKIP
        ...     beanalysis.render("data/ketoconazole/study.yml", "package")
        ... except beanalysis.ToolError as error:
        ...     print(error)
    """


def nearest(word: str, known: Iterable[str], cutoff: float = 0.55) -> str:
    """A hint that names the known word most like `word`, or nothing."""
    folded = {name.casefold(): name for name in known}
    match = get_close_matches(word.casefold(), folded, n=1, cutoff=cutoff)
    return f"Did you mean '{folded[match[0]]}'? " if match else ""
