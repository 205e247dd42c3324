"""The changes that a writer made in Word, put into the document as it reads now."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher

from beanalysis.core.errors import InputError, Problem
from beanalysis.core.prose import PLACED_NUMBER, Edit, Run
from beanalysis.publishing.composing.outline import Heading, Paragraph, Part, Placed, StandIn, Text, in_sections
from beanalysis.publishing.composing.sections import under
from beanalysis.publishing.composing.words import (
    SPACE,
    Word,
    Words,
    printed,
    runs_of,
    sentences_of,
    shape_of,
    text_of,
    words_in,
    words_of,
)

DROP = "To drop the edit, delete the file."


def wording_of(part: Part) -> list[Word]:
    """What an edit knows a part by. It is empty for one that no edit can replace or follow."""
    if isinstance(part, Paragraph):
        return words_of(part.runs)
    if isinstance(part, Heading):
        return words_of([Run("# "), *part.runs])
    return words_of([Run(link=part.key)]) if isinstance(part, Placed) else []


@dataclass(frozen=True)
class _Passage:
    """Parts that follow one another in a section, by their places in the document."""

    places: Sequence[int]
    paragraphs: Sequence[Words]

    @property
    def words(self) -> list[Word]:
        return [word for paragraph in self.paragraphs for word in (*paragraph, SPACE)]

    @property
    def shape(self) -> list[tuple[str, ...]]:
        return [shape_of(paragraph) for paragraph in self.paragraphs]

    @property
    def code(self) -> str:
        return hashlib.sha256(repr(self.shape).encode()).hexdigest()[:6]


def with_edits(parts: Sequence[Part], texts: Sequence[Text]) -> list[Part]:
    """Round after round. Raises `InputError` for every edit of a round that no longer fits."""
    edited = list(parts)
    for number in sorted({text.edit.round for text in texts if text.edit}):
        edited = _after_round(edited, [(text, text.edit) for text in texts if text.edit and text.edit.round == number])
    return edited


def _after_round(parts: Sequence[Part], edits: Sequence[tuple[Text, Edit]]) -> list[Part]:
    """Each edit is placed in the document as it stood before any of them."""
    standing: list[list[Part]] = [[part] for part in parts]
    added: list[list[Part]] = [[] for _ in parts]
    replaced_by: dict[int, str] = {}
    problems: list[Problem] = []
    for text, edit in edits:
        try:
            passage = _passage_for(text, edit, parts)
            written = [_like(parts[: passage.places[0] + 1], part) for part in _written(text, edit, passage)]
        except InputError as error:
            problems += error.problems
            continue
        if edit.adds:
            added[passage.places[-1]] += written
            continue
        for place in passage.places:
            if replaced_by.setdefault(place, text.file) != text.file:
                message = f"{replaced_by[place]} replaces the same paragraph"
                problems.append(Problem(message, "Delete one of the two files.", text.file))
            standing[place] = written if place == passage.places[0] else []
    if problems:
        raise InputError(*problems)
    return [part for own, after in zip(standing, added, strict=True) for part in (*own, *after)]


def _like(preceding: Sequence[Part], part: Part) -> Part:
    """A paragraph is set like the one that it replaces or follows, and a heading lies within its section."""
    if isinstance(part, Paragraph) and isinstance(preceding[-1], Paragraph):
        lists = preceding[-1].lists if part.lists and preceding[-1].lists else part.lists
        return replace(part, style="" if lists else preceding[-1].style, lists=lists)
    levels = [each.level for each in preceding if isinstance(each, Heading) and each.key]
    return under(levels[-1] if levels else 0, part)


def _passages(parts: Sequence[Part], edit: Edit) -> Iterator[_Passage]:
    """Every passage of the edit's section that it could be for."""
    places = [
        place
        for place, (section, part) in enumerate(in_sections(parts))
        if section == edit.section and not isinstance(part, StandIn)
    ]
    for start in range(len(places) - len(edit.was) + 1):
        own = places[start : start + len(edit.was)]
        if edit.adds or all(isinstance(parts[place], Paragraph) for place in own):
            yield _Passage(own, [wording_of(parts[place]) for place in own])


def edit_for(parts: Sequence[Part], places: Sequence[int], adds: bool, round_number: int) -> Edit | None:
    """The place of an edit that replaces some parts, or adds to one. None if they are no passage of one section."""
    section, _ = list(in_sections(parts))[places[0]]
    edit = Edit(round_number, section, tuple(text_of(wording_of(parts[place])) for place in places), adds)
    alike = [passage.places for passage in _passages(parts, edit) if passage.shape == _as_edited(edit).shape]
    return replace(edit, occurrence=alike.index(places) + 1) if section and places in alike else None


