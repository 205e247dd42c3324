"""The grammar of a number format, such as [<0.2]"BLQ";0.000: its sections, and which one a value takes."""

import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "<=": operator.le,
    ">=": operator.ge,
    "<>": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "=": operator.eq,
}
_TOKEN = re.compile(
    r"""
      "(?P<quoted>[^"]*)"? | \\(?P<escaped>.)
    | \[(?P<condition>[<>=]{1,2}\s*[-+]?[\d.]+(?:e[-+]?\d+)?)\s*\]
    | \[(?P<elapsed>h+|m+|s+)\]
    | (?P<ignored>\[[^\]]*\] | [_*]. | (?<=[s\]])\.0+)      # a color, a locale, padding, parts of a second
    | (?P<general>general) | (?P<text>@) | (?P<digit>[0\#?])
    | (?<=[0\#?.])(?P<thousandths>,+)(?![0\#?,])
    | (?P<notation>(?<=[0\#?.])e[-+][0\#]+ | (?<=[0\#?])/[\d\#?]+ | (?<=[0\#?])[.,] | \.(?=[0\#?]))
    | (?P<percent>%) | (?P<end>;)
    | (?P<calendar>am/pm | a/p | [ymdhs])
    | (?P<other>.)
    """,
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_LITERALS = ("quoted", "escaped", "other", "calendar", "percent")
# What stands for the cell's own value.
_PLACEHOLDERS = ("general", "text", "digit", "notation", "thousandths")


class Token(NamedTuple):
    kind: str
    text: str

    @property
    def literal(self) -> str:
        """What it prints whatever the value is."""
        return self.text if self.kind in _LITERALS else ""


@dataclass(frozen=True)
class Section:
    """One of the parts between semicolons."""

    tokens: tuple[Token, ...]

    def all_of(self, kind: str) -> str:
        return "".join(token.text for token in self.tokens if token.kind == kind)

    @cached_property
    def condition(self) -> tuple[str, float] | None:
        written = re.fullmatch(r"([<>=]+)(.+)", self.all_of("condition"))
        return (written[1], float(written[2])) if written else None

    @cached_property
    def _span(self) -> slice:
        """From the first placeholder to the last. It is empty, and at the end, if there is none."""
        places = [place for place, token in enumerate(self.tokens) if token.kind in _PLACEHOLDERS]
        return slice(places[0], places[-1] + 1) if places else slice(len(self.tokens), len(self.tokens))

    @cached_property
    def before(self) -> str:
        return "".join(token.literal for token in self.tokens[: self._span.start])

    @cached_property
    def body(self) -> tuple[Token, ...]:
        return self.tokens[self._span]

    @cached_property
    def after(self) -> str:
        return "".join(token.literal for token in self.tokens[self._span.stop :])

    @cached_property
    def calendar(self) -> str:
        """The letters for the parts of a date or time. Beside a number they are only letters."""
        return "" if self.body else (self.all_of("elapsed") + self.all_of("calendar")).lower()

    @cached_property
    def is_pattern(self) -> bool:
        """Whether it lays out an identifier, as 000 and 00-0000 do, and not an amount, as 0.0 and # ##0 do."""
        places = self.all_of("digit")
        between = "".join(token.literal for token in self.body)
        if not places or self.all_of("notation"):
            return False
        parts_thousands = between != "" and between.strip(" \xa0,.'") == "" and not places.startswith("0")
        return not parts_thousands

    @cached_property
    def scale(self) -> float:
        """A percent sign shows hundredths, and each comma after the digits shows thousands."""
        return 100 ** len(self.all_of("percent")) / 1000 ** len(self.all_of("thousandths"))


_GENERAL = Section((Token("general", "General"),))


class Choice(NamedTuple):
    section: Section
    # Whether it is for negative numbers alone, and so prints no minus sign of its own.
    unsigned: bool


@lru_cache(maxsize=1024)
def _sections(code: str) -> tuple[list[Section], Section]:
    """Those for numbers, and the one for text."""
    parts: list[list[Token]] = [[]]
    for match in _TOKEN.finditer(code):
        kind = str(match.lastgroup)
        if kind == "end":
            parts.append([])
        else:
            parts[-1].append(Token(kind, match[kind]))
    sections = [Section(tuple(tokens)) for tokens in parts]
    if len(sections) > 3 or sections[-1].all_of("text"):
        return sections[:-1], sections[-1]
    return sections, _GENERAL


def section_for_text(code: str) -> Section:
    return _sections(code)[1]


def section_for_number(code: str, value: float) -> Choice:
    """The first whose condition holds. Without conditions, they are for positive numbers, negative ones and zero."""
    sections = _sections(code)[0]
    usual = {2: [(">=", 0.0)], 3: [(">", 0.0), ("<", 0.0)]}.get(len(sections), [])
    for place, section in enumerate(sections):
        condition = section.condition or (usual[place] if place < len(usual) else None)
        if condition is None:  # the last takes what is left
            return Choice(section, unsigned=place == 1 and not sections[0].condition)
        comparison, bound = condition
        if COMPARISONS[comparison](value, bound):
            return Choice(section, unsigned=comparison in ("<", "<=", "=") and bound <= 0)
    return Choice(_GENERAL, unsigned=False)
