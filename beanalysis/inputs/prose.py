"""A writer's Markdown files, parsed into text. Nothing in them is passed on as markup, so they can run no code."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from beanalysis.characters import unprintable
from beanalysis.errors import Problem, nearest
from beanalysis.inputs.files import read_bytes, sha256
from beanalysis.inputs.sheet import Unreadable, clean
from beanalysis.yamlfile import MAX_BYTES, decoded

SECTIONS = {
    "introduction": "why the study was done, and its objectives",
    "design": "the protocol, sites, schedule and sample size",
    "randomization": "how subjects were randomized, and how the blind was kept",
    "formulation": "the products, their lots and their composition",
    "discussion": "what the results mean",
}
_KEY = re.compile(r"\{\{ *([^{}]*?) *\}\}")


@dataclass(frozen=True)
class Run:
    """Text, or the `key` of a value, or a `link` to the key of a table or section."""

    text: str = ""
    key: str = ""
    link: str = ""
    bold: bool = False
    italic: bool = False


@dataclass(frozen=True)
class Block:
    """A paragraph, a heading of some `level`, or a table of `rows` whose title is in `runs`."""

    line: int
    runs: list[Run]
    level: int = 0
    # The lists that it is in, innermost last, and whether it begins an item. Each is its items' marker.
    lists: tuple[str, ...] = ()
    begins_item: bool = False
    rows: list[list[list[Run]]] = field(default_factory=list)

    @property
    def every_run(self) -> list[Run]:
        return [*self.runs, *(run for row in self.rows for cell in row for run in cell)]


@dataclass(frozen=True)
class Prose:
    file: str
    sha256: str
    blocks: list[Block]


def read_texts(study: Path, folder: str, problems: list[Problem]) -> dict[str, Prose]:
    texts, place = {}, study.parent / (folder or "text")
    if folder and not place.is_dir():
        problems.append(Problem("there is no such folder", "Correct `text` in the study file.", folder))
    for name in (name for name in SECTIONS if place != study.parent and (study.parent / f"{name}.md").exists()):
        problems.append(Problem("the file is not used here", f"Move it to {place.name}/.", f"{name}.md", warning=True))
    for path in sorted(place.glob("[!.~]*")) if place.is_dir() else ():
        file = f"{folder or 'text'}/{path.name}"
        if path.name not in [f"{section}.md" for section in SECTIONS]:
            if path.suffix.lower() in (".md", ".txt") or path.name.lower().startswith(tuple(SECTIONS)):
                remedy = f"{nearest(path.stem, SECTIONS)}The files are {', '.join(f'{name}.md' for name in SECTIONS)}."
                stray = path.stem == "README" or path.suffix.lower() not in (".md", ".txt")
                problems.append(Problem("no section has this name, so it is not used", remedy, file, warning=stray))
            continue
        try:
            if len(content := read_bytes(path)) > MAX_BYTES:
                raise Unreadable(f"the file is over the limit of {MAX_BYTES:,} bytes", "Shorten it.")
            texts[path.stem] = Prose(file, sha256(content), _blocks(decoded(content)))
        except Unreadable as fault:
            problems.append(Problem(fault.message, fault.remedy, file, row=fault.row, value=fault.value))
    return texts


def _blocks(text: str) -> list[Block]:
    from markdown_it import MarkdownIt

    text = re.sub(r"<!--.*?-->", lambda comment: "\n" * comment[0].count("\n"), text, flags=re.DOTALL)
    for number, line in enumerate(text.splitlines(), 1):
        if character := unprintable(clean(line)):
            raise Unreadable(f"the report's fonts lack the character {character}", "Spell it out.", number)
    parser = MarkdownIt("commonmark", {"html": False, "maxNesting": 200}).enable("table").disable(["code", "reference"])
    blocks: list[Block] = []
    lists: list[str] = []
    level, begins, in_table = 0, False, False
    for token in parser.parse(text):
        row = token.map[0] + 1 if token.map else 0
        if token.type in ("bullet_list_open", "ordered_list_open"):
            lists.append("-" if token.tag == "ul" else f"{token.attrGet('start') or 1}.")
        elif token.type in ("bullet_list_close", "ordered_list_close"):
            lists.pop()
        elif token.level > 20:
            raise Unreadable("lists or quotations are nested too deep", "Flatten them.", row)
        elif token.type == "fence":
            raise Unreadable("a writer's text runs no code", "Remove the block; write a result as {{key}}.", row)
        elif token.type == "table_open":
            if not blocks or not blocks[-1].runs[0].text.startswith("Table: ") or blocks[-1].rows:
                raise Unreadable("the table has no title", "Put a paragraph `Table: its title` before it.", row)
            blocks[-1].runs[0] = Run(blocks[-1].runs[0].text.removeprefix("Table: "))
        elif token.type == "tr_open":
            cells = re.split(r"(?<!\\)\|", text.splitlines()[row - 1].strip(" >|"))
            if blocks[-1].rows and len(cells) > len(blocks[-1].rows[0]):
                raise Unreadable("the row has more cells than the header", "Add a column, or write | as \\|.", row)
            blocks[-1].rows.append([])
        elif token.type == "inline" and in_table:
            blocks[-1].rows[-1].append(list(_runs(token, row)))
        elif token.type == "inline" and (runs := list(_runs(token, row))):
            blocks.append(Block(row, runs, level, tuple(lists), begins))
        level = int(token.tag[1]) if token.type == "heading_open" else 0
        begins = token.type == "list_item_open" or (begins and token.type != "inline")
        in_table = token.type == "table_open" or (in_table and token.type != "table_close")
    return blocks


def _runs(inline: Any, row: int) -> Iterator[Run]:
    style, address, inside = Run(), "", 0
    for token in inline.children:
        if token.type == "image":
            raise Unreadable("a writer's text takes no picture", "Remove it, or use your own document.", row)
        if token.tag in ("strong", "em"):
            style = (
                replace(style, bold=token.nesting > 0)
                if token.tag == "strong"
                else replace(style, italic=token.nesting > 0)
            )
        elif token.type == "link_open":
            address, inside = token.attrGet("href"), 0
            style = replace(style, link=address[1:] * address.startswith("#"))
        elif token.type == "link_close":
            # FDA asks for no links out of a document, so an address is printed.
            outside = not style.link and token.markup != "autolink"
            yield from [style] if style.link and not inside else [Run(f" ({address})")] * outside
            style = replace(style, link="")
        elif token.type in ("softbreak", "hardbreak"):
            yield replace(style, text=" ")
        elif token.content:
            inside += 1
            parts = [token.content] if token.type == "code_inline" else _KEY.split(token.content)
            for place, part in enumerate(parts):
                if character := unprintable(part := clean(f"|{part}|")[1:-1]):
                    raise Unreadable(f"the report's fonts lack the character {character}", "Spell it out.", row)
                if place % 2:
                    yield replace(style, key=part or "{{}}")
                elif token.type == "text" and ("{{" in part or "}}" in part):
                    raise Unreadable("a key is not closed", "Write it as {{key}}, on one line.", row, part)
                elif part:
                    yield replace(style, text=part)
