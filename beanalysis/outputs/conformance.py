"""Checks of the finished files: PDFs against FDA's PDF specification, and transport files against what was written."""

import io
import re
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd
import pikepdf
import pyreadstat
from pypdf import PdfReader

from beanalysis.errors import ToolError

Outcomes = dict[str, str]
FAILED = "failed"
_SUBSET = "limit: Typst embeds only the characters that are used"
_SAMPLED, _ROWS_AT_ONCE = 6, 10_000


def _outcomes(checks: dict[str, bool]) -> Outcomes:
    return {name: "passed" if holds else FAILED for name, holds in checks.items()}


def _depth(item: Any) -> int:
    depth, child = 0, item.get("/First")
    while child is not None:
        depth, child = max(depth, 1 + _depth(child)), child.get("/Next")
    return depth


def _fonts(resources: Any, seen: set[tuple[int, int]]) -> Iterator[Any]:
    for font in resources.get("/Font", {}).values():
        if font.objgen not in seen:
            seen.add(font.objgen)
            yield font.get("/DescendantFonts", [font])[0]
    for form in resources.get("/XObject", {}).values():
        yield from _fonts(form.get("/Resources", {}), seen)


def _sample(pdf: pikepdf.Pdf) -> dict[int, str]:
    """The text of pages spread from the first to the last, by their numbers."""
    numbers = sorted({1 + (len(pdf.pages) - 1) * step // (_SAMPLED - 1) for step in range(_SAMPLED)})
    with pikepdf.new() as few, warnings.catch_warnings(action="ignore"):  # that links are left behind
        few.pages.extend([pdf.pages[number - 1] for number in numbers])
        few.save(saved := io.BytesIO())
    return dict(zip(numbers, (page.extract_text() for page in PdfReader(saved).pages), strict=True))


def check_pdf(path: Path) -> Outcomes:
    with pikepdf.open(path) as pdf:
        root, pages, seen = pdf.Root, list(pdf.pages), set[tuple[int, int]]()
        names: Any = root.get("/Names", {})
        places = {page.obj.objgen for page in pages}
        notes = [(number, note) for number, page in enumerate(pages) for note in page.obj.get("/Annots", [])]
        fonts = [font for page in pages for font in _fonts(page.obj.get("/Resources", {}), seen)]
        named = pikepdf.NameTree(names["/Dests"]) if "/Dests" in names else {}
        texts, short = _sample(pdf), len(pages) < 5

        def leads_to_a_page(note: Any) -> bool:
            target = note.get("/Dest", note.get("/A", {}).get("/D"))
            target = named.get(str(target)) if isinstance(target, pikepdf.String) else target
            target = target.get("/D") if isinstance(target, pikepdf.Dictionary) else target
            return isinstance(target, pikepdf.Array) and target[0].objgen in places

        checks = {
            "version 1.4 to 1.7": "1.4" <= pdf.pdf_version <= "1.7",
            "no security": not pdf.is_encrypted,
            "no scripts or attachments": not {"/JavaScript", "/EmbeddedFiles", "/AA", "/OpenAction", "/AcroForm"}
            & {*names.keys(), *root.keys()},
            "no annotations but links": all(note.Subtype == "/Link" for _, note in notes),
            "every link leads to a page": all(leads_to_a_page(note) for _, note in notes),
            "letter pages": all(sorted(map(float, page.mediabox)) == [0, 0, 612, 792] for page in pages),
            "linked contents": short or any(number < 4 for number, _ in notes),
            "bookmarks, at most 4 levels": (0 if short else 1) <= _depth(root.get("/Outlines", {})) <= 4,
            "opens with bookmarks": root.get("/PageMode") == "/UseOutlines",
            "fast web view": pdf.is_linearized,
            "fonts embedded": all(any("FontFile" in key for key in font.get("/FontDescriptor", {})) for font in fonts),
            "searchable, with the PDF's page numbers (sampled)": all(
                f"Page {number} of {len(pages)}" in text for number, text in texts.items()
            ),
            "lower-case name": bool(re.fullmatch(r"[a-z0-9_-]+\.pdf", path.name)),
        }
        subset = any(re.match(r"/[A-Z]{6}\+", str(font.get("/BaseFont"))) for font in fonts)
    return _outcomes(checks) | {"fonts embedded whole": _SUBSET if subset else "passed"}


def check_xpt(path: Path, written: pd.DataFrame) -> Outcomes:
    """A file that does not give back its data stops the render."""
    content, plain = path.read_bytes(), True
    for start in range(0, len(written) + 1, _ROWS_AT_ONCE):
        found, meta = pyreadstat.read_xport(path, output_format="dict", row_offset=start, row_limit=_ROWS_AT_ONCE)
        part = written[start : start + _ROWS_AT_ONCE].reset_index(drop=True)
        if list(found) != list(part) or not all(pd.Series(found[n], dtype=part[n].dtype).equals(part[n]) for n in part):
            raise ToolError(f"{path.name} does not read back as it was written.")
        plain &= all("".join(found[name]).isascii() for name in part if part[name].dtype == object)
    return _outcomes(
        {
            "version 5": content.startswith(b"HEADER RECORD*******LIBRARY HEADER") and len(content) % 80 == 0,
            "one dataset, named as its file": content.count(b"*MEMBER  HEADER") == 1
            and meta.table_name.lower() == path.stem,
            "names of at most 8, labels of 1 to 40": all(
                len(name) <= 8 and 0 < len(label or "") <= 40 for name, label in meta.column_names_to_labels.items()
            ),
            "values of at most 200 bytes": max(meta.variable_storage_width.values()) <= 200,
            "ASCII text": plain,
            "every value reads back": True,
        }
    )
