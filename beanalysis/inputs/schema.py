"""The tables that each kind of study takes, and their columns."""

from dataclasses import dataclass

from beanalysis.guidances.clinical import Clinical
from beanalysis.guidances.model import Guidance


@dataclass(frozen=True)
class Layout:
    dataset: str
    label: str
    columns: tuple[str, ...]
    # Columns that must exist, and those among them in which every row needs a value.
    required: tuple[str, ...] = ()
    filled: tuple[str, ...] = ()
    key: tuple[str, ...] = ()
    # Columns that the product writes. They are accepted on input, and derived again.
    derived: tuple[str, ...] = ()
    needed: bool = False


def _layout(dataset: str, label: str, columns: str, key: str = "", derived: str = "", needed: bool = False) -> Layout:
    """In `columns`, a name ending in ! must have a value in every row, and one ending in + must exist."""
    names = columns.split()
    return Layout(
        dataset,
        label,
        columns=tuple(name.rstrip("!+") for name in names),
        required=tuple(name[:-1] for name in names if name[-1] in "!+"),
        filled=tuple(name[:-1] for name in names if name[-1] == "!"),
        key=tuple(key.split()),
        derived=("STUDYID", *derived.split()),
        needed=needed,
    )


ARMS = {"clinical": {"test": "A", "reference": "B", "placebo": "C"}}
ARM_LABELS = {
    "test": "Test",
    "reference": "Reference",
    "placebo": "Placebo",
    "vehicle": "Vehicle",
    "negative": "Negative control",
}

_ANY = {
    "adverse_events": _layout(
        "ae",
        "Adverse events",
        "SUBJID! EXTRT AETERM AEDECOD AEBODSYS AESTDTC AEENDTC AESEV AESER AEREL AEACN AEOUT",
        derived="TRTEMFL",
    ),
    "medications": _layout("cm", "Concomitant medications", "SUBJID! CMTRT! CMINDC CMSTDTC CMENDTC"),
    "medical_history": _layout("mh", "Medical history", "SUBJID! MHTERM!"),
    "vitals": _layout("vs", "Vital signs", "SUBJID! VISITNUM! VSTESTCD! VSPOS VSSTRESN+"),
    "randomization": _layout("rand", "Randomization list", "SUBJID! period EXLOC EXTRT!", "SUBJID period EXLOC"),
    "deviations": _layout("dv", "Protocol deviations", "SUBJID! DVTERM! DVSTDTC"),
    "decisions": _layout(
        "decision",
        "Signed decisions",
        "target! SUBJID EXTRT period decision! reason! by! date!",
        "target SUBJID EXTRT period",
    ),
}


def _clinical(rules: Clinical) -> dict[str, Layout]:
    needs = {name for endpoint in rules.endpoints.values() for name in endpoint.needs}
    scores = " ".join(f"{name}+" if name in needs else name for name in rules.scores)
    summarized = [name for score in rules.scores.values() for name in (score.baseline, score.final)]
    summarized += [endpoint.column for endpoint in rules.endpoints.values()]
    subjects = (
        "SUBJID! SITEID! AGE AGEU SEX RACE EXTRT EXLOC EXDUR completd disc_rs add_trt doses complian maxgap eligible "
        "violatn rescuedt pp pp_rs mitt mitt_rs safety safe_rs CM AE"
    )
    visits = f"SUBJID! EXTRT EXLOC VISITNUM! SVSTDTC {rules.elapsed} EVAL {scores} {' '.join(rules.reactions.signs)}"
    derived = f"{' '.join(summarized)} trtfail pp_all mitt_all locf_var"
    return {
        "subjects": _layout("summary", "One row per subject", subjects, "SUBJID", derived, needed=True),
        "visits": _layout(
            "visits",
            "One row per visit",
            f"{visits} CMrpt AErpt LBtest",
            "SUBJID VISITNUM",
            "DTYPE locf_var",
            needed=True,
        ),
    }


def layouts(guidance: Guidance, kind: str) -> dict[str, Layout]:
    own = {"clinical": _clinical}[kind](getattr(guidance, kind))
    return own | _ANY


def other_layout(name: str, columns: tuple[str, ...]) -> Layout:
    """A table that the product does not analyze: it passes through to a dataset of its own."""
    return Layout(name.lower().replace("_", "")[:8], name.replace("_", " ").capitalize()[:40], ("SUBJID", *columns))
