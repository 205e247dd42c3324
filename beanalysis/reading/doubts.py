"""Cells that may not mean what their text says. Most are a problem only if their row and their column are used."""

import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

from beanalysis.core.studyfile import Source
from beanalysis.reading.sheet import Doubt, Sheet, Unreadable, fold


class Flaw(NamedTuple):
    """A reason for doubt. It never quotes the cell, which in a blinded reading might be a treatment code."""

    message: str
    remedy: str
    warning: bool = False


_CALCULATE = "Open the workbook in a spreadsheet program, recalculate all of it, and save it."
STRUCK = Flaw(
    "the cell is struck through, so it may no longer count",
    "If it counts, remove the line. If not, delete it, or leave its row out with `unless`.",
)
PARTLY_STRUCK = Flaw("part of the cell is struck through", "Keep only the text that counts.")
RAISED_MARK = Flaw(
    "part of the cell is raised or lowered, as a footnote's mark is, and is no part of its value",
    "Read the note. Then remove the mark, or remove the value if the note voids it.",
)
HIDDEN_VALUE = Flaw(
    "the cell looks empty, but holds a value that the workbook is set not to show",
    "Clear the cell if it is meant to be empty. Otherwise show it: unmerge it, format it as General, or show zeros.",
)
UNKNOWN_LOOK = Flaw(
    "a conditional format may strike the cell through or show other text, by a rule that cannot be worked out here",
    "Remove the rule, and type in the cells what it stood for.",
)
MIXED_UNITS = Flaw("the column's number formats show more than one unit", "Give the whole column in one unit.")
UNCALCULATED = Flaw("the cell's formula has no stored result", _CALCULATE)
PLACEHOLDER = Flaw("every formula in the column has 0 or nothing in place of a calculated result", _CALCULATE)
MAYBE_STALE = Flaw(
    "the workbook asks for its formulas to be calculated again, so this result may be out of date",
    _CALCULATE,
    warning=True,
)
HIDDEN_ROW = Flaw(
    "the row is hidden, and is read like any other",
    "If it should not count, delete it, or leave it out with `unless`.",
    warning=True,
)
MERGED_ACROSS = Flaw(
    "the cell is merged into the one on its left, and is read as empty",
    "If that value is meant for this column too, unmerge the cells and repeat it.",
    warning=True,
)
ERROR_VALUE = Flaw(
    "this is a spreadsheet's error, and no value",
    "Mend the formula and save the file again, or map the error under `values`.",
)
# #REF!, #NAME?, the like in other languages, and the #### of a value that could not be shown. #N/A means missing.
_ERROR = re.compile(r"#[¡¿]?[^\W\d_a-z][^\Wa-z]*(/0)?[!?]|#{3,}|#GETTING_DATA|#ERROR|Err:\d{3}")


def doubt_errors(sheet: Sheet, source: Source) -> None:
    """Errors outlive the workbook in which they arose, so any file may hold them. The study file may name one."""
    named = {fold(text) for texts in _settings(source) for text in texts}
    for column, cells in sheet.frame.items():
        all_text = "".join(cells.tolist())
        if "#" not in all_text and "Err:" not in all_text:  # much quicker than the search
            continue
        errors = [text for text in cells.unique() if _ERROR.fullmatch(text) and fold(text) not in named]
        for row in cells.index[cells.isin(errors)]:
            _doubt(sheet, source, row, column, ERROR_VALUE)


def _settings(source: Source) -> list[Collection[str]]:
    return [*source.values.values(), *source.where.values(), *source.unless.values()]


def doubt_cells(sheet: Sheet, source: Source, wanted: Collection[str], flaws: Mapping[tuple[int, int], Flaw]) -> None:
    """`flaws` are by the row's number and the column's position. Those outside the table do not matter."""
    names = dict(enumerate(sheet.headers))
    for (row, position), flaw in sorted(flaws.items()):
        column = names.get(position, "")
        if column and row == sheet.header_row:
            _check_header(source, wanted, row, column, flaw)
        elif column and row in sheet.frame.index:
            _doubt(sheet, source, row, column, flaw)


def _doubt(sheet: Sheet, source: Source, row: int, column: str, flaw: Flaw) -> None:
    """Raises if a filter would judge the row by a text that is not its value, since the row might be lost."""
    filters = fold(column) in map(fold, [*source.where, *source.unless])
    if filters and flaw != STRUCK and not flaw.warning:
        raise Unreadable(f"{column}: {flaw.message}", flaw.remedy, row, sheet.frame.loc[row, column])
    sheet.doubts.append(Doubt(row, column, *flaw))


def _check_header(source: Source, wanted: Collection[str], row: int, column: str, flaw: Flaw) -> None:
    """Raises if the column may be used."""
    name = fold(column)
    if flaw.warning or name in map(fold, source.ignore):
        return
    turned = source.wide is not None and name not in wanted and name not in map(fold, source.wide.keep)
    if flaw == RAISED_MARK:
        # A name that is known with its mark is not in doubt. One that is known only without it would be missed.
        shortened = {name[:-length].strip() for length in (1, 2, 3)}
        used = name not in wanted and not shortened.isdisjoint(wanted)
    else:
        used = name in wanted or flaw in (UNCALCULATED, PLACEHOLDER)  # with these, its name is not known
    if turned or used:
        remedy = "Type the name as plain text, or `ignore` the column."
        raise Unreadable(f"in the header, {flaw.message}", remedy, row, column)
