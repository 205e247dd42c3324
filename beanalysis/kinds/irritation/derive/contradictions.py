"""Where the columns contradict each other on a move, a discontinuation, a reading's day or the time off.

No remedy here may have the user delete or exclude a reaction.
"""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.errors import Problem
from beanalysis.core.formats import series
from beanalysis.core.tidy import flag_rows, texts
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.irritation.derive.moves import stops_in
from beanalysis.kinds.irritation.derive.visits import article_ids
from beanalysis.kinds.irritation.rules import IRRITATION
from beanalysis.kinds.irritation.selection import in_phase
from beanalysis.kinds.irritation.spec import DISCONTINUED, HEALING, INDUCTION, MOVED, IrritationStudy


def contradictions(
    study: IrritationStudy,
    articles: pd.DataFrame,
    visits: pd.DataFrame,
    events: pd.DataFrame,
    scores: pd.DataFrame,
    shown: pd.DataFrame,
    time_off: pd.Series,
) -> list[Problem]:
    """`shown` has the first row that shows each move, and `time_off` the hours by the times that contradict off_hr."""
    supplied, induction = study.tables["visits"], in_phase(visits, INDUCTION)
    return [
        *_incomplete_stops(supplied, visits, events),
        *_undated_removals(supplied, induction, events, scores, shown),
        *_denied_moves(supplied, visits, events, shown),
        *_scores_after_leaving(supplied, induction, events, shown),
        *_against_the_summary(study.tables["subjects"], articles, events),
        *_ambiguous_days(study, flagged(induction, "READFL")),
        *_time_off(study, time_off),
    ]


def _incomplete_stops(supplied: pd.DataFrame, visits: pd.DataFrame, events: pd.DataFrame) -> Iterator[Problem]:
    stops = stops_in(events, INDUCTION)
    yield from flag_rows(
        supplied.loc[stops.VISROW[stops.REASCD == ""]],
        "the article was discontinued in induction without a reason",
        "Give dis_rs. Only A, irritation, carries the score forward.",
        "EXTRT",
    )
    stopped = visits.ARTID.isin(events.ARTID[events.ACTION == DISCONTINUED])
    reason_only = visits[(visits.DISREAS == IRRITATION) & ~stopped].drop_duplicates("ARTID", keep="last")
    yield from flag_rows(
        supplied.loc[reason_only.VISROW],
        "dis_rs says irritation, but no row has dis = Y",
        "Set dis on the last reading, or give dis_dt.",
        "EXTRT",
    )


def _undated_removals(
    supplied: pd.DataFrame, induction: pd.DataFrame, events: pd.DataFrame, scores: pd.DataFrame, shown: pd.DataFrame
) -> list[Problem]:
    """A flag on every reading may only say that the patch was removed at some time.

    To take it for a removal at the first reading would set all the others aside as healing. So it is taken so only if
    no later one is higher, up to the row that shows a new site.
    """
    readings = flagged(induction, "SCOREDFL")
    dated_otherwise = readings.ARTID[(readings.DISFL == "") | readings.DISDY.notna()]
    removals = flagged(stops_in(events, INDUCTION), "IRRITFL")
    removals = removals[~removals.ARTID.isin(dated_otherwise)]
    in_use = removals.ARTID.map(flagged(scores, "ANL04FL").groupby("ARTID").SCORE.max())
    after_move = scores.ADY > scores.ARTID.map(shown.ADY)
    healing = removals.ARTID.map(scores[(scores.UNUSEDCD == HEALING) & ~after_move].groupby("ARTID").SCORE.max())
    return flag_rows(
        supplied.loc[removals.VISROW[healing > in_use.fillna(0)]],
        "dis is Y on every reading of the article, so the day of its removal is unknown",
        "Give the date in dis_dt, or set dis only from the reading at which the patch was removed.",
        "EXTRT",
        "dis",
    )


def _denied_moves(
    supplied: pd.DataFrame, visits: pd.DataFrame, events: pd.DataFrame, shown: pd.DataFrame
) -> Iterator[Problem]:
    answer = texts(supplied, "mv")[visits.index]
    not_denied = visits.ARTID[(answer == "Y") | ((answer == "") & (visits.APHASE == INDUCTION))]
    for basis, denied in shown[~shown.index.isin(not_denied)].groupby("BASIS"):
        yield from flag_rows(
            supplied.loc[denied.VISROW],
            f"mv is N on every row of the article, but {basis} shows a move",
            "Set mv to Y on the last reading at the first site. If the patch was never moved, give every row the "
            "first site's EXLOC, and put its scores in ind_n1.",
            "EXTRT",
            "mv",
        )
    has_reason = visits.MVREAS != ""
    if not has_reason.all():  # a reason on every row of the study is a constant, and tells of no move
        reason_only = visits[has_reason & ~visits.ARTID.isin(events.ARTID[events.ACTION == MOVED])]
        yield from flag_rows(
            supplied.loc[reason_only.drop_duplicates("ARTID").VISROW],
            "mv_rs gives a reason for a move, but no row says when the article was moved",
            "Set mv to Y on the last reading at the first site, or give mv_dt1.",
            "EXTRT",
            "mv_rs",
        )


