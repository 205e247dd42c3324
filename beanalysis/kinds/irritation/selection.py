"""Selecting rows of the analysis datasets, and looking up a value for each article.

`articles` is always an index of ARTID. An article with no such row gets "" for text, and NaN for a number.
"""

from collections.abc import Callable

import numpy as np
import pandas as pd

from beanalysis.kinds.common.adam import cited, equals, flagged, has_flags
from beanalysis.kinds.common.arms import Groups, by_arm
from beanalysis.kinds.irritation.spec import LATER_SITE, IrritationData

_OF_A_SCORE = [
    "SUBJID",
    "ARTID",
    "TRTA",
    "APHASE",
    "NOMTIME",
    "EXTRAFL",
    "APPSITE",
    "AVAL",
    "SCORELBL",
    "DTYPE",
    "EVAL",
]


def decoded(values: pd.Series, text_of: Callable[..., str]) -> pd.Series:
    """The text of each value, worked out once for each distinct one. A missing value gives no text."""
    places, distinct = values.factorize()  # the place of a missing value is -1, which is the last
    texts = np.array([*map(text_of, distinct.tolist()), ""], dtype=object)
    return pd.Series(texts[places], values.index, dtype=object)


def in_phase(rows: pd.DataFrame, phase: str) -> pd.DataFrame:
    return rows[equals(rows.APHASE, phase)]


def combined_scores(adirr: pd.DataFrame, *flags: str) -> pd.DataFrame:
    """The combined scores that have these flags, with only the columns that describe a score."""
    wanted = equals(adirr.PARAMCD, "COMBINED") & has_flags(adirr, *flags)
    return adirr[_OF_A_SCORE][wanted]


def unused_scores(adirr: pd.DataFrame) -> pd.DataFrame:
    """The combined scores that are set aside. The readings of a later site are not, since they serve the challenge."""
    set_aside = ~adirr.UNUSEDCD.isin(["", LATER_SITE])
    return adirr[set_aside & equals(adirr.PARAMCD, "COMBINED")]


def articles_by_arm(data: IrritationData, *flags: str) -> Groups:
    """The rows of ADART that have these flags."""
    return by_arm(flagged(data.adart, *flags) if flags else data.adart, data.arms)


def has_row(rows: pd.DataFrame, articles: pd.Index) -> pd.Series:
    return pd.Series(articles.isin(rows.ARTID), articles)


def count_of(rows: pd.DataFrame, articles: pd.Index) -> pd.Series:
    return rows.ARTID.value_counts().reindex(articles, fill_value=0).astype(float)


def first_of(rows: pd.DataFrame, column: str, articles: pd.Index) -> pd.Series:
    return _of_articles(rows[column], rows.ARTID, ~rows.ARTID.duplicated(), articles)


def last_of(rows: pd.DataFrame, column: str, articles: pd.Index) -> pd.Series:
    return _of_articles(rows[column], rows.ARTID, ~rows.ARTID.duplicated(keep="last"), articles)


def first_source(rows: pd.DataFrame, articles: pd.Index) -> pd.Series:
    """Where each article's first row came from, in words."""
    first = rows.drop_duplicates("ARTID")
    return first_of(first.assign(cited=cited(first)), "cited", articles)


def last_source(rows: pd.DataFrame, articles: pd.Index) -> pd.Series:
    return first_source(rows.drop_duplicates("ARTID", keep="last"), articles)


def _of_articles(values: pd.Series, owners: pd.Series, chosen: pd.Series, articles: pd.Index) -> pd.Series:
    by_article = values[chosen].set_axis(owners[chosen])
    if pd.api.types.is_numeric_dtype(values):
        return by_article.reindex(articles)
    return by_article.astype(object).reindex(articles, fill_value="")
