"""The rules of the PK population. Each names its period and not its treatment, so that it can be reviewed blind."""

from dataclasses import replace

import pandas as pd

from beanalysis.core.errors import InputError
from beanalysis.kinds.common.adam import choose, cited, cited_cells, flagged, joined_by, phrases
from beanalysis.kinds.common.crossover.derive import PERIODS, in_period
from beanalysis.kinds.common.decisions import flag_decisions
from beanalysis.kinds.common.populations import Population, Rule, candidates_of, settle, worded
from beanalysis.kinds.pk.derive.parameters import supplied_parameters
from beanalysis.kinds.pk.derive.samples import peaks
from beanalysis.kinds.pk.derive.schedule import taken
from beanalysis.kinds.pk.rules import PREDOSE_PERCENT
from beanalysis.kinds.pk.spec import PROFILE, WORDS, PkStudy


def derive_population(
    study: PkStudy, subjects: pd.Index, profiles: pd.DataFrame, samples: pd.DataFrame | None
) -> Population:
    """Without `samples`, nothing shows whether a profile was completed, or what its pre-dose value was.

    Where the guidance corrects for baseline, a profile needs a baseline, and no pre-dose value is too high.
    """
    cells = _cells_of_parameters(study) if samples is None else _cells_of_samples(samples)
    profiles = profiles.join(cells, on=PROFILE)
    rules = []
    for period in PERIODS:
        profile = in_period(profiles, period, subjects).fillna(dict.fromkeys(cells, ""))
        if samples is None:
            rules += [_has_data(period, profile), _measurable(period, profile)]
        elif study.rules.baseline_times:
            rules += [_has_data(period, profile), _completed(study, period, profile)]
            rules += [_has_baseline(period, profile, flagged(samples, "BLSRCFL")), _above_baseline(period, profile)]
        else:
            rules += [_has_data(period, profile), _completed(study, period, profile)]
            rules += [_measurable(period, profile), _low_predose(period, profile)]
    population = settle(study, "pk", "PK", candidates_of(subjects), rules)
    _check_inclusions(study, population)
    return population.without(study.post_hoc)


def _cells_of_parameters(study: PkStudy) -> pd.DataFrame:
    """By profile: the source of what each rule reads."""
    supplied = supplied_parameters(study)
    cells = pd.DataFrame({"first_cell": cited_cells(supplied), "peak_cell": cited_cells(supplied, "cmax", "auct")})
    return cells.set_axis(pd.MultiIndex.from_arrays([supplied.SUBJID, supplied.period], names=PROFILE))


def _cells_of_samples(samples: pd.DataFrame) -> pd.DataFrame:
    """By profile: the source of what each rule reads."""
    observed = samples[samples.DTYPE == ""]
    return pd.DataFrame(
        {
            "first_cell": cited(observed.drop_duplicates(PROFILE).set_index(PROFILE)),
            "last_cell": cited(taken(samples).drop_duplicates(PROFILE, keep="last").set_index(PROFILE)),
            "peak_cell": cited(peaks(samples)),
            "predose_cell": cited(flagged(samples, "PREDOSFL").set_index(PROFILE)),
        }
    )


def _has_data(period: int, profile: pd.DataFrame) -> Rule:
    return Rule(
        f"has_data{period}",
        "NP",
        *worded(WORDS, "has_data", period=period),
        item="",
        holds=profile.APERIOD.notna(),
        source=profile.first_cell,
        binding=True,
    )


def _completed(study: PkStudy, period: int, profile: pd.DataFrame) -> Rule:
    last = phrases(WORDS, "evidence.last_sample", time=profile.LASTTPTN.map(f"{{:g}} {study.spec.units.time}".format))
    return Rule(
        f"completed{period}",
        "NC",
        *worded(WORDS, "completed", period=period),
        item="",
        holds=profile.COMPLFL == "Y",
        applies=profile.APERIOD.notna(),
        evidence=choose(profile.LASTTPTN.notna(), last, WORDS.say("evidence.no_sample")),
        source=profile.last_cell,
    )


def _measurable(period: int, profile: pd.DataFrame) -> Rule:
    return Rule(
        f"measurable{period}",
        "NM",
        *worded(WORDS, "measurable", period=period),
        item="",
        holds=profile.NOMEASFL != "Y",
        applies=profile.APERIOD.notna(),
        source=choose(profile.peak_cell != "", profile.peak_cell, profile.first_cell),
        binding=True,
    )


def _has_baseline(period: int, profile: pd.DataFrame, baseline_samples: pd.DataFrame) -> Rule:
    of_period = baseline_samples[baseline_samples.APERIOD == period]
    cells = joined_by(cited(of_period), of_period.SUBJID, profile.index)
    return Rule(
        f"baseline{period}",
        "NB",
        *worded(WORDS, "baseline", period=period),
        item="",
        holds=profile.BASELINE.notna(),
        applies=profile.APERIOD.notna(),
        source=choose(cells != "", cells, profile.first_cell),
        binding=True,
    )


def _above_baseline(period: int, profile: pd.DataFrame) -> Rule:
    """After baseline correction, that is what makes a concentration measurable."""
    wording, failure = worded(WORDS, "above_baseline", period=period)
    return replace(_measurable(period, profile), wording=wording, failure=failure, applies=profile.BASELINE.notna())


def _low_predose(period: int, profile: pd.DataFrame) -> Rule:
    """It holds without a pre-dose sample. Floating-point noise is removed, so that a value on the limit meets it."""
    carried_over = (100 * profile.PREDOSE / profile.CMAX).round(10) > PREDOSE_PERCENT
    values = {"predose": profile.PREDOSE.map("{:g}".format), "cmax": profile.CMAX.fillna(0).map("{:g}".format)}
    compared = phrases(WORDS, "evidence.predose", **values)
    cells = pd.concat([profile.predose_cell, profile.peak_cell])[lambda cell: cell != ""]
    return Rule(
        f"predose{period}",
        "PD",
        *worded(WORDS, "predose", percent=PREDOSE_PERCENT, period=period),
        item="",
        holds=~carried_over,
        applies=profile.APERIOD.notna(),
        evidence=choose(profile.PREDOSE.notna(), compared, WORDS.say("evidence.no_predose")),
        source=choose(profile.PREDOSE.notna(), joined_by(cells, cells.index.to_series(), profile.index)),
    )


def _check_inclusions(study: PkStudy, population: Population) -> None:
    """Raises if a decision includes one period of a subject, and would thereby overrule a fault of the other."""
    inclusions = [decision for decision in population.decisions if decision.choice == "include"]
    failed = population.of_rules[population.of_rules.HOLDS == "N"]
    for finding in failed[failed.SUBJID.isin([each.subject for each in inclusions])].itertuples():
        own = [decision for decision in inclusions if decision.subject == finding.SUBJID]
        # A rule's name ends in its period, and a decision that names none is about both.
        if not any(finding.RULE.endswith(decision.period) for decision in own):
            message = f"the decision names one period, and the subject is out for the other: {finding.FAILURE}"
            remedy = "Correct the period, or leave it empty to include both."
            raise InputError(*flag_decisions(study, own, message, remedy, "period"))
