"""Each endpoint in parts of the PP population: by site, sex, race and age, and at each scheduled visit."""

import math
from collections.abc import Iterator

import pandas as pd

from beanalysis.core.formats import plain
from beanalysis.core.interval import Interval
from beanalysis.core.results import About, Statistics, count, interval, p_value
from beanalysis.kinds.clinical.analyze import models
from beanalysis.kinds.clinical.analyze.efficacy import describe_values
from beanalysis.kinds.clinical.analyze.models import Comparison
from beanalysis.kinds.clinical.analyze.second import DIGITS
from beanalysis.kinds.clinical.rules import Endpoint
from beanalysis.kinds.clinical.spec import POPULATIONS, ClinicalJudgment
from beanalysis.kinds.clinical.spec import WORDS as CLINICAL_WORDS
from beanalysis.kinds.clinical.supportive import AGE_GROUPS, WORDS
from beanalysis.kinds.common.adam import equals, has_flags
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS, by_arm
from beanalysis.kinds.common.describe import BLANK
from beanalysis.stats import interaction

# A subgroup or a visit has an interval only with so many subjects on test, and on reference.
_LEAST_IN_AN_ARM = 2


def summarize_subgroups(judgment: ClinicalJudgment) -> Iterator[Statistics]:
    factors = _factors(judgment)
    for key, endpoint in judgment.study.rules.endpoints.items():
        rows = models.final_values(judgment.data, endpoint, "pp")
        statistics = {"site": _by_site(judgment, endpoint, rows), "interaction": _interaction(judgment, endpoint, rows)}
        for factor, level_of in factors.items():
            statistics[factor] = _by_level(judgment, endpoint, rows, rows.SUBJID.map(level_of))
        observed = observed_values(judgment, endpoint)
        scheduled = observed[has_flags(observed, "PPROTFL", "SCHEDFL")].sort_values("VISITNUM", kind="stable")
        statistics["visit"] = _by_level(judgment, endpoint, scheduled, scheduled.VISITNUM.map(plain))
        yield About({key: statistics}, population=POPULATIONS["pp"])


def observed_values(judgment: ClinicalJudgment, endpoint: Endpoint) -> pd.DataFrame:
    """The rows of ADEFF with the endpoint's VALUE at each post-baseline visit that is not after rescue therapy."""
    adeff = judgment.data.adeff
    rows = adeff[equals(adeff.PARAMCD, endpoint.paramcd) & equals(adeff.DTYPE, "") & has_flags(adeff, "USABLEFL")]
    return rows.assign(VALUE=rows[endpoint.measure]).dropna(subset="VALUE")


def _factors(judgment: ClinicalJudgment) -> dict[str, pd.Series]:
    """Each subject's level of whichever of sex, race and age was supplied. One that is not recorded is a level too."""
    adsl = judgment.data.adsl.set_index("SUBJID")
    first_years = [group.first_year for group in AGE_GROUPS.values()]
    age_group = pd.cut(adsl.AGE, [*first_years, math.inf], right=False, labels=list(AGE_GROUPS))
    levels = {"sex": adsl.SEX, "race": adsl.RACECD, "age": age_group.astype(object).fillna("")}
    return {
        factor: level.replace("", BLANK)
        for factor, level in levels.items()
        if judgment.study.has("subjects", factor.upper())
    }


def _by_level(judgment: ClinicalJudgment, endpoint: Endpoint, rows: pd.DataFrame, levels: pd.Series) -> Statistics:
    """Each level is fitted alone. One with nobody on test or reference is absent."""
    statistics: dict[str, Statistics] = {}
    for level, members in rows[["TRTA", "SITEGR1", "VALUE"]].groupby(levels, sort=False):
        comparison = models.unadjusted(members, endpoint)
        if not any(comparison.n):
            continue
        described = _described(judgment, endpoint, members, comparison)
        if min(comparison.n) >= _LEAST_IN_AN_ARM:
            described |= _interval(comparison.interval, comparison, endpoint)
        statistics[str(level)] = described
    return statistics


def _by_site(judgment: ClinicalJudgment, endpoint: Endpoint, rows: pd.DataFrame) -> Statistics:
    """Every site that randomized a subject is there, if only with nobody in PP."""
    statistics: dict[str, Statistics] = {}
    for site in sorted(set(judgment.data.adsl.SITEGR1)):
        members = rows[equals(rows.SITEGR1, site)]
        comparison = models.unadjusted(members, endpoint)
        limits = comparison.interval.of_shares() if endpoint.binary else comparison.interval
        described = _described(judgment, endpoint, members, comparison)
        statistics[site or BLANK] = described | _interval(limits, comparison, endpoint)
    return statistics


def _described(
    judgment: ClinicalJudgment, endpoint: Endpoint, rows: pd.DataFrame, comparison: Comparison
) -> dict[str, Statistics]:
    groups = by_arm(rows[["TRTA", "VALUE"]], judgment.study.arms)
    sizes = {arm: count(n) for arm, n in zip(comparison.arms, comparison.n, strict=True)}
    return {"n": sizes, **{arm: describe_values(group.VALUE, endpoint) for arm, group in groups.items()}}


def _interval(limits: Interval, comparison: Comparison, endpoint: Endpoint) -> dict[str, Statistics]:
    method = CLINICAL_WORDS.say("method.yates" if endpoint.binary else "method.unadjusted")
    parts = interval(limits, DIGITS)
    return {part: About(result, n=sum(comparison.n), method=method) for part, result in parts.items()}


def _interaction(judgment: ClinicalJudgment, endpoint: Endpoint, rows: pd.DataFrame) -> Statistics:
    """Treatment by site, on test and reference alone."""
    pair = rows[rows.TRTA.isin([ARM_LABELS[arm] for arm in ACTIVE])]
    if endpoint.binary:
        sites = [by_arm(site, ACTIVE) for _, site in pair[["TRTA", "VALUE"]].groupby(pair.SITEGR1)]
        p = interaction.breslow_day_p([(_successes(site["test"]), _successes(site["reference"])) for site in sites])
    else:
        baseline = pair.BASE.tolist() if "baseline" in judgment.study.plan.covariates else None
        p = interaction.interaction_p(pair.VALUE.tolist(), pair.TRTA.tolist(), pair.SITEGR1.tolist(), baseline)
    method = WORDS.say("method.breslow_day" if endpoint.binary else "method.f_test")
    return About({"p": p_value(p)}, n=len(pair), method=method)


def _successes(rows: pd.DataFrame) -> tuple[int, int]:
    return int(rows.VALUE.sum()), len(rows)
