"""One subject's patches, for an audit."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.exhibits import Table
from beanalysis.core.formats import significant
from beanalysis.kinds.adhesion.spec import WORDS, AdhesionJudgment
from beanalysis.kinds.common.adam import as_text, cited, flagged
from beanalysis.kinds.common.tables.explain import audit_table


def explain(judgment: AdhesionJudgment, subject: str) -> Iterator[Table]:
    adadh, adpatch = judgment.data.adadh, judgment.data.adpatch
    own = adadh[adadh.SUBJID == subject]
    for patch in adpatch[adpatch.SUBJID == subject].itertuples():
        rows = _scheduled_scores(own[(own.APERIOD == patch.APERIOD) & (own.PATCH == patch.PATCH)])
        title = f"Adhesion, period {patch.APERIOD:g}, {patch.TRTA.lower()}, patch {patch.PATCHID}"
        if patch.PPROTRFL:
            note = WORDS.say("explain.mean", mean=significant(patch.MEANADH, 6))
        else:
            note = WORDS.say("explain.not_analyzed", reason=patch.PPREAS.lower())
        yield audit_table(title, rows.columns, rows.to_dict("records")).noting(note)


def _scheduled_scores(scores: pd.DataFrame) -> pd.DataFrame:
    """One patch's rows of ADADH as text, with a row for each scheduled time."""
    analyzed, observed = flagged(scores, "ANL01FL"), flagged(scores, "ANL02FL").set_index("ATPTN").AVAL
    return pd.DataFrame(
        {
            "Time": as_text(analyzed.ATPTN),
            "Observed": as_text(analyzed.ATPTN.map(observed)),
            "Analyzed": as_text(analyzed.AVAL),
            "Carried from": as_text(analyzed.WOCFTPTN),
            "Source": cited(analyzed),
        }
    )
