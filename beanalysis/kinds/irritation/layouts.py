"""The input tables of an irritation study, and their variables."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from beanalysis.core.tidy import Layout, layout
from beanalysis.core.variables import Variable
from beanalysis.kinds.common.layouts import WITH_SUBJECTS, variables_beside
from beanalysis.kinds.irritation.rules import IrritationRules

CHALLENGE_SITE = 0
# The columns of each site's dermal response and letters. The induction sites are numbered in the order of their use.
SCORE_COLUMNS = {
    1: ("ind_n1", "ind_c1"),
    2: ("ind_n2", "ind_c2"),
    3: ("ind_n3", "ind_c3"),
    4: ("ind_n4", "ind_c4"),
    CHALLENGE_SITE: ("ch_n1", "ch_c1"),
}
# The columns that tell the articles of the visits table apart.
ARTICLE = ["SUBJID", "EXTRT"]

_SUBJECTS = layout(
    "summary",
    "Subjects",
    "SUBJID! SITEID AGE AGEU SEX RACE ETHNIC EXTRT EXLOC ppirr ppirr_rs ppsen ppsen_rs mv dis dis_rs AErpt RANDNO",
    key="SUBJID EXTRT",
    derived="EXDURind EXDURch ppadh ppadh_rs mv_n mv_inf irr_all sen_all potsens meanirr n_locf",
    needed=True,
)
_OPINIONS = layout("opinions", "Investigator's opinions", "SUBJID! EXTRT! sensitiz! narrativ", key="SUBJID EXTRT")


def layouts(rules: IrritationRules) -> Mapping[str, Layout]:
    columns = (
        f"SUBJID! EXTRT EXSEQ EXLOC VISITNUM SVSTDTC {rules.elapsed} day phase ch_hr day_wk itaSTDTC itaENDTC "
        "itaDUR off_hr exc_rs scr_date adh ind_n1+ ind_c1 ind_n2 ind_c2 ind_n3 ind_c3 ind_n4 ind_c4 ch_n1 ch_c1 tape_n "
        "EVAL reinf reinf_tm mv mv_rs mv_dt1 mv_dt2 mv_dt3 dis dis_rs dis_dt AErpt "
    ) + " ".join(rules.adhesion_columns.values())
    visits = layout("visits", "Visits", columns, derived="DTYPE potsens mv_n mv_inf score", needed=True)
    visits = replace(visits, lettered=tuple(SCORE_COLUMNS.values()), screened=("ind_n1", "ch_n1", "itaDUR"))
    return {"subjects": _SUBJECTS, "visits": visits, "opinions": _OPINIONS, **WITH_SUBJECTS}


def variables(rules: IrritationRules) -> Mapping[str, Variable]:
    known = dict(variables_beside(__file__))
    for day, name in rules.adhesion_columns.items():
        known[name] = known["adh"].model_copy(update={"label": f"Adhesion score for Day {day}"})
    return known


def summary_columns(rules: IrritationRules) -> list[str]:
    """The columns of the guidance's summary table, in its order."""
    first = "STUDYID SUBJID SITEID AGE AGEU SEX RACE EXTRT EXLOC EXDURind EXDURch ppirr ppirr_rs ppsen ppsen_rs"
    adhesion = ["ppadh", "ppadh_rs"] if rules.adhesion_coprimary else []
    return [*first.split(), *adhesion, "mv", "mv_n", "dis", "dis_rs", "AErpt"]


def visit_columns(rules: IrritationRules, adhesion: Iterable[str]) -> list[str]:
    """The columns of the guidance's visit table, in its order, with these columns of `adhesion` scores."""
    first = f"SUBJID EXTRT EXSEQ EXLOC VISITNUM SVSTDTC {rules.elapsed} day_wk itaSTDTC itaENDTC itaDUR exc_rs scr_date"
    last = (
        "ind_n1 ind_c1 ind_n2 ind_c2 ind_n3 ind_c3 ch_n1 ch_c1 potsens EVAL reinf reinf_tm "
        "mv mv_n mv_dt1 mv_dt2 mv_dt3 dis dis_rs dis_dt AErpt"
    )
    return [*first.split(), *adhesion, *last.split()]
