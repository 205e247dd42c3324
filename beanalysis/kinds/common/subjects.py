"""Results on the subjects of any study: who is in each population, how its rules were checked, and demographics."""

from collections.abc import Mapping

import pandas as pd

from beanalysis.core.results import About, Statistics, count, subjects
from beanalysis.core.study import AnyStudy
from beanalysis.kinds.common.arms import Groups
from beanalysis.kinds.common.describe import frequencies, share, shares, sizes, summaries
from beanalysis.kinds.common.populations import Population


def membership(groups: Mapping[str, Population]) -> Statistics:
    """The share of each group that is `in` one population, and the share that is `out` by each rule."""
    failed = {key: each.reasons.groupby("RULE").SUBJID.nunique().to_dict() for key, each in groups.items()}
    reasons = pd.concat(each.reasons for each in groups.values()).sort_values("FAILURE")
    out = {
        rule: {key: share(failed[key].get(rule, 0), len(each.candidates)) for key, each in groups.items()}
        for rule in reasons.RULE.unique()
    }
    return {"in": shares({key: each.included for key, each in groups.items()}), "out": out}


def screening(study: AnyStudy) -> Statistics:
    """The subjects who are in the files and in no table. A study that has none has no such results."""
    if not study.screen_failures and not study.left_out:
        return {}
    enrolled = next(rows for name, rows in study.tables.items() if name == "subjects" or _is_roster(study, name))
    counts = {
        "screened": count(enrolled.SUBJID.nunique() + len(study.screen_failures) + len(study.left_out)),
        "failures": count(len(study.screen_failures)),
        "failed": subjects(study.screen_failures),
        "filtered": count(len(study.left_out)),
    }
    return {"screening": counts}


def _is_roster(study: AnyStudy, table: str) -> bool:
    """Without a table of subjects, the main table says who they are."""
    return "subjects" not in study.tables and study.layouts[table].needed


def rule_checks(populations: Mapping[str, Population]) -> Statistics:
    """For each population and rule: how often it was checked from the data, failed, left to a flag, or left unknown."""
    findings: dict[str, list[pd.DataFrame]] = {}
    for each in populations.values():
        supplied = each.of_rules.SUBJID.map(each.candidates.SUPPLIED)
        findings.setdefault(each.target, []).append(each.of_rules.assign(SUPPLIED=supplied))
    checks = {}
    for target, parts in findings.items():
        checks[target] = {rule: _checks(rows) for rule, rows in pd.concat(parts).groupby("RULE", sort=False)}
    return {"checks": checks}


def _checks(findings: pd.DataFrame) -> Statistics:
    unchecked, supplied = findings.HOLDS == "", findings.SUPPLIED != ""
    counts = {
        "checked": count((~unchecked).sum()),
        "failed": count((findings.HOLDS == "N").sum()),
        "flag": count((unchecked & supplied).sum()),
        "unknown": count((unchecked & ~supplied).sum()),
    }
    return About(counts, n=len(findings))


def demographics(study: AnyStudy, groups: Groups, population: str) -> Statistics:
    """Of rows of ADSL: the size `n` of each group, and whichever of AGE, SEX, RACE and ETHNIC was supplied."""
    supplied = study.tables.get("subjects", ())
    statistics: dict[str, Statistics] = {"n": sizes(groups)}
    if "AGE" in supplied:
        statistics["AGE"] = About(summaries(groups, "AGE"), unit="years")
    for name, column in (("SEX", "SEX"), ("RACE", "RACECD"), ("ETHNIC", "ETHNIC")):
        if name in supplied:
            statistics[name] = frequencies(
                {key: rows[column] for key, rows in groups.items()}, [*study.variables[name].codes]
            )
    return About(statistics, population=population)
