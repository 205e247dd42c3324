"""What the sentences of an irritation study's documents can quote, and the conditions that they can test."""

from beanalysis.core.cautions import in_brief
from beanalysis.core.exhibits import Facts
from beanalysis.core.formats import number_of, series
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS
from beanalysis.kinds.common.tables import conclusion
from beanalysis.kinds.irritation.analyze.cautions import rules_disagree
from beanalysis.kinds.irritation.rules import FIRST_DAY, HARDLY_IRRITATING, LATE_HOURS
from beanalysis.kinds.irritation.spec import OWN_REASONS, TOO_LATE, IrritationAnalysis, limit_in_words
from beanalysis.kinds.irritation.tables import safety, wear

_QUOTED_RULES = ("challenge_wear", "max_off", "ratio", "high_score", "sensitized_score", "evaluable")
_IN_FULL = {
    "test": "the test patch",
    "reference": "the reference patch",
    "vehicle": "a vehicle patch",
    "negative": "a negative control",
}
# In characters. With more to tell, the conclusion's page has no room for the figure, which then goes with the results.
_ROOM = 500


def facts(analysis: IrritationAnalysis) -> Facts:
    stated = _of_design(analysis) | _of_outcomes(analysis) | _of_completeness(analysis)
    return stated | _of_conduct(analysis) | _of_methods(analysis)


def _of_design(analysis: IrritationAnalysis) -> Facts:
    study, rules = analysis.study, analysis.study.rules
    days = rules.scoring_days
    missed = study.plan.missed_readings
    daily = len(days) == days[-1] - days[0] + 1
    return {
        "articles": series(f"{ARM_LABELS[arm].lower()} (code {study.arms[arm]})" for arm in analysis.data.arms),
        "products_worn": series(_IN_FULL[arm] for arm in analysis.data.arms),
        "scoring_days": f"{days[0]} to {days[-1]}" if daily else series(map(str, days)),
        "last_day": str(rules.last_day),
        "last_extra_day": str(rules.last_extra_day),
        "day_after_last": str(rules.last_day + 1),
        "induction_days": str(rules.last_day - FIRST_DAY),
        "rest_days": "{} to {}".format(*rules.rest_days),
        "rechallenge_weeks": "{} to {}".format(*rules.rechallenge_weeks),
        "ages": "{:g} to {:g}".format(*rules.ages),
        "late_hours": str(LATE_HOURS),
        "window": number_of(study.plan.window, "day"),
        "has.window": study.plan.window > 0,
        "most_missed": f"no more than {number_of(missed, 'reading')}" if missed else "no reading",
        "difference_margin": limit_in_words(study.plan.difference_margin),
        "follow_up_hours": f"{rules.follow_up_hours:g}",
        "challenge_hours": series(f"{hour:g}" for hour in rules.challenge_hours),
        "adhesion_coprimary": rules.adhesion_coprimary,
        "has.blood_pressure": rules.blood_pressure is not None,
        **{f"rule.{name}": f"{getattr(rules, name):g}" for name in _QUOTED_RULES},
    }


def _of_outcomes(analysis: IrritationAnalysis) -> Facts:
    def met_without_review(key: str) -> bool:
        criterion = analysis.criterion(key)
        return criterion.outcome == "met" and not criterion.signature

    adalert, dry_run = analysis.data.adalert, analysis.study.status == "dry run"
    has_pairs = analysis.criterion("irritation.noninferiority").interval.known
    low = analysis.results["irritation", "paired_mean", "reference"].number < HARDLY_IRRITATING
    return {
        "rules_disagree": rules_disagree(analysis.criteria) and not dry_run,
        "hardly_irritating": analysis.study.plan.irritation_rule == "ratio" and has_pairs and low and not dry_run,
        "crowded": _is_crowded(analysis),
        "alike.degree": met_without_review("irritation.degree"),
        "alike.sensitization": met_without_review("sensitization.outcome"),
        # A missing bound is quoted as a table prints it.
        "irritation.upper": analysis.results["irritation", "upper"].text,
        "irritation.difference.upper": analysis.results["irritation", "difference", "upper"].text,
        "has.pairs": has_pairs,
        "has.late_reactions": analysis.results["n", "screened"].count > 0,
        "has.alerts": adalert is not None and not adalert.empty,
    }


def _is_crowded(analysis: IrritationAnalysis) -> bool:
    cautions = in_brief(caution for caution in analysis.cautions if not caution.topic.routine)
    return sum(map(len, [*conclusion.reasons(analysis).items, cautions])) > _ROOM


def _of_methods(analysis: IrritationAnalysis) -> Facts:
    """The rules for mishaps that this study had."""
    adart, results = analysis.data.adart, analysis.results
    unused = set(analysis.data.adirr.UNUSEDCD.unique())
    return {
        "used.put_back": "put_back" in results["irritation"],
        "used.extra_readings": bool(analysis.data.advisit.EXTRAFL.eq("Y").any()),
        "used.excluded_readings": bool(unused - {"", *OWN_REASONS}),
        "used.follow_ups": TOO_LATE in unused,
        "used.inferred_moves": bool(adart.NINFER.any()),
        "used.adhesion_scores": wear.is_scored(analysis),
    }


def _of_completeness(analysis: IrritationAnalysis) -> Facts:
    study, results = analysis.study, analysis.results
    screened = flagged(analysis.data.adart, "SCREENFL", "PPSENFL")
    events = study.tables.get("adverse_events")
    return {
        "has.all.opinions": all(screened.NARRATIV != ""),
        "has.tape_scores": study.has("visits", "tape_n") or safety.never_taped(analysis),
        "has.adhesion_scores": all(results["wear", arm, "scored"].count for arm in ACTIVE),
        "has.challenge": all(results["n", "ppsen", arm].count for arm in ACTIVE),
        "has.pressures": not safety.unmeasured_pressures(analysis),
        "has.event_sites": events is None or events.empty or "EXTRT" in events,
    }


def _of_conduct(analysis: IrritationAnalysis) -> Facts:
    conditions: Facts = {"departs.age": any(analysis.data.adsl.AGEOKFL == "N")}
    for key, check in analysis.results["conduct"].items():
        conditions[f"checked.{key}"] = check["checked"].count > 0
        conditions[f"departs.{key}"] = check["n"].count > 0
    return conditions
