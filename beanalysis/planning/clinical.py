"""The design of a clinical endpoint study: equivalence in PP and superiority in mITT, on each endpoint."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from beanalysis.core.errors import InputError
from beanalysis.core.formats import joined
from beanalysis.core.yamlfile import Model
from beanalysis.kinds.clinical.rules import Endpoint
from beanalysis.kinds.clinical.spec import ARMS, ClinicalStudy
from beanalysis.kinds.common.arms import ACTIVE
from beanalysis.planning.assumptions import Changes, OfArms, PercentChanges, Rates, read_assumptions
from beanalysis.planning.design import (
    TRIALS,
    WORDS,
    Chance,
    Design,
    assumed,
    beyond_limits,
    check_correlation,
    in_percent,
    whole_subjects,
)
from beanalysis.stats import linear, power, power_of_rates, sampling
from beanalysis.stats.linear import Array
from beanalysis.stats.power_of_rates import Passes, Rule

_TRUTHS: Mapping[str, type[Model]] = {"bounds": Rates, "change": Changes, "percent_change": PercentChanges}
# On normal data, a test on ranks has 3/π of the efficiency of the t test: it is as if the SD were so much larger.
_ON_RANKS = math.sqrt(math.pi / 3)
# The subjects in each arm of one population.
Sizes = Mapping[str, int]
Populations = Mapping[str, Sizes]


@dataclass(frozen=True)
class Enrollment:
    allocation: Mapping[str, int]
    # Of those randomized, by population.
    shares: Mapping[str, float]

    def randomized(self, n: int) -> Sizes:
        """Subjects who fill no whole block go to the arms that are furthest short of their share."""
        block = sum(self.allocation.values())
        sizes = {arm: n * part // block for arm, part in self.allocation.items()}
        furthest_short = sorted(sizes, key=lambda arm: -(n * self.allocation[arm] % block))
        for arm in furthest_short[: n - sum(sizes.values())]:
            sizes[arm] += 1
        return sizes

    def evaluable(self, n: int) -> Populations:
        randomized = self.randomized(n)
        return {
            population: {arm: whole_subjects(size, share) for arm, size in randomized.items()}
            for population, share in self.shares.items()
        }


def _pair(sizes: Sizes, first: str, second: str) -> tuple[int, int]:
    return sizes[first], sizes[second]


@dataclass(frozen=True)
class Binary:
    """An endpoint with a rate of success in each arm."""

    study: ClinicalStudy
    endpoint: Endpoint
    truth: Mapping[str, float]

    @property
    def beyond(self) -> str:
        return beyond_limits("difference", self.truth["test"] - self.truth["reference"], self.endpoint.limits)

    @property
    def on_the_limits(self) -> list[float]:
        """The test product's rates at which the difference is a limit."""
        rates = [round(self.truth["reference"] + limit, 12) for limit in self.endpoint.limits]
        return [rate for rate in rates if 0 <= rate <= 1]

    def lead(self, active: float) -> float:
        """By how much an active arm is better than placebo."""
        return active - self.truth["placebo"]

    def _equivalent(self, pp: Sizes) -> Rule:
        return power_of_rates.equivalence(_pair(pp, *ACTIVE), self.endpoint.limits)

    def _superior(self, mitt: Sizes, arm: str) -> Rule:
        test, alpha = self.study.plan.superiority_test, self.study.rules.alpha
        return power_of_rates.superiority(_pair(mitt, arm, "placebo"), test, alpha)

    def equivalence(self, pp: Sizes, test: float) -> float:
        return power_of_rates.exact_power(self._equivalent(pp), (test, self.truth["reference"]), _pair(pp, *ACTIVE))

    def superiority(self, mitt: Sizes, arm: str, active: float) -> float:
        rates, sizes = (active, self.truth["placebo"]), _pair(mitt, arm, "placebo")
        return power_of_rates.superiority_power(rates, sizes, self.study.plan.superiority_test, self.study.rules.alpha)

    def simulate(self, sizes: Populations, random: Generator) -> Iterator[tuple[str, Passes]]:
        pp, mitt = sizes["pp"], sizes["mitt"]
        in_pp, in_mitt = {}, {}
        for arm, rate in self.truth.items():
            in_pp[arm] = sampling.draw_successes(random, pp[arm], rate, TRIALS)
            in_mitt[arm] = in_pp[arm] + sampling.draw_successes(random, mitt[arm] - pp[arm], rate, TRIALS)
        yield "equivalence", self._equivalent(pp)(in_pp["test"], in_pp["reference"])
        for arm in ACTIVE if "placebo" in self.truth else ():
            yield f"superiority.{arm}", self._superior(mitt, arm)(in_mitt[arm], in_mitt["placebo"])


