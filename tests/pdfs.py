"""PDFs for tests: set without Quarto, and measured without the product's own checks."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import numpy as np
from pypdfium2 import PdfDocument
from studies import ROOT, pdf_pages, squeezed

from beanalysis.core.exhibits import Cover, Figure
from beanalysis.publishing import listings, typst
from beanalysis.publishing.content import Content
from beanalysis.publishing.fonts import shipped_folder
from beanalysis.publishing.quarto import Runner, find_quarto
from beanalysis.publishing.typesetting import Typesetting

COVER = Cover("A title", "Statistical report", [], "Study 1: statistical report", "SYNTHETIC DATA")
PARAGRAPH = "The text of the report is set in type of twelve points, and goes on for more than one line. " * 3


def shipped_font(name):
    return (shipped_folder() / f"{name}.ttf").read_bytes()


@dataclass
class Typeset:
    path: Path
    checks: dict
    warnings: list

    @property
    def pages(self):
        return pdf_pages(self.path)

    @property
    def text(self):
        return squeezed("".join(self.pages))

    @property
    def failed(self):
        return {check for check, outcome in self.checks.items() if outcome != "passed"}


def _markup(key, exhibit, number, house):
    kind = "Figure" if isinstance(exhibit, Figure) else "Table"
    caption = f'caption("{key}", "{kind}", "{kind} {number}", 2, {typst.string(exhibit.title)})'
    if isinstance(exhibit, Figure):
        return typst.figure(exhibit, caption)
    if not exhibit.listing:
        return typst.table(exhibit, caption, house)
    return f'#listing("{key}", {caption})[{typst.table(listings.first_rows(exhibit), caption, house)}]'


def typeset(folder, *parts, cover=COVER):
    """A checked PDF of a paragraph and then these parts, each an exhibit or Typst's markup."""
    shutil.copytree(ROOT / "reports/_style", folder / "_style")
    lines, shown, landscape = ['#import "_style/report.typ": *', typst.cover(cover), PARAGRAPH], {}, False
    for part in parts:
        if getattr(part, "landscape", False) != landscape:
            landscape = not landscape
            lines.append(f"#set page(..{'landscape' if landscape else 'portrait'})")
        if not isinstance(part, str):
            shown[key := f"e{len(shown)}"] = part
            part = _markup(key, part, len(shown), cover.style.fonts)
        lines.append(part)
    (source := folder / "report.typ").write_text("\n\n".join(lines), encoding="utf-8")
    with ThreadPoolExecutor(1) as pool:
        typesetting = Typesetting(Runner(find_quarto(print), folder, date(2026, 1, 1), {}, False), pool)
        typesetting.begin(Content(cover, {}, shown), listed=True)
        typesetting.write_document(source, out := folder / "report.pdf")
    checks = typesetting.check(out)
    del checks["linked contents"], checks["bookmarks, at most 4 levels"]  # these documents have no contents
    return Typeset(out, checks, typesetting.warnings)


def _empty_share(page):
    """The tallest band without ink between the header and the footer, as a share of the space from one to the other."""
    inked = np.flatnonzero((page.render(scale=0.5, grayscale=True).to_numpy() < 250).any(axis=1))
    return np.diff(inked).max() / (inked[-1] - inked[0])


def half_empty_pages(path):
    """The numbers of the pages that are over half empty.

    Left out are the first and the last, and a page before a new part (a bookmark of the first level), before a turn of
    the page, or before a landscape page that begins with a bookmark, as a new listing does.
    """
    with PdfDocument(path) as document:
        marks = [(mark.level, mark.get_dest().get_index()) for mark in document.get_toc()]
        sizes = [document.get_page_size(index) for index in range(len(document))]
        starts = {index for level, index in marks if level == 0 or sizes[index][0] > sizes[index][1]}
        return [
            index + 1
            for index in range(1, len(document) - 1)
            if index + 1 not in starts and sizes[index] == sizes[index + 1] and _empty_share(document[index]) > 0.5
        ]
