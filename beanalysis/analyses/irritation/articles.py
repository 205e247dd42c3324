"""The course of one article on one subject: its readings, moves, time off and carried scores."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from beanalysis.errors import InputError, Problem
from beanalysis.guidances.patches import DETACHED, Irritation
from beanalysis.inputs.schema import ACTIVE
from beanalysis.inputs.study import Row, Study, by_key, flag_row

NAN = math.nan
EPOCH = date(1970, 1, 1)
CHALLENGES = {"C": "Challenge", "R": "Rechallenge"}


class Reading(NamedTuple):
    """`time` is a scoring day or a challenge hour. A carried reading has the row that it was carried from."""

    time: float
    score: float
    label: str
    row: Row
    carried: bool = False


class Event(NamedTuple):
    """A move or a discontinuation. The reason A is irritation."""

    day: float
    reason: str
    row: Row


@dataclass(frozen=True)
class Article:
    subject: str
    arm: str
    rows: Sequence[Row]
    # The observed readings of each phase (I, C, R), at whichever site.
    observed: Mapping[str, Sequence[Reading]]
    moves: Sequence[Event]
    # The discontinuation in each phase that has one.
    stops: Mapping[str, Event]
    rules: Irritation

    def phase(self, phase: str) -> list[Row]:
        return [row for row in self.rows if row["_phase"] == phase]

    @cached_property
    def departure(self) -> Event | None:
        """When the article left its first site, for whatever reason."""
        events = [*self.moves[:1], *filter(None, [self.stops.get("I")])]
        return min(events, key=lambda event: (event.day, event.reason != "A"), default=None)

    @property
    def stopped(self) -> bool:
        """Whether it left its first site for irritation."""
        return self.departure is not None and self.departure.reason == "A"

    @cached_property
    def first_site(self) -> list[Reading]:
        return [reading for reading in self.observed["I"] if reading.row["_site"] == 1]

    @property
    def highest(self) -> Reading:
        """The last of the first site's highest readings. There must be one."""
        return max(reversed(self.first_site), key=lambda reading: reading.score)

    @cached_property
    def irritation(self) -> list[Reading]:
        """The first site's readings, and then its highest score for every later day if it was left for irritation."""
        if not (self.departure and self.stopped and self.first_site):
            return self.first_site
        later = [day for day in self.rules.scoring_days if day > max(self.departure.day, self.first_site[-1].time)]
        return [*self.first_site, *(self.highest._replace(time=day, carried=True) for day in later)]

    @property
    def missed(self) -> list[int]:
        scored = {reading.time for reading in self.irritation}
        return [day for day in self.rules.scoring_days if day not in scored]

    @cached_property
    def mean(self) -> float:
        return mean_score(self.irritation)

    @cached_property
    def first_high(self) -> float:
        return next((reading.time for reading in self.first_site if reading.score >= self.rules.high_score), NAN)

    def reacted(self, phase: str) -> bool:
        """Whether a challenge patch came off for a reaction."""
        return phase in self.stops and self.stops[phase].reason == "A"

    def challenge(self, phase: str = "C") -> list[Reading]:
        """After removal for a reaction, the last reading is carried to the later times."""
        seen = list(self.observed[phase])
        later = [hour for hour in self.rules.challenge_hours if seen and self.reacted(phase) and hour > seen[-1].time]
        return [*seen, *(seen[-1]._replace(time=hour, carried=True) for hour in later)]

    def read_late(self, phase: str = "C") -> bool:
        return any(reading.time > 24 for reading in self.observed[phase])

    @cached_property
    def time_off(self) -> list[tuple[Row, float]]:
        """Hours off for each row; NaN if unknown. What follows a removal for irritation is not time off."""
        starts = sorted({row.get("itaSTDTC", "") for row in self.phase("I")} - {""})
        following = dict(pairwise(starts))
        removals = {event.day for event in (*self.moves, *self.stops.values()) if event.reason == "A"}
        found = []
        for row in self.rows:
            hours = row.get("off_hr", NAN)
            if math.isnan(hours):
                hours = self._off_by_clock(row, following.get(row.get("itaSTDTC", ""), ""))
            if math.isnan(hours) and row.get("adh") != DETACHED and ("off_hr" in row or math.isnan(row["_site"])):
                hours = 0.0  # an empty cell beside a patch that stayed on, or a row that scores nothing
            excused = row["_day"] in removals if row["_phase"] == "I" else self.reacted(row["_phase"])
            found.append((row, 0.0 if excused else hours))
        return found

    def _off_by_clock(self, row: Row, following: str) -> float:
        if row["_phase"] != "I":
            off = self.rules.challenge_wear - worn(row)
        elif following or row["_slot"] != self.rules.scoring_days[-1]:
            off = hours_between(row.get("itaENDTC", ""), following) if following else 0 * worn(row)
        else:  # the last application has no successor, and was due to stay until the last scoring day
            applied = study_day(row, row.get("itaSTDTC", ""))
            off = 24 * (min(row["_day"], row["_slot"]) - applied) - worn(row)
        return off if math.isnan(off) else max(0.0, off)


def mean_score(readings: Sequence[Reading]) -> float:
    return sum(reading.score for reading in readings) / len(readings) if readings else NAN


