"""ADDISS and ADPROF: each sample, and what each profile lacks of the testing that the guidance asks for."""

from itertools import product

import pandas as pd

from beanalysis.core.tidy import texts
from beanalysis.kinds.common.adam import choose, flagged, sources, yes_or_null
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS, treatments
from beanalysis.kinds.dissolution.rules import DECIMALS, DissolutionRules, Schedule
from beanalysis.kinds.dissolution.spec import PROFILE, WORDS, DissolutionStudy, ascending_strengths

_PRODUCTS = [ARM_LABELS[arm] for arm in ACTIVE]
# One table for each profile, by its values of PROFILE, with a row for each unit and a column for each time.
Profiles = dict[tuple[str, str, str, str], pd.DataFrame]


def derive_samples(study: DissolutionStudy) -> pd.DataFrame:
    """One row for each row of the profiles table. ANL01FL marks those that have a value."""
    supplied = study.tables["profiles"]
    measured = supplied.released.notna()
    samples = pd.DataFrame(
        {
            "MEDIUM": supplied.medium,
            "STRENGTH": supplied.strength,
            "TRTA": treatments(study, supplied.EXTRT),
            "LOT": texts(supplied, "lot"),
            "UNIT": supplied.unit,
            "ATPTN": supplied.time,
            "PARAMCD": "RELEASED",
            "PARAM": study.variables["released"].label,
            "AVAL": supplied.released,
            "ANL01FL": yes_or_null(measured),
            "UNUSED": choose(~measured, WORDS.say("unused.no_value")),
            "SRCVAR": "released",
        }
    )
    return _in_order(study.rules, samples.join(sources(supplied, "profiles", "released")))


def _in_order(rules: DissolutionRules, samples: pd.DataFrame) -> pd.DataFrame:
    """The guidance's media come first, test comes before reference, and unit 2 before unit 10."""
    media = list(dict.fromkeys([*rules.media, *sorted(samples.MEDIUM.unique())]))
    places = pd.DataFrame(
        {
            "medium": samples.MEDIUM.map(media.index),
            "strength": samples.STRENGTH.map(ascending_strengths(samples.STRENGTH.unique()).index),
            "product": samples.TRTA.map(_PRODUCTS.index),
            "lot": samples.LOT,
            "unit_length": samples.UNIT.map(len),
            "unit": samples.UNIT,
            "time": samples.ATPTN,
        }
    )
    return samples.loc[places.sort_values(list(places)).index]


def units_by_time(samples: pd.DataFrame) -> Profiles:
    """The flagged samples of each profile, side by side. A unit that has no value at a time has NaN there."""
    profiles = flagged(samples, "ANL01FL").groupby(PROFILE, sort=False)
    return {key: rows.pivot(index="UNIT", columns="ATPTN", values="AVAL") for key, rows in profiles}


def derive_profiles(rules: DissolutionRules, samples: pd.DataFrame, per_hour: int) -> pd.DataFrame:
    """One row for each profile that the guidance requires, and then one for each other that was measured.

    A guidance that names media requires both products in each, at the studied strength and at every waived one. Any
    lot will do.
    """
    required = list(product(rules.media, (rules.studied, *rules.waived), _PRODUCTS))
    measured = units_by_time(samples)
    gaps = {}
    if rules.schedule:
        gaps = {key: compute_gap(rules.schedule, units.mean(), per_hour) for key, units in measured.items()}

    keys: list[tuple[str, str, str, str]] = []
    for wanted in required:
        keys += [key for key in measured if key[:-1] == wanted] or [(*wanted, "")]
    keys = list(dict.fromkeys([*keys, *measured]))
    return pd.DataFrame(keys, columns=PROFILE).assign(
        REQFL=yes_or_null(pd.Series([key[:-1] in required for key in keys])),
        MEASFL=yes_or_null(pd.Series([key in measured for key in keys])),
        GAP=pd.Series([gaps.get(key, "") for key in keys], dtype=object),
    )


def compute_gap(schedule: Schedule, means: pd.Series, per_hour: int) -> str:
    """The first sample of the schedule that a profile lacks, in words; "" if it lacks none.

    `means` is the mean percent released by time, in the study's unit. Every early sample is needed. Each later one is
    needed unless enough had been released by its time.
    """
    released = {round(time / per_hour, 6): round(mean, DECIMALS) for time, mean in means.items()}
    for hour in schedule.early:
        if hour not in released:
            return WORDS.say("gap.early", hour=f"{hour:g}")

    complete_at = [hour for hour, mean in released.items() if mean >= schedule.until]
    hour = schedule.early[-1]
    while not complete_at or hour < min(complete_at):
        if hour not in released:
            return WORDS.say("gap.later", hour=f"{hour:g}", until=f"{schedule.until:g}")
        hour += schedule.then_every
    return ""
