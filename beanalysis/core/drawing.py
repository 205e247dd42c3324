"""Matplotlib's settings for the product's figures."""

from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def report_style() -> Iterator[None]:
    """Figures are drawn and saved within this, so that they neither depend on a user's settings nor change them."""
    import matplotlib  # only a report needs it

    with matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(
            {
                "font.family": ["STIXGeneral", "DejaVu Serif"],
                "font.size": 10,
                "axes.titlesize": 10,
                "axes.spines.top": False,
                "axes.spines.right": False,
                "axes.linewidth": 0.6,
                "lines.linewidth": 1.1,
                "lines.markersize": 4,
                "legend.frameon": False,
                "text.parse_math": False,
                "svg.fonttype": "none",
                "svg.hashsalt": "beanalysis",
            }
        )
        yield


@contextmanager
def own_style() -> Iterator[None]:
    """A user's figure is saved within this. Its text becomes outlines, since the PDF does not have its fonts.

    As in a notebook, the picture takes in all of its labels.
    """
    import matplotlib

    with matplotlib.rc_context({"svg.fonttype": "path", "svg.hashsalt": "beanalysis", "savefig.bbox": "tight"}):
        yield
