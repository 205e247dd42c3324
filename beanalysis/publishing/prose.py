"""A writer's text with its keys filled in: as parts of a document, and as HTML."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import groupby

from beanalysis.core.errors import Problem, nearest
from beanalysis.core.exhibits import Figure, Table, left
from beanalysis.core.prose import PLACED_NUMBER, Block, Prose, Run
from beanalysis.publishing import html, markdown
from beanalysis.publishing.composing import markup
from beanalysis.publishing.composing.outline import SECTION, Heading, Paragraph, Part, Placed
from beanalysis.publishing.composing.sections import under
from beanalysis.publishing.display import slug

Quotes = Mapping[str, str]
_LISTED = "`beanalysis keys STUDY.yml` lists them all."


def exhibit_keys(name: str, prose: Prose) -> dict[int, str]:
    """Of the tables and pictures in the file NAME.md, by their places among its blocks."""
    tables = [place for place, block in enumerate(prose.blocks) if block.rows]
    figures = [place for place, block in enumerate(prose.blocks) if block.picture]
    keys = {place: f"{slug(name)}-table-{number}" for number, place in enumerate(tables, 1)}
    return keys | {place: f"{slug(name)}-figure-{number}" for number, place in enumerate(figures, 1)}


def _is_known(key: str, prose: Prose, quotes: Quotes) -> bool:
    return key in quotes or bool(prose.edit and PLACED_NUMBER.fullmatch(key))


def faults(prose: Prose, quotes: Quotes, targets: Collection[str]) -> Iterator[Problem]:
    """A link to a section is checked when the document is rendered."""
    for block in prose.blocks:
        is_paragraph = not (block.rows or block.level or block.picture)
        for run in block.every_run:
            if run.key and not (run.key in quotes or (is_paragraph and _is_known(run.key, prose, quotes))):
                hint = f"For a table, write [](#{run.key}). " if run.key in targets else nearest(run.key, quotes)
                yield Problem("no result has this key", hint + _LISTED, prose.file, row=block.line, value=run.key)
            if (run.link or run.note) and not is_paragraph:
                message = f"a heading, title or table takes no {'link' if run.link else 'footnote'}"
                yield Problem(message, "Move it to a paragraph.", prose.file, row=block.line)
            elif run.link and not run.link.startswith(SECTION) and run.link not in targets:
                remedy = nearest(run.link, targets) + _LISTED
                yield Problem("no table or figure has this key", remedy, prose.file, row=block.line, value=run.link)


def _filled(run: Run, quotes: Quotes, prefix: str) -> Run:
    """The numbers that an edit takes from its paragraph are filled in when the document is composed."""
    if run.key in quotes:
        run = replace(run, key="", text=quotes[run.key])
    return replace(run, link=prefix + run.link) if run.link and not run.link.startswith(SECTION) else run


def _plain(runs: Iterable[Run], quotes: Quotes) -> str:
    return "".join(quotes.get(run.key, run.text) for run in runs).strip()


def _exhibit(block: Block, quotes: Quotes) -> Table | Figure:
    title = _plain(block.runs, quotes)
    if block.picture:
        return Figure(title, block.picture, own=True)
    headers, *rows = [[_plain(cell, quotes) for cell in row] for row in block.rows]
    return Table(title, tuple(left(header, header) for header in headers), rows, empty=title)


def parts_of(name: str, prose: Prose, quotes: Quotes, setting: markdown.Setting, prefix: str = "") -> Iterator[Part]:
    """The highest headings have level 1. `prefix` goes before the key of each table and figure."""
    keys = exhibit_keys(name, prose)
    top = min((block.level for block in prose.blocks if block.level), default=1)
    for place, block in enumerate(prose.blocks):
        runs = [_filled(run, quotes, prefix) for run in block.runs]
        if place in keys:
            key, exhibit = prefix + keys[place], _exhibit(block, quotes)
            label = "Figure" if block.picture else "Table"
            words, written = markdown.words_of(exhibit), markdown.exhibit(key, exhibit, setting=setting)
            yield Placed(key, label, exhibit.title, words=words, markdown=written)
        elif block.level:
            yield Heading(runs, 1 + block.level - top)
        else:
            yield Paragraph(runs, block.lists, block.begins_item)


def to_markdown(parts: Iterable[Part], depth: int) -> str:
    """For a cell of a document. `depth` is the level of the heading above it."""
    blocks: list[str] = []
    for _, group in groupby((under(depth, part) for part in parts), type):
        members = list(group)
        blocks += [markup.heading(part) for part in members if isinstance(part, Heading)]
        blocks += [part.markdown for part in members if isinstance(part, Placed)]
        blocks.append(markup.paragraphs([part for part in members if isinstance(part, Paragraph)]))
    return "\n\n".join(filter(None, blocks)) + "\n"


def to_html(prose: Prose, quotes: Quotes) -> str:
    """For a notebook: the words, without their emphasis. A link that has no text shows its key."""
    parts = []
    for block in prose.blocks:
        runs = [replace(run, text=run.text or run.link) for run in block.runs]
        if block.rows or block.picture:
            parts.append(html.exhibit(_exhibit(block, quotes)))
        elif block.level:
            parts.append(f"<h3>{html.text(_plain(runs, quotes))}</h3>")
        else:
            marks = markup.list_marks(Paragraph(runs, block.lists, block.begins_item))
            parts.append(f"<p>{html.text(marks + _plain(runs, quotes))}</p>")
    return "".join(parts)
