"""`edits`: a writer's changes in Word, saved in the study's folder for text."""

import io
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import docx

from beanalysis.core.errors import InputError, Problem
from beanalysis.core.exhibits import Picture
from beanalysis.core.formats import number_of, series
from beanalysis.core.prose import Edit, Prose, Run
from beanalysis.core.wording import Wording
from beanalysis.publishing.composing.outline import Heading, Paragraph
from beanalysis.publishing.composing.words import shape_of, spelling_of, words_in, words_of
from beanalysis.publishing.folder import write_whole
from beanalysis.publishing.revising import files
from beanalysis.publishing.revising.changes import Change, Comparison
from beanalysis.publishing.revising.lines import Reader
from beanalysis.publishing.revising.pairing import likeness
from beanalysis.publishing.revising.record import Record, record_among
from beanalysis.publishing.word.finishing import record_of
from beanalysis.reading.files import CHECK_THE_PATH, read_bytes
from beanalysis.reading.markup import blocks_of
from beanalysis.reading.prose import EDITS, read_texts, text_folder
from beanalysis.reading.sheet import Unreadable
from beanalysis.reading.writing import is_word_file
from beanalysis.workflows.settings import settings

WORDS = Wording("edits")
# Within the folder of edits: those whose place a later one has taken. No render reads them.
_EARLIER = "earlier"
# An addition that shares so much with an earlier one at its place is a new version of that.
_SAME_ADDITION = 0.7
_QUOTED = 80


def take_edits(study_file: Path, revised: Path) -> str:
    """Says what was taken, what was not, and the comments. It needs no data, so it works on a locked study too."""
    spec = settings(study_file).spec
    reader, record = _opened(revised, spec.id)
    comparison = Comparison(record, reader.lines())
    changes = [_as_it_can_be_kept(change) for change in comparison.changes]
    if new_words := [word for word in reader.running_words() if word not in record.running_words]:
        changes.append(Change("Header or footer", "running", now=" ".join(new_words)))

    problems: list[Problem] = []
    earlier = read_texts(study_file, spec.text, problems)
    folder = f"{text_folder(spec.text)}/{EDITS}"
    if faults := [
        problem for problem in problems if problem.file.startswith(f"{folder}/") or problem.file == spec.text
    ]:
        raise InputError(*faults)
    taken = [
        line
        for change in changes
        if change.edit
        for line in _saved(change, change.edit, study_file.parent, folder, earlier)
    ]
    refused = [line for change in changes if not change.edit for line in _told(change)]
    comments = list(_comments(reader, comparison))

    count = sum(bool(change.edit) for change in changes)
    sections = {
        WORDS.say("taken", changes=number_of(count, "change"), folder=folder): taken,
        WORDS.say("refused", changes=number_of(len(changes) - count, "change")): refused,
        WORDS.say("comments"): comments,
    }
    told = ["\n  ".join([heading, *lines]) for heading, lines in sections.items() if lines]
    return "\n\n".join([*told, WORDS.say("next" if taken else "nothing_taken" if changes else "unchanged")])


def _opened(path: Path, study: str) -> tuple[Reader, Record]:
    try:
        content = read_bytes(path, CHECK_THE_PATH)
    except Unreadable as fault:
        raise InputError(Problem(fault.message, fault.remedy, str(path))) from None
    unreadable = InputError(Problem("this is not a whole Word file", "Save it from Word as .docx.", str(path)))
    if not is_word_file(content):
        raise unreadable
    try:
        document = docx.Document(io.BytesIO(content))
        reader, record = Reader(document), record_among(record_of(document))
    except Exception:  # python-docx passes on the errors of zip and XML alike
        raise unreadable from None
    if not record:
        raise InputError(Problem(WORDS.say("no_record.message"), WORDS.say("no_record.remedy"), str(path)))
    if record.version.study != study:
        message = f"this is the report of another study than {study}"
        raise InputError(Problem(message, "Name that study's file.", str(path), value=record.version.study))
    return reader, record


def _no_picture(name: str) -> Picture:
    raise Unreadable("an edit has no picture", "")


