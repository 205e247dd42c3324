"""A writer's text with its keys filled in, as Markdown in which every word is escaped."""

from collections.abc import Collection, Iterable, Iterator, Mapping

from beanalysis.errors import Problem, nearest
from beanalysis.inputs.prose import Prose, Run
from beanalysis.outputs import markdown
from beanalysis.tables.model import Table, left

Facts = Mapping[str, str | bool]
_LISTED = "`beanalysis keys STUDY.yml` lists them all."


def table_key(section: str, number: int) -> str:
    return f"{section}-table-{number}"


def unknown_keys(prose: Prose, facts: Facts, targets: Collection[str]) -> Iterator[Problem]:
    """A link to a section, whose key starts with s-, is checked when the document is rendered."""
    values = [key for key, fact in facts.items() if isinstance(fact, str)]
    for block in prose.blocks:
        for run in block.every_run:
            if run.key and run.key not in values:
                hint = f"For a table, write [](#{run.key}). " if run.key in targets else nearest(run.key, values)
                yield Problem("no result has this key", hint + _LISTED, prose.file, row=block.line, value=run.key)
            if run.link and (block.rows or block.level):
                yield Problem("a heading or table takes no link", "Move it to a paragraph.", prose.file, row=block.line)
            elif run.link and not run.link.startswith("s-") and run.link not in targets:
                remedy = nearest(run.link, targets) + _LISTED
                yield Problem("no table or figure has this key", remedy, prose.file, row=block.line, value=run.link)


def _plain(runs: Iterable[Run], facts: Facts) -> str:
    return "".join(str(facts[run.key]) if run.key else run.text for run in runs).strip()


def _inline(run: Run, facts: Facts) -> str:
    text = str(facts[run.key]) if run.key else run.text
    escaped = markdown.escaped(text, run.bold, run.italic) if text else ""
    # A comment parts two code spans that would otherwise run together.
    return f"[{escaped}](#{run.link})" if run.link else f"{escaped}<!---->"


def to_markdown(section: str, prose: Prose, facts: Facts, depth: int) -> str:
    """`depth` is the level of the section's own heading."""
    parts, tables = [], 0
    top = min((block.level for block in prose.blocks if block.level), default=1)
    for block in prose.blocks:
        if block.rows:
            header, *rows = ([_plain(cell, facts) for cell in row] for row in block.rows)
            table = Table(_plain(block.runs, facts), tuple(map(left, header)), rows)
            parts.append(markdown.exhibit(table_key(section, tables := tables + 1), table))
        elif block.level:
            parts.append(f"{'#' * min(3, depth + 1 + block.level - top)} {markdown.escaped(_plain(block.runs, facts))}")
        else:
            indent = "".join(" " * (len(marker) + 1) for marker in block.lists)
            if block.begins_item:
                indent = f"{indent[: -len(block.lists[-1]) - 1]}{block.lists[-1]} "
            parts.append(indent + "".join(_inline(run, facts) for run in block.runs))
    return "\n\n".join(parts) + "\n"
