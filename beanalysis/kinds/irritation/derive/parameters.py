"""ADIRR: the scores and the adhesion scores, one parameter to a row."""

import math

import pandas as pd

from beanalysis.kinds.common.adam import choose, flagged, yes_or_null
from beanalysis.kinds.irritation.derive.scores import OF_THE_VISIT
from beanalysis.kinds.irritation.layouts import SCORE_COLUMNS
from beanalysis.kinds.irritation.selection import decoded
from beanalysis.kinds.irritation.spec import INDUCTION, MOVED, IrritationStudy

_PARAMETERS = {
    "DERMAL": "Dermal response",
    "OTHEREFF": "Other effects",
    "COMBINED": "Combined score",
    "ADHSCORE": "Adhesion score",
}
# Every adhesion score is described, and none is carried forward.
_OF_ADHESION = {"DTYPE": "", "ANL01FL": "Y", "ANL02FL": "Y", "ANL03FL": "", "ANL04FL": "", "UNUSEDCD": ""}


def derive_adirr(
    study: IrritationStudy, scores: pd.DataFrame, visits: pd.DataFrame, articles: pd.DataFrame
) -> pd.DataFrame:
    """In order of article, parameter, phase and time."""
    adhesion = visits[[*OF_THE_VISIT, "ADHSCORE"]].dropna(subset="ADHSCORE")
    adhesion = adhesion.assign(**{name: _column(text, adhesion) for name, text in _OF_ADHESION.items()})
    records = pd.concat([scores, adhesion], ignore_index=True)
    values = _values(records)
    described = _described(study, records[[*OF_THE_VISIT, "APPSITE", "FROMTIME", *_OF_ADHESION]], articles)
    rows = described.take(values.index).reset_index(drop=True)
    return rows.join(values.drop(columns="ARTID").reset_index(drop=True))


def _column(text: pd.Series | str, rows: pd.DataFrame) -> pd.Series:
    return pd.Series(text, rows.index, dtype=object)


def _values(records: pd.DataFrame) -> pd.DataFrame:
    """One row for each parameter that a record has, under the record's index. A combined score has no one SRCVAR."""
    records = records[["ARTID", "COLSITE", "DERMAL", "OTHEREFF", "SCORE", "SCORELBL", "ADHSCORE"]]
    scores, adhesion = records.dropna(subset="DERMAL"), records.dropna(subset="ADHSCORE")
    lettered = scores[scores.OTHEREFF != ""]
    number_columns = decoded(scores.COLSITE, lambda site: SCORE_COLUMNS[int(site)][0])
    letter_columns = decoded(lettered.COLSITE, lambda site: SCORE_COLUMNS[int(site)][1])
    parameters = [
        _parameter(scores, "DERMAL", scores.DERMAL, variable=number_columns),
        _parameter(lettered, "OTHEREFF", math.nan, letters=lettered.OTHEREFF, variable=letter_columns),
        _parameter(scores, "COMBINED", scores.SCORE, label=scores.SCORELBL),
        _parameter(adhesion, "ADHSCORE", adhesion.ADHSCORE, variable="adh"),
    ]
    return pd.concat(parameters).sort_values("ARTID", kind="stable")


def _parameter(
    rows: pd.DataFrame,
    code: str,
    value: pd.Series | float,
    letters: pd.Series | str = "",
    label: pd.Series | str = "",
    variable: pd.Series | str = "",
) -> pd.DataFrame:
    columns = {
        "ARTID": rows.ARTID,
        "PARAMCD": _column(code, rows),
        "PARAM": _column(_PARAMETERS[code], rows),
        "AVAL": value,
        "AVALC": _column(letters, rows),
        "SCORELBL": _column(label, rows),
        "SRCVAR": _column(variable, rows),
    }
    return pd.DataFrame(columns, copy=False)


def _described(study: IrritationStudy, rows: pd.DataFrame, articles: pd.DataFrame) -> pd.DataFrame:
    """With ADaM's names for the nominal time, and the article's flags.

    PPROTRFL is that of the irritation PP population in induction, and of the sensitization PP population after it.
    """
    induction = rows.APHASE == INDUCTION
    day, hour = rows.NOMTIME.where(induction), rows.NOMTIME.mask(induction)
    articles = articles[["ARTID", "PPIRRFL", "PPSENFL", "LEFTDY", "LEFTHOW", "LEFTIRFL"]]
    in_irritation_pp = rows.ARTID.isin(flagged(articles, "PPIRRFL").ARTID)
    in_sensitization_pp = rows.ARTID.isin(flagged(articles, "PPSENFL").ARTID)
    moved_on = rows.ARTID.map(flagged(articles[articles.LEFTHOW == MOVED], "LEFTIRFL").LEFTDY)
    return rows.assign(
        AVISIT=decoded(day, "Day {:g}".format) + choose(rows.EXTRAFL == "Y", " (extra)"),
        AVISITN=day,
        ATPT=decoded(hour, "{:g} h".format),
        ATPTN=hour,
        UNUSED=decoded(rows.UNUSEDCD, study.variables["exc_rs"].decode),
        MOVEFL=yes_or_null(induction & (rows.ADY > moved_on)),
        PPROTRFL=yes_or_null(in_irritation_pp.where(induction, in_sensitization_pp)),
    )
