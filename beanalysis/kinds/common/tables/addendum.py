"""A post hoc reanalysis beside the original."""

from collections.abc import Iterator
from typing import NamedTuple

from beanalysis.core.exhibits import INDENT, Cells, Column, Row, Table, left
from beanalysis.core.formats import NONE, OUTCOMES, sentence, uncapitalized
from beanalysis.core.wording import Wording
from beanalysis.kinds.common.arms import GROUP_LABELS
from beanalysis.kinds.common.kind import AnyJudgment
from beanalysis.kinds.common.tables import conclusion

WORDS = Wording("addendum")


def _side(judgment: AnyJudgment, side: str, key: str, label: str) -> Cells:
    if key not in [criterion.key for criterion in judgment.criteria]:
        return {"label": INDENT + side, "outcome": NONE}
    criterion = judgment.criterion(key)
    if criterion.label != label:
        side = f"{side} ({uncapitalized(criterion.label)})"
    return conclusion.cells(criterion) | {"label": INDENT + side}


def side_by_side(original: AnyJudgment, variant: AnyJudgment, first: str = "Original") -> Table:
    sides = {first: original, "Post hoc": variant}
    rows: list[Row] = ["Verdict"]
    rows += [{"label": INDENT + side, "outcome": OUTCOMES[judgment.verdict]} for side, judgment in sides.items()]
    of_either = {criterion.key: criterion for criterion in (*original.criteria, *variant.criteria)}
    for criterion in sorted(of_either.values(), key=lambda criterion: not criterion.deciding):
        rows.append(conclusion.with_role(criterion.label, criterion.deciding))
        rows += [_side(judgment, side, criterion.key, criterion.label) for side, judgment in sides.items()]
    return WORDS.shell("comparison", [left("label", "Analysis"), *conclusion.COLUMNS[1:]]).fill(rows)


class _Group(NamedTuple):
    """One arm of one population, with its members in each analysis."""

    cells: Cells
    original: set[str]
    variant: set[str]


def _groups(original: AnyJudgment, variant: AnyJudgment) -> Iterator[_Group]:
    for key, before in original.data.populations.items():
        after, arms = variant.data.populations[key], before.candidates.ARM
        for arm in ("", *original.study.arms):
            if of_arm := set(arms.index[arms == arm]):
                cells = {"population": sentence(before.label), "arm": GROUP_LABELS.get(arm, "All")}
                yield _Group(cells, of_arm & set(before.members), of_arm & set(after.members))


def sizes(original: AnyJudgment, variant: AnyJudgment) -> Table:
    columns = (
        left("population", "Population"),
        left("arm", "Treatment"),
        Column("original", "Original N"),
        Column("variant", "Post hoc N"),
    )
    rows = [
        group.cells | {"original": str(len(group.original)), "variant": str(len(group.variant))}
        for group in _groups(original, variant)
    ]
    return WORDS.shell("sizes", columns).fill(rows)


def moved(original: AnyJudgment, variant: AnyJudgment) -> Table:
    rows = []
    for group in _groups(original, variant):
        for change, subjects in (("Left", group.original - group.variant), ("Joined", group.variant - group.original)):
            if subjects:
                rows.append(group.cells | {"change": change, "subjects": ", ".join(sorted(subjects))})
    columns = (
        left("population", "Population"),
        left("arm", "Treatment"),
        left("change", "Change"),
        left("subjects", "Subjects"),
    )
    return WORDS.shell("moved", columns).fill(rows)
