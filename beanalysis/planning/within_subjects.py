"""The designs in which every subject has both products: PK and adhesion crossovers, and irritation studies."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.random import Generator

from beanalysis.core.errors import InputError
from beanalysis.core.study import AnyStudy
from beanalysis.core.yamlfile import Model
from beanalysis.kinds.adhesion.rules import DETACHED, FEWEST_PAIRS
from beanalysis.kinds.adhesion.spec import CRITERION as ADHESION
from beanalysis.kinds.adhesion.spec import AdhesionStudy
from beanalysis.kinds.common.arms import ACTIVE, ALL
from beanalysis.kinds.irritation.analyze.criteria import contrast_in_words, multiple_and_limit
from beanalysis.kinds.irritation.rules import HIGHEST_SCORE
from beanalysis.kinds.irritation.spec import IrritationStudy
from beanalysis.kinds.pk.parameters import deciding_parameters
from beanalysis.kinds.pk.rules import FEWEST_SUBJECTS
from beanalysis.kinds.pk.spec import PkStudy
from beanalysis.planning.assumptions import Exposure, MeanScores, OfParameters, WithinSubjects, read_assumptions
from beanalysis.planning.design import (
    TRIALS,
    WORDS,
    Chance,
    Design,
    Minimum,
    assumed,
    beyond_limits,
    check_correlation,
    in_percent,
    whole_subjects,
)
from beanalysis.planning.named import scores_adhesion
from beanalysis.stats import power, sampling
from beanalysis.stats.linear import Array
from beanalysis.stats.paired import t_half_width
from beanalysis.stats.power_of_rates import Passes


@dataclass(frozen=True, kw_only=True)
class Contrast:
    """Test against reference within a subject, as a normal variable. Its mean's t interval must be within limits."""

    key: str
    label: str
    deciding: bool = True
    assumption: str
    true: float
    sd: float
    # The lower is infinite for a one-sided bound.
    limits: tuple[float, float]
    beyond: str
    # Whether the model has a term for the period, which takes a degree of freedom.
    crossover: bool = True

    def df(self, subjects: int) -> int:
        return subjects - 2 if self.crossover else subjects - 1

    def error(self, subjects: int) -> float:
        if self.crossover:
            return power.crossover_error(self.sd / math.sqrt(2), power.in_sequences(subjects))
        return self.sd / math.sqrt(subjects)

    def chance_at(self, true: float, subjects: int) -> float:
        if self.df(subjects) < 1:
            return 0.0
        return power.tost_power(true, self.error(subjects), self.df(subjects), self.limits)

    def chance(self, share: float) -> Chance:
        """If this `share` of the subjects is evaluable."""
        limits = [limit for limit in self.limits if math.isfinite(limit)]
        return Chance(
            key=self.key,
            label=self.label,
            deciding=self.deciding,
            power=lambda n: self.chance_at(self.true, whole_subjects(n, share)),
            type_one_error=lambda n: max(self.chance_at(limit, whole_subjects(n, share)) for limit in limits),
            assumption=self.assumption,
            beyond=self.beyond,
        )

    def passes(self, subjects: int, normals: Array, squares: Array) -> Passes:
        """From a standard normal value and a residual sum of squares for each simulated study."""
        df, error = self.df(subjects), self.error(subjects)
        estimate = self.true + error * normals
        half_width = t_half_width(error * np.sqrt(squares / df), df)
        return (self.limits[0] <= estimate - half_width) & (estimate + half_width <= self.limits[1])


def _simulated(
    contrasts: Sequence[Contrast], correlation: float, subjects: int, random: Generator
) -> Iterator[tuple[str, Passes]]:
    """The contrasts share a model, and any two have this correlation."""
    if not contrasts:
        return
    of_means, of_squares = random.spawn(2)
    normals = sampling.draw_means(of_means, len(contrasts), correlation, TRIALS)
    squares = sampling.draw_squares(of_squares, contrasts[0].df(subjects), len(contrasts), correlation, TRIALS)
    for row, contrast in enumerate(contrasts):
        yield contrast.key, contrast.passes(subjects, normals[row], squares[row])


