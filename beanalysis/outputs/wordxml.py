"""Exhibits as native Word markup, in the styles of reports/_style/word-styles.xml."""

import re
from collections.abc import Iterable
from itertools import pairwise

from beanalysis.outputs.layout import Panel, is_short, page_panels, spans, unindent
from beanalysis.tables.model import Table

_SPECIAL = re.compile(r'[&<>"`{@]')
_OPEN = re.compile("^(Changes|Not supplied): |(Not met|Needs review|Not assessable)$")
PAGE_BREAK = '<w:p><w:r><w:br w:type="page"/></w:r></w:p>'


def escape(text: str) -> str:
    """Also hides whatever Quarto or the numbering filter would act on."""
    return _SPECIAL.sub(lambda match: f"&#{ord(match[0])};", text)


def run(text: str, bold: bool = False, italic: bool = False) -> str:
    lines = "<w:br/>".join(f'<w:t xml:space="preserve">{escape(line)}</w:t>' for line in text.split("\n"))
    style = "<w:b/>" * bold + "<w:i/>" * italic
    return f"<w:r>{style and f'<w:rPr>{style}</w:rPr>'}{lines}</w:r>"


def paragraph(runs: str, style: str, properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{runs}</w:p>'


def notes(texts: Iterable[str]) -> str:
    return "".join(paragraph(run(text), "TableNote") for text in list(texts) or [""])


def _cell(text: str, align: str, keep: bool, style: str = "TableText", span: int = 1, bold: bool = False) -> str:
    indented, text = unindent(text)
    properties = "<w:keepNext/>" * keep + '<w:ind w:left="180"/>' * indented + f'<w:jc w:val="{align}"/>'
    cell = f'<w:gridSpan w:val="{span}"/>' * (span > 1) + '<w:vAlign w:val="bottom"/>' * (style == "TableHeading")
    runs = run(text, bold or bool(_OPEN.search(text)))
    return f"<w:tc><w:tcPr>{cell}</w:tcPr>{paragraph(runs, style, properties)}</w:tc>"


def _links(keys: str) -> str:
    """report.lua replaces @NAME:key@."""
    text = '<w:r><w:rPr><w:rStyle w:val="Hyperlink"/></w:rPr><w:t>@NAME:{}@</w:t></w:r>'
    links = (f'<w:hyperlink w:anchor="{key}">{text.format(key)}</w:hyperlink>' for key in keys.split())
    return f"<w:tc>{paragraph('<w:r><w:br/></w:r>'.join(links), 'TableText')}</w:tc>"


def _row(cells: Iterable[str], header: bool = False) -> str:
    return f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * header}</w:trPr>{''.join(cells)}</w:tr>\n"


def _panel(table: Table, panel: Panel) -> str:
    columns, whole = [table.columns[index] for index in panel.columns], is_short(table, panel)
    rows = []
    if above := spans(table, panel):
        rows.append(_row((_cell(span, "center", True, "TableHeading", count) for span, count in above), header=True))
    rows.append(_row((_cell(column.header, column.align, True, "TableHeading") for column in columns), header=True))
    # Word cannot repeat a heading within a table, so a short group stays with its own.
    starts = [*(number for number, row in enumerate(table.rows) if table.is_heading(row)), len(table.rows)]
    held = {number for start, end in pairwise(starts) if end - start <= 12 for number in range(start, end - 1)}
    for number, row in enumerate(table.rows):
        if table.is_heading(row):
            rows.append(_row([_cell(row[0], "left", True, span=len(columns), bold=True)]))
        else:
            keep = whole or number in held or number == 0 or number >= len(table.rows) - 2
            cells = zip((row[i] for i in panel.columns), columns, strict=True)
            rows.append(_row(_links(text) if c.links else _cell(text, c.align, keep) for text, c in cells))
    grid = "".join(f'<w:gridCol w:w="{int(20 * width)}"/>' for width in panel.widths)
    return (
        '<w:tbl><w:tblPr><w:tblStyle w:val="ReportTable"/><w:tblW w:w="5000" w:type="pct"/>'
        '<w:tblLayout w:type="fixed"/><w:tblLook w:val="0020" w:firstRow="1"/></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>\n{''.join(rows)}</w:tbl>"
    )


def table(exhibit: Table) -> str:
    if not exhibit.rows:
        return paragraph(run(exhibit.empty, italic=True), "TableNote")
    panels = page_panels(exhibit)
    labels = [
        paragraph(run(f"Panel {n} of {len(panels)}"), "TablePanel") * (len(panels) > 1)
        for n in range(1, len(panels) + 1)
    ]
    return "".join(label + _panel(exhibit, panel) for label, panel in zip(labels, panels, strict=True)) + notes(
        exhibit.notes
    )
