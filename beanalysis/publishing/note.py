"""The cover note as Markdown, in which users' text stays text."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from beanalysis.core.errors import visible
from beanalysis.core.wording import Wording

WORDS = Wording("cover-note")
FILE = "cover-note.md"
# An underscore within a word is no markup, and file names are easier to read without a backslash.
_MARKUP = re.compile(r"[\\`*\[\]<>&#|~^$@{}]|(?<![^\W_])_|_(?![^\W_])|:(?=//)")
_CODE = re.compile(r"`([^`]+)`")


def _one_line(text: str) -> str:
    return visible(" ".join(text.split()))


def escaped(text: str) -> str:
    """For any place in a line but its start."""
    return _MARKUP.sub(r"\\\g<0>", _one_line(text))


def code(text: str) -> str:
    """What is to be typed as it stands. Its fence is longer than any run of backticks in it."""
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    padding = " " if "`" in text else ""
    return f"{fence}{padding}{_one_line(text)}{padding}{fence}"


def message(text: str) -> str:
    """One of the product's messages, which has keys and commands in backticks."""
    pieces = _CODE.split(_one_line(text))
    return "".join(code(each) if place % 2 else _MARKUP.sub(r"\\\g<0>", each) for place, each in enumerate(pieces))


@dataclass(frozen=True)
class Section:
    """All of it is Markdown already. Each line of an item after its first is an item below that."""

    title: str
    said: str
    items: Sequence[str] = ()

    def markdown(self) -> str:
        listed = "\n".join("- " + item.replace("\n", "\n  - ") for item in self.items)
        return "\n\n".join(filter(None, [f"## {self.title}", self.said, listed]))


@dataclass(frozen=True)
class Note:
    title: str
    opening: str
    sections: Sequence[Section]

    def markdown(self, warnings: Iterable[str]) -> str:
        """The `warnings` of the render come last, since they are known only when its files are made."""
        items = [WORDS.say("render.item", warning=message(warning)) for warning in warnings]
        last = Section(WORDS.say("render.title"), "" if items else WORDS.say("render.none"), items)
        sections = [section.markdown() for section in (*self.sections, last)]
        return "\n\n".join([f"# {self.title}", self.opening, *sections]) + "\n"