@dataclass(frozen=True)
class Continuous:
    """An endpoint with a normal change from baseline, which has the same SD in each arm."""

    study: ClinicalStudy
    endpoint: Endpoint
    truth: Mapping[str, float]
    sd: float

    @property
    def beyond(self) -> str:
        return beyond_limits("ratio", self.truth["test"] / self.truth["reference"], self.endpoint.limits)

    @property
    def on_the_limits(self) -> list[float]:
        """The test product's means at which the ratio is a limit."""
        return [self.truth["reference"] * limit for limit in self.endpoint.limits]

    @property
    def _direction(self) -> int:
        return 1 if self.endpoint.better == "higher" else -1

    def lead(self, active: float) -> float:
        """By how much an active arm is better than placebo."""
        return self._direction * (active - self.truth["placebo"])

    def _fitted(self, sizes: Sizes, *compared: str) -> list[str]:
        return [arm for arm in ARMS if sizes[arm] and (arm in compared or self.study.plan.model_arms == "all")]

    def _df(self, sizes: Sizes, *compared: str) -> int:
        return sum(sizes[arm] - 1 for arm in self._fitted(sizes, *compared))

    def equivalence(self, pp: Sizes, test: float) -> float:
        means = test, self.truth["reference"]
        return power.fieller_power(means, self.sd, _pair(pp, *ACTIVE), self._df(pp, *ACTIVE), self.endpoint.limits)

    def superiority(self, mitt: Sizes, arm: str, active: float) -> float:
        """A two-sided test that must favor the active arm is a one-sided test at half the level."""
        if not (mitt[arm] and mitt["placebo"]):
            return 0.0
        error = self.sd * math.sqrt(1 / mitt[arm] + 1 / mitt["placebo"])
        df = self._df(mitt, arm, "placebo")
        return power.tost_power(self.lead(active), error, df, (0, math.inf), self.study.rules.alpha / 2)

    def judge(self, samples: Mapping[str, Mapping[str, sampling.Sample]], row: int) -> Iterator[tuple[str, Passes]]:
        """The `samples` are standard normal, by population and arm. One `row` of each is this endpoint's."""
        (test, reference), variances, df = self._model(samples["pp"], row, *ACTIVE)
        lower, upper = linear.fieller_limits(test, reference, variances[0], variances[1], 0, df)
        yield "equivalence", (self.endpoint.limits[0] <= lower) & (upper <= self.endpoint.limits[1])
        for arm in ACTIVE if "placebo" in self.truth else ():
            (active, placebo), variances, df = self._model(samples["mitt"], row, arm, "placebo")
            p = linear.two_sided_p(active - placebo, np.sqrt(variances[0] + variances[1]), df)
            yield f"superiority.{arm}", (self._direction * (active - placebo) > 0) & (p < self.study.rules.alpha)

    def _model(
        self, samples: Mapping[str, sampling.Sample], row: int, *compared: str
    ) -> tuple[list[Array], list[Array], int]:
        """The two arms' means, the variances of those means, and the residual degrees of freedom."""
        sizes = {arm: sample.n for arm, sample in samples.items()}
        df = self._df(sizes, *compared)
        squares = np.sum([samples[arm].squares[row] for arm in self._fitted(sizes, *compared)], axis=0)
        error_variance = self.sd**2 * squares / df
        means = [self.truth[arm] + self.sd * samples[arm].means[row] for arm in compared]
        return means, [error_variance / sizes[arm] for arm in compared], df


def clinical_design(study: ClinicalStudy) -> Design:
    endpoints = study.rules.endpoints
    given, truths = read_assumptions(study, OfArms, {key: _TRUTHS[each.type] for key, each in endpoints.items()})
    shares = {"mitt": given.evaluable.mitt, "pp": given.evaluable.pp or given.evaluable.mitt}
    enrollment = Enrollment(dict(zip(ARMS, map(int, given.allocation), strict=True)), shares)
    modelled = {key: _modelled(study, endpoints[key], truth) for key, truth in truths.items()}
    binary = {key: each for key, each in modelled.items() if isinstance(each, Binary)}
    continuous = {key: each for key, each in modelled.items() if isinstance(each, Continuous)}
    check_correlation(study, given.correlation, len(continuous))
    _check_placebo(study, enrollment, modelled)

    def simulate(n: int, random: Generator) -> dict[str, Passes]:
        sizes, passes = enrollment.evaluable(n), dict[str, Passes]()
        for key, rates in binary.items():
            passes |= {f"{key}.{name}": passed for name, passed in rates.simulate(sizes, random)}
        samples = _samples(sizes, len(continuous), given.correlation, random) if continuous else {}
        for row, (key, changes) in enumerate(continuous.items()):
            passes |= {f"{key}.{name}": passed for name, passed in changes.judge(samples, row)}
        return passes

    stated = {
        WORDS.say("assumed.allocation"): " : ".join(map(str, enrollment.allocation.values())),
        **{WORDS.say(f"assumed.{population}"): in_percent(share) for population, share in shares.items()},
        **{endpoints[key].label: _in_words(truth) for key, truth in truths.items()},
    }
    if len(continuous) > 1:
        stated[WORDS.say("assumed.correlation")] = assumed(given.correlation)
    return Design(
        assumptions=given,
        chances=[chance for key, each in modelled.items() for chance in _chances(key, each, enrollment)],
        simulate=simulate,
        block=sum(enrollment.allocation.values()),
        randomized=enrollment.randomized,
        evaluable=enrollment.evaluable,
        stated=stated,
        left_out=list(_left_out(study, modelled)),
        method=list(_method(study, len(binary), len(continuous))),
    )


