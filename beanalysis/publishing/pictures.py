"""Figures as pictures, with the same bytes each time."""

import base64
import io
import re
import sys
from typing import IO, TYPE_CHECKING

from beanalysis.core.drawing import own_style, report_style
from beanalysis.core.errors import InputError, Problem
from beanalysis.core.exhibits import Figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure as Drawing

TEXT_INCHES = 6.5
# What a page leaves for a picture, beside its caption and notes.
_TALLEST_INCHES = 7.8
_DOTS_PER_INCH = 200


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
    """As wide as the text, unless it would then be too tall for the page."""
    width, height = figure.drawing.get_tightbbox().size if figure.own else figure.drawing.get_size_inches()
    return round(min(TEXT_INCHES, _TALLEST_INCHES * float(width / height)), 2)


def _save(figure: Figure, picture: IO[bytes], form: str, metadata: dict[str, None]) -> None:
    with own_style() if figure.own else report_style():
        if not figure.own:
            _settle_layout(figure.drawing)
        figure.drawing.savefig(picture, format=form, dpi=_DOTS_PER_INCH, metadata=metadata)


def _settle_layout(drawing: "Drawing") -> None:
    """Once for all formats. Left to itself, matplotlib lays a figure out and draws it twice for each."""
    if engine := drawing.get_layout_engine():
        drawing.set_dpi(_DOTS_PER_INCH)
        engine.execute(drawing)
        drawing.set_layout_engine(None)


def png_base64(figure: Figure) -> str:
    picture = io.BytesIO()
    _save(figure, picture, "png", {"Software": None})
    return base64.b64encode(picture.getvalue()).decode()


def svg(figure: Figure) -> str:
    """On one line."""
    picture = io.BytesIO()
    _save(figure, picture, "svg", {"Date": None, "Creator": None})
    # Matplotlib measured the text in its own Times-like font; Typst sets it, searchable, in the report's wider one.
    markup = picture.getvalue().decode().replace("'STIXGeneral'", "'Libertinus Serif'")
    markup = re.sub(r"font-size: ([\d.]+)px", lambda size: f"font-size: {0.95 * float(size[1]):.2f}px", markup)
    return re.sub(r"\s*\n\s*", " ", markup[markup.index("<svg") :])
