"""The criteria of a PK study, and the model behind them."""

import math
from collections.abc import Iterator, Sequence

import pandas as pd

from beanalysis.core.criteria import Criterion, against_limits
from beanalysis.core.interval import Interval
from beanalysis.core.rounding import rounded
from beanalysis.kinds.adhesion.analyze import noninferiority
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.crossover.analyze import fit_crossover
from beanalysis.kinds.pk.rules import FEWEST_SUBJECTS
from beanalysis.kinds.pk.spec import LOGARITHMS, PARAMETERS, WORDS, PkData, PkStudy
from beanalysis.stats.crossover import Crossover

# An exponent is cut to this, so that absurd data give a huge number and not an overflow.
_LARGEST_EXPONENT = 100


def compared(data: PkData, name: str) -> pd.DataFrame:
    """The rows of ADPP that the comparison of one parameter fits."""
    return flagged(data.parameter(LOGARITHMS[name]), "PPROTPFL")


def fit_logarithms(data: PkData, name: str) -> Crossover | None:
    return fit_crossover(compared(data, name), groups="DOSEGRP")


def compute_ratio(fit: Crossover | None) -> Interval:
    """100 × exp of the difference in logarithms and of its 90% limits. Missing without a fit."""
    if not fit:
        return Interval()
    return Interval(*(100 * math.exp(min(value, _LARGEST_EXPONENT)) for value in fit.interval()))


def compute_within_cv(fit: Crossover | None) -> float:
    """100 × √(exp(residual mean square) − 1). Missing without a fit."""
    if not fit:
        return math.nan
    return 100 * math.sqrt(math.expm1(min(fit.residual.mean_square, _LARGEST_EXPONENT)))


def judge(study: PkStudy, data: PkData) -> list[Criterion]:
    """Equivalence of Cmax, AUC0-t and AUCinf; enough subjects; and adhesion, if it was scored."""
    equivalence = [_equivalence(study, data, name) for name in LOGARITHMS]
    criteria = [*equivalence, *_evaluable(equivalence)]
    if data.adhesion:
        criteria.append(noninferiority(study, data.adhesion, deciding=study.plan.adhesion == "decides"))
    return criteria


def _equivalence(study: PkStudy, data: PkData, name: str) -> Criterion:
    ratio = compute_ratio(fit_logarithms(data, name))
    # Unlike any other limits, these are compared after rounding.
    judged = Interval(*(float(rounded(value, 2)) for value in ratio)) if ratio.known else ratio
    supplied = data.adpc is not None or data.parameter(PARAMETERS[name].paramcd).AVAL.notna().any()
    lacking = WORDS.say("ruling.no_model") if supplied else WORDS.say("ruling.not_supplied")
    return Criterion(
        f"{name}.equivalence",
        PARAMETERS[name].label,
        *against_limits(judged, study.rules.limits, lacking),
        item=study.item("pk"),
        population="PK",
        n=(compared(data, name).SUBJID.nunique(),),
        scale="percent",
        interval=ratio,
        limits=study.rules.limits,
        digits=2,
    )


def _evaluable(equivalence: Sequence[Criterion]) -> Iterator[Criterion]:
    """Of the comparisons that could be fitted. There is no such criterion if none could."""
    if sizes := [criterion.n[0] for criterion in equivalence if criterion.interval.known]:
        yield Criterion(
            "evaluable",
            "Evaluable subjects",
            "met" if min(sizes) >= FEWEST_SUBJECTS else "needs_review",
            WORDS.say("ruling.evaluable", smallest=min(sizes), fewest=FEWEST_SUBJECTS),
            population="PK",
            n=(min(sizes),),
            scale="count",
            limits=(FEWEST_SUBJECTS, math.inf),
        )
