"""Checks of where baseline is, and of each visit's day."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.errors import Problem
from beanalysis.core.tidy import day_numbers, flag_rows, numbers, texts
from beanalysis.kinds.clinical.derive.baseline import days_since_baseline, is_baseline_visit, of_subject, since_visit
from beanalysis.kinds.clinical.spec import ClinicalStudy, name_has

_SAY_WHICH = "Set plan.baseline_visit to the baseline visit's number, even if that is 1, or to last_before_dose."


def check_days(study: ClinicalStudy, dosed: pd.DataFrame, visits: pd.DataFrame) -> list[Problem]:
    """`dosed` are rows of the subjects table. No day is checked while it is unknown where to count from."""
    problems = list(_no_days(study, visits))
    if study.plan.baseline_by_dose:
        problems += _no_first_dose(dosed)
    elif not study.plan.chose("baseline_visit"):
        problems += [*_named_screening(visits), *_dosed_at_another_visit(study, dosed, visits)]
    if problems:
        return problems
    since = days_since_baseline(study, visits)
    problems += _unknown_days(study, dosed, visits, since)
    problems += _contradicted_days(study, visits, since)
    if not study.plan.baseline_by_dose:
        problems += _slips(study, dosed, visits, since)
    return problems


def _no_days(study: ClinicalStudy, visits: pd.DataFrame) -> Iterator[Problem]:
    file, elapsed = study.spec.data["visits"][0].file, study.rules.elapsed
    if study.plan.baseline_by_dose and "SVSTDTC" not in visits:
        remedy = "Supply SVSTDTC, or set plan.baseline_visit to a visit's number."
        yield Problem("the visits have no dates to compare with the first dose", remedy, file)
    elif "SVSTDTC" not in visits and elapsed not in visits:
        remedy = "Name one of them in the study file, as `columns: {SVSTDTC: your column}`."
        yield Problem(f"neither SVSTDTC nor {elapsed} is there", remedy, file)


def _no_first_dose(dosed: pd.DataFrame) -> list[Problem]:
    message = "plan.baseline_visit is last_before_dose, and the subject was dosed but has no TRTSDT"
    return flag_rows(dosed[texts(dosed, "TRTSDT") == ""], message, "Supply the date of the first dose.")


def _named_screening(visits: pd.DataFrame) -> Iterator[Problem]:
    first, baseline = visits.VISITNUM == 1, name_has(visits, "baseline")
    screening = visits[first & name_has(visits, "screen") & ~baseline]
    if (baseline & ~first).any():
        message = "visit 1 is named as screening and another as baseline, and plan.baseline_visit is not given"
        yield from flag_rows(screening.sort_values("SUBJID")[:1], message, _SAY_WHICH, "VISIT")


def _dosed_at_another_visit(study: ClinicalStudy, dosed: pd.DataFrame, visits: pd.DataFrame) -> Iterator[Problem]:
    at_dose = visits[day_numbers(texts(visits, "SVSTDTC")) == day_numbers(of_subject(study, visits, "TRTSDT"))]
    elsewhere = dosed.SUBJID.isin(at_dose.SUBJID) & ~dosed.SUBJID.isin(at_dose.SUBJID[at_dose.VISITNUM == 1])
    if 2 * elsewhere.sum() > len(dosed):
        message = (
            f"{elsewhere.sum()} of the {len(dosed)} dosed subjects were first dosed at a visit other than visit 1, "
            "and plan.baseline_visit is not given"
        )
        yield from flag_rows(dosed[elsewhere].sort_values("SUBJID")[:1], message, _SAY_WHICH, "TRTSDT")


def _unknown_days(
    study: ClinicalStudy, dosed: pd.DataFrame, visits: pd.DataFrame, since: pd.Series
) -> Iterator[Problem]:
    at_baseline = is_baseline_visit(study, visits)
    has_baseline = visits.SUBJID.isin(visits.SUBJID[at_baseline])
    if study.plan.baseline_by_dose:
        message = "the subject has no baseline visit: none is dated on or before the first dose"
        remedy, days = "Add the visit, or correct SVSTDTC or TRTSDT.", "SVSTDTC"
    else:
        message = f"the subject has no baseline visit (VISITNUM {study.plan.baseline_visit:g})"
        remedy = "Add the visit, or set plan.baseline_visit to the right number."
        days = f"SVSTDTC or {study.rules.elapsed}"
    left_before = ~visits.SUBJID.isin(dosed.SUBJID) & _numbered_before_baseline(study, visits)
    yield from flag_rows(visits[~has_baseline & ~left_before].drop_duplicates("SUBJID"), message, remedy)

    scored = visits.filter([*study.rules.scores, *study.rules.reactions.signs]).notna().any(axis="columns")
    undated = has_baseline & since.isna()
    not_made = undated & ~scored & ~at_baseline
    message = "the study day is unknown: this visit or the baseline visit has no date"
    yield from flag_rows(visits[undated & ~not_made], message, f"Supply {days}.", "VISITNUM")
    message = "the visit has neither a day nor a score, and counts as not made"
    yield from flag_rows(visits[not_made], message, "Nothing, if that is so.", "VISITNUM", warning=True)

    rescued = of_subject(study, visits, "rescuedt") != ""
    dateless = since.notna() & (texts(visits, "SVSTDTC") == "")
    message = "the subject has a rescue date, but the visit has no date to compare it with"
    yield from flag_rows(visits[rescued & dateless], message, "Supply SVSTDTC.", "VISITNUM")


def _numbered_before_baseline(study: ClinicalStudy, visits: pd.DataFrame) -> pd.Series:
    if study.plan.baseline_by_dose:
        return pd.Series(False, visits.index)
    return study.plan.baseline_visit > visits.VISITNUM


def _contradicted_days(study: ClinicalStudy, visits: pd.DataFrame, since: pd.Series) -> Iterator[Problem]:
    elapsed, at_baseline = study.rules.elapsed, is_baseline_visit(study, visits)
    by_date = since_visit(visits, at_baseline, day_numbers(texts(visits, "SVSTDTC")))
    by_count = since_visit(visits, at_baseline, numbers(visits, elapsed))
    message = f"{elapsed} contradicts the dates of this visit and of baseline"
    yield from flag_rows(visits[(by_date - by_count).abs() > 0], message, "Correct one of them.", "SVSTDTC", elapsed)

    same_day = visits[["SUBJID"]].assign(day=since).duplicated(keep=False) & (since > 0)
    message = "two visits fall on one day; the higher number counts as the later"
    yield from flag_rows(visits[same_day], message, "Query it.", "VISITNUM", warning=True)


def _slips(study: ClinicalStudy, dosed: pd.DataFrame, visits: pd.DataFrame, since: pd.Series) -> Iterator[Problem]:
    """A visit goes by its day, unless most subjects had the visit of that number on the other side of baseline."""

    def for_most(side: pd.Series) -> pd.Series:
        attended = visits[side & visits.SUBJID.isin(dosed.SUBJID)].groupby("VISITNUM").SUBJID.nunique()
        return visits.VISITNUM.isin(attended.index[2 * attended > len(dosed)])

    remedy = "Correct its date, or that of baseline."
    shown = "SVSTDTC" if "SVSTDTC" in visits else study.rules.elapsed, "VISITNUM"
    message = "the visit is dated before baseline, though most subjects had the visit of this number after it"
    yield from flag_rows(visits[(since < 0) & for_most(since > 0)], message, remedy, *shown)

    stray = _numbered_before_baseline(study, visits) & (since > 0)
    message = "the visit is dated after baseline, though most subjects had the visit of this number before it"
    yield from flag_rows(visits[stray & for_most(since <= 0)], message, remedy, *shown)
    message = "the visit is numbered before baseline and dated after it; it goes by its date"
    yield from flag_rows(visits[stray & ~for_most(since <= 0)], message, "Query it.", *shown, warning=True)
