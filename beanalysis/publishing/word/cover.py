"""The Word file's title page, which is laid out like the PDF's."""

from typing import NamedTuple

from beanalysis.core.exhibits import Cover, Picture
from beanalysis.publishing.fonts import Style, fonts_of
from beanalysis.publishing.word.markup import paragraph, run

# In points. The height is that of a Letter page within its margins, less what a template's header may take.
_WIDTH, _HEIGHT, _NAMES_WIDTH = 468, 610, 130
_LOGO_WIDTH, _LOGO_HEIGHT = 180, 58
# The subtitle and the spaces of word-styles.xml: below the logo, and around the title.
_BELOW_LOGO, _AROUND_TITLE = 24, 70
_LINE_EMS = 1.2
# The share of a line that Word fills, even if a template's font is wider.
_SURELY_FILLED = 0.92
_NEW_PAGE = '<w:p><w:r><w:br w:type="page"/></w:r></w:p>'


class _Sizes(NamedTuple):
    title: int
    facts: int
    between_facts: int


# From those of word-styles.xml to the least that will do.
_SIZES = [_Sizes(*each) for each in ((24, 12, 7), (20, 12, 5), (16, 12, 4), (14, 11, 3), (14, 10, 2), (12, 9, 1))]


def cover(page: Cover) -> str:
    """Its type is as large as fits on one page, and a third of the spare room is above it."""
    sizes = next((each for each in _SIZES if _height(page, each) <= _HEIGHT), _SIZES[-1])
    above = max(0, _HEIGHT - _height(page, sizes)) / 3 if page.facts else 0
    spacing = f'<w:spacing w:before="{int(20 * above)}"/>'
    if page.style.logo:  # house_style.py puts it in
        top = paragraph("", "Logo", spacing) + paragraph(run(page.subtitle), "Subtitle")
    else:
        top = paragraph(run(page.subtitle), "Subtitle", spacing)
    top += paragraph(_sized(run(page.title), sizes.title, _SIZES[0].title), "Title")
    return top + _facts(page, sizes) + _NEW_PAGE if page.facts else top


def logo_size(logo: Picture) -> tuple[float, float]:
    """Its width and height in points."""
    scale = min(_LOGO_WIDTH / logo.width, _LOGO_HEIGHT / logo.height)
    return scale * logo.width, scale * logo.height


def _height(page: Cover, sizes: _Sizes) -> float:
    """By the PDF's fonts, which are about as wide as Word's."""
    fonts = fonts_of(page.style.fonts)

    def of_text(text: str, style: Style, size: int, width: int) -> float:
        return _LINE_EMS * size * len(fonts.type(style, size).wrap(text, _SURELY_FILLED * width))

    height = _AROUND_TITLE + of_text(page.title, "bold", sizes.title, _WIDTH)
    if page.style.logo:
        height += logo_size(page.style.logo)[1] + _BELOW_LOGO
    for name, text in page.facts:
        of_name = of_text(name, "bold", sizes.facts, _NAMES_WIDTH)
        height += max(of_name, of_text(text, "regular", sizes.facts, _WIDTH - _NAMES_WIDTH)) + sizes.between_facts
    return height


def _sized(plain_run: str, size: int, of_style: int) -> str:
    if size == of_style:
        return plain_run
    return plain_run.replace("<w:r>", f'<w:r><w:rPr><w:sz w:val="{2 * size}"/></w:rPr>', 1)


def _facts(page: Cover, sizes: _Sizes) -> str:
    spacing = "" if sizes == _SIZES[0] else f'<w:spacing w:after="{20 * sizes.between_facts}"/>'

    def cell(text: str, style: str) -> str:
        return f"<w:tc>{paragraph(_sized(run(text), sizes.facts, _SIZES[0].facts), style, spacing)}</w:tc>"

    rows = "".join(f"<w:tr>{cell(name, 'FactName')}{cell(text, 'Fact')}</w:tr>" for name, text in page.facts)
    grid = "".join(f'<w:gridCol w:w="{20 * width}"/>' for width in (_NAMES_WIDTH, _WIDTH - _NAMES_WIDTH))
    return (
        '<w:tbl><w:tblPr><w:tblStyle w:val="TitlePageFacts"/><w:tblW w:w="5000" w:type="pct"/>'
        f'<w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>{grid}</w:tblGrid>{rows}</w:tbl>'
    )
