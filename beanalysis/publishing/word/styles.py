"""The report's styles, among those that a Word file has from pandoc or from a house template.

A style is known by its name. Its id differs between the languages of Word: "heading 1" is `berschrift1` in German.
"""

from collections.abc import Collection, Mapping
from copy import deepcopy

from docx.document import Document
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import qn

from beanalysis.publishing.word.parts import Element, edited, element, related

# The id in the finished file, for each id of word-styles.xml.
Ids = Mapping[str, str]
_ID, _TYPE, _VALUE = qn("w:styleId"), qn("w:type"), qn("w:val")
_REFERENCES = [qn(f"w:{name}") for name in ("pStyle", "rStyle", "tblStyle", "basedOn", "next", "link")]
_FROM_THE_TEMPLATE = RELATIONSHIP_TYPE.HEADER, RELATIONSHIP_TYPE.FOOTER, RELATIONSHIP_TYPE.NUMBERING


def merge(document: Document, ours: bytes, house: bool) -> Ids:
    """Ours take the place of pandoc's styles, and not of a `house` template's. Then every reference has its style."""
    sheet, own_styles = document.styles.element, parse_xml(ours).findall(qn("w:style"))
    aliases = _drop_repeats(sheet)
    named = {_name(style): style for style in sheet.findall(qn("w:style"))}
    ids, added = {}, []
    for own in own_styles:
        theirs = _counterpart(own, named)
        ids[own.get(_ID)] = _unused_id(own.get(_ID), sheet) if theirs is None else theirs.get(_ID)
        if theirs is None or not house or _is_bare(theirs):
            added.append(own)
            own.set(_ID, ids[own.get(_ID)])
            if theirs is not None:
                sheet.remove(theirs)
            sheet.append(own)

    present = {style.get(_ID) for style in sheet.findall(qn("w:style"))}
    # Pandoc refers to a style that it does not find by its name without spaces.
    aliases |= {name.replace(" ", ""): style.get(_ID) for name, style in named.items()}
    aliases |= {own.casefold(): final for own, final in ids.items()}
    for style in sheet.findall(qn("w:style")):
        _point(style, ids if style in added else {}, present, aliases)
    for part in [document.part, *related(document, RELATIONSHIP_TYPE.FOOTNOTES)]:
        with edited(part) as root:
            _point(root, ids, present, aliases)
    for part in related(document, *_FROM_THE_TEMPLATE):
        with edited(part) as root:
            _point(root, {}, present, aliases)
    if house:
        _number_headings_once(document)
        _shade_headers_as(document, ids["ReportTable"])
    return ids


def restyled(markup: bytes, ids: Ids) -> bytes:
    """Markup that was not in the document when the styles were merged."""
    for own, final in ids.items():
        if own != final:
            markup = markup.replace(f'Style w:val="{own}"'.encode(), f'Style w:val="{final}"'.encode())
    return markup


def _name(style: Element) -> str:
    name = style.find(qn("w:name"))
    return (style.get(_ID, "") if name is None else name.get(_VALUE, "")).casefold()


def _drop_repeats(sheet: Element) -> dict[str, str]:
    """Of the styles with one name or one id, the first stays. Gives the id that stays for each that went."""
    aliases: dict[str, str] = {}
    id_of: dict[str, str] = {}
    for style in sheet.findall(qn("w:style")):
        if _name(style) in id_of:
            aliases[style.get(_ID, "").casefold()] = id_of[_name(style)]
            sheet.remove(style)
        elif not style.get(_ID) or style.get(_ID) in id_of.values():
            sheet.remove(style)
        else:
            id_of[_name(style)] = style.get(_ID)
    return aliases


def _counterpart(own: Element, named: Mapping[str, Element]) -> Element | None:
    """The file's style for the same purpose. If its namesake is of another type, ours is renamed."""
    of_its_type = [style for style in named.values() if style.get(_TYPE, "paragraph") == own.get(_TYPE)]
    while _name(own) in named:
        if named[_name(own)] in of_its_type:
            return named[_name(own)]
        own.name_val += " (report)"
    return next((style for style in of_its_type if style.default), None) if own.default else None


def _unused_id(wanted: str, sheet: Element) -> str:
    taken = {style.get(_ID).casefold() for style in sheet.findall(qn("w:style"))}
    while wanted.casefold() in taken:
        wanted += "0"
    return wanted


def _is_bare(style: Element) -> bool:
    """Pandoc makes such a one for each style that a document names and the template lacks."""
    formats = style.xpath("w:pPr/* | w:rPr/* | w:tblPr/*")
    return bool(style.get(qn("w:customStyle"))) and not formats and style.basedOn_val in ("BodyText", "BodyTextChar")


def _point(root: Element, ids: Ids, present: Collection[str], aliases: Mapping[str, str]) -> None:
    """A reference to a style that is nowhere goes, since Word would ignore it."""
    for reference in list(root.iter(*_REFERENCES)):
        given = reference.get(_VALUE, "")
        if meant := ids.get(given) or (given if given in present else aliases.get(given.casefold())):
            reference.set(_VALUE, meant)
        else:
            reference.getparent().remove(reference)


def _number_headings_once(document: Document) -> None:
    """The report's headings bring their numbers, so a template's automatic ones would be second."""
    numbered = document.styles.element.xpath("w:style[w:pPr/w:numPr]")
    ids = {style.get(_ID) for style in numbered if _name(style).startswith("heading ")}
    ids |= {style.get(_ID) for style in document.styles.element.findall(qn("w:style")) if style.basedOn_val in ids}
    for properties in document.element.body.xpath("w:p/w:pPr") if ids else ():
        if properties.style in ids and properties.numPr is None:
            properties._insert_numPr(element('<w:numPr><w:numId w:val="0"/></w:numPr>'))


def _shade_headers_as(document: Document, table_style: str) -> None:
    """A style can shade only a table's first row, so each header cell has the shade itself."""
    shades = document.styles.element.get_by_id(table_style).xpath("w:tblStylePr[@w:type='firstRow']/w:tcPr/w:shd")
    for table in document.element.body.tbl_lst:
        if table.tblStyle_val == table_style:
            for shade in table.xpath("w:tr[w:trPr/w:tblHeader]/w:tc/w:tcPr/w:shd"):
                if shades:
                    shade.addnext(deepcopy(shades[0]))
                shade.getparent().remove(shade)
