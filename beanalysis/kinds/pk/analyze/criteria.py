"""The criteria of a PK study."""

import math
from collections.abc import Iterator, Sequence

from beanalysis.core.criteria import Criterion, SecondAnalysis, against_limits
from beanalysis.core.formats import number_of
from beanalysis.kinds.adhesion.analyze import noninferiority
from beanalysis.kinds.pk.analyze.model import as_judged, compared, compute_ratio, fit_logarithms
from beanalysis.kinds.pk.analyze.second import doubtful_profiles, empty_areas, unmeasurable_tests
from beanalysis.kinds.pk.parameters import Parameter, deciding_parameters
from beanalysis.kinds.pk.rules import FEWEST_SUBJECTS
from beanalysis.kinds.pk.spec import WORDS, PkData, PkStudy


def judge(study: PkStudy, data: PkData) -> list[Criterion]:
    """Equivalence of each parameter that decides; enough subjects; and adhesion, if it was scored."""
    left_out = [*unmeasurable_tests(data)]
    equivalence = [_equivalence(study, data, name, left_out) for name in deciding_parameters(study.rules)]
    criteria = [*equivalence, *_evaluable(equivalence)]
    if data.adhesion:
        criteria.append(noninferiority(study, data.adhesion, deciding=study.plan.adhesion == "decides"))
    return criteria


def _equivalence(study: PkStudy, data: PkData, name: str, left_out: Sequence[SecondAnalysis]) -> Criterion:
    parameter = deciding_parameters(study.rules)[name]
    rows = compared(data, parameter)
    ratio = compute_ratio(fit_logarithms(rows))
    criterion = Criterion(
        f"{name}.equivalence",
        parameter.label,
        *against_limits(as_judged(ratio), study.rules.limits, _why_no_interval(data, parameter)),
        item=study.item("pk"),
        population="PK",
        n=(rows.SUBJID.nunique(),),
        scale="percent",
        interval=ratio,
        limits=study.rules.limits,
        digits=2,
    )
    zeros = empty_areas(data, parameter) if name in study.rules.partial_areas else ()
    return criterion.held_against(*left_out, *zeros, *doubtful_profiles(study, data, parameter, ratio))


def _why_no_interval(data: PkData, parameter: Parameter) -> str:
    if data.adpc is None and data.parameter(parameter.paramcd).AVAL.isna().all():
        return WORDS.say("ruling.not_supplied")
    return WORDS.say("ruling.no_model_in_groups" if data.has_groups else "ruling.no_model")


def _evaluable(equivalence: Sequence[Criterion]) -> Iterator[Criterion]:
    """Of the comparisons that could be fitted. There is no such criterion if none could."""
    if sizes := [criterion.n[0] for criterion in equivalence if criterion.interval.known]:
        yield Criterion(
            "evaluable",
            "Evaluable subjects",
            "met" if min(sizes) >= FEWEST_SUBJECTS else "needs_review",
            WORDS.say("ruling.evaluable", smallest=number_of(min(sizes), "subject"), fewest=FEWEST_SUBJECTS),
            population="PK",
            n=(min(sizes),),
            scale="count",
            limits=(FEWEST_SUBJECTS, math.inf),
        )
