"""The study beside its variants."""

import re
from collections.abc import Sequence

from beanalysis.core.criteria import Criterion, verdict_of
from beanalysis.core.exhibits import INDENT, Cells, Column, Row, Table, left
from beanalysis.core.formats import OUTCOMES
from beanalysis.core.plan import Choice, spelled
from beanalysis.core.results import Results
from beanalysis.core.wording import COMMON
from beanalysis.kinds.common.kind import AnyAnalysis, Variant
from beanalysis.kinds.common.robustness import AS_PLANNED, INTERVAL_SCALES, changed_criteria
from beanalysis.kinds.common.tables.conclusion import evidence

_EXTREMES = {"highest_p": "Highest p,\nover placebo", "lowest_f2": "Lowest f2"}
# Options of a plan that do not read well as the study file spells them.
_OPTIONS = {"fisher": "Fisher's exact", "cmh": "Cochran–Mantel–Haenszel", "chi_square": "chi-square"}
_MOST_CHANGES = 3


def _with_intervals(criteria: Sequence[Criterion]) -> list[Criterion]:
    return [criterion for criterion in criteria if criterion.deciding and criterion.scale in INTERVAL_SCALES]


def _numbers(criteria: Sequence[Criterion], results: Results) -> Cells:
    intervals = {criterion.key: evidence(criterion) for criterion in _with_intervals(criteria)}
    return intervals | {key: results[key].text for key in _EXTREMES if key in results}


def _choice(choice: Choice) -> str:
    what, value = re.split("[:;]", choice.description)[0], spelled(choice.value)
    return f"{what}: {_OPTIONS.get(value) or value.replace('_', ' ')}"


def _variant(analysis: AnyAnalysis, variant: Variant, place: str) -> Cells:
    label = INDENT + (_choice(variant.choice) if variant.choice else f"Without {place} {variant.site}")
    if not variant.criteria:
        return {"row": label, "verdict": "Not run", "why": COMMON.say("robustness.not_run", obstacle=variant.obstacle)}
    changes = [f"{each.label} ({OUTCOMES[each.outcome].lower()})" for each in changed_criteria(analysis, variant)]
    if len(changes) > _MOST_CHANGES:
        changes = [*changes[:_MOST_CHANGES], "…"]
    verdict = verdict_of(variant.criteria)
    said = OUTCOMES[verdict] if verdict == analysis.verdict else f"Changes: {OUTCOMES[verdict]}"
    numbers = _numbers(variant.criteria, analysis.results[variant.key])
    return numbers | {"row": label, "verdict": said, "why": "; ".join(changes)}


def robustness(analysis: AnyAnalysis, place: str = "site") -> Table:
    """`place` is the word for a clinical site."""
    planned = analysis.results[AS_PLANNED]
    by_site = [_variant(analysis, variant, place) for variant in analysis.variants if variant.site]
    by_choice = [_variant(analysis, variant, place) for variant in analysis.variants if variant.choice]
    rows: list[Row] = [
        _numbers(analysis.criteria, planned) | {"row": "As planned", "verdict": OUTCOMES[analysis.verdict]}
    ]
    if by_site:
        rows += [f"Each {place} left out", *by_site]
    if by_choice:
        rows += ["Each other choice of the plan", *by_choice]

    columns = [left("row", "Analysis")]
    columns += [Column(each.key, each.label.partition(":")[0]) for each in _with_intervals(analysis.criteria)]
    columns += [Column(key, header) for key, header in _EXTREMES.items() if key in planned]
    columns.append(Column("verdict", "Verdict"))
    if any(cells["why"] for cells in (*by_site, *by_choice)):
        columns.append(left("why", "Criteria that change"))
    return COMMON.shell("robustness", columns).fill(rows)
