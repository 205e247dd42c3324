"""A column of text into the values of its variable."""

import math
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from datetime import date
from fractions import Fraction

from beanalysis.core.characters import to_ascii, unprintable
from beanalysis.core.errors import nearest
from beanalysis.core.formats import plain
from beanalysis.core.variables import Variable
from beanalysis.reading import clock, dates
from beanalysis.reading.sheet import fold

SAS_VALUE_BYTES = 200
_MISSING = re.compile(r"(?i)|\.[a-z_]?|na|n/a|#n/a|nan|null")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
# 1,234 or 1.234, where the mark may part thousands.
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}(?P<mark>[.,])\d{3}((?P=mark)\d{3})*")
# 1.234,5 and 1,234.5, once the decimal mark is known.
_GROUPED_BY_POINTS = re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?")
_GROUPED_BY_COMMAS = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?")
_GROUPED_BY_SPACES = re.compile(r"[+-]?[1-9]\d{0,2}( \d{3})+([.,]\d+)?")
# The full-width letters, digits and signs of East Asian keyboards, as ordinary ones.
_NARROW = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}
# A number with either mark in it, such as 0,5 h or <0.2.
_WITH_MARK = re.compile(r"<? ?[+-]?\d*[.,]\d+([eE][+-]?\d+)? ?(%|h\w*|min\w*)?")
_WITH_POINT = re.compile(r"[+-]?\d*\.\d+")
# 3.0 or 3,00.
_WHOLE = re.compile(r"^(-?\d+)[.,]0+$")
# 2 h, 30 min, PT30M or 1 hr post-dose.
_TIME = re.compile(
    r"(?i)(?:PT)?(?P<amount>.*\d) ?\(?(?:(?P<hours>h|hrs?|hours?)|(?<=\d)M|mins?|minutes?)\.?\)?(?: post.?dose)?"
)
_PRE_DOSE = re.compile(r"(?i)(0 ?h? )?\(?pre.?dose\)?")
_CLOCK_OR_ELAPSED = re.compile(r"\d+:\d\d(:\d\d)?")
# The ways to say "below quantitation", in capitals and without spaces or brackets. Below detection is below that too.
_LIMIT = r"(?:L?LO?Q|QL|LOD|(?:LOWER)?LIMITOF(?:QUANTI(?:TA|FICA)TION|DETECTION)|QUANTI(?:TA|FICA)TION(?:LIMIT)?)"
_BELOW = rf"(?:<?B\.?(?:L\.?L?\.?O?\.?Q|Q\.?L|LOD|DL)\.?|(?:<|BELOW(?:THE)?){_LIMIT})"
# BLQ, BLQ (<0.2), <LLOQ (0.2) and <0.2 (BLQ).
_BLQ = re.compile(rf"{_BELOW}(?:[:,]?<(?P<after>[\d.,]+)|[:=]?[\d.,]+)?|<(?P<before>[\d.,]+){_BELOW}")
# Any but one between digits, which may part two numbers.
_NEEDLESS_SPACE = re.compile(r"(?<!\d) | (?!\d)")
# No sample, and not reportable.
_NO_RESULT = ("NS", "NR")
# Visit 2.
_NAMED = re.compile(r"(?i)(?P<name>visit|period|day) ?(?P<number>\d+(?:\.\d+)?)")
# 28 days.
_COUNTED = re.compile(r"(?P<number>-?[\d.,]+) ?(?P<word>[a-z]+s)")
# 2 - Moderate.
_LABELLED = re.compile(r"(?P<code>\d+) ?[-–=:.(]? ?(?P<label>[^\d()]+)\)?")
_ISO_DATE = re.compile(r"\d{4}-(?P<month>\d\d)-(?P<day>\d\d)")
_NO_DATE = ("unk", "unknown", "ongoing", "continuing")
_NOT_A_NUMBER = "this is not a number"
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
    # Whether the file is a workbook that counts its days from 1904.
    from_1904: bool = False


