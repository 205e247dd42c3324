"""A post hoc reanalysis beside the original."""

from collections.abc import Iterator
from typing import NamedTuple

from beanalysis.core.exhibits import INDENT, Cells, Column, Row, Table, left
from beanalysis.core.formats import NONE, OUTCOMES, sentence, uncapitalized
from beanalysis.core.wording import Wording
from beanalysis.kinds.common.arms import GROUP_LABELS
from beanalysis.kinds.common.kind import AnyJudgment
from beanalysis.kinds.common.populations import Population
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
    rows: list[Row] = ["Conclusion"]
    rows += [{"label": INDENT + side, "outcome": OUTCOMES[judgment.verdict]} for side, judgment in sides.items()]
    of_either = {criterion.key: criterion for criterion in (*original.criteria, *variant.criteria)}
    for criterion in sorted(of_either.values(), key=lambda criterion: not criterion.deciding):
        rows.append(conclusion.with_role(criterion.label, criterion.deciding))
        rows += [_side(judgment, side, criterion.key, criterion.label) for side, judgment in sides.items()]
    table = WORDS.shell("comparison", [left("label", "Analysis"), *conclusion.COLUMNS[1:]], first=first).fill(rows)
    scales = {criterion.scale for criterion in of_either.values() if len(criterion.n) > 1}
    if "p" in scales:
        return table.noting(WORDS.say("comparison.with_placebo"))
    return table.noting(WORDS.say("comparison.two_arms")) if scales else table


class Group(NamedTuple):
    """One arm of one population, with its members in each analysis. The arm is empty where subjects have none."""

    population: str
    arm: str
    original: set[str]
    variant: set[str]

    @property
    def cells(self) -> Cells:
        return {"population": sentence(self.population), "arm": GROUP_LABELS.get(self.arm, "All")}


def _of_arm(population: Population, arm: str) -> set[str]:
    arms = population.candidates.ARM
    return set(arms.index[arms == arm])


def groups(original: AnyJudgment, variant: AnyJudgment) -> Iterator[Group]:
    for key, before in original.data.populations.items():
        after = variant.data.populations[key]
        for arm in ("", *original.study.arms):
            was, now = _of_arm(before, arm), _of_arm(after, arm)
            if was or now:
                yield Group(before.label, arm, was & set(before.members), now & set(after.members))


def sizes(original: AnyJudgment, variant: AnyJudgment, first: str = "Original") -> Table:
    columns = (
        left("population", "Population"),
        left("arm", "Treatment"),
        Column("original", f"{first} N"),
        Column("variant", "Post hoc N"),
    )
    rows = [
        group.cells | {"original": str(len(group.original)), "variant": str(len(group.variant))}
        for group in groups(original, variant)
    ]
    return WORDS.shell("sizes", columns).fill(rows)


def moved(original: AnyJudgment, variant: AnyJudgment) -> Table:
    rows = []
    for group in groups(original, variant):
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
