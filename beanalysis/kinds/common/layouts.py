"""The input tables and variables that every kind of study takes."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from beanalysis.core.tidy import Layout, layout
from beanalysis.core.variables import Variable, read_variables

DECISIONS = layout(
    "decision",
    "Signed decisions",
    "target! SUBJID EXTRT EXLOC period decision! reason! by! date!",
    key="target SUBJID EXTRT EXLOC period",
    derived="proposed rule item evidence source",
)
# Those of any study that has subjects.
WITH_SUBJECTS = {
    "adverse_events": layout(
        "ae",
        "Adverse events",
        "SUBJID! EXTRT AETERM AEDECOD AEBODSYS AESTDTC AEENDTC AESEV AESER AEREL AEACN AEOUT",
        derived="TRTEMFL",
    ),
    "medications": layout("cm", "Concomitant medications", "SUBJID! CMTRT! CMDECOD CMCAT CMINDC CMSTDTC CMENDTC"),
    "medical_history": layout("mh", "Medical history", "SUBJID! MHTERM!"),
    "vitals": replace(
        layout("vs", "Vital signs", "SUBJID! VISITNUM! VSTESTCD! VSPOS VSSTRESN+"), screened=("VSSTRESN",)
    ),
    "randomization": layout("rand", "Randomization list", "SUBJID! RANDNO period EXLOC EXTRT!", "SUBJID period EXLOC"),
    "deviations": layout("dv", "Protocol deviations", "SUBJID! DVTERM! DVSTDTC DVCAT"),
    "decisions": DECISIONS,
}


def sponsors_layout(name: str, columns: tuple[str, ...]) -> Layout:
    """A table that the product does not analyze: it passes through to a dataset of its own."""
    dataset = name.lower().replace("_", "")[:8]
    return Layout(dataset, name.replace("_", " ").capitalize()[:40], ("SUBJID", *columns))


def variables_beside(module: str, file: str = "variables.yml") -> Mapping[str, Variable]:
    """The variables of a file in the folder of a module, which is given by its `__file__`."""
    return read_variables(Path(module).with_name(file))


def common_variables() -> Mapping[str, Variable]:
    return variables_beside(__file__)
