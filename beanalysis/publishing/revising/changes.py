"""The differences between a report and its revised Word file: those that become edits, and those that cannot."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from difflib import SequenceMatcher

from beanalysis.core.prose import Edit
from beanalysis.publishing.composing.edits import edit_for
from beanalysis.publishing.composing.numbering import numbered
from beanalysis.publishing.composing.outline import Heading, Paragraph, Part, Placed
from beanalysis.publishing.composing.words import Words, printed, runs_of, times_said, words_in, words_of
from beanalysis.publishing.revising import numbers
from beanalysis.publishing.revising.lines import Line
from beanalysis.publishing.revising.links import relinked
from beanalysis.publishing.revising.pairing import likeness, paired
from beanalysis.publishing.revising.record import Record
from beanalysis.publishing.revising.tokens import tokens_of

# Two paragraphs that share so much are one that was moved.
_MOVED = 0.8


@dataclass(frozen=True)
class Change:
    """Something that the writer did, at a `place` such as "Section 6.1 Disposition"."""

    place: str
    # Its key under `what` in reports/_wording/edits.yml.
    what: str
    was: str = ""
    now: str = ""
    # For one that is taken: where it belongs, its paragraphs, and their numbers that are only typed or assumed live.
    edit: Edit | None = None
    parts: Sequence[Part] = ()
    typed: Sequence[str] = ()
    assumed: Sequence[str] = ()


@dataclass
class Comparison:
    record: Record
    lines: Sequence[Line]
    changes: list[Change] = field(default_factory=list)
    # For each revised line, the report's line at or before which it stands.
    near: dict[int, int] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.numbering = numbered(self.record.parts)
        keys = [line.key for line in self.record.lines], [line.key for line in self.lines]
        for how, old_start, old_end, start, end in SequenceMatcher(None, *keys, autojunk=False).get_opcodes():
            old, new = range(old_start, old_end), range(start, end)
            if how != "equal":
                self._differing(old, new)
                continue
            for pair in zip(old, new, strict=True):
                self._alike(*pair)
        self.changes = _without_moves(self.changes)

    def _paragraph(self, line: int) -> Paragraph | None:
        part = self.record.parts[self.record.part_of[line]] if line in self.record.part_of else None
        return part if isinstance(part, Paragraph) else None

    def _last_part(self, line: int) -> int | None:
        """The place of the paragraph, heading, table or figure that a line is, or belongs to, or follows."""
        return next((self.record.part_of[each] for each in range(line, -1, -1) if each in self.record.part_of), None)

    def place_of(self, line: int) -> str:
        """A table's rows and notes are placed by its caption, and all else by its section."""
        if (last := self._last_part(line)) is None:
            return "Title page"
        in_a_table = isinstance(self.record.parts[last], Placed)
        marks = [mark for place, mark in self.numbering.marks.items() if place <= last]
        mark = [mark for mark in marks if in_a_table or mark.label == "Section"][-1]
        return f"{mark.name} {mark.title}" if mark.number else mark.title

    def _note(self, line: int, what: str, was: str = "", now: str = "") -> None:
        self.changes.append(Change(self.place_of(line), what, was, now))

    def _alike(self, old: int, new: int) -> None:
        """The words are the same, but their emphasis may not be."""
        self.near[new], line = old, self.lines[new]
        if line.objects != self.record.lines[old].objects:
            self._note(old, "object", now=line.text)
        if (paragraph := self._paragraph(old)) and _emphasis(words_of(paragraph.runs)) != _emphasis(
            self._words(new, [paragraph])
        ):
            self._reworded([old], [new])

    def _differing(self, old: range, new: range) -> None:
        self.near |= dict.fromkeys(new, old.start if old else old.start - 1)
        unmatched = list(new)
        for line in (line for line in old if not self._paragraph(line)):
            self._not_a_paragraph(line, unmatched)
        for line in [line for line in unmatched if self.lines[line].cells or self.lines[line].objects]:
            self._note(old.start - 1, "row_added" if self.lines[line].cells else "object", now=self.lines[line].text)

        before = [line for line in old if self._paragraph(line)]
        after = [line for line in unmatched if self.lines[line].text and not self.lines[line].cells]
        follows, added = old.start - 1, list[int]()
        for took, gave in paired(
            [self.record.lines[line].text for line in before], [self.lines[line].text for line in after]
        ):
            if not took:
                added += [after[place] for place in gave]
                continue
            self._added(follows, added)
            self._reworded([before[place] for place in took], [after[place] for place in gave])
            follows, added = before[took[-1]], []
        self._added(follows, added)

    def _not_a_paragraph(self, old: int, unmatched: list[int]) -> None:
        """A row, heading, caption or note is reported. Its revised line, if it has one, is taken from `unmatched`."""
        line = self.record.lines[old]
        alike = [new for new in unmatched if _is_of_a_kind(line, self.lines[new])]
        if not alike:
            self._note(old, "row_deleted" if line.cells else "deleted_other", was=line.text)
            return
        new = max(alike, key=lambda new: likeness(line.text, self.lines[new].text))
        unmatched.remove(new)
        self.near[new] = old
        self._note(old, _kind_of(line), line.text, self.lines[new].text)

    def _words(self, new: int, earlier: Sequence[Paragraph]) -> Words:
        return words_of(relinked(self.lines[new].runs, self.numbering, [run for each in earlier for run in each.runs]))

    def _part(self, new: int, words: Words) -> Part:
        line = self.lines[new]
        if line.heading_level:
            return Heading(runs_of(words), level=1)
        return Paragraph(runs_of(words), [line.marker] if line.marker else [], bool(line.marker))

    def _edit(self, lines: Sequence[int], adds: bool) -> Edit | None:
        places = [place for line in lines if (place := self._last_part(line)) is not None]
        version = self.record.version
        edit = edit_for(self.record.parts, places, adds, version.round + 1) if places else None
        return replace(edit, verdict=version.verdict) if edit else None

    def _added(self, follows: int, new: Sequence[int]) -> None:
        if not new:
            return
        now, paragraphs = "\n".join(self.lines[line].text for line in new), [self._words(line, []) for line in new]
        if not (edit := self._edit([follows], adds=True)):
            self._note(follows, "no_place", now=now)
            return
        parts = [self._part(line, words) for line, words in zip(new, paragraphs, strict=True)]
        typed = [number for words in paragraphs for number in numbers.typed_in(words)]
        self.changes.append(Change(self.place_of(follows), "added", "", now, edit, parts, typed))

    def _reworded(self, old: Sequence[int], new: Sequence[int]) -> None:
        """Or deleted, if nothing is `new`."""
        self.near |= dict.fromkeys(new, old[0])
        paragraphs = [paragraph for line in old if (paragraph := self._paragraph(line))]
        was, now = (
            "\n".join(line.text for line in side)
            for side in ([self.record.lines[each] for each in old], [self.lines[each] for each in new])
        )
        before = [words_of(paragraph.runs) for paragraph in paragraphs]
        tokens = tokens_of([self._words(line, paragraphs) for line in new])
        try:
            traced = numbers.traced(tokens_of(before), tokens)
        except numbers.UnclearNumbers:
            self._note(old[0], "unclear_numbers", was, now)
            return
        except numbers.MisplacedNumber as misplaced:
            self.changes.append(Change(f"{self.place_of(old[0])} ({misplaced})", "misplaced_number", was, now))
            return
        for number, typed in traced.changed:
            self._note(old[0], "number", number, typed)

        after = [[traced.restored(token) for token in paragraph] for paragraph in tokens]
        if [_emphasis(words) for words in after] == [_emphasis(words) for words in before]:
            if not traced.changed and "".join(was.split()) != "".join(now.split()):
                self._note(old[0], "reference", was, now)
        elif lost := next(self._fixed_sentences_lost(before, after), None):
            self._note(old[0], "fixed", lost, now)
        elif edit := self._edit(old, adds=False):
            parts = [
                self._part(line, [traced.live(token) for token in each]) for line, each in zip(new, tokens, strict=True)
            ]
            what = "changed" if new else "deleted"
            self.changes.append(
                Change(self.place_of(old[0]), what, was, now, edit, parts, traced.typed, traced.assumed)
            )
        else:
            self._note(old[0], "no_place", was, now)

    def _fixed_sentences_lost(self, before: Sequence[Words], after: Sequence[Words]) -> Iterator[str]:
        for text in self.record.fixed:
            sentence = words_in(text)
            if times_said(after, sentence) < times_said(before, sentence):
                yield "".join(run.text or self.numbering.target(run.link).name for run in runs_of(sentence))


