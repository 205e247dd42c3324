"""Where the data show a departure from the recommended design. None of it decides, or excludes anyone."""

from collections.abc import Callable, Iterable, Sequence
from math import isnan
from typing import NamedTuple

from beanalysis.analyses.irritation.articles import Article, study_day
from beanalysis.analyses.results import Analysis
from beanalysis.guidances.patches import Irritation
from beanalysis.inputs.study import Row, by_key


class Check(NamedTuple):
    wording: str
    checked: int
    departing: list[str]


def _applied(article: Article, phase: str) -> float | None:
    """The study day on which a challenge patch went on."""
    return next(
        (day for row in article.phase(phase) if not isnan(day := study_day(row, row.get("itaSTDTC", "")))), None
    )


def _check(wording: str, findings: Iterable[tuple[str, bool | None]]) -> Check:
    known = [(subject, holds) for subject, holds in findings if holds is not None]
    return Check(wording, len({subject for subject, _ in known}), sorted({s for s, holds in known if not holds}))


def _normotensive(vitals: Sequence[Row], resting: Sequence[float]) -> bool | None:
    """At the subject's earliest visit. None if a pressure is lacking, and the other is not too high."""
    limits, first = dict(zip(("SYSBP", "DIABP"), resting, strict=True)), min(row["VISITNUM"] for row in vitals)
    rows = [r for r in vitals if r["VISITNUM"] == first and r["VSTESTCD"] in limits and r.get("VSPOS") != "STANDING"]
    if any(row["VSSTRESN"] >= limits[row["VSTESTCD"]] for row in rows):
        return False
    return {row["VSTESTCD"] for row in rows if not isnan(row["VSSTRESN"])} == set(limits) or None


def conduct(analysis: Analysis) -> dict[str, Check]:
    study, detail = analysis.study, analysis.detail
    rules: Irritation = study.rules

    def each(wording: str, test: Callable[[Article], bool | None]) -> Check:
        return _check(wording, ((s, test(article)) for worn in detail.articles.values() for s, article in worn.items()))

    def rested(article: Article) -> bool | None:
        ended = [row["_day"] for row in article.phase("I") if row["_slot"] == rules.scoring_days[-1]]
        began = _applied(article, "C")
        return None if began is None or not ended else rules.rest_days[0] <= began - ended[-1] <= rules.rest_days[1]

    def spaced(article: Article) -> bool | None:
        first, second = _applied(article, "C"), _applied(article, "R")
        return None if first is None or second is None else low <= (second - first) / 7 <= high

    def rechallenged(article: Article) -> bool | None:
        return bool(article.observed["R"]) if detail.assessments[article.arm][article.subject].potential else None

    def one_scorer(article: Article) -> bool | None:
        scorers = {reading.row.get("EVAL", "") for readings in article.observed.values() for reading in readings} - {""}
        return len(scorers) == 1 if scorers else None

    low, high = rules.rechallenge_weeks
    checks = {
        "rest": each("A rest of {} to {} days before the challenge".format(*rules.rest_days), rested),
        "rechallenge": each("A rechallenge after a potential sensitization", rechallenged),
        "spacing": each(f"Any rechallenge {low} to {high} weeks after the challenge", spaced),
        "scorer": each("One evaluator for all of an article's readings", one_scorer),
    }
    if rules.blood_pressure and (resting := rules.blood_pressure.resting):
        checks["pressure"] = _check(
            "Resting blood pressure under {:g}/{:g} mmHg at baseline".format(*resting),
            ((s, _normotensive(rows, resting)) for s, rows in by_key(study.rows("vitals"), "SUBJID").items()),
        )
    return checks
