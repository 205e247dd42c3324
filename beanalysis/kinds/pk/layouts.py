"""The input tables of a PK study, and their variables."""

from collections.abc import Mapping
from dataclasses import replace

from beanalysis.core.tidy import Layout, Tables, layout
from beanalysis.core.variables import Variable
from beanalysis.kinds.adhesion import layouts as adhesion
from beanalysis.kinds.common.layouts import WITH_SUBJECTS, variables_beside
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
_DECIDING = ("cmax", "auct", "aucinf")


def layouts(rules: PkRules) -> Mapping[str, Layout]:
    return {
        "concentrations": replace(_CONCENTRATIONS, screened=("conc",), on_logs=True),
        "parameters": replace(_PARAMETERS, instead_of="concentrations", screened=_DECIDING, on_logs=True),
        "residual": _RESIDUAL,
        "adhesion": replace(adhesion.SCORES, needed=False),
        "subjects": adhesion.SUBJECTS,
        **WITH_SUBJECTS,
    }


def variables(rules: PkRules) -> Mapping[str, Variable]:
    return {**adhesion.variables(rules), **variables_beside(__file__)}


def by_period(tables: Tables) -> list[str]:
    """The supplied tables that have rows for each subject and period. The first is the study's main table."""
    return [name for name in ("concentrations", "parameters", "adhesion", "residual") if name in tables]
