"""Checks of a clinical endpoint study's tables."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.errors import Problem, nearest
from beanalysis.core.tidy import Checked, day_numbers, flag_rows, numbers, texts
from beanalysis.kinds.clinical.derive.visits import days_since_baseline, since_baseline
from beanalysis.kinds.clinical.spec import ClinicalStudy
from beanalysis.kinds.common import checks
from beanalysis.kinds.common.adam import looked_up


def check(study: ClinicalStudy) -> Checked:
    tables, of_codes = checks.apply_randomization(study.tables, "subjects")
    subjects, visits = tables["subjects"], tables["visits"]
    dated = "SVSTDTC" in visits or study.rules.elapsed in visits
    problems = [
        *checks.unknown_subjects(study.tables, "subjects"),
        *of_codes,
        *_site_pools(study, subjects),
        *_contradictions(subjects),
        *(_study_days(study, visits) if dated else _no_days(study)),
        *_absent_visits(study, subjects, visits),
        *_visits_against_subjects(study, subjects, visits),
        *_off_scale_at_baseline(study, visits),
        *checks.odd_events(tables),
        *(checks.beyond_visits(tables) if dated else ()),
    ]
    return Checked(tables, problems)


def _site_pools(study: ClinicalStudy, subjects: pd.DataFrame) -> Iterator[Problem]:
    sites = set(subjects.SITEID)
    for name, pool in study.plan.site_pools.items():
        for site in sorted(set(pool) - sites):
            remedy = f"{nearest(site, sites)}The sites are {', '.join(sorted(sites))}."
            yield Problem("plan.site_pools names a site that has no subjects", remedy, study.path.name, value=site)
        if name in sites - set(pool):
            yield Problem("plan.site_pools gives a pool another site's name", "Rename it.", study.path.name, value=name)


def _contradictions(subjects: pd.DataFrame) -> Iterator[Problem]:
    reason = texts(subjects, "disc_rs")
    yield from flag_rows(
        subjects[(texts(subjects, "completd") == "Y") & (reason != "")],
        "the subject completed the study, yet has a reason for discontinuing",
        "Correct completd, or clear disc_rs.",
        "disc_rs",
    )
    yield from flag_rows(
        subjects[(texts(subjects, "rescuedt") != "") & (texts(subjects, "add_trt") != "Y")],
        "the subject has a rescue date, but add_trt is not Y",
        "Set add_trt to Y, which makes the subject a treatment failure, or clear rescuedt.",
        "rescuedt",
    )
    yield from flag_rows(
        subjects[(reason == "G") & numbers(subjects, "EXDUR").isna()],
        "the subject left for lack of effect, and without EXDUR may or may not be a treatment failure",
        "Supply EXDUR.",
    )


def _no_days(study: ClinicalStudy) -> Iterator[Problem]:
    remedy = "Name one of them in the study file, as `columns: {SVSTDTC: your column}`."
    yield Problem(f"neither SVSTDTC nor {study.rules.elapsed} is there", remedy, study.spec.data["visits"][0].file)


def _study_days(study: ClinicalStudy, visits: pd.DataFrame) -> Iterator[Problem]:
    elapsed, baseline_visit = study.rules.elapsed, study.plan.baseline_visit
    since = days_since_baseline(study, visits)
    at_baseline = visits.VISITNUM == baseline_visit
    has_baseline = visits.SUBJID.isin(visits.SUBJID[at_baseline])
    yield from flag_rows(
        visits[~has_baseline].drop_duplicates("SUBJID"),
        f"the subject has no baseline visit (VISITNUM {baseline_visit:g})",
        "Add the visit, or set plan.baseline_visit to the right number.",
    )

    scored = visits.filter([*study.rules.scores, *study.rules.reactions.signs]).notna().any(axis="columns")
    undated = has_baseline & since.isna()
    not_made = undated & ~scored & ~at_baseline
    message = "the study day is unknown: this visit or the baseline visit has no date"
    yield from flag_rows(visits[undated & ~not_made], message, f"Supply SVSTDTC or {elapsed}.", "VISITNUM")
    message = "the visit has neither a day nor a score, and counts as not made"
    yield from flag_rows(visits[not_made], message, "Nothing, if that is so.", "VISITNUM", warning=True)

    by_date = since_baseline(study, visits, day_numbers(texts(visits, "SVSTDTC")))
    by_count = since_baseline(study, visits, numbers(visits, elapsed))
    message = f"{elapsed} contradicts the dates of this visit and of baseline"
    yield from flag_rows(visits[(by_date - by_count).abs() > 0], message, "Correct one of them.", "SVSTDTC", elapsed)

    crossed = (visits.VISITNUM - baseline_visit) * since < 0
    message = "the visit's number and its day lie on opposite sides of baseline"
    yield from flag_rows(visits[crossed], message, "Correct the date or the number.", "VISITNUM", "SVSTDTC")

    same_day = visits[["SUBJID"]].assign(day=since).duplicated(keep=False) & (since > 0)
    message = "two visits fall on one day; the higher number counts as the later"
    yield from flag_rows(visits[same_day], message, "Query it.", "VISITNUM", warning=True)


def _absent_visits(study: ClinicalStudy, subjects: pd.DataFrame, visits: pd.DataFrame) -> Iterator[Problem]:
    yield from checks.without_rows(subjects, visits, "the subject has no visit")
    completed = subjects[(texts(subjects, "completd") == "Y") & subjects.SUBJID.isin(visits.SUBJID)]
    later = visits[visits.VISITNUM > study.plan.baseline_visit]
    yield from checks.without_rows(completed, later, "the subject completed the study, yet has no visit after baseline")


def _visits_against_subjects(study: ClinicalStudy, subjects: pd.DataFrame, visits: pd.DataFrame) -> Iterator[Problem]:
    subjects = subjects.drop_duplicates("SUBJID").set_index("SUBJID")
    assigned, recorded = looked_up(visits.SUBJID, subjects.EXTRT), texts(visits, "EXTRT")
    differing = visits[(recorded != "") & (assigned != "") & (recorded != assigned)]
    yield from flag_rows(differing, "EXTRT differs from the subjects table", "Correct one of them.", "EXTRT")

    rescued = looked_up(visits.SUBJID, texts(subjects, "rescuedt")) != ""
    undated = days_since_baseline(study, visits).notna() & (texts(visits, "SVSTDTC") == "")
    message = "the subject has a rescue date, but the visit has no date to compare it with"
    yield from flag_rows(visits[rescued & undated], message, "Supply SVSTDTC.", "VISITNUM")


def _off_scale_at_baseline(study: ClinicalStudy, visits: pd.DataFrame) -> Iterator[Problem]:
    baseline = visits[visits.VISITNUM == study.plan.baseline_visit]
    for name, score in study.rules.scores.items():
        if score.baseline_max is not None:
            message = f"{name}: a score above {score.baseline_max:g} is off the scale at baseline"
            yield from flag_rows(baseline[numbers(baseline, name) > score.baseline_max], message, "Correct it.", name)
