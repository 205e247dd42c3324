"""The criteria of an irritation and sensitization study."""

import math
from collections.abc import Iterator, Sequence

import pandas as pd

from beanalysis.core.criteria import Criterion, Ruling, SecondAnalysis, against_bound, second_analysis
from beanalysis.core.formats import abridged, beside, digits_apart, fixed, joined, number_of, series
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ACTIVE, by_arm
from beanalysis.kinds.irritation.analyze.models import (
    challenged,
    contrast,
    paired,
    paired_means,
    put_back_means,
    put_back_subjects,
)
from beanalysis.kinds.irritation.spec import WORDS, IrritationData, IrritationStudy, limit_in_words

_DIGITS = 4
# The reasons may have four lists of subjects, and the conclusion has one page.
_MOST_NAMED = 4


def judge(study: IrritationStudy, data: IrritationData) -> list[Criterion]:
    """Non-inferiority by the rule that decides, and by the other; then degree, sensitization and the headcount."""
    other_rule = "difference" if study.plan.irritation_rule == "ratio" else "ratio"
    return [
        _noninferiority(study, data, study.plan.irritation_rule),
        _noninferiority(study, data, other_rule),
        _degree(study, data.adart),
        _sensitization(study, data.adart),
        _evaluable(study, data.adart),
    ]


def multiple_and_limit(study: IrritationStudy, rule: str) -> tuple[float, float]:
    """The guidance's rule is that T − 1.25 R be at most 0. The later one is that T − R be at most a margin."""
    return (study.rules.ratio, 0.0) if rule == "ratio" else (1.0, study.plan.difference_margin)


def contrast_in_words(study: IrritationStudy, rule: str) -> str:
    return f"test − {study.rules.ratio:g} × reference" if rule == "ratio" else "test − reference"


def _noninferiority(study: IrritationStudy, data: IrritationData, rule: str) -> Criterion:
    """The second analysis of the rule that does not decide is told only if it changes that rule's outcome."""
    multiple, limit = multiple_and_limit(study, rule)
    pairs = paired_means(data.adirrsum)
    interval = contrast(pairs, multiple)
    form = contrast_in_words(study, rule)
    deciding = rule == study.plan.irritation_rule
    criterion = Criterion(
        "irritation.noninferiority" if deciding else "irritation.other_rule",
        f"Mean irritation: {form}",
        *against_bound(interval, limit, lacking=WORDS.say("ruling.no_pairs")),
        deciding=deciding,
        item=study.item("noninferiority") if rule == "ratio" else "",
        population="PP pairs",
        n=(len(pairs),),
        scale="bound",
        interval=interval,
        limits=(-math.inf, limit),
    )
    held = criterion.held_against(*_bound_put_back(study, data.adart, criterion, form, multiple))
    return held if deciding or held.outcome != criterion.outcome else criterion


def _bound_put_back(
    study: IrritationStudy, adart: pd.DataFrame, main: Criterion, form: str, multiple: float
) -> Iterator[SecondAnalysis]:
    if not (subjects := put_back_subjects(adart)):
        return
    pairs, limit = put_back_means(adart), main.limits[1]
    second = contrast(pairs, multiple)
    yield second_analysis(
        WORDS,
        "mean_put_back",
        subjects,
        overturns=second.upper > limit,
        some=_named(subjects),
        count=number_of(len(subjects), "subject"),
        score=study.rules.high_score,
        form=form,
        limit=limit_in_words(limit),
        pairs=number_of(main.n[0], "pair"),
        estimate=fixed(main.interval.estimate, _DIGITS),
        upper=beside(main.interval.upper, [limit], _DIGITS),
        second_pairs=number_of(len(pairs), "pair"),
        second_estimate=fixed(second.estimate, _DIGITS),
        second_upper=beside(second.upper, [limit], _DIGITS),
    )


def _named(subjects: Sequence[str]) -> str:
    listed = series(subjects) if len(subjects) <= _MOST_NAMED else abridged(subjects, _MOST_NAMED)
    return f"subject {listed}" if len(subjects) == 1 else f"subjects {listed}"


def _against(test: pd.Series, reference: pd.Series) -> str:
    return f"{test.sum()}/{len(test)} versus {reference.sum()}/{len(reference)}"


def _higher_share(test: pd.Series, reference: pd.Series) -> str:
    """The two shares in words, if the test's is the higher. They are compared in whole numbers."""
    if test.sum() * len(reference) <= reference.sum() * len(test):
        return ""
    return _against(test, reference)


def _of_shares(key: str, label: str, item: str, affected: Sequence[pd.Series], ruling: Ruling) -> Criterion:
    """`affected` says of each member of the population whether it was, for test and for reference."""
    sizes = tuple(len(members) for members in affected)
    if not all(sizes):
        ruling = Ruling("not_assessable", WORDS.say("ruling.empty"))
    counts = tuple(int(members.sum()) for members in affected)
    return Criterion(key, label, *ruling, item=item, population="PP", n=sizes, scale="shares", affected=counts)


def _as_one_reason(concerns: Sequence[str]) -> str:
    return joined("; ".join(concerns[:-1]), *concerns[-1:], by="; and ")


