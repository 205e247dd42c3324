"""The finished Word file: its styles, pages, house style and settings, and no trace of when it was made."""

import hashlib
import io
import re
import uuid
import zipfile
from collections.abc import Callable, Sequence
from datetime import date, datetime
from pathlib import Path

import docx
from docx.document import Document
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part

from beanalysis.core.errors import ToolError
from beanalysis.core.exhibits import Cover
from beanalysis.publishing.archive import dated
from beanalysis.publishing.word import house_style, markup, pages, settings, styles

_BODY = "word/document.xml"
_ROWS = re.compile(re.escape(markup.ROWS_BEGIN.encode()) + b"(.*?)" + re.escape(markup.ROWS_END.encode()), re.DOTALL)
_ROWS_LEFT_OUT = b"<!--rows left out-->"
_ITEM_PROPERTIES = (
    '<?xml version="1.0" encoding="UTF-8" standalone="no"?>'
    '<ds:datastoreItem xmlns:ds="http://schemas.openxmlformats.org/officeDocument/2006/customXml"'
    ' ds:itemID="{{{identifier}}}"><ds:schemaRefs/></ds:datastoreItem>'
)
# It is given the document, and the rows that are left out of each long table there.
Recorder = Callable[[Document, Sequence[bytes]], bytes]


def finish(
    draft: Path,
    own_styles: Path,
    cover: Cover,
    day: date,
    out: Path,
    house: bool = False,
    record: Recorder | None = None,
) -> None:
    """With a `house` template, its styles, margins, header and footer stand, and only what it lacks is added.

    What `record` gives is XML that goes along with the file, unseen, through whoever edits it.
    """
    document, long_rows = _opened(draft)
    if cover.style.logo:
        house_style.add_logo(document, cover.style.logo)
    ids = styles.merge(document, own_styles.read_bytes(), house)
    pages.lay_out(document, cover, ids, house)
    embedded = house_style.add_font(document, cover.style.fonts) if cover.style.fonts else False
    settings.settle(document, embedded)
    if record:
        _add_record(document, record(document, long_rows))
    properties = document.core_properties
    properties.title = cover.running[:255]
    properties.created = properties.modified = datetime(day.year, day.month, day.day)
    out.write_bytes(dated(_saved(document, [styles.restyled(rows, ids) for rows in long_rows]), day))


def _opened(draft: Path) -> tuple[Document, list[bytes]]:
    """The document, and apart from it the rows of its long tables, which would take a gigabyte once parsed."""
    with zipfile.ZipFile(draft) as parts:
        body = parts.read(_BODY)
        # A caption that has no number yet. Then every conditional verdict would be printed too.
        if markup.NUMBER.encode() in body:
            raise ToolError("Quarto did not apply reports/_style/report.lua to the Word file.")
        pieces = _ROWS.split(body)
        return docx.Document(_with_body(parts, _ROWS_LEFT_OUT.join(pieces[::2]))), pieces[1::2]


def _saved(document: Document, long_rows: list[bytes]) -> io.BytesIO:
    saved = io.BytesIO()
    document.save(saved)
    with zipfile.ZipFile(saved) as parts:
        around = parts.read(_BODY).split(_ROWS_LEFT_OUT)
        pieces = [piece for pair in zip(around, [*long_rows, b""], strict=True) for piece in pair]
        return _with_body(parts, b"".join(pieces))


def _with_body(parts: zipfile.ZipFile, body: bytes) -> io.BytesIO:
    changed = io.BytesIO()
    with zipfile.ZipFile(changed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target:
        for name in dict.fromkeys(parts.namelist()):
            target.writestr(name, body if name == _BODY else parts.read(name))
    return changed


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
