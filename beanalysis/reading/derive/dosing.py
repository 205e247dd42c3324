"""`dosing`: the first dose, the duration, the doses and the longest gap, from intervals and a diary of missed days."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import date
from itertools import pairwise

import pandas as pd

from beanalysis.core.errors import Problem
from beanalysis.core.formats import joined
from beanalysis.core.studyfile import Diary, Dosing, Source
from beanalysis.core.tidy import flag_rows, numbers, texts
from beanalysis.core.variables import Variable
from beanalysis.reading.derive.lineage import WORDS, Derived, citations
from beanalysis.reading.derive.occurrence import chosen_rows, for_everyone
from beanalysis.reading.derive.operands import MOMENT, Operand

COLUMNS = ("TRTSDT", "EXDUR", "doses", "maxgap")
# CDISC's frequencies that give the same number of doses every day.
_FREQUENCIES = {"ONCE": 1, "QD": 1, "QAM": 1, "QPM": 1, "QHS": 1, "QN": 1, "Q24H": 1, "BID": 2, "Q12H": 2, "TID": 3}
_FREQUENCIES |= {"Q8H": 3, "QID": 4, "Q6H": 4}
_PER_DAY = Variable(label="Doses", type="integer", min=0, synonyms={word: str(n) for word, n in _FREQUENCIES.items()})
# An interval longer than this has a mistyped year.
_MOST_DAYS = 3653
# The doses of each day, by the day's ordinal number.
Calendar = Counter[int]


def operands(dosing: Dosing) -> list[Operand]:
    wanted = [Operand("_start", (dosing.start,), MOMENT), Operand("_end", (dosing.end or dosing.start,), MOMENT)]
    return wanted if dosing.per_day.isdecimal() else [*wanted, Operand("_per_day", (dosing.per_day,), _PER_DAY)]


def diary_operands(diary: Diary) -> list[Operand]:
    day = Operand("_missed_on", (diary.date,), MOMENT)
    return [day, Operand("_missed", (diary.doses,), _PER_DAY)] if diary.doses else [day]


def _day(iso: str) -> int:
    return date.fromisoformat(iso[: len("YYYY-MM-DD")]).toordinal()


def derive(rows: pd.DataFrame, diary: pd.DataFrame | None, subjects: pd.DataFrame, source: Source) -> Derived:
    """A subject who has no row was never dosed. One with a row that lacks a date or a frequency has no totals."""
    assert source.dosing
    dosing = source.dosing
    if dosing.per_day.isdecimal():
        rows = rows.assign(_per_day=float(dosing.per_day))
    incomplete = (rows["_start"] == "") | (rows["_end"] == "") | rows["_per_day"].isna()
    message = "a date or the frequency is missing, so the subject's doses, duration and gaps are unknown"
    problems = flag_rows(rows[incomplete], message, "Supply it. If no dose was taken, use `unless`.", warning=True)
    intervals = rows[~incomplete].assign(
        first=lambda its: its["_start"].map(_day), last=lambda its: its["_end"].map(_day)
    )
    impossible = (intervals["last"] < intervals["first"]) | (intervals["last"] - intervals["first"] > _MOST_DAYS)
    message = "dosing ends before it starts, or over ten years later"
    problems += flag_rows(intervals[impossible], message, "Correct the dates.", "_end")

    calendars = _calendars(intervals[~impossible], problems)
    unknown = set(rows.SUBJID[incomplete])
    if diary is not None:
        unknown |= _take_off_missed(calendars, diary[~diary.SUBJID.isin(unknown)], problems)

    found, place = for_everyone(rows, subjects, ["SUBJID"])
    totals = [(math.nan,) * 3 if each in unknown else _totals(calendars.get(each, Counter())) for each in found.SUBJID]
    absent = found[~found.SUBJID.isin(rows.SUBJID)]
    message = f"the subject has no row of dosing in {source.file}, and counts as never dosed"
    problems += flag_rows(absent, message, "Confirm that the export is complete.", warning=True)
    found[["EXDUR", "doses", "maxgap"]] = pd.DataFrame(totals, dtype=float, columns=range(3))
    # An empty date sorts first, so one unknown start leaves the first dose unknown.
    first_dose = rows["_start"].str[: len("YYYY-MM-DD")].groupby(place).min()
    found["TRTSDT"] = first_dose.reindex(found.index).astype(object).fillna("")
    for name, cited in _sources(found, rows, place, diary, source).items():
        found[f"_from.{name}"] = cited
    return Derived(found, dict(_methods(source, dosing)), problems)


def _calendars(intervals: pd.DataFrame, problems: list[Problem]) -> dict[str, Calendar]:
    """Single doses add up. A day that two intervals cover has the doses of the more frequent."""
    single_doses: dict[str, Calendar] = {}
    covered: dict[str, Calendar] = {}
    overlapping = []
    columns = ["SUBJID", "_start", "_end", "first", "last", "_per_day"]
    for row, subject, start, end, first, last, per_day in intervals[columns].itertuples():
        at_one_moment = start == end and "T" in start and not start.endswith("T00:00")
        if first == last and (per_day == 1 or (at_one_moment and per_day > 0)):
            single_doses.setdefault(subject, Counter())[first] += 1
            continue
        calendar, days = covered.setdefault(subject, Counter()), range(first, last + 1)
        if any(day in calendar for day in days):
            overlapping.append(row)
        for day in days:
            calendar[day] = max(calendar[day], int(per_day))
    message = "the interval of dosing overlaps another; each day counts once"
    problems += flag_rows(intervals.loc[overlapping], message, "Query it.", "_start", warning=True)
    return {
        each: single_doses.get(each, Counter()) | covered.get(each, Counter()) for each in {*single_doses, *covered}
    }


def _take_off_missed(calendars: Mapping[str, Calendar], diary: pd.DataFrame, problems: list[Problem]) -> set[str]:
    """Lower the calendars by the diary's missed doses. Gives the subjects who missed some on an unknown day."""
    missed = numbers(diary, "_missed") if "_missed" in diary else pd.Series(math.inf, diary.index)
    incomplete = (diary["_missed_on"] == "") | missed.isna()
    message = "the date or the number of missed doses is missing, so the subject's doses and gaps are unknown"
    problems += flag_rows(diary[incomplete], message, "Supply it.", warning=True)
    idle = []
    for row, subject, iso in diary.loc[~incomplete, ["SUBJID", "_missed_on"]].itertuples():
        calendar, day = calendars.get(subject, Counter()), _day(iso)
        if calendar[day]:
            calendar[day] -= int(min(missed[row], calendar[day]))
        elif missed[row]:
            idle.append(row)
    message = "no dose was due on this missed day, or the diary has it twice; the row changes nothing"
    problems += flag_rows(diary.loc[idle], message, "Query it.", "_missed_on", warning=True)
    return set(diary.SUBJID[incomplete])


