"""The lines of a drafted study file. Whatever comes from the data is quoted, or is within one line of comment."""

import json
import re
import textwrap
from collections.abc import Iterable
from dataclasses import dataclass, field

import pandas as pd

from beanalysis.core.errors import visible
from beanalysis.core.formats import abridged
from beanalysis.core.studyfile import UNSETTLED

_WIDTH = 118
_MOST_VALUES = 40


@dataclass
class Draft:
    lines: list[str] = field(default_factory=list)
    identifier: str = ""
    # Choices of the plan that the user must settle, each with what the data show.
    plan: dict[str, str] = field(default_factory=dict)

    def add(self, level: int, line: str) -> None:
        self.lines.append("  " * level + line)

    def comment(self, level: int, text: str) -> None:
        self.lines += comment(level, text)

    def settle(self, level: int, key: str, advice: str) -> None:
        self.comment(level, advice)
        self.add(level, f"{quoted(key)}: {UNSETTLED}")


def comment(level: int, text: str) -> list[str]:
    indent = "  " * level + "# "
    words = visible(" ".join(text.split()))
    return textwrap.wrap(words, _WIDTH, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False)


def quoted(text: str) -> str:
    """As YAML reads it back."""
    plain = re.fullmatch(r"[\w./][\w./ -]*(?<! )", text, re.ASCII) and text != "null"
    return text if plain else json.dumps(text)


def counted(cells: Iterable[str]) -> str:
    """Each value with the number of its rows, as in "TEST (55), RLD (56)"."""
    counts = pd.Series(list(cells), dtype=object).value_counts(sort=False)
    return abridged([f"{value} ({count})" for value, count in counts.items() if value], _MOST_VALUES) or "no values"
