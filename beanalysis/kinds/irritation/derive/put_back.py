"""The second analysis of irritation, which puts back the reactions that the rules leave out."""

from typing import NamedTuple

import pandas as pd

from beanalysis.kinds.common.adam import SOURCE, choose, flagged, yes_or_null
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS
from beanalysis.kinds.irritation.derive.articles import first_high_day, onset_day
from beanalysis.kinds.irritation.derive.readings import take_days
from beanalysis.kinds.irritation.derive.scores import carry_highest, in_order
from beanalysis.kinds.irritation.selection import has_row, in_phase, last_of
from beanalysis.kinds.irritation.spec import INDUCTION, WORDS, IrritationStudy

_ADPUTBK = ["SUBJID", "ARTID", "TRTA", "VISROW", "ADY", "NOMTIME", "EXTRAFL", "SCORELBL", "DTYPE", "FROMTIME", *SOURCE]


class PutBack(NamedTuple):
    articles: pd.DataFrame
    # The first-site scores, observed and carried, of each article that the second analysis adds or changes.
    scores: pd.DataFrame


def derive_put_back(
    study: IrritationStudy, articles: pd.DataFrame, visits: pd.DataFrame, scores: pd.DataFrame
) -> PutBack:
    """PBFL marks the articles of the second analysis, and PBREAS says why one is added to it or changed in it."""
    rules, ids = study.rules, articles.index
    compared = articles.TRTA.isin([ARM_LABELS[arm] for arm in ACTIVE]) & (articles.IRROUTFL == "")
    induction = in_phase(scores[scores.ARTID.isin(ids[compared])], INDUCTION)
    first_site = flagged(induction, "ANL04FL")
    high = first_site[first_site.SCORE >= rules.high_score]
    excluded_from_main = high.ANL02FL == ""
    restored = high[excluded_from_main]

    in_pp = compared & (articles.PPIRRFL == "Y")
    reacted = articles.SUBJID.isin(high.SUBJID)
    has_observations = has_row(restored, ids) | (articles.NOBSERV > 0)
    added = compared & ~in_pp & reacted & has_observations
    changed = added | has_row(restored, ids)

    at_any_site = flagged(induction, "ANL03FL")
    observed = _observations(study, pd.concat([at_any_site, restored]), visits, ids[changed])
    ended_high = last_of(observed, "SCORE", ids) >= rules.high_score
    left = (articles.LEFTIRFL == "Y") | (added & ended_high)
    carried = carry_highest(first_site, observed, ids[changed & left], rules.scoring_days)
    analyzed = in_order(pd.concat([observed, carried]))

    included = in_pp | added
    high_day = first_high_day(rules, analyzed, ids).where(changed, articles.HIGHDAY)
    why = choose(added, WORDS.say("put_back.outside_pp"), WORDS.say("put_back.excluded_reading"))
    mean_again = analyzed.groupby("ARTID").SCORE.mean().reindex(ids)
    mean = mean_again.where(changed, articles.MEANIRR)
    articles = articles.assign(
        PBFL=yes_or_null(included),
        PBREAS=choose(changed, why),
        PBMEAN=mean.where(included),
        PBHIGHDY=high_day.where(included),
        PBONSET=onset_day(rules, high_day).where(included),
        PBLEFTFL=yes_or_null(included & left),
    )
    restored_flag = yes_or_null(analyzed.UNUSEDCD != "")
    return PutBack(articles, analyzed[_ADPUTBK].assign(AVAL=analyzed.SCORE, RESTORFL=restored_flag))


def _observations(study: IrritationStudy, readings: pd.DataFrame, visits: pd.DataFrame, ids: pd.Index) -> pd.DataFrame:
    """These articles' first-site `readings`, in the order of the visits, with the days that they now take."""
    readings = readings[readings.ARTID.isin(ids)]
    order = visits.index.get_indexer(readings.VISROW)
    readings = readings.assign(order=order, GIVENDY=readings.VISROW.map(visits.GIVENDY)).sort_values("order")
    day = take_days(readings, study.rules.scoring_days, study.plan.window)
    readings = readings.assign(NOMTIME=day.fillna(readings.ADY), EXTRAFL=yes_or_null(day.isna()))
    return readings[readings.APPSITE == 1]
