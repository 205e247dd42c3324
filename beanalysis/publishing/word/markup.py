"""Exhibits as native Word markup, in the styles of reports/_style/word-styles.xml."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import pairwise

from beanalysis.core.exhibits import INDENT, Table
from beanalysis.publishing.fonts import TABLE_SIZE
from beanalysis.publishing.layout import OPEN, Panel, is_short, page_panels, spans, subject_starts

_SPECIAL = re.compile(r'[&<>"`{@]')
_SHADE = '<w:shd w:val="clear" w:color="auto" w:fill="E6EBF2"/>'
_WHOLE, _REPEATED = "<w:cantSplit/>", "<w:cantSplit/><w:tblHeader/>"
# The spacing of a paragraph that is to take no room.
THIN = '<w:spacing w:before="0" w:after="0" w:line="20" w:lineRule="exact"/>'
# A paragraph of no height, which leaves no blank page however full the last one is.
NEW_PAGE = f"<w:p><w:pPr><w:keepNext/><w:pageBreakBefore/>{THIN}</w:pPr></w:p>"
_MOST_LINES_WHOLE = 30
# These enclose the rows of a long table, which finishing.py passes on without parsing them.
ROWS_BEGIN, ROWS_END = "<!--rows-->", "<!--end of rows-->"
_MOST_ROWS_PARSED = 200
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


def _cell(text: str, align: str, keep: bool, style: str = "TableText", span: int = 1, bold: bool = False) -> str:
    """`keep` holds its row on one page with the next. Nothing needless is written: a listing has 400,000 cells."""
    of_paragraph, of_cell = "", ""
    if keep:
        of_paragraph += "<w:keepNext/>"
    if text.startswith(INDENT):
        of_paragraph += '<w:ind w:left="180"/>'
    if text and (align != "left" or style == "TableHeading"):
        of_paragraph += f'<w:jc w:val="{align}"/>'
    if span > 1:
        of_cell += f'<w:gridSpan w:val="{span}"/>'
    if style == "TableHeading":
        of_cell += f'{_SHADE}<w:vAlign w:val="bottom"/>'
    text = text.removeprefix(INDENT)
    runs = run(text, bold or bool(OPEN.search(text))) if text else ""
    properties = f"<w:tcPr>{of_cell}</w:tcPr>" if of_cell else ""
    return f"<w:tc>{properties}{paragraph(runs, style, of_paragraph)}</w:tc>"


def _links(keys: str) -> str:
    """report.lua replaces @LINK:key@."""
    links = (f"@LINK:{key}@" for key in keys.split())
    return f"<w:tc>{paragraph('<w:r><w:br/></w:r>'.join(links), 'TableText')}</w:tc>"


def _row(cells: Iterable[str], properties: str = _WHOLE) -> str:
    return f"<w:tr><w:trPr>{properties}</w:trPr>{''.join(cells)}</w:tr>\n"


def _header_rows(table: Table, panel: Panel) -> Iterator[str]:
    if above := spans(table, panel):
        yield _row((_cell(span, "center", True, "TableHeading", count) for span, count in above), _REPEATED)
    columns = [table.columns[index] for index in panel.columns]
    yield _row((_cell(column.header, column.align, True, "TableHeading") for column in columns), _REPEATED)


def _rows_kept_with_next(table: Table, panel: Panel, house: tuple[bytes, ...]) -> set[int]:
    """Word cannot repeat a heading within a table, so a short group stays with its own, as a subject's few rows do."""
    count = len(table.rows)
    if is_short(table, panel, house):
        return set(range(count))
    kept = {0, count - 2, count - 1}
    starts = {number for number, row in enumerate(table.rows) if table.is_heading(row)}
    if subjects := subject_starts(table):
        starts |= {0, *subjects}
    for start, end in pairwise([*sorted(starts), count]):
        if end - start <= _SHORT_GROUP:
            kept.update(range(start, end - 1))
    return kept


def _is_tall(row: Sequence[str], panel: Panel) -> bool:
    """Word cuts off a row that may not be split and does not fit on a page. No character is wider than it is high."""
    cells = zip((row[index] for index in panel.columns), panel.widths, strict=True)
    return any(text.count("\n") + len(text) * TABLE_SIZE / width > _MOST_LINES_WHOLE for text, width in cells)


def _body_rows(table: Table, panel: Panel, house: tuple[bytes, ...]) -> Iterator[str]:
    kept, cell = _rows_kept_with_next(table, panel, house), cache(_cell)
    for number, row in enumerate(table.rows):
        if table.is_heading(row):
            yield _row([_cell(row[0], "left", True, span=len(panel.columns), bold=True)])
            continue
        tall = _is_tall(row, panel)
        keep, cells = number in kept and not tall, []
        for index in panel.columns:
            column = table.columns[index]
            cells.append(_links(row[index]) if column.links else cell(row[index], column.align, keep))
        yield _row(cells, "" if tall else _WHOLE)


def _panel(table: Table, panel: Panel, house: tuple[bytes, ...]) -> Iterator[str]:
    grid = "".join(f'<w:gridCol w:w="{int(20 * width)}"/>' for width in panel.widths)
    yield (
        '<w:tbl><w:tblPr><w:tblStyle w:val="ReportTable"/><w:tblW w:w="5000" w:type="pct"/>'
        '<w:tblLayout w:type="fixed"/><w:tblLook w:val="0020" w:firstRow="1"/></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>\n"
    )
    yield from _header_rows(table, panel)
    rows = _body_rows(table, panel, house)
    yield from (ROWS_BEGIN, *rows, ROWS_END) if len(table.rows) > _MOST_ROWS_PARSED else rows
    yield "</w:tbl>"


def table(exhibit: Table, house: tuple[bytes, ...] = (), panels: Sequence[Panel] = ()) -> str:
    """`house` is `HouseStyle.fonts`, by which the columns are measured unless there are `panels` already."""
    if not exhibit.rows:
        return paragraph(run(exhibit.empty, italic=True), "TableNote")
    parts, panels = [], panels or page_panels(exhibit, house)
    for number, panel in enumerate(panels, 1):
        if len(panels) > 1:
            parts.append(paragraph(run(f"Panel {number} of {len(panels)}"), "TablePanel"))
        parts += _panel(exhibit, panel, house)
    return "".join([*parts, notes(exhibit.notes)])