def _totals(calendar: Calendar) -> tuple[float, float, float]:
    """The days from the first to the last, the doses, and the longest run of days without one."""
    if not calendar:
        return 0, 0, 0
    first, last = min(calendar), max(calendar)
    dosed = [first - 1, *sorted(day for day, doses in calendar.items() if doses), last + 1]
    longest_gap = max(later - earlier - 1 for earlier, later in pairwise(dosed))
    return last - first + 1, calendar.total(), longest_gap


def _sources(
    found: pd.DataFrame, rows: pd.DataFrame, place: pd.Series, diary: pd.DataFrame | None, source: Source
) -> dict[str, pd.Series]:
    intervals = citations(rows, place).reindex(found.index).fillna(WORDS.say("no_row", file=source.file))
    with_diary = intervals
    if diary is not None:
        missed = found.SUBJID.map(citations(diary, texts(diary, "SUBJID"))).astype(object).fillna("")
        with_diary = intervals.combine(missed, lambda *both: joined(*both, by="; "))
    return {"TRTSDT": intervals, "EXDUR": intervals, "doses": with_diary, "maxgap": with_diary}


def _methods(source: Source, dosing: Dosing) -> Iterator[tuple[tuple[str, ...], str]]:
    rows, end = chosen_rows(source), dosing.end or dosing.start
    daily = WORDS.say("dosing.fixed" if dosing.per_day.isdecimal() else "dosing.by_column", per_day=dosing.per_day)
    less = ""
    if diary := dosing.missed:
        wording = "dosing.less_doses" if diary.doses else "dosing.less_days"
        less = WORDS.say(wording, date=diary.date, doses=diary.doses, rows=chosen_rows(diary))
    yield ("TRTSDT",), WORDS.say("earliest", column=dosing.start, rows=rows)
    yield ("EXDUR",), WORDS.say("dosing.duration", start=dosing.start, end=end)
    yield ("doses",), joined(WORDS.say("dosing.doses", start=dosing.start, end=end, daily=daily), less)
    yield ("maxgap",), WORDS.say("dosing.gap")