def is_missing(text: str) -> bool:
    return bool(_MISSING.fullmatch(text))


def spelling(text: str) -> str:
    """A value without regard to case or spacing, and 3.0 as 3."""
    return fold(_WHOLE.sub(r"\1", text))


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
    text = text.translate(_NARROW).replace("−", "-")
    if _GROUPED_BY_SPACES.fullmatch(text):
        text = text.replace(" ", "")
    grouped = _THOUSANDS.fullmatch(text)
    if grouped and _is_ambiguous(grouped["mark"], conventions):
        mark = "comma" if grouped["mark"] == "," else "point"
        raise BadCell(f"the {mark} could mark decimals or thousands", "Set `decimal` for this file to ',' or '.'.")
    text = _with_decimal_point(text, conventions.decimal)
    if not _NUMBER.fullmatch(text):
        raise BadCell(_NOT_A_NUMBER, f"Correct it or leave it empty, {_MAP}.")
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


def parser(variable: Variable, texts: Collection[str], conventions: Conventions) -> Callable[[str], str | float]:
    """The function that reads a cell of this column. `texts` are its distinct cells that are not missing."""
    spellings = _spellings(variable)
    if variable.numeric:
        return lambda text: _number(text, variable, spellings, conventions)
    if variable.type in ("date", "partial_date", "datetime"):
        return _date_column(variable, texts, conventions).read
    if variable.type == "concentration":
        return lambda text: _concentration(text, conventions)
    if variable.type == "letters":
        return lambda text: _letters(text, variable)
    if variable.type == "text" and all(map(_WHOLE.match, texts)):  # identifiers that were saved as numbers
        return lambda text: _text(spelling(text), variable, spellings)
    return lambda text: _text(text, variable, spellings)


def _spellings(variable: Variable) -> dict[str, str]:
    """The code for each way to write it. A code itself prevails over a synonym, and a synonym over a label."""
    spellings = {fold(label): code for code, label in variable.codes.items()}
    spellings.update({fold(synonym): code for synonym, code in variable.synonyms.items()})
    spellings.update({fold(code): code for code in variable.codes})
    return spellings


def timed(read: Callable[[str], str | float], per_hour: int, optional: bool = False) -> Callable[[str], float]:
    """Also reads a time that names its unit, such as 30 min, into the study's unit. An `optional` one may be NS."""

    def read_time(text: str) -> float:
        if optional and text.upper() in _NO_RESULT:
            return math.nan
        if parts := clock.duration_parts(text):
            return float(_hours(parts, read) * per_hour)
        if with_unit := _TIME.fullmatch(text):
            typed_per_hour = 1 if with_unit["hours"] else 60
            return float(read(with_unit["amount"])) * per_hour / typed_per_hour
        if _PRE_DOSE.fullmatch(text):
            return 0.0
        if _CLOCK_OR_ELAPSED.fullmatch(text):
            remedy = "Give the time since the dose as a number, as 1 h 30 min, or in a workbook's format [h]:mm."
            raise BadCell("this could be a time of day or a length of time", remedy)
        return float(read(text))

    return read_time


def _hours(parts: list[tuple[str, int]], read: Callable[[str], str | float]) -> Fraction:
    """Exactly, so that 1 h 6 min is the same time as 1.1."""
    seconds = sum(Fraction(read(amount)) * seconds_in_unit for amount, seconds_in_unit in parts)
    return Fraction(seconds, 3600)


