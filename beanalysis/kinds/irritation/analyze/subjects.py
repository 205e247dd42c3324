"""Results on the subjects: populations, demographics, completion, exposure and departures from the design."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.results import About, Statistics, count, subjects
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ALL
from beanalysis.kinds.common.describe import share, shares, sizes, summaries
from beanalysis.kinds.common.subjects import demographics, membership
from beanalysis.kinds.irritation.selection import articles_by_arm, in_phase
from beanalysis.kinds.irritation.spec import FLAGS, INDUCTION, POPULATIONS, IrritationData, IrritationJudgment


def summarize_subjects(judgment: IrritationJudgment) -> Iterator[Statistics]:
    data = judgment.data
    counts: Statistics = {
        "subjects": count(len(data.adsl)),
        "centers": count(len(set(data.adsl.SITEID) - {""})),
        "articles": sizes(articles_by_arm(data)),
        "worn": sizes(articles_by_arm(data, "WORNFL")),
        "challenged": sizes(articles_by_arm(data, "CHALFL")),
    }
    of_all = {"n": counts, "completion": _completion(judgment), "conduct": _conduct(judgment)}
    yield About(of_all, population=POPULATIONS["all"])
    for target, flag in FLAGS.items():
        populations = {arm: data.populations[f"{target}.{arm}"] for arm in data.arms}
        yield About({"n": {target: sizes(articles_by_arm(data, flag))}}, population=POPULATIONS[target])
        yield {"excluded": {target: {arm: subjects(each.excluded) for arm, each in populations.items()}}}
        yield About({"disposition": {target: membership(populations)}}, population=POPULATIONS["all"])
    everyone = {ALL: flagged(data.adsl, "SAFFL")}
    yield {"demographics": {"safety": demographics(judgment.study, everyone, POPULATIONS["safety"])}}
    yield About({"exposure": _exposure(data)}, population=POPULATIONS["safety"])


def _departures(checked: pd.DataFrame, holds: pd.Series) -> Statistics:
    """The subjects `checked`, and those `departing` on any of their rows."""
    departing = checked.SUBJID[~holds].unique()
    statistics = {
        "checked": count(checked.SUBJID.nunique()),
        "n": count(len(departing)),
        "departing": subjects(departing),
    }
    return About(statistics, n=checked.SUBJID.nunique())


def _conduct(judgment: IrritationJudgment) -> Statistics:
    """None of it decides, or excludes anyone."""
    rules, adart, adsl = judgment.study.rules, judgment.data.adart, judgment.data.adsl
    rested, spaced = adart.dropna(subset="RESTDAYS"), adart.dropna(subset="RECHWKS")
    sensitized, evaluated = flagged(adart, "POTSENFL"), adart.dropna(subset="NEVAL")
    checks = {
        "rest": _departures(rested, rested.RESTDAYS.between(*rules.rest_days)),
        "rechallenge": _departures(sensitized, sensitized.RECHALFL == "Y"),
        "spacing": _departures(spaced, spaced.RECHWKS.between(*rules.rechallenge_weeks)),
        "scorer": _departures(evaluated, evaluated.NEVAL == 1),
    }
    if rules.blood_pressure and rules.blood_pressure.resting:
        measured = adsl[adsl.BPOKFL != ""]
        checks["pressure"] = _departures(measured, measured.BPOKFL == "Y")
    return checks


def _completion(judgment: IrritationJudgment) -> Statistics:
    """How far the subjects got, and why they left. `single` is of reasons that did not end a subject's study."""
    adsl, visits = judgment.data.adsl, judgment.data.advisit
    at_the_end = visits.loc[visits.NOMTIME >= judgment.study.rules.last_day, ["SUBJID", "APHASE", "READFL"]]
    left, stayed = adsl[adsl.DCSREAS != ""], adsl[adsl.DCSREAS == ""]
    single = stayed[stayed.DCTREAS != ""]
    return {
        "induced": share(flagged(in_phase(at_the_end, INDUCTION), "READFL").SUBJID.nunique(), len(adsl)),
        "challenged": share(flagged(judgment.data.adart, "CHALFL").SUBJID.nunique(), len(adsl)),
        "completed": share(len(flagged(adsl, "COMPLFL")), len(adsl)),
        "reason": {reason: subjects(rows.SUBJID) for reason, rows in left.groupby("DCSREAS")},
        "no_reason": subjects(stayed.SUBJID[stayed.COMPLFL == "N"]),
        "single": {reason: subjects(rows.SUBJID) for reason, rows in single.groupby("DCTREAS")},
    }


def _exposure(data: IrritationData) -> Statistics:
    """Of the articles that were worn. `missed` counts those of the irritation PP population that lack a reading."""
    members = articles_by_arm(data, "PPIRRFL")
    return {
        "days": About(summaries(articles_by_arm(data, "WORNFL"), "INDDURD"), unit="days"),
        "hours": About(summaries(articles_by_arm(data, "CHALFL"), "CHALHR"), unit="h"),
        "missed": About(shares({arm: own.MISSDAYS != "" for arm, own in members.items()}), POPULATIONS["ppirr"]),
    }
