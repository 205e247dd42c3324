"""Results on the subjects: populations, disposition, demographics, disease at baseline and compliance."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.results import About, Statistics, count, number, subjects
from beanalysis.kinds.clinical.derive.scores import by_subject
from beanalysis.kinds.clinical.derive.sites import sites_of
from beanalysis.kinds.clinical.spec import ARM_COLUMNS, ARMS, FLAGS, POPULATIONS, ClinicalJudgment
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ALL, Groups, by_arm
from beanalysis.kinds.common.balance import SIMILAR, largest_difference, largest_difference_in_shares
from beanalysis.kinds.common.describe import frequencies, shares, sizes, summaries, summary
from beanalysis.kinds.common.safety.analyze import subjects_with_events
from beanalysis.kinds.common.subjects import demographics, membership

# The key of each measure of exposure, with its column of ADSL and its unit.
_EXPOSURE = {
    "days": ("TRTDURD", "days"),
    "doses": ("DOSES", "doses"),
    "percent": ("COMPLPCT", "%"),
    "gap": ("MAXGAP", "days"),
}


def members(judgment: ClinicalJudgment, population: str, total: bool = False) -> Groups:
    """A population's rows of ADSL by arm and, if `total`, all together."""
    rows = flagged(judgment.data.adsl, FLAGS[population])
    groups = by_arm(rows, judgment.study.arms, ARM_COLUMNS[population])
    return groups | {ALL: rows} if total else groups


def values_of_score(judgment: ClinicalJudgment, groups: Groups, name: str, flag: str) -> dict[str, pd.Series]:
    """For each subject of each group, the value of a score on the row that has `flag`. It may be missing."""
    rows = flagged(judgment.data.adeff[["SUBJID", "PARAMCD", "AVAL", flag]], flag)
    values = by_subject(rows, judgment.data.adsl.SUBJID, [name])[name]
    return {key: values[group.SUBJID] for key, group in groups.items()}


def describe_score(judgment: ClinicalJudgment, name: str, values: dict[str, pd.Series], digits: int) -> Statistics:
    """The frequency of each grade of a scale, or the summary of a count."""
    if codes := judgment.study.rules.scores[name].codes:
        return frequencies(values, list(codes))
    return {key: summary(each, digits) for key, each in values.items()}


def summarize_subjects(judgment: ClinicalJudgment) -> Iterator[Statistics]:
    yield from _sizes(judgment)
    yield {"pool": {sites[0]: subjects(sites) for sites in sites_of(judgment.data.adsl).values() if len(sites) > 1}}
    yield subjects_with_events(judgment, ARMS)
    yield About({"disposition": _disposition(judgment)}, population=POPULATIONS["randomized"])
    for key in ("safety", "pp"):
        groups = members(judgment, key, total=True)
        yield {"demographics": {key: demographics(judgment.study, groups, POPULATIONS[key])}}
    for key in ("mitt", "pp"):
        yield About({"baseline": {key: _baseline(judgment, key)}}, population=POPULATIONS[key])
    yield {"balance": _balance(judgment)}
    yield About({"exposure": _exposure(judgment)}, population=POPULATIONS["safety"])


def _sizes(judgment: ClinicalJudgment) -> Iterator[Statistics]:
    adsl = judgment.data.adsl
    wider = None
    for key, flag in FLAGS.items():
        rows = flagged(adsl, flag)
        groups = by_arm(rows, ARMS, ARM_COLUMNS[key])
        yield About({"n": {key: count(len(rows))}}, population=POPULATIONS[key])
        yield About({"n": {key: sizes(groups)}}, population=POPULATIONS[key])
        if wider:
            yield {"excluded": {key: subjects(judgment.data.populations[key].excluded)}}
            lost = {arm: count((group[flag] != "Y").sum()) for arm, group in wider.items()}
            yield {"n": {"lost_before": {key: lost}, "lost_for": {key: _lost_for(judgment, key, wider)}}}
        wider = groups
    yield {"n": {"sites": count(adsl.SITEID.nunique()), "failures": count(len(flagged(adsl, "PPROTFL", "FAILFL")))}}


def _lost_for(judgment: ClinicalJudgment, population: str, wider: Groups) -> Statistics:
    """By rule, the subjects who failed it and were in the wider population."""
    reasons = judgment.data.populations[population].reasons
    among = reasons[reasons.SUBJID.isin(pd.concat(wider.values()).SUBJID)]
    return {rule: count(n) for rule, n in among.groupby("RULE").SUBJID.nunique().items()}


def _disposition(judgment: ClinicalJudgment) -> Statistics:
    adsl, groups = judgment.data.adsl, members(judgment, "randomized", total=True)

    def how_many(condition: pd.Series) -> Statistics:
        return shares({key: condition[group.index] for key, group in groups.items()})

    statistics: dict[str, Statistics] = {}
    discontinued = adsl.EOSSTT == "DISCONTINUED"
    if judgment.study.has("subjects", "completd"):
        statistics["completed"] = how_many(adsl.EOSSTT == "COMPLETED")
        if (not_recorded := adsl.EOSSTT == "").any():
            statistics["not_recorded"] = how_many(not_recorded)
        statistics["discontinued"] = how_many(discontinued)
    statistics["reason"] = {code: how_many(adsl.DCSREACD == code) for code in sorted(set(adsl.DCSREACD) - {""})}
    if (no_reason := discontinued & (adsl.DCSREACD == "")).any():
        statistics["no_reason"] = how_many(no_reason)
    if {"add_trt", "disc_rs"} & set(judgment.study.tables["subjects"]):
        statistics["failures"] = how_many(adsl.FAILFL == "Y")
        statistics["failures_in_pp"] = how_many((adsl.FAILFL == "Y") & (adsl.PPROTFL == "Y"))
    for key, population in judgment.data.populations.items():
        statistics[key] = membership({arm: population.among(group.SUBJID) for arm, group in groups.items()})
    return statistics


def _baseline(judgment: ClinicalJudgment, population: str) -> Statistics:
    groups, statistics = members(judgment, population, total=True), {}
    for name in judgment.study.rules.scores:
        statistics[name] = describe_score(judgment, name, values_of_score(judgment, groups, name, "ABLFL"), digits=1)
    return statistics


def _balance(judgment: ClinicalJudgment) -> Statistics:
    """The largest standardized difference between two arms: in the safety population, or for a score in mITT."""
    dosed, analyzed = members(judgment, "safety"), members(judgment, "mitt")
    differences = {"AGE": largest_difference({arm: rows.AGE for arm, rows in dosed.items()})}
    for name, column in (("SEX", "SEX"), ("RACE", "RACECD")):
        values = {arm: rows[column] for arm, rows in dosed.items()}
        differences[name] = largest_difference_in_shares(values, set(judgment.data.adsl[column]) - {""})
    for name in judgment.study.rules.endpoint_scores:
        differences[name] = largest_difference(values_of_score(judgment, analyzed, name, "ABLFL"))
    return {name: number(difference, 2, [SIMILAR]) for name, difference in differences.items()}


def _exposure(judgment: ClinicalJudgment) -> Statistics:
    """Each measure that was supplied for anyone."""
    groups = members(judgment, "safety", total=True)
    statistics = {}
    for key, (column, unit) in _EXPOSURE.items():
        if groups[ALL][column].notna().any():
            statistics[key] = About(summaries(groups, column), unit=unit)
    return statistics
