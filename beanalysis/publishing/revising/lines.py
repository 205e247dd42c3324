"""A Word file as lines: its paragraphs and its tables' rows, with every tracked change accepted."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain

from docx.document import Document
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from lxml.etree import Comment as XmlComment
from lxml.etree import _Element as Element

from beanalysis.core.prose import Run
from beanalysis.publishing.composing.words import joined_runs, unstyled

_VALUE, _ID = qn("w:val"), qn("w:id")
_PARAGRAPH, _TABLE, _ROW, _CELL, _RUN, _LINK = map(qn, ("w:p", "w:tbl", "w:tr", "w:tc", "w:r", "w:hyperlink"))
_FOOTNOTE = qn("w:footnoteReference")
_DELETED = (qn("w:del"), qn("w:moveFrom"))
_MARKS_OF_COMMENTS = (qn("w:commentRangeStart"), qn("w:commentReference"))
_PICTURES = (qn("w:drawing"), qn("w:pict"), qn("w:object"), qn("m:oMath"))
_SIGNS = {qn("w:tab"): " ", qn("w:br"): " ", qn("w:cr"): " ", qn("w:noBreakHyphen"): "-"}
# Word keeps a character of the font Symbol at F000 plus its code in that font.
_OF_SYMBOL = str.maketrans("\uf0b3\uf0a3\uf0b1\uf06d\uf0b4\uf061\uf062\uf0b0\uf02d", "≥≤±µ×αβ°−")
_SCRIPTS = {"subscript": "sub", "superscript": "super"}
# A word processor rewrites the contents whenever it updates them.
_OF_THE_CONTENTS = re.compile(r"toc .*|table of figures|contents .*|(figure |table )?index.*")


@dataclass(frozen=True)
class Line:
    """A paragraph; or a row of a table, which has `cells`. A run's `link` is the bookmark that it leads to."""

    runs: Sequence[Run] = ()
    # The style's name, in lower case.
    style: str = ""
    cells: Sequence[str] = ()
    # "-" or "1.", for an item of a list.
    marker: str = ""
    # Pictures, shapes and equations.
    objects: int = 0
    comments: Sequence[str] = ()

    @property
    def text(self) -> str:
        if self.cells:
            return " | ".join(self.cells)
        return " ".join("".join(f" {run.text} " if run.note else run.text for run in self.runs).split())

    @property
    def heading_level(self) -> int:
        level = re.fullmatch(r"heading (\d)", self.style)
        return int(level[1]) if level else 0

    @property
    def key(self) -> str:
        """What stays the same through a word processor."""
        return unstyled("".join(self.text.split()) if not self.cells else self.text)


@dataclass(frozen=True)
class Comment:
    author: str
    text: str


def _part(document: Document, relationship: str) -> Element | None:
    related = [each for each in document.part.rels.values() if each.reltype == relationship and not each.is_external]
    return parse_xml(related[0].target_part.blob) if related else None


def _setting(element: Element | None, path: str) -> str | None:
    """The value of a property, such as w:pPr/w:pStyle. One that is there without a value is on."""
    found = None if element is None else element.find("/".join(map(qn, path.split("/"))))
    return None if found is None else found.get(_VALUE, "true")


def _is_on(element: Element, path: str) -> bool:
    return _setting(element, path) not in (None, "0", "false", "off")


def _characters(child: Element) -> str:
    """Of one of a run's elements."""
    if child.tag == qn("w:sym"):
        character = chr(int(child.get(qn("w:char"), "FFFD"), 16))
        return character.translate(_OF_SYMBOL) if child.get(qn("w:font")) == "Symbol" else character
    return (child.text or "").translate(_OF_SYMBOL) if child.tag == qn("w:t") else _SIGNS.get(child.tag, "")


def _is_deleted(element: Element, properties: str) -> bool:
    return any(_setting(element, f"{properties}/{mark}") for mark in ("w:del", "w:moveFrom"))


def _within(element: Element, *tags: str) -> Iterator[Element]:
    """Those that are its own, through any control or tracked insertion around them."""
    for child in element:
        if child.tag in tags:
            yield child
        elif child.tag not in _DELETED and isinstance(child.tag, str) and not child.tag.endswith("Pr"):
            yield from _within(child, *tags)


