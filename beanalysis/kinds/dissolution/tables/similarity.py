"""The similarity factors, and the conditions of the waiver."""

import math

from beanalysis.core.criteria import Criterion
from beanalysis.core.exhibits import INDENT, Cells, Column, Table, left
from beanalysis.core.formats import OUTCOMES, sentence, series
from beanalysis.kinds.common.tables import conclusion
from beanalysis.kinds.dissolution.criteria import acceptable_dissolution
from beanalysis.kinds.dissolution.rules import F2_LIMIT
from beanalysis.kinds.dissolution.spec import WORDS, DissolutionAnalysis, lot_name, similarity_key


def criteria(analysis: DissolutionAnalysis) -> list[Table]:
    """The comparisons as a grid, so that they fit the conclusion's page; then the other criteria that decide."""
    others = [criterion for criterion in analysis.criteria if criterion.deciding and criterion.scale != "f2"]
    if not others:
        return [_grid(analysis)]
    completeness = WORDS.shell("completeness", [left("label", "Criterion"), Column("outcome", "Outcome")])
    return [_grid(analysis), completeness.fill(map(conclusion.cells, others))]


def _grid(analysis: DissolutionAnalysis) -> Table:
    """A row for each medium, and a column for each strength and comparator that any medium has."""
    rules, adf2 = analysis.study.rules, analysis.data.adf2
    columns = [left("medium", "Medium")]
    for against, comparator in (("reference", "reference"), ("studied", f"test {rules.strength_name(rules.studied)}")):
        compared = set(adf2.STRENGTH[adf2.AGAINST == against])
        for strength in analysis.data.strengths:
            if strength in compared:
                header = rules.strength_name(strength)
                columns.append(Column(f"{against}.{strength}", header, span=f"Test against {comparator}"))

    rows: dict[str, Cells] = {}
    for medium, strength, against in analysis.data.comparisons:
        row = rows.setdefault(medium, {"medium": medium})
        row[f"{against}.{strength}"] = _grid_cell(analysis.criterion(similarity_key(medium, strength, against)))
    of_lots = WORDS.say("f2_grid.lots") if len(adf2) > len(analysis.data.comparisons) else ""
    return WORDS.shell("f2_grid", columns, limit=F2_LIMIT).noting(of_lots).fill(rows.values())


def _grid_cell(criterion: Criterion) -> str:
    text = conclusion.estimate(criterion)
    if math.isfinite(criterion.interval.lower):
        text += f" ({criterion.statistics['lower'].text})"
    if criterion.outcome != "met" or criterion.signature:
        text += f"\n{conclusion.outcome(criterion)}"
    return text


def conditions(analysis: DissolutionAnalysis) -> Table:
    columns = [
        left("label", "Test profile"),
        Column("units", "Units"),
        Column("times", "Times"),
        Column("first_cv", "First", span="Highest CV (%)"),
        Column("later_cv", "Later", span="Highest CV (%)"),
        Column("f2", "f2"),
        Column("lower", "Bootstrap limit"),
        Column("outcome", "Outcome"),
    ]
    rows = []
    for key, pairs in analysis.data.comparisons.items():
        criterion = analysis.criterion(similarity_key(*key))
        rows.append(_factor(analysis, key) | {"label": criterion.label, "outcome": conclusion.outcome(criterion)})
        if len(pairs) > 1:
            lots = zip(pairs.LOT.map(lot_name), pairs.COMPLOT.map(lot_name), strict=True)
            rows += [_of_lots(analysis, key, lot, other) for lot, other in lots]
    return WORDS.shell("similarity", columns).fill(rows)


def _factor(analysis: DissolutionAnalysis, key: tuple[str, ...]) -> Cells:
    statistics = analysis.results["f2_conditions"][key]
    cells = {name: statistics[name].text for name in ("units", "times", "first_cv", "later_cv", "lower")}
    return cells | {"f2": analysis.results["f2"][key].text}


def _of_lots(analysis: DissolutionAnalysis, comparison: tuple[str, ...], lot: str, other: str) -> Cells:
    key = (*comparison, lot, other)
    outcome = analysis.results["f2_conditions"][key]["outcome"].text
    return _factor(analysis, key) | {"label": f"{INDENT}Lot {lot} against {other}", "outcome": sentence(outcome)}


def waiver(analysis: DissolutionAnalysis) -> list[Table]:
    if not analysis.study.rules.waived:
        return []
    supplied = series(f"{other.study.id} ({other.study.status})" for other in analysis.study.related)
    studies = _condition(analysis.criterion("waiver.studies"))
    studies["evidence"] += " " + WORDS.say("waiver.supplied", studies=supplied)
    proportionality = _condition(analysis.criterion("waiver.proportionality"))
    own = acceptable_dissolution(analysis)
    dissolution = {
        "condition": "Acceptable dissolution of all strengths",
        "outcome": OUTCOMES[own.outcome],
        "evidence": own.reason,
    }
    columns = [left("condition", "Condition"), Column("outcome", "Outcome"), left("evidence", "Evidence")]
    return [WORDS.shell("waiver", columns).fill([studies, proportionality, dissolution])]


def _condition(criterion: Criterion) -> Cells:
    evidence = criterion.signature or sentence(criterion.reason)
    return {"condition": criterion.label, "outcome": conclusion.outcome(criterion), "evidence": f"{evidence}."}
