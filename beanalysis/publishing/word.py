"""The finished Word file: styles, page size, a running header, page numbers, and no trace of when it was made."""

import hashlib
import io
import uuid
import zipfile
from datetime import date, datetime
from pathlib import Path

import docx
from docx.document import Document
from docx.enum.section import WD_ORIENT
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.section import _Footer, _Header
from docx.shared import Inches, Length

from beanalysis.core.errors import ToolError
from beanalysis.core.exhibits import Cover
from beanalysis.publishing import wordxml
from beanalysis.publishing.archive import dated

_MARGINS = ("left_margin", "right_margin", "top_margin", "bottom_margin")
_ITEM_PROPERTIES = (
    '<?xml version="1.0" encoding="UTF-8" standalone="no"?>'
    '<ds:datastoreItem xmlns:ds="http://schemas.openxmlformats.org/officeDocument/2006/customXml"'
    ' ds:itemID="{{{identifier}}}"><ds:schemaRefs/></ds:datastoreItem>'
)


def finish(
    draft: Path, styles: Path, cover: Cover, day: date, out: Path, house: bool = False, record: bytes = b""
) -> None:
    """With a `house` template, its styles, margins, header and footer stand, and only what it lacks is added.

    A `record` is XML that goes along with the file, unseen, through whoever edits it.
    """
    with zipfile.ZipFile(draft) as parts:
        # A caption that has no number yet. Then every conditional verdict would be printed too.
        if wordxml.NUMBER.encode() in parts.read("word/document.xml"):
            raise ToolError("Quarto did not apply reports/_style/report.lua to the Word file.")
    document = docx.Document(str(draft))
    _add_styles(document, styles, house)
    _share_template_headers(document)
    _set_pages(document, house)
    _add_running_lines(document, cover, house)
    if record:
        _add_record(document, record)
    properties = document.core_properties
    properties.title = cover.running[:255]
    properties.created = properties.modified = datetime(day.year, day.month, day.day)
    saved = io.BytesIO()
    document.save(saved)
    out.write_bytes(dated(saved, day))


def record_of(document: Document) -> list[bytes]:
    """Every custom XML part of an opened file. Word and a house template may have added their own."""
    related = [link for link in document.part.rels.values() if link.reltype == RELATIONSHIP_TYPE.CUSTOM_XML]
    return [link.target_part.blob for link in related if not link.is_external]


def _add_record(document: Document, record: bytes) -> None:
    package = document.part.package
    identifier = str(uuid.UUID(bytes=hashlib.sha256(record).digest()[:16])).upper()
    item_name = package.next_partname("/customXml/item%d.xml")
    item = Part(item_name, "application/xml", record, package)
    properties_name = PackURI(item_name.replace("/item", "/itemProps"))
    described = _ITEM_PROPERTIES.format(identifier=identifier).encode()
    properties = Part(properties_name, CONTENT_TYPE.OFC_CUSTOM_XML_PROPERTIES, described, package)
    item.relate_to(properties, RELATIONSHIP_TYPE.CUSTOM_XML_PROPS)
    document.part.relate_to(item, RELATIONSHIP_TYPE.CUSTOM_XML)


def _add_styles(document: Document, styles: Path, house: bool) -> None:
    present = {style.get(qn("w:styleId")): style for style in document.styles.element.findall(qn("w:style"))}
    for style in parse_xml(styles.read_bytes()).findall(qn("w:style")):
        name = style.get(qn("w:styleId"))
        if name in present:
            if house and name != "LeadIn":  # pandoc makes a bare one of that name if the template has none
                continue
            document.styles.element.remove(present[name])
        document.styles.element.append(style)


def _share_template_headers(document: Document) -> None:
    """A template's header and footer are on the last section alone. On the first, they hold for all."""
    first, last = document.sections[0], document.sections[-1]
    for name in ("w:footerReference", "w:headerReference"):
        for reference in last._sectPr.findall(qn(name)):
            first._sectPr.insert(0, reference)


def _set_pages(document: Document, house: bool) -> None:
    last = document.sections[-1]
    short: Length = Inches(8.5)
    long: Length = Inches(11)
    house_margins = {}
    if house and last.page_width and last.page_height:
        short, long = sorted([last.page_width, last.page_height])
        house_margins = {side: getattr(last, side) for side in _MARGINS if getattr(last, side) is not None}
    for section in document.sections:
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


def _add_running_lines(document: Document, cover: Cover, house: bool) -> None:
    first = document.sections[0]
    headers = [first.header]
    if document.settings.odd_and_even_pages_header_footer:
        headers.append(first.even_page_header)
    if any(section.different_first_page_header_footer for section in document.sections):
        headers.append(first.first_page_header)
    for header in headers:
        _append(header, wordxml.run(cover.running) + wordxml.run(f"   {cover.mark}", bold=True), "RunningHeader")
    if first.footer.is_linked_to_previous or not house:
        numbering = wordxml.run("Page ") + _field("PAGE") + wordxml.run(" of ") + _field("NUMPAGES")
        _append(first.footer, numbering, "RunningFooter")


def _field(name: str) -> str:
    return f'<w:fldSimple w:instr="{name}">{wordxml.run("1")}</w:fldSimple>'


def _append(part: _Header | _Footer, runs: str, style: str) -> None:
    for paragraph in part.paragraphs:
        if not paragraph._p.xpath(".//w:r"):
            part._element.remove(paragraph._p)
    part._element.append(parse_xml(wordxml.paragraph(runs, style).replace("<w:p>", f"<w:p {nsdecls('w')}>", 1)))
