"""What the documents of an irritation and sensitization study can show."""

from beanalysis.analyses.irritation.conduct import conduct
from beanalysis.analyses.irritation.study import outside_ages
from beanalysis.analyses.results import Analysis
from beanalysis.analyses.safety import pressure_alerts
from beanalysis.guidances.patches import Irritation
from beanalysis.inputs.schema import ACTIVE
from beanalysis.tables import conclusion
from beanalysis.tables.common import Catalog
from beanalysis.tables.format import beside, series
from beanalysis.tables.irritation import challenge, figures, induction, narratives, safety, subjects, wear


def _facts(analysis: Analysis) -> dict[str, str | bool]:
    study, detail = analysis.study, analysis.detail
    rules: Irritation = study.rules
    days, assessed = rules.scoring_days, [a for each in detail.assessments.values() for a in each.values()]
    daily = len(days) == days[-1] - days[0] + 1
    facts: dict[str, str | bool] = {
        "articles": series(
            f"{arm.replace('negative', 'negative control')} (code {study.arms[arm]})" for arm in detail.articles
        ),
        "scoring_days": f"{days[0]} to {days[-1]}" if daily else series(map(str, days)),
        "last_day": str(days[-1]),
        "challenge_hours": series(f"{hour:g}" for hour in rules.challenge_hours),
        "n.subjects": str(len(detail.subjects)),
        "n.screened": str(len({a.article.subject for a in assessed if a.screened})),
        "irritation.upper": beside(detail.ratio.upper, [0], 4),
        "irritation.difference.upper": beside(detail.difference.upper, [study.plan.difference_margin], 4),
        "rules_disagree": analysis.outcome("irritation.noninferiority") != analysis.outcome("irritation.other_rule"),
        "adhesion_coprimary": rules.adhesion_coprimary,
        "has.blood_pressure": bool(rules.blood_pressure),
        "has.pairs": detail.ratio.known,
        "has.alerts": bool(rules.blood_pressure and pressure_alerts(study)),
        "has.all.opinions": all(
            detail.opinions.get((a.article.subject, a.article.arm), {}).get("narrativ")
            for a in assessed
            if a.screened and a.in_pp
        ),
        "has.tape_scores": study.has("visits", "tape_n") or safety.never_taped(study),
        "has.adhesion_scores": all(wear.scored(detail.articles[arm]) for arm in ACTIVE),
        "has.challenge": all(analysis.populations[f"ppsen.{arm}"].n for arm in ACTIVE),
        "has.pressures": not safety.unmeasured(study),
        "has.event_sites": all("EXTRT" in event for event in study.rows("adverse_events")[:1]),
        "departs.age": bool(outside_ages(study, detail)),
    }
    for key, check in conduct(analysis).items():
        facts |= {f"checked.{key}": bool(check.checked), f"departs.{key}": bool(check.departing)}
    for name in ("challenge_wear", "max_off", "ratio", "high_score", "sensitized_score", "evaluable"):
        facts[f"rule.{name}"] = f"{getattr(rules, name):g}"
    for name, key in (("degree", "irritation.degree"), ("sensitization", "sensitization.outcome")):
        facts[f"alike.{name}"] = any(c.key == key and c.outcome == "met" and not c.decision for c in analysis.criteria)
    for arm in ACTIVE:
        facts[f"n.potential.{arm}"] = str(sum(found.potential for found in detail.assessments[arm].values()))
    return facts


CATALOG = Catalog(
    {
        "criteria": induction.criteria,
        "flow": figures.flow,
        "disposition": subjects.disposition,
        "demographics": subjects.demographics,
        "missed_readings": subjects.missed,
        "score_frequencies": induction.frequencies,
        "mean_scores": induction.means,
        "noninferiority": induction.noninferiority,
        "irritation_findings": lambda analysis: conclusion.findings(analysis, "degree"),
        "degree": induction.degree,
        "degree_paired": induction.degree_paired,
        "departures": induction.departures,
        "mean_by_day": figures.mean_by_day,
        "distribution_by_day": figures.distribution,
        "incidence": figures.incidence,
        "by_site": induction.by_site,
        "by_evaluator": induction.by_evaluator,
        "challenge_frequencies": challenge.frequencies,
        "sensitization_findings": lambda analysis: conclusion.findings(analysis, "sensitization"),
        "sensitization": challenge.shares,
        "sensitization_criteria": challenge.criteria,
        "score_histories": challenge.histories,
        "opinions": challenge.opinions,
        "adhesion_scores": wear.scores,
        "detachment_summary": wear.summary,
        "detachments": wear.detachments,
        "site_events": safety.site_events,
        "systemic_events": safety.systemic_events,
        "tape": safety.tape,
        "pressure_alerts": safety.alerts,
        "narratives": narratives.narratives,
        "conduct": subjects.departures_from_design,
        "summary_listing": subjects.summary_listing,
        "visit_listing": subjects.visit_listing,
    },
    _facts,
)
