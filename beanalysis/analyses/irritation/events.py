"""From visit rows to articles: when each was moved or removed, and where the rows contradict each other."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from beanalysis.analyses.irritation.articles import NAN, Article, Event, Reading, study_day
from beanalysis.errors import InputError, Problem
from beanalysis.inputs.schema import ACTIVE
from beanalysis.inputs.study import Row, Study, by_key, flag_row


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


def _stops(rows: Sequence[Row], last_day: int) -> dict[str, Event]:
    dated = _dated(rows, "dis_dt")
    if not math.isnan(dated):
        # A date in a rest period ends the phase before it, unless that is an induction which was completed.
        begun = [row for row in rows if min(row["_day"], study_day(row, row.get("itaSTDTC", ""))) <= dated]
        last = (begun or rows[:1])[-1]
        resting = last["_phase"] == "I" and any(
            r["_label"] and r["_slot"] == last_day and r["_day"] < dated for r in rows
        )
        return {"rest" if resting else last["_phase"]: Event(dated, *_reason(rows, dated, "dis_rs"))}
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
    if not article.stops:
        message, remedy = (
            "dis_rs says irritation, but no row has dis = Y",
            "Set dis on the last reading, or give dis_dt.",
        )
        yield from [flag_row(row, message, remedy, "EXTRT") for row in article.rows if row.get("dis_rs") == "A"][-1:]
    for row in (reading.row for reading in article.observed["I"]):
        if row["_site"] == 1 and any(event and row["_day"] > event.day for event in (move, stop)):
            remedy = "If mv or dis is repeated on every row, give the date in mv_dt1 or dis_dt."
            yield flag_row(row, "the first site has a score after the article left it", remedy, "EXTRT", "ind_n1")
            return
        if row["_site"] > 1 and (not move or row["_day"] < move.day):
            remedy = "Set mv to Y on the last reading at the first site, or give mv_dt1."
            yield flag_row(row, "a later site has a score, but the article had not been moved", remedy, "EXTRT")
            return


def _unmatched(study: Study, articles: Mapping[str, Mapping[str, Article]]) -> Iterator[Problem]:
    """Moves and removals that the subjects table has and the visits lack. Only the visits say what to carry."""
    for row in study.rows("subjects"):
        own = [each[row["SUBJID"]] for arm, each in articles.items() if row.get("EXTRT", "") in ("", study.arms[arm])]
        if row.get("mv") == "Y" and not any(article.moves for article in own):
            remedy = "In the visits, set mv on the last reading at the first site, or give mv_dt1."
            yield flag_row(row, "the article was moved, but its visits do not say when", remedy, "EXTRT", "mv")
        if row.get("dis_rs") == "A" and not any(stop.reason == "A" for a in own for stop in a.stops.values()):
            message = "the article was discontinued for irritation, but its visits do not say so"
            yield flag_row(row, message, "In the visits, set dis and dis_rs on its last reading.", "EXTRT", "dis_rs")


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
            stops = _stops(rows, study.rules.scoring_days[-1])
            worn_by[subject] = Article(subject, arm, rows, observed, moves, stops, study.rules)
    problems = [problem for each in articles.values() for a in each.values() for problem in _contradictions(a)]
    if problems := [*problems, *_unmatched(study, articles)]:
        raise InputError(*problems)
    return articles
