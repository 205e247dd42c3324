"""Checks of an irritation study's tables.

They also give each visit row its `_phase`, the study day of its reading (`_day`), the day number of Day 0 (`_origin`),
the induction site in use (`_site`), its combined `_score` and `_label`, and the scoring day or challenge hour that the
reading belongs to (`_slot`).
"""

import re
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from beanalysis.errors import Problem
from beanalysis.guidances.patches import LETTERS, Irritation
from beanalysis.inputs.blinding import label
from beanalysis.inputs.links import Tables, apply_randomization, day_numbers, unknown_subjects, without_rows
from beanalysis.inputs.schema import SCORES
from beanalysis.inputs.study import Study, column, flag_rows, is_blank, records

NAN = float("nan")
ARTICLE = ["SUBJID", "EXTRT"]
# The rest periods are at least 14 days, and a challenge lasts 5.
_NEW_PHASE_AFTER = 8


def check(study: Study, tables: Tables) -> Iterator[Problem]:
    yield from unknown_subjects(tables, "subjects")
    yield from without_rows(tables["subjects"], tables["visits"], "the subject has no visit")
    yield from apply_randomization(tables, "visits", "EXLOC")
    subjects, visits = tables["subjects"], tables["visits"].copy()
    if (visits["EXTRT"] == "").any():  # reported already; the other checks would take such rows for one article
        return
    tables["visits"] = visits
    for name in (name for name in ("SITEID", "AGE", "SEX", "RACE") if name in subjects):
        varies = subjects.groupby("SUBJID")[name].transform("nunique") > 1
        yield from flag_rows(subjects[varies], f"{name} differs between a subject's rows", "Correct it.", name)
    yield from _patches_decided(study, tables)
    yield from _scores(visits)
    yield from _days(study.rules, visits)
    if visits["_day"].notna().any():
        yield from _phases(study.rules, visits)
        yield from _slots(study.rules, visits)
        _gather_adhesion(study.rules, visits)
    start, end = column(visits, "itaSTDTC"), column(visits, "itaENDTC")
    message = "the article was removed before it was applied"
    yield from flag_rows(visits[(end != "") & (end.str[:10] < start.str[:10])], message, "Correct it.", "itaENDTC")


def _patches_decided(study: Study, tables: Tables) -> Iterator[Problem]:
    """A decision that was made blind names its article by a location, or by the label that the review gave it."""
    decisions, visits = tables.get("decisions"), tables["visits"]
    if decisions is None or "EXLOC" not in decisions:
        return
    worn: dict[tuple[str, str], set[str]] = {}
    for row in records(visits[[name for name in (*ARTICLE, "EXLOC", "_masked") if name in visits]].drop_duplicates()):
        subject, code = row["SUBJID"], row["EXTRT"]
        for name in (row.get("EXLOC", ""), row.get("_masked") or label(study.spec.id, subject, code)):
            worn.setdefault((subject, name.casefold()), set()).add(code)
    found = [worn.get((row.get("SUBJID", ""), row["EXLOC"].casefold()), set()) for row in records(decisions)]
    codes = pd.Series([min(each) if len(each) == 1 else "" for each in found], decisions.index, object)
    given, named = column(decisions, "EXTRT"), decisions["EXLOC"] != ""
    wrong = decisions[named & ((codes == "") | ((given != "") & (given != codes)))]
    yield from flag_rows(wrong, "EXLOC names no single article of the subject, or not EXTRT's", "Correct it.", "EXLOC")
    tables["decisions"] = decisions.assign(EXTRT=codes.where(named, given))


def _scores(visits: pd.DataFrame) -> Iterator[Problem]:
    visits["_site"], visits["_score"], visits["_label"] = NAN, NAN, ""
    for name in (name for name in visits if re.fullmatch(r"(?i)ind_n[5-9]", name)):
        message, remedy = f"{name}: the guidance allows three moves", "Give the scores of all later sites as ind_n4."
        yield from flag_rows(visits[~is_blank(visits[name])], message, remedy, name)
    for site, (number, letter) in SCORES.items():
        numbers, letters = column(visits, number, NAN), column(visits, letter)
        message = f"{letter} has a letter, but {number} has no score"
        yield from flag_rows(visits[numbers.isna() & (letters != "")], message, "Give the score, even if 0.", letter)
        if letter not in visits and numbers.notna().any():
            message = f"there is no column {letter}, so no score in {number} has a letter for other effects"
            remedy = f"Map it under `columns`. If none was seen, add `constants: {{{letter}: ''}}`."
            yield Problem(message, remedy, visits["_file"].iloc[0], warning=True)
        if not site:
            both = numbers.notna() & visits["_site"].notna()
            yield from flag_rows(
                visits[both], "the row has an induction and a challenge score", "Give each its own row."
            )
        highest = letters.map({text: max(text, default="") for text in letters.unique()})
        here = numbers.notna() & visits["_site"].isna() & (column(visits, "exc_rs") == "")
        visits.loc[here, "_site"] = site
        visits.loc[here, "_score"] = (numbers + highest.map(LETTERS).fillna(0))[here]
        visits.loc[here, "_label"] = numbers[here].astype(int).astype(str) + highest[here].astype(str)


