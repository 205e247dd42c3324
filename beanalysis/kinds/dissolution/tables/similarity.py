"""The similarity factors, and the conditions of the waiver."""

import math

from beanalysis.core.criteria import Criterion
from beanalysis.core.exhibits import Cells, Column, Table, left
from beanalysis.core.formats import OUTCOMES, sentence, series
from beanalysis.kinds.common.tables import conclusion
from beanalysis.kinds.dissolution.rules import F2_LIMIT
from beanalysis.kinds.dissolution.spec import COMPARISON, WORDS, DissolutionAnalysis, similarity_key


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
    for medium, strength, against in adf2[COMPARISON].itertuples(index=False):
        row = rows.setdefault(medium, {"medium": medium})
        row[f"{against}.{strength}"] = _grid_cell(analysis.criterion(similarity_key(medium, strength, against)))
    return WORDS.shell("f2_grid", columns, limit=F2_LIMIT).fill(rows.values())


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
    for medium, strength, against in analysis.data.adf2[COMPARISON].itertuples(index=False):
        criterion = analysis.criterion(similarity_key(medium, strength, against))
        statistics = analysis.results["f2_conditions", medium, strength, against]
        row = {name: result.text for name, result in statistics.items()}
        row["f2"] = analysis.results["f2", medium, strength, against].text
        row["label"] = criterion.label
        row["outcome"] = conclusion.outcome(criterion)
        rows.append(row)
    return WORDS.shell("similarity", columns).fill(rows)


def waiver(analysis: DissolutionAnalysis) -> list[Table]:
    if not analysis.study.rules.waived:
        return []
    supplied = series(f"{other.study.id} ({other.study.status})" for other in analysis.study.related)
    studies = _condition(analysis.criterion("waiver.studies"))
    studies["evidence"] += " " + WORDS.say("waiver.supplied", studies=supplied)
    proportionality = _condition(analysis.criterion("waiver.proportionality"))
    dissolution = {
        "condition": "Acceptable dissolution of all strengths",
        "outcome": OUTCOMES[analysis.verdict],
        "evidence": WORDS.say("waiver.own_evidence"),
    }
    columns = [left("condition", "Condition"), Column("outcome", "Outcome"), left("evidence", "Evidence")]
    return [WORDS.shell("waiver", columns).fill([studies, proportionality, dissolution])]


def _condition(criterion: Criterion) -> Cells:
    evidence = criterion.signature or sentence(criterion.reason)
    return {"condition": criterion.label, "outcome": conclusion.outcome(criterion), "evidence": f"{evidence}."}
