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
    # The subject did not finish, and a column that would show a treatment failure was not supplied.
    may_have_failed: bool

    def at_baseline(self, name: str) -> float:
        return self.baseline.get(name, NAN)

    def final(self, name: str, locf: bool = True) -> float:
        visit = self.final_visits.get(name) if locf else self.endpoint_visit
        return visit.get(name, NAN) if visit else NAN

    @property
    def carried(self) -> list[str]:
        return [name for name, visit in self.final_visits.items() if visit is not self.endpoint_visit]

    def lacks_baseline(self, endpoint: Endpoint) -> bool:
        """Whether the endpoint is unknown for that reason alone."""
        if not any(math.isnan(self.at_baseline(name)) for name in endpoint.needs):
            return False
        final = {name: self.final(name) for name in endpoint.needs}
        return not any(map(math.isnan, final.values())) and math.isnan(evaluate(endpoint, self.baseline, final))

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
        needs_start = bound.of == "change" or (bound.if_baseline and not bound.holds(end))
        if math.isnan(end) or (math.isnan(start) and needs_start):
            return NAN
        if not bound.if_baseline or bound.if_baseline.holds(start):
            holds.append(bound.holds(end - start if bound.of == "change" else end))
    return float(all(holds))


def _in_order(visit: Row) -> tuple[float, float]:
    """A visit that was not made has no day, and comes last."""
    return math.inf if math.isnan(visit["_day"]) else visit["_day"], visit["VISITNUM"]


def _failed(row: Row, rules: Clinical, evaluated: bool) -> bool | None:
    """Whether the subject is a treatment failure; None if it did not finish, and the data cannot tell."""
    too_soon = row.get("EXDUR", NAN) < rules.lack_of_effect_days
    if row.get("add_trt") == "Y" or (row.get("disc_rs") == "G" and not too_soon):
        return True
    finished = row["completd"] == "Y" if row.get("completd") else evaluated and not row.get("disc_rs")
    # An empty cell means no, unless the sponsor's flag says otherwise.
    told = {name for name in ("add_trt", "disc_rs") if row.get(name) or (name in row and row.get("pp") != "Y")}
    return False if finished or ("add_trt" in told and ("disc_rs" in told or too_soon)) else None


def derive_subjects(study: Study) -> list[Subject]:
    rules: Clinical = study.rules
    visits, arm_of = by_key(study.rows("visits"), "SUBJID"), study.arm_of
    pool_of = {site: name for name, pool in study.plan.site_pools.items() for site in pool}
    subjects = []
    for row in sorted(study.rows("subjects"), key=lambda row: row["SUBJID"]):
        own = sorted(visits.get(row["SUBJID"], []), key=_in_order)
        rescue = row.get("rescuedt", "")
        usable = [v for v in own if v["_day"] > study.plan.baseline_day and not (rescue and v["SVSTDTC"] > rescue)]
        inside = [visit for visit in usable if rules.window[0] <= visit["_day"] <= rules.window[1]]
        endpoint = min(reversed(inside), key=lambda visit: abs(visit["_day"] - rules.endpoint_day), default=None)
        counted = usable[: usable.index(endpoint) + 1] if endpoint else usable
        failed = _failed(row, rules, bool(endpoint))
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
                # Only as a treatment failure can a subject who did not finish be in PP.
                failure=row.get("pp") == "Y" if failed is None else failed,
                may_have_failed=failed is None,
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
