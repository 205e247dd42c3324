"""Ranges of results, as a sentence gives them."""

from collections.abc import Iterable

from beanalysis.core.results import Results
from beanalysis.core.wording import Wording

WORDS = Wording("dissolution-write-up")


def ascending(results: Iterable[Results]) -> list[Results]:
    """Those that have a value."""
    return sorted((each for each in results if each.result.stored is not None), key=lambda each: each.number)


def span(results: Iterable[Results], sign: str = "") -> str:
    """Such as "14.7% to 33.5%", or one value if all read alike."""
    ranked = ascending(results)
    low, high = ranked[0].text + sign, ranked[-1].text + sign
    return low if low == high else WORDS.say("range", low=low, high=high)
