"""The guidance's requests, each with its outcome and the place that answers it."""

from beanalysis.core.criteria import worst
from beanalysis.core.errors import InputError, Problem, nearest
from beanalysis.core.exhibits import Cells, Column, Facts, Table, left
from beanalysis.core.formats import OUTCOMES, series, uncapitalized
from beanalysis.core.guidance import Ask
from beanalysis.core.study import AnyStudy
from beanalysis.core.wording import COMMON, sentences
from beanalysis.kinds.common.kind import AnyJudgment


def _in_words(study: AnyStudy, condition: str) -> str:
    """What is lacking when a condition such as supplied.vitals does not hold."""
    prefix, *parts = condition.split(".")
    if prefix == "text":
        return COMMON.say("checklist.lacking.text", topic=parts[0])
    if prefix == "supplied" and len(parts) == 2:
        return uncapitalized(study.variables[parts[1]].label)
    name = "_".join(parts)
    return sentences(COMMON.name).get(f"checklist.lacking.{name}", name.replace("_", " "))


def _is_tested(judgment: AnyJudgment, key: str) -> bool:
    """A population has a criterion only while its members are in doubt."""
    is_population = any(population.target == key for population in judgment.data.populations.values())
    return not is_population or any(criterion.answers_to(key) for criterion in judgment.criteria)


def _row(judgment: AnyJudgment, facts: Facts, ask: Ask) -> Cells:
    lacking = [name for name in ask.needs if not facts[name]]
    # A column that is missing leaves its table in the report; a missing table or text may not.
    absent = [name for name in lacking if name.count(".") == 1 and name.startswith(("supplied.", "text."))]
    cells = {"item": ask.item, "asks": ask.asks, "see": "" if absent else "\n".join(ask.see)}
    if ask.conduct:
        return cells | {"outcome": "Study conduct"}
    outcomes = [judgment.outcome(key) for key in ask.criteria if _is_tested(judgment, key)]
    if lacking and "not_met" not in outcomes:
        named = dict.fromkeys(_in_words(judgment.study, name) for name in absent or lacking)
        return cells | {"outcome": f"Not supplied: {series(named)}"}
    if any(facts[name] for name in ask.review):
        outcomes.append("needs_review")
    return cells | {"outcome": OUTCOMES[worst(outcomes)] if outcomes else "Reported"}


def checklist(judgment: AnyJudgment, facts: Facts) -> Table:
    study = judgment.study
    conditions = [name for name, fact in facts.items() if isinstance(fact, bool)]
    for ask in study.rules.checklist:
        if unknown := [name for name in (*ask.needs, *ask.review) if name not in conditions]:
            remedy = f"{nearest(unknown[0], conditions)}Correct the guidance file."
            raise InputError(Problem("the checklist names no condition", remedy, study.spec.guidance, value=unknown[0]))
    columns = (
        left("item", "Item"),
        left("asks", "Recommendation"),
        left("outcome", "Outcome"),
        Column("see", "See", "left", links=True),
    )
    return COMMON.shell("checklist", columns).fill(_row(judgment, facts, ask) for ask in study.rules.checklist)