def _concentration(text: str, conventions: Conventions) -> str:
    """BLQ, <x, NS, NR or a number, in one spelling."""
    word = _NEEDLESS_SPACE.sub("", text.translate(_NARROW).upper())
    if word in _NO_RESULT:
        return word
    if below := _BLQ.fullmatch(re.sub(r"[()\[\]]", "", word)):
        limit = below["after"] or below["before"]
        if not limit:
            return "BLQ"
        word = f"<{limit}"
    try:
        value = to_number(word.removeprefix("<"), conventions)
    except BadCell as fault:
        if fault.message != _NOT_A_NUMBER:
            raise
        raise BadCell("this is neither a number nor one of BLQ, BQL, <x, NS, NR", f"Correct it, {_MAP}.") from None
    if value < 0:
        raise BadCell("the concentration is negative", f"Correct it, {_MAP}.")
    return f"<{plain(value)}" if word.startswith("<") else plain(value)


def _letters(text: str, variable: Variable) -> str:
    """Each letter once, in capitals and in order: "f, b" is BF."""
    letters = set(re.sub(r"[ ,;/+&]", "", text.upper()))
    if not letters <= set(variable.codes):
        message = f"this is not among the letters {', '.join(variable.codes)}"
        raise BadCell(message, f"Correct it or leave it empty, {_MAP}.")
    return "".join(sorted(letters))


def _without_words(text: str, variable: Variable, spellings: Mapping[str, str]) -> str:
    """The 2 of "Visit 2", "2 days", "Moderate" or "2 - Moderate", if the words fit the variable; or else the text."""
    named = _NAMED.fullmatch(text)
    if named and named["name"].casefold() in variable.label.casefold():
        return named["number"]
    counted = _COUNTED.fullmatch(text)
    if counted and counted["word"] in re.findall(r"\w+", variable.label.casefold()):
        return counted["number"]
    if text[:1].isalpha():
        return spellings.get(fold(text), text)
    labelled = _LABELLED.fullmatch(text)
    if labelled and spellings.get(fold(labelled["label"])) == labelled["code"]:
        return labelled["code"]
    return text


def _number(text: str, variable: Variable, spellings: Mapping[str, str], conventions: Conventions) -> float:
    text = _without_words(text, variable, spellings)
    if variable.codes and text[:1].isalpha():
        raise _unlisted(text, variable.model_copy(update={"unlisted": "error"}))
    if "%" in variable.label:
        text = text.removesuffix("%").strip()
    if "hours" in variable.label.casefold() and (parts := clock.duration_parts(text)):
        value = float(_hours(parts, lambda amount: to_number(amount, conventions)))
    else:
        value = to_number(text, conventions)
    if variable.type == "integer" and not value.is_integer():
        raise BadCell("this is not a whole number", "Correct it.")
    if variable.codes and plain(value) not in variable.codes:
        raise BadCell(f"the score is off its scale ({', '.join(variable.codes)})", f"Correct it, {_MAP}.")
    if variable.min is not None and value < variable.min:
        raise BadCell(f"the value is below {variable.min:g}", f"Correct it, {_MAP}.")
    if variable.max is not None and value > variable.max:
        raise BadCell(f"the value is above {variable.max:g}", f"Correct it, {_MAP}.")
    return value


def _text(text: str, variable: Variable, spellings: Mapping[str, str]) -> str:
    text = text.translate(_NARROW)
    if character := unprintable(text):
        raise BadCell(f"the report's fonts lack the character {character}", f"Spell it in Latin letters, {_MAP}.")
    if variable.type != "narrative" and len(to_ascii(text)) > SAS_VALUE_BYTES:
        message = f"the text is longer than the {SAS_VALUE_BYTES} bytes that a SAS transport file holds"
        raise BadCell(message, f"Shorten it, {_MAP}.")
    if not variable.codes or text in variable.codes:
        return text
    if code := spellings.get(spelling(text)) or spellings.get(spelling(text.removesuffix("."))):
        return code
    raise _unlisted(text, variable)


