"""A writer's Markdown files, parsed into text. Nothing in them is passed on as markup, so they can run no code."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import cycle
from pathlib import Path
from typing import TYPE_CHECKING

from beanalysis.core.characters import unprintable
from beanalysis.core.errors import Problem, nearest
from beanalysis.core.prose import SECTIONS, Block, Prose, Run
from beanalysis.core.yamlfile import MAX_BYTES, decoded
from beanalysis.reading.files import read_bytes, sha256
from beanalysis.reading.sheet import Unreadable, clean

if TYPE_CHECKING:
    from markdown_it.token import Token

_KEY = re.compile(r"\{\{ *([^{}]*?) *\}\}")
_COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)
# Between a table's cells: a bar that no backslash precedes.
_CELL_BORDER = re.compile(r"(?<!\\)\|")
_FILES = [f"{section}.md" for section in SECTIONS]
_TABLE_TITLE = "Table: "
_MAX_DEPTH = 20


def read_texts(study: Path, folder: str, problems: list[Problem]) -> dict[str, Prose]:
    """The text of each section that has a file in the folder. What is at fault is added to `problems`."""
    folder_name = folder or "text"
    place = study.parent / folder_name
    if folder and not place.is_dir():
        problems.append(Problem("there is no such folder", "Correct `text` in the study file.", folder))
    problems += _misplaced(study.parent, place)
    if not place.is_dir():
        return {}
    texts = {}
    for path in sorted(place.glob("[!.~]*")):  # not the hidden files, nor those that an editor leaves
        file = f"{folder_name}/{path.name}"
        if path.name not in _FILES:
            problems += _misnamed(path, file)
            continue
        try:
            texts[path.stem] = _read_text(path, file)
        except Unreadable as fault:
            problems.append(Problem(fault.message, fault.remedy, file, row=fault.row, value=fault.value))
    return texts


def _misplaced(study_folder: Path, place: Path) -> Iterator[Problem]:
    """Sections that lie beside the study file, and not in the folder for text."""
    for file in _FILES:
        if place != study_folder and (study_folder / file).exists():
            yield Problem("the file is not used here", f"Move it to {place.name}/.", file, warning=True)


def _misnamed(path: Path, file: str) -> Iterator[Problem]:
    """A file that may have been meant for a section. It is an error if it is text, unless it is a README."""
    is_text = path.suffix.lower() in (".md", ".txt")
    if is_text or path.name.lower().startswith(tuple(SECTIONS)):
        remedy = f"{nearest(path.stem, SECTIONS)}The files are {', '.join(_FILES)}."
        harmless = path.stem == "README" or not is_text
        yield Problem("no section has this name, so it is not used", remedy, file, warning=harmless)


def _read_text(path: Path, file: str) -> Prose:
    content = read_bytes(path)
    if len(content) > MAX_BYTES:
        raise Unreadable(f"the file is over the limit of {MAX_BYTES:,} bytes", "Shorten it.")
    return Prose(file, sha256(content), _blocks(decoded(content)))


def _check_printable(text: str, line: int) -> None:
    if character := unprintable(text):
        raise Unreadable(f"the report's fonts lack the character {character}", "Spell it out.", line)


def _blocks(text: str) -> list[Block]:
    from markdown_it import MarkdownIt

    # A comment leaves its line ends behind, so that the lines keep their numbers.
    text = _COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), text)
    lines = text.splitlines()
    for number, line in enumerate(lines, 1):
        _check_printable(clean(line), number)
    parser = MarkdownIt("commonmark", {"html": False, "maxNesting": 200}).enable("table").disable(["code", "reference"])
    reader = _BlockReader(lines)
    for token in parser.parse(text):
        reader.take(token)
    return reader.blocks


@dataclass
class _BlockReader:
    """Gathers blocks from the parser's tokens, which open and close each list, heading and table around its text."""

    lines: list[str]
    blocks: list[Block] = field(default_factory=list)
    # Where the next text stands. `lists` has the marker of each list that is open, and `level` is a heading's.
    lists: list[str] = field(default_factory=list)
    level: int = 0
    begins_item: bool = False
    in_table: bool = False

    def take(self, token: "Token") -> None:
        line = token.map[0] + 1 if token.map else 0
        if token.type == "bullet_list_open":
            self.lists.append("-")
        elif token.type == "ordered_list_open":
            first_number = token.attrGet("start") or 1
            self.lists.append(f"{first_number}.")
        elif token.type in ("bullet_list_close", "ordered_list_close"):
            self.lists.pop()
        elif token.level > _MAX_DEPTH:
            raise Unreadable("lists or quotations are nested too deep", "Flatten them.", line)
        elif token.type == "fence":
            raise Unreadable("a writer's text runs no code", "Remove the block; write a result as {{key}}.", line)
        elif token.type == "list_item_open":
            self.begins_item = True
        elif token.type == "table_open":
            self._begin_table(line)
        elif token.type == "table_close":
            self.in_table = False
        elif token.type == "tr_open":
            self._begin_row(line)
        elif token.type == "inline":
            self._add_text(list(_runs(token, line)), line)
        self.level = int(token.tag.removeprefix("h")) if token.type == "heading_open" else 0

    def _begin_table(self, line: int) -> None:
        """The paragraph before a table is its title, and that block takes its rows."""
        title = self.blocks[-1] if self.blocks else None
        if title is None or title.rows or not title.runs[0].text.startswith(_TABLE_TITLE):
            raise Unreadable("the table has no title", "Put a paragraph `Table: its title` before it.", line)
        title.runs[0] = Run(title.runs[0].text.removeprefix(_TABLE_TITLE))
        self.in_table = True

    def _begin_row(self, line: int) -> None:
        """The parser would drop surplus cells without a word, so they are counted in the line as written."""
        rows = self.blocks[-1].rows
        cells = _CELL_BORDER.split(self.lines[line - 1].strip(" >|"))
        if rows and len(cells) > len(rows[0]):
            raise Unreadable("the row has more cells than the header", "Add a column, or write | as \\|.", line)
        rows.append([])

    def _add_text(self, runs: list[Run], line: int) -> None:
        if self.in_table:
            self.blocks[-1].rows[-1].append(runs)
        elif runs:
            self.blocks.append(Block(line, runs, self.level, tuple(self.lists), self.begins_item))
        self.begins_item = False


