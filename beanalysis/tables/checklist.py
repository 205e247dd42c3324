"""The guidance's requests, each with its outcome and the place that answers it."""

from collections.abc import Mapping

from beanalysis.analyses.results import Analysis, Outcome, worst
from beanalysis.errors import InputError, Problem, nearest
from beanalysis.guidances.checklist import Ask
from beanalysis.inputs.study import Study
from beanalysis.tables.format import OUTCOMES, series, uncapitalized
from beanalysis.tables.model import Cells, Column, Table, left, table

Facts = Mapping[str, str | bool]
_WORDS = {
    "all opinions": "a full set of opinions and narratives",
    "adhesion": "adhesion scores",
    "challenge": "challenge readings",
    "event sites": "the article at each event's site",
    "pressures": "both pressures, supine and standing",
    "rest": "dates of application",
    "pressure": "blood pressure at baseline",
    "lloq": "the limit, or its unit",
    "vitals": "vital signs",
    "residual": "residual amounts",
    "other results": "their results",
}
_NOTE = (
    "Where an item asks for data or a description, met means that this report gives it, not that it is adequate. "
    "Trial conduct is for the protocol and the trial's records to show. Only the criteria in the conclusion decide."
)


def _lacking(study: Study, condition: str) -> str:
    kind, *parts = condition.split(".")
    if kind == "text":
        return f"text on {parts[0]}"
    if kind == "supplied" and len(parts) == 2:
        return uncapitalized(study.variables[parts[1]].label)
    what = " ".join(parts).replace("_", " ")
    return _WORDS.get(what, what)


def _criterion(analysis: Analysis, key: str) -> Outcome:
    """A population has a criterion only while its members are in doubt."""
    settled = not any(c.answers_to(key) for c in analysis.criteria)
    return (
        "met"
        if settled and any(name.partition(".")[0] == key for name in analysis.populations)
        else analysis.outcome(key)
    )


def _row(analysis: Analysis, facts: Facts, ask: Ask) -> Cells:
    lacking = [name for name in ask.needs if not facts[name]]
    # A column that is missing leaves its table in the report; a missing table or text may not.
    absent = [name for name in lacking if name.count(".") == 1 and name.startswith(("supplied.", "text."))]
    row = {"item": ask.item, "asks": ask.asks, "see": "" if absent else "\n".join(ask.see)}
    if ask.conduct:
        return row | {"outcome": "Trial conduct"}
    outcomes = [_criterion(analysis, key) for key in ask.criteria]
    if lacking and "not_met" not in outcomes:
        named = dict.fromkeys(_lacking(analysis.study, name) for name in absent or lacking)
        return row | {"outcome": f"Not supplied: {series(named)}"}
    outcomes.append("needs_review" if any(facts[name] for name in ask.review) else "met")
    return row | {"outcome": OUTCOMES[worst(outcomes)]}


def checklist(analysis: Analysis, facts: Facts) -> Table:
    study, conditions = analysis.study, [name for name, fact in facts.items() if isinstance(fact, bool)]
    if unknown := [
        name for ask in study.rules.checklist for name in (*ask.needs, *ask.review) if name not in conditions
    ]:
        remedy = f"{nearest(unknown[0], conditions)}Correct the guidance file."
        raise InputError(Problem("the checklist names no condition", remedy, study.spec.guidance, value=unknown[0]))
    columns = {"item": left("Item"), "asks": left("The guidance asks for"), "outcome": left("Outcome")}
    return table(
        "Checklist of the guidance's items",
        columns | {"see": Column("See", "left", links=True)},
        (_row(analysis, facts, ask) for ask in study.rules.checklist),
        _NOTE,
        empty="The guidance file has no checklist.",
    )
