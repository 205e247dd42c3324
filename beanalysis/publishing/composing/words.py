"""Paragraphs as words, numbers and sentences, so that two can be compared whatever their numbers and emphasis."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from beanalysis.core.prose import Run

# Stands for a value's key, or for a link that reads as its number.
_OBJECT = "\ufffc"
# A statistic or a date. The name of a subject or site is a word, since a sentence about another is another sentence.
_NUMBER = r"""
    (?<![\w.-]) (?<![Ss]ubject\s) (?<![Ss]ubjects\s) (?<![Ss]ite\s)
    (?: (?<=\bp\s)[<=]\s | < )?
    (?: \d{4}-\d\d-\d\d | (?: (?<![%)]) [−–+-] )? (?: [1-9]\d{0,2}(?:,\d{3})+ | [1-9]\d* | 0 ) (?:\.\d+)? )
    (?! \w | [.-]\d )
"""
_WORD = re.compile(rf"(?P<number>{_NUMBER}) | \w+(?:(?:-|\.(?=\d))\w+)* | \s+ | .", re.VERBOSE | re.DOTALL)
# What a word processor changes as one types.
_TYPOGRAPHY = str.maketrans("‘’“”−–‑\u00a0", "''\"\"--- ")
_STOPS = (".", "?", "!")
# What may follow the last word of a sentence that stands: its end, or the mark that opens a further clause.
_AFTER_A_SENTENCE = ("", ".", ",", ";", ":", "(", "-", "—")
ANY_NUMBER = "#"


def unstyled(text: str) -> str:
    return text.translate(_TYPOGRAPHY)


@dataclass(frozen=True)
class Word:
    """A word, a number, a link, a mark of punctuation or a space."""

    text: str
    runs: Sequence[Run]
    is_number: bool = False

    @property
    def is_space(self) -> bool:
        return self.text.isspace()

    @property
    def spelling(self) -> str:
        return unstyled(self.text)

    @property
    def shape(self) -> str:
        return ANY_NUMBER if self.is_number else self.spelling


Words = Sequence[Word]
SPACE = Word(" ", [Run(" ")])


def _characters(runs: Iterable[Run]) -> Iterator[Run]:
    """A run for each character. A space parts a footnote from the text around it."""
    for in_note, group in groupby(runs, lambda run: run.note):
        border = [Run(" ", note=True)] if in_note else []
        yield from border
        for run in group:
            if run.text:
                yield from (replace(run, text=character) for character in run.text)
            elif run.key or run.link:
                yield run
        yield from border


def words_of(runs: Iterable[Run]) -> list[Word]:
    characters, words = list(_characters(runs)), []
    for match in _WORD.finditer("".join(run.text or _OBJECT for run in characters)):
        own = characters[match.start() : match.end()]
        if own[0].text:
            words.append(Word(match[0], own, is_number=bool(match["number"])))
        elif own[0].key:
            words.append(Word("{{" + own[0].key + "}}", own, is_number=True))
        else:
            words.append(Word(f"[](#{own[0].link})", own))
    return words


def words_in(text: str) -> list[Word]:
    """The reverse of `text_of`."""
    pieces = re.split(r"\[\]\(#([\w-]+)\)", text)
    return words_of(Run(link=piece) if place % 2 else Run(piece) for place, piece in enumerate(pieces))


def _style(run: Run) -> tuple[object, ...]:
    return bool(run.text), run.key, run.link, run.bold, run.italic, run.script, run.note, run.fixed


def joined_runs(runs: Iterable[Run]) -> list[Run]:
    """With neighbouring text of one style in one run."""
    joined: list[Run] = []
    for _, group in groupby(runs, _style):
        alike = list(group)
        joined += [replace(alike[0], text="".join(run.text for run in alike))] if alike[0].text else alike
    return joined


def runs_of(words: Iterable[Word]) -> list[Run]:
    return joined_runs(run for word in words for run in word.runs)


def text_of(words: Iterable[Word]) -> str:
    return " ".join("".join(word.text for word in words).split())


def printed(words: Iterable[Word]) -> list[Word]:
    """All but the spaces."""
    return [word for word in words if not word.is_space]


def spelling_of(words: Iterable[Word]) -> tuple[str, ...]:
    return tuple(word.spelling for word in printed(words))


def shape_of(words: Iterable[Word]) -> tuple[str, ...]:
    """How they read in all but their numbers."""
    return tuple(word.shape for word in printed(words))


def sentences_of(words: Words) -> list[list[Word]]:
    """Each with the space that follows it."""
    sentences: list[list[Word]] = []
    for place, word in enumerate(words):
        follows_a_stop = place > 1 and words[place - 1].is_space and words[place - 2].text in _STOPS
        if not sentences or (follows_a_stop and not word.text.islower()):
            sentences.append([])
        sentences[-1].append(word)
    return sentences


def fixed_sentences(words: Words) -> list[list[Word]]:
    """Those that no writer may change."""
    return [each for each in sentences_of(words) if any(word.runs[0].fixed for word in printed(each))]


def times_said(paragraphs: Iterable[Words], sentence: Words) -> int:
    """How often they have the sentence, word for word. It may have gained a footnote, or a clause at its end."""
    wanted = spelling_of(sentence)
    if wanted[-1] in (*_STOPS, ":"):
        wanted = wanted[:-1]
    times = 0
    for words in paragraphs:
        own = sentences_of([word for word in words if not all(run.note for run in word.runs)])
        for start in range(len(own)):
            onward = (*spelling_of(word for later in own[start:] for word in later), "")
            times += onward[: len(wanted)] == wanted and onward[len(wanted)] in _AFTER_A_SENTENCE
    return times
