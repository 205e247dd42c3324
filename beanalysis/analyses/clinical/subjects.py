"""Each subject's course: baseline, endpoint visit, final values and endpoints."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from beanalysis.guidances.clinical import Clinical, Endpoint
from beanalysis.inputs.study import Row, Study, by_key

NAN = math.nan


@dataclass(frozen=True)
class Subject:
    id: str
    arm: str
    # The site of analysis, after pooling.
    site: str
    row: Row
    baseline: Row
    visits: tuple[Row, ...]
    # The visits after baseline that may be used: none after rescue therapy.
    usable: tuple[Row, ...]
    endpoint_visit: Row | None
    # For each score, the visit that gives its final value.
    final_visits: Mapping[str, Row]
    failure: bool

    def at_baseline(self, name: str) -> float:
        return self.baseline.get(name, NAN)

    def final(self, name: str, locf: bool = True) -> float:
        visit = self.final_visits.get(name) if locf else self.endpoint_visit
        return visit.get(name, NAN) if visit else NAN

    @property
    def carried(self) -> list[str]:
        return [name for name, visit in self.final_visits.items() if visit is not self.endpoint_visit]

    def value(self, endpoint: Endpoint, locf: bool = True) -> float:
        """1 or 0 for a binary endpoint, where a missing final value fails; otherwise NaN if a value is missing."""
        if endpoint.binary and self.failure:
            return 0.0
        found = evaluate(endpoint, self.baseline, {name: self.final(name, locf) for name in endpoint.needs})
        return 0.0 if endpoint.binary and locf and math.isnan(found) else found


def evaluate(endpoint: Endpoint, baseline: Row, later: Row) -> float:
    """The endpoint between two sets of scores. NaN if one is missing, or for a percent change from zero."""
    pairs = {name: (baseline.get(name, NAN), later.get(name, NAN)) for name in endpoint.needs}
    if not endpoint.binary:
        start, end = pairs[endpoint.variable]
        return end - start if endpoint.type == "change" else 100 * (end - start) / start if start else NAN
    holds = []
    for bound in endpoint.bounds:
        start, end = pairs[bound.variable]
        if math.isnan(end) or (math.isnan(start) and (bound.if_baseline or bound.of == "change")):
            return NAN
        if not bound.if_baseline or bound.if_baseline.holds(start):
            holds.append(bound.holds(end - start if bound.of == "change" else end))
    return float(all(holds))


def derive_subjects(study: Study) -> list[Subject]:
    rules: Clinical = study.rules
    visits, arm_of = by_key(study.rows("visits"), "SUBJID"), study.arm_of
    pool_of = {site: name for name, pool in study.plan.site_pools.items() for site in pool}
    subjects = []
    for row in sorted(study.rows("subjects"), key=lambda row: row["SUBJID"]):
        own = sorted(visits.get(row["SUBJID"], []), key=lambda visit: (visit["_day"], visit["VISITNUM"]))
        rescue = row.get("rescuedt", "")
        usable = [v for v in own if v["_day"] > study.plan.baseline_day and not (rescue and v["SVSTDTC"] > rescue)]
        inside = [visit for visit in usable if rules.window[0] <= visit["_day"] <= rules.window[1]]
        endpoint = min(reversed(inside), key=lambda visit: abs(visit["_day"] - rules.endpoint_day), default=None)
        counted = usable[: usable.index(endpoint) + 1] if endpoint else usable
        gave_up = row.get("disc_rs") == "G" and row["EXDUR"] >= rules.lack_of_effect_days
        subjects.append(
            Subject(
                id=row["SUBJID"],
                arm=arm_of[row["EXTRT"]],
                site=pool_of.get(row["SITEID"]) or row["SITEID"],
                row=row,
                baseline=next((visit for visit in own if visit["VISITNUM"] == study.plan.baseline_visit), {}),
                visits=tuple(own),
                usable=tuple(usable),
                endpoint_visit=endpoint,
                final_visits={n: v for n in rules.scores for v in counted if not math.isnan(v.get(n, NAN))},
                failure=row.get("add_trt") == "Y" or gave_up,
            )
        )
    return subjects


def doses_due(subject: Subject, rules: Clinical) -> float:
    """The full course or, for a treatment failure or a subject who left, the doses scheduled during exposure."""
    stopped = subject.failure or subject.row.get("completd") == "N" or subject.row.get("disc_rs")
    days = subject.row.get("EXDUR", NAN) if stopped else rules.dosing.days
    return days if math.isnan(days) else rules.dosing.per_day * min(days, rules.dosing.days)


def doses_taken(subject: Subject, rules: Clinical) -> float:
    doses = subject.row.get("doses", NAN)
    return doses_due(subject, rules) - subject.row.get("complian", NAN) if math.isnan(doses) else doses


def doses_scheduled(subject: Subject, rules: Clinical) -> float:
    """What compliance is measured against: the full course, except for a treatment failure."""
    return doses_due(subject, rules) if subject.failure else rules.dosing.per_day * rules.dosing.days
