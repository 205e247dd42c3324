"""Exhibits as native Word markup, in the styles of reports/_style/word-styles.xml."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

from beanalysis.core.exhibits import INDENT, Cover, Table
from beanalysis.publishing.layout import Panel, is_short, page_panels, spans

_SPECIAL = re.compile(r'[&<>"`{@]')
# A cell that leaves something open is set in bold.
_OPEN = re.compile("^(Changes|Not supplied): |(Not met|Needs review|Not assessable)$")
_PAGE_BREAK = '<w:p><w:r><w:br w:type="page"/></w:r></w:p>'
_SHORT_GROUP = 12
# Begins a caption. report.lua puts the number in.
NUMBER = "@NUMBER@"


def escape(text: str) -> str:
    """Also hides whatever Quarto or the numbering filter would act on."""
    return _SPECIAL.sub(lambda match: f"&#{ord(match[0])};", text)


def run(text: str, bold: bool = False, italic: bool = False) -> str:
    lines = "<w:br/>".join(f'<w:t xml:space="preserve">{escape(line)}</w:t>' for line in text.split("\n"))
    style = ""
    if bold:
        style += "<w:b/>"
    if italic:
        style += "<w:i/>"
    return f"<w:r><w:rPr>{style}</w:rPr>{lines}</w:r>" if style else f"<w:r>{lines}</w:r>"


def paragraph(runs: str, style: str, properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{runs}</w:p>'


def notes(texts: Iterable[str]) -> str:
    """Without a note there is an empty one, which parts a table from what follows."""
    return "".join(paragraph(run(text), "TableNote") for text in list(texts) or [""])


def cover(page: Cover) -> str:
    parts = [paragraph(run(page.title), "Title"), paragraph(run(page.subtitle), "Subtitle")]
    parts += [paragraph(run(f"{name}: ", bold=True) + run(text), "BodyText") for name, text in page.facts]
    if page.facts:
        parts.append(_PAGE_BREAK)
    return "".join(parts)


def _cell(text: str, align: str, keep: bool, style: str = "TableText", span: int = 1, bold: bool = False) -> str:
    """`keep` holds its row on one page with the next."""
    of_paragraph, of_cell = "", ""
    if keep:
        of_paragraph += "<w:keepNext/>"
    if text.startswith(INDENT):
        of_paragraph += '<w:ind w:left="180"/>'
    of_paragraph += f'<w:jc w:val="{align}"/>'
    if span > 1:
        of_cell += f'<w:gridSpan w:val="{span}"/>'
    if style == "TableHeading":
        of_cell += '<w:vAlign w:val="bottom"/>'
    text = text.removeprefix(INDENT)
    runs = run(text, bold or bool(_OPEN.search(text)))
    return f"<w:tc><w:tcPr>{of_cell}</w:tcPr>{paragraph(runs, style, of_paragraph)}</w:tc>"


def _links(keys: str) -> str:
    """report.lua replaces @LINK:key@."""
    links = (f"@LINK:{key}@" for key in keys.split())
    return f"<w:tc>{paragraph('<w:r><w:br/></w:r>'.join(links), 'TableText')}</w:tc>"


def _row(cells: Iterable[str], header: bool = False) -> str:
    properties = "<w:cantSplit/><w:tblHeader/>" if header else "<w:cantSplit/>"
    return f"<w:tr><w:trPr>{properties}</w:trPr>{''.join(cells)}</w:tr>\n"


def _header_rows(table: Table, panel: Panel) -> Iterator[str]:
    if above := spans(table, panel):
        yield _row((_cell(span, "center", True, "TableHeading", count) for span, count in above), header=True)
    columns = [table.columns[index] for index in panel.columns]
    yield _row((_cell(column.header, column.align, True, "TableHeading") for column in columns), header=True)


def _rows_kept_with_next(table: Table, panel: Panel) -> set[int]:
    """Word cannot repeat a heading within a table, so a short group stays with its own."""
    count = len(table.rows)
    if is_short(table, panel):
        return set(range(count))
    kept = {0, count - 2, count - 1}
    headings = [number for number, row in enumerate(table.rows) if table.is_heading(row)]
    for start, end in pairwise([*headings, count]):
        if end - start <= _SHORT_GROUP:
            kept.update(range(start, end - 1))
    return kept


def _body_rows(table: Table, panel: Panel) -> Iterator[str]:
    kept = _rows_kept_with_next(table, panel)
    for number, row in enumerate(table.rows):
        if table.is_heading(row):
            yield _row([_cell(row[0], "left", True, span=len(panel.columns), bold=True)])
            continue
        cells = []
        for index in panel.columns:
            column = table.columns[index]
            cells.append(_links(row[index]) if column.links else _cell(row[index], column.align, number in kept))
        yield _row(cells)


def _panel(table: Table, panel: Panel) -> str:
    grid = "".join(f'<w:gridCol w:w="{int(20 * width)}"/>' for width in panel.widths)
    rows = "".join([*_header_rows(table, panel), *_body_rows(table, panel)])
    return (
        '<w:tbl><w:tblPr><w:tblStyle w:val="ReportTable"/><w:tblW w:w="5000" w:type="pct"/>'
        '<w:tblLayout w:type="fixed"/><w:tblLook w:val="0020" w:firstRow="1"/></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>\n{rows}</w:tbl>"
    )


def table(exhibit: Table) -> str:
    if not exhibit.rows:
        return paragraph(run(exhibit.empty, italic=True), "TableNote")
    parts, panels = [], page_panels(exhibit)
    for number, panel in enumerate(panels, 1):
        if len(panels) > 1:
            parts.append(paragraph(run(f"Panel {number} of {len(panels)}"), "TablePanel"))
        parts.append(_panel(exhibit, panel))
    return "".join(parts) + notes(exhibit.notes)
