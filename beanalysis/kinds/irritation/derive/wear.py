"""How long each application was worn, and how long the skin was bare."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from beanalysis.core.tidy import numbers, texts
from beanalysis.kinds.common.adam import as_text, choose, flagged, yes_or_null
from beanalysis.kinds.irritation.derive.moves import removed_for_reaction
from beanalysis.kinds.irritation.rules import DETACHED, IrritationRules
from beanalysis.kinds.irritation.selection import in_phase
from beanalysis.kinds.irritation.spec import CHALLENGES, DETACHED_TOO_LONG, INDUCTION, IrritationStudy

_SECONDS_PER_HOUR = 3600
_USED = ["ARTID", "APHASE", "ADY", "NOMTIME", "APPSITE", "APPLDY", "ADHSCORE"]


class Wear(NamedTuple):
    visits: pd.DataFrame
    # For each VISROW whose off_hr lies on the other side of the limit: the hours off that the times show.
    contradicted: pd.Series


def derive_wear(study: IrritationStudy, visits: pd.DataFrame, events: pd.DataFrame) -> Wear:
    """WORNHR is the wear of the row's application, CHALHR that of its whole challenge, and OFFHR the time off.

    Time off is off_hr or, without it, what the times show. Where neither tells, it is 0 for a row that scores nothing,
    and for an empty cell of off_hr; but it stays missing for a patch that detached. It is 0 where EXCUSEFL is set.
    """
    rules, supplied = study.rules, study.tables["visits"]
    start, end = texts(supplied, "itaSTDTC")[visits.index], texts(supplied, "itaENDTC")[visits.index]
    worn = hours_between(start, end).fillna(numbers(supplied, "itaDUR"))
    rows = visits[_USED].assign(start=start, end=end, worn=worn)
    challenge = rows[rows.APHASE != INDUCTION]
    challenge_hours = challenge_wear(challenge.assign(number=numbers(supplied, "EXSEQ")[challenge.index]))

    after_induction = (rows.APHASE == INDUCTION) & (rows.ADY > rules.last_extra_day) & (visits.READFL == "")
    induction = induction_time_off(rules, in_phase(rows[~after_induction], INDUCTION))
    by_times = pd.concat([induction.hours, rules.challenge_wear - challenge_hours]).reindex(visits.index).clip(lower=0)
    given = numbers(supplied, "off_hr")[visits.index]
    off = given.fillna(by_times).mask(given.isna() & visits.index.isin(induction.index[induction.final]), 0.0)
    stayed_on = (visits.ADHSCORE != DETACHED) & ((visits.READFL == "") | ("off_hr" in supplied))
    excused = flag_excused(rows, events) | after_induction
    visits = visits.assign(
        WORNHR=worn,
        CHALHR=challenge_hours.reindex(visits.index),
        OFFHR=off.mask(excused | (off.isna() & stayed_on), 0.0),
        EXCUSEFL=yes_or_null(excused),
    )
    return Wear(visits, _contradicted(rules, visits, given.mask(excused), by_times.mask(excused)))


def _contradicted(rules: IrritationRules, visits: pd.DataFrame, given: pd.Series, by_times: pd.Series) -> pd.Series:
    """Compared over a whole challenge, and in induction over each scored row with the unscored ones before it.

    A patch and its replacement may have a row each, and off_hr need be only on one of them.
    """
    scored = (visits.APHASE == INDUCTION) & (visits.SCOREDFL == "Y")
    scored_before = (scored.cumsum() - scored).where(visits.APHASE == INDUCTION, 0)
    application = visits.groupby([visits.ARTID, visits.APHASE, scored_before]).ngroup()
    said, shown = given.groupby(application).transform("max"), by_times.groupby(application).transform("max")
    differing = shown.notna() & (given == said) & ((said > rules.max_off) != (shown > rules.max_off))
    return shown[application[differing].drop_duplicates().index]


def _seconds(iso: pd.Series) -> pd.Series:
    """Since 1970. Missing without a time of day."""
    places, distinct = iso.factorize()
    moments = np.array([text if "T" in text else "NaT" for text in distinct.tolist()], dtype="datetime64[s]")
    return pd.Series((moments[places] - np.datetime64(0, "s")) / np.timedelta64(1, "s"), iso.index)


def hours_between(start: pd.Series, end: pd.Series) -> pd.Series:
    """Missing unless both have a time of day."""
    return (_seconds(end) - _seconds(start)) / _SECONDS_PER_HOUR


def challenge_wear(rows: pd.DataFrame) -> pd.Series:
    """For each challenge row: the hours worn in its phase, over the first patch and any that replaced it.

    Patches are told apart by their start or, where no row of the phase has one, by their number. The sum is missing
    if the wear of any patch is.
    """
    phase = rows.groupby(["ARTID", "APHASE"]).ngroup()
    started = rows.start != ""
    counted = started | (~phase.isin(phase[started]) & rows.worn.notna())
    patch = choose(started, rows.start, as_text(rows.number))
    each_patch = rows.worn[counted].groupby([phase[counted], patch[counted]]).first()
    total = each_patch.groupby(level=0).sum().mask(each_patch.isna().groupby(level=0).any())
    return phase.map(total).astype(float)


def induction_time_off(rules: IrritationRules, rows: pd.DataFrame) -> pd.DataFrame:
    """The `hours` from this application's end to the next one's start.

    The application of the last scoring day has no successor, and was due to stay until that day. Any other without a
    successor is `final` if its wear is known: the article's course ended with it, so no time off follows.
    """
    starts = rows.loc[rows.start != "", ["ARTID", "start"]].drop_duplicates().sort_values(["ARTID", "start"])
    starts["following"] = starts.groupby("ARTID").start.shift(-1)
    following = rows[["ARTID", "start"]].merge(starts, how="left").following.astype(object).fillna("")
    following = following.set_axis(rows.index)
    of_last_day = rows.NOMTIME >= rules.last_day
    due = 24 * (rows.ADY.clip(upper=rules.last_day) - rows.APPLDY)
    hours = hours_between(rows.end, following).where(following != "", (due - rows.worn).where(of_last_day))
    return pd.DataFrame({"hours": hours, "final": (following == "") & ~of_last_day & rows.worn.notna()})


def flag_excused(rows: pd.DataFrame, events: pd.DataFrame) -> pd.Series:
    """Rows with no time off: those after a removal for irritation, and those of a challenge ended for a reaction.

    In induction these are the rows from the last reading at the site to the day given for the removal, which may be
    that of the next application; and any that follow while no new patch has been worn.
    """
    removals = in_phase(flagged(events, "IRRITFL"), INDUCTION)[["ARTID", "MOVESEQ", "ADY"]]
    removals = removals.rename(columns={"ADY": "removed"}).reset_index(names="event")
    induction = in_phase(rows, INDUCTION)[["ARTID", "ADY", "APPSITE", "APPLDY", "ADHSCORE"]]
    pairs = induction.reset_index(names="row").merge(removals, on="ARTID")
    at_later_site = pairs.APPSITE > pairs.MOVESEQ
    before = pairs[(pairs.ADY <= pairs.removed) & ~at_later_site]
    last_reading = before.ADY.where(before.APPSITE.notna()).groupby(before.event).transform("max")
    after = pairs[pairs.ADY > pairs.removed]
    worn_again = after.APPSITE.notna() | after.ADHSCORE.notna() | (after.APPLDY >= after.removed)
    until_removal = before.row[before.ADY >= last_reading.fillna(before.removed)]
    until_next_patch = after.row[worn_again.groupby(after.event).cumsum() == 0]
    excused = rows.index.to_series().isin([*until_removal, *until_next_patch])
    for phase in CHALLENGES:
        excused |= (rows.APHASE == phase) & rows.ARTID.isin(removed_for_reaction(events, phase).ARTID)
    return excused


def off_too_long(rules: IrritationRules, visits: pd.DataFrame) -> pd.DataFrame:
    """The visits that tell of too long a time off, by its hours or by their exc_rs. Exactly the limit is allowed."""
    said = (visits.UNUSEDCD == DETACHED_TOO_LONG) & (visits.EXCUSEFL == "")
    return visits[(visits.OFFHR > rules.max_off) | said]
