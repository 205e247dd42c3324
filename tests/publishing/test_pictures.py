import base64
import io

import pytest
from PIL import Image

from beanalysis.core.exhibits import Figure, Picture
from beanalysis.publishing import pictures


def writers_figure(image, form, **options):
    image.save(saved := io.BytesIO(), form, **options)
    return Figure("A picture", Picture(saved.getvalue(), *image.size))


def shown(figure):
    return Image.open(io.BytesIO(base64.b64decode(pictures.png_base64(figure))))


@pytest.mark.parametrize(("size", "inches"), [((300, 150), 2), ((3000, 1000), 6.5), ((1000, 2000), 3.9)])
def test_a_picture_fits_the_page_and_is_not_blown_up(size, inches):
    """300 pixels at 150 to the inch; the width of the text; half of the tallest height, 7.8 inches."""
    assert pictures.inches_wide(writers_figure(Image.new("RGB", size), "png")) == inches


def test_a_photograph_is_turned_as_its_camera_was_held():
    exif = Image.Exif()
    exif[0x0112] = 6  # Orientation: a quarter turn
    figure = writers_figure(Image.new("CMYK", (600, 300)), "jpeg", exif=exif)
    assert (shown(figure).format, shown(figure).size, pictures.inches_wide(figure)) == ("PNG", (300, 600), 2)


def test_sixteen_bits_of_grey_keep_their_shade():
    assert shown(writers_figure(Image.new("I;16", (9, 9), 0x8000), "png")).getpixel((0, 0)) == (128, 128, 128)
