"""The Word file's pages: their size and margins, their headers and footers, and no blank one."""

from collections.abc import Iterator
from copy import deepcopy

from docx.document import Document
from docx.enum.section import WD_HEADER_FOOTER, WD_ORIENT
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn
from docx.parts.hdrftr import FooterPart, HeaderPart
from docx.section import Section
from docx.shared import Inches, Length

from beanalysis.core.exhibits import Cover
from beanalysis.publishing.word.markup import NEW_PAGE, THIN, escape, paragraph, run
from beanalysis.publishing.word.parts import Element, element
from beanalysis.publishing.word.styles import Ids

_MARGINS = ("left_margin", "right_margin", "top_margin", "bottom_margin")
_TAB = "<w:r><w:tab/></w:r>"
_CONTENT = "*[not(self::w:pPr or self::w:r)] | w:r/*[not(self::w:rPr or self::w:br or (self::w:t and .=''))]"


def lay_out(document: Document, cover: Cover, ids: Ids, house: bool) -> None:
    """The last section has the template's settings, or pandoc's. The others say only which way they are turned."""
    _leave_no_blank_page(document.element.body)
    template = Section(deepcopy(document.element.body.sectPr), document.part)
    document.sections[-1].orientation = WD_ORIENT.PORTRAIT
    _drop_empty_last_section(document.element.body)
    sections = list(document.sections)
    for section in sections:
        _set_page(section, template if house else None)
    _begin_as(template, sections)
    _fit_contents(document, ids, _text_width(sections[0]))

    running = RELATIONSHIP_TYPE.HEADER, RELATIONSHIP_TYPE.FOOTER
    of_the_template = [name for name, link in document.part.rels.items() if link.reltype in running]
    kinds = [WD_HEADER_FOOTER.PRIMARY]
    kinds += [WD_HEADER_FOOTER.EVEN_PAGE] if document.settings.odd_and_even_pages_header_footer else []
    kinds += [WD_HEADER_FOOTER.FIRST_PAGE] if template.different_first_page_header_footer else []
    # Each way of turning the page has its own header and footer, since a tab stop is at a fixed place.
    for width in dict.fromkeys(map(_text_width, sections)):
        for kind in kinds:
            header = _header(document, template, kind, cover, ids, width)
            footer = _footer(document, template, kind, cover, ids, width)
            for section in (each for each in sections if _text_width(each) == width):
                section._sectPr.add_headerReference(kind, header)
                section._sectPr.add_footerReference(kind, footer)
    for name in of_the_template:
        del document.part.rels[name]


def _blocks(siblings: Iterator[Element]) -> Iterator[Element]:
    """Bookmarks take no room."""
    return (each for each in siblings if each.tag in (qn("w:p"), qn("w:tbl"), qn("w:sdt")))


def _is_empty(block: Element | None) -> bool:
    return block is not None and block.tag == qn("w:p") and not block.xpath(_CONTENT)


def _ends_section(block: Element | None) -> bool:
    return block is not None and block.tag == qn("w:p") and bool(block.xpath("w:pPr/w:sectPr"))


def _leave_no_blank_page(body: Element) -> None:
    """A paragraph that only holds a break may be all that a page has. So the break goes to its neighbour."""
    for holder in body.xpath("w:p[w:pPr/w:sectPr or w:pPr/w:pageBreakBefore or w:r/w:br[@w:type='page']]"):
        if not _is_empty(holder):
            continue
        before = next(_blocks(holder.itersiblings(preceding=True)), None)
        after = next(_blocks(holder.itersiblings()), None)
        if _ends_section(holder):
            _end_section(holder, before)
        elif before is None or after is None or _ends_section(before) or (_is_empty(after) and _ends_section(after)):
            body.remove(holder)  # a page begins or the document ends there anyway
        elif after.tag == qn("w:p"):
            after.get_or_add_pPr().pageBreakBefore_val = True
            body.remove(holder)
        else:
            body.replace(holder, element(NEW_PAGE))


def _end_section(holder: Element, before: Element | None) -> None:
    """An empty section goes. After a table there must be a paragraph, which then takes next to no room."""
    if before is None or _ends_section(before):
        holder.getparent().remove(holder)
        return
    if before.tag == qn("w:p"):
        before.set_sectPr(holder.pPr.sectPr)
        holder.getparent().remove(holder)
        holder = before
    if _is_empty(holder):
        holder.pPr._remove_spacing()
        holder.pPr._insert_spacing(element(THIN))


def _drop_empty_last_section(body: Element) -> None:
    last = next(_blocks(body.iterchildren(reversed=True)), None)
    if last is not None and _ends_section(last):
        body.replace(body.sectPr, last.pPr.sectPr)


