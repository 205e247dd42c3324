"""The forms of table that several parts of the report have in common."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from beanalysis.core.exhibits import INDENT, Cells, Column, Row, Table, left
from beanalysis.core.formats import NONE, sentence, series
from beanalysis.core.results import Results
from beanalysis.kinds.common.arms import ARM_LABELS
from beanalysis.kinds.common.tables.cells import share, with_interval
from beanalysis.kinds.irritation.rules import LETTERS
from beanalysis.kinds.irritation.spec import IrritationAnalysis

ARTICLE_COLUMNS = (left("subject", "Subject"), left("arm", "Article"))
DIFFERENCE = Column("difference", "Test − reference\n(95% CI)")
PAIRED_COLUMNS = (
    left("row", ""),
    Column("n", "Pairs"),
    Column("both", "Both"),
    Column("test", "Test only"),
    Column("reference", "Reference only"),
    DIFFERENCE,
)


def paired_row(label: str, pairs: Results) -> Cells:
    """What `paired_shares` gave."""
    counts = {key: pairs[key].text for key in ("n", "both", "test", "reference")}
    return {"row": label, **counts, "difference": with_interval(pairs["difference"])}


def arm_columns(first: str, arms: Iterable[str]) -> list[Column]:
    return [left("row", first), *(Column(arm, ARM_LABELS[arm]) for arm in arms)]


def with_total(label: str) -> str:
    """A combined score as the guidance asks for it: by number and letter, and as their total."""
    dermal, letter = label[0], label[1:]
    return f"{label} (total {int(dermal) + LETTERS[letter]})" if letter else label


def score_rows(times: Mapping[str, Results], named: Callable[[str], str] = with_total) -> Iterator[Row]:
    """What `score_counts` gave, by time and arm. Each time has a row for each score that occurred then."""
    for time, arms in times.items():
        read = {arm: counts for arm, counts in arms.items() if counts["n"].count}
        if not read:
            continue
        unread = dict.fromkeys(ARM_LABELS, NONE)
        yield time
        yield unread | {"row": f"{INDENT}N"} | {arm: counts["n"].text for arm, counts in read.items()}
        for score in sorted({score for counts in read.values() for score in counts["score"]}):
            cells = {arm: share(own["score", score]) if score in own["score"] else "0" for arm, own in read.items()}
            yield unread | {"row": INDENT + named(score)} | cells


def has_nobody(analysis: IrritationAnalysis) -> bool:
    """Whether the irritation PP population is empty."""
    return not any(size.count for _, size in analysis.results["n", "ppirr"].items())


def by_subject(shell: Table, rows: Iterable[Cells]) -> Table:
    """A listing whose rows are in order of subject."""
    return replace(shell, subject="subject").fill(rows)


def merged(rows: Iterable[Cells], arms: Sequence[str]) -> Iterator[Cells]:
    """A subject's articles share one row where they have the same cells."""
    alike: dict[tuple[tuple[str, str], ...], list[str]] = {}
    for cells in rows:
        alike.setdefault(tuple(each for each in cells.items() if each[0] != "arm"), []).append(cells["arm"])
    for others, articles in alike.items():
        every = len(articles) == len(arms) > 2
        yield dict(others) | {"arm": "All" if every else sentence(series(map(str.lower, articles)))}
