"""Figures as pictures, with the same bytes each time."""

import base64
import io
import re
import sys
from typing import TYPE_CHECKING

from PIL import Image, ImageOps

from beanalysis.core.drawing import own_style, report_style
from beanalysis.core.errors import InputError, Problem
from beanalysis.core.exhibits import Figure, Picture

if TYPE_CHECKING:
    from matplotlib.figure import Figure as Drawing

TEXT_INCHES = 6.5
# What a page leaves for a picture, beside its caption and notes.
_TALLEST_INCHES = 7.8
_DOTS_PER_INCH = 200
# A writer's picture is not printed coarser than the first of these, nor kept finer than the second.
_COARSEST, _FINEST = 150, 300


def taken_from_pyplot(figure: object) -> "Drawing":
    """A user's figure, or that of some axes. pyplot forgets it, or a notebook would show it a second time."""
    import numpy as np
    from matplotlib.figure import Figure as Drawing

    if isinstance(figure, np.ndarray) and figure.size:  # pandas gives a grid of axes
        figure = figure.flat[0]
    drawing = getattr(figure, "figure", figure)
    if not isinstance(drawing, Drawing):
        raise InputError(Problem("this is not a figure", "Give `figure` a matplotlib figure, or one of its axes."))
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close(drawing)
    return drawing


def inches_wide(figure: Figure) -> float:
    """As wide as the text, unless it would then be too tall for the page, or too coarse."""
    drawing, widest = figure.drawing, TEXT_INCHES
    if isinstance(drawing, Picture):
        image = _upright(drawing)
        width, height = image.width / _COARSEST, image.height / _COARSEST
        widest = min(widest, width)
    else:
        width, height = drawing.get_tightbbox().size if figure.own else drawing.get_size_inches()
    return max(0.01, round(min(widest, _TALLEST_INCHES * float(width / height)), 2))


def _upright(picture: Picture) -> Image.Image:
    """Turned as its camera was held, and in colours that every format can show."""
    image = ImageOps.exif_transpose(Image.open(io.BytesIO(picture.content)))
    if image.mode.startswith("I"):  # 16 bits of grey, which a conversion would clip
        image = image.point(lambda grey: grey / 256)
    image = image.convert("RGBA" if image.has_transparency_data else "RGB")
    image.thumbnail((int(_FINEST * TEXT_INCHES), int(_FINEST * _TALLEST_INCHES)))
    return image


def _base64(image: Image.Image) -> str:
    image.save(saved := io.BytesIO(), "png", icc_profile=None)
    return base64.b64encode(saved.getvalue()).decode()


def _saved(drawing: "Drawing", own: bool, form: str, metadata: dict[str, None]) -> bytes:
    with own_style() if own else report_style():
        if not own:
            _settle_layout(drawing)
        drawing.savefig(saved := io.BytesIO(), format=form, dpi=_DOTS_PER_INCH, metadata=metadata)
    return saved.getvalue()


def _settle_layout(drawing: "Drawing") -> None:
    """Once for all formats. Left to itself, matplotlib lays a figure out and draws it twice for each."""
    if engine := drawing.get_layout_engine():
        drawing.set_dpi(_DOTS_PER_INCH)
        engine.execute(drawing)
        drawing.set_layout_engine(None)


def png_base64(figure: Figure) -> str:
    if isinstance(figure.drawing, Picture):
        return _base64(_upright(figure.drawing))
    return base64.b64encode(_saved(figure.drawing, figure.own, "png", {"Software": None})).decode()


def picture_svg(picture: Picture) -> str:
    """A drawing that holds only the picture. Unlike the picture's bytes, it can be given to Typst as a string."""
    image = _upright(picture)
    size = f'width="{image.width}" height="{image.height}"'
    held = f'<image {size} href="data:image/png;base64,{_base64(image)}"/>'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{held}</svg>'


def svg(figure: Figure) -> str:
    """On one line."""
    if isinstance(figure.drawing, Picture):
        return picture_svg(figure.drawing)
    markup = _saved(figure.drawing, figure.own, "svg", {"Date": None, "Creator": None}).decode()
    return re.sub(r"\s*\n\s*", " ", markup[markup.index("<svg") :])
