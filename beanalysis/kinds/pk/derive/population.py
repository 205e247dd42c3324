"""The rules of the PK population. Each names its period and not its treatment, so that it can be reviewed blind."""

import pandas as pd

from beanalysis.kinds.common.adam import choose, cited, flagged, phrases
from beanalysis.kinds.common.crossover.derive import PERIODS, in_period
from beanalysis.kinds.common.populations import Population, Rule, candidates_of, settle, worded
from beanalysis.kinds.pk.rules import PREDOSE_PERCENT
from beanalysis.kinds.pk.spec import PROFILE, WORDS, PkStudy


def derive_population(
    study: PkStudy, subjects: pd.Index, profiles: pd.DataFrame, samples: pd.DataFrame | None
) -> Population:
    """Without `samples`, the only rule is that a subject have both periods."""
    first_rows = profiles if samples is None else samples[samples.DTYPE == ""].drop_duplicates(PROFILE)
    rules = []
    for period in PERIODS:
        first_row = in_period(first_rows, period, subjects)
        rules.append(_has_data(period, first_row))
        if samples is not None:
            profile = in_period(profiles, period, subjects)
            rules.append(_measurable(period, profile, first_row))
            rules.append(_low_predose(period, profile, in_period(flagged(samples, "PREDOSFL"), period, subjects)))
    return settle(study, "pk", "PK", candidates_of(subjects), rules).without(study.post_hoc)


def _has_data(period: int, first_row: pd.DataFrame) -> Rule:
    return Rule(
        f"has_data{period}",
        "NP",
        *worded(WORDS, "has_data", period=period),
        item="",
        holds=first_row.APERIOD.notna(),
        source=cited(first_row),
        binding=True,
    )


def _measurable(period: int, profile: pd.DataFrame, first_row: pd.DataFrame) -> Rule:
    return Rule(
        f"measurable{period}",
        "NM",
        *worded(WORDS, "measurable", period=period),
        item="",
        holds=profile.CMAX > 0,
        applies=profile.APERIOD.notna(),
        source=cited(first_row),
        binding=True,
    )


def _low_predose(period: int, profile: pd.DataFrame, predose: pd.DataFrame) -> Rule:
    """It holds without a pre-dose sample. Floating-point noise is removed, so that a value on the limit meets it."""
    carried_over = (100 * predose.AVAL / profile.CMAX).round(10) > PREDOSE_PERCENT
    values = {"predose": predose.AVAL.map("{:g}".format), "cmax": profile.CMAX.map("{:g}".format)}
    compared = phrases(WORDS, "evidence.predose", **values)
    return Rule(
        f"predose{period}",
        "PD",
        *worded(WORDS, "predose", percent=PREDOSE_PERCENT, period=period),
        item="",
        holds=~carried_over,
        applies=profile.APERIOD.notna(),
        evidence=choose(predose.AVAL.notna(), compared, WORDS.say("evidence.no_predose")),
        source=cited(predose),
    )
