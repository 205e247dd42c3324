"""The summary tables of module 2.7 in FDA's form: 10 pt Times, with margins of 1 in, and of 1.25 in at the sides."""

import io
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime
from itertools import groupby

import docx
from docx.document import Document
from docx.enum.section import WD_ORIENT
from docx.section import Section
from docx.shared import Inches, Pt

from beanalysis.core import resources
from beanalysis.core.exhibits import Cover, Table
from beanalysis.core.formats import joined
from beanalysis.publishing import layout, typst
from beanalysis.publishing.archive import dated
from beanalysis.publishing.fonts import TABLE_SIZE
from beanalysis.publishing.word import markup, pages, styles
from beanalysis.publishing.word.parts import element

_FONT, _SIZE = "Times New Roman", 10
# In inches.
_PAGE, _SIDES, _ENDS = (8.5, 11), 1.25, 1
_POINTS = 72
_STYLES = ("Normal", "TableText", "TableHeading", "TableNote", "TableCaption", "TablePanel", "RunningFooter")


def _text_width(landscape: bool) -> float:
    """In points."""
    return _POINTS * (_PAGE[landscape] - 2 * _SIDES)


def _panels(table: Table) -> list[layout.Panel]:
    """Text is measured at the report's size, so the page is taken to be that much narrower."""
    return layout.panels_within(table, _text_width(table.landscape) * TABLE_SIZE / _SIZE) if table.rows else []


def _turned(tables: Sequence[Table]) -> list[Table]:
    """A table that a portrait page would split into panels is set in landscape."""
    return [replace(table, landscape=True) if len(_panels(table)) > 1 else table for table in tables]


def _caption(table: Table) -> str:
    return joined(table.number, table.title, by=". ")


def _footer(page: Cover) -> str:
    return joined(page.running, page.mark, by=" · ")


def typst_source(tables: Sequence[Table], page: Cover) -> str:
    about = ", ".join(map(typst.string, (page.subtitle, page.title, page.mark, _footer(page))))
    tables = _turned(tables)
    landscape = any(table.landscape for table in tables[:1])
    lines = ['#import "reports/_style/summary.typ": *', f"#show: summary.with({about}, {typst.boolean(landscape)})"]
    for number, table in enumerate(tables, 1):
        caption = f'form-caption("t{number}", {typst.string(table.number)}, {typst.string(table.title)})'
        if table.landscape != landscape:
            landscape = table.landscape
            lines.append(f"#set page(flipped: {typst.boolean(landscape)})")
        lines.append(typst.table(table, caption, panels=_panels(table), size=_SIZE))
    return "\n".join(lines)


def word_file(tables: Sequence[Table], page: Cover, day: date) -> bytes:
    document = docx.Document()
    ids = styles.merge(document, resources.read_bundled(resources.REPORTS / "_style/word-styles.xml"), house=False)
    for style in document.styles:
        if style.style_id in (ids.get(name, name) for name in _STYLES):
            style.font.name, style.font.size = _FONT, Pt(_SIZE)
    heading = [
        markup.paragraph(markup.run(text), "TableCaption") for text in (page.subtitle, page.title, page.mark) if text
    ]
    _append(document, "".join(heading))
    for place, (landscape, group) in enumerate(groupby(_turned(tables), lambda table: table.landscape)):
        _set_page(document.add_section() if place else document.sections[0], landscape, _footer(page))
        for table in group:
            _append(document, markup.paragraph(markup.run(_caption(table)), "TableCaption"))
            _append(document, markup.table(table, panels=[_at_full_size(panel) for panel in _panels(table)]))
    properties = document.core_properties
    properties.title, properties.author, properties.comments = page.running[:255], "", ""
    properties.created = properties.modified = datetime(day.year, day.month, day.day)
    saved = io.BytesIO()
    document.save(saved)
    return dated(saved, day)


def _at_full_size(panel: layout.Panel) -> layout.Panel:
    return replace(panel, widths=tuple(width * _SIZE / TABLE_SIZE for width in panel.widths))


def _append(document: Document, blocks: str) -> None:
    for block in list(element(f"<w:body>{blocks}</w:body>")):
        document.element.body.sectPr.addprevious(block)


def _set_page(section: Section, landscape: bool, footer: str) -> None:
    section.orientation = WD_ORIENT.LANDSCAPE if landscape else WD_ORIENT.PORTRAIT
    section.page_width, section.page_height = Inches(_PAGE[landscape]), Inches(_PAGE[not landscape])
    section.left_margin = section.right_margin = Inches(_SIDES)
    section.top_margin = section.bottom_margin = Inches(_ENDS)
    section.footer.is_linked_to_previous = False
    line = pages.to_both_edges(
        markup.run(footer), pages.page_numbers(), "RunningFooter", int(20 * _text_width(landscape))
    )
    section.footer._element[:] = [element(line)]
