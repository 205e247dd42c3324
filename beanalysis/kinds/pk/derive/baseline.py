"""Baseline correction, for a substance that the body makes itself."""

import pandas as pd

from beanalysis.kinds.common.adam import choose, yes_or_null
from beanalysis.kinds.common.describe import mean
from beanalysis.kinds.pk.spec import PROFILE, WORDS

# A value within this share of its baseline equals it. Floating-point noise must not pass for a measurable value.
_NOISE = 1e-12


def correct_for_baseline(samples: pd.DataFrame, baseline_times: list[float]) -> pd.DataFrame:
    """BASE is the mean of the profile's samples at the nominal `baseline_times`, which BLSRCFL marks.

    After the dose, AVAL is the measured value (UNCORR) less BASE, and at least 0. A pre-dose sample has no AVAL.
    One that is at no baseline time is dropped, and so is every later sample of a profile that has no baseline.
    """
    measured, after_dose = samples.AVAL, samples.NRRLT > 0
    in_baseline = measured.notna() & samples.NRRLT.isin(baseline_times)
    base = measured.where(in_baseline).groupby([samples[key] for key in PROFILE]).transform(mean)
    corrected = (measured - base).mask(measured <= base * (1 + _NOISE), 0.0)

    reason = choose(measured.notna() & ~after_dose & ~in_baseline, WORDS.say("dropped.not_baseline"), samples.NCAXREAS)
    reason = choose(measured.notna() & after_dose & base.isna(), WORDS.say("dropped.no_baseline"), reason)
    return samples.assign(
        AVAL=corrected.where(after_dose),
        UNCORR=measured,
        BASE=base,
        BLSRCFL=yes_or_null(in_baseline),
        NCAXFL=yes_or_null(reason != ""),
        NCAXREAS=reason,
    )
