"""A picture that a writer or a house style names."""

import io
import warnings
from pathlib import Path

from beanalysis.core.exhibits import Picture
from beanalysis.reading.files import read_bytes
from beanalysis.reading.sheet import Unreadable

_MOST_PIXELS = 40_000_000


def read_own_file(folder: Path, path: Path) -> bytes:
    """A file within the study's `folder`. One from elsewhere would not go along with the study."""
    if not path.resolve().is_relative_to(folder.resolve()):
        raise Unreadable("the file is outside the study's folder", "Copy it into that folder, and name the copy.")
    return read_bytes(path)


def as_picture(content: bytes) -> Picture:
    from PIL import Image

    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(io.BytesIO(content), formats=["PNG", "JPEG"]) as image,
        ):
            if image.width * image.height > _MOST_PIXELS:
                raise Unreadable(f"the picture has over {_MOST_PIXELS:,} pixels", "Save it at a lower resolution.")
            image.load()
            return Picture(content, image.width, image.height)
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        raise Unreadable("this is not a whole PNG or JPEG picture", "Save it as one of those.") from None
