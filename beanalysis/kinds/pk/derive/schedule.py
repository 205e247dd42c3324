"""The schedule of samples, and the scheduled samples that a profile lacks."""

from collections.abc import Sequence

import pandas as pd

from beanalysis.kinds.common.adam import NO_SOURCE, yes_or_null
from beanalysis.kinds.pk.spec import ABSENT, PROFILE, WORDS


def taken(samples: pd.DataFrame) -> pd.DataFrame:
    """The samples that have a result. A value below quantitation is one, even if the plan drops it."""
    return samples[(samples.DTYPE == "") & (samples.MISSFL == "")]


def derive_schedule(samples: pd.DataFrame) -> list[float]:
    """The nominal times after 0 for which at least half the profiles have a sample, in order."""
    sampled = taken(samples)
    profiles = len(sampled.drop_duplicates(PROFILE))
    by_time = sampled[sampled.NRRLT > 0].groupby("NRRLT").size()
    return by_time.index[2 * by_time >= profiles].tolist()


def add_absent_samples(
    samples: pd.DataFrame, schedule: Sequence[float], baseline_times: Sequence[float]
) -> pd.DataFrame:
    """A scheduled or baseline sample that has no row gets one, as a missing sample. SCHEDFL marks the schedule."""
    times = pd.DataFrame({"NRRLT": [*baseline_times, *schedule]}, dtype=float)
    due = samples[PROFILE].drop_duplicates().merge(times, how="cross")
    absent = due[~pd.MultiIndex.from_frame(due).isin(pd.MultiIndex.from_frame(samples[list(due)]))]
    absent = absent.assign(DTYPE=ABSENT, MISSFL="Y", NCAXFL="Y", NCAXREAS=WORDS.say("dropped.absent"))
    absent = absent.assign(PCSTRESC="", BLQFL="", SRCVAR="", **NO_SOURCE)
    rows = pd.concat([samples, absent]).sort_values([*PROFILE, "NRRLT"], ignore_index=True)
    return rows.assign(SCHEDFL=yes_or_null(rows.NRRLT.isin(schedule)))


def lacking_by_time(samples: pd.DataFrame) -> pd.DataFrame:
    """A row for each profile, and a column for each scheduled time: whether that sample is missing."""
    scheduled = samples[samples.SCHEDFL == "Y"]
    return scheduled.pivot(index=PROFILE, columns="NRRLT", values="MISSFL").eq("Y")
