"""The course of one article on one subject: its readings, moves, time off and carried scores."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from beanalysis.guidances.patches import DETACHED, Irritation
from beanalysis.inputs.study import Row, plain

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
    # The discontinuation in each phase that has one, or in the `rest` after a complete induction.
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

    @cached_property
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
        removed = list(self._removals())
        found = []
        for row in self.rows:
            hours = row.get("off_hr", NAN)
            if math.isnan(hours):
                hours = self._off_by_clock(row, following.get(row.get("itaSTDTC", ""), ""))
            if math.isnan(hours) and row.get("adh") != DETACHED and ("off_hr" in row or math.isnan(row["_site"])):
                hours = 0.0  # an empty cell beside a patch that stayed on, or a row that scores nothing
            excused = row in removed if row["_phase"] == "I" else self.reacted(row["_phase"])
            found.append((row, 0.0 if excused else hours))
        return found

    def _removals(self) -> Iterator[Row]:
        """For each removal for irritation, the rows from the last reading at that site to the day given for it.

        That day may be the one of the next application.
        """
        stop = [(math.inf, self.stops["I"])] if "I" in self.stops else []
        for site, event in (pair for pair in (*enumerate(self.moves, 1), *stop) if pair[1].reason == "A"):
            before = [row for row in self.phase("I") if row["_day"] <= event.day and not row["_site"] > site]
            last = max((row["_day"] for row in before if row["_label"]), default=event.day)
            yield from (row for row in before if row["_day"] >= last)

    def hours_worn(self, phase: str) -> float:
        """Of a challenge, over the first patch and any that replaced it."""
        rows, applications = self.phase(phase), dict[object, list[float]]()
        for row in [row for row in rows if row.get("itaSTDTC")] or [row for row in rows if not math.isnan(worn(row))]:
            applications.setdefault(row.get("itaSTDTC") or plain(row.get("EXSEQ", "")), []).append(worn(row))
        known = [next((hours for hours in each if not math.isnan(hours)), NAN) for each in applications.values()]
        return sum(known) if known else NAN

    def _off_by_clock(self, row: Row, following: str) -> float:
        if row["_phase"] != "I":
            off = self.rules.challenge_wear - self.hours_worn(row["_phase"])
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
