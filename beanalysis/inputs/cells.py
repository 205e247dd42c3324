"""A column of text into the values of its variable."""

import math
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from datetime import date

from beanalysis.characters import to_ascii, unprintable
from beanalysis.errors import nearest
from beanalysis.guidances.variables import Variable
from beanalysis.inputs import dates
from beanalysis.inputs.sheet import fold
from beanalysis.inputs.study import plain

SAS_VALUE_BYTES = 200
_MISSING = re.compile(r"(?i)|\.[a-z_]?|na|n/a|#n/a|nan|null")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*")
_WHOLE = re.compile(r"^(-?\d+)[.,]0+$")
_TIME = re.compile(r"(?i)(?:PT)?(.*\d) ?\(?(?:(h|hrs?|hours?)|(?<=\d)M|mins?|minutes?)\.?\)?(?: post.?dose)?")
# As in "Visit 2", and "2 - Moderate".
_NAMED = re.compile(r"(?i)(visit|period|day) ?(\d+(?:\.\d+)?)")
_LABELLED = re.compile(r"(\d+) ?[-–=:.(]? ?([^\d()]+)\)?")
_MAP = "or map it under `values` in the study file"


class BadCell(Exception):
    """`kept` is the value that stands, where the fault is only a warning."""

    def __init__(self, message: str, remedy: str, kept: str | None = None) -> None:
        self.message, self.remedy, self.kept = message, remedy, kept


@dataclass(frozen=True)
class Conventions:
    """How one file writes its numbers and dates. An empty setting has not been settled."""

    latest: date
    decimal: str = ""
    date_order: str = ""
    sas: bool = False
    workbook: bool = False
    # Whether the study file gives the decimal mark.
    stated: bool = False


def is_missing(text: str) -> bool:
    return bool(_MISSING.fullmatch(text))


def spelling(text: str) -> str:
    """A value without regard to case or spacing, and 3.0 as 3."""
    return fold(_WHOLE.sub(r"\1", text))


def decimal_mark(texts: Collection[str], delimiter: str) -> str:
    """The mark that a file's numbers show, or nothing if 1,234 could be read either way."""
    numbers = [text for text in texts if re.fullmatch(r"<? ?[+-]?\d*[.,]\d+([eE][+-]?\d+)? ?(%|h\w*|min\w*)?", text)]
    commas = [text for text in numbers if "," in text]
    if not commas:
        european = delimiter in (";", "\t") and numbers and all(map(_THOUSANDS.fullmatch, numbers))
        return "" if european else "."
    sure = not all(_THOUSANDS.fullmatch(text) for text in commas)
    return "," if sure or (delimiter == ";" and len(commas) == len(numbers)) else ""


def shows_point(texts: Collection[str]) -> bool:
    """Whether a column surely has decimal points, as one that was kept as text may in a file of decimal commas."""
    sure = any(re.fullmatch(r"[+-]?\d*\.\d+", text) and not _THOUSANDS.fullmatch(text) for text in texts)
    return sure and not any("," in text for text in texts)


