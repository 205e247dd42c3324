"""The criteria of an irritation and sensitization study, and the cautions that go with them."""

import math
from collections.abc import Iterator, Sequence

import pandas as pd

from beanalysis.core.cautions import Caution, Topic
from beanalysis.core.criteria import Criterion, Ruling, against_bound
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ACTIVE, by_arm
from beanalysis.kinds.irritation.analyze.models import contrast, paired, paired_means
from beanalysis.kinds.irritation.spec import WORDS, IrritationData, IrritationStudy

NO_IRRITATION = Topic(WORDS, "no_irritation", of="")
NO_LETTERS = Topic(WORDS, "no_letters", of="", blind=True)
RULES_DISAGREE = Topic(WORDS, "rules_disagree", of="")
AGES = Topic(WORDS, "ages", blind=True)
OPINIONS = Topic(WORDS, "opinions")


def judge(study: IrritationStudy, data: IrritationData) -> list[Criterion]:
    """Non-inferiority by the rule that decides, and by the other; then degree, sensitization and the headcount."""
    pairs = paired_means(data.adirrsum)
    other_rule = "difference" if study.plan.irritation_rule == "ratio" else "ratio"
    return [
        _noninferiority(study, pairs, study.plan.irritation_rule),
        _noninferiority(study, pairs, other_rule),
        _degree(study, data.adart),
        _sensitization(study, data.adart),
        _evaluable(study, data.adart),
    ]


def _noninferiority(study: IrritationStudy, pairs: pd.DataFrame, rule: str) -> Criterion:
    """The guidance's rule is that T − 1.25 R be at most 0. The later one is that T − R be at most a margin."""
    if rule == "ratio":
        form, item = f"test − {study.rules.ratio:g} × reference", study.item("noninferiority")
        interval, limit = contrast(pairs, study.rules.ratio), 0.0
    else:
        form = "test − reference"
        item = ""
        interval, limit = contrast(pairs, 1), study.plan.difference_margin
    deciding = rule == study.plan.irritation_rule
    return Criterion(
        "irritation.noninferiority" if deciding else "irritation.other_rule",
        f"Mean irritation: {form}",
        *against_bound(interval, limit, lacking=WORDS.say("ruling.no_pairs")),
        deciding=deciding,
        item=item,
        population="PP pairs",
        n=(len(pairs),),
        scale="bound",
        interval=interval,
        limits=(-math.inf, limit),
    )


def _higher_share(test: pd.Series, reference: pd.Series) -> str:
    """The two shares in words, if the test's is the higher. They are compared in whole numbers."""
    if test.sum() * len(reference) <= reference.sum() * len(test):
        return ""
    return f"{test.sum()}/{len(test)} against {reference.sum()}/{len(reference)}"


def _of_shares(key: str, label: str, item: str, affected: Sequence[pd.Series], ruling: Ruling) -> Criterion:
    """`affected` says of each member of the population whether it was, for test and for reference."""
    sizes = tuple(len(members) for members in affected)
    if not all(sizes):
        ruling = Ruling("not_assessable", WORDS.say("ruling.empty"))
    counts = tuple(int(members.sum()) for members in affected)
    return Criterion(key, label, *ruling, item=item, population="PP", n=sizes, scale="shares", affected=counts)


def _unless_concerned(concerns: Sequence[str], otherwise: str) -> Ruling:
    return Ruling("needs_review", "; ".join(concerns)) if concerns else Ruling("met", otherwise)


def _degree(study: IrritationStudy, adart: pd.DataFrame) -> Criterion:
    """With test, high scores must be no more frequent and no earlier, and the site must be left no more often."""
    test, reference = by_arm(flagged(adart, "PPIRRFL"), ACTIVE).values()
    high = test.HIGHDAY.notna(), reference.HIGHDAY.notna()
    score = study.rules.high_score
    concerns = []
    if shares := _higher_share(*high):
        concerns.append(WORDS.say("ruling.more_high", score=score, shares=shares))
    if shares := _higher_share(test.LEFTIRFL == "Y", reference.LEFTIRFL == "Y"):
        concerns.append(WORDS.say("ruling.more_left", shares=shares))
    test_onset, reference_onset = test.HIGHDAY.dropna().median(), reference.HIGHDAY.dropna().median()
    if test_onset < reference_onset:
        concerns.append(WORDS.say("ruling.earlier", score=score, test=test_onset, reference=reference_onset))
    ruling = _unless_concerned(concerns, WORDS.say("ruling.degree_alike"))
    return _of_shares("irritation.degree", "Degree of irritation", study.item("degree"), high, ruling)


def _sensitization(study: IrritationStudy, adart: pd.DataFrame) -> Criterion:
    test, reference = by_arm(flagged(adart, "PPSENFL"), ACTIVE).values()
    potential = test.POTSENFL == "Y", reference.POTSENFL == "Y"
    concerns = []
    if shares := _higher_share(*potential):
        concerns.append(WORDS.say("ruling.more_sensitized", shares=shares))
    if indeterminate := len(flagged(test, "INDETFL")) + len(flagged(reference, "INDETFL")):
        concerns.append(WORDS.say("ruling.indeterminate", count=indeterminate))
    ruling = _unless_concerned(concerns, WORDS.say("ruling.sensitization_alike"))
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


def cautions(study: IrritationStudy, data: IrritationData, criteria: Sequence[Criterion]) -> Iterator[Caution]:
    pairs = paired_means(data.adirrsum)
    if len(pairs) and (pairs == 0).all(axis=None):
        yield from NO_IRRITATION.raised(["irritation.noninferiority"])
    if "ind_c1" not in study.tables["visits"]:
        yield from NO_LETTERS.raised(["ind_c1"])
    if len({criterion.outcome for criterion in criteria if criterion.scale == "bound"}) > 1:
        yield from RULES_DISAGREE.raised(["irritation.other_rule"], rule=study.plan.irritation_rule)
    if outside := data.adsl.SUBJID[data.adsl.AGEOKFL == "N"].tolist():
        low, high = study.rules.ages
        yield from AGES.raised(outside, low=low, high=high, item=study.item("ages"))
    test, reference = by_arm(data.adart[data.adart.OPINION == "Y"], ACTIVE).values()
    if len(test) > len(reference):
        yield from OPINIONS.raised(test.SUBJID)
