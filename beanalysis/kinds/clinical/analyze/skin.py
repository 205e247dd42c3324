"""Results on the skin's safety: application-site reactions, and the scores that are part of no endpoint."""

from collections.abc import Iterator, Mapping

import pandas as pd

from beanalysis.core.formats import digits_apart
from beanalysis.core.results import About, Statistics, number
from beanalysis.kinds.clinical.analyze.subjects import describe_score, members, values_of_score
from beanalysis.kinds.clinical.spec import POPULATIONS, WORDS, ClinicalJudgment, was_scored
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ACTIVE, by_arm
from beanalysis.kinds.common.describe import points, shares
from beanalysis.stats.proportions import yates_difference

# Each arm's grades.
Grades = Mapping[str, pd.Series]


def summarize_reactions(judgment: ClinicalJudgment) -> Iterator[Statistics]:
    """A sign that was not scored after baseline has no results."""
    scale, arms = judgment.study.rules.reactions, judgment.study.arms
    adskin = flagged(judgment.data.adskin[["SAFFL", "TRTA", "PARAMCD", "VISITNUM", "AVAL", "ANL01FL"]], "SAFFL")
    visits = sorted(flagged(judgment.data.advisit, "SAFFL").VISITNUM.unique())
    grades = list(scale.grades)[1:]

    def by_grade(rows: pd.DataFrame) -> dict[str, pd.Series]:
        return {arm: group.AVAL for arm, group in by_arm(rows, arms).items()}

    signs: dict[str, Statistics] = {}
    for sign in scale.signs:
        rows = adskin[adskin.PARAMCD == sign.upper()]
        if (worst := flagged(rows, "ANL01FL")).empty:
            continue
        signs[sign] = {
            "worst": _incidence(by_grade(worst), grades),
            "visit": {f"{visit:g}": _incidence(by_grade(rows[rows.VISITNUM == visit]), grades) for visit in visits},
            "worse_with_test": _how_worse(by_grade(worst)),
        }
    yield About({"reactions": signs}, population=POPULATIONS["safety"])


def _incidence(scored: Grades, grades: list[str]) -> Statistics:
    """The share of each arm with `any` reaction and with each `grade`, and the `difference` of test from reference."""
    reacted = {arm: values > 0 for arm, values in scored.items()}
    test, reference = ((int(reacted[arm].sum()), len(reacted[arm])) for arm in ACTIVE)
    by_grade = {}
    for grade in grades:
        by_grade[grade] = shares({arm: values == float(grade) for arm, values in scored.items()})
    difference = points(yates_difference(test, reference), WORDS.say("method.yates"))
    return {"any": shares(reacted), "grade": by_grade, "difference": difference}


def _how_worse(worst: Grades) -> Statistics:
    """The `percent` affected if that is higher with test; else the `mean_grade` if that is; else nothing.

    They have as many digits as it takes to show which is the higher.
    """
    test, reference = worst["test"], worst["reference"]
    if test.empty or reference.empty:
        return {}
    measures = {
        "percent": ([100 * (grades > 0).sum() / len(grades) for grades in (test, reference)], 1),
        "mean_grade": ([grades.sum() / len(grades) for grades in (test, reference)], 2),
    }
    for name, (values, digits) in measures.items():
        if values[0] > values[1]:
            digits = digits_apart(values, digits)
            return {name: {arm: number(value, digits) for arm, value in zip(ACTIVE, values, strict=True)}}
    return {}


def summarize_other_scores(judgment: ClinicalJudgment) -> Iterator[Statistics]:
    """Such as nodules and cysts: at `baseline`, at the `final` visit, and the share in whom they were `higher`."""
    study, groups = judgment.study, members(judgment, "safety")
    for name in study.rules.scores:
        if name in study.rules.endpoint_scores or not was_scored(study, name):
            continue
        baseline = values_of_score(judgment, groups, name, "ABLFL")
        final = values_of_score(judgment, groups, name, "ANL01FL")
        statistics = {
            "baseline": describe_score(judgment, name, baseline, digits=1),
            "final": describe_score(judgment, name, final, digits=1),
            "higher": shares({arm: (final[arm] - baseline[arm]).dropna() > 0 for arm in groups}),
        }
        yield About({"other_scores": {name: statistics}}, population=POPULATIONS["safety"])
