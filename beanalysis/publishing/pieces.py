"""Where the text of a PDF's page is printed, as PDFium reads it.

A *piece* is text that is drawn in one go: a line of a cell, say, or the words in one face on a line of a paragraph.
Lengths are in points, from the lower left corner of the page. Listings have a million pieces, so PDFium is called with
plain addresses and writes straight into arrays. Its Python classes would take several times as long.
"""

import ctypes
from collections.abc import Callable
from itertools import repeat
from typing import Any

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium
from numpy.typing import NDArray

# A row for each piece: its left, bottom, right, top, baseline and size.
Measures = NDArray[np.float64]


def _plain(function: Any, gives: type = ctypes.c_int) -> Callable[..., int]:
    """One of PDFium's functions, taking an integer for each of its pointers."""
    takes = [ctypes.c_void_p if hasattr(kind, "contents") else kind for kind in function.argtypes]
    return ctypes.PYFUNCTYPE(gives, *takes)(_address(function))


def _address(pointer: Any) -> int:
    return ctypes.cast(pointer, ctypes.c_void_p).value or 0


_PAGE_ITEM = _plain(pdfium.FPDFPage_GetObject, ctypes.c_void_p)
_FORM_ITEM = _plain(pdfium.FPDFFormObj_GetObject, ctypes.c_void_p)
_FORM_ITEMS, _KIND = _plain(pdfium.FPDFFormObj_CountObjects), _plain(pdfium.FPDFPageObj_GetType)
_BOUNDS, _MATRIX = _plain(pdfium.FPDFPageObj_GetBounds), _plain(pdfium.FPDFPageObj_GetMatrix)
_FONT_SIZE = _plain(pdfium.FPDFTextObj_GetFontSize)


def _ask(function: Callable[..., int], items: list[int], numbers: int, pointers: int) -> Measures:
    """A row of so many `numbers` for each item, which the function writes through so many `pointers`; or zeros."""
    answers = np.zeros((len(items), numbers), dtype=np.float32)
    start, row = answers.ctypes.data, answers.itemsize * numbers
    places = [range(start + answers.itemsize * column, start + answers.nbytes, row) for column in range(pointers)]
    list(map(function, items, *places))
    return answers.astype(np.float64)


def _measure(items: list[int], outer: pypdfium2.PdfMatrix | None) -> tuple[list[int], Measures]:
    """The text among the items of a page, or of a form that `outer` places on it."""
    sizes = _ask(_FONT_SIZE, items, numbers=1, pointers=1)[:, 0]
    boxes = _ask(_BOUNDS, items, numbers=4, pointers=4)
    matrices = _ask(_MATRIX, items, numbers=6, pointers=1)
    if outer and items:
        boxes = np.array([outer.on_rect(*box) for box in boxes])
        matrices = np.array([pypdfium2.PdfMatrix(*matrix).multiply(outer).get() for matrix in matrices])
    _, bottom, _, top = boxes.T
    _, _, slant, upright, _, baseline = matrices.T
    # Only text has a size, and spaces have no height.
    printed = np.flatnonzero((sizes != 0) & (top > bottom))
    pieces = [items[place] for place in printed.tolist()]
    measures = np.column_stack([boxes, baseline, np.abs(sizes) * np.hypot(slant, upright)])[printed]

    for place in np.flatnonzero(sizes == 0):
        if _KIND(form := items[place]) == pdfium.FPDF_PAGEOBJ_FORM:
            within = [_FORM_ITEM(form, number) for number in range(_FORM_ITEMS(form))]
            further, their_measures = _measure(within, pypdfium2.PdfMatrix(*matrices[place]))
            pieces, measures = pieces + further, np.vstack([measures, their_measures])
    return pieces, measures


def of_page(page: pypdfium2.PdfPage) -> tuple[list[int], Measures]:
    """The pieces, which can be used only while the page is open, and their measures."""
    numbers = range(pdfium.FPDFPage_CountObjects(page.raw))
    return _measure(list(map(_PAGE_ITEM, repeat(_address(page.raw)), numbers)), None)


def text_of(piece: int, page: pypdfium2.PdfTextPage) -> str:
    item = ctypes.cast(piece, pdfium.FPDF_PAGEOBJECT)
    length = pdfium.FPDFTextObj_GetText(item, page.raw, None, 0)
    letters = (ctypes.c_ushort * (length // 2))()
    pdfium.FPDFTextObj_GetText(item, page.raw, letters, length)
    return bytes(letters).decode("utf-16-le", "replace").rstrip("\0")