def _unlisted(text: str, variable: Variable) -> BadCell:
    """A warning or an error, as the variable says of text that is not among its codes."""
    unlabelled = "a code has no label", "Give it one under `codes` in the study file."
    if variable.unlisted == "warning":
        return BadCell(*unlabelled, kept=text)
    if variable.unlisted == "letters" and re.fullmatch("[A-Za-z]", text):
        return BadCell(*unlabelled, kept=text.upper())
    known = ", ".join(f"{code} ({label})" for code, label in variable.codes.items())
    hint = nearest(text, variable.codes.values())
    return BadCell(f"this is not one of the codes {known}", f"{hint}Correct it, {_MAP}.")


@dataclass(frozen=True)
class _DateColumn:
    """What a whole column shows of its dates, by which each one is read."""

    variable: Variable
    conventions: Conventions
    # The orders of day, month and year that fit it.
    orders: list[str]
    mixes_zones: bool
    # The cells whose day and month a spreadsheet program may have swapped.
    swapped: set[str]

    def read(self, text: str) -> str:
        self._refuse_ambiguous(text)
        may_be_partial = self.variable.type == "partial_date"
        if may_be_partial and (text.casefold() in _NO_DATE or dates.lacks_year(text)):
            return ""
        if dates.lacks_year(text):
            raise BadCell("the date is incomplete", "Give the day, month and year.")
        if self.variable.type == "datetime" and dates.has_partial_time(text):
            raise BadCell("the time is incomplete", "Give the hour and the minute.")
        try:
            iso = dates.parse(text, self.orders[0], self.conventions.latest, self.conventions.sas)
        except ValueError:
            order = f" in the column's order, {self.orders[0]}" if dates.needs_order(text) else ""
            raise BadCell(f"this is not a date{order}", "Write it as YYYY-MM-DD.") from None
        if not may_be_partial and len(iso) < len("YYYY-MM-DD"):
            raise BadCell("the date is incomplete", "Give the day, month and year.")
        return iso if self.variable.type == "datetime" else iso.partition("T")[0]

    def _refuse_ambiguous(self, text: str) -> None:
        if text in self.swapped:
            message = "the column mixes real dates with dates as text, so day and month may have been swapped"
            raise BadCell(message, "Export it again, with every date in one form.")
        if len(self.orders) > 1 and dates.needs_order(text):
            remedy = f"Set `date_order` for this file to {' or '.join(self.orders)}."
            raise BadCell("the column does not show the order of day and month", remedy)
        if self.conventions.from_1904 and dates.is_day_count(text):
            message = "this is a bare count of days, in a workbook that counts them from 1904 and not from 1900"
            raise BadCell(message, "Give the column a date format, and check the dates that it then shows.")
        if self.mixes_zones and dates.zone(text):
            raise BadCell("the column mixes time zones", "Export the times in one zone, or in local time.")


def _date_column(variable: Variable, texts: Collection[str], conventions: Conventions) -> _DateColumn:
    numeric = sorted(filter(dates.needs_order, texts))
    orders = [conventions.date_order] if conventions.date_order else dates.possible_orders(numeric, conventions.latest)
    zones = {dates.zone(text) for text in texts} - {""}
    swapped = _maybe_swapped(texts) if conventions.workbook and numeric else set()
    return _DateColumn(variable, conventions, orders, len(zones) > 1, swapped)


def _maybe_swapped(texts: Collection[str]) -> set[str]:
    """A spreadsheet set to the other order converts the dates that it can, wrongly, and leaves the rest as text.

    It cannot have done so if any converted date has a day above 12.
    """
    converted = [iso for iso in map(_ISO_DATE.match, texts) if iso]
    if any(iso["day"] > "12" for iso in converted):
        return set()
    return {iso.string for iso in converted if iso["day"] != iso["month"]}


def infer(texts: Collection[str]) -> str:
    """The type of a sponsor's own column: a number only if that changes no cell, so that 007 stays text."""
    numeric = all(re.fullmatch(r"-?(0|[1-9]\d{0,14})(\.\d{1,20})?", text, re.ASCII) for text in texts)
    return "number" if texts and numeric else "text"
