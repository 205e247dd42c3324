"""A study's criteria with their numbers, as far as its results.json holds them.

Only headline keys are needed, so the files of every release will do. A file does not hold the limits of a plan, so
those here are the usual ones, and serve only to round as the study's report does.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from beanalysis.core.criteria import Criterion, Scale
from beanalysis.core.guidance import Guidance
from beanalysis.core.interval import Interval
from beanalysis.core.plan import Plan
from beanalysis.core.stored import StoredResults
from beanalysis.kinds.adhesion.spec import AdhesionPlan
from beanalysis.kinds.clinical.rules import ClinicalRules
from beanalysis.kinds.common.arms import ACTIVE
from beanalysis.kinds.dissolution.names import stored_comparison_label
from beanalysis.kinds.dissolution.rules import F2_LIMIT, DissolutionRules
from beanalysis.kinds.dissolution.spec import WORDS as DISSOLUTION
from beanalysis.kinds.irritation.rules import IrritationRules
from beanalysis.kinds.irritation.spec import IrritationPlan
from beanalysis.kinds.pk.parameters import deciding_parameters
from beanalysis.kinds.pk.rules import PkRules

_Found = Iterator[Criterion]


def stored_number(stored: StoredResults, key: str) -> float:
    """NaN if the file has none under this key. A list of subjects gives its length."""
    value = stored.values.get(key)
    if isinstance(value, list):
        return len(value)
    return value if isinstance(value, int | float) else math.nan


def stored_criteria(guidance: Guidance, stored: StoredResults, plan: Plan | None = None) -> list[Criterion]:
    """Those that have an outcome in the file. `plan` is the study's, if it is known."""
    rules = guidance.studies.get(stored.study.kind)
    found = [*_adhesion(stored), _plain("evaluable", "Evaluable subjects")]
    if isinstance(rules, ClinicalRules):
        found[:0] = _clinical(rules, stored)
    elif isinstance(rules, PkRules):
        found[:0] = _pk(rules, stored)
    elif isinstance(rules, IrritationRules):
        found[:0] = _irritation(rules, stored, plan)
    elif isinstance(rules, DissolutionRules):
        found[:0] = _dissolution(rules, stored)
    return [replace(each, outcome=outcome) for each in found if (outcome := stored.outcome(each.key))]


def _plain(key: str, label: str, deciding: bool = True) -> Criterion:
    """With no numbers, and an outcome that is still to be read."""
    return Criterion(key, label, "not_assessable", "", deciding)


def _with_interval(
    criterion: Criterion, stored: StoredResults, scale: Scale, prefix: str, limits: tuple[float, float]
) -> Criterion:
    names = "ratio" if scale == "percent" else "estimate", "lower", "upper"
    interval = Interval(*(stored_number(stored, f"{prefix}.{name}") for name in names))
    if math.isfinite(interval.estimate) and math.isnan(interval.lower) and (scale == "bound" or criterion.endpoint):
        # A one-sided interval has no lower end, and the ends of an unbounded one are stored as null.
        interval = Interval(interval.estimate, -math.inf, interval.upper if scale == "bound" else math.inf)
    return replace(criterion, scale=scale, interval=interval, limits=limits, digits=2 if scale == "percent" else 4)


def _clinical(rules: ClinicalRules, stored: StoredResults) -> _Found:
    for key, endpoint in rules.endpoints.items():
        equivalence = _plain(f"{key}.equivalence", f"{endpoint.label}: equivalence", endpoint.equivalence.decides)
        scale: Scale = "difference" if endpoint.binary else "ratio"
        yield _with_interval(replace(equivalence, endpoint=endpoint.label), stored, scale, key, endpoint.limits)
        for arm in ACTIVE:
            label, p = f"{endpoint.label}: {arm} over placebo", stored_number(stored, f"{key}.p.{arm}")
            superiority = _plain(f"{key}.superiority.{arm}", label, endpoint.superiority.decides)
            yield replace(superiority, endpoint=endpoint.label, scale="p", p=p, limits=(0, rules.alpha))


def _pk(rules: PkRules, stored: StoredResults) -> _Found:
    for name, parameter in deciding_parameters(rules).items():
        yield _with_interval(_plain(f"{name}.equivalence", parameter.label), stored, "percent", name, rules.limits)


def _adhesion(stored: StoredResults) -> _Found:
    """Within a PK study, it is primary only if it has a verdict of its own."""
    deciding = stored.verdict_on("adhesion") is not None
    criterion = _plain("adhesion.noninferiority", "Mean adhesion score", deciding)
    yield _with_interval(criterion, stored, "bound", "adhesion", (-math.inf, AdhesionPlan().margin))


def irritation_bounds(rules: IrritationRules, stored: StoredResults) -> dict[str, Criterion]:
    """The criterion of mean irritation as each of its two rules has it."""
    forms = {
        "ratio": (f"test − {rules.ratio:g} × reference", "irritation", 0),
        "difference": ("test − reference", "irritation.difference", IrritationPlan().difference_margin),
    }
    return {
        rule: _with_interval(
            _plain("irritation.noninferiority", f"Mean irritation: {form}"), stored, "bound", prefix, (-math.inf, limit)
        )
        for rule, (form, prefix, limit) in forms.items()
    }


def _irritation(rules: IrritationRules, stored: StoredResults, plan: Plan | None) -> _Found:
    """A file of the first release does not tell which rule was primary, and then neither bound is taken for it."""
    bounds = irritation_bounds(rules, stored)
    if isinstance(plan, IrritationPlan):
        primary = [plan.irritation_rule]
    else:
        upper = stored_number(stored, "robustness.planned.irritation.noninferiority.upper")
        primary = [rule for rule in ("ratio", "difference") if bounds[rule].interval.upper == upper]
    if len(primary) == 1:
        yield bounds.pop(primary[0])
        yield from (replace(other, key="irritation.other_rule", deciding=False) for other in bounds.values())
    else:
        yield _plain("irritation.noninferiority", "Mean irritation")
    yield _plain("irritation.degree", "Degree of irritation")
    yield _plain("sensitization.outcome", "Sensitization")


def _dissolution(rules: DissolutionRules, stored: StoredResults) -> _Found:
    for key in stored.values:
        if key.startswith("similarity.") and key.endswith((".reference", ".studied")):
            name = key.removeprefix("similarity.")
            factor = Interval(stored_number(stored, f"f2.{name}"), stored_number(stored, f"f2_conditions.{name}.lower"))
            criterion = _plain(key, stored_comparison_label(rules, name))
            yield replace(criterion, scale="f2", interval=factor, limits=(F2_LIMIT, math.inf), digits=1)
    yield from (_plain(key, DISSOLUTION.say(f"criterion.{key}")) for key in ("media", "schedule"))
