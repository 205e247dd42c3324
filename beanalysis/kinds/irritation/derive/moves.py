"""ADMOVE: when each article was moved or discontinued, and why.

A sponsor may set a flag on the row of the event, or repeat it on every row. So dates rule where they are given. A move
that the rows show counts even if nothing records it, and is then marked as inferred.
"""

import pandas as pd

from beanalysis.kinds.common.adam import SOURCE, choose, flagged, yes_or_null
from beanalysis.kinds.irritation.rules import FIRST_DAY, IRRITATION, IrritationRules
from beanalysis.kinds.irritation.selection import count_of, first_of, has_row, in_phase, last_of
from beanalysis.kinds.irritation.spec import BY_PLACE, BY_RECORD, BY_SCORE, DISCONTINUED, INDUCTION, MOVED, REST

_EVENT = ["ARTID", "ACTION", "MOVESEQ", "APHASE", "ADY", "RECDY", "BASIS", "REASCD", "IRRITFL", "VISROW"]


def derive_events(visits: pd.DataFrame, moves: pd.DataFrame, stops: pd.DataFrame) -> pd.DataFrame:
    """Each article's moves in order, and then its discontinuations. The source is the row that tells of the event."""
    events = pd.concat([moves.assign(ACTION=MOVED), stops.assign(ACTION=DISCONTINUED)])[_EVENT]
    events = events.sort_values("ARTID", kind="stable", ignore_index=True)
    events["INFERFL"] = yes_or_null(events.BASIS != BY_RECORD)
    return events.join(visits[["SUBJID", "TRTA", *SOURCE]], on="VISROW")


def recorded_stops(rules: IrritationRules, visits: pd.DataFrame) -> pd.DataFrame:
    dated = visits.ARTID.isin(visits.ARTID[visits.DISDY.notna()])
    stops = pd.concat([dated_stops(rules, visits[dated]), flagged_stops(visits[~dated])])
    return stops.assign(RECDY=stops.ADY, BASIS=BY_RECORD, IRRITFL=yes_or_null(stops.REASCD == IRRITATION))


def recorded_moves(visits: pd.DataFrame) -> pd.DataFrame:
    """The days of the moves that a flag or date records. MOVESEQ numbers an article's moves."""
    told = (visits.MVFL == "Y") | visits[["MV1DY", "MV2DY", "MV3DY"]].notna().any(axis="columns")
    induction = in_phase(visits[visits.ARTID.isin(visits.ARTID[told])], INDUCTION)
    dated = _dated_moves(induction)
    return _numbered(pd.concat([dated, _flagged_moves(induction[~induction.ARTID.isin(dated.ARTID)])]))


def derive_moves(
    rules: IrritationRules,
    visits: pd.DataFrame,
    recorded: pd.DataFrame,
    stops: pd.DataFrame,
    shown: pd.DataFrame,
    said_moved: pd.Index,
) -> pd.DataFrame:
    """The moves that are `recorded` or `shown`. One with no reason is taken to be for irritation.

    `said_moved` are the articles of which some flag says that they were moved, though perhaps not when.
    """
    induction = in_phase(visits[visits.ARTID.isin([*recorded.ARTID, *shown.index])], INDUCTION)
    readings = induction[induction.APPSITE.notna() & (induction.ADY <= rules.last_extra_day)]
    first = _first_moves(readings, recorded[recorded.MOVESEQ == 1], stops, shown, said_moved)
    later = _later_moves(readings[readings.APPSITE > 1], recorded[recorded.MOVESEQ > 1])
    moves = pd.concat([first, later]).sort_values(["ARTID", "MOVESEQ"], ignore_index=True)
    periods = moves.assign(since=moves.ADY.where(moves.MOVESEQ > 1), until=moves.groupby("ARTID").ADY.shift(-1))
    nearest = _nearest_reasons(periods, induction, "MVREAS", on=["ARTID"])
    return moves.assign(
        APHASE=INDUCTION,
        REASCD=nearest.MVREAS,
        IRRITFL=yes_or_null(nearest.MVREAS.isin([IRRITATION, ""])),
        VISROW=moves.VISROW.where(moves.RECDY != moves.ADY).fillna(nearest.VISROW).astype(int),
    )