def to_number(text: str, conventions: Conventions) -> float:
    text = text.replace("−", "-")
    grouped = _THOUSANDS.fullmatch(text)
    if grouped and (not conventions.decimal or (grouped[1] == "." != conventions.decimal and not conventions.stated)):
        message = f"the {'comma' if grouped[1] == ',' else 'point'} could mark decimals or thousands"
        raise BadCell(message, "Set `decimal` for this file to ',' or '.'.")
    if conventions.decimal == ",":
        if re.fullmatch(r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?", text):
            text = text.replace(".", "")
        text = text.replace(",", ".")
    elif re.fullmatch(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?", text):
        text = text.replace(",", "")
    if not _NUMBER.fullmatch(text):
        raise BadCell("this is not a number", f"Correct it or leave it empty, {_MAP}.")
    value = float(text)
    if value and not 1e-70 < abs(value) < 1e70:
        raise BadCell("the number is beyond what a SAS transport file holds", "Correct it.")
    return value + 0.0


def parser(variable: Variable, texts: Collection[str], conventions: Conventions) -> Callable[[str], str | float]:
    """The function that reads a cell of this column. `texts` are its distinct cells that are not missing."""
    spellings = {fold(label): code for code, label in variable.codes.items()}
    spellings |= {fold(other): code for other, code in variable.synonyms.items()}
    spellings |= {fold(code): code for code in variable.codes}
    if variable.numeric:
        return lambda text: _number(text, variable, spellings, conventions)
    if variable.type in ("date", "partial_date", "datetime"):
        return _date_parser(variable, texts, conventions)
    if variable.type == "concentration":
        return lambda text: _concentration(text, conventions)
    if variable.type == "letters":
        return lambda text: _letters(text, variable)
    if variable.type == "text" and all(map(_WHOLE.match, texts)):  # identifiers that were saved as numbers
        return lambda text: _text(spelling(text), variable, spellings)
    return lambda text: _text(text, variable, spellings)


def timed(read: Callable[[str], str | float], per_hour: int, optional: bool = False) -> Callable[[str], float]:
    """Also reads a time that names its unit, such as 30 min, into the study's unit. An `optional` one may be NS."""

    def read_time(text: str) -> float:
        if optional and text.upper() in ("NS", "NR"):
            return math.nan
        if found := _TIME.fullmatch(text):
            return float(read(found[1])) * per_hour / (1 if found[2] else 60)
        return 0.0 if re.fullmatch(r"(?i)(0 ?h? )?\(?pre.?dose\)?", text) else float(read(text))

    return read_time


def _concentration(text: str, conventions: Conventions) -> str:
    """BLQ, <x, NS, NR or a number, in one spelling."""
    word = re.sub(r"^B(?:LQ|QL|LOQ)\(?<\(?([\d.,]+)\)?$", r"<\1", text.upper().replace(" ", ""))
    if word in ("NS", "NR"):
        return word
    if word in ("BLQ", "BQL", "BLOQ", "BLLOQ", "<LLOQ", "<LOQ"):
        return "BLQ"
    try:
        value = to_number(word.removeprefix("<"), conventions)
    except BadCell as fault:
        if fault.message != "this is not a number":
            raise
        raise BadCell("this is neither a number nor one of BLQ, BQL, <x, NS, NR", f"Correct it, {_MAP}.") from None
    if value < 0:
        raise BadCell("the concentration is negative", f"Correct it, {_MAP}.")
    return "<" * word.startswith("<") + plain(value)


def _letters(text: str, variable: Variable) -> str:
    letters = set(re.sub(r"[ ,;/+&]", "", text.upper()))
    if not letters <= set(variable.codes):
        raise BadCell(
            f"this is not among the letters {', '.join(variable.codes)}", f"Correct it or leave it empty, {_MAP}."
        )
    return "".join(sorted(letters))


def _number(text: str, variable: Variable, spellings: Mapping[str, str], conventions: Conventions) -> float:
    if (named := _NAMED.fullmatch(text)) and named[1].casefold() in variable.label.casefold():
        text = named[2]
    elif text[:1].isalpha():
        text = spellings.get(fold(text), text)
    elif (both := _LABELLED.fullmatch(text)) and spellings.get(fold(both[2])) == both[1]:
        text = both[1]
    value = to_number(text.removesuffix("%").strip() if "%" in variable.label else text, conventions)
    if variable.type == "integer" and not value.is_integer():
        raise BadCell("this is not a whole number", "Correct it.")
    if variable.codes and plain(value) not in variable.codes:
        raise BadCell(f"the score is off its scale ({', '.join(variable.codes)})", f"Correct it, {_MAP}.")
    if value < (-math.inf if variable.min is None else variable.min):
        raise BadCell(f"the value is below {variable.min:g}", f"Correct it, {_MAP}.")
    if value > (math.inf if variable.max is None else variable.max):
        raise BadCell(f"the value is above {variable.max:g}", f"Correct it, {_MAP}.")
    return value


def _text(text: str, variable: Variable, spellings: Mapping[str, str]) -> str:
    if character := unprintable(text):
        raise BadCell(f"the report's fonts lack the character {character}", f"Spell it in Latin letters, {_MAP}.")
    if variable.type != "narrative" and len(to_ascii(text)) > SAS_VALUE_BYTES:
        message = f"the text is longer than the {SAS_VALUE_BYTES} bytes that a SAS transport file holds"
        raise BadCell(message, f"Shorten it, {_MAP}.")
    if not variable.codes:
        return text
    if text in variable.codes:
        return text
    if code := spellings.get(spelling(text)):
        return code
    if variable.unlisted == "error" or (variable.unlisted == "letters" and not re.fullmatch("[A-Za-z]", text)):
        known = ", ".join(f"{code} ({label})" for code, label in variable.codes.items())
        hint = nearest(text, variable.codes.values())
        raise BadCell(f"this is not one of the codes {known}", f"{hint}Correct it, {_MAP}.")
    kept = text.upper() if variable.unlisted == "letters" else text
    raise BadCell("a code has no label", "Give it one under `codes` in the study file.", kept)


def _date_parser(variable: Variable, texts: Collection[str], conventions: Conventions) -> Callable[[str], str]:
    numeric = sorted(filter(dates.needs_order, texts))
    orders = [conventions.date_order] if conventions.date_order else dates.possible_orders(numeric, conventions.latest)
    zones = {dates.zone(text) for text in texts} - {""}

    # A spreadsheet program set to the other order converts the dates that it can, wrongly, and leaves the rest as text.
    converted = [text for text in texts if re.match(r"\d{4}-\d\d-\d\d", text)]
    swapped = conventions.workbook and numeric and all(text[8:10] <= "12" for text in converted)

    def read(text: str) -> str:
        if swapped and text in converted and text[5:7] != text[8:10]:
            message = "the column mixes real dates with dates as text, so day and month may have been swapped"
            raise BadCell(message, "Export it again, with every date in one form.")
        if len(orders) > 1 and dates.needs_order(text):
            raise BadCell(
                "the column does not show the order of day and month",
                f"Set `date_order` for this file to {' or '.join(orders)}.",
            )
        if len(zones) > 1 and dates.zone(text):
            raise BadCell("the column mixes time zones", "Export the times in one zone, or in local time.")
        if variable.type == "partial_date" and text.casefold() in ("unk", "unknown", "ongoing", "continuing"):
            return ""
        try:
            found = dates.parse(text, orders[0], conventions.latest, conventions.sas)
        except ValueError:
            order = f" in the column's order, {orders[0]}" if dates.needs_order(text) else ""
            raise BadCell(f"this is not a date{order}", "Write it as YYYY-MM-DD.") from None
        if variable.type != "partial_date" and len(found) < 10:
            raise BadCell("the date is incomplete", "Give the day, month and year.")
        return found if variable.type == "datetime" else found[:10]

    return read


def infer(texts: Collection[str]) -> str:
    """The type of a sponsor's own column: a number only if that changes no cell, so that 007 stays text."""
    numeric = all(re.fullmatch(r"-?(0|[1-9]\d{0,14})(\.\d{1,20})?", text, re.ASCII) for text in texts)
    return "number" if texts and numeric else "text"
