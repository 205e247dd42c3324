"""The readings of one subject's articles, for an audit."""

import math
from collections.abc import Iterator

import pandas as pd

from beanalysis.core.exhibits import Cells, Row, Table
from beanalysis.core.formats import plain, significant, uncapitalized
from beanalysis.core.tidy import numbers
from beanalysis.kinds.common.adam import cited, cited_cells, flagged
from beanalysis.kinds.common.tables.explain import audit_table
from beanalysis.kinds.irritation.layouts import SCORE_COLUMNS
from beanalysis.kinds.irritation.selection import in_phase
from beanalysis.kinds.irritation.spec import CHALLENGES, INDUCTION, WORDS, IrritationJudgment
from beanalysis.kinds.irritation.tables.narratives import event_in_words

_HEADERS = ("Time", "Score", "Combined", "Carried from", "Note", "Source")
_ANSWERS = {"Y": "yes", "N": "no", "": "not applicable"}


def explain(judgment: IrritationJudgment, subject: str) -> Iterator[Table]:
    data = judgment.data
    for _, article in data.adart[data.adart.SUBJID == subject].iterrows():
        scores = data.adirr[(data.adirr.ARTID == article.ARTID) & (data.adirr.PARAMCD == "COMBINED")]
        put_back = data.adputbk[data.adputbk.ARTID == article.ARTID]
        table = audit_table(f"Readings, {article.TRTA.lower()}", _HEADERS, _rows(judgment, scores, put_back))
        yield table.noting(*_notes(article, in_phase(data.admove[data.admove.ARTID == article.ARTID], INDUCTION)))


def _rows(judgment: IrritationJudgment, scores: pd.DataFrame, put_back: pd.DataFrame) -> Iterator[Row]:
    analyzed, later = flagged(scores, "ANL01FL"), flagged(scores[scores.APPSITE > 1], "ANL03FL")
    groups = {
        "First site": in_phase(analyzed, INDUCTION),
        "Later sites": later,
        **{phase: in_phase(analyzed, phase) for phase in CHALLENGES},
        "Not analyzed": scores[(scores.ANL01FL == "") & ~scores.index.isin(later.index)],
        "Second analysis": put_back.assign(APHASE=INDUCTION),
    }
    for heading, own in groups.items():
        if not own.empty:
            yield heading
        for _, score in own.iterrows():
            yield _cells(judgment.study.tables["visits"], score, heading == "Not analyzed")


def _cells(visits: pd.DataFrame, score: pd.Series, unused: bool) -> Cells:
    """A score that has no nominal time goes by its study day."""
    time = "Day {:g}" if score.APHASE == INDUCTION else "{:g} h"
    cell = visits.loc[[score.VISROW]]
    columns = [number for number, _ in SCORE_COLUMNS.values() if numbers(cell, number).notna().all()]
    return {
        "Time": f"Day {score.ADY:g}" if math.isnan(score.NOMTIME) else time.format(score.NOMTIME),
        "Score": score.SCORELBL,
        "Combined": plain(score.AVAL),
        "Carried from": time.format(score.FROMTIME) if score.DTYPE else "",
        "Note": score.UNUSED if unused else _timing(score),
        "Source": cited_cells(cell, *columns).iloc[0],
    }


def _timing(score: pd.Series) -> str:
    if score.EXTRAFL:
        return WORDS.say("explain.extra")
    shifted = score.APHASE == INDUCTION and score.ADY != score.NOMTIME
    return WORDS.say("explain.shifted", day=score.ADY) if shifted else ""


def _notes(article: pd.Series, events: pd.DataFrame) -> Iterator[str]:
    yield WORDS.say("explain.mean", mean=significant(article.MEANIRR, 6))
    for (_, event), source in zip(events.iterrows(), cited(events), strict=True):
        yield WORDS.say("explain.event", event=event_in_words(event, reason_assumed=True), source=source)
    if article.PBREAS:
        yield WORDS.say("explain.put_back", why=uncapitalized(article.PBREAS), mean=significant(article.PBMEAN, 6))
    if article.RECHALFL and not article.RECOUNFL:
        yield WORDS.say("story.rechallenge_void")
    potential = _ANSWERS[article.POTSENFL or "N"]
    yield WORDS.say(
        "explain.sensitized",
        answer="indeterminate" if article.INDETFL else potential,
        a=_ANSWERS[article.LATEFL],
        b=_ANSWERS[article.PERSISFL],
        c=_ANSWERS[article.HIGHERFL],
        d=_ANSWERS[article.AGAINFL],
    )
