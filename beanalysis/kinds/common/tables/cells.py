"""Results as the cells and rows of a table. `describe.py` has the function that computes each of these."""

from collections.abc import Callable, Iterable, Iterator, Mapping

from beanalysis.core.exhibits import INDENT, Cells, Column, Row, left
from beanalysis.core.formats import NONE
from beanalysis.core.results import Results
from beanalysis.kinds.common.arms import GROUP_LABELS
from beanalysis.kinds.common.describe import BLANK

NOT_SUPPLIED = "Not supplied"


def text(results: Results) -> str:
    return results.text


def share(results: Results) -> str:
    """n (%); a bare 0 for none, and a dash where nobody was counted."""
    if not results["of"].count:
        return NONE
    if not results["n"].count:
        return "0"
    return f"{results['n'].text} ({results['percent'].text})"


def fraction(results: Results) -> str:
    """n/N (%)."""
    if not results["of"].count:
        return NONE
    return f"{results['n'].text}/{results['of'].text} ({results['percent'].text})"


def mean_sd(results: Results) -> str:
    if not results["n"].count:
        return NONE
    return f"{results['mean'].text} ({results['sd'].text})"


def median_range(results: Results) -> str:
    if not results["n"].count:
        return NONE
    return f"{results['median'].text} ({results['min'].text} to {results['max'].text})"


def bounds(results: Results) -> str:
    """An interval without its estimate."""
    if not results.interval.known:
        return NONE
    if not results.interval.bounded:
        return "Unbounded"
    return f"{results['lower'].text} to {results['upper'].text}"


def with_interval(results: Results) -> str:
    """An estimate, and its interval in parentheses."""
    if not results.interval.known:
        return NONE
    return f"{results['estimate'].text} ({results['lower'].text} to {results['upper'].text})"


def group_column(key: str, size: Results) -> Column:
    return Column(key, f"{GROUP_LABELS[key]}\n(N = {size.text})")


def group_columns(sizes: Results, first: str = "") -> list[Column]:
    """The column `row` for labels, and then one for each group, under its key and with its size."""
    return [left("row", first), *(group_column(key, size) for key, size in sizes.items())]


def row(label: str, groups: Results, cell: Callable[[Results], str] = text) -> Cells:
    """A labelled row, with a cell for each group."""
    return {"row": label} | {key: cell(results) for key, results in groups.items()}


def not_supplied_row(label: str, groups: Iterable[str]) -> Cells:
    return {"row": label} | dict.fromkeys(groups, NOT_SUPPLIED)


def summary_rows(heading: str, groups: Results) -> Iterator[Row]:
    """The number of values is given only where some are missing."""
    yield heading
    if any(results["missing"].count for _, results in groups.items()):
        yield row(f"{INDENT}n", groups, lambda results: results["n"].text)
    yield row(f"{INDENT}Mean (SD)", groups, mean_sd)
    yield row(f"{INDENT}Median (range)", groups, median_range)


def frequency_rows(heading: str, values: Results, labels: Mapping[str, str]) -> Iterator[Row]:
    yield f"{heading}, n (%)"
    for value, groups in values.items():
        label = "Missing" if value == BLANK else labels.get(value, value)
        yield row(INDENT + label, groups, share)
