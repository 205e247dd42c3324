"""Checks of a finished PDF from the positions and sizes of its text, on every page."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pypdfium2
from numpy.typing import NDArray

from beanalysis.publishing import pieces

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
Places = NDArray[np.intp]


@dataclass(frozen=True)
class Finding:
    check: str
    # From 1; or 0, for the whole file.
    page: int
    words: str


class _Text:
    """The text of one page."""

    def __init__(self, page: pypdfium2.PdfPage) -> None:
        self.page = page
        self.width, self.height = page.get_size()
        self.pieces, measures = pieces.of_page(page)
        self.left, self.bottom, self.right, self.top, self.baseline, sizes = measures.T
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
            said = [word for place in places[:_QUOTED] for word in pieces.text_of(self.pieces[place], text).split()]
        words = " ".join(said)
        return words if len(words) <= _QUOTED else f"{words[:_QUOTED]}..."


def findings(path: Path) -> list[Finding]:
    """At most one for each check on each page."""
    found: list[Finding] = []
    lengths: dict[float, float] = defaultdict(float)
    with pypdfium2.PdfDocument(path) as document:
        for number in range(1, len(document) + 1):
            with closing(document[number - 1]) as page:
                text = _Text(page)
                faulty = {
                    ON_THE_PAGE: text.beyond_the_page(),
                    MARGINS: text.in_the_margins(),
                    OVERPRINTING: text.overprinted(),
                    SMALL_TYPE: text.too_small(),
                }
                found += [Finding(check, number, text.words(at)) for check, at in faulty.items() if len(at)]
                for size, length in text.lengths_by_size():
                    lengths[size] += length
    if max(lengths, key=lengths.__getitem__, default=0) != _BODY:
        found.append(Finding(BODY_TYPE, 0, ""))
    return found
