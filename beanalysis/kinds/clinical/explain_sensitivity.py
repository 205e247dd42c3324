"""How one subject enters the analysis of everyone dosed and the tipping point, for an audit."""

import pandas as pd

from beanalysis.core.exhibits import Table
from beanalysis.core.formats import NONE, uncapitalized
from beanalysis.kinds.clinical.spec import ClinicalJudgment
from beanalysis.kinds.clinical.supportive import WORDS
from beanalysis.kinds.common.tables.explain import audit_table


def explain_sensitivity(judgment: ClinicalJudgment, subject: str) -> Table:
    adsens = judgment.data.adsens
    rows = [
        {
            "Endpoint": judgment.study.rules.endpoints[row.ENDPOINT].label,
            "Everyone dosed": _among_dosed(row),
            "Tipping point": WORDS.say("explain.worsened") if row.TIPFL else NONE,
        }
        for _, row in adsens[subject == adsens.SUBJID].iterrows()
    ]
    return audit_table("Supportive analyses", ("Endpoint", "Everyone dosed", "Tipping point"), rows)


def _among_dosed(row: pd.Series) -> str:
    if not row.ITTPFL:
        return WORDS.say("explain.out", reason=uncapitalized(row.ITTREAS))
    return WORDS.say("explain.carried" if row.DTYPE == "BOCF" else "explain.in", arm=row.TRTP.lower())