def hours_between(start: str, end: str) -> float:
    """NaN unless both have a time of day."""
    if "T" not in start or "T" not in end:
        return NAN
    return (datetime.fromisoformat(end) - datetime.fromisoformat(start)).total_seconds() / 3600


def worn(row: Row) -> float:
    hours = hours_between(row.get("itaSTDTC", ""), row.get("itaENDTC", ""))
    return row.get("itaDUR", NAN) if math.isnan(hours) else hours


def study_day(row: Row, text: str) -> float:
    return (date.fromisoformat(text[:10]) - EPOCH).days - row["_origin"] if text else NAN


def _dated(rows: Sequence[Row], name: str) -> float:
    return next((study_day(row, row[name]) for row in rows if row.get(name)), NAN)


def _reason(rows: Sequence[Row], day: float, name: str) -> tuple[str, Row]:
    """The reason on the row nearest an event that has one."""
    row = min(rows, key=lambda row: (not row.get(name), abs(row["_day"] - day)))
    return row.get(name, ""), row


def _moves(rows: Sequence[Row], readings: Sequence[Reading]) -> list[Event]:
    """Dates rule, since the flag may be repeated on every row. Later moves also show as a change of site."""
    seen = [reading.row for reading in readings]
    flagged = [row for row in seen if row.get("mv") == "Y"] or [row for row in rows if row.get("mv") == "Y"]
    days = [day for n in "123" if not math.isnan(day := _dated(rows, f"mv_dt{n}"))]
    if not days and flagged:
        repeated = len(flagged) == sum(row["_day"] >= flagged[0]["_day"] for row in seen)
        days = [row["_day"] for row in (flagged[:1] if repeated else flagged)]
    changes = [row["_day"] for row, after in pairwise(seen) if after["_site"] > row["_site"]]
    if days and changes and any(row["_day"] == days[0] and row["_site"] > 1 for row in seen):
        days[0] = changes[0]  # flagged on the first reading at the new site
    days += changes[len(days) :] if days else []
    found = []
    for day in days:
        near = [row for row in rows if row["_day"] == day] if len(days) > 1 else []
        reason, row = _reason(near or rows, day, "mv_rs")
        found.append(Event(day, reason or "A", row))
    return found


def _stops(rows: Sequence[Row]) -> dict[str, Event]:
    dated = _dated(rows, "dis_dt")
    if not math.isnan(dated):
        # A date in a rest period ends the phase before it.
        begun = [row for row in rows if min(row["_day"], study_day(row, row.get("itaSTDTC", ""))) <= dated]
        return {(begun or rows)[-1 if begun else 0]["_phase"]: Event(dated, *_reason(rows, dated, "dis_rs"))}
    flagged = by_key([row for row in rows if row.get("dis") == "Y"], "_phase")
    firsts = {phase: next((r for r in each if not math.isnan(r["_site"])), each[0]) for phase, each in flagged.items()}
    return {
        phase: Event(row["_day"], _reason(flagged[phase], row["_day"], "dis_rs")[0], row)
        for phase, row in firsts.items()
    }


def _contradictions(article: Article) -> Iterator[Problem]:
    move, stop = next(iter(article.moves), None), article.stops.get("I")
    if stop and not stop.reason:
        remedy = "Give dis_rs. Only A, irritation, carries the score forward."
        yield flag_row(stop.row, "the article was discontinued in induction without a reason", remedy, "EXTRT")
    for row in (reading.row for reading in article.observed["I"]):
        if row["_site"] == 1 and any(event and row["_day"] > event.day for event in (move, stop)):
            remedy = "If mv or dis is repeated on every row, give the date in mv_dt1 or dis_dt."
            yield flag_row(row, "the first site has a score after the article left it", remedy, "EXTRT", "ind_n1")
            return
        if row["_site"] > 1 and (not move or row["_day"] < move.day):
            remedy = "Set mv to Y on the last reading at the first site, or give mv_dt1."
            yield flag_row(row, "a later site has a score, but the article had not been moved", remedy, "EXTRT")
            return


def derive_articles(study: Study) -> dict[str, dict[str, Article]]:
    """By arm and subject. Every subject has every article that anyone wore, if only with no rows."""
    grouped = by_key(sorted(study.rows("visits"), key=lambda row: row["_day"]), "EXTRT", "SUBJID")
    used = {*ACTIVE, *(study.arm_of[code] for code, _ in grouped)}
    articles: dict[str, dict[str, Article]] = {arm: {} for arm in study.arms if arm in used}
    for subject in sorted(set(study.tables["subjects"]["SUBJID"])):
        for arm, worn_by in articles.items():
            rows = grouped.get((study.arms[arm], subject), [])
            observed: dict[str, list[Reading]] = {"I": [], "C": [], "R": []}
            for row in sorted((row for row in rows if row["_label"]), key=lambda row: row["_slot"]):
                observed[row["_phase"]].append(Reading(row["_slot"], row["_score"], row["_label"], row))
            moves = _moves([row for row in rows if row["_phase"] == "I"], observed["I"])
            worn_by[subject] = Article(subject, arm, rows, observed, moves, _stops(rows), study.rules)
    if problems := [problem for each in articles.values() for a in each.values() for problem in _contradictions(a)]:
        raise InputError(*problems)
    return articles
