"""The similarity factors, the conditions of the waiver, and the signed reviews."""

import math
from collections.abc import Iterator
from itertools import chain

from beanalysis.core.criteria import Criterion
from beanalysis.core.exhibits import INDENT, Cells, Column, Row, Table, left
from beanalysis.core.formats import OUTCOMES, sentence
from beanalysis.kinds.common.decisions import read_decisions
from beanalysis.kinds.common.tables import conclusion
from beanalysis.kinds.dissolution import waiver
from beanalysis.kinds.dissolution.names import comparator_name
from beanalysis.kinds.dissolution.rules import F2_LIMIT
from beanalysis.kinds.dissolution.spec import WORDS, DissolutionAnalysis, DissolutionStudy, lot_name, similarity_key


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
    for against in ("reference", "studied"):
        comparator = comparator_name(rules, against)
        compared = set(adf2.STRENGTH[adf2.AGAINST == against])
        for strength in analysis.data.strengths:
            if strength in compared:
                header = rules.strength_name(strength)
                columns.append(Column(f"{against}.{strength}", header, span=f"Test against {comparator}"))

    rows: dict[str, Cells] = {}
    for medium, strength, against in analysis.data.comparisons:
        row = rows.setdefault(medium, {"medium": sentence(medium)})
        row[f"{against}.{strength}"] = _grid_cell(analysis.criterion(similarity_key(medium, strength, against)))
    of_lots = WORDS.say("f2_grid.lots") if len(adf2) > len(analysis.data.comparisons) else ""
    limits = [criterion.interval.lower for criterion in analysis.criteria if criterion.scale == "f2"]
    bootstrap = WORDS.say("f2_grid.bootstrap") if any(map(math.isfinite, limits)) else ""
    return WORDS.shell("f2_grid", columns, limit=F2_LIMIT).noting(bootstrap, of_lots).fill(rows.values())


def _grid_cell(criterion: Criterion) -> str:
    text = conclusion.estimate(criterion)
    if math.isfinite(criterion.interval.lower):
        text += f" ({criterion.statistics['lower'].text})"
    if criterion.outcome != "met" or criterion.signature:
        text += f"\n{conclusion.outcome(criterion)}"
    return text


def conditions(analysis: DissolutionAnalysis) -> Table:
    columns = [
        left("label", "Medium and comparison"),
        Column("units", "Units"),
        Column("times", "Times"),
        Column("first_cv", "First", span="Highest CV (%)"),
        Column("later_cv", "Later", span="Highest CV (%)"),
        Column("f2", "f2"),
        Column("lower", "Bootstrap limit"),
        Column("outcome", "Outcome"),
    ]
    if not analysis.data.has_bootstrap:
        columns = [column for column in columns if column.key != "lower"]
    rules, media = analysis.study.rules, dict[str, list[Row]]()
    for key, pairs in analysis.data.comparisons.items():
        medium, strength, against = key
        label = f"{INDENT}Test {rules.strength_name(strength)} against {comparator_name(rules, against)}"
        outcome = conclusion.outcome(analysis.criterion(similarity_key(*key)))
        rows = media.setdefault(medium, [sentence(medium)])
        rows.append(_factor(analysis, key) | {"label": label, "outcome": outcome})
        if len(pairs) > 1:
            lots = zip(pairs.LOT.map(lot_name), pairs.COMPLOT.map(lot_name), strict=True)
            rows += [_of_lots(analysis, key, lot, other) for lot, other in lots]
    bootstrap = WORDS.say("similarity.bootstrap") if analysis.data.has_bootstrap else ""
    return WORDS.shell("similarity", columns).noting(bootstrap).fill(chain(*media.values()))


def _factor(analysis: DissolutionAnalysis, key: tuple[str, ...]) -> Cells:
    statistics = analysis.results["f2_conditions"][key]
    cells = {name: statistics[name].text for name in ("units", "times", "first_cv", "later_cv", "lower")}
    return cells | {"f2": analysis.results["f2"][key].text}


def _of_lots(analysis: DissolutionAnalysis, comparison: tuple[str, ...], lot: str, other: str) -> Cells:
    key = (*comparison, lot, other)
    outcome = analysis.results["f2_conditions"][key]["outcome"].text
    return _factor(analysis, key) | {
        "label": f"{INDENT * 2}Lot {lot} against lot {other}",
        "outcome": sentence(outcome),
    }


def conditions_of_waiver(analysis: DissolutionAnalysis) -> list[Table]:
    if not analysis.study.rules.waived:
        return []
    studies, proportionality, dissolution = waiver.conditions(analysis)
    evidence = [
        (studies, "\n".join(_other_studies(analysis.study)) or sentence(studies.reason)),
        (proportionality, sentence(proportionality.reason)),
        (dissolution, sentence(dissolution.reason)),
    ]
    rows = [conclusion.cells(criterion) | {"evidence": criterion.signature or text} for criterion, text in evidence]
    columns = [left("label", "Condition"), Column("outcome", "Outcome"), left("evidence", "Evidence")]
    return [WORDS.shell("waiver", columns).fill(rows)]


def _other_studies(study: DissolutionStudy) -> Iterator[str]:
    for each in waiver.evidence(study):
        about = each.results.study
        row = WORDS.say("waiver.study", kind=sentence(each.kind), id=about.id, verdict=OUTCOMES[each.verdict].lower())
        if not each.counts:
            row = WORDS.say("waiver.other_strength", row=row, strength=about.strength)
        yield row if about.status == "locked" else WORDS.say("waiver.draft", row=row)
    yield from (WORDS.say("waiver.missing", kind=sentence(kind)) for kind in waiver.not_supplied(study))


def decisions(analysis: DissolutionAnalysis) -> Table:
    """There are no subjects, and one decision may concern both comparisons of a medium and strength."""
    rows = [
        {
            "target": "\n".join(each.label for each in analysis.criteria if decision.target in each.targets),
            "choice": analysis.study.variables["decision"].decode(decision.choice),
            "reason": decision.reason,
            "by": f"{decision.by}, {decision.date}",
        }
        for decision in read_decisions(analysis.study)
    ]
    columns = left("target", "Concerning"), left("choice", "Decision"), left("reason", "Reason"), left("by", "Signed")
    return WORDS.shell("signed_reviews", columns).fill(rows)
