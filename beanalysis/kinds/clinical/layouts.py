"""The input tables of a clinical endpoint study, and their variables."""

from collections.abc import Mapping
from dataclasses import replace

from beanalysis.core.formats import joined, sentence
from beanalysis.core.tidy import Layout, layout
from beanalysis.core.variables import Variable
from beanalysis.kinds.clinical import phrases
from beanalysis.kinds.clinical.rules import ClinicalRules, Endpoint, Score
from beanalysis.kinds.clinical.spec import WORDS
from beanalysis.kinds.common.layouts import WITH_SUBJECTS, variables_beside

_SUBJECTS = (
    "SUBJID! SITEID! AGE AGEU SEX RACE ETHNIC EXTRT EXLOC EXDUR completd disc_rs add_trt doses complian maxgap "
    "eligible violatn rescuedt RANDNO TRTSDT pp pp_rs mitt mitt_rs safety safe_rs CM AE"
)
_ENDPOINT_LABELS = {"bounds": "Final designation", "change": "Change", "percent_change": "Percent change"}


def layouts(rules: ClinicalRules) -> Mapping[str, Layout]:
    summarized = " ".join([*rules.summary_names, "trtfail pp_all mitt_all locf_var"])
    subjects = layout("summary", "One row per subject", _SUBJECTS, "SUBJID", derived=summarized, needed=True)

    required = rules.recorded(rules.endpoint_scores)
    scores = " ".join(f"{name}+" if name in required else name for name in rules.scores)
    signs = " ".join(rules.reactions.signs)
    columns = f"SUBJID! EXTRT EXLOC VISITNUM! VISIT SVSTDTC {rules.elapsed} EVAL {scores} {signs} CMrpt AErpt LBtest"
    visits = layout("visits", "One row per visit", columns, "SUBJID VISITNUM", derived="DTYPE locf_var", needed=True)
    measured = tuple(name for name, score in rules.scores.items() if not score.codes and not score.parts)
    return {"subjects": subjects, "visits": replace(visits, screened=measured), **WITH_SUBJECTS}


def variables(rules: ClinicalRules) -> Mapping[str, Variable]:
    """Those of every clinical study, and those that the guidance defines."""
    known = dict(variables_beside(__file__))
    known["EXLOC"] = known["EXLOC"].model_copy(update={"codes": rules.locations})
    if rules.dosing.per_week:
        known |= _of_weekly_doses(known)
    for name, score in rules.scores.items():
        known[name] = _composite(rules, score) if score.parts else score
        known[score.baseline] = _score_at(rules, score, score.baseline, "baseline")
        known[score.final] = _score_at(rules, score, score.final, rules.endpoint_name)
    for name, sign in rules.reactions.signs.items():
        description = f"Application-site reaction score: {sign.lower()}"
        known[name] = Variable(label=sign, description=description, type="integer", codes=rules.reactions.grades)
    for endpoint in rules.endpoints.values():
        known[endpoint.column] = _endpoint_variable(endpoint, rules.endpoint_name)
    return known


def _of_weekly_doses(usual: Mapping[str, Variable]) -> dict[str, Variable]:
    """A day without a dose need not be a missed day, and the doses due need not be a whole number."""
    reasons = usual["pp_rs"].codes | {"GP": WORDS.say("dosing.weekly_reason")}
    changes: dict[str, dict[str, object]] = {
        "maxgap": {"label": WORDS.say("dosing.weekly_gap")},
        "pp_rs": {"codes": reasons},
        "complian": {"description": WORDS.say("dosing.weekly_missed", usual=usual["complian"].description)},
    }
    return {name: usual[name].model_copy(update=change) for name, change in changes.items()}


def _sas_label(wanted: str, otherwise: str) -> str:
    return wanted if len(wanted) <= 40 and wanted.isascii() else otherwise


def _composite(rules: ClinicalRules, score: Score) -> Variable:
    how = WORDS.say("definition.derived", how=sentence(phrases.composite(rules, score)))
    return score.model_copy(update={"type": "number", "description": joined(score.description, how, by=". ")})


def _score_at(rules: ClinicalRules, score: Score, column: str, when: str) -> Variable:
    made = WORDS.say("definition.of_parts", how=phrases.composite(rules, score)) if score.parts else ""
    return Variable(
        label=_sas_label(f"{score.label} at {when}", otherwise=f"{column} (see definition)"),
        description=joined(f"{score.description or score.label} at {when}", made, by=": "),
        type=score.type,
        codes=score.codes,
    )


def _endpoint_variable(endpoint: Endpoint, when: str) -> Variable:
    label = _sas_label(endpoint.label, otherwise=_ENDPOINT_LABELS[endpoint.type])
    description = f"{endpoint.label} at {when}"
    if endpoint.binary:
        return Variable(label=label, description=description, type="text", codes={"S": "Success", "F": "Failure"})
    return Variable(label=label, description=description, type="number")