def _reads_back(change: Change) -> bool:
    """Whether its Markdown gives the same words. Raises `Unreadable` for a character that cannot be printed."""
    written = [part.runs for part in change.parts if isinstance(part, Heading | Paragraph)]
    read = [block.runs for block in blocks_of(files.markdown_of(change.parts), _no_picture)]
    return [spelling_of(words_of(runs)) for runs in written] == [spelling_of(words_of(runs)) for runs in read]


def _as_it_can_be_kept(change: Change) -> Change:
    """Markdown cannot give every pattern of emphasis. The words then matter more."""
    if not change.edit:
        return change
    try:
        for version in (change, replace(change, parts=[files.without_emphasis(part) for part in change.parts])):
            if _reads_back(version):
                return version
        return Change(change.place, "unwritable", change.was, change.now)
    except Unreadable as fault:
        return Change(f"{change.place} ({fault.message})", "unwritable", change.was, change.now)


def _plain(runs: Sequence[Run]) -> str:
    """A live number reads as it did when it was edited."""
    return "".join(run.text or run.key.partition(": ")[2] for run in runs)


def _is_superseded(text: Prose, change: Change, edit: Edit) -> bool:
    """Whether an earlier edit, from a copy of the same report, is for the same place."""
    other = text.edit
    if not other or (other.round, other.section, other.adds, other.occurrence) != (
        edit.round,
        edit.section,
        edit.adds,
        edit.occurrence,
    ):
        return False
    if not {shape_of(words_in(each)) for each in other.was} & {shape_of(words_in(each)) for each in edit.was}:
        return False
    if not edit.adds:
        return True
    added = change.now.split("\n")
    return all(any(likeness(_plain(block.runs), each) >= _SAME_ADDITION for each in added) for block in text.blocks)


def _saved(change: Change, edit: Edit, home: Path, folder: str, earlier: Mapping[str, Prose]) -> Iterator[str]:
    """Saves one edit, and tells of it. A file that is there already is never written over."""
    file = f"{folder}/{files.name_of(edit, change.parts)}"
    yield from _told(change)
    if (home / file).exists():
        yield f"    {WORDS.say('saved_before', file=file)}"
        return
    (home / folder).mkdir(parents=True, exist_ok=True)
    write_whole(home / file, files.file_of(edit, files.markdown_of(change.parts)).encode())
    yield f"    {WORDS.say('saved', file=file)}"
    for text in earlier.values():
        if _is_superseded(text, change, edit) and (home / text.file).exists():
            kept = home / folder / _EARLIER / f"{Path(text.file).stem}-{text.sha256[:6]}.md"
            kept.parent.mkdir(exist_ok=True)
            (home / text.file).replace(kept)
            yield f"    {WORDS.say('superseded', file=f'{folder}/{_EARLIER}/{kept.name}')}"
            yield from (f"    {WORDS.say('displaced', text=_plain(block.runs))}" for block in text.blocks)


def _told(change: Change) -> Iterator[str]:
    yield f"{change.place}: {WORDS.say(f'what.{change.what}')}"
    for label, text in (("was", change.was), ("now", change.now)):
        yield from (f"    {label}: {line}" for line in text.split("\n") if line)
    if change.typed:
        yield f"    {WORDS.say('typed', numbers=series(dict.fromkeys(change.typed)))}"
    if change.assumed:
        yield f"    {WORDS.say('assumed', numbers=series(dict.fromkeys(change.assumed)))}"


def _comments(reader: Reader, comparison: Comparison) -> Iterator[str]:
    lines = {comment: place for place, line in reversed(list(enumerate(comparison.lines))) for comment in line.comments}
    for name, comment in reader.comments().items():
        place = WORDS.say("unplaced")
        if name in lines:
            text = comparison.lines[lines[name]].text
            quoted = text if len(text) <= _QUOTED else f"{text[:_QUOTED]}..."
            place = WORDS.say("at", place=comparison.place_of(comparison.near[lines[name]]), text=quoted)
        yield place
        yield f"    {comment.author}: {comment.text}" if comment.author else f"    {comment.text}"