@dataclass
class Reader:
    document: Document
    # For a file that is being made: the rows of each long table, in whose place the document has an XML comment.
    long_rows: list[bytes] = field(default_factory=list)
    styles: dict[str, str] = field(init=False)
    footnotes: dict[str, Element] = field(init=False)
    numbering: Element | None = field(init=False)

    def __post_init__(self) -> None:
        styles = self.document.styles.element.findall(qn("w:style"))
        self.styles = {each.get(qn("w:styleId")): (_setting(each, "w:name") or "").lower() for each in styles}
        footnotes = _part(self.document, RELATIONSHIP_TYPE.FOOTNOTES)
        self.footnotes = {} if footnotes is None else {note.get(_ID): note for note in footnotes}
        self.numbering = _part(self.document, RELATIONSHIP_TYPE.NUMBERING)

    def lines(self) -> list[Line]:
        """A line that is empty, or is one of the contents, is left out. Its comments go to the next."""
        lines: list[Line] = []
        joining = Line()
        for element in _within(self.document.element.body, _PARAGRAPH, _TABLE):
            for line, is_joined in self._rows(element) if element.tag == _TABLE else [self._paragraph(element)]:
                line = replace(line, runs=[*joining.runs, *line.runs], comments=[*joining.comments, *line.comments])
                if is_joined:
                    joining = line
                elif _OF_THE_CONTENTS.fullmatch(line.style) or not (line.text or line.objects):
                    joining = Line(comments=line.comments)
                else:
                    lines.append(line)
                    joining = Line()
        return lines

    def _rows(self, table: Element) -> Iterator[tuple[Line, bool]]:
        for row in chain(_within(table, _ROW), self._rows_left_out(table)):
            if _is_deleted(row, "w:trPr"):
                yield Line(comments=_comments_in(row)), False
            else:
                cells = [self.text_of(cell) for cell in _within(row, _CELL)]
                yield Line(cells=cells if any(cells) else (), comments=_comments_in(row)), False

    def _rows_left_out(self, table: Element) -> Iterator[Element]:
        if self.long_rows and any(child.tag is XmlComment for child in table):
            for row in re.finditer(rb"(?s)<w:tr>.*?</w:tr>", self.long_rows.pop(0)):
                yield parse_xml(row[0].replace(b"<w:tr>", f"<w:tr {nsdecls('w')}>".encode(), 1))

    def _paragraph(self, paragraph: Element) -> tuple[Line, bool]:
        """With whether it runs on into the next, since its end was deleted."""
        style = self.styles.get(_setting(paragraph, "w:pPr/w:pStyle") or "", "")
        objects = sum(1 for _ in _within(paragraph, *_PICTURES))
        line = Line(self._runs(paragraph), style, (), self._marker(paragraph, style), objects, _comments_in(paragraph))
        return line, _is_deleted(paragraph, "w:pPr/w:rPr")

    def _marker(self, paragraph: Element, style: str) -> str:
        number = _setting(paragraph, "w:pPr/w:numPr/w:numId")
        if number in (None, "0") or self.numbering is None:
            return "-" if style.startswith("list bullet") else "1." if style.startswith("list number") else ""
        lists = {each.get(qn("w:numId")): each for each in self.numbering.findall(qn("w:num"))}
        looks = {each.get(qn("w:abstractNumId")): each for each in self.numbering.findall(qn("w:abstractNum"))}
        look = looks.get(_setting(lists.get(number), "w:abstractNumId"))
        return "-" if _setting(look, "w:lvl/w:numFmt") in ("bullet", None) else "1."

    def _runs(self, element: Element, link: str = "") -> list[Run]:
        runs: list[Run] = []
        for child in _within(element, _RUN, _LINK):
            runs += self._run(child, link) if child.tag == _RUN else self._runs(child, child.get(qn("w:anchor"), ""))
        return joined_runs(run for run in runs if run.text)

    def _run(self, run: Element, link: str) -> Iterator[Run]:
        style = self.styles.get(_setting(run, "w:rPr/w:rStyle") or "", "")
        look = Run(
            link=link,
            bold=_is_on(run, "w:rPr/w:b") or style == "strong",
            italic=_is_on(run, "w:rPr/w:i") or style == "emphasis",
            script=_SCRIPTS.get(_setting(run, "w:rPr/w:vertAlign") or "", ""),
        )
        for child in run:
            if child.tag == _FOOTNOTE and child.get(_ID) in self.footnotes:
                yield from self._footnote(self.footnotes.pop(child.get(_ID)))
            else:
                yield replace(look, text=_characters(child))

    def _footnote(self, note: Element) -> Iterator[Run]:
        runs = joined_runs(run for each in _within(note, _PARAGRAPH) for run in (*self._runs(each), Run(" ")))
        for place, run in enumerate(runs, 1):
            text = run.text.lstrip() if place == 1 else run.text
            yield replace(run, text=text.rstrip() if place == len(runs) else text, note=True)

    def text_of(self, element: Element) -> str:
        """Of all its paragraphs, whatever their emphasis."""
        pieces = []
        for paragraph in _within(element, _PARAGRAPH):
            for run in _within(paragraph, _RUN):
                pieces += [" (a footnote)" if child.tag == _FOOTNOTE else _characters(child) for child in run]
            pieces.append(" ")
        return " ".join("".join(pieces).split())

    def comments(self) -> dict[str, Comment]:
        comments = _part(self.document, RELATIONSHIP_TYPE.COMMENTS)
        each = [] if comments is None else comments.findall(qn("w:comment"))
        return {comment.get(_ID): Comment(comment.get(qn("w:author"), ""), self.text_of(comment)) for comment in each}

    def running_words(self) -> list[str]:
        """Those of every header and footer, but for the numbers of the pages."""
        kinds = RELATIONSHIP_TYPE.HEADER, RELATIONSHIP_TYPE.FOOTER
        parts = [each.target_part for each in self.document.part.rels.values() if each.reltype in kinds]
        words = {word for part in parts for word in self.text_of(parse_xml(part.blob)).split()}
        return sorted(word for word in words if not word.isdigit())


def _comments_in(element: Element) -> list[str]:
    return list(dict.fromkeys(mark.get(_ID) for mark in element.iter(*_MARKS_OF_COMMENTS)))