def _unless_concerned(concerns: Sequence[str], otherwise: str) -> Ruling:
    return Ruling("needs_review", _as_one_reason(concerns)) if concerns else Ruling("met", otherwise)


def _degree(study: IrritationStudy, adart: pd.DataFrame) -> Criterion:
    """With test, high scores must be no more frequent and no earlier, and the site must be left no more often."""
    main = _signs_of_degree(flagged(adart, "PPIRRFL"), high_day="HIGHDAY", left="LEFTIRFL", onset="ONSETDY")
    ruling = _unless_concerned(_concerns_of_degree(study, *main), WORDS.say("ruling.degree_alike"))
    high = [signs.high for signs in main]
    criterion = _of_shares("irritation.degree", "Degree of irritation", study.item("degree"), high, ruling)
    if not (subjects := put_back_subjects(adart)):
        return criterion
    second = _signs_of_degree(flagged(adart, "PBFL"), high_day="PBHIGHDY", left="PBLEFTFL", onset="PBONSET")
    concerns = _concerns_of_degree(study, *second)
    put_back = second_analysis(
        WORDS,
        "degree_put_back",
        subjects,
        overturns=bool(concerns),
        some=_named(subjects),
        count=number_of(len(subjects), "subject"),
        main=_degree_in_words(study, *main),
        second=_degree_in_words(study, *second),
        concerns=_as_one_reason(concerns),
    )
    return criterion.held_against(put_back)


def _signs_of_degree(articles: pd.DataFrame, high_day: str, left: str, onset: str) -> list[pd.DataFrame]:
    """For test and for reference: whether each article scored `high`, whether it `left` its site, and its `onset`."""
    return [
        pd.DataFrame({"high": own[high_day].notna(), "left": own[left] == "Y", "onset": own[onset]})
        for own in by_arm(articles, ACTIVE).values()
    ]


def onset_digits(test: pd.Series, reference: pd.Series) -> int:
    """Enough to tell the two mean days of onset apart."""
    return digits_apart([days.mean() for days in (test, reference) if len(days)], 2)


def _onsets(test: pd.DataFrame, reference: pd.DataFrame) -> dict[str, str]:
    digits = onset_digits(test.onset, reference.onset)
    return {"test": fixed(test.onset.mean(), digits), "reference": fixed(reference.onset.mean(), digits)}


def _concerns_of_degree(study: IrritationStudy, test: pd.DataFrame, reference: pd.DataFrame) -> list[str]:
    score, concerns = study.rules.high_score, []
    if shares := _higher_share(test.high, reference.high):
        concerns.append(WORDS.say("ruling.more_high", score=score, shares=shares))
    if shares := _higher_share(test.left, reference.left):
        concerns.append(WORDS.say("ruling.more_left", shares=shares))
    if test.onset.sum() * len(reference) < reference.onset.sum() * len(test):  # the means, in whole numbers
        after = study.rules.last_day + 1
        concerns.append(WORDS.say("ruling.earlier", score=score, after=after, **_onsets(test, reference)))
    return concerns


def _degree_in_words(study: IrritationStudy, test: pd.DataFrame, reference: pd.DataFrame) -> str:
    high, left = _against(test.high, reference.high), _against(test.left, reference.left)
    return WORDS.say("ruling.degree", score=study.rules.high_score, high=high, left=left, **_onsets(test, reference))


def _sensitization(study: IrritationStudy, adart: pd.DataFrame) -> Criterion:
    """With test, none of three findings may be more frequent; and no article may be indeterminate."""
    members = flagged(adart, "PPSENFL")
    findings = {"potential": (members, members.POTSENFL == "Y"), **challenged(adart)}
    concerns, higher, reactors = [], [], set[str]()
    for name, (articles, affected) in findings.items():
        test, reference = by_arm(articles[["SUBJID", "TRTA"]].assign(affected=affected), ACTIVE).values()
        if shares := _higher_share(test.affected, reference.affected):
            higher.append(WORDS.say(f"ruling.more_{name}", shares=shares))
            reactors.update(test.SUBJID[test.affected])
    if higher:
        concerns.append(WORDS.say("ruling.higher", shares=series(higher), subjects=_named(sorted(reactors))))
    test, reference = by_arm(members, ACTIVE).values()
    if indeterminate := sorted({*flagged(test, "INDETFL").SUBJID, *flagged(reference, "INDETFL").SUBJID}):
        concerns.append(WORDS.say("ruling.indeterminate", subjects=_named(indeterminate)))
    ruling = _unless_concerned(concerns, WORDS.say("ruling.sensitization_alike"))
    potential = test.POTSENFL == "Y", reference.POTSENFL == "Y"
    return _of_shares("sensitization.outcome", "Sensitization", study.item("sensitization"), potential, ruling)


def _evaluable(study: IrritationStudy, adart: pd.DataFrame) -> Criterion:
    in_both = flagged(adart, "PPIRRFL", "PPSENFL")
    count, recommended = len(paired(in_both, in_both.ARTID)), study.rules.evaluable
    return Criterion(
        "evaluable",
        "Evaluable subjects",
        "met" if count >= recommended else "needs_review",
        WORDS.say("ruling.evaluable", count=count, recommended=recommended),
        item=study.item("evaluable"),
        population="All PP",
        n=(count,),
        scale="count",
        limits=(recommended, math.inf),
    )
