"""Where the scores, or the subjects table, contradict the moves and discontinuations."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.errors import Problem
from beanalysis.core.tidy import flag_rows, texts
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.irritation.derive.moves import stops_in
from beanalysis.kinds.irritation.derive.visits import article_ids
from beanalysis.kinds.irritation.rules import IRRITATION
from beanalysis.kinds.irritation.selection import in_phase
from beanalysis.kinds.irritation.spec import DISCONTINUED, INDUCTION, MOVED, IrritationStudy


def contradictions(
    study: IrritationStudy, articles: pd.DataFrame, visits: pd.DataFrame, events: pd.DataFrame
) -> list[Problem]:
    supplied = study.tables["visits"]
    return [
        *_incomplete_stops(supplied, visits, events),
        *_scores_at_the_wrong_site(supplied, visits, events),
        *_only_in_the_summary(study.tables["subjects"], articles, events),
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


def _scores_at_the_wrong_site(supplied: pd.DataFrame, visits: pd.DataFrame, events: pd.DataFrame) -> Iterator[Problem]:
    """Only the first such reading of an article is named."""
    readings = in_phase(visits[["ARTID", "APHASE", "ADY", "APPSITE", "VISROW"]], INDUCTION)
    moved_on = readings.ARTID.map(events[events.MOVESEQ == 1].set_index("ARTID").ADY)
    stopped_on = readings.ARTID.map(stops_in(events, INDUCTION).set_index("ARTID").ADY)
    too_late = (readings.APPSITE == 1) & ((readings.ADY > moved_on) | (readings.ADY > stopped_on))
    too_soon = (readings.APPSITE > 1) & ~(readings.ADY >= moved_on)
    wrong = readings[too_late | too_soon].drop_duplicates("ARTID")
    yield from flag_rows(
        supplied.loc[wrong.VISROW[wrong.APPSITE == 1]],
        "the first site has a score after the article left it",
        "If mv or dis is repeated on every row, give the date in mv_dt1 or dis_dt.",
        "EXTRT",
        "ind_n1",
    )
    yield from flag_rows(
        supplied.loc[wrong.VISROW[wrong.APPSITE > 1]],
        "a later site has a score, but the article had not been moved",
        "Set mv to Y on the last reading at the first site, or give mv_dt1.",
        "EXTRT",
    )


def _only_in_the_summary(subjects: pd.DataFrame, articles: pd.DataFrame, events: pd.DataFrame) -> Iterator[Problem]:
    """Moves and removals that the subjects table has and the visits lack. Only the visits say what to carry."""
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
    removals = flagged(events[events.ACTION == DISCONTINUED], "IRRITFL")
    yield from flag_rows(
        subjects[(texts(subjects, "dis_rs") == IRRITATION) & ~in_visits(removals)],
        "the article was discontinued for irritation, but its visits do not say so",
        "In the visits, set dis and dis_rs on its last reading.",
        "EXTRT",
        "dis_rs",
    )
