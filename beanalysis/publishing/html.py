"""Exhibits as a notebook shows them. Tables are numbered only in a rendered document."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import groupby

from beanalysis.core.exhibits import INDENT, Bullets, Cover, Exhibit, Figure, Passage, Table
from beanalysis.publishing import pictures
from beanalysis.publishing.listings import first_rows

# A notebook would otherwise take text between dollar signs for mathematics.
_NO_MATH = "tex2jax_ignore mathjax_ignore"


def text(words: str) -> str:
    return escape(words).replace("\n", "<br>")


def block(content: str) -> str:
    return f'<div class="{_NO_MATH}">{content}</div>'


def cover(page: Cover) -> str:
    facts = [f"<b>{text(name)}:</b> {text(value)}" for name, value in page.facts]
    return f"<h1>{text(page.title)}</h1><p><b>{text(page.mark)}</b></p><p>{'<br>'.join(facts)}</p>"


def exhibit(shown: Exhibit) -> str:
    if isinstance(shown, Bullets):
        return "<ul>" + "".join(f"<li>{text(item)}</li>" for item in shown.items) + "</ul>"
    if isinstance(shown, Passage):
        paragraphs = "".join(f"<p>{text(' '.join(sentences))}</p>" for sentences in shown.paragraphs)
        return (_title(shown.heading) if shown.heading else "") + paragraphs
    if isinstance(shown, Figure):
        source, width = pictures.png_base64(shown), round(100 * pictures.inches_wide(shown))
        picture = f'<img src="data:image/png;base64,{source}" alt="{escape(shown.title)}" width="{width}">'
        return _title(shown.title) + picture + _notes(shown.notes)
    title = _title(f"{shown.number}. {shown.title}" if shown.number else shown.title)
    if not shown.rows:
        return f"{title}<p><i>{text(shown.empty)}</i></p>"
    table = first_rows(shown) if shown.listing else shown
    body = "".join(_row(table, row) for row in table.rows)
    return (
        f"{title}<table><thead>{''.join(_header_rows(table))}</thead><tbody>{body}</tbody></table>{_notes(table.notes)}"
    )


def _title(title: str) -> str:
    return f"<p><b>{text(title)}</b></p>"


def _notes(notes: Iterable[str]) -> str:
    return "".join(f"<p><small>{text(note)}</small></p>" for note in notes)


def _cell(tag: str, content: str, align: str, span: int = 1) -> str:
    style = f"text-align: {align}"
    if content.startswith(INDENT):
        style += "; padding-left: 2em"
    return f'<{tag} colspan="{span}" style="{style}">{text(content.removeprefix(INDENT))}</{tag}>'


def _tr(cells: Iterable[str]) -> str:
    return f"<tr>{''.join(cells)}</tr>"


def _header_rows(table: Table) -> Iterator[str]:
    if any(column.span for column in table.columns):
        spans = groupby(column.span for column in table.columns)
        yield _tr(_cell("th", span, "center", len(list(under))) for span, under in spans)
    yield _tr(_cell("th", column.header, column.align) for column in table.columns)


def _row(table: Table, row: Sequence[str]) -> str:
    if table.is_heading(row):
        return _tr([_cell("th", row[0], "left", len(table.columns))])
    return _tr(_cell("td", cell, column.align) for cell, column in zip(row, table.columns, strict=True))
