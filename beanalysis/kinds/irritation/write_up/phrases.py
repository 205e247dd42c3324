"""Phrases that several parts of the write-up share."""

from collections.abc import Callable, Mapping

from beanalysis.core.formats import series
from beanalysis.core.results import Results
from beanalysis.core.wording import Wording
from beanalysis.kinds.common.tables.cells import bounds
from beanalysis.kinds.common.write_up import phrases

WORDS = Wording("irritation-write-up")


def by_article(arms: Mapping[str, Results] | Results, phrase: Callable[[Results], str]) -> str:
    """Such as "0.71 with test and 0.94 with reference"."""
    return series(f"{phrase(results)} with {phrases.ARM_NAMES[arm]}" for arm, results in arms.items())


def shares(arms: Mapping[str, Results] | Results) -> str:
    """Such as "4 of 215 subjects (1.9%) with test and none of 215 with reference". An empty arm is left out."""
    parts: list[str] = []
    for arm, share in arms.items():
        if share["of"].count:
            parts.append(f"{phrases.fraction(share) if parts else _of_subjects(share)} with {phrases.ARM_NAMES[arm]}")
    return series(parts)


def _of_subjects(share: Results) -> str:
    whole = phrases.counted(share["of"].count, "subject")
    return f"{share['n'].text} of {whole} ({share['percent'].text}%)" if share["n"].count else f"none of {whole}"


def has_members(arms: Mapping[str, Results] | Results) -> bool:
    """Of shares by arm."""
    return any(each["of"].count for _, each in arms.items())


def difference(pairs: Results) -> str:
    """A sentence on what `paired_shares` gave. There is none without pairs, or if none of them was affected."""
    if not any(pairs[part].count for part in ("both", "test", "reference")):
        return ""
    estimate, subjects = pairs["difference", "estimate"].text, phrases.counted(pairs["n"].count, "subject")
    return WORDS.say("difference", subjects=subjects, estimate=estimate, interval=bounds(pairs["difference"]))
