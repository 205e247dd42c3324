"""A crossover's table of subjects, its variables, and their units."""

from collections.abc import Mapping
from dataclasses import replace

from beanalysis.core.characters import to_ascii
from beanalysis.core.formats import joined
from beanalysis.core.study import AnyStudy
from beanalysis.core.tidy import layout
from beanalysis.core.variables import Variable
from beanalysis.kinds.common.layouts import variables_beside

SUBJECTS = replace(
    layout("dm", "Demographics", "SUBJID! SITEID AGE SEX RACE ETHNIC RANDNO group completd disc_rs", key="SUBJID"),
    descriptive=("completd", "disc_rs"),
)
_LONGEST_LABEL = 40


def subject_variables() -> Mapping[str, Variable]:
    return variables_beside(__file__)


def in_units(study: AnyStudy, units: Mapping[str, str]) -> dict[str, Variable]:
    """These variables, each with its unit: in its label or, if a SAS label has no room for it, in its description."""
    defined = {}
    for name, unit in units.items():
        variable = study.variables[name]
        label = f"{variable.label} ({to_ascii(unit.replace('·', '*'))})"
        if unit and len(label) <= _LONGEST_LABEL:
            defined[name] = variable.model_copy(update={"label": label})
        else:
            said = f"In {unit}" if unit else "The unit was not supplied"
            defined[name] = variable.model_copy(update={"description": joined(said, variable.description, by=". ")})
    return defined
