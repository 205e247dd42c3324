"""The finished PDF: with the listings' pages put in, opening on its bookmarks, in fast web view.

Typst needs 200 kB for a page of the body, so there a listing has only two: its first, and a blank for the others.
The page counter skips the rest. Here the blank is repeated, and each page gets its rows and its number laid over it.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import pikepdf
from pikepdf import Name

from beanalysis.errors import ToolError


def _places(pdf: pikepdf.Pdf, pages: Sequence[Any], keys: Mapping[str, object]) -> dict[int, str]:
    """The listings, by the index of their first page. A team's own document may leave one out."""
    position = {page.objgen: index for index, page in enumerate(pages)}
    names = pikepdf.NameTree(pdf.Root.Names.Dests) if "/Dests" in pdf.Root.get("/Names", {}) else {}
    found = {key: names[key] for key in keys if key in names}
    return {position[(to.D if isinstance(to, pikepdf.Dictionary) else to)[0].objgen]: key for key, to in found.items()}


def listing_pages(body: Path, counts: Mapping[str, int]) -> tuple[list[int], int]:
    """The numbers that the listings' pages will have, and the number of pages in all."""
    numbers: list[int] = []
    with pikepdf.open(body) as pdf:
        pages, added = [page.obj for page in pdf.pages], 0
        for index, key in sorted(_places(pdf, pages, counts).items()):
            numbers += range(index + added + 1, index + added + 1 + counts[key])
            added += max(0, counts[key] - 2)
    return numbers, len(pages) + added


def assemble(body: Path, listings: Mapping[str, Sequence[Path]], numbers: Sequence[Path], out: Path) -> None:
    """`numbers` hold a page with its number for each page of the listings, in order."""
    with ExitStack() as stack:

        def pages_of(paths: Sequence[Path]) -> Iterator[pikepdf.Page]:
            return (page for path in paths for page in stack.enter_context(pikepdf.open(path)).pages)

        pdf, footers = stack.enter_context(pikepdf.open(body)), pages_of(numbers)
        pages = [page.obj for page in pdf.pages]
        sets = {index: [*pages_of(listings[key])] for index, key in sorted(_places(pdf, pages, listings).items())}
        kids, index = [], 0
        while index < len(pages):
            for count, rows in enumerate(sets.get(index, ())):
                if count < 2:
                    page = pages[index + count]
                    blank, heading = dict(page.items()), page.Contents.read_bytes()
                else:
                    page = pdf.make_indirect(pikepdf.Dictionary(blank))
                if pikepdf.Page(page).mediabox != rows.mediabox:
                    raise ToolError("The pages reserved for a listing do not fit it.")
                resources = pikepdf.Dictionary(dict(page.Resources.items()))
                resources.XObject = pikepdf.Dictionary(Rows=_form(pdf, rows), Number=_form(pdf, next(footers)))
                page.Resources = resources
                page.Contents = pdf.make_stream(b"q\n" + heading + b"\nQ /Rows Do /Number Do")
                kids.append(page)
            kids += [pages[index]] * (index not in sets)
            index += min(2, len(sets.get(index, [None])))
        # Inserting pages one at a time would take quadratic time.
        pdf.Root.Pages.Kids, pdf.Root.Pages.Count, pdf.Root.PageMode = kids, len(kids), Name.UseOutlines
        pdf.save(whole := body.with_suffix(".whole"))
    with pikepdf.open(whole) as pdf:
        pdf.save(out, linearize=True, deterministic_id=True, object_stream_mode=pikepdf.ObjectStreamMode.disable)


def _form(pdf: pikepdf.Pdf, source: pikepdf.Page) -> pikepdf.Object:
    """`Page.add_overlay` would name the form at random, and compress its content again."""
    form = source.obj.Contents
    form.Type, form.Subtype, form.BBox, form.Resources = Name.XObject, Name.Form, source.mediabox, source.Resources
    return pdf.copy_foreign(form)
