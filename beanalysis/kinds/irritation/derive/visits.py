"""The articles of the study, and ADVISIT: what was recorded of each article at each visit."""

import math

import pandas as pd

from beanalysis.core.tidy import day_numbers, numbers, texts
from beanalysis.kinds.common.adam import sources, yes_or_null
from beanalysis.kinds.common.arms import ACTIVE, treatments
from beanalysis.kinds.irritation.derive.timing import derive_timing
from beanalysis.kinds.irritation.layouts import ARTICLE
from beanalysis.kinds.irritation.rules import FIRST_DAY
from beanalysis.kinds.irritation.selection import decoded
from beanalysis.kinds.irritation.spec import INDUCTION, IrritationStudy


def arms_worn(study: IrritationStudy) -> tuple[str, ...]:
    worn = set(study.tables["visits"].EXTRT.unique())
    return tuple(arm for arm, code in study.arms.items() if arm in ACTIVE or code in worn)


def list_articles(study: IrritationStudy) -> pd.DataFrame:
    """Every subject has every article that anyone wore. The index is ARTID, from 1 in order of subject and arm."""
    subjects = sorted(study.tables["subjects"].SUBJID.unique())
    codes = [study.arms[arm] for arm in arms_worn(study)]
    articles = pd.MultiIndex.from_product([subjects, codes], names=ARTICLE).to_frame(index=False).astype(object)
    articles.index += 1
    return articles.assign(ARTID=articles.index, TRTA=treatments(study, articles.EXTRT))


def article_ids(rows: pd.DataFrame, articles: pd.DataFrame) -> pd.Series:
    """The ARTID of each row of a tidy table; 0 if the row names no article."""
    named = pd.MultiIndex.from_arrays([rows.SUBJID, texts(rows, "EXTRT")])
    return pd.Series(pd.MultiIndex.from_frame(articles[ARTICLE]).get_indexer(named) + 1, rows.index)


def supplied_for(rows: pd.DataFrame, articles: pd.DataFrame) -> pd.DataFrame:
    """The rows of a tidy table that name an article, with its ARTID."""
    rows = rows.assign(ARTID=article_ids(rows, articles))
    return rows[rows.ARTID > 0]


def said_moved(study: IrritationStudy, articles: pd.DataFrame, visits: pd.DataFrame) -> pd.Index:
    """The articles with mv = Y on any visit, or on their own row of the subjects table."""
    own_rows = supplied_for(study.tables["subjects"], articles)
    return pd.Index([*visits.ARTID[visits.MVFL == "Y"], *own_rows.ARTID[texts(own_rows, "mv") == "Y"]]).unique()


def derive_visits(study: IrritationStudy, articles: pd.DataFrame, recorded: pd.DataFrame) -> pd.DataFrame:
    """One row for each tidy row, in order of article and time. The index is the tidy table's, and so is VISROW.

    It has no readings yet, since those depend on the moves.
    """
    supplied = study.tables["visits"]
    timing = derive_timing(study.rules, supplied, recorded)

    def study_day(column: str) -> pd.Series:
        if column not in supplied:
            return pd.Series(math.nan, supplied.index)
        return day_numbers(supplied[column]) - timing.DAYZERO

    def flag(column: str) -> pd.Series:
        return yes_or_null(texts(supplied, column) == "Y")

    columns = {
        "SUBJID": supplied.SUBJID,
        "ARTID": article_ids(supplied, articles),
        "TRTA": treatments(study, supplied.EXTRT),
        "VISROW": supplied.index,
        "APHASE": timing.APHASE,
        "VISITNUM": numbers(supplied, "VISITNUM"),
        "ADT": pd.to_datetime(timing.DAYZERO + timing.ADY, unit="D").dt.as_unit("s"),
        "ADY": timing.ADY,
        "NOMTIME": timing.NOMTIME,
        "GIVENDY": numbers(supplied, "day").where(timing.APHASE == INDUCTION),
        "LOCATION": texts(supplied, "EXLOC"),
        "EVAL": texts(supplied, "EVAL"),
        "SCOREDFL": yes_or_null(timing.COLSITE.notna() & (timing.ADY > FIRST_DAY)),
        "UNUSEDCD": texts(supplied, "exc_rs"),
        "ADHSCORE": numbers(supplied, "adh"),
        "TAPESCOR": numbers(supplied, "tape_n"),
        "REINFFL": flag("reinf"),
        "APPLDY": study_day("itaSTDTC"),
        "MVFL": flag("mv"),
        "MVREAS": texts(supplied, "mv_rs"),
        "MV1DY": study_day("mv_dt1"),
        "MV2DY": study_day("mv_dt2"),
        "MV3DY": study_day("mv_dt3"),
        "DISFL": flag("dis"),
        "DISREAS": texts(supplied, "dis_rs"),
        "DISDY": study_day("dis_dt"),
    }
    visits = pd.DataFrame(columns).join(sources(supplied, "visits").astype({"SRCDOM": object}))
    return _in_order(visits, timing.COLSITE)


def places(locations: pd.Series) -> pd.Series:
    """Places on the skin, without the letter case and spaces that tell none apart."""
    return decoded(locations, lambda name: "".join(name.casefold().split()))


def _in_order(visits: pd.DataFrame, column_site: pd.Series) -> pd.DataFrame:
    """By article, day and visit number. Within one visit, the row of an older site comes first."""
    when = ["ARTID", "ADY", "VISITNUM"]
    keys = visits[when].assign(place=places(visits.LOCATION), column_site=column_site)
    keys["place_since"] = keys.groupby(["ARTID", "place"]).ADY.transform("min")
    return visits.loc[keys.sort_values([*when, "place_since", "column_site"], kind="stable").index]
