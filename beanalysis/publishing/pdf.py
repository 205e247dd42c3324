"""The finished PDF: with the listings' pages put in, opening on its bookmarks, in fast web view.

Typst needs 200 kB for a page of the body, so there a listing has only two: its first, and a blank for the others.
The page counter skips the rest. Here the blank is repeated, and each page gets its rows and its number laid over it.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path

import pikepdf
from pikepdf import Name

from beanalysis.core.errors import ToolError

_RESERVED = 2


def _first_pages(pdf: pikepdf.Pdf, keys: Collection[str]) -> dict[int, str]:
    """The listings in order, by the index of their first page. A team's own document may leave one out."""
    if "/Dests" not in pdf.Root.get("/Names", {}):
        return {}
    index_of = {page.obj.objgen: index for index, page in enumerate(pdf.pages)}
    destinations, starts = pikepdf.NameTree(pdf.Root.Names.Dests), {}
    for key in (key for key in keys if key in destinations):
        target = destinations[key]
        page = (target.D if isinstance(target, pikepdf.Dictionary) else target)[0]
        starts[index_of[page.objgen]] = key
    return dict(sorted(starts.items()))


def listing_pages(body: Path, counts: Mapping[str, int]) -> tuple[list[int], int]:
    """The numbers that the listings' pages will have, and the number of pages in all."""
    numbers: list[int] = []
    added = 0
    with pikepdf.open(body) as pdf:
        for index, key in _first_pages(pdf, counts).items():
            first = index + added + 1
            numbers += range(first, first + counts[key])
            added += max(0, counts[key] - _RESERVED)
        return numbers, len(pdf.pages) + added


def assemble(body: Path, listings: Mapping[str, Sequence[Path]], numbers: Sequence[Path], out: Path) -> None:
    """`numbers` hold a page with its number for each page of the listings, in order."""
    whole = body.with_suffix(".whole")
    with ExitStack() as stack:

        def pages_of(paths: Sequence[Path]) -> Iterator[pikepdf.Page]:
            for path in paths:
                yield from stack.enter_context(pikepdf.open(path)).pages

        pdf, footers = stack.enter_context(pikepdf.open(body)), pages_of(numbers)
        pages, done = [page.obj for page in pdf.pages], 0
        kids: list[pikepdf.Object] = []
        for index, key in _first_pages(pdf, listings).items():
            rows = list(pages_of(listings[key]))
            kids += pages[done:index]
            done = index + min(_RESERVED, len(rows))
            kids += _listing(pdf, pages[index:done], rows, footers)
        kids += pages[done:]
        # Inserting pages one at a time would take quadratic time.
        pdf.Root.Pages.Kids, pdf.Root.Pages.Count = kids, len(kids)
        pdf.Root.PageMode = Name.UseOutlines
        pdf.save(whole)
    with pikepdf.open(whole) as pdf:
        pdf.save(out, linearize=True, deterministic_id=True, object_stream_mode=pikepdf.ObjectStreamMode.disable)


def _listing(
    pdf: pikepdf.Pdf, reserved: Sequence[pikepdf.Object], rows: Sequence[pikepdf.Page], footers: Iterator[pikepdf.Page]
) -> Iterator[pikepdf.Object]:
    """One listing's pages: those `reserved` for it, and then copies of the last of them."""
    blank = dict(reserved[-1].items())
    headings = [page.Contents.read_bytes() for page in reserved]
    for count, overlay in enumerate(rows):
        page = reserved[count] if count < len(reserved) else pdf.make_indirect(pikepdf.Dictionary(blank))
        if pikepdf.Page(page).mediabox != overlay.mediabox:
            raise ToolError("The pages reserved for a listing do not fit it.")
        resources = pikepdf.Dictionary(dict(page.Resources.items()))
        resources.XObject = pikepdf.Dictionary(Rows=_form(pdf, overlay), Number=_form(pdf, next(footers)))
        page.Resources = resources
        heading = headings[min(count, len(headings) - 1)]
        page.Contents = pdf.make_stream(b"q\n" + heading + b"\nQ /Rows Do /Number Do")
        yield page


def _form(pdf: pikepdf.Pdf, source: pikepdf.Page) -> pikepdf.Object:
    """`Page.add_overlay` would name the form at random, and compress its content again."""
    form = source.obj.Contents
    form.Type, form.Subtype, form.BBox, form.Resources = Name.XObject, Name.Form, source.mediabox, source.Resources
    return pdf.copy_foreign(form)
