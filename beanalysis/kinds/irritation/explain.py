"""The readings of one subject's articles, for an audit."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.exhibits import Row, Table
from beanalysis.core.formats import plain, significant
from beanalysis.kinds.common.adam import cited, flagged
from beanalysis.kinds.common.tables.explain import audit_table
from beanalysis.kinds.irritation.selection import in_phase
from beanalysis.kinds.irritation.spec import CHALLENGES, INDUCTION, WORDS, IrritationJudgment

_HEADERS = ("Time", "Score", "Combined", "Carried from", "Source")
_ANSWERS = {"Y": "yes", "N": "no", "": "not applicable"}


def explain(judgment: IrritationJudgment, subject: str) -> Iterator[Table]:
    adart, adirr = judgment.data.adart, judgment.data.adirr
    for _, article in adart[adart.SUBJID == subject].iterrows():
        scores = adirr[adirr.ARTID == article.ARTID]
        table = audit_table(f"Readings, {article.TRTA.lower()}", _HEADERS, _rows(scores[scores.PARAMCD == "COMBINED"]))
        yield table.noting(*_notes(article))


def _rows(scores: pd.DataFrame) -> Iterator[Row]:
    analyzed = flagged(scores, "ANL01FL")
    yield from _readings("First site", "Day {:g}", in_phase(analyzed, INDUCTION))
    yield from _readings("Later sites", "Day {:g}", flagged(scores[scores.APPSITE > 1], "ANL03FL"))
    for phase in CHALLENGES:
        yield from _readings(phase, "{:g} h", in_phase(analyzed, phase))


def _readings(heading: str, time: str, scores: pd.DataFrame) -> Iterator[Row]:
    """`time` is the form in which a nominal time is printed."""
    if not scores.empty:
        yield heading
    for score, source in zip(scores.itertuples(), cited(scores), strict=True):
        yield {
            "Time": time.format(score.NOMTIME),
            "Score": score.SCORELBL,
            "Combined": plain(score.AVAL),
            "Carried from": time.format(score.FROMTIME) if score.DTYPE else "",
            "Source": source,
        }


def _notes(article: pd.Series) -> Iterator[str]:
    yield WORDS.say("explain.mean", mean=significant(article.MEANIRR, 6))
    if article.LEFTHOW:
        key = "explain.left_for_irritation" if article.LEFTIRFL else "explain.left_otherwise"
        yield WORDS.say(key, day=article.LEFTDY, source=article.LEFTSRC)
    potential = _ANSWERS[article.POTSENFL or "N"]
    yield WORDS.say(
        "explain.sensitized",
        answer="indeterminate" if article.INDETFL else potential,
        a=_ANSWERS[article.LATEFL],
        b=_ANSWERS[article.PERSISFL],
        c=_ANSWERS[article.HIGHERFL],
        d=_ANSWERS[article.AGAINFL],
    )