def _days(rules: Irritation, visits: pd.DataFrame) -> Iterator[Problem]:
    """The first application is Day 1. The elapsed day goes with the visit's date; a scoring date may be later."""
    subject, elapsed = visits["SUBJID"], column(visits, rules.elapsed, NAN)
    scored, applied = day_numbers(column(visits, "scr_date")), day_numbers(column(visits, "itaSTDTC"))
    visited = day_numbers(column(visits, "SVSTDTC")).fillna(scored)
    implied = visited - elapsed
    first = applied.where(column(visits, "EXSEQ", 1.0) == 1).groupby(subject).transform("min") - 1
    usual = implied.groupby(subject).transform("median").round()
    # Without EXSEQ, the earliest application on file need not be the first, so the elapsed days are trusted.
    origin = first.fillna(usual) if "EXSEQ" in visits else usual.fillna(first)
    visits["_origin"] = origin
    visits["_day"] = (scored.fillna(visited) - origin).fillna(elapsed)
    message = f"{rules.elapsed} contradicts the dates"
    remedy = "The first application is Day 1; correct the day or the date."
    yield from flag_rows(visits[(implied - origin).abs() > 0], message, remedy, "SVSTDTC", rules.elapsed)
    remedy = f"Supply {rules.elapsed}, or SVSTDTC with the first application's itaSTDTC."
    yield from flag_rows(visits[visits["_day"].isna()], "the study day is unknown", remedy)
    for name in (name for name in ("mv_dt1", "mv_dt2", "mv_dt3", "dis_dt") if name in visits):
        given = visits[visits[name] != ""]
        differing = given[given.groupby(ARTICLE)[name].transform("nunique") > 1].drop_duplicates([*ARTICLE, name])
        yield from flag_rows(differing, f"{name} differs between an article's rows", "Correct it.", name)
        yield from flag_rows(given[given["_origin"].isna()], f"{name} has no study day", "Supply SVSTDTC.", name)


def _phases(rules: Irritation, visits: pd.DataFrame) -> Iterator[Problem]:
    site, day = visits["_site"], visits["_day"]
    later = (site == 0) | (site.isna() & (day >= rules.scoring_days[-1] + _NEW_PHASE_AFTER))
    began = day.where(later).groupby([visits[name] for name in ARTICLE]).transform("min")
    derived = pd.Series(np.select([~later, day - began >= _NEW_PHASE_AFTER], ["I", "R"], "C"), visits.index)
    phase = visits["_phase"] = column(visits, "phase").where(column(visits, "phase") != "", derived)
    wrong = ((phase == "I") & (site == 0)) | ((phase != "I") & (site > 0))
    yield from flag_rows(visits[wrong], "the score is in the columns of another phase", "Correct one of them.", "phase")


def _nearest(values: pd.Series, schedule: Sequence[float]) -> pd.Series:
    """The earlier, on a tie."""
    return values.map({v: min(schedule, key=lambda t: (abs(t - v), t)) for v in values.dropna().unique()}).astype(float)


def _challenge_hours(rules: Irritation, visits: pd.DataFrame) -> pd.Series:
    """Hours since removal, from the dates. After a detachment the readings keep their schedule."""
    group = [visits[name] for name in (*ARTICLE, "_phase")]

    def each(values: pd.Series, how: str) -> pd.Series:
        return values.groupby(group).transform(how)

    start, end = (
        each(day_numbers(column(visits, name)) - visits["_origin"], "max") for name in ("itaSTDTC", "itaENDTC")
    )
    read = visits["_day"].where(visits["_site"] == 0)
    reaction = each((column(visits, "dis") == "Y") & (column(visits, "dis_rs") == "A"), "any").astype(bool)
    removed = end.where(reaction, np.fmax(end, start + rules.challenge_wear // 24))
    # With no times, only a full set of readings shows which is which.
    removed = removed.fillna(each(read, "min").where(each(read, "count") >= len(rules.challenge_hours)))
    return (24 * (read - np.minimum(removed, each(read, "min")))).replace(0, rules.challenge_hours[0])


def _slots(rules: Irritation, visits: pd.DataFrame) -> Iterator[Problem]:
    induction, reading = visits["_phase"] == "I", visits["_site"].notna()
    hours = column(visits, "ch_hr", NAN).fillna(_challenge_hours(rules, visits))
    # A reading long after the last scheduled one keeps its own time.
    timed = _nearest(hours, rules.challenge_hours).mask(hours > rules.challenge_hours[-1] + 12, hours)
    visits["_slot"] = _nearest(visits["_day"], rules.scoring_days).where(induction, timed)
    message = "the time of the challenge reading is unknown"
    yield from flag_rows(visits[reading & ~induction & timed.isna()], message, "Supply ch_hr, or itaENDTC and SVSTDTC.")
    readings = visits[reading & visits["_slot"].notna()]
    twice = readings[readings.duplicated([*ARTICLE, "_phase", "_slot"], keep=False)]
    remedy = "Correct the day, or give one of them an exc_rs."
    message = "an article has two readings for one scoring day or challenge time"
    yield from flag_rows(twice, message, remedy, "EXTRT", rules.elapsed, "SVSTDTC")


def _gather_adhesion(rules: Irritation, visits: pd.DataFrame) -> None:
    """The guidance's layout has a column of adhesion scores for each day."""
    for day in (day for day in rules.scoring_days if f"adh_{day}" in visits):
        today = visits.pop(f"adh_{day}").where((visits["_phase"] == "I") & (visits["_slot"] == day))
        visits["adh"] = column(visits, "adh", NAN).fillna(today)
