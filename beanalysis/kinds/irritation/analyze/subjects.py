"""Results on the subjects: populations, demographics, departures from the design, and events by article."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.results import About, Statistics, count, subjects
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ALL
from beanalysis.kinds.common.describe import sizes
from beanalysis.kinds.common.safety.analyze import events_by_grade, events_by_product, treated
from beanalysis.kinds.common.subjects import demographics, membership
from beanalysis.kinds.irritation.selection import articles_by_arm
from beanalysis.kinds.irritation.spec import FLAGS, POPULATIONS, IrritationJudgment


def summarize_subjects(judgment: IrritationJudgment) -> Iterator[Statistics]:
    data = judgment.data
    counts: Statistics = {
        "subjects": count(len(data.adsl)),
        "articles": sizes(articles_by_arm(data)),
        "worn": sizes(articles_by_arm(data, "WORNFL")),
        "challenged": sizes(articles_by_arm(data, "CHALFL")),
    }
    yield About({"n": counts, "conduct": _conduct(judgment)}, population=POPULATIONS["all"])
    for target, flag in FLAGS.items():
        populations = {arm: data.populations[f"{target}.{arm}"] for arm in data.arms}
        yield About({"n": {target: sizes(articles_by_arm(data, flag))}}, population=POPULATIONS[target])
        yield {"excluded": {target: {arm: subjects(each.excluded) for arm, each in populations.items()}}}
        yield About({"disposition": {target: membership(populations)}}, population=POPULATIONS["all"])
    everyone = {ALL: flagged(data.adsl, "SAFFL")}
    yield {"demographics": {"safety": demographics(judgment.study, everyone, POPULATIONS["safety"])}}
    if judgment.safety.adae is not None:
        yield About({"ae": _events(judgment, judgment.safety.adae)}, population=POPULATIONS["safety"])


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


def _events(judgment: IrritationJudgment, adae: pd.DataFrame) -> Statistics:
    """An event that names an article is at its site. Any other is systemic."""
    wearers = {arm: set(worn.SUBJID) for arm, worn in articles_by_arm(judgment.data, "WORNFL").items()}
    systemic = flagged(adae[adae.TRTA == ""], "TRTEMFL")
    return {
        "at_site": events_by_product(adae, wearers),
        "systemic": events_by_grade(systemic, "AEREL", treated(judgment)),
    }
