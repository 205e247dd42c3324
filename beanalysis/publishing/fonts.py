"""The PDF's fonts: which face prints a character, and how wide a text is.

The text is in STIX, a Times-like family that matplotlib ships, or in a team's own family. A character that one family
lacks comes from the next. Widths are in points, and are exact, since tables are set without kerning or ligatures.
"""

import io
import json
import re
from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from itertools import groupby
from pathlib import Path
from typing import Literal

from fontTools.ttLib import TTFont

from beanalysis.core.characters import PRINTABLE

Style = Literal["regular", "bold", "italic", "bold italic"]
STYLES: tuple[Style, ...] = ("regular", "bold", "italic", "bold italic")
TABLE_SIZE = 9
# The folder of a workspace in which Typst finds its fonts.
FOLDER = "fonts"
# The files of each family, in the order of STYLES.
_SHIPPED = {
    "STIXGeneral": ("STIXGeneral", "STIXGeneralBol", "STIXGeneralItalic", "STIXGeneralBolIta"),
    "DejaVu Serif": ("DejaVuSerif", "DejaVuSerif-Bold", "DejaVuSerif-Italic", "DejaVuSerif-BoldItalic"),
    "DejaVu Sans Mono": (
        "DejaVuSansMono",
        "DejaVuSansMono-Bold",
        "DejaVuSansMono-Oblique",
        "DejaVuSansMono-BoldOblique",
    ),
}
_HOUSE = "House"
# Bits of fsSelection.
_ITALIC, _BOLD = 0x1, 0x20
_NEAREST: dict[Style, tuple[Style, ...]] = {
    "regular": ("regular",),
    "bold": ("bold", "regular"),
    "italic": ("italic", "bold italic", "regular"),
}
# A line may end after a space, or after a hyphen or slash that stands between words.
_BREAK = re.compile(r"(?<= )(?! )|(?<=[^\W\d_]{2}[-/])(?=[^\W\d_]{2})")


class Face:
    """One TrueType file."""

    def __init__(self, content: bytes) -> None:
        self.content = content

    @cached_property
    def font(self) -> TTFont:
        return TTFont(io.BytesIO(self.content))

    @cached_property
    def name(self) -> str:
        return re.sub(r"[^A-Za-z0-9-]", "", self.font["name"].getDebugName(6) or "") or _HOUSE

    @cached_property
    def glyphs(self) -> dict[str, str]:
        """The name of the glyph for each character."""
        return {chr(code): glyph for code, glyph in (self.font.getBestCmap() or {}).items()}

    def glyph(self, character: str) -> str:
        return self.glyphs.get(character, self.font.getGlyphName(0))

    def ems(self, character: str) -> float:
        advance, _ = self.font["hmtx"][self.glyph(character)]
        return advance / self.font["head"].unitsPerEm

    @property
    def style(self) -> Style:
        flags = self.font["OS/2"].fsSelection
        if flags & _ITALIC:
            return "bold italic" if flags & _BOLD else "italic"
        return "bold" if flags & _BOLD else "regular"


Family = dict[Style, Face]


class Type:
    """Text of one style and size."""

    def __init__(self, faces: Sequence[Face], size: float) -> None:
        self.faces, self.size = faces, size
        self._advance = cache(lambda character: size * self.face(character).ems(character))

    def face(self, character: str) -> Face:
        return next((face for face in self.faces if character in face.glyphs), self.faces[0])

    def runs(self, text: str) -> Iterator[tuple[Face, str]]:
        return ((face, "".join(run)) for face, run in groupby(text, self.face))

    def width(self, text: str) -> float:
        return sum(map(self._advance, text))

    def wrap(self, text: str, width: float) -> list[str]:
        """At least one line. A word is broken only if it is wider than a line."""
        if "\n" not in text and self.width(text) <= width:
            return [text]
        lines = []
        for paragraph in self.break_long_words(text, width).split("\n"):
            line = ""
            for word in words(paragraph):
                if line and self.width((line + word).rstrip(" ")) > width:
                    lines.append(line.rstrip(" "))
                    line = ""
                line += word
            lines.append(line.rstrip(" "))
        return lines

    def break_long_words(self, text: str, width: float) -> str:
        """With a line break wherever a word would run beyond `width`."""
        if self.width(text) <= width:
            return text
        lines = ("".join(self._broken(word, width) for word in words(line)) for line in text.split("\n"))
        return "\n".join(lines)

    def _broken(self, word: str, width: float) -> str:
        parts = [""]
        for character in word:
            if parts[-1] and character != " " and self.width(parts[-1] + character) > width:
                parts.append("")
            parts[-1] += character
        return "\n".join(parts)


