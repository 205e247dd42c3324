"""Each visit's reading: whether it is an observation, and which scoring day it takes."""

import math
from collections.abc import Sequence

import pandas as pd

from beanalysis.kinds.common.adam import choose, looked_up, yes_or_null
from beanalysis.kinds.irritation.rules import FIRST_DAY
from beanalysis.kinds.irritation.selection import decoded
from beanalysis.kinds.irritation.spec import (
    BASELINE,
    HEALING,
    INDUCTION,
    LATER_SITE,
    NO_SCORE,
    TOO_LATE,
    IrritationStudy,
)


def derive_readings(study: IrritationStudy, visits: pd.DataFrame, scores: pd.DataFrame) -> pd.DataFrame:
    """The visits with their readings. A row's reading is its score at the earliest site that is not healing.

    `visits` come with the sponsor's exc_rs in UNUSEDCD, and with the nearest scoring day in NOMTIME.
    """
    rules, induction = study.rules, visits.APHASE == INDUCTION
    in_use = scores[~scores.healing].drop_duplicates("VISROW").set_index("VISROW")
    site = visits.VISROW.map(in_use.APPSITE)
    scored = visits.VISROW.isin(scores.VISROW)
    baseline = induction & scored & (visits.ADY <= FIRST_DAY)
    observed = site.notna() & ~baseline & (visits.UNUSEDCD == "")

    day = take_days(visits[induction & observed], rules.scoring_days, study.plan.window).reindex(visits.index)
    left_over = induction & observed & day.isna()
    extra = left_over & (visits.ADY <= rules.last_extra_day)
    only_listed = left_over & ~extra
    follow_up = ~induction & site.notna() & (visits.NOMTIME > rules.follow_up_hours)
    read = observed & ~only_listed

    reason = visits.UNUSEDCD
    for code, applies in (
        (BASELINE, baseline),
        (NO_SCORE, induction & ~scored),
        (HEALING, scored & site.isna()),
        (TOO_LATE, only_listed | follow_up),
        (LATER_SITE, site > 1),
    ):
        reason = choose((reason == "") & applies, code, reason)
    return visits.assign(
        NOMTIME=day.fillna(visits.ADY.where(left_over)).fillna(visits.NOMTIME),
        READFL=yes_or_null(read),
        EXTRAFL=yes_or_null(extra),
        APPSITE=site.mask(baseline),
        SCORE=visits.VISROW.map(in_use.SCORE).where(read),
        SCORELBL=choose(read, looked_up(visits.VISROW, in_use.SCORELBL)),
        UNUSEDCD=reason,
        UNUSED=decoded(reason, study.variables["exc_rs"].decode),
    )


def take_days(observations: pd.DataFrame, scoring_days: Sequence[int], window: int) -> pd.Series:
    """The scoring day that each observation takes, if any. They are in order of article, day and visit number.

    An article that was read only on scoring days, and once on each, needs no search.
    """
    off_schedule = (
        ~observations.ADY.isin(scoring_days)
        | observations.duplicated(["ARTID", "ADY"])
        | (observations.GIVENDY.fillna(observations.ADY) != observations.ADY)
    )
    days = observations.ADY.to_dict()
    untidy = observations.loc[observations.ARTID.isin(observations.ARTID[off_schedule]), ["ARTID", "ADY", "GIVENDY"]]
    for _, own in untidy.groupby("ARTID"):
        taken = days_of_one_article(own.ADY.tolist(), own.GIVENDY.tolist(), scoring_days, window)
        days.update(zip(own.index, taken, strict=True))
    return pd.Series(list(days.values()), observations.index, dtype=float)


def days_of_one_article(
    made_on: Sequence[float], given: Sequence[float], scoring_days: Sequence[int], window: int
) -> list[float]:
    """In three passes: the day that is given, then the day of the reading itself, then the nearest in the window."""
    free, taken = set(scoring_days), [math.nan] * len(made_on)
    for wanted, reach in ((given, 0), (made_on, 0), (made_on, window)):
        for place, day in enumerate(wanted):
            within_reach = [(abs(each - day), each) for each in free if abs(each - day) <= reach]
            if within_reach and math.isnan(taken[place]):
                _, nearest = min(within_reach)
                taken[place] = nearest
                free.remove(nearest)
    return taken
