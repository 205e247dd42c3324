"""Checks of a clinical endpoint study's tables. `check_days.py` has those of baseline and of the visits' days."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.errors import Problem, nearest
from beanalysis.core.tidy import Checked, dates, flag_rows, is_blank, numbers, origin, texts
from beanalysis.kinds.clinical.check_days import check_days
from beanalysis.kinds.clinical.derive.baseline import days_since_baseline, gives_baseline, of_subject
from beanalysis.kinds.clinical.derive.composites import values_at_visits
from beanalysis.kinds.clinical.derive.subjects import was_dosed
from beanalysis.kinds.clinical.rules import NOISE
from beanalysis.kinds.clinical.spec import ClinicalStudy
from beanalysis.kinds.common import checks
from beanalysis.kinds.common.adam import as_text, looked_up

# Columns that are read from the subjects table alone. Without one of the first four, a wrong value would be analyzed.
_SUBJECTS_FLAGS, _SUBJECTS_DATES = ("add_trt", "violatn"), ("rescuedt", "TRTSDT")
_SUBJECTS_OTHERS = ("EXDUR", "completd", "disc_rs", "doses", "complian", "maxgap", "eligible", "pp", "mitt", "safety")


def check(study: ClinicalStudy) -> Checked:
    dosed = was_dosed(study.tables["subjects"], study.rules.dosing)
    tables, of_codes = checks.apply_randomization(study.tables, "subjects", dosed=dosed)
    subjects, visits = tables["subjects"], tables["visits"]
    of_days = check_days(study, subjects[dosed], visits)
    problems = [
        *checks.unknown_subjects(study.tables, "subjects"),
        *of_codes,
        *_site_pools(study, subjects),
        *_contradictions(subjects),
        *_misplaced_columns(study),
        *_empty_columns(study, subjects),
        *of_days,
        *checks.without_rows(subjects, visits, "the subject has no visit"),
        *_other_treatment(subjects, visits),
        *checks.odd_events(tables),
        *checks.beyond_visits(tables),
        *_off_scale_at_baseline(study, visits),
        *_supplied_composites(study, visits),
    ]
    if all(problem.warning for problem in of_days):
        problems += _completed_unseen(study, subjects, visits)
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
        "completd says that the subject completed the study, yet disc_rs gives a reason for discontinuing",
        "Correct the one that is wrong. One who left for lack of effect has N in completd, and G in disc_rs.",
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


def _empty_columns(study: ClinicalStudy, subjects: pd.DataFrame) -> Iterator[Problem]:
    """An empty cell of these means that all is well, but a column of nothing else may be one that the export lost."""
    for name in ("eligible", "violatn", "add_trt"):
        if name in subjects and not study.has("subjects", name):
            message = f"{name} is empty for every subject, so its rule cannot be checked"
            file = origin(subjects, name)["_file"].iloc[0]
            yield Problem(message, "Enter Y or N for each subject.", file, warning=True)


def _misplaced_columns(study: ClinicalStudy) -> Iterator[Problem]:
    """Columns of the subjects table that have values in another table, in any letter case."""
    decisive = (*_SUBJECTS_FLAGS, *_SUBJECTS_DATES)
    names = {name.casefold(): name for name in (*decisive, *_SUBJECTS_OTHERS)}
    for table, rows in study.tables.items():
        if table == "subjects" or "SUBJID" not in rows:
            continue
        for theirs in (column for column in rows if column.casefold() in names):
            name, filled = names[theirs.casefold()], rows[~is_blank(rows[theirs])]
            if not study.has("subjects", name):
                message = f"{name} is in the {table} table, and is analyzed only from the subjects table"
                remedy = "Move it there, with one value for each subject."
                first = filled.sort_values("SUBJID", kind="stable")[:1]
                yield from flag_rows(first, message, remedy, theirs, warning=table != "visits" or name not in decisive)
            elif table == "visits" and name in decisive:
                message = f"{name} in the visits table contradicts {name} in the subjects table"
                differing = filled[_contradicts(name, as_text(filled[theirs]), of_subject(study, filled, name))]
                yield from flag_rows(differing.drop_duplicates("SUBJID"), message, "Correct the wrong one.", theirs)


def _contradicts(name: str, at_visit: pd.Series, for_subject: pd.Series) -> pd.Series:
    """A flag may be N at the visits before the event, and a later rescue may follow the first."""
    if name in _SUBJECTS_FLAGS:
        return at_visit.str.upper().isin(["Y", "YES", "TRUE", "1"]) & (for_subject != "Y")
    earlier, later = dates(at_visit) < dates(for_subject), dates(at_visit) > dates(for_subject)
    return (for_subject == "") | earlier | (later & (name == "TRTSDT"))


def _completed_unseen(study: ClinicalStudy, subjects: pd.DataFrame, visits: pd.DataFrame) -> list[Problem]:
    completed = subjects[(texts(subjects, "completd") == "Y") & subjects.SUBJID.isin(visits.SUBJID)]
    later = visits[days_since_baseline(study, visits) > 0]
    return checks.without_rows(completed, later, "the subject completed the study, yet has no visit after baseline")


def _other_treatment(subjects: pd.DataFrame, visits: pd.DataFrame) -> list[Problem]:
    assigned = looked_up(visits.SUBJID, subjects.drop_duplicates("SUBJID").set_index("SUBJID").EXTRT)
    recorded = texts(visits, "EXTRT")
    differing = visits[(recorded != "") & (assigned != "") & (recorded != assigned)]
    return flag_rows(differing, "EXTRT differs from the subjects table", "Correct one of them.", "EXTRT")


def _off_scale_at_baseline(study: ClinicalStudy, visits: pd.DataFrame) -> Iterator[Problem]:
    for name, score in study.rules.scores.items():
        if score.baseline_max is not None:
            above = gives_baseline(study, visits, name) & (numbers(visits, name) > score.baseline_max)
            message = f"{name}: a score above {score.baseline_max:g} is off the scale at baseline"
            yield from flag_rows(visits[above], message, "Correct it.", name)


def _supplied_composites(study: ClinicalStudy, visits: pd.DataFrame) -> Iterator[Problem]:
    """A total or highest score is always derived from its parts. One that is supplied too must agree with them."""
    for name, score in study.rules.composites.items():
        supplied, derived = numbers(visits, name), values_at_visits(study.rules, visits, name)
        differing = visits[(supplied - derived).abs().round(NOISE) > 0]
        message = f"{name} is not the {'total' if score.total else 'highest'} of its parts"
        yield from flag_rows(differing, message, "Correct the one that is wrong.", name, *score.parts)
        unfounded = visits[supplied.notna() & derived.isna()]
        message = f"{name} is not used at a visit that lacks one of its parts"
        yield from flag_rows(unfounded, message, f"Supply {', '.join(score.parts)}.", name, warning=True)
