"""Checks of dissolution profiles, and their dummy treatment codes."""

import re

import pandas as pd

from beanalysis.core.errors import Problem
from beanalysis.core.tidy import Checked, flag_rows
from beanalysis.kinds.common.dummies import marked_as_dummies
from beanalysis.kinds.dissolution.layouts import PROFILES
from beanalysis.kinds.dissolution.rules import DissolutionRules
from beanalysis.kinds.dissolution.spec import DissolutionStudy
from beanalysis.reading.masking import scrambled

_PROFILE = ["EXTRT", "strength", "medium"]
# A profile that never rises above this seems to be in fractions of the label, and not in percent.
_HIGHEST_FRACTION = 1.5


def blind(study: DissolutionStudy) -> Checked:
    """About half of the units change places with the other product's unit of the same name."""
    samples = study.tables["profiles"]
    units = zip(samples.strength, samples.medium, samples.unit, strict=True)
    # Half of the hexadecimal digits come before 8.
    swapped = pd.Series([scrambled(*unit)[0] < "8" for unit in units], samples.index)
    test, reference = study.arms["test"], study.arms["reference"]
    other_codes = samples.EXTRT.map({test: reference, reference: test})
    samples = samples.assign(EXTRT=samples.EXTRT.mask(swapped, other_codes))
    return Checked(marked_as_dummies({**study.tables, "profiles": samples}), [])


def check(study: DissolutionStudy) -> Checked:
    """Each medium and strength gets one spelling, since two would make two profiles of one."""
    supplied = study.tables["profiles"]
    samples = supplied.assign(
        medium=_respelled_media(study.rules, supplied.medium),
        strength=_respelled_strengths(study.rules, supplied.strength),
    )
    problems = [*_repeated_samples(supplied, samples), *_out_of_range(samples), *_fractions(samples)]
    return Checked({**study.tables, "profiles": samples}, problems)


def _squeezed(text: str) -> str:
    """Without regard to case, spaces or the decimal mark."""
    return text.casefold().replace(" ", "").replace(",", ".")


def _respelled_media(rules: DissolutionRules, media: pd.Series) -> pd.Series:
    """The guidance's spelling or, for a medium that it does not name, the first in the order of the alphabet."""
    spellings: dict[str, str] = {}
    for medium in sorted(media.unique()):
        spellings.setdefault(_squeezed(medium), medium)
    for medium in rules.media:
        spellings[_squeezed(medium)] = medium
    return media.map({medium: spellings[_squeezed(medium)] for medium in media.unique()}).astype(object)


def _respelled_strengths(rules: DissolutionRules, strengths: pd.Series) -> pd.Series:
    """The bare number: 6.0, 6 mg and 6 mg/24 hr are all 6."""
    amount = r"\d+(?:\.\d*[1-9])?"
    unit = rf"{re.escape(_squeezed(rules.strength_unit))}r?|mg"
    with_unit = re.compile(rf"^({amount})(\.0*)?({unit})?$")
    bare = {strength: with_unit.sub(r"\1", _squeezed(strength)) for strength in strengths.unique()}
    return strengths.map(bare).astype(object)


def _repeated_samples(supplied: pd.DataFrame, respelled: pd.DataFrame) -> list[Problem]:
    """Reading has reported those that were repeated in one spelling."""
    key = list(PROFILES.key)
    repeated = respelled.duplicated(key, keep=False) & ~supplied.duplicated(key, keep=False)
    return flag_rows(respelled[repeated], "a sample is there twice", "Keep one row of each.", *key)


def _out_of_range(samples: pd.DataFrame) -> list[Problem]:
    outside = samples[(samples.released > 100) | (samples.released < 0)].drop_duplicates(_PROFILE)
    message = "the release is outside 0 to 100% (the first such row of each profile)"
    return flag_rows(outside, message, "Query it.", "medium", "strength", "unit", "released", warning=True)


def _fractions(samples: pd.DataFrame) -> list[Problem]:
    """As fractions, any two profiles would pass f2. One such profile among others may be real, so it only warns."""
    highest = samples.groupby(_PROFILE).released.transform("max")
    peaks = samples[(highest > 0) & (highest <= _HIGHEST_FRACTION) & (samples.released == highest)]
    others_in_percent = bool(highest.max() > _HIGHEST_FRACTION)
    message, remedy = "released looks like a fraction", "Give it in percent of the label."
    return flag_rows(peaks, message, remedy, "released", warning=others_in_percent)
