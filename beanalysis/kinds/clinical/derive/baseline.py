"""Where baseline is among the tidy visits, and how many days from it each visit lies."""

import pandas as pd

from beanalysis.core.tidy import day_numbers, numbers, texts
from beanalysis.kinds.clinical.spec import ClinicalStudy
from beanalysis.kinds.common.adam import looked_up


def of_subject(study: ClinicalStudy, rows: pd.DataFrame, column: str) -> pd.Series:
    """For each row, what the subjects table says of its subject in a column of text or dates."""
    subjects = study.tables["subjects"].drop_duplicates("SUBJID").set_index("SUBJID")
    return looked_up(rows.SUBJID, texts(subjects, column))


def since_visit(visits: pd.DataFrame, origin: pd.Series, days: pd.Series) -> pd.Series:
    """Some count of days, less what it was at the subject's visit that `origin` marks."""
    return days - days.where(origin).groupby(visits.SUBJID).transform("max")


def days_since_baseline(study: ClinicalStudy, visits: pd.DataFrame) -> pd.Series:
    """From the baseline visit, by the dates or, where one is missing, by the elapsed days that were supplied.

    Under `last_before_dose` they run from the first dose. Every visit of one who was never dosed comes before that.
    """
    day = day_numbers(texts(visits, "SVSTDTC"))
    if study.plan.baseline_by_dose:
        first_dose = day_numbers(of_subject(study, visits, "TRTSDT"))
        return day - first_dose.fillna(day.groupby(visits.SUBJID).transform("max"))
    at_baseline = is_baseline_visit(study, visits)
    by_count = since_visit(visits, at_baseline, numbers(visits, study.rules.elapsed))
    return since_visit(visits, at_baseline, day).fillna(by_count)


def is_baseline_visit(study: ClinicalStudy, visits: pd.DataFrame) -> pd.Series:
    """The visit of the plan's number or, under `last_before_dose`, the last one up to the first dose."""
    if study.plan.baseline_by_dose:
        return _last_before_dose(study, visits, visits)
    return visits.VISITNUM == study.plan.baseline_visit


def gives_baseline(study: ClinicalStudy, visits: pd.DataFrame, score: str) -> pd.Series:
    """The visit that has one score's baseline. Under `last_before_dose` it may come before the baseline visit."""
    scored = numbers(visits, score).notna()
    if study.plan.baseline_by_dose:
        return _last_before_dose(study, visits, visits[scored])
    return is_baseline_visit(study, visits) & scored


def _last_before_dose(study: ClinicalStudy, visits: pd.DataFrame, among: pd.DataFrame) -> pd.Series:
    """Of two visits on one day, the higher number counts as the later."""
    days = among[["SUBJID", "VISITNUM"]].assign(since=days_since_baseline(study, visits)[among.index])
    last = days[days.since <= 0].sort_values(["since", "VISITNUM"]).drop_duplicates("SUBJID", keep="last")
    return visits.index.to_series().isin(last.index)