def words(line: str) -> list[str]:
    """The parts of a line that are not broken, each with the spaces that follow it."""
    return _BREAK.split(line)


def shipped_folder() -> Path:
    import matplotlib  # only a report needs it

    return Path(matplotlib.get_data_path()) / "fonts/ttf"


@cache
def _shipped(name: str) -> Family:
    files = (shipped_folder() / f"{file}.ttf" for file in _SHIPPED[name])
    return {style: Face(file.read_bytes()) for style, file in zip(STYLES, files, strict=True)}


def _house(files: Sequence[bytes]) -> Family:
    """Of two files in one style, the first is used."""
    regular, *others = map(Face, files)
    return {face.style: face for face in reversed(others)} | {"regular": regular}


def _nearest(family: Family, style: Style) -> Face:
    """As Typst chooses it: the slant counts for more than the weight."""
    return next(family[each] for each in _NEAREST[style] if each in family)


def _renamed(face: Face, style: Style) -> bytes:
    """Typst guesses a file's family and style from its names, so it is given a copy whose names leave no doubt."""
    font = TTFont(io.BytesIO(face.content), recalcBBoxes=False, recalcTimestamp=False)
    font["name"].names = []
    for number, name in {1: _HOUSE, 4: f"{_HOUSE} {style}", 6: f"{_HOUSE}-{STYLES.index(style)}"}.items():
        font["name"].setName(name, number, platformID=3, platEncID=1, langID=0x409)
    font["OS/2"].usWeightClass, font["OS/2"].usWidthClass = 700 if "bold" in style else 400, 5
    font.save(saved := io.BytesIO())
    return saved.getvalue()


class Fonts:
    """The families of one document, in the order in which they are tried for a character."""

    def __init__(self, house: Sequence[bytes]) -> None:
        self.families = {_HOUSE: _house(house)} if house else {}
        self.families |= {name: _shipped(name) for name in _SHIPPED}
        self.regular, self.bold, self.italic = self.type("regular"), self.type("bold"), self.type("italic")

    def type(self, style: Style, size: float = TABLE_SIZE) -> Type:
        return Type([_nearest(family, style) for family in self.families.values()], size)

    def write_for_typst(self, folder: Path) -> dict[str, Face]:
        """Gives each face by the name that it will have in Typst's PDF."""
        folder.mkdir()
        named = {}
        for family, faces in self.families.items():
            for style, face in faces.items():
                given = Face(_renamed(face, style)) if family == _HOUSE else face
                (folder / f"{given.name}.ttf").write_bytes(given.content)
                named[given.name] = face
        return named

    def list_for_typst(self) -> str:
        """Each family with the characters that it lacks, as JSON.

        Typst would build a missing Ș from S and a comma, and some programs would then read every S in the file as Ș.
        """
        printable = re.findall(f"[{PRINTABLE}]", "".join(map(chr, range(0x3000))))
        lacking = {
            name: [f"{ord(character):x}" for character in printable if character not in family["regular"].glyphs]
            for name, family in self.families.items()
        }
        return json.dumps(lacking)


def house_given_to_typst(folder: Path) -> tuple[bytes, ...]:
    """For a document that measures a table of its own."""
    return tuple(path.read_bytes() for path in sorted(folder.glob(f"{_HOUSE}-*.ttf")))


@cache
def fonts_of(house: tuple[bytes, ...] = ()) -> Fonts:
    """`house` is `HouseStyle.fonts`."""
    return Fonts(house)
