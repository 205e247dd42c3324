"""The margins above and below the text, which grow with the lines of the header and the footer.

They are worked out here, and not by Typst, because the listings are divided into pages before Typst runs.
"""

from beanalysis.core.exhibits import Cover
from beanalysis.publishing.fonts import Type, fonts_of
from beanalysis.publishing.layout import LINE, PORTRAIT_POINTS

# With one line in each. The header keeps clear of FDA's 3/4 in at the binding edge, the top of a landscape page.
_TOP, _BOTTOM = 83, 52
# As in reports/_style/pages.typ: the space between the two sides of a line, and the width kept for the page number.
_GUTTER, _PAGE_NUMBER = 12, 110


def _lines(text: str, width: float, kind: Type) -> int:
    return len(kind.wrap(text, width)) if text else 0


def margins(page: Cover) -> tuple[int, int]:
    """Top and bottom, in points."""
    fonts = fonts_of(page.style.fonts)
    beside_mark = PORTRAIT_POINTS - fonts.bold.width(page.mark) - _GUTTER
    running = max(1, _lines(page.running, beside_mark, fonts.regular))
    header = _lines(page.style.header, PORTRAIT_POINTS, fonts.regular)
    footer = max(1, _lines(page.style.footer, PORTRAIT_POINTS - _PAGE_NUMBER, fonts.regular))
    return _TOP + LINE * (header + running - 1), _BOTTOM + LINE * (footer - 1)
