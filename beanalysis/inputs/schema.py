"""The tables that each kind of study takes, and their columns."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from typing import Any

from beanalysis.guidances.clinical import Clinical
from beanalysis.guidances.model import Guidance
from beanalysis.guidances.patches import Irritation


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
    # Scores that may be typed with their letters in one cell, and the columns of those letters.
    lettered: tuple[tuple[str, str], ...] = ()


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


# The two products that every study compares.
ACTIVE = ("test", "reference")
ARMS = {
    "clinical": {"test": "A", "reference": "B", "placebo": "C"},
    "irritation": {"test": "A", "reference": "B", "vehicle": "C", "negative": "D"},
} | {kind: {"test": "A", "reference": "B"} for kind in ("pk", "adhesion", "dissolution")}
ARM_LABELS = {
    "test": "Test",
    "reference": "Reference",
    "placebo": "Placebo",
    "vehicle": "Vehicle",
    "negative": "Negative control",
}

# Each irritation score's number and letter columns, by induction site; the challenge site is 0.
SCORES = {site: (f"ind_n{site}", f"ind_c{site}") for site in (1, 2, 3, 4)} | {0: ("ch_n1", "ch_c1")}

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
    "randomization": _layout("rand", "Randomization list", "SUBJID! RANDNO period EXLOC EXTRT!", "SUBJID period EXLOC"),
    "deviations": _layout("dv", "Protocol deviations", "SUBJID! DVTERM! DVSTDTC"),
    "decisions": _layout(
        "decision",
        "Signed decisions",
        "target! SUBJID EXTRT EXLOC period decision! reason! by! date!",
        "target SUBJID EXTRT EXLOC period",
        derived="proposed rule item evidence source",
    ),
}


def _clinical(rules: Clinical) -> dict[str, Layout]:
    needs = {name for endpoint in rules.endpoints.values() for name in endpoint.needs}
    scores = " ".join(f"{name}+" if name in needs else name for name in rules.scores)
    summarized = [name for score in rules.scores.values() for name in (score.baseline, score.final)]
    summarized += [endpoint.column for endpoint in rules.endpoints.values()]
    subjects = (
        "SUBJID! SITEID! AGE AGEU SEX RACE EXTRT EXLOC EXDUR completd disc_rs add_trt doses complian maxgap eligible "
        "violatn rescuedt RANDNO TRTSDT pp pp_rs mitt mitt_rs safety safe_rs CM AE"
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


def _irritation(rules: Irritation) -> dict[str, Layout]:
    subjects = "SUBJID! SITEID AGE AGEU SEX RACE EXTRT EXLOC ppirr ppirr_rs ppsen ppsen_rs mv dis dis_rs AErpt RANDNO"
    summarized = "EXDURind EXDURch ppadh ppadh_rs mv_n irr_all sen_all potsens meanirr n_locf"
    visits = (
        f"SUBJID! EXTRT EXSEQ EXLOC VISITNUM SVSTDTC {rules.elapsed} phase ch_hr day_wk itaSTDTC itaENDTC itaDUR "
        "off_hr exc_rs scr_date adh ind_n1+ ind_c1 ind_n2 ind_c2 ind_n3 ind_c3 ind_n4 ind_c4 ch_n1 ch_c1 tape_n "
        "EVAL reinf reinf_tm mv mv_rs mv_dt1 mv_dt2 mv_dt3 dis dis_rs dis_dt AErpt "
    ) + " ".join(f"adh_{day}" for day in rules.scoring_days)
    return {
        "subjects": _layout("summary", "Subjects", subjects, "SUBJID EXTRT", summarized, needed=True),
        "visits": replace(
            _layout("visits", "Visits", visits, derived="DTYPE potsens mv_n score", needed=True),
            lettered=tuple(SCORES.values()),
        ),
        "opinions": _layout("opinions", "Investigator's opinions", "SUBJID! EXTRT! sensitiz! narrativ", "SUBJID EXTRT"),
    }


_ADHESION = {
    "adhesion": _layout(
        "adhesion",
        "Adhesion scores",
        "SUBJID! period! EXTRT patch time! adh adhered",
        "SUBJID period patch time",
        "worst",
        needed=True,
    ),
    "subjects": _layout("dm", "Demographics", "SUBJID! SITEID AGE SEX RACE RANDNO", "SUBJID"),
}
_PK = {
    "concentrations": _layout(
        "conc",
        "Concentrations",
        "SUBJID! period! EXTRT time! actual conc+ unit group",
        "SUBJID period time",
        "timen concn dropped terminal",
        needed=True,
    ),
    "parameters": _layout(
        "params",
        "Parameters",
        "SUBJID! period! EXTRT cmax auct aucinf tmax lambda_z group",
        "SUBJID period",
        "sequence thalf r2adj n_lz pkfl",
    ),
    "residual": _layout(
        "residual",
        "Residual drug",
        "SUBJID! period! EXTRT patch content+ left+ skin+",
        "SUBJID period patch",
        "appdose",
    ),
    **{name: replace(layout, needed=False) for name, layout in _ADHESION.items()},
}
_DISSOLUTION = {
    "profiles": _layout(
        "profiles",
        "Dissolution profiles",
        "EXTRT! strength! medium! unit! time! released+",
        "EXTRT strength medium unit time",
        needed=True,
    )
}
_LAYOUTS: dict[str, Callable[[Any], dict[str, Layout]]] = {
    "clinical": _clinical,
    "irritation": _irritation,
    "pk": lambda _: _PK,
    "adhesion": lambda _: _ADHESION,
    "dissolution": lambda _: _DISSOLUTION,
}


def layouts(guidance: Guidance, kind: str, supplied: Collection[str] = ()) -> dict[str, Layout]:
    own = _LAYOUTS[kind](getattr(guidance, kind))
    if kind == "pk" and "parameters" in supplied:  # they take the place of concentrations
        own = own | {name: replace(own[name], needed=name == "parameters") for name in ("concentrations", "parameters")}
    return own | ({"decisions": _ANY["decisions"]} if kind == "dissolution" else _ANY)


def other_layout(name: str, columns: tuple[str, ...]) -> Layout:
    """A table that the product does not analyze: it passes through to a dataset of its own."""
    return Layout(name.lower().replace("_", "")[:8], name.replace("_", " ").capitalize()[:40], ("SUBJID", *columns))
