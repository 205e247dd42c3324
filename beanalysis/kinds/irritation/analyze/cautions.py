"""The cautions of an irritation and sensitization study."""

from collections.abc import Iterator, Sequence

import pandas as pd

from beanalysis.core.cautions import Caution, Topic
from beanalysis.core.criteria import Criterion
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ACTIVE, by_arm
from beanalysis.kinds.irritation.analyze.models import paired_means
from beanalysis.kinds.irritation.spec import WORDS, IrritationData, IrritationStudy

NO_IRRITATION = Topic(WORDS, "no_irritation", of="")
NO_LETTERS = Topic(WORDS, "no_letters", of="", blind=True)
RULES_DISAGREE = Topic(WORDS, "rules_disagree", of="")
AGES = Topic(WORDS, "ages", blind=True)
OPINIONS = Topic(WORDS, "opinions")
INFERRED_MOVE = Topic(WORDS, "inferred_move", blind=True)
ASSUMED_IRRITATION = Topic(WORDS, "assumed_irritation", blind=True)
WORSE_WHILE_HEALING = Topic(WORDS, "worse_while_healing", blind=True)
MISSED_APPLICATIONS = Topic(WORDS, "missed_applications")


def rules_disagree(criteria: Sequence[Criterion]) -> bool:
    """Whether one bound is within its limit and the other is not, whatever a second analysis or a signature adds."""
    return len({each.interval.upper <= each.limits[1] for each in criteria if each.scale == "bound"}) > 1


def cautions(study: IrritationStudy, data: IrritationData, criteria: Sequence[Criterion]) -> Iterator[Caution]:
    pairs = paired_means(data.adirrsum)
    if len(pairs) and (pairs == 0).all(axis=None):
        yield from NO_IRRITATION.raised(["irritation.noninferiority"])
    if "ind_c1" not in study.tables["visits"]:
        yield from NO_LETTERS.raised(["ind_c1"])
    if rules_disagree(criteria):
        yield from RULES_DISAGREE.raised(["irritation.other_rule"], rule=study.plan.irritation_rule)
    if outside := data.adsl.SUBJID[data.adsl.AGEOKFL == "N"].tolist():
        low, high = study.rules.ages
        yield from AGES.raised(outside, low=low, high=high)
    test, reference = by_arm(data.adart[data.adart.OPINION == "Y"], ACTIVE).values()
    if len(test) > len(reference):
        yield from OPINIONS.raised(test.SUBJID)
    yield from _cautions_of_conduct(study, data.adart)


def _cautions_of_conduct(study: IrritationStudy, adart: pd.DataFrame) -> Iterator[Caution]:
    yield from INFERRED_MOVE.raised(adart.SUBJID[adart.NINFER > 0])
    yield from ASSUMED_IRRITATION.raised(flagged(adart, "ASSUMEFL").SUBJID, score=study.rules.high_score)
    yield from WORSE_WHILE_HEALING.raised(flagged(adart, "HEALHIFL").SUBJID)
    compared = pd.concat(by_arm(flagged(adart, "PPSENFL"), ACTIVE).values())
    allowed = study.plan.missed_readings
    yield from MISSED_APPLICATIONS.raised(sorted(compared.SUBJID[compared.NUNREAD > allowed]), count=allowed)