def _design(
    given: WithinSubjects,
    *,
    correlated: Sequence[Contrast] = (),
    correlation: float = 0,
    independent: Sequence[Contrast] = (),
    stated: Mapping[str, str],
    **more: Any,
) -> Design:
    share, contrasts = given.evaluable.pp, [*correlated, *independent]

    def simulate(n: int, random: Generator) -> dict[str, Passes]:
        subjects = whole_subjects(n, share)
        return dict(
            [*_simulated(correlated, correlation, subjects, random), *_simulated(independent, 0, subjects, random)]
        )

    return Design(
        assumptions=given,
        chances=[contrast.chance(share) for contrast in contrasts],
        simulate=simulate,
        block=2 if any(contrast.crossover for contrast in contrasts) else 1,
        randomized=lambda n: dict.fromkeys(ACTIVE, n),
        evaluable=lambda n: {"pp": {ALL: whole_subjects(n, share)}},
        stated={WORDS.say("assumed.evaluable"): in_percent(share), **stated},
        **more,
    )


def pk_design(study: PkStudy) -> Design:
    parameters = deciding_parameters(study.rules)
    models: dict[str, type[Model]] = {**dict.fromkeys(parameters, Exposure), "adhesion": MeanScores}
    given, truths = read_assumptions(study, OfParameters, models)
    scores = truths.pop("adhesion", None)
    check_correlation(study, given.correlation, len(truths))

    stated = {
        parameters[name].label: WORDS.say("assumed.exposure", ratio=assumed(truth.ratio), cv=in_percent(truth.cv))
        for name, truth in truths.items()
    }
    if len(truths) > 1:
        stated[WORDS.say("assumed.correlation_of_parameters")] = assumed(given.correlation)
    left_out = [
        WORDS.say("left_out.endpoint", label=each.label) for name, each in parameters.items() if name not in truths
    ]
    method = [WORDS.say("method.pk")] if truths else []

    adhesion: list[Contrast] = []
    adhesion_decides = scores_adhesion(study) and study.plan.adhesion == "decides"
    if adhesion_decides:
        _check_times(study)
    if scores:
        adhesion.append(_adhesion(study, scores, adhesion_decides))
        stated[adhesion[0].label] = _scores_in_words(scores)
        method += [WORDS.say("method.adhesion"), WORDS.say("method.independent_adhesion")]
    elif adhesion_decides:
        left_out.append(WORDS.say("left_out.endpoint", label="Adhesion"))

    return _design(
        given,
        correlated=[_exposure(study, name, truth) for name, truth in truths.items()],
        correlation=given.correlation,
        independent=adhesion,
        minimum=Minimum(FEWEST_SUBJECTS, of_the_guidance=False, share=given.evaluable.pp),
        stated=stated,
        left_out=left_out,
        method=method,
    )


def _exposure(study: PkStudy, name: str, truth: Exposure) -> Contrast:
    """On logarithms."""
    low, high = (limit / 100 for limit in study.rules.limits)
    return Contrast(
        key=f"{name}.equivalence",
        label=deciding_parameters(study.rules)[name].label,
        assumption=name,
        true=math.log(truth.ratio),
        sd=math.sqrt(2) * power.log_sd(truth.cv),
        limits=(math.log(low), math.log(high)),
        beyond=beyond_limits("ratio", truth.ratio, (low, high)),
    )


def _read_scores(study: AnyStudy, key: str) -> tuple[WithinSubjects, dict[str, MeanScores]]:
    if "correlation" in study.spec.assumptions:
        remedy = f"Move it within `{key}`, beside `sd`."
        raise InputError(study.problem(("assumptions", "correlation"), "this study has only one endpoint", remedy))
    return read_assumptions(study, WithinSubjects, {key: MeanScores})


