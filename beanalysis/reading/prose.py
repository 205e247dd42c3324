"""The files in a study's folder for text: the writer's own, and the edits that came back from Word."""

import re
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import Literal, Self

from pydantic import Field, model_validator

from beanalysis.core.errors import InputError, Problem, nearest
from beanalysis.core.exhibits import Picture
from beanalysis.core.prose import POSITIONS, SECTIONS, Edit, Prose
from beanalysis.core.study import AnyStudy, Input
from beanalysis.core.yamlfile import MAX_BYTES, Model, Values, decoded, parse_yaml
from beanalysis.reading.files import read_bytes, sha256
from beanalysis.reading.markup import blocks_of
from beanalysis.reading.pictures import as_picture, read_own_file
from beanalysis.reading.sheet import Unreadable

# Within the folder for text.
EDITS = "edits"
_FILES = [f"{section}.md" for section in SECTIONS]
_OF_A_SECTION = re.compile(rf"[\w-]+\.({'|'.join(POSITIONS)})\.md")
_HEADING = re.compile(r"---\r?\n.*?\n---(?:\r?\n|$)", re.DOTALL)
_PICTURES = (".png", ".jpg", ".jpeg")
# Not the hidden files, nor those that an editor leaves.
_VISIBLE = "[!.~]*"


class _EditHeading(Model):
    """What stands between the two lines of hyphens with which an edit's file begins."""

    format: Literal["1"]
    round: int = Field(ge=1)
    section: str
    confirmed: str = ""
    verdict: str = ""
    replaces: Values = ()
    follows: str = ""
    occurrence: int = Field(default=1, ge=1)

    @model_validator(mode="after")
    def _has_one_place(self) -> Self:
        if bool(self.replaces) == bool(self.follows):
            raise ValueError("give one of `replaces` and `follows`")
        return self

    @property
    def edit(self) -> Edit:
        was = self.replaces or (self.follows,)
        return Edit(self.round, self.section, was, bool(self.follows), self.occurrence, self.confirmed, self.verdict)


def text_folder(named: str) -> str:
    """From the study file's `text`."""
    return named or "text"


def read_texts(study: Path, folder: str, problems: list[Problem]) -> dict[str, Prose]:
    """Each file by its path within the folder, without .md. What is at fault is added to `problems`."""
    place = study.parent / text_folder(folder)
    if folder and not place.is_dir():
        problems.append(Problem("there is no such folder", "Correct `text` in the study file.", folder))
    problems += _misplaced(study.parent, place)

    texts = {}
    for path in [*sorted(place.glob(_VISIBLE)), *sorted(place.glob(f"{EDITS}/{_VISIBLE}.md"))]:
        name = path.relative_to(place).as_posix()
        file, is_edit = f"{text_folder(folder)}/{name}", path.parent != place
        if not (is_edit or name in _FILES or _OF_A_SECTION.fullmatch(name)):
            problems += _misnamed(path, file)
            continue
        try:
            texts[name.removesuffix(".md")] = _read_text(path, file, study.parent, is_edit)
        except Unreadable as fault:
            problems.append(Problem(fault.message, fault.remedy, file, row=fault.row, value=fault.value))
        except InputError as error:
            problems += error.problems
    return texts


def read_texts_beside(
    study: AnyStudy, name: str, document: str, without: Collection[str]
) -> tuple[dict[str, Prose], list[Input]]:
    """Those for another document than the report, in the folder `name` within that for text; and their files.

    That `document` takes no edits, and is `without` some of the report's sections.
    """
    folder, problems = f"{text_folder(study.spec.text)}/{name}", list[Problem]()
    if not (study.path.parent / folder).is_dir():
        return {}, []
    texts = read_texts(study.path, folder, problems)
    for text in (text for section, text in texts.items() if section in without or text.edit):
        remedy = "Name it after one of its sections and a position, as in introduction.after.md."
        problems.append(Problem(f"{document} has no place for this file", remedy, text.file))
    if errors := [problem for problem in problems if not problem.warning]:
        raise InputError(*errors)
    return texts, inputs_of(texts)


def inputs_of(texts: Mapping[str, Prose]) -> list[Input]:
    """The files that have anything in them, and their pictures."""
    inputs = [Input("writer's text", text.file, text.sha256) for text in texts.values() if text.blocks or text.edit]
    pictures = {file: digest for text in texts.values() for file, digest in text.pictures.items()}
    return inputs + [Input("writer's picture", file, digest) for file, digest in pictures.items()]


def _misplaced(study_folder: Path, place: Path) -> Iterator[Problem]:
    """Texts that lie beside the study file, and not in the folder for text."""
    for path in sorted(study_folder.glob("*.md")) if place != study_folder else ():
        if path.name in _FILES or _OF_A_SECTION.fullmatch(path.name):
            yield Problem("the file is not used here", f"Move it to {place.name}/.", path.name, warning=True)


def _misnamed(path: Path, file: str) -> Iterator[Problem]:
    """A file that may have been meant for a section. It is an error if it is text, unless it is a README."""
    is_text = path.suffix.lower() in (".md", ".txt")
    if is_text or (path.name.lower().startswith(tuple(SECTIONS)) and path.suffix.lower() not in _PICTURES):
        around = ", ".join(f"ID.{position}.md" for position in POSITIONS)
        remedy = f"{nearest(path.stem, SECTIONS)}The files are {', '.join(_FILES)}; and for any section {around}."
        harmless = path.stem == "README" or not is_text
        yield Problem("no section has this name, so it is not used", remedy, file, warning=harmless)


def _read_text(path: Path, file: str, study_folder: Path, is_edit: bool) -> Prose:
    content = read_bytes(path)
    if len(content) > MAX_BYTES:
        raise Unreadable(f"the file is over the limit of {MAX_BYTES:,} bytes", "Shorten it.")
    edit, text = _parted(decoded(content), file) if is_edit else (None, decoded(content))
    pictures: dict[str, str] = {}

    def picture_of(name: str) -> Picture:
        """It is looked for from the text's own folder, and then from the study's."""
        beside = path.parent / name
        picture = as_picture(read_own_file(study_folder, beside if beside.is_file() else study_folder / name))
        pictures[f"{file.rpartition('/')[0]}/{name}" if beside.is_file() else name] = sha256(picture.content)
        return picture

    return Prose(file, sha256(content), blocks_of(text, picture_of), pictures, edit)


def _parted(text: str, file: str) -> tuple[Edit, str]:
    """An edit's place, and its text. The lines of that keep their numbers."""
    if not (heading := _HEADING.match(text)):
        remedy = "This folder is for `beanalysis edits`. Restore the file, or move your own text out of it."
        raise Unreadable("the file does not begin with the place of an edit, between lines of ---", remedy, 1)
    document = parse_yaml(file, heading[0].rstrip().removesuffix("---").encode())
    return document.validate(_EditHeading, document.data).edit, "\n" * heading[0].count("\n") + text[heading.end() :]
