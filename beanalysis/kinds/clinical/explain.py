"""One subject's scores and endpoints, for an audit."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.exhibits import Table
from beanalysis.core.formats import NONE, plain, significant
from beanalysis.kinds.clinical.spec import WORDS, ClinicalJudgment
from beanalysis.kinds.clinical.submission import endpoint_values
from beanalysis.kinds.common.adam import cited, flagged
from beanalysis.kinds.common.tables.explain import audit_table


def explain(judgment: ClinicalJudgment, subject: str) -> Iterator[Table]:
    about = judgment.data.adsl.set_index("SUBJID").loc[subject]
    yield _scores(judgment, subject, about)
    rows = []
    for endpoint in judgment.study.rules.endpoints.values():
        value = endpoint_values(judgment.data, endpoint, "ANL01FL")[subject]
        designation = "Success" if value == 1 else "Failure"
        rows.append({"Endpoint": endpoint.label, "Value": designation if endpoint.binary else significant(value, 6)})
    table = audit_table("Endpoints", ("Endpoint", "Value"), rows)
    yield table.noting(WORDS.say("explain.failure")) if about.FAILFL == "Y" else table


def _visit(rows: pd.DataFrame) -> str:
    """Of one row, or none."""
    if rows.empty:
        return NONE
    return f"visit {rows.VISITNUM.iloc[0]:g}, Day {rows.ADY.iloc[0]:g}; {cited(rows).iloc[0]}"


def _value(rows: pd.DataFrame) -> str:
    return "" if rows.empty else plain(rows.AVAL.iloc[0])


def _scores(judgment: ClinicalJudgment, subject: str, about: pd.Series) -> Table:
    visits = judgment.data.advisit[subject == judgment.data.advisit.SUBJID]
    adeff = judgment.data.adeff[subject == judgment.data.adeff.SUBJID]
    rows = []
    for name, score in judgment.study.rules.scores.items():
        values = adeff[adeff.PARAMCD == name.upper()]
        final = flagged(values, "ANL01FL")
        rows.append(
            {
                "Score": score.label,
                "Baseline": _value(flagged(values, "ABLFL")),
                "Final": _value(final),
                "Carried": "Yes" if (final.DTYPE == "LOCF").any() else "No",
                "Final value from": _visit(final),
            }
        )
    notes = [f"Baseline: {_visit(flagged(visits, 'ABLFL'))}", f"Endpoint visit: {_visit(flagged(visits, 'ENDVISFL'))}"]
    if pd.notna(about.RESCUEDT):
        notes.append(WORDS.say("explain.rescue", date=about.RESCUEDT.date().isoformat()))
    headers = ("Score", "Baseline", "Final", "Carried", "Final value from")
    return audit_table(f"Scores (site {about.SITEID})", headers, rows).noting(*notes)
