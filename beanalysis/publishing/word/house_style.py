"""A house style's logo and font in the Word file. Its header and footer lines are in pages.py."""

import hashlib
import uuid
from collections.abc import Sequence

from docx.document import Document
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml.ns import nsdecls, qn
from docx.oxml.shape import CT_Inline
from docx.shared import Pt

from beanalysis.core.exhibits import Picture
from beanalysis.publishing.word.cover import logo_size
from beanalysis.publishing.word.markup import escape
from beanalysis.publishing.word.parts import edited, element, related
from beanalysis.reading.fonts import Face, face_of

_EMBEDDED_FONT = "application/vnd.openxmlformats-officedocument.obfuscatedFont"
# In the order in which the font table has them, by whether a face is bold and whether it is italic.
_FACES = {(False, False): "Regular", (True, False): "Bold", (False, True): "Italic", (True, True): "BoldItalic"}
_OBFUSCATED_BYTES = 32
# Code keeps its fixed pitch.
_FOR_CODE = ("Verbatim Char", "Source Code")


def add_logo(document: Document, logo: Picture) -> None:
    """Into the paragraph that the title page keeps for it. python-docx's own way refuses some sound JPEG files."""
    kind = "png" if logo.content.startswith(b"\x89PNG") else "jpeg"
    package = document.part.package
    width, height = logo_size(logo)
    for paragraph in document.element.body.xpath("w:p[w:pPr/w:pStyle/@w:val='Logo']")[:1]:
        part = Part(package.next_partname(f"/word/media/logo%d.{kind}"), f"image/{kind}", logo.content, package)
        link = document.part.relate_to(part, RELATIONSHIP_TYPE.IMAGE)
        picture = CT_Inline.new_pic_inline(document.part.next_id, link, "Logo", Pt(width), Pt(height))
        picture.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
        picture.docPr.set("descr", "Logo")
        paragraph.add_r().add_drawing(picture)


def add_font(document: Document, fonts: Sequence[bytes]) -> bool:
    """Names the family in the styles, and says whether any face of it was embedded.

    A face that may be embedded only for printing is left out, since Word would open the file as read-only.
    """
    faces = {content: face_of(content) for content in fonts}
    family = faces[fonts[0]].listed_as
    _name_in_styles(document, escape(family))
    table, embedded = _font_table(document), ""
    for slant, slot in _FACES.items():
        fitting = [content for content, face in faces.items() if _fits(face, family, slant)]
        if fitting:
            link, key = _embed(document, table, fitting[0])
            embedded += f'<w:embed{slot} r:id="{link}" w:fontKey="{key}"/>'
    with edited(table) as root:
        for listed in root.findall(qn("w:font")):
            if listed.get(qn("w:name")) == family:
                root.remove(listed)
        root.append(element(f'<w:font w:name="{escape(family)}">{embedded}</w:font>'))
    return bool(embedded)


def _fits(face: Face, family: str, slant: tuple[bool, bool]) -> bool:
    return face.editable and face.listed_as == family and (face.bold, face.italic) == slant


def _name_in_styles(document: Document, family: str) -> None:
    """In the default style, on which the others are based, and wherever another font is named."""
    sheet = document.styles.element
    for style in sheet.xpath("w:style[@w:type='paragraph']"):
        if style.default or style.basedOn_val is None:
            style.get_or_add_rPr().get_or_add_rFonts()
    for named in sheet.xpath(".//w:rFonts"):
        if not any(style.name_val in _FOR_CODE for style in named.iterancestors(qn("w:style"))):
            scripts = " ".join(f'w:{script}="{family}"' for script in ("ascii", "hAnsi", "eastAsia", "cs"))
            named.getparent().replace(named, element(f"<w:rFonts {scripts}/>"))


def _font_table(document: Document) -> Part:
    if not related(document, RELATIONSHIP_TYPE.FONT_TABLE):
        name, empty = PackURI("/word/fontTable.xml"), f"<w:fonts {nsdecls('w')}/>".encode()
        table = Part(name, CONTENT_TYPE.WML_FONT_TABLE, empty, document.part.package)
        document.part.relate_to(table, RELATIONSHIP_TYPE.FONT_TABLE)
    return related(document, RELATIONSHIP_TYPE.FONT_TABLE)[0]


def _embed(document: Document, table: Part, content: bytes) -> tuple[str, str]:
    """Gives the part's relationship and its key, which comes from the font's hash so that renders repeat.

    Word wants the first 32 bytes combined by exclusive or with the key, read backwards (ECMA-376, 17.8.1).
    """
    key = hashlib.sha256(content).digest()[:16]
    head = bytes(byte ^ mask for byte, mask in zip(content[:_OBFUSCATED_BYTES], key[::-1] * 2, strict=True))
    package = document.part.package
    name = package.next_partname("/word/fonts/font%d.odttf")
    part = Part(name, _EMBEDDED_FONT, head + content[_OBFUSCATED_BYTES:], package)
    return table.relate_to(part, RELATIONSHIP_TYPE.FONT), f"{{{str(uuid.UUID(bytes=key)).upper()}}}"
