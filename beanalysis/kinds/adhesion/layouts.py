"""The input tables of an adhesion study, and their variables."""

from collections.abc import Mapping

from beanalysis.core.tidy import Layout, layout
from beanalysis.core.variables import Variable
from beanalysis.kinds.adhesion.rules import AdhesionRules
from beanalysis.kinds.common.layouts import WITH_SUBJECTS, variables_beside

SCORES = layout(
    "adhesion",
    "Adhesion scores",
    "SUBJID! period! EXTRT patch time! adh adhered",
    key="SUBJID period patch time",
    derived="worst plantime",
    needed=True,
)
SUBJECTS = layout("dm", "Demographics", "SUBJID! SITEID AGE SEX RACE ETHNIC RANDNO group", key="SUBJID")


def layouts(rules: AdhesionRules) -> Mapping[str, Layout]:
    return {"adhesion": SCORES, "subjects": SUBJECTS, **WITH_SUBJECTS}


def variables(rules: AdhesionRules) -> Mapping[str, Variable]:
    return variables_beside(__file__)
