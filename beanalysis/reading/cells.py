"""A column of text into the values of its variable."""

import math
import re
from collections.abc import Callable, Collection, Mapping
from fractions import Fraction

from beanalysis.core.characters import to_ascii, unprintable
from beanalysis.core.errors import nearest
from beanalysis.core.formats import plain
from beanalysis.core.variables import Variable
from beanalysis.reading import clock
from beanalysis.reading.conventions import OR_MAP, BadCell, Conventions
from beanalysis.reading.date_column import date_column
from beanalysis.reading.numbers import NARROW, NOT_A_NUMBER, to_number
from beanalysis.reading.sheet import fold

SAS_VALUE_BYTES = 200
_MISSING = re.compile(r"(?i)|\.[a-z_]?|na|n/a|#n/a|nan|null")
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


def is_missing(text: str) -> bool:
    return bool(_MISSING.fullmatch(text))


def spelling(text: str) -> str:
    """A value without regard to case or spacing, and 3.0 as 3."""
    return fold(_WHOLE.sub(r"\1", text))


def parser(variable: Variable, texts: Collection[str], conventions: Conventions) -> Callable[[str], str | float]:
    """The function that reads a cell of this column. `texts` are its distinct cells that are not missing."""
    spellings = _spellings(variable)
    if variable.numeric:
        return lambda text: _number(text, variable, spellings, conventions)
    if variable.type in ("date", "partial_date", "datetime"):
        return date_column(variable, texts, conventions).read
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
    word = _NEEDLESS_SPACE.sub("", text.translate(NARROW).upper())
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
        if fault.message != NOT_A_NUMBER:
            raise
        raise BadCell("this is neither a number nor one of BLQ, BQL, <x, NS, NR", f"Correct it, {OR_MAP}.") from None
    if value < 0:
        raise BadCell("the concentration is negative", f"Correct it, {OR_MAP}.")
    return f"<{plain(value)}" if word.startswith("<") else plain(value)


def _letters(text: str, variable: Variable) -> str:
    """Each letter once, in capitals and in order: "f, b" is BF."""
    letters = set(re.sub(r"[ ,;/+&]", "", text.upper()))
    if not letters <= set(variable.codes):
        message = f"this is not among the letters {', '.join(variable.codes)}"
        raise BadCell(message, f"Correct it or leave it empty, {OR_MAP}.")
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
        raise BadCell(f"the score is off its scale ({', '.join(variable.codes)})", f"Correct it, {OR_MAP}.")
    if variable.min is not None and value < variable.min:
        raise BadCell(f"the value is below {variable.min:g}", f"Correct it, {OR_MAP}.")
    if variable.max is not None and value > variable.max:
        raise BadCell(f"the value is above {variable.max:g}", f"Correct it, {OR_MAP}.")
    return value


def _text(text: str, variable: Variable, spellings: Mapping[str, str]) -> str:
    text = text.translate(NARROW)
    if character := unprintable(text):
        raise BadCell(f"the report's fonts lack the character {character}", f"Spell it in Latin letters, {OR_MAP}.")
    if variable.type != "narrative" and len(to_ascii(text)) > SAS_VALUE_BYTES:
        message = f"the text is longer than the {SAS_VALUE_BYTES} bytes that a SAS transport file holds"
        raise BadCell(message, f"Shorten it, {OR_MAP}.")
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
    return BadCell(f"this is not one of the codes {known}", f"{hint}Correct it, {OR_MAP}.")


def infer(texts: Collection[str]) -> str:
    """The type of a sponsor's own column: a number only if that changes no cell, so that 007 stays text."""
    numeric = all(re.fullmatch(r"-?(0|[1-9]\d{0,14})(\.\d{1,20})?", text, re.ASCII) for text in texts)
    return "number" if texts and numeric else "text"
