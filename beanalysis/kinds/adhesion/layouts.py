"""The input tables of an adhesion study, and their variables."""

from collections.abc import Mapping

from beanalysis.core.tidy import Layout, layout
from beanalysis.core.variables import Variable
from beanalysis.kinds.adhesion.rules import AdhesionRules
from beanalysis.kinds.common.crossover.layouts import SUBJECTS, subject_variables
from beanalysis.kinds.common.layouts import WITH_SUBJECTS, variables_beside

SCORES = layout(
    "adhesion",
    "Adhesion scores",
    "SUBJID! period! EXTRT patch time! adh adhered",
    key="SUBJID period patch time",
    derived="worst plantime",
    needed=True,
)


def layouts(rules: AdhesionRules) -> Mapping[str, Layout]:
    return {"adhesion": SCORES, "subjects": SUBJECTS, **WITH_SUBJECTS}


def variables(rules: AdhesionRules) -> Mapping[str, Variable]:
    return {**subject_variables(), **variables_beside(__file__)}
