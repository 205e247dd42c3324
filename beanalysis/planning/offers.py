"""The lines of `assumptions` that a new study file offers. Their figures only show the form, and advise nothing."""

from beanalysis.kinds.adhesion.rules import AdhesionRules
from beanalysis.kinds.clinical.rules import ClinicalRules, Endpoint
from beanalysis.kinds.irritation.rules import IrritationRules
from beanalysis.kinds.pk.parameters import deciding_parameters
from beanalysis.kinds.pk.rules import PkRules

_POWER = "power: 0.90  # the target; or give n, the number randomized, to find its power"
_EVALUABLE = "evaluable: {pp: 0.90}  # the share of the subjects with results for both products"
_OF_SCORES = "# of the subjects' mean scores; the correlation is within a subject"


def clinical(rules: ClinicalRules) -> list[str]:
    primary = {key: endpoint for key, endpoint in rules.endpoints.items() if endpoint.primary}
    lines = [
        _POWER,
        "allocation: [2, 2, 1]  # test, reference, placebo",
        "evaluable: {mitt: 0.95, pp: 0.80}  # shares of those randomized",
        *(f"{key}: {_truth(endpoint)}" for key, endpoint in primary.items()),
    ]
    if sum(not endpoint.binary for endpoint in primary.values()) > 1:
        lines.append("correlation: 0.5  # between the continuous endpoints")
    return lines


def _truth(endpoint: Endpoint) -> str:
    if endpoint.binary:
        return "{test: 0.50, reference: 0.50, placebo: 0.20}  # rates of success"
    sign = "-" if endpoint.better == "lower" else ""
    what = "mean percent changes" if endpoint.type == "percent_change" else "mean changes"
    return f"{{test: {sign}55, reference: {sign}55, placebo: {sign}40, sd: 30}}  # {what}, and their SD within an arm"


def pk(rules: PkRules) -> list[str]:
    first, *others = (f"{name}: {{ratio: 0.95, cv: 0.25}}" for name in deciding_parameters(rules))
    lines = [_POWER, _EVALUABLE, f"{first}  # test over reference, and the within-subject CV", *others]
    return [*lines, "correlation: 0.5  # between the parameters, within a subject"] if others else lines


def irritation(rules: IrritationRules) -> list[str]:
    return [_POWER, _EVALUABLE, f"irritation: {{test: 0.5, reference: 0.5, sd: 0.4, correlation: 0.7}}  {_OF_SCORES}"]


def adhesion(rules: AdhesionRules) -> list[str]:
    return [_POWER, _EVALUABLE, f"adhesion: {{test: 0.5, reference: 0.5, sd: 0.4, correlation: 0.7}}  {_OF_SCORES}"]
