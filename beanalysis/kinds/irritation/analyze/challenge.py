"""Results on the challenge, and on who was sensitized."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.results import MISSING, About, Statistics, count, percent, subjects
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import by_arm
from beanalysis.kinds.common.describe import shares, sizes
from beanalysis.kinds.irritation.analyze.models import challenged, counts_by_time, paired_shares
from beanalysis.kinds.irritation.selection import articles_by_arm, combined_scores, in_phase
from beanalysis.kinds.irritation.spec import CHALLENGES, POPULATIONS, WORDS, IrritationData, IrritationJudgment
from beanalysis.stats.proportions import exact_share


def summarize_challenge(judgment: IrritationJudgment) -> Iterator[Statistics]:
    data, has_opinions = judgment.data, "opinions" in judgment.study.tables
    named = {arm: _who(articles, has_opinions) for arm, articles in articles_by_arm(data).items()}
    screened = count(flagged(data.adart, "SCREENFL").SUBJID.nunique())
    yield About({"sensitization": named, "n": {"screened": screened}}, population=POPULATIONS["all"])
    yield About({"sensitization": {"rechallenged": _rechallenged(data.adart)}}, population=POPULATIONS["all"])
    in_pp = {
        "n": {"potential": sizes(articles_by_arm(data, "POTSENFL"))},
        "sensitization": _shares(data, has_opinions),
        "challenge": _frequencies(data),
    }
    yield About(in_pp, population=POPULATIONS["ppsen"])
    beyond_pp = {"sensitization": {"challenged": _of_challenged(data, has_opinions)}}
    yield About(beyond_pp, population=POPULATIONS["challenged"])


def _who(articles: pd.DataFrame, has_opinions: bool) -> Statistics:
    return {
        "screened": subjects(flagged(articles, "SCREENFL").SUBJID),
        "potential": subjects(flagged(articles, "POTSENFL").SUBJID),
        "indeterminate": subjects(flagged(articles, "INDETFL").SUBJID),
        "sensitized": subjects(flagged(articles, "OPINION").SUBJID) if has_opinions else MISSING,
    }


def _rechallenged(adart: pd.DataFrame) -> Statistics:
    """Of the articles with a late reaction: those rechallenged, and by what came of it."""
    again = flagged(adart, "SCREENFL", "RECHALFL").AGAINFL
    outcomes = {"confirmed": again == "Y", "unconfirmed": again == "N", "void": again == ""}
    return {"n": count(len(again)), **{name: count(holds.sum()) for name, holds in outcomes.items()}}


def _shares(data: IrritationData, has_opinions: bool) -> Statistics:
    """The share of each arm with each finding. Those that are compared also have exact and paired intervals."""
    members = flagged(data.adart, "PPSENFL")
    groups = by_arm(members, data.arms)
    compared = {"potential": members.POTSENFL == "Y"}
    described = {
        "screened": members.SCREENFL == "Y",
        "indeterminate": members.INDETFL == "Y",
        "for_investigator": members.INVESTFL == "Y",
    }
    if has_opinions:
        compared["sensitized"] = members.OPINION == "Y"
        described["no_opinion"] = (members.SCREENFL == "Y") & (members.OPINION == "")

    of_arms = {}
    exact = {}
    for name, affected in (described | compared).items():
        of_arms[name] = shares({arm: affected[rows.index] for arm, rows in groups.items()})
    for name, affected in compared.items():
        exact[name] = {arm: _exact_interval(affected[rows.index]) for arm, rows in groups.items()}
    within_subjects = {name: paired_shares(members, affected) for name, affected in compared.items()}
    return {"share": of_arms, "exact": exact, "paired": within_subjects}


def _of_challenged(data: IrritationData, has_opinions: bool) -> Statistics:
    """The shares that are compared whether or not an article is in the PP population, with their intervals."""
    statistics: dict[str, dict[str, Statistics]] = {"share": {}, "exact": {}, "paired": {}}
    for name, (articles, affected) in challenged(data.adart).items():
        if name == "screened" or has_opinions:
            of_arms = {arm: affected[rows.index] for arm, rows in by_arm(articles, data.arms).items()}
            statistics["share"][name] = shares(of_arms)
            statistics["exact"][name] = {arm: _exact_interval(own) for arm, own in of_arms.items()}
            statistics["paired"][name] = paired_shares(articles, affected)
    return statistics


def _exact_interval(affected: pd.Series) -> Statistics:
    interval = exact_share(int(affected.sum()), len(affected))
    limits = {"lower": percent(interval.lower), "upper": percent(interval.upper)}
    return About(limits, n=len(affected), method=WORDS.say("method.exact"), unit="%")


def _frequencies(data: IrritationData) -> Statistics:
    """By phase, hour and arm, for those that have any reading."""
    scores = combined_scores(data.adirr, "ANL01FL", "PPROTRFL")
    return {
        phase.lower(): counts_by_time(by_arm(in_phase(scores, phase), data.arms), "SCORELBL", "NOMTIME")
        for phase in CHALLENGES
    }