def _set_page(section: Section, template: Section | None) -> None:
    short: Length = Inches(8.5)
    long: Length = Inches(11)
    house_margins = {}
    if template and template.page_width and template.page_height:
        short, long = sorted([template.page_width, template.page_height])
        house_margins = {side: getattr(template, side) for side in _MARGINS if getattr(template, side) is not None}
    wide = section.orientation == WD_ORIENT.LANDSCAPE
    section.page_width, section.page_height = (long, short) if wide else (short, long)
    section.left_margin = section.right_margin = Inches(0.5 if wide else 1)
    section.top_margin = Inches(1.1 if wide else 1)
    section.bottom_margin = Inches(0.8 if wide else 1)
    section.header_distance = Inches(0.75 if wide else 0.5)
    section.footer_distance = Inches(0.45)
    section.gutter = Inches(0)
    if not wide:
        for side, margin in house_margins.items():
            setattr(section, side, margin)


def _begin_as(template: Section, sections: list[Section]) -> None:
    """What a template says of its first page holds for the report's. Pages and footnotes are numbered through."""
    of_a_beginning = "w:headerReference | w:footerReference | w:type | w:titlePg | w:pgNumType | w:footnotePr"
    for section in sections:
        for setting in section._sectPr.xpath(of_a_beginning):
            section._sectPr.remove(setting)
    sections[0].different_first_page_header_footer = template.different_first_page_header_footer


def _text_width(section: Section) -> int:
    """In twentieths of a point."""
    page, left, right = (side or 0 for side in (section.page_width, section.left_margin, section.right_margin))
    return Length(page - left - right).twips


def _fit_contents(document: Document, ids: Ids, width: int) -> None:
    """Their page numbers are at the right margin, which a template may have moved."""
    for level in ("TOC1", "TOC2"):
        for stop in document.styles.element.get_by_id(ids[level]).xpath("w:pPr/w:tabs/w:tab[@w:val='right']"):
            stop.set(qn("w:pos"), str(width))


def to_both_edges(left: str, right: str, style: str, width: int) -> str:
    return paragraph(left + _TAB + right, escape(style), f'<w:tabs><w:tab w:val="right" w:pos="{width}"/></w:tabs>')


def _header(document: Document, template: Section, kind: WD_HEADER_FOOTER, cover: Cover, ids: Ids, width: int) -> str:
    lines = [paragraph(run(cover.style.header), escape(ids["HouseHeader"]))] if cover.style.header else []
    lines.append(to_both_edges(run(cover.running), run(cover.mark, bold=True), ids["RunningHeader"], width))
    header = HeaderPart.new(document.part.package)
    _copy(document, template._sectPr.get_headerReference(kind), header, ids)
    header.element.extend(map(element, lines))
    return document.part.relate_to(header, RELATIONSHIP_TYPE.HEADER)


def _footer(document: Document, template: Section, kind: WD_HEADER_FOOTER, cover: Cover, ids: Ids, width: int) -> str:
    """The pages are numbered, unless the template's footer does that."""
    footer = FooterPart.new(document.part.package)
    _copy(document, template._sectPr.get_footerReference(kind), footer, ids)
    numbering = page_numbers()
    instructions = footer.element.xpath(".//w:instrText/text() | .//w:fldSimple/@w:instr")
    if "PAGE" in " ".join(instructions).upper().split():
        numbering = ""
    if cover.style.footer or numbering:
        footer.element.append(element(to_both_edges(run(cover.style.footer), numbering, ids["RunningFooter"], width)))
    return document.part.relate_to(footer, RELATIONSHIP_TYPE.FOOTER)


def page_numbers() -> str:
    return run("Page ") + _field("PAGE") + run(" of ") + _field("NUMPAGES")


def _field(name: str) -> str:
    return f'<w:fldSimple w:instr="{name}">{run("1")}</w:fldSimple>'


def _copy(document: Document, reference: Element | None, part: HeaderPart | FooterPart, ids: Ids) -> None:
    """The template's header or footer, with its pictures, if it has one that shows anything."""
    source = document.part.related_parts.get(reference.rId) if reference is not None else None
    if source is None or not source.element.xpath(".//w:r | .//w:tbl"):
        part.element.clear()
        return
    part._element = deepcopy(source.element)
    for line in part.element.xpath("w:p"):  # the template may be another study's report
        if line.style in (ids["HouseHeader"], ids["RunningHeader"], ids["RunningFooter"]):
            part.element.remove(line)
    for name, link in source.rels.items():
        part.load_rel(link.reltype, link.target_ref if link.is_external else link.target_part, name, link.is_external)
