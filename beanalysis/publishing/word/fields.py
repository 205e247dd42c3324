"""Word's fields: captions that count themselves (SEQ), references to them (REF), and the contents (TOC)."""

import re
import zlib
from collections.abc import Sequence
from itertools import count

from beanalysis.core.formats import joined
from beanalysis.publishing.composing.numbering import Mark
from beanalysis.publishing.word.markup import NEW_PAGE, THIN, escape, paragraph, run

# Pandoc numbers its own bookmarks from the bottom up.
_FIRST_BOOKMARK = 1_000_000
# Each list's heading, what it lists, and the switch by which Word finds those.
_LISTS = (
    ("Contents", "Section", '\\o "1-2"'),
    ("Tables", "Table", '\\c "Table"'),
    ("Figures", "Figure", '\\c "Figure"'),
)
_DEEPEST_LISTED = 2
_LONGEST_BOOKMARK = 40


def end_of_section(landscape: bool) -> str:
    size = 'w:w="15840" w:h="12240" w:orient="landscape"' if landscape else 'w:w="12240" w:h="15840"'
    return f"<w:p><w:pPr>{THIN}<w:sectPr><w:pgSz {size}/></w:sectPr></w:pPr></w:p>"


def _border(which: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{which}"/></w:r>'


def _opening(instruction: str) -> str:
    code = f'<w:r><w:instrText xml:space="preserve"> {escape(instruction)} </w:instrText></w:r>'
    return _border("begin") + code + _border("separate")


def _field(instruction: str, result: str) -> str:
    return _opening(instruction) + result + _border("end")


def bookmark_of(key: str) -> str:
    """Around a number. A field can name only a bookmark of letters and digits."""
    return f"_Ref{zlib.crc32(key.encode()):010}"


def anchor_of(key: str) -> str:
    """Pandoc gives a bookmark the key as its name, unless that is too long."""
    return key if len(key) <= _LONGEST_BOOKMARK else bookmark_of(key)


def _linked(key: str, content: str) -> str:
    return f'<w:hyperlink w:anchor="{escape(anchor_of(key))}">{content}</w:hyperlink>'


def reference(target: Mark) -> str:
    if not target.number:
        return _linked(target.key, run(target.name))
    word = target.name.removesuffix(target.number)
    number = _field(f"REF {bookmark_of(target.key)} \\h", run(target.number))
    return _linked(target.key, run(word) + number if word else number)


class Fields:
    """The numbers of one document's headings and captions, which are asked for in order."""

    def __init__(self) -> None:
        self._bookmarks = count(_FIRST_BOOKMARK)
        self._last = {"Table": 0, "Figure": 0}

    def _bookmarked(self, key: str, content: str) -> str:
        number = next(self._bookmarks)
        start = f'<w:bookmarkStart w:id="{number}" w:name="{bookmark_of(key)}"/>'
        return f'{start}{content}<w:bookmarkEnd w:id="{number}"/>'

    def section_number(self, mark: Mark) -> str:
        return self._bookmarked(mark.key, run(mark.number)) + run(" " if mark.number else "")

    def caption_number(self, mark: Mark) -> str:
        """Its last part is counted. The count starts anew for each series, and around the guidance's own numbers."""
        if not mark.number:
            return ""
        written = run(mark.number)
        if counted := re.fullmatch(r"(.*?)([1-9]\d*)", mark.number):
            series, number = counted[1], int(counted[2])
            restart = "" if number == self._last[mark.label] + 1 and number > 1 else f" \\r {number}"
            self._last[mark.label] = number
            written = run(series) + _field(f"SEQ {mark.label} \\* ARABIC{restart}", run(str(number)))
        return self._bookmarked(mark.key, written) + run(". ")


def _contents_line(mark: Mark) -> str:
    """Only a word processor knows the page, and it fills that in."""
    title = joined(mark.number, mark.title, by=" " if mark.label == "Section" else ". ")
    page = _field(f"PAGEREF {bookmark_of(mark.key)} \\h", run(""))
    return _linked(mark.key, f"{run(title)}<w:r><w:tab/></w:r>{page}")


def _is_listed(mark: Mark) -> bool:
    return mark.level <= _DEEPEST_LISTED if mark.label == "Section" else bool(mark.number)


def contents(marks: Sequence[Mark]) -> str:
    lists = [NEW_PAGE]
    for heading, label, switch in _LISTS:
        if not (listed := [mark for mark in marks if mark.label == label and _is_listed(mark)]):
            continue
        lines = [_contents_line(mark) for mark in listed]
        lines[0] = _opening(f"TOC {switch} \\h \\z") + lines[0]
        lines[-1] += _border("end")
        lists.append(paragraph(run(heading), "TOCHeading"))
        for mark, line in zip(listed, lines, strict=True):
            lists.append(paragraph(line, f"TOC{mark.level}" if label == "Section" else "TOC2"))
    return "\n".join(lists)
