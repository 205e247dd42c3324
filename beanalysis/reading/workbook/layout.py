"""What a sheet shows only as a whole: merged cells, hidden rows, and columns of formulas or of units."""

from collections import defaultdict

from beanalysis.reading.doubts import (
    HIDDEN_ROW,
    HIDDEN_VALUE,
    MAYBE_STALE,
    MERGED_ACROSS,
    MIXED_UNITS,
    PLACEHOLDER,
    Flaw,
)
from beanalysis.reading.sheet import MAX_COLUMNS, check_size
from beanalysis.reading.workbook.cell import Cell
from beanalysis.reading.workbook.grid import Grid, area_of
from beanalysis.reading.workbook.package import Element


def _add_flaw(grid: Grid, number: int, position: int, flaw: Flaw) -> None:
    """It takes the place of no flaw but a warning."""
    cell = grid.at(number, position)
    if not cell.flaw or (cell.flaw.warning and not flaw.warning):
        grid.put(number, position, cell._replace(flaw=flaw))


def spread_merged_cells(grid: Grid, sheet: Element) -> None:
    """A cell that is merged over several rows belongs to each. Merged over several columns, it is the first's."""
    cells = 0
    for entry in sheet.iterfind("{*}mergeCells/{*}mergeCell"):
        area = area_of(entry.get("ref"))
        numbers = range(area.numbers.start, min(area.numbers.stop, len(grid.rows) + 1))
        positions = range(area.positions.start, min(area.positions.stop, MAX_COLUMNS))
        cells += len(numbers) * len(positions)
        check_size(rows=0, columns=0, cells=cells)
        first = grid.at(numbers.start, positions.start)
        for number in numbers:
            if first.text:
                grid.put(number, positions.start, first)
            for position in positions:
                _doubt_covered(grid, number, position, first)


def _doubt_covered(grid: Grid, number: int, position: int, first: Cell) -> None:
    """Some programs keep the value of a cell that a merged one covers."""
    own_text = grid.at(number, position).text
    if own_text != first.text:
        _add_flaw(grid, number, position, HIDDEN_VALUE if own_text else MERGED_ACROSS)


def doubt_hidden_rows(grid: Grid, sheet: Element) -> None:
    """A filter hides rows for a moment's convenience. One that was hidden by hand may be meant not to count."""
    if sheet.find("{*}autoFilter/{*}filterColumn") is not None:
        return
    for number in grid.hidden_rows:
        positions = [position for position, cell in enumerate(grid.rows[number - 1]) if cell.text]
        if positions:
            _add_flaw(grid, number, positions[0], HIDDEN_ROW)


def doubt_formulas(grid: Grid) -> None:
    """For a workbook that asks to be calculated. A library stores 0 for a formula, unless it is told the result."""
    formulas = [(number, position, cell) for number, position, cell in grid.filled() if cell.is_formula]
    with_results = {position for _, position, cell in formulas if cell.value not in (0, "0", "")}
    for number, position, _ in formulas:
        _add_flaw(grid, number, position, MAYBE_STALE if position in with_results else PLACEHOLDER)


def column_units(grid: Grid) -> dict[int, str]:
    """The one unit that the formats show, by the column's position. Cells in a column with several are doubted."""
    units = defaultdict(set)
    for row in grid.rows:
        for position, cell in enumerate(row):
            if cell.unit:
                units[position].add(cell.unit)
    mixed = {position for position, its_units in units.items() if len(set(map(str.casefold, its_units))) > 1}
    if mixed:
        for number, position, cell in grid.filled():
            if cell.unit and position in mixed:
                _add_flaw(grid, number, position, MIXED_UNITS)
    return {position: min(its_units) for position, its_units in units.items() if position not in mixed}
