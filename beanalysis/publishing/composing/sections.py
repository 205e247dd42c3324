"""The writer's text before, after or in place of a section's own."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from beanalysis.core.errors import InputError, Problem, nearest
from beanalysis.publishing.composing.outline import SECTION, Generated, Heading, Paragraph, Part, StandIn, Text
from beanalysis.publishing.composing.words import fixed_sentences, runs_of, says, words_of

_DEEPEST_HEADING = 3
# The order in which one section's texts are put in.
_ORDER = ("instead", "before", "after")


def with_texts(parts: Sequence[Part], texts: Sequence[Text]) -> list[Part]:
    """Raises `InputError` for a text whose section is not in the document, since it would be lost."""
    sections = [part.key.removeprefix(SECTION) for part in parts if isinstance(part, Heading) and part.key]
    if lost := [text for text in texts if text.section not in sections]:
        raise InputError(*(_no_section(text, sections) for text in lost))
    parts = list(parts)
    # A chapter's own text is put in before that of its sections, which would otherwise be replaced with it.
    for text in sorted(texts, key=lambda text: (sections.index(text.section), _ORDER.index(text.position))):
        heading, start, end = _extent(parts, text.section)
        written = [under(heading.level, part) for part in text.parts]
        if text.position == "instead":
            spared = {SECTION + each.section for each in texts}
            parts[start:end] = _replaced(parts[start:end], written, spared)
        else:
            place = start if text.position == "before" else end
            parts[place:place] = written
    return parts


def _no_section(text: Text, sections: Sequence[str]) -> Problem:
    remedy = f"{nearest(text.section, sections)}Rename or remove the file. The sections are {', '.join(sections)}."
    return Problem("this report has no such section", remedy, text.file, value=text.section)


def _extent(parts: Sequence[Part], section: str) -> tuple[Heading, int, int]:
    """A section's heading, and the places at which its content begins and ends. The contents are no part of it."""
    headings = [(place, part) for place, part in enumerate(parts) if isinstance(part, Heading)]
    at, heading = next((place, each) for place, each in headings if each.key == SECTION + section)
    ends = [place for place, each in headings if each.level <= heading.level]
    ends += [place for place, part in enumerate(parts) if part == Generated("contents")]
    return heading, at + 1, min((place for place in ends if place > at), default=len(parts))


def under(level: int, part: Part) -> Part:
    """A writer's headings lie below that of their section."""
    return replace(part, level=min(_DEEPEST_HEADING, level + part.level)) if isinstance(part, Heading) else part


def _replaced(content: Sequence[Part], written: Sequence[Part], spared: set[str]) -> list[Part]:
    """The writer's text follows the section's fixed sentences. Its tables stay, with their headings."""
    kept = [each for part in content for each in _unreplaced(part, written)]
    opening = next((place for place, part in enumerate(kept) if not isinstance(part, Paragraph)), len(kept))
    return [*kept[:opening], *written, *_without_empty_headings(kept[opening:], spared)]


def _unreplaced(part: Part, written: Sequence[Part]) -> Iterator[Part]:
    if isinstance(part, Paragraph):
        paragraphs = [words_of(each.runs) for each in written if isinstance(each, Paragraph)]
        fixed = fixed_sentences(words_of(part.runs))
        unsaid = [sentence for sentence in fixed if not any(says(words, sentence) for words in paragraphs)]
        if unsaid:
            yield replace(part, runs=runs_of(word for sentence in unsaid for word in sentence))
    elif not isinstance(part, Generated):
        yield part


def _without_empty_headings(parts: Sequence[Part], spared: set[str]) -> list[Part]:
    """A link to one leads to the section above it. Those that are `spared` have a text of their own to come."""
    kept: list[Part] = []
    following: Part | None = None
    for part in reversed(parts):
        if isinstance(part, Heading) and part.key not in spared and _heads_nothing(part, following):
            part = StandIn(part.key)
        if not isinstance(part, StandIn):
            following = part
        kept.insert(0, part)
    return kept


def _heads_nothing(heading: Heading, following: Part | None) -> bool:
    return following is None or (isinstance(following, Heading) and following.level <= heading.level)
