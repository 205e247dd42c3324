"""An irritation and sensitization study, from its readings to its verdict."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import timedelta
from statistics import fmean, median
from typing import Any

from beanalysis.analyses.irritation.articles import EPOCH, Article
from beanalysis.analyses.irritation.events import derive_articles
from beanalysis.analyses.irritation.populations import derive_populations
from beanalysis.analyses.irritation.sensitization import Assessment, assess
from beanalysis.analyses.populations import Population
from beanalysis.analyses.results import Analysis, Criterion, Outcome, against_bound, conclude
from beanalysis.analyses.safety import Exposure
from beanalysis.inputs.schema import ACTIVE
from beanalysis.inputs.study import Row, Study
from beanalysis.stats.interval import Interval
from beanalysis.stats.paired import mean_bound

Pair = tuple[Article, Article]


@dataclass(frozen=True)
class IrritationDetail:
    subjects: Mapping[str, Row]
    # By arm: every subject's article, those in the irritation PP population, and every subject's assessment.
    articles: Mapping[str, Mapping[str, Article]]
    analyzed: Mapping[str, Sequence[Article]]
    assessments: Mapping[str, Mapping[str, Assessment]]
    pairs: Sequence[Pair]
    ratio: Interval
    difference: Interval
    opinions: Mapping[tuple[str, str], Row]


def ratio_bound(study: Study, pairs: Sequence[Pair]) -> Interval:
    return mean_bound([test.mean - study.rules.ratio * reference.mean for test, reference in pairs])


def date_of(row: Row, day: float) -> str:
    """The date of one of a subject's study days, or nothing if the data have no dates."""
    return "" if math.isnan(row["_origin"] + day) else (EPOCH + timedelta(row["_origin"] + day)).isoformat()


def analyze(study: Study) -> Analysis:
    articles = study.once("articles", lambda: derive_articles(study))
    planned = study.once("populations", lambda: derive_populations(study, articles), "populations", "missed_readings")
    populations = {key: population.without(study.post_hoc) for key, population in planned.items()}
    analyzed = {arm: [each[s] for s in populations[f"ppirr.{arm}"].subjects()] for arm, each in articles.items()}
    both = [article for article in analyzed["test"] if populations["ppirr.reference"].has(article.subject)]
    pairs = [(article, articles["reference"][article.subject]) for article in both]
    detail = IrritationDetail(
        {row["SUBJID"]: row for row in study.rows("subjects")},
        articles,
        analyzed,
        {
            arm: {s: assess(study, article, populations[f"ppsen.{arm}"].has(s)) for s, article in each.items()}
            for arm, each in articles.items()
        },
        pairs,
        ratio_bound(study, pairs),
        mean_bound([test.mean - reference.mean for test, reference in pairs]),
        {(row["SUBJID"], study.arm_of[row["EXTRT"]]): row for row in study.rows("opinions")},
    )
    worn = (article for each in articles.values() for article in each.values() if article.rows)
    exposure = {article.subject: Exposure("", date_of(article.rows[0], 1)) for article in worn}
    criteria = [*_noninferiority(study, detail), _degree(study, detail), _sensitization(study, detail)]
    criteria.append(_evaluable(study, populations))
    values = dict(_values(study, detail, populations))
    return conclude(study, criteria, populations, values, exposure, detail, _flags(study, detail, criteria))


def _noninferiority(study: Study, detail: IrritationDetail) -> list[Criterion]:
    """The rule that decides, and then the other."""
    forms = {
        "ratio": (f"test − {study.rules.ratio:g} × reference", detail.ratio, 0.0, study.item("noninferiority")),
        "difference": ("test − reference", detail.difference, study.plan.difference_margin, ""),
    }
    criteria = [
        Criterion(
            "irritation.noninferiority" if rule == study.plan.irritation_rule else "irritation.other_rule",
            f"Mean irritation: {form}",
            *against_bound(interval, limit, "fewer than two subjects have both articles in the population"),
            deciding=rule == study.plan.irritation_rule,
            item=item,
            population="PP pairs",
            n=(len(detail.pairs),),
            scale="bound",
            interval=interval,
            limits=(-math.inf, limit),
        )
        for rule, (form, interval, limit, item) in forms.items()
    ]
    return sorted(criteria, key=lambda criterion: not criterion.deciding)


def was_high(article: Article) -> bool:
    return not math.isnan(article.first_high)


def median_onset(articles: Sequence[Article]) -> float:
    return median([article.first_high for article in articles if was_high(article)] or [math.nan])


def _more(test: Sequence[Any], reference: Sequence[Any], counts: Callable[[Any], bool]) -> str:
    """The two shares, if the test's is the higher."""
    a, b = sum(map(counts, test)), sum(map(counts, reference))
    return f"{a}/{len(test)} against {b}/{len(reference)}" if a * len(reference) > b * len(test) else ""


def _of_shares(
    key: str, label: str, item: str, affected: Sequence[Sequence[bool]], concerns: Sequence[str], otherwise: str
) -> Criterion:
    """`affected` has each member of the population, for test and for reference. Any concern needs review."""
    sizes, counts = tuple(map(len, affected)), tuple(map(sum, affected))
    judged: tuple[Outcome, str] = ("needs_review", "; ".join(concerns)) if concerns else ("met", otherwise)
    if not all(sizes):
        judged = "not_assessable", "the population is empty for test or reference"
    return Criterion(key, label, *judged, item=item, population="PP", n=sizes, scale="shares", affected=counts)


