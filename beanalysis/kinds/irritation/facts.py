"""What the sentences of an irritation study's documents can quote, and the conditions that they can test."""

from beanalysis.core.exhibits import Facts
from beanalysis.core.formats import series
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS
from beanalysis.kinds.irritation.analyze.cautions import rules_disagree
from beanalysis.kinds.irritation.rules import HARDLY_IRRITATING
from beanalysis.kinds.irritation.spec import IrritationAnalysis
from beanalysis.kinds.irritation.tables import safety

_QUOTED_RULES = ("challenge_wear", "max_off", "ratio", "high_score", "sensitized_score", "evaluable")
# In characters. Longer reasons leave the conclusion's page no room for the figure, which then goes with the results.
_ROOM_FOR_REASONS = 650


def facts(analysis: IrritationAnalysis) -> Facts:
    return {**_of_design(analysis), **_of_outcomes(analysis), **_of_completeness(analysis), **_of_conduct(analysis)}


def _of_design(analysis: IrritationAnalysis) -> Facts:
    study, rules = analysis.study, analysis.study.rules
    days = rules.scoring_days
    daily = len(days) == days[-1] - days[0] + 1
    return {
        "articles": series(f"{ARM_LABELS[arm].lower()} (code {study.arms[arm]})" for arm in analysis.data.arms),
        "scoring_days": f"{days[0]} to {days[-1]}" if daily else series(map(str, days)),
        "last_day": str(rules.last_day),
        "last_extra_day": str(rules.last_extra_day),
        "day_after_last": str(rules.last_day + 1),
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
    reasons = [each.reason for each in analysis.criteria if each.deciding and each.outcome != "met"]
    has_pairs = analysis.criterion("irritation.noninferiority").interval.known
    low = analysis.results["irritation", "paired_mean", "reference"].number < HARDLY_IRRITATING
    return {
        "rules_disagree": rules_disagree(analysis.criteria) and not dry_run,
        "hardly_irritating": analysis.study.plan.irritation_rule == "ratio" and has_pairs and low and not dry_run,
        "has.reservations": bool(analysis.cautions or analysis.second_analyses),
        "has.long_reasons": sum(map(len, reasons)) > _ROOM_FOR_REASONS,
        "has.put_back": "put_back" in analysis.results["irritation"],
        "alike.degree": met_without_review("irritation.degree"),
        "alike.sensitization": met_without_review("sensitization.outcome"),
        # A missing bound is quoted as a table prints it.
        "irritation.upper": analysis.results["irritation", "upper"].text,
        "irritation.difference.upper": analysis.results["irritation", "difference", "upper"].text,
        "has.pairs": has_pairs,
        "has.alerts": adalert is not None and not adalert.empty,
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
