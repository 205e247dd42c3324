"""Which site on the skin each score is of. The columns, the places and the recorded events all bear on that.

A row *shows* a move if it scores a later site, or if its place is not the article's first.
"""

import math
from typing import NamedTuple

import pandas as pd

from beanalysis.kinds.common.adam import choose, flagged
from beanalysis.kinds.irritation.derive.visits import places
from beanalysis.kinds.irritation.rules import FIRST_DAY, IrritationRules
from beanalysis.kinds.irritation.selection import in_phase
from beanalysis.kinds.irritation.spec import BY_PLACE, BY_SCORE, INDUCTION


class Sites(NamedTuple):
    # The recorded scores with APPSITE, their site, and `healing`: whether the patch had left that site.
    scores: pd.DataFrame
    # By ARTID, the first row that shows a move: its VISROW, its ADY, its `order` among the visits, and its BASIS.
    shown: pd.DataFrame


def derive_sites(
    rules: IrritationRules, recorded: pd.DataFrame, visits: pd.DataFrame, moves: pd.DataFrame, stops: pd.DataFrame
) -> Sites:
    """`moves` and `stops` are those that a flag or date records."""
    rows = _induction_rows(recorded, visits)
    rows["moved_on"] = rows.ARTID.map(moves[moves.MOVESEQ == 1].set_index("ARTID").ADY)
    rows["removed_on"] = rows.ARTID.map(flagged(in_phase(stops, INDUCTION), "IRRITFL").set_index("ARTID").ADY)
    in_time = (rows.ADY <= rules.last_extra_day) | rows.GIVENDY.notna()
    showing = rows[in_time & (rows.later_site.notna() | (rows.place > 1))].drop_duplicates("ARTID")
    left = _has_left(rules, rows, showing)

    # A site is in use until a later one is scored in its own column, or until the patch is removed for irritation.
    latest_site = rows.later_site.fillna(1).groupby(rows.ARTID).cummax()
    after_removal = rows.ADY > rows.removed_on
    new_since = rows.ADY.where(left).groupby(rows.ARTID).transform("min")
    moved_before = rows.moved_on < rows.removed_on
    removed_from_new_site = (rows.removed_on > new_since) | ((rows.removed_on == new_since) & moved_before)
    in_one_column = left & (latest_site == 1) & ~(after_removal & removed_from_new_site)
    first_is_healing = (left | after_removal) & ~in_one_column
    new_site = rows.place.groupby(rows.ARTID).cummax().clip(lower=2).where(in_one_column)
    site_before = latest_site.groupby(rows.ARTID).shift(fill_value=1)

    column, visit = recorded.COLSITE, recorded.VISROW
    scores = recorded.assign(
        APPSITE=visit.map(new_site).where(column == 1).fillna(column),
        healing=((column == 1) & visit.isin(rows.index[first_is_healing]))
        | ((column > 1) & (column < visit.map(site_before))),
    )
    shown = showing.assign(BASIS=choose(showing.later_site.notna(), BY_SCORE, BY_PLACE)).set_index("ARTID")
    return Sites(scores, shown[["VISROW", "ADY", "order", "BASIS"]])


def _induction_rows(recorded: pd.DataFrame, visits: pd.DataFrame) -> pd.DataFrame:
    """The rows after Day 1, in order, with the `first_score` of ind_n1 and the latest `later_site` that has a score.

    `place` numbers the article's places in the order of their use, from where it was at the end of Day 1. It is 0 on a
    row that names none.
    """
    rows = in_phase(visits.assign(order=range(len(visits))), INDUCTION)
    rows = rows[["ARTID", "VISROW", "ADY", "GIVENDY", "order"]].assign(name=places(rows.LOCATION))
    named = rows[rows.name != ""]
    applied = named[named.ADY == FIRST_DAY].drop_duplicates("ARTID", keep="last")
    used = pd.concat([applied, named[named.ADY > FIRST_DAY]])[["ARTID", "name"]].drop_duplicates()
    used["place"] = used.groupby("ARTID").cumcount() + 1.0
    rows = rows[rows.ADY > FIRST_DAY].join(used.set_index(["ARTID", "name"]), on=["ARTID", "name"])
    return rows.assign(
        place=rows.place.astype(float).fillna(0),
        first_score=rows.VISROW.map(recorded[recorded.COLSITE == 1].set_index("VISROW").SCORE),
        later_site=rows.VISROW.map(recorded[recorded.COLSITE > 1].groupby("VISROW").COLSITE.max()),
    )


def _has_left(rules: IrritationRules, rows: pd.DataFrame, showing: pd.DataFrame) -> pd.Series:
    """For each row, whether it comes after the last reading at the first site, as the first `showing` row places that.

    That row may itself hold the reading that led to the move, since one visit scores the old site and starts the new.
    """
    shown_at = rows.ARTID.map(showing.set_index("ARTID").order)
    earlier = rows[(rows.order < shown_at) & rows.first_score.notna()].groupby("ARTID")
    highest_before = showing.ARTID.map(earlier.first_score.max()).fillna(-math.inf)
    read_already_that_day = showing.ARTID.map(earlier.ADY.max()) == showing.ADY

    first_recorded = showing[["moved_on", "removed_on"]].min(axis="columns")
    bears_the_record = showing.first_score.notna() & (showing.ADY == first_recorded) & ~read_already_that_day
    is_the_worst = showing.first_score > highest_before
    explains_the_move = is_the_worst & (showing.later_site.notna() | (showing.first_score >= rules.high_score))
    of_the_first_site = (bears_the_record | explains_the_move) & ~(showing.ADY > showing.removed_on)
    return (rows.order >= shown_at) & ~rows.index.isin(showing.index[of_the_first_site])
