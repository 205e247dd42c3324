"""What a report said, kept within its Word file. So `edits` needs neither the package nor the data of that render."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from docx.document import Document
from lxml import etree

from beanalysis.core.prose import Run
from beanalysis.publishing.composing.numbering import Numbering, numbered
from beanalysis.publishing.composing.outline import Heading, Paragraph, Part, Placed, described, part_from
from beanalysis.publishing.revising.lines import Line, Reader

FORMAT = 1
_TAG = "{urn:beanalysis}record"


class Version(NamedTuple):
    """Which report it is."""

    study: str
    # Empty for a dry run.
    verdict: str
    # The last round of edits that it has in it.
    round: int


@dataclass(frozen=True)
class Record:
    version: Version
    parts: Sequence[Part]
    # The sentences that no writer may change.
    fixed: Sequence[str]
    lines: Sequence[Line]
    # For each line that is a paragraph, heading or caption of `parts`: its place there.
    part_of: Mapping[int, int]
    running_words: Sequence[str]


def _as_printed(part: Part, place: int, numbering: Numbering) -> Line | None:
    if isinstance(part, Paragraph):
        return Line([replace(run, text=run.text or numbering.target(run.link).name) for run in part.runs])
    if isinstance(part, Heading | Placed):
        mark = numbering.marks[place]
        return Line([Run(f"{mark.number}{'.' if mark.number and isinstance(part, Placed) else ''} {mark.title}")])
    return None


def _places(parts: Sequence[Part], lines: Sequence[Line]) -> Iterator[tuple[int, int]]:
    """Each part's line, and the part's own place. They come in the same order."""
    numbering, keys, start = numbered(parts), [None if line.cells else line.key for line in lines], 0
    for place, part in enumerate(parts):
        if (printed := _as_printed(part, place, numbering)) and printed.key in keys[start:]:
            start = keys.index(printed.key, start) + 1
            yield start - 1, place


def record_xml(version: Version, outline: Mapping[str, Any], document: Document, long_rows: Sequence[bytes]) -> bytes:
    """`outline` is what the composing of this Word file noted."""
    parts, reader = [part_from(part) for part in outline["parts"]], Reader(document, list(long_rows))
    lines = reader.lines()
    content = {
        "format": FORMAT,
        "version": version,
        "parts": [
            described(replace(part, markdown="", words="") if isinstance(part, Placed) else part) for part in parts
        ],
        "fixed": outline["fixed"],
        "lines": [["" if line.cells else line.text, line.style, line.cells, line.objects] for line in lines],
        "part_of": list(_places(parts, lines)),
        "running_words": reader.running_words(),
    }
    # In pieces, since a parser of XML may limit the length of a text.
    root, text = etree.Element(_TAG), json.dumps(content)
    for start in range(0, len(text), 1_000_000):
        etree.SubElement(root, _TAG).text = text[start : start + 1_000_000]
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8")


def record_among(custom_parts: Sequence[bytes]) -> Record | None:
    """The last, since a house template that was made from a report brings an older one. Raises if it is damaged."""
    parser = etree.XMLParser(resolve_entities=False)
    roots = [etree.fromstring(part, parser) for part in custom_parts if b"urn:beanalysis" in part]
    if not (own := [root for root in roots if root.tag == _TAG]):
        return None
    content = json.loads("".join(piece.text for piece in own[-1]))
    if content["format"] != FORMAT:
        return None
    lines = [Line([Run(text)], style, cells, objects=objects) for text, style, cells, objects in content["lines"]]
    parts = [part_from(part) for part in content["parts"]]
    part_of = dict(content["part_of"])
    return Record(Version(*content["version"]), parts, content["fixed"], lines, part_of, content["running_words"])
