"""The finished PDF: listings laid over their reserved pages, opening on its bookmarks, in fast web view."""

from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path

import pikepdf
from pikepdf import Name

from beanalysis.errors import ToolError


def assemble(body: Path, listings: Mapping[str, Sequence[Path]], out: Path) -> None:
    with ExitStack() as stack:
        pdf = stack.enter_context(pikepdf.open(body))
        pages = list(pdf.pages)
        position = {page.obj.objgen: index for index, page in enumerate(pages)}
        names = pikepdf.NameTree(pdf.Root.Names.Dests) if "/Dests" in pdf.Root.get("/Names", {}) else {}
        for key, chunks in listings.items():
            if key not in names:  # a team's own document may leave a listing out
                continue
            destination = names[key]
            index = position[(destination.D if isinstance(destination, pikepdf.Dictionary) else destination)[0].objgen]
            for chunk in chunks:
                for source in stack.enter_context(pikepdf.open(chunk)).pages:
                    if index >= len(pages) or pages[index].mediabox != source.mediabox:
                        raise ToolError(f"The pages reserved for the listing {key} do not fit it.")
                    _overlay(pdf, pages[index], source)
                    index += 1
        pdf.Root.PageMode = Name.UseOutlines
        pdf.save(out, linearize=True, deterministic_id=True, object_stream_mode=pikepdf.ObjectStreamMode.disable)


def _overlay(pdf: pikepdf.Pdf, page: pikepdf.Page, source: pikepdf.Page) -> None:
    """`Page.add_overlay` would name the form at random, and compress its content again."""
    form = source.obj.Contents
    form.Type, form.Subtype, form.BBox, form.Resources = Name.XObject, Name.Form, source.mediabox, source.Resources
    resources = pikepdf.Dictionary(dict(page.Resources.items()))
    resources.XObject = pikepdf.Dictionary(Listing=pdf.copy_foreign(form))
    page.Resources = resources
    page.Contents = pdf.make_stream(b"q\n" + page.Contents.read_bytes() + b"\nQ /Listing Do")
