"""The forms of table that induction, the challenge and adhesion have in common."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import pandas as pd

from beanalysis.core.exhibits import Cells, Column, Table, left
from beanalysis.core.formats import NONE
from beanalysis.core.results import Results
from beanalysis.kinds.common.arms import by_arm
from beanalysis.kinds.common.tables.cells import share, with_interval
from beanalysis.kinds.irritation.spec import WORDS, IrritationData

ARTICLE_COLUMNS = (left("subject", "Subject"), left("arm", "Article"))
PAIRED_COLUMNS = (
    left("row", ""),
    Column("n", "Pairs"),
    Column("both", "Both"),
    Column("test", "Test only"),
    Column("reference", "Reference only"),
    Column("difference", "Test − reference, points (95% interval)"),
)


def paired_row(label: str, pairs: Results) -> Cells:
    """What `paired_shares` gave."""
    counts = {key: pairs[key].text for key in ("n", "both", "test", "reference")}
    return {"row": label, **counts, "difference": with_interval(pairs["difference"])}


def score_row(label: str, counts: Results, scores: Iterable[str]) -> Cells:
    """What `score_counts` gave, with a cell for each of these scores."""
    absent = "0" if counts["n"].count else NONE
    cells = {score: share(counts["score", score]) if score in counts["score"] else absent for score in scores}
    return {"row": label, "n": counts["n"].text, **cells}


def score_table(key: str, header: str, groups: Mapping[str, Results], **blanks: object) -> Table:
    """A row for each group of readings, and a column for each combined score that occurs."""
    occurring: set[str] = set()
    for counts in groups.values():
        occurring.update(counts["score"])
    scores = sorted(occurring)
    columns = [left("row", header), Column("n", "N")]
    columns += [Column(score, score, span="Dermal response and other effect") for score in scores]
    shell = replace(WORDS.shell(key, columns, **blanks), keys=2, landscape=True)
    if not scores:
        return shell
    return shell.fill(score_row(label, counts, scores) for label, counts in groups.items())


def arm_by_arm(data: IrritationData, rows: pd.DataFrame) -> pd.DataFrame:
    """Rows of a dataset with all of test's first, then reference's, and so on."""
    return pd.concat(by_arm(rows, data.arms).values())
