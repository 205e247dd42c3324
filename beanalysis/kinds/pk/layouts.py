"""The input tables of a PK study, and their variables."""

from collections.abc import Mapping
from dataclasses import replace

from beanalysis.core.tidy import Layout, Tables, layout
from beanalysis.core.variables import Variable
from beanalysis.kinds.adhesion import layouts as adhesion
from beanalysis.kinds.common.crossover.layouts import SUBJECTS
from beanalysis.kinds.common.layouts import WITH_SUBJECTS, variables_beside
from beanalysis.kinds.pk.parameters import added_parameters
from beanalysis.kinds.pk.rules import PkRules

_CONCENTRATIONS = layout(
    "conc",
    "Concentrations",
    "SUBJID! period! EXTRT time! actual conc+ unit group",
    key="SUBJID period time",
    derived="timen concn dropped terminal",
    needed=True,
)
_PARAMETERS = layout(
    "params",
    "Parameters",
    "SUBJID! period! EXTRT cmax auct aucinf tmax lambda_z group",
    key="SUBJID period",
    derived="sequence thalf r2adj n_lz pkfl",
)
_RESIDUAL = layout(
    "residual",
    "Residual drug",
    "SUBJID! period! EXTRT patch content+ left+ skin+",
    key="SUBJID period patch",
    derived="appdose",
)


def layouts(rules: PkRules) -> Mapping[str, Layout]:
    of_correction = ("baseline", "basefl") if rules.baseline_times else ()
    concentrations = replace(_CONCENTRATIONS, derived=(*_CONCENTRATIONS.derived, *of_correction))
    parameters = replace(_PARAMETERS, columns=(*_PARAMETERS.columns, *added_parameters(rules)))
    return {
        "concentrations": replace(concentrations, screened=("conc",), on_logs=True),
        "parameters": replace(parameters, instead_of="concentrations", screened=rules.comparable, on_logs=True),
        "residual": _RESIDUAL,
        "adhesion": replace(adhesion.SCORES, needed=False),
        "subjects": SUBJECTS,
        **WITH_SUBJECTS,
    }


def variables(rules: PkRules) -> Mapping[str, Variable]:
    """Those of every PK study, and those that the guidance's partial areas and baseline correction add or alter."""
    known = {**adhesion.variables(rules), **variables_beside(__file__)}
    for name, (start, end) in rules.partial_areas.items():
        known[name] = known["auct"].model_copy(update={"label": f"AUC from {start:g} to {end:g} h"})
    if rules.baseline_times:
        known |= variables_beside(__file__, "corrected.yml")
        for name in rules.comparable:
            known[name] = known[name].model_copy(update={"description": "Corrected for baseline"})
    return known


def by_period(tables: Tables) -> list[str]:
    """The supplied tables that have rows for each subject and period. The first is the study's main table."""
    return [name for name in ("concentrations", "parameters", "adhesion", "residual") if name in tables]