def _as_edited(edit: Edit) -> _Passage:
    return _Passage((), [words_in(paragraph) for paragraph in edit.was])


def _passage_for(text: Text, edit: Edit, parts: Sequence[Part]) -> _Passage:
    was, passages = _as_edited(edit), list(_passages(parts, edit))
    alike = [passage for passage in passages if passage.shape == was.shape]
    if len(alike) >= edit.occurrence:
        return alike[edit.occurrence - 1]
    if confirmed := [passage for passage in passages if passage.code == edit.confirmed]:
        return confirmed[0]
    if not passages:
        message = f"the section '{edit.section}' no longer has the paragraph that this edit was made for"
        raise InputError(Problem(message, f"{DROP} Its words can go into a file such as ID.after.md.", text.file))

    def likeness(passage: _Passage) -> float:
        return SequenceMatcher(None, shape_of(was.words), shape_of(passage.words), autojunk=False).ratio()

    now = max(passages, key=likeness)
    message = (
        f"the paragraph that this edit {'follows' if edit.adds else 'replaces'} now reads otherwise\n"
        f"    then: {text_of(was.words)}\n    now:  {text_of(now.words)}"
    )
    remedy = f"If your words still hold, confirm the edit: add the line `confirmed: {now.code}` below its `section:`."
    raise InputError(Problem(message, f"{remedy} {DROP}", text.file))


def _written(text: Text, edit: Edit, passage: _Passage) -> Iterator[Part]:
    """The writer's paragraphs, with the numbers as they are now."""
    was = _as_edited(edit)
    numbers = _numbers_now(was.words, passage.words)
    successors = _successors(was.words, passage.words)
    for part in text.parts:
        if not isinstance(part, Paragraph):
            yield part
            continue
        words: list[Word] = []
        for sentence in sentences_of(words_of(part.runs)):
            if shape_of(sentence) in successors:
                words += successors[shape_of(sentence)]
            else:
                words += [_filled(word, numbers, text.file) for word in sentence]
        if printed(words):
            yield replace(part, runs=runs_of(words))


def _numbers_now(then: Words, now: Words) -> dict[int, str]:
    """Each number by its place among those of the passage as it was edited, if its sentence still reads as it did."""
    numbers: dict[int, str] = {}
    old, new, counted = sentences_of(then), sentences_of(now), 0
    shapes = [shape_of(sentence) for sentence in old]
    for place, shape in enumerate(shapes):
        alike = [sentence for sentence in new if shape_of(sentence) == shape]
        if len(alike) == shapes.count(shape):
            sentence = alike[shapes[:place].count(shape)]
            numbers |= dict(enumerate((word.text for word in sentence if word.is_number), counted + 1))
        counted += sum(word.is_number for word in old[place])
    return numbers


def _successors(then: Words, now: Words) -> dict[tuple[str, ...], list[Word]]:
    """For a confirmed edit: what takes the place of each sentence that the writer left alone and that has changed."""
    old, new = [shape_of(sentence) for sentence in sentences_of(then)], sentences_of(now)
    successors: dict[tuple[str, ...], list[Word]] = {}
    matcher = SequenceMatcher(None, old, [shape_of(sentence) for sentence in new], autojunk=False)
    for how, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        if how == "insert":  # a new sentence goes with the one before it or, at the start, the one after it
            step_back = 1 if old_start else 0
            old_start, new_start = old_start - step_back, new_start - step_back
            old_end, new_end = old_start + 1, new_end + 1 - step_back
        if how != "equal":
            successors |= {shape: [] for shape in old[old_start:old_end]}
            successors[old[old_start]] = [word for sentence in new[new_start:new_end] for word in sentence]
    return successors


def _filled(word: Word, numbers: dict[int, str], file: str) -> Word:
    run = word.runs[0]
    if not (placed := PLACED_NUMBER.fullmatch(run.key)):
        return word
    places = [int(place) for place in placed["places"].split(" or ")]
    if not all(place in numbers for place in places):
        message = "the sentence that had this number now reads otherwise, so the number may mean something else"
        remedy = "Write a result's key in its place. Or delete the file, render, and make the edit in the new report."
        raise InputError(Problem(message, remedy, file, value=word.text))
    if len({numbers[place] for place in places}) > 1:
        choices = " or ".join(f"{{{{{place}: {numbers[place]}}}}}" for place in places)
        message = "this may be any of several numbers, which are no longer equal"
        raise InputError(Problem(message, f"Write the one that you mean: {choices}. {DROP}", file, value=word.text))
    return replace(word, runs=[replace(run, key="", text=numbers[places[0]])])
