"""The steps that compose a document."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from beanalysis.core.errors import InputError, Problem
from beanalysis.publishing.composing import edits, sections, stand_ins, terms
from beanalysis.publishing.composing.numbering import check_own_keys
from beanalysis.publishing.composing.outline import Paragraph, Part, Text, in_sections
from beanalysis.publishing.composing.words import Words, fixed_sentences, text_of, times_said, words_of


@dataclass(frozen=True)
class Setup:
    """What a document's first cell supplies for its composing."""

    texts: Sequence[Text] = ()
    abbreviations: Mapping[str, str] = field(default_factory=dict)
    references: Mapping[str, str] = field(default_factory=dict)
    # The paragraphs of the writer's files that the document's cells show, such as design.md.
    own_paragraphs: Sequence[str] = ()


def compose(drafted: Sequence[Part], setup: Setup) -> list[Part]:
    """Raises `InputError` where the writer's text does not fit the document."""
    of_sections = [text for text in setup.texts if not text.edit]
    from_word = [text for text in setup.texts if text.edit]

    check_own_keys(drafted)
    parts = stand_ins.without_idle_references(stand_ins.without_repeats(drafted))
    parts = stand_ins.with_sentences(parts)
    parts = sections.with_texts(parts, of_sections, setup.own_paragraphs)
    to_come = [part for text in from_word for part in text.parts]
    parts = terms.with_terms(parts, to_come, setup.abbreviations, setup.references)
    edited = edits.with_edits(parts, from_word)
    if problems := list(_fixed_sentences_lost(parts, edited, from_word)):
        raise InputError(*problems)
    return edited


def _paragraphs(parts: Sequence[Part], section: str) -> list[Words]:
    return [words_of(part.runs) for own, part in in_sections(parts) if own == section and isinstance(part, Paragraph)]


def _fixed_sentences_lost(before: Sequence[Part], after: Sequence[Part], texts: Sequence[Text]) -> Iterator[Problem]:
    """`edits` saves no such change, but its files may be altered by hand."""
    for section in dict.fromkeys(text.edit.section for text in texts if text.edit):
        replacing = [text.file for text in texts if text.edit and text.edit.section == section and not text.edit.adds]
        drafted, edited = _paragraphs(before, section), _paragraphs(after, section)
        for sentence in (each for words in drafted for each in fixed_sentences(words)):
            if times_said(edited, sentence) < times_said(drafted, sentence):
                message = f"an edit changes or leaves out a sentence that must stand\n    {text_of(sentence)}"
                yield Problem(
                    message, f"Put that sentence into the edit, word for word. {edits.DROP}", ", ".join(replacing)
                )


def fixed_texts(drafted: Sequence[Part]) -> list[str]:
    """The sentences that no writer may change."""
    fixed = [part for part in drafted if isinstance(part, Paragraph) and any(run.fixed for run in part.runs)]
    return [text_of(sentence) for part in fixed for sentence in fixed_sentences(words_of(part.runs))]
