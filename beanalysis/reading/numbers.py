"""Numbers as people write them, with either decimal mark and with marks between thousands."""

import re
from collections.abc import Collection

from beanalysis.reading.conventions import OR_MAP, BadCell, Conventions

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
# 1,234 or 1.234, where the mark may part thousands.
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}(?P<mark>[.,])\d{3}((?P=mark)\d{3})*")
# 1.234,5 and 1,234.5, once the decimal mark is known.
_GROUPED_BY_POINTS = re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?")
_GROUPED_BY_COMMAS = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?")
_GROUPED_BY_SPACES = re.compile(r"[+-]?[1-9]\d{0,2}( \d{3})+([.,]\d+)?")
# The full-width letters, digits and signs of East Asian keyboards, as ordinary ones.
NARROW = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}
# A number with either mark in it, such as 0,5 h or <0.2.
_WITH_MARK = re.compile(r"<? ?[+-]?\d*[.,]\d+([eE][+-]?\d+)? ?(%|h\w*|min\w*)?")
_WITH_POINT = re.compile(r"[+-]?\d*\.\d+")
NOT_A_NUMBER = "this is not a number"


def decimal_mark(texts: Collection[str], delimiter: str) -> str:
    """The mark that a file's numbers show, or nothing if 1,234 could be read either way."""
    numbers = [text for text in texts if _WITH_MARK.fullmatch(text)]
    with_commas = [text for text in numbers if "," in text]
    if not with_commas:
        # Where the comma marks decimals, files are parted by semicolons or tabs, and 1.234 is over a thousand.
        may_be_thousands = len(numbers) > 0 and all(map(_THOUSANDS.fullmatch, numbers))
        return "" if may_be_thousands and delimiter in (";", "\t") else "."
    if not all(map(_THOUSANDS.fullmatch, with_commas)):
        return ","
    return "," if delimiter == ";" and len(with_commas) == len(numbers) else ""


def shows_point(texts: Collection[str]) -> bool:
    """Whether a column surely has decimal points, as one that was kept as text may in a file of decimal commas."""
    if any("," in text for text in texts):
        return False
    return any(_WITH_POINT.fullmatch(text) and not _THOUSANDS.fullmatch(text) for text in texts)


def to_number(text: str, conventions: Conventions) -> float:
    """Raises `BadCell` if the text is no number, or could be two."""
    text = text.translate(NARROW).replace("−", "-")
    if _GROUPED_BY_SPACES.fullmatch(text):
        text = text.replace(" ", "")
    grouped = _THOUSANDS.fullmatch(text)
    if grouped and _is_ambiguous(grouped["mark"], conventions):
        mark = "comma" if grouped["mark"] == "," else "point"
        raise BadCell(f"the {mark} could mark decimals or thousands", "Set `decimal` for this file to ',' or '.'.")
    text = _with_decimal_point(text, conventions.decimal)
    if not _NUMBER.fullmatch(text):
        raise BadCell(NOT_A_NUMBER, f"Correct it or leave it empty, {OR_MAP}.")
    value = float(text)
    if value == 0:  # and never −0
        return 0.0
    if not 1e-70 < abs(value) < 1e70:
        raise BadCell("the number is beyond what a SAS transport file holds", "Correct it.")
    return value


def _is_ambiguous(mark: str, conventions: Conventions) -> bool:
    """Of a mark before three digits. A point is taken to part thousands only on the word of the study file."""
    if not conventions.decimal:
        return True
    return mark == "." and conventions.decimal == "," and not conventions.stated


def _with_decimal_point(text: str, decimal: str) -> str:
    """And without any marks between thousands."""
    if decimal != ",":
        return text.replace(",", "") if _GROUPED_BY_COMMAS.fullmatch(text) else text
    if _GROUPED_BY_POINTS.fullmatch(text):
        text = text.replace(".", "")
    return text.replace(",", ".")