def _modelled(study: ClinicalStudy, endpoint: Endpoint, truth: Rates | Changes) -> Binary | Continuous:
    by_arm = truth.model_dump(exclude={"sd"}, exclude_none=True)
    if isinstance(truth, Rates):
        return Binary(study, endpoint, by_arm)
    return Continuous(study, endpoint, by_arm, truth.sd * _ON_RANKS if study.plan.ranks == "always" else truth.sd)


def _check_placebo(study: ClinicalStudy, enrollment: Enrollment, modelled: Mapping[str, Binary | Continuous]) -> None:
    required = any(endpoint.superiority.decides for endpoint in study.rules.endpoints.values())
    if not enrollment.allocation["placebo"] and (
        required or any("placebo" in each.truth for each in modelled.values())
    ):
        message = "nobody is given placebo, and the products are to be compared with it"
        raise InputError(study.problem(("assumptions", "allocation"), message, "Give it a part, as in [2, 2, 1]."))


def _samples(
    sizes: Populations, endpoints: int, correlation: float, random: Generator
) -> dict[str, dict[str, sampling.Sample]]:
    """The mITT population is the PP population and the subjects who are out of that."""
    in_pp, in_mitt = {}, {}
    for arm, n in sizes["pp"].items():
        in_pp[arm] = sampling.draw_sample(random, n, endpoints, correlation, TRIALS)
        others = sampling.draw_sample(random, sizes["mitt"][arm] - n, endpoints, correlation, TRIALS)
        in_mitt[arm] = in_pp[arm].joined(others)
    return {"pp": in_pp, "mitt": in_mitt}


def _chances(key: str, modelled: Binary | Continuous, enrollment: Enrollment) -> Iterator[Chance]:
    def of_equivalence(n: int, test: float) -> float:
        return modelled.equivalence(enrollment.evaluable(n)["pp"], test)

    yield Chance(
        key=f"{key}.equivalence",
        label=f"{modelled.endpoint.label}: equivalence",
        deciding=modelled.endpoint.equivalence.decides,
        power=lambda n: of_equivalence(n, modelled.truth["test"]),
        type_one_error=lambda n: max((of_equivalence(n, test) for test in modelled.on_the_limits), default=math.nan),
        assumption=key,
        beyond=modelled.beyond,
    )
    if "placebo" in modelled.truth:
        yield from (_over_placebo(key, modelled, enrollment, arm) for arm in ACTIVE)


def _over_placebo(key: str, modelled: Binary | Continuous, enrollment: Enrollment, arm: str) -> Chance:
    def of_superiority(n: int, active: float) -> float:
        return modelled.superiority(enrollment.evaluable(n)["mitt"], arm, active)

    if modelled.endpoint.binary:
        no_better = WORDS.say("beyond.placebo", arm=arm, better="higher")
    else:
        clause = WORDS.say("beyond.placebo", arm=arm, better=modelled.endpoint.better)
        no_better = WORDS.say("beyond.fall", clause=clause)
    return Chance(
        key=f"{key}.superiority.{arm}",
        label=f"{modelled.endpoint.label}: {arm} over placebo",
        deciding=modelled.endpoint.superiority.decides,
        power=lambda n: of_superiority(n, modelled.truth[arm]),
        type_one_error=lambda n: of_superiority(n, modelled.truth["placebo"]),
        assumption=key,
        beyond="" if modelled.lead(modelled.truth[arm]) > 0 else no_better,
    )


def _in_words(truth: Rates | Changes) -> str:
    by_arm = truth.model_dump(exclude={"sd"}, exclude_none=True).items()
    if isinstance(truth, Rates):
        return WORDS.say("assumed.rates", rates=", ".join(f"{arm} {in_percent(rate)}" for arm, rate in by_arm))
    means = ", ".join(f"{arm} {assumed(mean)}" for arm, mean in by_arm)
    return WORDS.say("assumed.changes", means=means, sd=assumed(truth.sd))


def _left_out(study: ClinicalStudy, modelled: Mapping[str, Binary | Continuous]) -> Iterator[str]:
    for key, endpoint in study.rules.endpoints.items():
        if key not in modelled and endpoint.primary:
            yield WORDS.say("left_out.endpoint", label=endpoint.label)
        elif endpoint.superiority.decides and "placebo" not in modelled[key].truth:
            yield WORDS.say("left_out.placebo", label=endpoint.label)


def _method(study: ClinicalStudy, binary: int, continuous: int) -> Iterator[str]:
    if binary:
        yield WORDS.say("method.rates")
    if binary and study.plan.superiority_test == "cmh":
        yield WORDS.say("method.cmh")
    if continuous:
        yield joined(WORDS.say("method.changes"), WORDS.say("method.ranks") if study.plan.ranks == "always" else "")
    if binary and binary + continuous > 1:
        yield WORDS.say("method.independent_rates")
    yield WORDS.say("method.populations")
