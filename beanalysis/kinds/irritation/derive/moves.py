"""ADMOVE: when each article was moved or discontinued, and why.

A sponsor may set a flag on the row of the event, or repeat it on every row. So dates rule where they are given.
"""

import pandas as pd

from beanalysis.kinds.common.adam import SOURCE, choose, flagged, yes_or_null
from beanalysis.kinds.irritation.rules import IRRITATION
from beanalysis.kinds.irritation.selection import count_of, first_of, has_row, in_phase, last_of
from beanalysis.kinds.irritation.spec import DISCONTINUED, INDUCTION, MOVED, REST

_EVENT = ["ARTID", "ACTION", "MOVESEQ", "APHASE", "ADY", "REASCD", "VISROW"]


def derive_events(visits: pd.DataFrame, last_day: int) -> pd.DataFrame:
    """Each article's moves in order, and then its discontinuations. The source is the row that tells of the event."""
    dated = visits.ARTID.isin(visits.ARTID[visits.DISDY.notna()])
    stops = pd.concat([dated_stops(visits[dated], last_day), flagged_stops(visits[~dated & (visits.DISFL == "Y")])])
    events = pd.concat([derive_moves(visits).assign(ACTION=MOVED), stops.assign(ACTION=DISCONTINUED)])[_EVENT]
    events = events.sort_values("ARTID", kind="stable", ignore_index=True)
    events["IRRITFL"] = yes_or_null(events.REASCD == IRRITATION)
    return events.join(visits[["SUBJID", "TRTA", *SOURCE]], on="VISROW")


def derive_moves(visits: pd.DataFrame) -> pd.DataFrame:
    """MOVESEQ numbers an article's moves. A move with no reason is taken to be for irritation."""
    told = (visits.MVFL == "Y") | visits[["MV1DY", "MV2DY", "MV3DY"]].notna().any(axis="columns")
    induction = in_phase(visits[visits.ARTID.isin(visits.ARTID[told])], INDUCTION)
    dated = _dated_moves(induction)
    recorded = pd.concat([dated, _flagged_moves(induction[~induction.ARTID.isin(dated.ARTID)])])
    moves = _with_changes_of_site(_numbered(recorded), flagged(induction, "READFL"))
    several = moves.ARTID.duplicated(keep=False)
    nearest = _nearest_reasons(moves.assign(own_day=several), induction, "MVREAS", on=["ARTID"])
    reason = choose(nearest.MVREAS != "", nearest.MVREAS, IRRITATION)
    return moves.assign(APHASE=INDUCTION, REASCD=reason, VISROW=nearest.VISROW)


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
    on_reading = marked.READFL == "Y"
    marked = marked[on_reading | ~marked.ARTID.isin(marked.ARTID[on_reading])]
    first_day = marked.groupby("ARTID").ADY.first()
    readings = flagged(induction, "READFL")
    since = readings[readings.ADY >= readings.ARTID.map(first_day)]
    repeated = first_day.index[count_of(marked, first_day.index) == count_of(since, first_day.index)]
    repetition = marked.ARTID.isin(repeated) & marked.ARTID.duplicated()
    return marked.loc[~repetition, ["ARTID", "ADY"]]


def _with_changes_of_site(moves: pd.DataFrame, readings: pd.DataFrame) -> pd.DataFrame:
    """A change of site between two readings dates a move by the earlier one.

    It corrects a first move that was recorded on a reading at the new site, and adds later moves that were not
    recorded.
    """
    changes = _numbered(readings[readings.APPSITE < readings.groupby("ARTID").APPSITE.shift(-1)])
    first_change = moves.ARTID.map(changes.groupby("ARTID").ADY.first())
    at_new_site = pd.MultiIndex.from_frame(readings.loc[readings.APPSITE > 1, ["ARTID", "ADY"]])
    late = (moves.MOVESEQ == 1) & pd.MultiIndex.from_frame(moves[["ARTID", "ADY"]]).isin(at_new_site)
    corrected = moves.assign(ADY=first_change.where(late).fillna(moves.ADY))
    unrecorded = changes[changes.MOVESEQ > changes.ARTID.map(moves.ARTID.value_counts())]
    return _numbered(pd.concat([corrected, unrecorded]))


def _nearest_reasons(events: pd.DataFrame, visits: pd.DataFrame, reason: str, on: list[str]) -> pd.DataFrame:
    """For each event, the `reason` and VISROW of the nearest visit that has a reason, or else of the nearest of all.

    For an event with `own_day`, the visits of that very day come before any other.
    """
    rows = visits[[*on, "VISROW", reason]].assign(visit_day=visits.ADY, order=range(len(visits)))
    pairs = events[[*on, "ADY", "own_day"]].reset_index(names="event").merge(rows, on=on)
    distance = (pairs.visit_day - pairs.ADY).abs()
    ranked = pairs.assign(other_day=pairs.own_day & (distance > 0), blank=pairs[reason] == "", distance=distance)
    best = ranked.sort_values(["other_day", "blank", "distance", "order"]).drop_duplicates("event")
    return best.set_index("event").reindex(events.index)


def dated_stops(visits: pd.DataFrame, last_day: int) -> pd.DataFrame:
    """The discontinuations of articles that have a date for one.

    It lies in the last phase that had begun by then; but after a complete induction, in the rest period.
    """
    day = visits.groupby("ARTID").DISDY.first()
    stop_day = visits.ARTID.map(day)
    begun = visits[(visits.ADY <= stop_day) | (visits.APPLDY <= stop_day)]
    phase = last_of(begun, "APHASE", day.index)
    phase = choose(phase != "", phase, first_of(visits, "APHASE", day.index))
    final_readings = visits[(visits.READFL == "Y") & (visits.NOMTIME == last_day) & (visits.ADY < stop_day)]
    resting = (phase == INDUCTION) & has_row(final_readings, day.index)
    stops = pd.DataFrame({"ARTID": day.index, "ADY": day, "APHASE": choose(resting, REST, phase)})
    stops = stops.reset_index(drop=True)
    nearest = _nearest_reasons(stops.assign(own_day=False), visits, "DISREAS", on=["ARTID"])
    return stops.assign(REASCD=nearest.DISREAS, VISROW=nearest.VISROW)


def flagged_stops(marked: pd.DataFrame) -> pd.DataFrame:
    """From rows flagged as discontinued: one stop in each phase, at its first reading or else its first row."""
    phase = ["ARTID", "APHASE"]
    readings_first = marked.sort_values("READFL", ascending=False, kind="stable")
    chosen = readings_first.drop_duplicates(phase)[[*phase, "ADY", "VISROW"]]
    stops = marked[phase].drop_duplicates().merge(chosen, on=phase)
    return stops.assign(REASCD=_nearest_reasons(stops.assign(own_day=False), marked, "DISREAS", on=phase).DISREAS)


def departures(events: pd.DataFrame) -> pd.DataFrame:
    """The event by which an article left its first site: its first move, or an earlier discontinuation in induction.

    Of two on one day, one for irritation comes first.
    """
    later_move = events.MOVESEQ > 1
    leaving = in_phase(events[~later_move], INDUCTION)
    leaving = leaving.assign(other_reason=leaving.IRRITFL == "")
    return leaving.sort_values(["ARTID", "ADY", "other_reason"], kind="stable").drop_duplicates("ARTID")


def stops_in(events: pd.DataFrame, phase: str) -> pd.DataFrame:
    return in_phase(events[events.ACTION == DISCONTINUED], phase)


def removed_for_reaction(events: pd.DataFrame, phase: str) -> pd.DataFrame:
    return flagged(stops_in(events, phase), "IRRITFL")
