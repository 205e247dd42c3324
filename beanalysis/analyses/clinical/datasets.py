"""The guidance's summary and visit datasets, without and with the last observation carried forward."""

from collections.abc import Iterator, Sequence
from math import isnan
from statistics import mode

from beanalysis.analyses.clinical.subjects import NAN, Subject, doses_due, doses_taken
from beanalysis.analyses.results import Analysis
from beanalysis.analyses.submission import Dataset, make_dataset, membership, reported, yes_no
from beanalysis.guidances.clinical import Clinical
from beanalysis.inputs.study import Row, Study, by_key

_SUMMARY = (
    "STUDYID SUBJID SITEID AGE AGEU SEX RACE EXTRT EXLOC EXDUR completd disc_rs add_trt "
    "pp pp_rs mitt mitt_rs safety safe_rs"
)


def summary_columns(rules: Clinical) -> list[str]:
    """The guidance's columns, in its order. The dataset's further columns follow them."""
    scores = rules.scores.values()
    designations = [endpoint.column for endpoint in rules.endpoints.values() if endpoint.binary]
    measured = [*(score.baseline for score in scores), *(score.final for score in scores), *designations]
    return [*_SUMMARY.split(), *measured, "complian", "CM", "AE"]


def visit_columns(rules: Clinical) -> list[str]:
    first = ["STUDYID", "SUBJID", "EXTRT", "EXLOC", "VISITNUM", "SVSTDTC", rules.elapsed, "EVAL"]
    return [*first, *rules.scores, *rules.reactions.signs, "CMrpt", "AErpt", "LBtest"]


def datasets(analysis: Analysis) -> Iterator[Dataset]:
    study, subjects = analysis.study, analysis.detail.subjects["randomized"]
    order = summary_columns(study.rules)
    summary = make_dataset(study, "summary", "One row per subject, no LOCF", _summary(analysis, locf=False), order)
    yield summary
    yield make_dataset(study, "sumlocf", "One row per subject, with LOCF", _summary(analysis, locf=True), order)
    observed, order = _visits(study, subjects), visit_columns(study.rules)
    yield make_dataset(study, "visits", "One row per visit, no LOCF", observed, order)
    rows = sorted([*observed, *_carried(study, subjects)], key=lambda row: row["SUBJID"])
    yield make_dataset(study, "vislocf", "One row per visit, with LOCF", rows, [*order, "DTYPE", "locf_var"])
    yield summary.part("demog", "Demographics", "SITEID AGE AGEU SEX RACE EXTRT")
    yield summary.part("disp", "Disposition", "EXTRT completd disc_rs add_trt rescuedt")
    yield summary.part("comply", "Exposure and compliance", "EXTRT EXDUR doses complian maxgap")


def _summary(analysis: Analysis, locf: bool) -> Iterator[Row]:
    study, populations = analysis.study, analysis.populations
    rules: Clinical = study.rules
    listed = {"CM": reported(study, "medications"), "AE": reported(study, "adverse_events")}
    for subject in analysis.detail.subjects["randomized"]:
        row = subject.row | {"AGEU": "YEARS", "trtfail": yes_no(subject.failure)}
        row |= membership(populations["pp"].by_subject[subject.id], "pp", "pp_rs", "pp_all")
        row |= membership(populations["mitt"].by_subject[subject.id], "mitt", "mitt_rs", "mitt_all")
        row |= membership(populations["safety"].by_subject[subject.id], "safety", "safe_rs")
        row |= {flag: yes_no(subject.id in subjects) for flag, subjects in listed.items() if subjects is not None}
        missed = doses_due(subject, rules) - doses_taken(subject, rules)
        if isnan(row.get("complian", NAN)) and not isnan(missed):
            row["complian"] = max(0, missed)
        for name, score in rules.scores.items():
            row |= {score.baseline: subject.at_baseline(name), score.final: subject.final(name, locf)}
        for endpoint in rules.endpoints.values():
            value = subject.value(endpoint, locf)
            # Outside the mITT population, a subject who was never scored again is not called a failure.
            unjudged = not subject.final_visits and not subject.failure and not populations["mitt"].has(subject.id)
            row[endpoint.column] = ("" if unjudged else {1: "S", 0: "F"}.get(value, "")) if endpoint.binary else value
        yield row | ({"locf_var": _carried_from(subject)} if locf else {})


def _carried_from(subject: Subject) -> str:
    return ", ".join(f"{name} (visit {subject.final_visits[name]['VISITNUM']:g})" for name in subject.carried)


def _visits(study: Study, subjects: Sequence[Subject]) -> list[Row]:
    sources = (("CMrpt", "medications", "CMSTDTC"), ("AErpt", "adverse_events", "AESTDTC"))
    starts = {
        flag: (by_key(study.rows(table), "SUBJID"), date) for flag, table, date in sources if table in study.tables
    }
    rows = []
    for subject in subjects:
        previous = ""
        for visit in subject.visits:
            row = visit | _keys(subject) | {study.rules.elapsed: visit["_day"]}
            row["EXLOC"] = visit.get("EXLOC") or row["EXLOC"]
            if today := visit.get("SVSTDTC"):
                for flag, (entries, date) in starts.items():
                    begun = any(previous < entry.get(date, "") <= today for entry in entries.get(subject.id, ()))
                    row[flag] = visit.get(flag) or yes_no(begun)
                previous = today
            rows.append(row)
    return rows


def _keys(subject: Subject) -> Row:
    return {"SUBJID": subject.id, "EXTRT": subject.row["EXTRT"], "EXLOC": subject.row.get("EXLOC", "")}


def _carried(study: Study, subjects: Sequence[Subject]) -> Iterator[Row]:
    """One added row for each subject with a carried value, so that no observed row is changed."""
    usual = mode([s.endpoint_visit["VISITNUM"] for s in subjects if s.endpoint_visit] or [NAN])
    for subject in (subject for subject in subjects if subject.carried):
        visit = subject.endpoint_visit or {"VISITNUM": usual, "_day": study.rules.endpoint_day}
        row = _keys(subject) | {name: subject.final(name) for name in study.rules.scores}
        row |= {"VISITNUM": visit["VISITNUM"], study.rules.elapsed: visit["_day"]}
        yield row | {"DTYPE": "LOCF", "locf_var": _carried_from(subject)}
