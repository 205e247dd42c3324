"""Conditional formats that strike a cell through or change its text. A rule is worked out if it is a comparison."""

import re
from dataclasses import dataclass
from datetime import datetime

from beanalysis.reading.doubts import STRUCK, UNCALCULATED, UNKNOWN_LOOK
from beanalysis.reading.workbook.book import Book
from beanalysis.reading.workbook.cell import Cell, in_style
from beanalysis.reading.workbook.format_codes import COMPARISONS
from beanalysis.reading.workbook.grid import Area, Grid, area_of, position_of
from beanalysis.reading.workbook.package import Element, is_true, local_name
from beanalysis.reading.workbook.styles import Style, conditional_style

_OPERATORS = {
    "lessThan": "<",
    "lessThanOrEqual": "<=",
    "equal": "=",
    "notEqual": "<>",
    "greaterThanOrEqual": ">=",
    "greaterThan": ">",
}
_NUMBER = re.compile(r"-?\d*\.?\d+(?:E[-+]?\d+)?")
_QUOTED = re.compile(r'"[^"]*"')
_ADDRESS = re.compile(r"(?P<fixed_column>\$?)(?P<letters>[A-Z]{1,3})(?P<fixed_row>\$?)(?P<number>\d+)")
_COMPARISON = re.compile(r'\s*("[^"]*"|[^<>="]+?)\s*(<=|>=|<>|<|>|=)\s*(.+?)\s*')
# In a comparison, this stands for the cell that is being formatted.
_ITSELF = ""
_NO_CHANGE = Style(number_format="")


@dataclass(frozen=True)
class _Rule:
    areas: list[Area]
    style: Style
    priority: int
    # Whether later rules are passed over where this one holds.
    stops: bool
    # All of these must be true. There are none if the rule is of any other sort.
    comparisons: list[tuple[str, str, str]]

    def covers(self, number: int, position: int) -> bool:
        return any(number in area.numbers and position in area.positions for area in self.areas)

    def holds(self, grid: Grid, number: int, position: int) -> bool | None:
        """None if that cannot be told."""
        outcomes = []
        for left, comparison, right in self.comparisons:
            first, second = (self._value(operand, grid, number, position) for operand in (left, right))
            if first is None or second is None:
                return None
            outcomes.append(COMPARISONS[comparison](_rank(first, second), _rank(second, first)))
        return all(outcomes) if outcomes else None

    def _value(self, operand: str, grid: Grid, number: int, position: int) -> float | str | None:
        if _NUMBER.fullmatch(operand):
            return float(operand)
        if _QUOTED.fullmatch(operand):
            return operand[1:-1]
        if address := _ADDRESS.fullmatch(operand):
            # It is written for the first cell that the rule covers, and moves with the cell unless $ fixes it.
            down = 0 if address["fixed_row"] else number - self.areas[0].numbers.start
            across = 0 if address["fixed_column"] else position - self.areas[0].positions.start
            number, position = int(address["number"]) + down, position_of(address["letters"]) + across
        elif operand != _ITSELF:
            return None
        cell = grid.at(number, position)
        return None if cell.flaw == UNCALCULATED else cell.value


def _rank(value: float | str, other: float | str) -> tuple[bool, float | str]:
    """As a spreadsheet orders values: text after every number and without case, and nothing beside a number as 0."""
    if not isinstance(value, str):
        return False, value
    if value == "" and not isinstance(other, str):
        return False, 0
    return True, value.casefold()


def apply_conditional_formats(grid: Grid, sheet: Element, book: Book) -> None:
    """`sheet` is the sheet's XML. Rules that only color cells are passed over."""
    rules = [_rule(entry, book) for entry in sheet.iter("{*}cfRule")]
    changing = [rule for rule in rules if rule.style != _NO_CHANGE]
    in_order = sorted((rule for rule in rules if rule.stops or rule in changing), key=lambda rule: rule.priority)
    for area in {area for rule in changing for area in rule.areas}:
        for number, position, cell in grid.filled(area):
            if cell.text and not cell.flaw:
                outcomes = _outcomes(in_order, grid, number, position)
                grid.put(number, position, _under_rules(cell, outcomes, book.epoch))


def _rule(entry: Element, book: Book) -> _Rule:
    """Newer programs write some rules with their area and their style inside them."""
    group = entry.getparent()
    areas = [area_of(reference) for reference in (group.get("sqref") or group.findtext("{*}sqref", "")).split()]
    own_style = entry.find("{*}dxf")
    listed_style = book.styles.conditional.get(entry.get("dxfId"), _NO_CHANGE)
    style = listed_style if own_style is None else conditional_style(own_style)
    return _Rule(areas, style, int(entry.get("priority", 0)), is_true(entry.get("stopIfTrue")), _comparisons(entry))


def _comparisons(entry: Element) -> list[tuple[str, str, str]]:
    formulas = [child.text or "?" for child in entry if local_name(child) in ("formula", "f")]
    sort, operator = entry.get("type"), entry.get("operator")
    if sort == "cellIs" and operator in _OPERATORS and formulas:
        return [(_ITSELF, _OPERATORS[operator], formulas[0])]
    if sort == "cellIs" and operator == "between" and len(formulas) == 2 and all(map(_NUMBER.fullmatch, formulas)):
        low, high = sorted(formulas, key=float)
        return [(_ITSELF, ">=", low), (_ITSELF, "<=", high)]
    if sort == "expression" and formulas and (written := _COMPARISON.fullmatch(formulas[0])):
        return [(written[1], written[2], written[3])]
    return []


def _outcomes(rules: list[_Rule], grid: Grid, number: int, position: int) -> list[tuple[Style, bool]]:
    """The style of each rule that may hold for a cell, and whether it surely does."""
    outcomes = []
    for rule in rules:
        holds = rule.covers(number, position) and rule.holds(grid, number, position)
        if holds is not False:
            outcomes.append((rule.style, holds is True))
        if holds and rule.stops:
            break
    return outcomes


def _under_rules(cell: Cell, outcomes: list[tuple[Style, bool]], epoch: datetime) -> Cell:
    struck = any(style.struck for style, _ in outcomes)
    looks = [in_style(cell, Style(style.number_format), epoch) for style, _ in outcomes if style.number_format]
    if not struck and all(look == cell for look in looks):
        return cell
    if not all(sure for _, sure in outcomes):
        return cell._replace(flaw=UNKNOWN_LOOK)
    return cell._replace(flaw=STRUCK) if struck else looks[0]
