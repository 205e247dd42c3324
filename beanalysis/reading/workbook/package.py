"""The zip archive of a workbook: its parts, how they refer to each other, and their limits of size."""

import io
import posixpath
import zipfile
from collections.abc import Iterator
from typing import Any, NamedTuple, TypeAlias
from urllib.parse import unquote

from lxml import etree

from beanalysis.reading.sheet import Unreadable, check_size

# An XML element. lxml ships no types.
Element: TypeAlias = Any

MAX_INFLATED = 1_000_000_000
# The workbook's distinct text; and whatever is held whole in memory, at many times its size.
MAX_STRINGS, MAX_PART = 30_000_000, 8_000_000
_CHUNK = 65_536
# How a cell's XML may begin.
_CELL_TAGS = (b"<c ", b"<c>", b"<c/", b":c ")
# The elements whose items are streamed. A drawing's anchor also has an element called row.
_LISTS = ("sheetData", "sst")
_PARSING = {"resolve_entities": "internal", "remove_comments": True, "remove_pis": True}
_SMALLER = "Export only what is needed, or export it as CSV."


class Link(NamedTuple):
    """A reference from one part to another."""

    # Such as worksheet or styles.
    kind: str
    part: str


class Package:
    """Part names have no letter case, and some programs write them with backslashes."""

    def __init__(self, content: bytes) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(content))
        self._parts = {_plain_name(part.filename): part for part in self._archive.infolist()}
        if sum(part.file_size for part in self._archive.infolist()) > MAX_INFLATED:
            raise Unreadable(f"the workbook inflates past the limit of {MAX_INFLATED // 10**6:,} MB", _SMALLER)

    def __contains__(self, name: str) -> bool:
        return name in self._parts

    def links(self, name: str) -> dict[str, Link]:
        """What a part refers to, by the identifier of each reference. The archive itself has the name ""."""
        folder, file = posixpath.split(name)
        listing = posixpath.join(folder, "_rels", f"{file}.rels")
        if listing not in self:
            return {}
        links = {}
        for entry in self.tree(listing):
            target = posixpath.join("/", folder, entry.get("Target", "").replace("\\", "/"))
            kind = entry.get("Type", "").rpartition("/")[2]
            links[entry.get("Id")] = Link(kind, _plain_name(target))
        return links

    def linked(self, name: str, kind: str, usual: str) -> str:
        """The part of this kind that a part refers to, or else the `usual` one. Nothing, if the archive has neither."""
        candidates = [link.part for link in self.links(name).values() if link.kind == kind]
        return next((part for part in (*candidates, usual) if part in self), "")

    def tree(self, name: str) -> Element:
        """A small part, whole."""
        self.check_inflated(name, MAX_PART)
        return etree.fromstring(self._archive.read(self._parts[name]), etree.XMLParser(**_PARSING))

    def stream(self, name: str, item: str, whole: str) -> Iterator[Element]:
        """Each `item` of a large part, which is then forgotten; and last its root, `whole`, with all that is left."""
        parser = etree.XMLPullParser(tag=(f"{{*}}{item}", f"{{*}}{whole}"), **_PARSING)
        bytes_in_item = 0
        for chunk in self._chunks(name):
            bytes_in_item += len(chunk)
            if bytes_in_item > MAX_PART:
                raise Unreadable(f"a row of the workbook inflates past the limit of {MAX_PART // 10**6} MB", _SMALLER)
            parser.feed(chunk)
            for _, element in parser.read_events():
                bytes_in_item = 0
                if local_name(element) == whole:
                    yield element
                elif local_name(element.getparent()) in _LISTS:
                    yield element
                    _forget(element)
        parser.close()  # raises if the XML is cut short

    def check_inflated(self, name: str, limit: int) -> None:
        if self._parts[name].file_size > limit:
            raise Unreadable(f"the workbook's {name} inflates past the limit of {limit // 10**6} MB", _SMALLER)

    def check_apparent_size(self, name: str) -> None:
        """By counting a sheet's tags, so that one that is too large is refused before it is parsed."""
        rows, cells = 0, 0
        for chunk in self._chunks(name):
            rows += chunk.count(b"row>") - chunk.count(b"<row>")  # the closing tags
            cells += sum(chunk.count(tag) for tag in _CELL_TAGS)
            check_size(rows, columns=0, cells=cells)

    def _chunks(self, name: str) -> Iterator[bytes]:
        with self._archive.open(self._parts[name]) as part:
            while chunk := part.read(_CHUNK):
                yield chunk


def _plain_name(name: str) -> str:
    return posixpath.normpath(unquote(name).replace("\\", "/")).lstrip("/").casefold()


def _forget(element: Element) -> None:
    """Free an element that has been read, and those before it."""
    element.clear()
    while element.getprevious() is not None:
        del element.getparent()[0]


def local_name(element: Element) -> str:
    """Without its namespace, which differs between ordinary and strict workbooks."""
    return element.tag.rpartition("}")[2]


def attribute(parent: Element, path: str, name: str) -> str:
    """Of the first element at this path, or nothing."""
    element = parent.find(path)
    return "" if element is None else element.get(name, "")


def is_true(text: str | None) -> bool:
    return text in ("1", "true")
