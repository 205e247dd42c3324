"""Checks of a finished PDF from the positions and sizes of its text, on every page.

A *piece* is text that is drawn in one go: a line of a cell, say, or the words in one face on a line of a paragraph.
Lengths are in points, from the lower left corner of the page.
"""

import ctypes
import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium
from numpy.typing import NDArray

ON_THE_PAGE = "no text beyond the page"
MARGINS = "no text in the margins"
OVERPRINTING = "no text printed over text"
SMALL_TYPE = "no type under 9 pt"
BODY_TYPE = "body text of 12 pt"
CHECKS = (ON_THE_PAGE, MARGINS, OVERPRINTING, SMALL_TYPE, BODY_TYPE)

# FDA's margins. The binding edge is the left of a portrait page, and the top of a landscape one.
_BINDING, _ELSEWHERE = 54, 27
_SMALLEST, _LARGEST_IN_TABLES, _BODY = 9, 10, 12
# Neighbouring letters may reach so far into each other's boxes, as an italic f does. In ems.
_OVERHANG = 0.22
# A sub- or superscript is off the baseline of larger text by so much, and is no further from it than so much. In ems.
_LEAST_SHIFT, _MOST_SHIFT, _REACH = 0.08, 0.9, 3
_QUOTED = 60
Numbers = NDArray[np.float64]
Places = NDArray[np.intp]
# A piece's left, bottom, right, top, baseline and size.
Measures = tuple[float, float, float, float, float, float]


@dataclass(frozen=True)
class Finding:
    check: str
    # From 1; or 0, for the whole file.
    page: int
    words: str


def _measured(
    count: int, item: Callable[[int], object], outer: pypdfium2.PdfMatrix | None
) -> Iterator[tuple[object, Measures]]:
    """The text among the items of a page, or of a form that `outer` places on it.

    This calls PDFium directly, since its Python classes take several times as long over a listing's million pieces.
    """
    left, bottom, right, top, size = (ctypes.c_float() for _ in range(5))
    matrix = pdfium.FS_MATRIX()
    for piece in map(item, range(count)):
        pdfium.FPDFPageObj_GetMatrix(piece, matrix)
        if pdfium.FPDFTextObj_GetFontSize(piece, size):
            pdfium.FPDFPageObj_GetBounds(piece, left, bottom, right, top)
            box, placed = (left.value, bottom.value, right.value, top.value), matrix
            if outer:
                box, placed = outer.on_rect(*box), pypdfium2.PdfMatrix.from_raw(matrix).multiply(outer)
            if box[3] > box[1]:  # spaces have no height
                yield piece, (*box, placed.f, size.value * math.hypot(placed.c, placed.d))
        elif pdfium.FPDFPageObj_GetType(piece) == pdfium.FPDF_PAGEOBJ_FORM:
            inner = pypdfium2.PdfMatrix.from_raw(matrix).multiply(outer or pypdfium2.PdfMatrix())
            within = partial(pdfium.FPDFFormObj_GetObject, piece)
            yield from _measured(pdfium.FPDFFormObj_CountObjects(piece), within, inner)


class _Pieces:
    """The text of one page."""

    def __init__(self, page: pypdfium2.PdfPage) -> None:
        self.page = page
        self.width, self.height = page.get_size()
        item = partial(pdfium.FPDFPage_GetObject, page.raw)
        measured = list(_measured(pdfium.FPDFPage_CountObjects(page.raw), item, None))
        self.pieces = [piece for piece, _ in measured]
        table: Numbers = np.array([measures for _, measures in measured]).reshape(-1, 6)
        self.left, self.bottom, self.right, self.top, self.baseline, sizes = table.T
        self.size = sizes.round(1)

    def _outside(self, left: float, bottom: float, right: float, top: float) -> NDArray[np.bool_]:
        across = (self.left < left) | (self.right > self.width - right)
        return across | (self.bottom < bottom) | (self.top > self.height - top)

    def beyond_the_page(self) -> Places:
        return np.flatnonzero(self._outside(0, 0, 0, 0))

    def in_the_margins(self) -> Places:
        left, top = (_ELSEWHERE, _BINDING) if self.width > self.height else (_BINDING, _ELSEWHERE)
        return np.flatnonzero(self._outside(left, _ELSEWHERE, _ELSEWHERE, top))

    def overprinted(self) -> Places:
        """The first two pieces that overlap. In order of height, each is held against the next, the next but one..."""
        order = np.argsort(self.bottom, kind="stable")
        left, bottom, right, top = self.left[order], self.bottom[order], self.right[order], self.top[order]
        allowed = _OVERHANG * self.size[order]
        for step in range(1, len(order)):
            lower, upper = slice(None, -step), slice(step, None)
            if not (bottom[upper] < top[lower]).any():
                break
            high = np.minimum(top[lower], top[upper]) - bottom[upper]
            wide = np.minimum(right[lower], right[upper]) - np.maximum(left[lower], left[upper])
            if len(found := np.flatnonzero(np.minimum(high, wide) > allowed[lower])):
                return order[[found[0], found[0] + step]]
        return order[:0]

    def too_small(self) -> Places:
        small = np.flatnonzero(self.size < _SMALLEST)
        return small[[not self._is_script(int(place)) for place in small]]

    def _is_script(self, place: int) -> bool:
        shift = np.abs(self.baseline - self.baseline[place]) / self.size
        gap = np.maximum(self.left - self.right[place], self.left[place] - self.right) / self.size
        beside = (shift > _LEAST_SHIFT) & (shift < _MOST_SHIFT) & (gap < _REACH)
        return bool((beside & (self.size >= _SMALLEST)).any())

    def lengths_by_size(self) -> Iterator[tuple[float, float]]:
        """Of the text that is larger than a table's, in ems."""
        for place in np.flatnonzero(self.size > _LARGEST_IN_TABLES):
            yield float(self.size[place]), float((self.right[place] - self.left[place]) / self.size[place])

    def words(self, places: Places) -> str:
        with closing(self.page.get_textpage()) as text:
            buffer = (ctypes.c_ushort * 4000)()
            said = []
            for place in places[:_QUOTED]:
                length = pdfium.FPDFTextObj_GetText(self.pieces[place], text.raw, buffer, ctypes.sizeof(buffer))
                said += bytes(buffer)[:length].decode("utf-16-le", "replace").strip("\0").split()
        words = " ".join(said)
        return words if len(words) <= _QUOTED else f"{words[:_QUOTED]}..."


def findings(path: Path) -> list[Finding]:
    """At most one for each check on each page."""
    found: list[Finding] = []
    lengths: dict[float, float] = defaultdict(float)
    with pypdfium2.PdfDocument(path) as document:
        for number in range(1, len(document) + 1):
            with closing(document[number - 1]) as page:
                pieces = _Pieces(page)
                faulty = {
                    ON_THE_PAGE: pieces.beyond_the_page(),
                    MARGINS: pieces.in_the_margins(),
                    OVERPRINTING: pieces.overprinted(),
                    SMALL_TYPE: pieces.too_small(),
                }
                found += [Finding(check, number, pieces.words(at)) for check, at in faulty.items() if len(at)]
                for size, length in pieces.lengths_by_size():
                    lengths[size] += length
    if max(lengths, key=lengths.__getitem__, default=0) != _BODY:
        found.append(Finding(BODY_TYPE, 0, ""))
    return found
