"""Whole font files in a PDF, as FDA asks. Typst embeds only the glyphs that it used, under numbers of its own."""

import io
import re
import struct
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise

import pikepdf
from fontTools.ttLib import TTFont
from pikepdf import Dictionary, Name

from beanalysis.publishing.fonts import Face

_SYMBOLIC = 4
_MAPPED_AT_ONCE = 100
_UNICODE_MAP = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <FFFF> endcodespacerange
{}
endcmap CMapName currentdict /CMap defineresource pop end end"""


def _sketches(font: TTFont) -> dict[str, tuple[int, bytes]]:
    """Each glyph's width, and the ten bytes that count its contours and bound them. Few glyphs share these."""
    outlines, advances = font.reader["glyf"], font["hmtx"]
    places = zip(font.getGlyphOrder(), pairwise(font["loca"].locations), strict=False)
    return {glyph: (advances[glyph][0], outlines[start:end][:10]) for glyph, (start, end) in places}


def _outline(font: TTFont, glyph: str) -> list[tuple[float, float]]:
    points, _, _ = font["glyf"][glyph].getCoordinates(font["glyf"])
    return list(points)


def _glyph_numbers(subset: TTFont, whole: TTFont) -> list[int] | None:
    """Where each glyph of a subset is in the whole font, if all are. A font may draw a character with any glyph."""
    alike = defaultdict(list)
    for glyph, sketch in _sketches(whole).items():
        alike[sketch].append(glyph)
    numbers = []
    for glyph, sketch in _sketches(subset).items():
        outline = _outline(subset, glyph)
        same = [each for each in alike[sketch] if _outline(whole, each) == outline]
        if not same:
            return None
        numbers.append(whole.getGlyphID(glyph if glyph in same else same[0]))
    return numbers


class Embedding:
    """Puts each file into a PDF once."""

    def __init__(self, pdf: pikepdf.Pdf) -> None:
        self.pdf = pdf
        self.files: dict[bytes, pikepdf.Object] = {}

    def _file(self, face: Face) -> pikepdf.Object:
        if face.content not in self.files:
            self.files[face.content] = self.pdf.make_stream(face.content, Length1=len(face.content))
        return self.files[face.content]

    def _glyph_map(self, numbers: Sequence[int]) -> pikepdf.Object:
        return self.pdf.make_stream(struct.pack(f">{len(numbers)}H", *numbers))

    def replace_subsets(self, faces: Mapping[str, Face]) -> None:
        """`faces` are by the names that Typst knows. Any other font stays a subset, which the checks report."""
        fonts = [each for each in self.pdf.objects if isinstance(each, Dictionary) and "/DescendantFonts" in each]
        for font in fonts:
            inner, face = font.DescendantFonts[0], faces.get(re.sub(r"^/[A-Z]{6}\+", "", str(font.BaseFont)))
            descriptor = inner.FontDescriptor
            if not face or "/FontFile2" not in descriptor:
                continue
            if numbers := _glyph_numbers(TTFont(io.BytesIO(descriptor.FontFile2.read_bytes())), face.font):
                font.BaseFont = inner.BaseFont = descriptor.FontName = Name(f"/{face.name}")
                inner.CIDToGIDMap, descriptor.FontFile2 = self._glyph_map(numbers), self._file(face)
                if "/CIDSet" in descriptor:  # it lists a subset
                    del descriptor.CIDSet

    def new_font(self, face: Face, characters: Collection[str]) -> pikepdf.Object:
        """A font for these characters, in which text is written as UTF-16."""
        codes = sorted(map(ord, characters))
        numbers = [0] * (codes[-1] + 1)
        widths: list[object] = []
        for code in codes:
            numbers[code] = face.font.getGlyphID(face.glyph(chr(code)))
            widths += [code, [round(1000 * face.ems(chr(code)), 2)]]
        name = Name(f"/{face.name}")
        inner = Dictionary(
            Type=Name.Font,
            Subtype=Name.CIDFontType2,
            BaseFont=name,
            CIDSystemInfo=Dictionary(Registry="Adobe", Ordering="Identity", Supplement=0),
            FontDescriptor=self.pdf.make_indirect(self._descriptor(face)),
            CIDToGIDMap=self._glyph_map(numbers),
            W=widths,
        )
        font = Dictionary(
            Type=Name.Font,
            Subtype=Name.Type0,
            BaseFont=name,
            Encoding=Name("/Identity-H"),
            DescendantFonts=[self.pdf.make_indirect(inner)],
            ToUnicode=self.pdf.make_stream(_unicode_map(codes)),
        )
        return self.pdf.make_indirect(font)

    def _descriptor(self, face: Face) -> Dictionary:
        head = face.font["head"]
        scale = 1000 / head.unitsPerEm
        return Dictionary(
            Type=Name.FontDescriptor,
            FontName=Name(f"/{face.name}"),
            Flags=_SYMBOLIC,
            FontBBox=[round(scale * edge) for edge in (head.xMin, head.yMin, head.xMax, head.yMax)],
            # A viewer uses these to mark selected text, or to imitate a font that is not embedded.
            Ascent=750,
            Descent=-250,
            CapHeight=700,
            StemV=95,
            ItalicAngle=-15 if "italic" in face.style else 0,
            FontFile2=self._file(face),
        )


def _unicode_map(codes: Sequence[int]) -> bytes:
    """Tells a viewer which character each code is, so that the text can be searched and copied."""
    blocks = []
    for start in range(0, len(codes), _MAPPED_AT_ONCE):
        pairs = [f"<{code:04X}> <{code:04X}>" for code in codes[start : start + _MAPPED_AT_ONCE]]
        blocks += [f"{len(pairs)} beginbfchar", *pairs, "endbfchar"]
    return _UNICODE_MAP.format("\n".join(blocks)).encode()
