"""What a workbook's styles say of a cell's meaning. Colors, borders and the like say nothing, and are not read."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from beanalysis.reading.doubts import PARTLY_STRUCK, RAISED_MARK, STRUCK, Flaw
from beanalysis.reading.workbook.package import Element, attribute, is_true, local_name

# The formats that a workbook gives by number alone, each as one of its sort. The others show a plain number.
_BUILT_IN = {
    **dict.fromkeys([9, 10, 67, 68], "0%"),
    **dict.fromkeys([14, 15, 16, *range(27, 32), 36, *range(50, 59), 71, 72, 73, 81], "yyyy-mm-dd"),
    **dict.fromkeys([17, 74], "yyyy-mm"),
    **dict.fromkeys([18, 19, 20, 21, 32, 33, 34, 35, 45, 47, 75, 76, 78, 80], "hh:mm:ss"),
    **dict.fromkeys([22, 77], "yyyy-mm-dd hh:mm"),
    **dict.fromkeys([46, 79], "[h]:mm:ss"),
}
# How a workbook writes a character that XML cannot hold, such as _x000D_ for a carriage return.
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")
# In these patterns, ^ and $ are the ends of the cell, and braces enclose what is raised or lowered.
_NO_FOOTNOTE = re.compile(r"(?i)(?<=\d)\{(st|nd|rd|th)\}|(?<=m)\{-?[123]\}|\{(tm|[®™©°])\}|\{o\}(?=[cf]\b)")
_FOOTNOTE = re.compile(r"^\W*\{|\}\W*$|\d ?\{|\} ?\d")


class Style(NamedTuple):
    # Empty for a conditional style that leaves the number format as it is.
    number_format: str = "General"
    struck: bool = False


class Text(NamedTuple):
    """A cell's text, with the flaw that the fonts within it show."""

    text: str
    flaw: Flaw | None = None


@dataclass(frozen=True)
class Styles:
    """Each by the number with which a sheet refers to it."""

    of_cells: dict[str, Style] = field(default_factory=dict)
    conditional: dict[str, Style] = field(default_factory=dict)


def read_styles(root: Element) -> Styles:
    formats = {str(number): code for number, code in _BUILT_IN.items()}
    for own in root.iterfind("{*}numFmts/{*}numFmt"):
        formats[own.get("numFmtId")] = own.get("formatCode", "")
    # A font may be wrapped in alternatives for other programs, of which the first is taken.
    fonts = [next(entry.iter("{*}font"), None) for entry in root.iterfind("{*}fonts/*")]
    struck_fonts = {str(number) for number, font in enumerate(fonts) if _is_struck(font)}

    styles = Styles()
    for number, entry in enumerate(root.iterfind("{*}cellXfs/*")):
        style = next(entry.iter("{*}xf"))
        number_format = formats.get(style.get("numFmtId")) or "General"
        styles.of_cells[str(number)] = Style(number_format, style.get("fontId") in struck_fonts)
    for number, entry in enumerate(root.iterfind("{*}dxfs/*")):
        styles.conditional[str(number)] = conditional_style(entry)
    return styles


def conditional_style(entry: Element) -> Style:
    return Style(attribute(entry, ".//{*}numFmt", "formatCode"), _is_struck(entry.find(".//{*}font")))


def _is_struck(font: Element) -> bool:
    strike = None if font is None else font.find("{*}strike")
    return strike is not None and is_true(strike.get("val", "true"))


def read_text(holder: Element) -> Text:
    """Text that may be made of runs, each in its own font. A phonetic guide is no part of it."""
    if len(holder) == 1 and local_name(holder[0]) == "t":
        return Text(unescaped(holder[0].text or ""))
    runs = [(holder.findtext("{*}t", ""), None)]
    runs += [(run.findtext("{*}t", ""), run.find("{*}rPr")) for run in holder.iterfind("{*}r")]
    runs = [(unescaped(text), font) for text, font in runs]
    return Text("".join(text for text, _ in runs), _flaw_of_runs(runs))


def _flaw_of_runs(runs: list[tuple[str, Element]]) -> Flaw | None:
    struck = [_is_struck(font) for text, font in runs if text.strip()]
    if any(struck):
        return STRUCK if all(struck) else PARTLY_STRUCK
    marked = ""
    for text, font in runs:
        offset = "" if font is None else attribute(font, "{*}vertAlign", "val")
        # A lowered part belongs to a word, as in B12, unless it follows a digit.
        stands_apart = offset == "superscript" or (offset == "subscript" and marked[-1:].isdigit())
        marked += f"{{{text.strip()}}}" if stands_apart and text.strip() else re.sub("[{}]", "", text)
    return RAISED_MARK if _FOOTNOTE.search(_NO_FOOTNOTE.sub("", marked)) else None


def unescaped(text: str) -> str:
    if "_x" not in text:
        return text
    halves = _ESCAPED.sub(lambda code: chr(int(code[1], 16)), text)
    # A rare character is written as two codes, which this joins.
    return halves.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
