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
