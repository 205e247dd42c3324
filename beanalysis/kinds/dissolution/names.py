"""How sentences and tables name a medium and a comparison."""

import re

import pandas as pd

from beanalysis.kinds.dissolution.rules import DissolutionRules
from beanalysis.kinds.dissolution.spec import WORDS


def in_medium(medium: str) -> str:
    """Such as "at pH 6.8", "by the FDA method" or "in water"."""
    if re.fullmatch(r"pH ?[\d.,]+", medium, re.IGNORECASE):
        return WORDS.say("medium.buffer", medium=medium)
    if medium.casefold().endswith("method"):
        return WORDS.say("medium.method", medium=medium)
    return WORDS.say("medium.other", medium=medium)


def comparator_name(rules: DissolutionRules, against: str) -> str:
    return "reference" if against == "reference" else f"test {rules.strength_name(rules.studied)}"


def comparison_label(rules: DissolutionRules, pair: pd.Series) -> str:
    """Of the comparison to which a row of ADF2 belongs, such as "Test 9 mg/24 h against reference in water"."""
    return WORDS.say(
        "comparison.label",
        strength=rules.strength_name(pair.STRENGTH),
        comparator=comparator_name(rules, pair.AGAINST),
        medium=in_medium(pair.MEDIUM),
    )


def stored_comparison_label(rules: DissolutionRules, key: str) -> str:
    """From MEDIUM.STRENGTH.AGAINST, as a result's key has them.

    Both a medium and a strength may hold a dot, so they are parted only where the medium's end is plain.
    """
    profile, _, against = key.rpartition(".")
    splits = [(profile[: dot.start()], profile[dot.end() :]) for dot in re.finditer(r"\.", profile)]
    plain = [each for each in splits if each[0] in rules.media or re.fullmatch(r"[^.]*\D", each[0])]
    possible = plain or [each for each in splits if each[1].count(".") <= 1 and each[0].count(".") <= 1]
    if len(possible) != 1:
        return WORDS.say("comparison.unparted", profile=profile, comparator=comparator_name(rules, against))
    medium, strength = possible[0]
    return comparison_label(rules, pd.Series({"MEDIUM": medium, "STRENGTH": strength, "AGAINST": against}))
