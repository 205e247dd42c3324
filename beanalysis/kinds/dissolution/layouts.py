"""The input tables of a dissolution study, and their variables."""

from collections.abc import Mapping

from beanalysis.core.tidy import Layout, layout
from beanalysis.core.variables import Variable
from beanalysis.kinds.common.layouts import DECISIONS, variables_beside
from beanalysis.kinds.dissolution.rules import DissolutionRules

PROFILES = layout(
    "profiles",
    "Dissolution profiles",
    "EXTRT! strength! medium! lot unit! time! released+",
    key="EXTRT strength medium lot unit time",
    needed=True,
)


def layouts(rules: DissolutionRules) -> Mapping[str, Layout]:
    return {"profiles": PROFILES, "decisions": DECISIONS}


def variables(rules: DissolutionRules) -> Mapping[str, Variable]:
    return variables_beside(__file__)
