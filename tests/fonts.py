"""TrueType files for the tests of a house style: those that come with matplotlib."""

import io
from pathlib import Path

import matplotlib
from fontTools.ttLib import TTFont

_FOLDER = Path(matplotlib.get_data_path()) / "fonts/ttf"
REGULAR, BOLD, ITALIC, SERIF = (
    (_FOLDER / f"DejaVu{face}.ttf").read_bytes() for face in ("Sans", "Sans-Bold", "Sans-Oblique", "Serif")
)


def altered(change):
    """The regular face, after `change` has been made to it."""
    font, saved = TTFont(io.BytesIO(REGULAR), recalcBBoxes=False), io.BytesIO()
    change(font)
    font.save(saved)
    return saved.getvalue()
