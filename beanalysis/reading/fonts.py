"""A font file that a house style names: which face it is, and whether a report can carry it."""

import io
import logging
import string
from dataclasses import dataclass

from beanalysis.reading.sheet import Unreadable

_TRUETYPE = (b"\x00\x01\x00\x00", b"true")
_STATIC = "Name a TrueType (.ttf) file for each face."
# Formats that cannot be embedded in both the PDF and the Word file, by how they begin.
_REFUSED = {
    b"OTTO": "the font has PostScript (CFF) outlines, and not TrueType ones",
    b"ttcf": "the file is a collection of fonts",
    b"wOFF": "the file is a web font (WOFF)",
    b"wOF2": "the file is a web font (WOFF2)",
}
# Bits of fsType, the licence flags in a font's OS/2 table. Of the first three, the most generous holds.
_RESTRICTED, _PRINT_ONLY, _EDITABLE, _BITMAPS_ONLY = 0x2, 0x4, 0x8, 0x200
# Bits of fsSelection.
_ITALIC, _BOLD = 0x1, 0x20
_NORMAL_WEIGHT, _NORMAL_WIDTH = 400, 5


@dataclass(frozen=True)
class Face:
    family: str
    # The family in Word's list of fonts, which has at most four faces. A semibold face has a name of its own there.
    listed_as: str
    bold: bool
    italic: bool
    weight: int
    width: int
    # Whether its licence lets a document that carries it be edited.
    editable: bool

    @property
    def irregularity(self) -> tuple[bool, int, int]:
        """The regular face of a family has the least."""
        return self.italic, abs(self.width - _NORMAL_WIDTH), abs(self.weight - _NORMAL_WEIGHT)


def face_of(content: bytes) -> Face:
    """Raises `Unreadable` unless this is a whole TrueType font that may be embedded."""
    from fontTools.ttLib import TTFont

    if content[:4] in _REFUSED:
        raise Unreadable(_REFUSED[content[:4]], _STATIC)
    if content[:4] not in _TRUETYPE:
        raise Unreadable("this is not a TrueType font", _STATIC)
    logging.getLogger("fontTools").setLevel(logging.ERROR)  # it remarks on harmless oddities of many fonts
    try:
        font = TTFont(io.BytesIO(content))
        tables = {tag: font.reader[tag] for tag in font.reader.tables}  # fails if the file is cut short
        _check_outlines(tables)
        characters, metrics, names = font.getBestCmap() or {}, font["OS/2"], font["name"]
        for letter in filter(None, map(characters.get, map(ord, string.printable))):
            font["glyf"][letter], font["hmtx"][letter]  # fails if its outline or its width is damaged
        family, listed_as = names.getBestFamilyName().strip(), names.getDebugName(1).strip()
    except Unreadable:
        raise
    except Exception:  # fontTools has no one error for a damaged file
        raise Unreadable("the font is damaged, or cut short", "Copy the file again.") from None

    if not all(ord(letter) in characters for letter in string.ascii_letters + string.digits):
        raise Unreadable("the font lacks Latin letters or digits", "Name a font for text.")
    if not (family and listed_as and listed_as.isprintable()):
        raise Unreadable("the font has no usable name", "Name another font.")
    licence = metrics.fsType
    if licence & _BITMAPS_ONLY or (licence & _RESTRICTED and not licence & (_PRINT_ONLY | _EDITABLE)):
        raise Unreadable("the font's licence forbids embedding it", "Name a font that may be embedded in documents.")
    return Face(
        family,
        listed_as,
        bold=bool(metrics.fsSelection & _BOLD),
        italic=bool(metrics.fsSelection & _ITALIC),
        weight=metrics.usWeightClass,
        width=metrics.usWidthClass,
        editable=bool(licence & _EDITABLE or not licence & _PRINT_ONLY),
    )


def _check_outlines(tables: dict[str, bytes]) -> None:
    if "fvar" in tables:
        raise Unreadable("this is a variable font, of which Typst can set only one weight", _STATIC)
    if "glyf" not in tables:
        raise Unreadable("the font has no TrueType outlines", _STATIC)