def _check_times(study: AdhesionStudy) -> None:
    units, last = study.spec.units, max(study.plan.times, default=math.inf)
    if last < (wear := study.rules.wear * units.per_hour):
        message = f"scoring ends before the end of wear at {wear:g} {units.time}, so adhesion could never be met"
        raise InputError(study.problem(("plan", "times"), message, f"Add the time {wear:g}.", f"{last:g}"))


def adhesion_design(study: AdhesionStudy) -> Design:
    given, truths = _read_scores(study, "adhesion")
    _check_times(study)
    contrasts = [_adhesion(study, truth, deciding=True) for truth in truths.values()]
    return _design(
        given,
        independent=contrasts,
        minimum=Minimum(FEWEST_PAIRS, of_the_guidance=False, share=given.evaluable.pp),
        stated={each.label: _scores_in_words(truths["adhesion"]) for each in contrasts},
        left_out=[],
        method=[WORDS.say("method.adhesion")],
    )


def _adhesion(study: AdhesionStudy, truth: MeanScores, deciding: bool) -> Contrast:
    _check_scores(study, "adhesion", truth, DETACHED)
    bound = _bound(truth, "test − reference", 1, study.plan.margin)
    return Contrast(key=ADHESION, label="Mean adhesion score", deciding=deciding, assumption="adhesion", **bound)


def irritation_design(study: IrritationStudy) -> Design:
    given, truths = _read_scores(study, "irritation")
    return _design(
        given,
        independent=[contrast for truth in truths.values() for contrast in _irritation(study, truth)],
        minimum=Minimum(study.rules.evaluable, of_the_guidance=True, share=given.evaluable.pp),
        stated={WORDS.say("assumed.irritation"): _scores_in_words(truth) for truth in truths.values()},
        left_out=[WORDS.say("left_out.irritation")],
        method=[WORDS.say("method.irritation")],
    )


def _irritation(study: IrritationStudy, truth: MeanScores) -> Iterator[Contrast]:
    """The rule that decides, and then the other."""
    _check_scores(study, "irritation", truth, HIGHEST_SCORE)
    for rule in sorted(("ratio", "difference"), key=lambda rule: rule != study.plan.irritation_rule):
        deciding = rule == study.plan.irritation_rule
        yield Contrast(
            key="irritation.noninferiority" if deciding else "irritation.other_rule",
            label=f"Mean irritation: {contrast_in_words(study, rule)}",
            deciding=deciding,
            assumption="irritation",
            crossover=False,
            **_bound(truth, contrast_in_words(study, rule), *multiple_and_limit(study, rule)),
        )


def _bound(truth: MeanScores, form: str, multiple: float, limit: float) -> dict[str, Any]:
    """Those fields of a `Contrast` that hold the mean of test − multiple × reference to an upper limit."""
    true = truth.test - multiple * truth.reference
    beyond = WORDS.say("beyond.bound", form=form, true=assumed(true), limit=assumed(limit))
    return {
        "true": true,
        "sd": truth.sd * math.sqrt(1 + multiple**2 - 2 * multiple * truth.correlation),
        "limits": (-math.inf, limit),
        "beyond": "" if round(true, 9) < limit else beyond,
    }


def _check_scores(study: AnyStudy, key: str, truth: MeanScores, highest: int) -> None:
    """Scores vary most when they all lie at the two ends of their scale."""
    for arm, mean in zip(ACTIVE, (truth.test, truth.reference), strict=True):
        if not 0 <= mean <= highest:
            message, remedy = f"a mean score lies from 0 to {highest}", "Correct the entry."
            raise InputError(study.problem(("assumptions", key, arm), message, remedy, f"{mean:g}"))
        if truth.sd > (largest := math.sqrt(mean * (highest - mean))):
            message = f"scores from 0 to {highest} with a mean of {mean:g} have an SD of at most {largest:.2f}"
            raise InputError(
                study.problem(("assumptions", key, "sd"), message, "Correct one of them.", f"{truth.sd:g}")
            )


def _scores_in_words(truth: MeanScores) -> str:
    return WORDS.say("assumed.scores", **{name: assumed(value) for name, value in truth})
