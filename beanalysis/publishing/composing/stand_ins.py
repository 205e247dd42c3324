"""Tables that are not printed: their sentences join the text, and no reader is sent to look for them."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from beanalysis.core.prose import Run
from beanalysis.publishing.composing.outline import Heading, Paragraph, Part, Placed, StandIn
from beanalysis.publishing.composing.words import SPACE, Word, runs_of, words_of


def with_sentences(parts: Sequence[Part]) -> list[Part]:
    """Among tables that follow one another, the sentences for the empty ones come first, as one paragraph."""
    arranged: list[Part] = []
    for _, group in groupby(parts, lambda part: isinstance(part, Placed | StandIn)):
        members = list(group)
        sentences = dict.fromkeys(tuple(part.runs) for part in members if isinstance(part, StandIn) and part.runs)
        if sentences:
            arranged.append(Paragraph([run for sentence in sentences for run in (Run(" "), *sentence)][1:]))
        arranged += [StandIn(part.key) if isinstance(part, StandIn) else part for part in members]
    return arranged


def without_idle_references(parts: Sequence[Part]) -> list[Part]:
    """Leaves out a reference in parentheses, as in "(Table 14.3.5)", to a table or figure that is not printed."""
    unprinted = {part.key for part in parts if isinstance(part, StandIn)}
    unprinted -= {part.key for part in parts if isinstance(part, Placed)}
    tidied = []
    for part in parts:
        if isinstance(part, Paragraph) and any(run.link in unprinted for run in part.runs):
            part = replace(part, runs=runs_of(_kept_words(words_of(part.runs), unprinted)))
        tidied.append(part)
    return tidied


def _kept_words(words: Sequence[Word], unprinted: Collection[str]) -> Iterator[Word]:
    idle = [[SPACE.text, "(", f"[](#{key})", ")"] for key in unprinted]
    place = 0
    while place < len(words):
        if [word.text for word in words[place : place + 4]] in idle:
            place += 4
        else:
            yield words[place]
            place += 1


def without_repeats(parts: Sequence[Part]) -> list[Part]:
    """A team's own section may show a table or heading that the product's sections have in another place too."""
    seen: set[str] = set()
    kept: list[Part] = []
    for part in parts:
        if isinstance(part, Heading) and part.key in seen:
            kept.append(replace(part, key=""))
        elif not (isinstance(part, Placed) and part.key in seen and not part.own):
            kept.append(part)
        if isinstance(part, Heading | Placed) and part.key:
            seen.add(part.key)
    return kept
