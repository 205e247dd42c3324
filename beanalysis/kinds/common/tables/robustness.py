"""The study beside its variants."""

import re
from collections.abc import Sequence
from dataclasses import replace

from beanalysis.core.criteria import Criterion, verdict_of
from beanalysis.core.exhibits import INDENT, Cells, Column, Row, Table, left
from beanalysis.core.formats import NONE, OUTCOMES, uncapitalized
from beanalysis.core.plan import Choice
from beanalysis.core.results import Results
from beanalysis.core.wording import COMMON
from beanalysis.kinds.common.kind import AnyAnalysis, Variant
from beanalysis.kinds.common.robustness import AS_PLANNED, INTERVAL_SCALES, changed_criteria
from beanalysis.kinds.common.tables.conclusion import evidence
from beanalysis.kinds.common.tables.provenance import in_words

_EXTREMES = {"highest_p": "Highest p,\nover placebo", "lowest_f2": "Lowest f2"}
_MOST_CHANGES = 3
# On an upright page.
_MOST_COLUMNS = 6


def _with_intervals(criteria: Sequence[Criterion]) -> list[Criterion]:
    return [criterion for criterion in criteria if criterion.deciding and criterion.scale in INTERVAL_SCALES]


def _numbers(criteria: Sequence[Criterion], results: Results) -> Cells:
    intervals = {criterion.key: evidence(criterion) for criterion in _with_intervals(criteria)}
    return intervals | {key: results[key].text for key in _EXTREMES if key in results}


def _choice(choice: Choice) -> str:
    return f"{re.split('[:;]', choice.description)[0]}: {in_words(choice)}"


def _label(variant: Variant, place: str) -> str:
    return _choice(variant.choice) if variant.choice else f"Without {place} {variant.site}"


def _verdict(analysis: AnyAnalysis, variant: Variant) -> str:
    verdict = verdict_of(variant.criteria)
    return OUTCOMES[verdict] if verdict == analysis.verdict else f"Changes: {OUTCOMES[verdict]}"


def _headers(criteria: Sequence[Criterion]) -> list[str]:
    """The first part of each label, unless two would then be the same."""
    short = [criterion.label.partition(":")[0] for criterion in criteria]
    return short if len(set(short)) == len(short) else [criterion.label for criterion in criteria]


def _variant(analysis: AnyAnalysis, variant: Variant, place: str) -> Cells:
    label = INDENT + _label(variant, place)
    if not variant.criteria:
        obstacle = variant.obstacle or COMMON.say("robustness.no_criteria")
        return {"row": label, "verdict": "Not run", "why": COMMON.say("robustness.not_run", obstacle=obstacle)}
    changes = [f"{each.label} ({OUTCOMES[each.outcome].lower()})" for each in changed_criteria(analysis, variant)]
    if len(changes) > _MOST_CHANGES:
        changes = [*changes[:_MOST_CHANGES], "…"]
    numbers = _numbers(variant.criteria, analysis.results[variant.key])
    return numbers | {"row": label, "verdict": _verdict(analysis, variant), "why": "; ".join(changes)}


def robustness(analysis: AnyAnalysis) -> Table:
    planned, place = analysis.results[AS_PLANNED], analysis.data.place
    by_site = [_variant(analysis, variant, place) for variant in analysis.variants if variant.site]
    by_choice = [_variant(analysis, variant, place) for variant in analysis.variants if variant.choice]
    rows: list[Row] = [
        _numbers(analysis.criteria, planned) | {"row": "Primary analysis", "verdict": OUTCOMES[analysis.verdict]}
    ]
    if by_site:
        rows += [f"Each {place} left out", *by_site]
    if by_choice:
        rows += ["Each other choice of method", *by_choice]

    columns = [left("row", "Analysis")]
    plotted = _with_intervals(analysis.criteria)
    columns += [Column(each.key, header) for each, header in zip(plotted, _headers(plotted), strict=True)]
    columns += [Column(key, header) for key, header in _EXTREMES.items() if key in planned]
    columns.append(Column("verdict", "Conclusion"))
    if any(cells["why"] for cells in (*by_site, *by_choice)):
        columns.append(left("why", "Criteria that change"))
    return replace(COMMON.shell("robustness", columns), landscape=len(columns) > _MOST_COLUMNS).fill(rows)


def changes(analysis: AnyAnalysis) -> Table:
    """A row for each variant under which a primary criterion has another outcome."""
    rows = []
    for variant in analysis.variants:
        if changed := changed_criteria(analysis, variant):
            told = "\n".join(map(_change, changed))
            rows.append(
                {"row": _label(variant, analysis.data.place), "why": told, "verdict": _verdict(analysis, variant)}
            )
    columns = left("row", "Analysis"), left("why", "Criteria that changed"), Column("verdict", "Conclusion")
    return replace(COMMON.shell("robustness_changes", columns), empty="").fill(rows)


def _change(criterion: Criterion) -> str:
    number = evidence(criterion)
    said = OUTCOMES[criterion.outcome].lower() + ("" if number == NONE else f" ({uncapitalized(number)})")
    return f"{criterion.label}, {said}"
