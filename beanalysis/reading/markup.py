"""A writer's Markdown, parsed into text. Nothing in it is passed on as markup, so it can run no code."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import cycle
from typing import TYPE_CHECKING, Any
from urllib.parse import unquote

from beanalysis.core.characters import unprintable
from beanalysis.core.exhibits import Picture
from beanalysis.core.prose import Block, Run
from beanalysis.reading.sheet import Unreadable, clean

if TYPE_CHECKING:
    from markdown_it.token import Token

_KEY = re.compile(r"\{\{ *([^{}]*?) *\}\}")
_COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)
# Between a table's cells: a bar that no backslash precedes.
_CELL_BORDER = re.compile(r"(?<!\\)\|")
_TABLE_TITLE = "Table: "
_MAX_DEPTH = 20
_SCRIPTS = {"sub_open": "sub", "sup_open": "super", "sub_close": "", "sup_close": ""}

# Gives the picture of a file that the text names.
PictureReader = Callable[[str], Picture]


def blocks_of(text: str, picture_of: PictureReader) -> list[Block]:
    """Raises `Unreadable` at the first fault."""
    from markdown_it import MarkdownIt
    from mdit_py_plugins.footnote import footnote_plugin
    from mdit_py_plugins.subscript import sub_plugin
    from mdit_py_plugins.superscript import superscript_plugin

    # A comment leaves its line ends behind, so that the lines keep their numbers.
    text = _COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), text)
    lines = text.splitlines()
    for number, line in enumerate(lines, 1):
        _check_printable(clean(line), number)

    parser = MarkdownIt("commonmark", {"html": False, "maxNesting": 200}).enable("table").disable(["code", "reference"])
    parser.use(footnote_plugin, move_to_end=False, always_match_refs=True).use(sub_plugin).use(superscript_plugin)
    found: dict[str, Any] = {}
    tokens = parser.parse(text, found)
    footnotes = _Footnotes(found.get("footnotes", {}).get("list", {}))
    reader = _BlockReader(lines, footnotes, picture_of)
    for token in list(footnotes.without_definitions(tokens)):
        reader.take(token)
    footnotes.check_used()
    return reader.blocks


def _check_printable(text: str, line: int) -> None:
    if character := unprintable(text):
        raise Unreadable(f"the report's fonts lack the character {character}", "Spell it out.", line)


def _line_of(token: "Token") -> int:
    return token.map[0] + 1 if token.map else 0


@dataclass
class _Footnotes:
    """One is written in place, as ^[its text]; or as [^label], with a paragraph `[^label]: its text` elsewhere."""

    # What the parser found at each mark, by its number.
    marks: dict[int, dict[str, Any]]
    # The paragraphs of each label.
    defined: dict[str, list["Token"]] = field(default_factory=dict)

    def without_definitions(self, tokens: Sequence["Token"]) -> Iterator["Token"]:
        label = ""
        for token in tokens:
            if token.type == "footnote_reference_open":
                label = token.meta["label"]
            elif token.type == "footnote_reference_close":
                label = ""
            elif not label:
                yield token
            elif token.type == "inline":
                self.defined.setdefault(label, []).append(token)

    def runs(self, mark: "Token", line: int) -> Iterator[Run]:
        label = mark.meta.get("label")
        if label is None:
            paragraphs = [self.marks[mark.meta["id"]]["tokens"]]
        elif label in self.defined:
            paragraphs = [paragraph.children for paragraph in self.defined[label]]
        else:
            raise Unreadable("the footnote has no text", f"Add a paragraph `[^{label}]: its text`.", line, label)
        runs = [run for tokens in paragraphs for run in (Run(" "), *_runs(tokens, line, footnotes=None))]
        return (replace(run, note=True) for run in runs[1:])

    def check_used(self) -> None:
        used = {mark.get("label") for mark in self.marks.values()}
        for label, paragraphs in self.defined.items():
            if label not in used:
                remedy = f"Put [^{label}] into a paragraph, or remove the footnote."
                raise Unreadable("nothing refers to this footnote", remedy, _line_of(paragraphs[0]), label)


@dataclass
class _BlockReader:
    """Gathers blocks from the parser's tokens, which open and close each list, heading and table around its text."""

    lines: list[str]
    footnotes: _Footnotes
    picture_of: PictureReader
    blocks: list[Block] = field(default_factory=list)
    # Where the next text stands. `lists` has the marker of each list that is open, and `level` is a heading's.
    lists: list[str] = field(default_factory=list)
    level: int = 0
    begins_item: bool = False
    in_table: bool = False

    def take(self, token: "Token") -> None:
        line = _line_of(token)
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
            self._add_text(token.children or [], line)
        self.level = int(token.tag.removeprefix("h")) if token.type == "heading_open" else 0

    def _begin_table(self, line: int) -> None:
        """The paragraph before a table is its title, and that block takes its rows."""
        title = self.blocks[-1] if self.blocks else None
        if title is None or title.rows or title.picture or not title.runs[0].text.startswith(_TABLE_TITLE):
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

    def _add_text(self, tokens: Sequence["Token"], line: int) -> None:
        if [token.type for token in tokens] == ["image"] and not (self.in_table or self.level):
            self.blocks.append(self._figure(tokens[0], line))
        elif self.in_table:
            self.blocks[-1].rows[-1].append(list(_runs(tokens, line, self.footnotes)))
        elif runs := list(_runs(tokens, line, self.footnotes)):
            self.blocks.append(Block(line, runs, self.level, tuple(self.lists), self.begins_item))
        self.begins_item = False

    def _figure(self, image: "Token", line: int) -> Block:
        file = unquote(str(image.attrGet("src")))
        try:
            picture = self.picture_of(file)
        except Unreadable as fault:
            raise Unreadable(fault.message, fault.remedy, line, file) from None
        if not (title := list(_runs(image.children or [], line, self.footnotes))):
            raise Unreadable("the picture has no title", "Write it as ![Its title](file.png).", line, file)
        return Block(line, title, picture=picture)


def _runs(tokens: Sequence["Token"], line: int, footnotes: _Footnotes | None) -> Iterator[Run]:
    """The text of one paragraph, heading or cell, in runs of one style each. Within a footnote there is none."""
    style, address, link_has_text = Run(), "", False
    for token in tokens:
        style = _restyled(style, token)
        if token.type == "image":
            raise Unreadable("a picture is within other text", "Give it a paragraph of its own.", line)
        if token.type == "footnote_ref":
            if not footnotes:
                raise Unreadable("a footnote has a footnote", "Make one of the two.", line)
            yield from footnotes.runs(token, line)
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


def _restyled(style: Run, token: "Token") -> Run:
    if token.tag == "strong":
        return replace(style, bold=token.type == "strong_open")
    if token.tag == "em":
        return replace(style, italic=token.type == "em_open")
    return replace(style, script=_SCRIPTS.get(token.type, style.script))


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
