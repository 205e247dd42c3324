"""The rules of the safety, mITT and per-protocol populations."""

from collections.abc import Iterator, Sequence
from math import isnan

from beanalysis.analyses.clinical.subjects import NAN, Subject, doses_scheduled, doses_taken
from beanalysis.analyses.populations import Candidate, Finding, Population, settle, within
from beanalysis.guidances.clinical import Clinical
from beanalysis.inputs.study import Study, plain

_DISCONTINUED = {"C": "B", "F": "C"}  # disc_rs to pp_rs; any other reason is A


def derive_populations(study: Study, subjects: Sequence[Subject]) -> dict[str, Population]:
    def population(key: str, label: str, reason: str, findings: Iterator[list[Finding]]) -> Population:
        candidates = (
            Candidate(subject.id, subject.arm, found, subject.row.get(key, ""), subject.row.get(reason, ""))
            for subject, found in zip(subjects, findings, strict=True)
        )
        return settle(study, key, label, study.item(key), candidates)

    safety = population("safety", "safety", "safe_rs", ([_dosed(study, subject)] for subject in subjects))
    mitt = population("mitt", "mITT", "mitt_rs", (list(_mitt(study, subject, safety)) for subject in subjects))
    pp = population("pp", "PP", "pp_rs", (list(_pp(study, subject, mitt)) for subject in subjects))
    return {"safety": safety, "mitt": mitt, "pp": pp}


def _dosed(study: Study, subject: Subject) -> Finding:
    doses, days = doses_taken(subject, study.rules), subject.row.get("EXDUR", NAN)
    if days == 0 and isnan(subject.row.get("doses", NAN)):
        doses = 0.0
    amount, unit = (days, "days of exposure") if isnan(doses) else (doses, "doses")
    holds = None if isnan(amount) else amount > 0
    return Finding(
        "A", "At least one dose", "Never treated", study.item("safety"), holds, f"{plain(amount)} {unit}", [subject.row]
    )


def _mitt(study: Study, subject: Subject, safety: Population) -> Iterator[Finding]:
    row, item = subject.row, study.item("mitt")
    yield within(safety, subject.id, "A" if "A" in safety.by_subject[subject.id].codes else "NS")
    for entry in study.rules.entry:
        origin = row if entry.variable == "AGE" else subject.baseline
        value = origin.get(entry.variable, NAN)
        label = study.variables[entry.variable].label
        wording = f"{label} {entry.wording} at entry", f"{label} outside the entry range ({entry.wording})"
        holds = None if isnan(value) else entry.holds(value)
        yield Finding("EC", *wording, entry.item, holds, plain(value), [origin] if origin else [])
    eligible = row["eligible"] != "N" if "eligible" in row else None
    yield Finding(
        "EC", "Other entry criteria met", "Other entry criteria not met", study.item("entry"), eligible, "", [row]
    )
    later = [visit for visit in subject.visits if visit["_day"] > study.plan.baseline_day]
    yield Finding("NV", "A post-baseline visit", "No post-baseline visit", item, bool(later), "", later)


def _pp(study: Study, subject: Subject, mitt: Population) -> Iterator[Finding]:
    rules: Clinical = study.rules
    row, item, (low, high) = subject.row, study.item("pp"), study.plan.compliance
    unsure = subject.may_have_failed and not subject.failure
    yield within(mitt, subject.id, "NM")
    if not subject.failure:
        left = row.get("disc_rs", "")
        completed = row["completd"] == "Y" if row.get("completd") else False if left else None
        why = study.variables["disc_rs"].decode(left).lower()
        yield Finding(
            _DISCONTINUED.get(left, "A"),
            "Completed the study",
            "Discontinued",
            study.item("failure"),
            completed,
            why,
            [row],
            tentative=unsure,
        )
    if "add_trt" not in row or "disc_rs" not in row:
        known = not subject.may_have_failed and (subject.failure or "add_trt" in row)
        yield Finding("A", "Known whether a treatment failure", "", study.item("failure"), known or None, "", [row])
    doses, scheduled = doses_taken(subject, rules), doses_scheduled(subject, rules)
    complied = None if isnan(doses + scheduled) else low * scheduled <= 100 * doses <= high * scheduled
    evidence = f"{plain(doses)} of {plain(scheduled)}"
    allowed = f"{low:g}% to {high:g}% of scheduled doses"
    yield Finding("D", allowed, f"Outside {allowed}", item, complied, evidence, [row], tentative=unsure)
    gap = row.get("maxgap", NAN)
    missed = f"{rules.max_gap} consecutive days missed"
    yield Finding(
        "GP",
        f"At most {missed}",
        f"Over {missed}",
        item,
        None if isnan(gap) else gap <= rules.max_gap,
        f"{plain(gap)} day{'s' * (gap != 1)}",
        [row],
    )
    clean = row["violatn"] != "Y" if "violatn" in row else None
    yield Finding("PV", "No violation that affects the evaluation", "Protocol violation", item, clean, "", [row])
    if not subject.failure:
        yield _evaluated(study, subject)._replace(tentative=unsure)


def _evaluated(study: Study, subject: Subject) -> Finding:
    rules: Clinical = study.rules
    window, visit = f"evaluation on Days {rules.window[0]} to {rules.window[1]}", subject.endpoint_visit
    wording = f"Full {window}", f"No full {window}"
    if not visit:
        nearest = min(subject.usable, key=lambda visit: abs(visit["_day"] - rules.endpoint_day), default=None)
        evidence = f"nearest visit on Day {nearest['_day']:g}" if nearest else "no visit"
        return Finding("VW", *wording, study.item("pp"), False, evidence, [nearest] if nearest else [])
    needs = dict.fromkeys(name for endpoint in rules.endpoints.values() if endpoint.primary for name in endpoint.needs)
    lacking = [study.variables[name].label.lower() for name in needs if isnan(visit[name])]
    evidence = f"Day {visit['_day']:g}" + (f" lacks {', '.join(lacking)}" if lacking else "")
    return Finding("VW", *wording, study.item("pp"), not lacking, evidence, [visit])
