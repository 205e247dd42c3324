"""The writer's text before, after or in place of a section's own."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from beanalysis.core.errors import InputError, Problem, nearest
from beanalysis.publishing.composing.outline import (
    SECTION,
    Generated,
    Heading,
    Paragraph,
    Part,
    StandIn,
    Text,
    in_sections,
)
from beanalysis.publishing.composing.words import fixed_sentences, runs_of, text_of, times_said, words_of

_DEEPEST_HEADING = 3
# The order in which one section's texts are put in.
_ORDER = ("instead", "before", "after")
# The section of the narratives, and how the name of each begins. A text for the whole of safety leaves them.
_NARRATIVES, _NARRATIVE = "event-narratives", "narrative-"


def with_texts(parts: Sequence[Part], texts: Sequence[Text], own_paragraphs: Collection[str]) -> list[Part]:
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
            kept = list(_unreplaced(parts[start:end], text, own_paragraphs))
            parts[start:end] = _joined(kept, written, spared)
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


def _joined(kept: Sequence[Part], written: Sequence[Part], spared: set[str]) -> list[Part]:
    """The writer's text follows the sentences that open the section."""
    opening = next((place for place, part in enumerate(kept) if not isinstance(part, Paragraph)), len(kept))
    return [*kept[:opening], *written, *_without_empty_headings(kept[opening:], spared)]


def _unreplaced(content: Sequence[Part], text: Text, own_paragraphs: Collection[str]) -> Iterator[Part]:
    """Tables stay, with their headings. So do fixed sentences, narratives, and the writer's other files."""
    written = [words_of(each.runs) for each in text.parts if isinstance(each, Paragraph)]
    for section, part in in_sections(content):
        if isinstance(part, Generated):
            continue
        is_narrative = section.startswith(_NARRATIVE) and text.section != _NARRATIVES
        if not isinstance(part, Paragraph) or is_narrative or text_of(words_of(part.runs)) in own_paragraphs:
            yield part
        elif unsaid := [each for each in fixed_sentences(words_of(part.runs)) if not times_said(written, each)]:
            yield replace(part, runs=runs_of(word for sentence in unsaid for word in sentence))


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
