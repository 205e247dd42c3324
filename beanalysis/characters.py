"""The characters that a report can print, and their spelling in ASCII-only SAS transport files."""

import re

from anyascii import anyascii

# Latin, Greek, Cyrillic and common signs. A test sets every one of them in both of the report's fonts.
PRINTABLE = " -~¡-¬®-žȘ-țΑ-ΡΣ-Ωά-ώЁА-яё‐–—‘’‚“”„†‡•…‰‹›€™←-↓−∞≈≠≤≥"
_UNPRINTABLE = re.compile(f"[^{PRINTABLE}]")
_SPELLED = {"µ": "u", "μ": "u", "±": "+/-", "≤": "<=", "≥": ">=", "≠": "<>", "°": "deg", "²": "^2", "³": "^3"}
_SPELLED |= {"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "→": "->", "←": "<-", "α": "alpha", "β": "beta", "γ": "gamma"}


def unprintable(text: str) -> str:
    """The first character that the fonts lack, as U+XXXX, or nothing."""
    found = _UNPRINTABLE.search(text)
    return f"U+{ord(found[0]):04X}" if found else ""


def printable(text: str) -> str:
    """For names that nobody chose for the report, such as a sheet's: what the fonts lack is given by its number."""
    return _UNPRINTABLE.sub(lambda found: f"[{unprintable(found[0])}]", text)


def to_ascii(text: str) -> str:
    return text if text.isascii() else "".join(_SPELLED.get(c) or anyascii(c) for c in text)