def _first_moves(
    readings: pd.DataFrame, recorded: pd.DataFrame, stops: pd.DataFrame, shown: pd.DataFrame, said_moved: pd.Index
) -> pd.DataFrame:
    """A move is on the day of the last first-site reading, or on its recorded day if that comes before it is shown.

    It is no earlier than the removal for irritation that led to it.
    """
    ids = shown.index.union(recorded.ARTID).rename(None)
    shown, recorded_day = shown.reindex(ids), first_of(recorded, "ADY", ids)
    last_read = last_of(readings[readings.APPSITE == 1], "ADY", ids).fillna(FIRST_DAY)
    fits = shown.ADY.isna() | ((last_read <= recorded_day) & (recorded_day < shown.ADY))
    removed_on = first_of(flagged(in_phase(stops, INDUCTION), "IRRITFL"), "ADY", ids)
    left_on = removed_on.where((last_read < removed_on) & (removed_on < shown.ADY), last_read)
    columns = {
        "ARTID": ids,
        "MOVESEQ": 1.0,
        "ADY": recorded_day.where(fits, left_on),
        "RECDY": recorded_day,
        "BASIS": choose(recorded_day.notna() | ids.isin(said_moved), BY_RECORD, shown.BASIS),
        "VISROW": shown.VISROW,
    }
    return pd.DataFrame(columns)


def _later_moves(readings: pd.DataFrame, recorded: pd.DataFrame) -> pd.DataFrame:
    """Those that are recorded, and then each further change of site, on the day of the reading before it."""
    following = readings.groupby("ARTID")[["APPSITE", "VISROW"]].shift(-1)
    before = readings[readings.APPSITE < following.APPSITE]
    same_place = before.LOCATION == following.VISROW[before.index].map(readings.LOCATION)
    changes = before[["ARTID", "ADY"]].assign(
        MOVESEQ=before.groupby("ARTID").cumcount() + 2.0,
        RECDY=before.ADY.where((before.MVFL == "Y") & before.MV1DY.isna()),
        BASIS=choose(before.MVFL == "Y", BY_RECORD, choose(same_place, BY_SCORE, BY_PLACE)),
        VISROW=following.VISROW[before.index],
    )
    moves = pd.concat([recorded.assign(RECDY=recorded.ADY, BASIS=BY_RECORD), changes])
    return moves.drop_duplicates(["ARTID", "MOVESEQ"])


def _numbered(moves: pd.DataFrame) -> pd.DataFrame:
    moves = moves[["ARTID", "ADY"]].sort_values("ARTID", kind="stable", ignore_index=True)
    return moves.assign(MOVESEQ=moves.groupby("ARTID").cumcount() + 1.0)


def _dated_moves(induction: pd.DataFrame) -> pd.DataFrame:
    days = induction.groupby("ARTID", as_index=False)[["MV1DY", "MV2DY", "MV3DY"]].first()
    return days.melt("ARTID", value_name="ADY").dropna(subset="ADY")[["ARTID", "ADY"]]


def _flagged_moves(induction: pd.DataFrame) -> pd.DataFrame:
    """Each flagged reading or, if no reading is flagged, each flagged row.

    A flag that is repeated on every reading from then on tells of one move.
    """
    marked = flagged(induction, "MVFL")
    on_reading = marked.SCOREDFL == "Y"
    marked = marked[on_reading | ~marked.ARTID.isin(marked.ARTID[on_reading])]
    first_day = marked.groupby("ARTID").ADY.first()
    readings = flagged(induction, "SCOREDFL")
    since = readings[readings.ADY >= readings.ARTID.map(first_day)]
    repeated = first_day.index[count_of(marked, first_day.index) == count_of(since, first_day.index)]
    repetition = marked.ARTID.isin(repeated) & marked.ARTID.duplicated()
    return marked.loc[~repetition, ["ARTID", "ADY"]]