def _scores_after_leaving(
    supplied: pd.DataFrame, induction: pd.DataFrame, events: pd.DataFrame, shown: pd.DataFrame
) -> Iterator[Problem]:
    """First-site readings that may be of either site, or of no patch at all. An article's first such one is named."""
    readings = flagged(induction[induction.APPSITE == 1], "READFL")
    moved_on = readings.ARTID.map(events[events.MOVESEQ == 1].set_index("ARTID").RECDY)
    stopped_on = readings.ARTID.map(stops_in(events, INDUCTION).set_index("ARTID").ADY)
    after_move = (readings.ADY > moved_on) & ~readings.VISROW.isin(shown.VISROW)
    yield from flag_rows(
        supplied.loc[readings[after_move].drop_duplicates("ARTID").VISROW],
        "the first site has a score after the article left it, and no row has yet shown the new site",
        "If mv is repeated on every row, give the date in mv_dt1. If the score is the new site's, give that site in "
        "EXLOC, or put the score in ind_n2.",
        "EXTRT",
        "ind_n1",
    )
    yield from flag_rows(
        supplied.loc[readings[~after_move & (readings.ADY > stopped_on)].drop_duplicates("ARTID").VISROW],
        "the first site has a score after the article was discontinued for another reason than irritation",
        "Set dis only on the article's last reading, or give that reading's date in dis_dt.",
        "EXTRT",
        "ind_n1",
    )


def _ambiguous_days(study: IrritationStudy, readings: pd.DataFrame) -> Iterator[Problem]:
    supplied, days = study.tables["visits"], study.rules.scoring_days
    given = readings.dropna(subset="GIVENDY")
    yield from flag_rows(
        supplied.loc[given.VISROW[~given.GIVENDY.isin(days)]],
        "day is not a scoring day",
        f"Give one of {series(map(str, days), 'or')}, or leave day empty for an unscheduled reading. If the column "
        "means something else, leave it out with `ignore: [day]`.",
        "day",
    )
    yield from flag_rows(
        supplied.loc[given.VISROW[given.duplicated(["ARTID", "GIVENDY"], keep=False)]],
        "day is the same for two readings of an article",
        "Correct it, or leave day empty on the unscheduled one. Both readings then count.",
        "EXTRT",
        "day",
    )
    alike = readings.duplicated(["ARTID", "ADY", "VISITNUM", "APPSITE", "GIVENDY"], keep=False)
    yield from flag_rows(
        supplied.loc[readings.VISROW[alike & readings.GIVENDY.isna()]],
        "an article has two readings of one site at one visit",
        "Correct the day, or give each its own VISITNUM. Both readings then count. Only an exact copy of a row may go.",
        "EXTRT",
        study.rules.elapsed,
        "SVSTDTC",
    )


def _time_off(study: IrritationStudy, by_times: pd.Series) -> list[Problem]:
    return flag_rows(
        study.tables["visits"].loc[by_times.index].assign(times=by_times.round(2)),
        f"off_hr and the times of application and removal lie on different sides of {study.rules.max_off:g} hours off",
        "Correct off_hr or the times. If a patch was replaced, give the replacement a row with its own times.",
        "off_hr",
        "times",
        "EXTRT",
    )


def _against_the_summary(subjects: pd.DataFrame, articles: pd.DataFrame, events: pd.DataFrame) -> Iterator[Problem]:
    """Where the subjects table and the visits differ on a move or a removal. Only the visits say what to carry."""
    ids = article_ids(subjects, articles)

    def in_visits(told: pd.DataFrame) -> pd.Series:
        """A row that names no article stands for all of its subject's."""
        return ids.isin(told.ARTID) | ((texts(subjects, "EXTRT") == "") & subjects.SUBJID.isin(told.SUBJID))

    yield from flag_rows(
        subjects[(texts(subjects, "mv") == "Y") & ~in_visits(events[events.ACTION == MOVED])],
        "the article was moved, but its visits do not say when",
        "In the visits, set mv on the last reading at the first site, or give mv_dt1.",
        "EXTRT",
        "mv",
    )
    yield from flag_rows(
        subjects[(texts(subjects, "mv") == "N") & in_visits(flagged(events[events.MOVESEQ == 1], "INFERFL"))],
        "mv is N, but the article's visits show a move",
        "Set mv to Y. If the patch was never moved, give each visit the first site's EXLOC, and its score in ind_n1.",
        "EXTRT",
        "mv",
    )
    removals = flagged(events[events.ACTION == DISCONTINUED], "IRRITFL")
    yield from flag_rows(
        subjects[(texts(subjects, "dis_rs") == IRRITATION) & ~in_visits(removals)],
        "the article was discontinued for irritation, but its visits do not say so",
        "In the visits, set dis and dis_rs on its last reading.",
        "EXTRT",
        "dis_rs",
    )
