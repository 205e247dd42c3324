"""Comparisons of test with reference within subjects, and the counts of scores that several tables share."""

from collections.abc import Mapping

import pandas as pd

from beanalysis.core.formats import digits_beside
from beanalysis.core.interval import Interval
from beanalysis.core.results import About, Statistics, count, percent
from beanalysis.kinds.common.adam import as_text, flagged
from beanalysis.kinds.common.arms import ACTIVE, Groups, by_arm
from beanalysis.kinds.common.describe import share
from beanalysis.kinds.irritation.spec import WORDS
from beanalysis.stats.paired import mean_bound, tango


def paired(rows: pd.DataFrame, values: pd.Series) -> pd.DataFrame:
    """For the subjects who have both articles among `rows`: their `values`, in the columns test and reference."""
    articles = rows[["SUBJID", "TRTA"]].assign(value=values)
    sides = {arm: own.set_index("SUBJID").value for arm, own in by_arm(articles, ACTIVE).items()}
    return pd.concat(sides, axis="columns", join="inner")


def paired_means(adirrsum: pd.DataFrame) -> pd.DataFrame:
    """The mean cumulative scores of the subjects with both articles in the irritation PP population."""
    rows = flagged(adirrsum[adirrsum.PARAMCD == "MEANIRR"], "PPROTPFL")
    return paired(rows, rows.AVAL)


def put_back_means(adart: pd.DataFrame) -> pd.DataFrame:
    """The mean cumulative scores of the subjects with both articles in the second analysis."""
    rows = flagged(adart, "PBFL")
    return paired(rows, rows.PBMEAN)


def put_back_subjects(adart: pd.DataFrame) -> list[str]:
    """Those with an article that the second analysis adds or changes."""
    return adart.SUBJID[adart.PBREAS != ""].unique().tolist()


def challenged(adart: pd.DataFrame) -> dict[str, tuple[pd.DataFrame, pd.Series]]:
    """For each finding that is compared beyond the PP population: the articles compared, and which of them have it.

    They are all with a challenge reading, unless they were ruled out. An opinion of sensitization needs no challenge.
    """
    articles = adart[adart.SENOUTFL == ""]
    read, sensitized = articles.CHREADFL == "Y", articles.OPINION == "Y"
    return {
        "screened": (articles[read], articles.SCREENFL[read] == "Y"),
        "sensitized": (articles[read | sensitized], sensitized[read | sensitized]),
    }


def contrast(pairs: pd.DataFrame, multiple: float) -> Interval:
    """The mean of test − multiple × reference, and its one-sided 95% t bound. Missing for fewer than two pairs."""
    return mean_bound((pairs.test - multiple * pairs.reference).tolist())


def paired_shares(rows: pd.DataFrame, affected: pd.Series) -> Statistics:
    """The pairs in which `both` articles are affected, or only one, and the `difference` of the two shares."""
    pairs = paired(rows, affected)
    difference = tango(list(zip(pairs.test.tolist(), pairs.reference.tolist(), strict=True)))
    statistics: Statistics = {
        "n": count(len(pairs)),
        "both": count((pairs.test & pairs.reference).sum()),
        "test": count((pairs.test & ~pairs.reference).sum()),
        "reference": count((~pairs.test & pairs.reference).sum()),
        "difference": About(_in_points(difference), method=WORDS.say("method.tango"), unit="percentage points"),
    }
    return About(statistics, n=len(pairs))


def _in_points(difference: Interval) -> Statistics:
    """The limits have enough digits to show on which side of 0 they lie."""
    estimate, lower, upper = difference.of_shares()
    limits = {"lower": lower, "upper": upper}
    digits = {name: digits_beside(100 * limit, [0], 1) for name, limit in limits.items()}
    return {"estimate": percent(estimate), **{name: percent(limit, digits[name]) for name, limit in limits.items()}}


def tally(labels: pd.Series, times: pd.Series) -> dict[float, dict[str, int]]:
    """For each time, how often each score occurs; both in order."""
    counts: dict[float, dict[str, int]] = {}
    for (time, label), occurrences in labels.groupby([times, labels]).size().items():
        counts.setdefault(time, {})[label] = occurrences
    return counts


def score_counts(counts: Mapping[str, int]) -> Statistics:
    """The number `n` of readings, and under `score` the share of each score that occurs."""
    total = sum(counts.values())
    return {"n": count(total), "score": {label: share(n, total) for label, n in counts.items()}}


def counts_by_time(groups: Groups, column: str, time: str) -> dict[str, Statistics]:
    """By time and arm, the `score_counts` of each that has any score."""
    by_time: dict[float, dict[str, Statistics]] = {}
    for arm, rows in groups.items():
        for when, counts in tally(as_text(rows[column]), rows[time]).items():
            by_time.setdefault(when, {})[arm] = score_counts(counts)
    return {f"{when:g}": by_time[when] for when in sorted(by_time)}
