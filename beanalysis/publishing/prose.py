"""A writer's text with its keys filled in: as Markdown in which every word is escaped, and as HTML."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace

from beanalysis.core.errors import Problem, nearest
from beanalysis.core.exhibits import Table, left
from beanalysis.core.prose import Block, Prose, Run
from beanalysis.publishing import html, markdown

Quotes = Mapping[str, str]
_LISTED = "`beanalysis keys STUDY.yml` lists them all."
_DEEPEST_HEADING = 3


def table_key(section: str, number: int) -> str:
    return f"{section}-table-{number}"


def unknown_keys(prose: Prose, quotes: Quotes, targets: Collection[str]) -> Iterator[Problem]:
    """A link to a section, whose key starts with s-, is checked when the document is rendered."""
    for block in prose.blocks:
        for run in block.every_run:
            if run.key and run.key not in quotes:
                hint = f"For a table, write [](#{run.key}). " if run.key in targets else nearest(run.key, quotes)
                yield Problem("no result has this key", hint + _LISTED, prose.file, row=block.line, value=run.key)
            if run.link and (block.rows or block.level):
                yield Problem("a heading or table takes no link", "Move it to a paragraph.", prose.file, row=block.line)
            elif run.link and not run.link.startswith("s-") and run.link not in targets:
                remedy = nearest(run.link, targets) + _LISTED
                yield Problem("no table or figure has this key", remedy, prose.file, row=block.line, value=run.link)


def _words(run: Run, quotes: Quotes) -> str:
    return quotes[run.key] if run.key else run.text


def _plain(runs: Iterable[Run], quotes: Quotes) -> str:
    return "".join(_words(run, quotes) for run in runs).strip()


def _table(block: Block, quotes: Quotes) -> Table:
    lines = []
    for row in block.rows:
        lines.append([_plain(cell, quotes) for cell in row])
    return Table(_plain(block.runs, quotes), tuple(left(header, header) for header in lines[0]), lines[1:])


def _inline(run: Run, quotes: Quotes, prefix: str) -> str:
    words = _words(run, quotes)
    escaped = markdown.escaped(words, run.bold, run.italic) if words else ""
    if not run.link:
        return f"{escaped}<!---->"  # the comment parts two code spans that would otherwise run together
    target = run.link if run.link.startswith("s-") else prefix + run.link
    return f"[{escaped}](#{target})"


def _list_marks(block: Block) -> str:
    """What stands before a paragraph that is within lists."""
    marks = [" " * len(marker) for marker in block.lists]
    if block.begins_item:
        marks[-1] = block.lists[-1]
    return "".join(f"{mark} " for mark in marks)


def to_markdown(section: str, prose: Prose, quotes: Quotes, depth: int, prefix: str = "") -> str:
    """`depth` is the level of the section's own heading. `prefix` goes before the key of each table and figure."""
    parts, tables = [], 0
    top = min((block.level for block in prose.blocks if block.level), default=1)
    for block in prose.blocks:
        if block.rows:
            tables += 1
            parts.append(markdown.exhibit(prefix + table_key(section, tables), _table(block, quotes)))
        elif block.level:
            level = min(_DEEPEST_HEADING, depth + 1 + block.level - top)
            parts.append(f"{'#' * level} {markdown.escaped(_plain(block.runs, quotes))}")
        else:
            parts.append(_list_marks(block) + "".join(_inline(run, quotes, prefix) for run in block.runs))
    return "\n\n".join(parts) + "\n"


def to_html(prose: Prose, quotes: Quotes) -> str:
    """For a notebook: the words, without their emphasis. A link that has no text shows its key."""
    parts = []
    for block in prose.blocks:
        runs = [replace(run, text=run.text or run.link) for run in block.runs]
        if block.rows:
            parts.append(html.exhibit(_table(block, quotes)))
        elif block.level:
            parts.append(f"<h3>{html.text(_plain(runs, quotes))}</h3>")
        else:
            parts.append(f"<p>{html.text(_list_marks(block) + _plain(runs, quotes))}</p>")
    return "".join(parts)