def _nearest_reasons(events: pd.DataFrame, visits: pd.DataFrame, reason: str, on: list[str]) -> pd.DataFrame:
    """For each event, the `reason` and VISROW of the nearest visit that has a reason, or else of the nearest of all.

    Where an event has a period, from the day `since` to just before `until`, its visits come before any other. So a
    move does not take the reason of the one before or after it.
    """
    rows = visits[[*on, "VISROW", reason]].assign(visit_day=visits.ADY, order=range(len(visits)))
    pairs = events.reindex(columns=[*on, "ADY", "since", "until"]).reset_index(names="event").merge(rows, on=on)
    outside = (pairs.visit_day < pairs.since) | (pairs.visit_day >= pairs.until)
    distance = (pairs.visit_day - pairs.ADY).abs()
    ranked = pairs.assign(outside=outside, blank=pairs[reason] == "", distance=distance)
    best = ranked.sort_values(["outside", "blank", "distance", "order"]).drop_duplicates("event")
    return best.set_index("event").reindex(events.index)


def dated_stops(rules: IrritationRules, visits: pd.DataFrame) -> pd.DataFrame:
    """The discontinuations of articles that have a date for one.

    It lies in the last phase that had begun by then; but after a complete induction, in the rest period. A
    challenge patch with no date of application was put on, at the earliest, its planned wear before its removal.
    """
    day = visits.groupby("ARTID").DISDY.first()
    stop_day = visits.ARTID.map(day)
    due_on = (visits.ADY - (visits.NOMTIME + rules.challenge_wear) // 24).where(visits.APHASE != INDUCTION)
    begun = visits[(visits.ADY <= stop_day) | (visits.APPLDY.fillna(due_on) <= stop_day)]
    phase = last_of(begun, "APHASE", day.index)
    phase = choose(phase != "", phase, first_of(visits, "APHASE", day.index))
    read = (visits.SCOREDFL == "Y") & (visits.ADY <= rules.last_extra_day)
    final_readings = visits[read & (visits.NOMTIME == rules.last_day) & (visits.ADY < stop_day)]
    read_that_day = has_row(visits[read & (visits.ADY == stop_day)], day.index)
    resting = (phase == INDUCTION) & has_row(final_readings, day.index) & ~read_that_day
    stops = pd.DataFrame({"ARTID": day.index, "ADY": day, "APHASE": choose(resting, REST, phase)})
    stops = stops.reset_index(drop=True)
    nearest = _nearest_reasons(stops, visits, "DISREAS", on=["ARTID"])
    return stops.assign(REASCD=nearest.DISREAS, VISROW=nearest.VISROW)


def flagged_stops(visits: pd.DataFrame) -> pd.DataFrame:
    """From rows flagged as discontinued: one stop in each phase, at its first reading or else its first row.

    If every induction reading has the flag, and none gives irritation as the reason, the stop is at the last of them.
    """
    phase = ["ARTID", "APHASE"]
    marked = flagged(visits, "DISFL")
    readings = in_phase(flagged(visits[visits.ARTID.isin(marked.ARTID)], "SCOREDFL"), INDUCTION)
    tells_when = readings.ARTID[readings.DISFL == ""]
    for_irritation = in_phase(marked[marked.DISREAS == IRRITATION], INDUCTION).ARTID
    last_readings = readings[~readings.ARTID.isin([*tells_when, *for_irritation])].drop_duplicates("ARTID", keep="last")
    readings_first = pd.concat([last_readings, marked.sort_values("SCOREDFL", ascending=False, kind="stable")])
    chosen = readings_first.drop_duplicates(phase)[[*phase, "ADY", "VISROW"]]
    stops = marked[phase].drop_duplicates().merge(chosen, on=phase)
    return stops.assign(REASCD=_nearest_reasons(stops, marked, "DISREAS", on=phase).DISREAS)


def departures(events: pd.DataFrame) -> pd.DataFrame:
    """The event by which an article left its first site: its first move, or an earlier discontinuation in induction.

    Of two on one day, one for irritation comes first, and then one that is recorded.
    """
    later_move = events.MOVESEQ > 1
    leaving = in_phase(events[~later_move], INDUCTION)
    leaving = leaving.assign(other_reason=leaving.IRRITFL == "")
    return leaving.sort_values(["ARTID", "ADY", "other_reason", "INFERFL"], kind="stable").drop_duplicates("ARTID")


def stops_in(events: pd.DataFrame, phase: str) -> pd.DataFrame:
    return in_phase(events[events.ACTION == DISCONTINUED], phase)


def removed_for_reaction(events: pd.DataFrame, phase: str) -> pd.DataFrame:
    return flagged(stops_in(events, phase), "IRRITFL")