def _emphasis(words: Words) -> list[tuple[object, ...]]:
    """Each word with its look. That of a link is not the writer's."""
    return [
        (word.spelling, *((run.bold, run.italic, run.script, run.note) for run in word.runs[:1] if run.text))
        for word in printed(words)
    ]


def _is_of_a_kind(old: Line, new: Line) -> bool:
    if old.cells or new.cells:
        return bool(old.cells and new.cells)
    return old.style == new.style and (_kind_of(old) != "other" or likeness(old.text, new.text) > 1 - _MOVED)


def _kind_of(line: Line) -> str:
    if line.cells:
        return "cell"
    if line.heading_level:
        return "heading"
    return "caption" if line.style.endswith(" caption") else "note" if line.style == "table note" else "other"


def _without_moves(changes: Sequence[Change]) -> list[Change]:
    """A paragraph that was moved would lose its live numbers. It stays where it is, unless it has none."""
    kept = list(changes)
    for place, added in enumerate(changes):
        for other, deleted in enumerate(changes):
            is_a_move = any(likeness(line, deleted.was) >= _MOVED for line in added.now.split("\n"))
            if added.what == "added" and added.typed and not deleted.now and deleted.was and is_a_move:
                kept[place] = Change(added.place, "moved", now=added.now)
                kept[other] = replace(kept[other], what="moved", edit=None)
    return kept
