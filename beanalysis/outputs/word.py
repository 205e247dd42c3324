"""The finished Word file: styles, page size, a running header, page numbers, and no trace of when it was made."""

import io
import zipfile
from datetime import date, datetime
from pathlib import Path
from typing import Any

import docx
from docx.enum.section import WD_ORIENT
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Inches

from beanalysis.errors import ToolError
from beanalysis.outputs import wordxml
from beanalysis.outputs.archive import dated
from beanalysis.outputs.markdown import Cover


def finish(draft: Path, styles: Path, cover: Cover, day: date, out: Path, house: bool = False) -> None:
    """With a `house` template, its styles, margins, header and footer stand, and only what it lacks is added."""
    with zipfile.ZipFile(draft) as parts:
        if b"@NUMBER@" in parts.read("word/document.xml"):  # then every conditional verdict would be printed too
            raise ToolError("Quarto did not apply reports/_style/report.lua to the Word file.")
    document = docx.Document(str(draft))
    theirs = {style.get(qn("w:styleId")): style for style in document.styles.element.findall(qn("w:style"))}
    for style in parse_xml(styles.read_bytes()).findall(qn("w:style")):
        old = theirs.get(style.get(qn("w:styleId")))
        ours = not house or style.get(qn("w:styleId")) == "LeadIn"  # pandoc makes a bare one for any that is missing
        if old is not None and ours:
            document.styles.element.remove(old)
        if old is None or ours:
            document.styles.element.append(style)
    sections = list(document.sections)
    first = sections[0]
    for name in ("w:footerReference", "w:headerReference"):  # a template's are on the last section alone
        for reference in sections[-1]._sectPr.findall(qn(name)):
            first._sectPr.insert(0, reference)
    last, sides = sections[-1], ("left_margin", "right_margin", "top_margin", "bottom_margin")
    paper = sorted([last.page_width, last.page_height]) if house and last.page_width and last.page_height else []
    short, long = paper or (Inches(8.5), Inches(11))
    margins = {side: getattr(last, side) for side in sides if paper and getattr(last, side) is not None}
    for section in sections:
        wide = section.orientation == WD_ORIENT.LANDSCAPE
        section.page_width, section.page_height = (long, short) if wide else (short, long)
        section.left_margin = section.right_margin = Inches(0.5 if wide else 1)
        section.top_margin, section.bottom_margin = Inches(1.1 if wide else 1), Inches(0.8 if wide else 1)
        section.header_distance, section.footer_distance = Inches(0.75 if wide else 0.5), Inches(0.45)
        section.gutter = Inches(0)
        for side, margin in margins.items() if not wide else ():
            setattr(section, side, margin)
    heading = wordxml.run(cover.running) + wordxml.run(f"   {cover.mark}", bold=True)
    fields = (f'<w:fldSimple w:instr="{field}">{wordxml.run("1")}</w:fldSimple>' for field in ("PAGE", "NUMPAGES"))
    numbering = wordxml.run("Page ") + wordxml.run(" of ").join(fields)
    lines: list[tuple[Any, str, str]] = [(first.header, heading, "RunningHeader")]
    if document.settings.odd_and_even_pages_header_footer:
        lines.append((first.even_page_header, heading, "RunningHeader"))
    if any(section.different_first_page_header_footer for section in sections):
        lines.append((first.first_page_header, heading, "RunningHeader"))
    if first.footer.is_linked_to_previous or not house:
        lines.append((first.footer, numbering, "RunningFooter"))
    for part, runs, style in lines:
        for empty in [paragraph for paragraph in part.paragraphs if not paragraph._p.xpath(".//w:r")]:
            part._element.remove(empty._p)
        part._element.append(parse_xml(wordxml.paragraph(runs, style).replace("<w:p>", f"<w:p {nsdecls('w')}>", 1)))
    properties, moment = document.core_properties, datetime(day.year, day.month, day.day)
    properties.title, properties.created, properties.modified = cover.running[:255], moment, moment
    saved = io.BytesIO()
    document.save(saved)
    out.write_bytes(dated(saved, day))
