"""A word at its place in a sentence, and what the words around a number say that it measures."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import takewhile

from beanalysis.publishing.composing.words import Word, Words

_SPELLED = re.compile(r"none|zero|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|twenty|\w+teen")
_ARMS = {"test": "test", "reference": "reference", "rld": "reference", "placebo": "placebo", "vehicle": "placebo"}
_UNITS = {"%": "%", "percent": "%", "h": "hour", "mmhg": "mmhg", "mg": "mg", "ng": "ng", "pg": "pg"}
_UNITS |= {unit + ending: unit for unit in ("minute", "hour", "day", "week", "month", "year") for ending in ("", "s")}
# These come before their number, as in "Day 29".
_OCCASIONS = ("day", "week", "visit", "period")
_ENDS_A_PHRASE = (",", ";", ":", "and", "or")
_SHORTEST_TELLING_WORD = 4


@dataclass(frozen=True, eq=False)
class Token:
    """In the report's paragraph a number has its `ordinal` among the numbers."""

    word: Word
    ordinal: int = 0

    @property
    def reading(self) -> str:
        return self.word.spelling.casefold()

    @property
    def has_digits(self) -> bool:
        return self.word.is_number or bool(re.match(r"\d", self.word.text))

    @property
    def is_figure(self) -> bool:
        """A number, in digits or in words, or an identifier of digits. No writer may change one."""
        return self.has_digits or bool(_SPELLED.fullmatch(self.reading))


Sentence = Sequence[Token]


def tokens_of(paragraphs: Sequence[Words]) -> list[list[Token]]:
    tokens, count = [], 0
    for paragraph in paragraphs:
        own = []
        for word in paragraph:
            count += word.is_number
            own.append(Token(word, count if word.is_number else 0))
        tokens.append(own)
    return tokens


def _first_arm(words: Iterable[str]) -> str:
    return next((_ARMS[word] for word in words if word in _ARMS), "")


@dataclass(frozen=True)
class Setting:
    """The words of a sentence on either side of one of its numbers, the nearest first."""

    before: Sequence[str]
    after: Sequence[str]

    @classmethod
    def of(cls, token: Token, sentence: Sentence) -> "Setting":
        words, place = [each.reading for each in sentence], sentence.index(token)
        return cls(words[:place][::-1], words[place + 1 :])

    @property
    def unit(self) -> str:
        if self.before and self.before[0] in _OCCASIONS:
            return self.before[0]
        return _UNITS.get(self.after[0], "") if self.after else ""

    def keeps_the_unit_of(self, drafted: "Setting") -> bool:
        """A unit may move within its sentence, as in "the number of days was 84" and "84 days". A percent may not."""
        if drafted.unit:
            return self.unit == drafted.unit or (not self.unit and drafted.unit != "%")
        return not self.unit or self.unit in {_UNITS.get(word, word) for word in (*drafted.before, *drafted.after)}

    def keeps_the_arm_of(self, drafted: "Setting") -> bool:
        """The report names the arm after the number, as in "110 on test". A writer may name it on either side."""
        arm = _first_arm(takewhile(lambda word: word not in _ENDS_A_PHRASE, drafted.after))
        nearest = {_first_arm(self.before), _first_arm(self.after)} - {""}
        return not arm or not nearest or arm in nearest

    def shares_a_word_with(self, drafted: "Setting") -> bool:
        shared = {*self.before, *self.after} & {*drafted.before, *drafted.after}
        return any(len(word) >= _SHORTEST_TELLING_WORD for word in shared)
