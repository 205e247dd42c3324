"""Checks of dissolution profiles, and their dummy treatment codes."""

import re
from collections.abc import Iterator
from decimal import Decimal

import pandas as pd

from beanalysis.core.errors import Problem
from beanalysis.core.tidy import Checked, flag_rows, lookalike
from beanalysis.kinds.common.adam import as_text, choose
from beanalysis.kinds.common.dummies import marked_as_dummies
from beanalysis.kinds.dissolution.layouts import PROFILES
from beanalysis.kinds.dissolution.rules import DissolutionRules
from beanalysis.kinds.dissolution.spec import DissolutionStudy
from beanalysis.reading.masking import scrambled

# One product at one strength in one medium, of whichever lot.
_PRODUCT = ["EXTRT", "strength", "medium"]
# A profile that never rises above this seems to be in fractions of the label, and not in percent.
_HIGHEST_FRACTION = 1.5


def blind(study: DissolutionStudy) -> Checked:
    """About half of the units change places with the other product's unit of the same name."""
    samples = _with_numbered_lots(study.tables["profiles"])
    units = zip(samples.strength, samples.medium, samples.unit, strict=True)
    # Half of the hexadecimal digits come before 8.
    swapped = pd.Series([scrambled(*unit)[0] < "8" for unit in units], samples.index)
    test, reference = study.arms["test"], study.arms["reference"]
    other_codes = samples.EXTRT.map({test: reference, reference: test})
    samples = samples.assign(EXTRT=samples.EXTRT.mask(swapped, other_codes))
    return Checked(marked_as_dummies({**study.tables, "profiles": samples}), [])


def _with_numbered_lots(samples: pd.DataFrame) -> pd.DataFrame:
    """A lot's name would tell its product, so each product's lots are numbered from 1. A faulty blank stays."""
    if "lot" not in samples:
        return samples
    places = pd.Series(pd.factorize(samples.lot, sort=True)[0], samples.index)
    numbers = samples.assign(place=places).groupby(_PRODUCT).place.rank(method="dense")
    return samples.assign(lot=choose(_lacks_its_lot(samples), "", as_text(numbers)))


def check(study: DissolutionStudy) -> Checked:
    """Each medium and strength gets one spelling, since two would make two profiles of one."""
    supplied = study.tables["profiles"]
    samples = supplied.assign(
        medium=_respelled_media(study.rules, supplied.medium),
        strength=_respelled_strengths(study.rules, supplied.strength),
    )
    problems = [
        *_repeated_samples(supplied, samples),
        *_doubtful_lots(samples),
        *_coinciding_keys(samples),
        *_out_of_range(samples),
        *_fractions(samples),
    ]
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
    """The bare number: 6.0, 6 mg and 6 mg/24 hr are all 6.

    A number that is still spelled in several ways, as 2.5 and 2.50 are, takes the guidance's or else the shortest.
    """
    unit = rf"{re.escape(_squeezed(rules.strength_unit))}(?:r|rs|our|ours)?|mg"
    with_unit = re.compile(rf"^(\d+|\d*\.\d*[1-9]\d*)(?:\.0*)?(?:{unit})?$")
    bare = {strength: with_unit.sub(r"\1", _squeezed(strength)) for strength in strengths.unique()}
    shortest_first = sorted(bare.values(), key=lambda strength: (len(strength), strength))
    spellings: dict[Decimal | str, str] = {}
    for strength in (rules.studied, *rules.waived, *shortest_first):
        spellings.setdefault(_amount(strength), strength)
    return strengths.map({strength: spellings[_amount(number)] for strength, number in bare.items()}).astype(object)


def _amount(strength: str) -> Decimal | str:
    """What the spellings of one strength have in common."""
    return Decimal(strength) if re.fullmatch(r"\d*\.?\d+", strength) else _squeezed(strength)


def _repeated_samples(supplied: pd.DataFrame, respelled: pd.DataFrame) -> list[Problem]:
    """Reading has reported those that were repeated in one spelling."""
    key = [name for name in PROFILES.key if name in supplied]
    repeated = respelled.duplicated(key, keep=False) & ~supplied.duplicated(key, keep=False)
    return flag_rows(respelled[repeated], "a sample is there twice", "Keep one row of each.", *key)


def _lacks_its_lot(samples: pd.DataFrame) -> pd.Series:
    """Whether each row names no lot, though another of its product, strength and medium does."""
    named = samples.lot != ""
    return ~named & samples.assign(named=named).groupby(_PRODUCT).named.transform("any")


def _doubtful_lots(samples: pd.DataFrame) -> Iterator[Problem]:
    """Either would split one lot in two."""
    if "lot" not in samples:
        return
    message = "lot: the value is missing, and other rows of this product, strength and medium have one"
    yield from flag_rows(samples[_lacks_its_lot(samples)], message, "Fill it in.", "medium", "strength", "unit")
    lots = samples.drop_duplicates([*_PRODUCT, "lot"])
    alike = lots[lots.assign(lot=lots.lot.map(lookalike)).duplicated([*_PRODUCT, "lot"], keep=False)]
    message = "lot is spelled in ways that differ only by leading zeros or letter case"
    yield from flag_rows(alike, message, "Spell it in one way, or map it under `values`.", "lot")


def _coinciding_keys(samples: pd.DataFrame) -> list[Problem]:
    """pH 4 at strength 5.5 and pH 4.5 at strength 5 would share their result keys, and any signed decision."""
    tested = samples.drop_duplicates(["medium", "strength"])
    coinciding = tested[(tested.medium + "." + tested.strength).map(str.casefold).duplicated(keep=False)]
    message = "two pairs of medium and strength read alike when a dot joins them, as it does in a result's key"
    remedy = "Rename one medium under `values`, for example by adding the word buffer."
    return flag_rows(coinciding, message, remedy, "medium", "strength")


def _profile(samples: pd.DataFrame) -> list[str]:
    """The columns that tell one profile from another."""
    return [*_PRODUCT, "lot"] if "lot" in samples else _PRODUCT


def _out_of_range(samples: pd.DataFrame) -> list[Problem]:
    outside = samples[(samples.released > 100) | (samples.released < 0)].drop_duplicates(_profile(samples))
    message = "the release is outside 0 to 100% (the first such row of each profile)"
    return flag_rows(outside, message, "Query it.", "medium", "strength", "unit", "released", warning=True)


def _fractions(samples: pd.DataFrame) -> list[Problem]:
    """As fractions, any two profiles would pass f2. One such profile among others may be real, so it only warns."""
    highest = samples.groupby(_profile(samples)).released.transform("max")
    peaks = samples[(highest > 0) & (highest <= _HIGHEST_FRACTION) & (samples.released == highest)]
    others_in_percent = bool(highest.max() > _HIGHEST_FRACTION)
    message, remedy = "released looks like a fraction", "Give it in percent of the label."
    return flag_rows(peaks, message, remedy, "released", warning=others_in_percent)
