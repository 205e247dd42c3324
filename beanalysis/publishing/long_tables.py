"""A table that is too long to typeset becomes a listing.

Typst needs about 50 kB for a row of a table, and holds them all at once. A listing is set without it.
"""

from dataclasses import replace

from beanalysis.core.exhibits import Exhibit, Shown, Table

MOST_ROWS = 5000


def within_bounds(shown: Shown) -> Shown:
    if not isinstance(shown, Exhibit):
        return [_within_bounds(exhibit) for exhibit in shown]
    return _within_bounds(shown)


def _within_bounds(exhibit: Exhibit) -> Exhibit:
    if not isinstance(exhibit, Table) or exhibit.listing or len(exhibit.rows) <= MOST_ROWS:
        return exhibit
    return replace(exhibit, landscape=True, listing=True)
