"""The XML of an opened Word file, whichever part holds it."""

from collections.abc import Iterator
from contextlib import contextmanager

from docx.document import Document
from docx.opc.oxml import serialize_part_xml
from docx.opc.part import Part, XmlPart
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.oxml.xmlchemy import BaseOxmlElement as Element

__all__ = ["Element", "edited", "element", "related"]


def element(markup: str) -> Element:
    """From the markup of one element, which declares no namespace."""
    return parse_xml(f"<w:any {nsdecls('w', 'r')}>{markup}</w:any>")[0]


def related(document: Document, *kinds: str) -> list[Part]:
    """The document's parts that have one of these types of relationship to it."""
    links = document.part.rels.values()
    return [link.target_part for link in links if link.reltype in kinds and not link.is_external]


@contextmanager
def edited(part: Part) -> Iterator[Element]:
    """python-docx parses only some parts. It holds the others, such as the footnotes, as bytes."""
    if isinstance(part, XmlPart):
        yield part.element
    else:
        root = parse_xml(part.blob)
        yield root
        part._blob = serialize_part_xml(root)