def _degree(study: Study, detail: IrritationDetail) -> Criterion:
    test, reference = (detail.analyzed[arm] for arm in ACTIVE)
    high, concerns = f"scores of {study.rules.high_score} or more", []
    if shares := _more(test, reference, was_high):
        concerns.append(f"{high} were more frequent with test ({shares})")
    if shares := _more(test, reference, lambda article: article.stopped):
        concerns.append(f"test left its site for irritation more often ({shares})")
    if (first := median_onset(test)) < (second := median_onset(reference)):
        concerns.append(f"{high} came earlier with test (median Day {first:g} against {second:g})")
    affected = [[was_high(article) for article in each] for each in (test, reference)]
    otherwise = "meaningful irritation was no more frequent and no earlier with test"
    return _of_shares("irritation.degree", "Degree of irritation", study.item("degree"), affected, concerns, otherwise)


def _sensitization(study: Study, detail: IrritationDetail) -> Criterion:
    test, reference = ([a for a in detail.assessments[arm].values() if a.in_pp] for arm in ACTIVE)
    concerns = []
    if shares := _more(test, reference, lambda assessment: assessment.potential):
        concerns.append(f"more subjects were potentially sensitized to test ({shares})")
    if count := sum(assessment.indeterminate for assessment in (*test, *reference)):
        concerns.append(f"challenge sites removed for a reaction and not read after 24 h are indeterminate ({count})")
    affected = [[assessment.potential for assessment in each] for each in (test, reference)]
    item, otherwise = study.item("sensitization"), "the share potentially sensitized was no higher with test"
    return _of_shares("sensitization.outcome", "Sensitization", item, affected, concerns, otherwise)


def _evaluable(study: Study, populations: Mapping[str, Population]) -> Criterion:
    count = len(
        set.intersection(*(set(populations[f"{key}.{arm}"].subjects()) for key in ("ppirr", "ppsen") for arm in ACTIVE))
    )
    return Criterion(
        "evaluable",
        "Evaluable subjects",
        "met" if count >= study.rules.evaluable else "needs_review",
        f"{count} subjects are in all four PP sets of test and reference, and {study.rules.evaluable} are recommended",
        item=study.item("evaluable"),
        population="All PP",
        n=(count,),
        scale="count",
        limits=(study.rules.evaluable, math.inf),
    )


def _values(study: Study, detail: IrritationDetail, populations: Mapping[str, Population]) -> Iterator[tuple[str, Any]]:
    for key, population in populations.items():
        yield from {f"n.{key}": population.n, f"excluded.{key}": population.excluded}.items()
    yield "irritation.pairs", len(detail.pairs)
    for key, interval in (("irritation", detail.ratio), ("irritation.difference", detail.difference)):
        yield from {f"{key}.estimate": interval.estimate, f"{key}.upper": interval.upper}.items()
    for arm, articles in detail.analyzed.items():
        high = [r for article in articles for r in article.irritation if r.score >= study.rules.high_score]
        yield f"irritation.{arm}.mean", fmean([article.mean for article in articles] or [math.nan])
        yield f"irritation.{arm}.high_scores", len(high)
        yield f"irritation.{arm}.high_scores_observed", sum(not reading.carried for reading in high)
        yield f"irritation.{arm}.subjects_high", sum(map(was_high, articles))
        yield f"irritation.{arm}.stopped", sum(article.stopped for article in articles)
        for name in ("screened", "potential", "indeterminate"):
            yield (
                f"sensitization.{arm}.{name}",
                [s for s, found in detail.assessments[arm].items() if getattr(found, name)],
            )
        said = sorted(s for (s, of), row in detail.opinions.items() if of == arm and row["sensitiz"] == "Y")
        yield f"sensitization.{arm}.sensitized", said if "opinions" in study.tables else None
    for arm, articles in detail.analyzed.items():
        counts = Counter((reading.time, reading.label) for article in articles for reading in article.irritation)
        yield from ((f"table1.{day:g}.{arm}.{label}", count) for (day, label), count in sorted(counts.items()))


def outside_ages(study: Study, detail: IrritationDetail) -> list[str]:
    low, high = study.rules.ages
    return [s for s, row in sorted(detail.subjects.items()) if row.get("AGE", low) < low or row.get("AGE", low) > high]


def _flags(study: Study, detail: IrritationDetail, criteria: Sequence[Criterion]) -> Iterator[str]:
    if detail.pairs and not any(article.mean for pair in detail.pairs for article in pair):
        yield "No irritation was scored for either test or reference, so the bound rests on no variation."
    if "ind_c1" not in study.tables["visits"]:
        yield "No letters for other effects were supplied, so the combined scores are the dermal responses alone."
    if criteria[0].outcome != criteria[1].outcome:
        yield f"The two non-inferiority rules disagree; the {study.plan.irritation_rule} rule decides."
    low, high = study.rules.ages
    if odd := outside_ages(study, detail):
        yield f"Subjects outside the ages of {low:g} to {high:g} (item {study.item('ages')}): {', '.join(odd)}."
    said = [arm for (_, arm), row in detail.opinions.items() if row["sensitiz"] == "Y"]
    if said.count("test") > said.count("reference"):
        yield "Among the opinions supplied, more hold a subject sensitized to test than to reference."
