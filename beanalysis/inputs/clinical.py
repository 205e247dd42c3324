"""Checks of a clinical endpoint study's tables. They also give each visit its study day, as `_day`."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.errors import Problem, nearest
from beanalysis.inputs.links import Tables, apply_randomization, day_numbers, unknown_subjects, without_rows
from beanalysis.inputs.study import Study, column, flag_rows

NAN = float("nan")


def check(study: Study, tables: Tables) -> Iterator[Problem]:
    yield from unknown_subjects(tables, "subjects")
    yield from apply_randomization(tables, "subjects")
    yield from _subjects(study, tables["subjects"])
    yield from _days(study, tables)
    visits, subjects = tables["visits"], tables["subjects"].drop_duplicates("SUBJID").set_index("SUBJID")
    yield from without_rows(roster := tables["subjects"], visits, "the subject has no visit")
    completed = roster[(column(roster, "completd") == "Y") & roster["SUBJID"].isin(visits["SUBJID"])]
    later = visits[visits["VISITNUM"] > study.plan.baseline_visit]
    yield from without_rows(completed, later, "the subject completed the study, yet has no visit after baseline")
    assigned = visits["SUBJID"].map(subjects["EXTRT"]).fillna("")
    other = visits[(column(visits, "EXTRT") != "") & (assigned != "") & (column(visits, "EXTRT") != assigned)]
    yield from flag_rows(other, "EXTRT differs from the subjects table", "Correct one of them.", "EXTRT")
    rescued = (visits["SUBJID"].map(column(subjects, "rescuedt")).fillna("") != "") & column(
        visits, "_day", NAN
    ).notna()
    message = "the subject has a rescue date, but the visit has no date to compare it with"
    yield from flag_rows(visits[rescued & (column(visits, "SVSTDTC") == "")], message, "Supply SVSTDTC.", "VISITNUM")
    baseline = visits[visits["VISITNUM"] == study.plan.baseline_visit]
    for name, score in study.rules.scores.items():
        if score.baseline_max is not None and name in baseline:
            message = f"{name}: a score above {score.baseline_max:g} is off the scale at baseline"
            yield from flag_rows(baseline[baseline[name] > score.baseline_max], message, "Correct it.", name)


def _subjects(study: Study, subjects: pd.DataFrame) -> Iterator[Problem]:
    sites = set(subjects["SITEID"])
    for name, pool in study.plan.site_pools.items():
        for site in sorted(set(pool) - sites):
            remedy = f"{nearest(site, sites)}The sites are {', '.join(sorted(sites))}."
            yield Problem("plan.site_pools names a site that has no subjects", remedy, study.path.name, value=site)
        if name in sites - set(pool):
            yield Problem("plan.site_pools gives a pool another site's name", "Rename it.", study.path.name, value=name)
    yield from flag_rows(
        subjects[(column(subjects, "completd") == "Y") & (column(subjects, "disc_rs") != "")],
        "the subject completed the study, yet has a reason for discontinuing",
        "Correct completd, or clear disc_rs.",
        "disc_rs",
    )
    yield from flag_rows(
        subjects[(column(subjects, "rescuedt") != "") & (column(subjects, "add_trt") != "Y")],
        "the subject has a rescue date, but add_trt is not Y",
        "Set add_trt to Y, which makes the subject a treatment failure, or clear rescuedt.",
        "rescuedt",
    )
    yield from flag_rows(
        subjects[(column(subjects, "disc_rs") == "G") & column(subjects, "EXDUR", NAN).isna()],
        "the subject left for lack of effect, and without EXDUR may or may not be a treatment failure",
        "Supply EXDUR.",
    )


def _days(study: Study, tables: Tables) -> Iterator[Problem]:
    visits, elapsed, first = tables["visits"], study.rules.elapsed, study.plan.baseline_visit
    if "SVSTDTC" not in visits and elapsed not in visits:
        remedy = "Name one of them in the study file, as `columns: {SVSTDTC: your column}`."
        yield Problem(f"neither SVSTDTC nor {elapsed} is there", remedy, study.spec.data["visits"][0].file)
        return
    at_baseline = visits["VISITNUM"] == first

    def since_baseline(days: pd.Series) -> pd.Series:
        return days - days.where(at_baseline).groupby(visits["SUBJID"]).transform("max")

    by_date = since_baseline(day_numbers(column(visits, "SVSTDTC")))
    by_count = since_baseline(column(visits, elapsed, NAN))
    since = by_date.fillna(by_count)
    tables["visits"] = visits.assign(_day=since + study.plan.baseline_day)
    based = at_baseline.groupby(visits["SUBJID"]).transform("any").astype(bool)
    yield from flag_rows(
        visits[~based].drop_duplicates("SUBJID"),
        f"the subject has no baseline visit (VISITNUM {first:g})",
        "Add the visit, or set plan.baseline_visit to the right number.",
    )
    message = "the study day is unknown: this visit or the baseline visit has no date"
    scored = visits[[n for n in (*study.rules.scores, *study.rules.reactions.signs) if n in visits]].notna().any(axis=1)
    unmade = since.isna() & ~scored & ~at_baseline
    yield from flag_rows(visits[based & since.isna() & ~unmade], message, f"Supply SVSTDTC or {elapsed}.", "VISITNUM")
    message = "the visit has neither a day nor a score, and counts as not made"
    yield from flag_rows(visits[based & unmade], message, "Nothing, if that is so.", "VISITNUM", warning=True)
    message = f"{elapsed} contradicts the dates of this visit and of baseline"
    yield from flag_rows(visits[(by_date - by_count).abs() > 0], message, "Correct one of them.", "SVSTDTC", elapsed)
    crossed = ((visits["VISITNUM"] > first) & (since < 0)) | ((visits["VISITNUM"] < first) & (since > 0))
    message = "the visit's number and its day lie on opposite sides of baseline"
    yield from flag_rows(visits[crossed], message, "Correct the date or the number.", "VISITNUM", "SVSTDTC")
    same_day = tables["visits"].duplicated(["SUBJID", "_day"], keep=False) & (since > 0)
    message = "two visits fall on one day; the higher number counts as the later"
    yield from flag_rows(visits[same_day], message, "Query it.", "VISITNUM", warning=True)