def _runs(inline: "Token", line: int) -> Iterator[Run]:
    """The text of one paragraph, heading or cell, in runs of one style each."""
    style, address, link_has_text = Run(), "", False
    for token in inline.children or ():
        if token.type == "image":
            raise Unreadable("a writer's text takes no picture", "Remove it, or use your own document.", line)
        if token.tag == "strong":
            style = replace(style, bold=token.type == "strong_open")
        elif token.tag == "em":
            style = replace(style, italic=token.type == "em_open")
        elif token.type == "link_open":
            address, link_has_text = str(token.attrGet("href")), False
            style = replace(style, link=address[1:] if address.startswith("#") else "")
        elif token.type == "link_close":
            yield from _end_of_link(token, style, address, link_has_text)
            style = replace(style, link="")
        elif token.type in ("softbreak", "hardbreak"):
            yield replace(style, text=" ")
        elif token.content:
            link_has_text = True
            yield from _text_and_keys(token, style, line)


def _end_of_link(token: "Token", style: Run, address: str, has_text: bool) -> Iterator[Run]:
    """A link within the document needs a run even without text. FDA asks for none out of it: an address is printed."""
    if style.link and not has_text:
        yield style
    elif not style.link and token.markup != "autolink":
        yield Run(f" ({address})")


def _text_and_keys(token: "Token", style: Run, line: int) -> Iterator[Run]:
    """Splitting at each {{key}} gives text and keys in turn. Between backticks, all is text."""
    parts = [token.content] if token.type == "code_inline" else _KEY.split(token.content)
    for part, is_key in zip(map(_clean_within, parts), cycle((False, True)), strict=False):
        _check_printable(part, line)
        if is_key:
            yield replace(style, key=part or "{{}}")
        elif token.type == "text" and ("{{" in part or "}}" in part):
            raise Unreadable("a key is not closed", "Write it as {{key}}, on one line.", line, part)
        elif part:
            yield replace(style, text=part)


def _clean_within(text: str) -> str:
    """Cleaned between two bars, so that a space at either end stays to part it from the next run."""
    return clean(f"|{text}|")[1:-1]
