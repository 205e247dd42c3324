"""One subject's patches, for an audit."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.exhibits import Table
from beanalysis.core.formats import significant
from beanalysis.kinds.adhesion.rules import LIFTED
from beanalysis.kinds.adhesion.spec import PUT_BACK, REPORTED_MEAN, WORDS, AdhesionJudgment
from beanalysis.kinds.common.adam import as_text, cited, flagged
from beanalysis.kinds.common.tables.explain import audit_table


def explain(judgment: AdhesionJudgment, subject: str) -> Iterator[Table]:
    adadh, adpatch = judgment.data.adadh, judgment.data.adpatch
    own = adadh[adadh.SUBJID == subject]
    for patch in adpatch[adpatch.SUBJID == subject].itertuples():
        rows = _scores(own[(own.APERIOD == patch.APERIOD) & (own.PATCH == patch.PATCH)])
        title = f"Adhesion, period {patch.APERIOD:g}, {patch.TRTA.lower()}, patch {patch.PATCHID}"
        if patch.PPROTRFL:
            note = WORDS.say("explain.mean", mean=significant(patch.MEANADH, 6))
        else:
            note = WORDS.say("explain.not_analyzed", reason=patch.PPREAS.lower())
        lost = WORDS.say("explain.lost", lifted=LIFTED) if patch.LOSTFL else ""
        again = WORDS.say("explain.put_back", mean=significant(patch.WOCFMEAN, 6)) if patch.PBFL else ""
        yield audit_table(title, rows.columns, rows.to_dict("records")).noting(note, lost, again)
    means = judgment.data.adadhsum
    if len(put_back := means[(means.SUBJID == subject) & (means.PARAMCD == PUT_BACK)]):
        yield _put_back(put_back)


def _scores(scores: pd.DataFrame) -> pd.DataFrame:
    """One patch's rows of ADADH as text: a row for each scheduled time, and one for each other score."""
    analyzed = flagged(scores, "ANL01FL")
    observed = flagged(scores, "ANL02FL").set_index("ATPTN").reindex(analyzed.ATPTN).set_axis(analyzed.index)
    others = scores[(scores.PARAMCD == "ADHSCORE") & (scores.DTYPE == "") & (scores.ANL02FL == "")].dropna(
        subset="AVAL"
    )
    readings = pd.concat([observed, others]).sort_index()
    rows = scores.loc[readings.index]
    shown = pd.DataFrame(
        {
            "Time": as_text(rows.ATPTN),
            "Recorded time": as_text(readings.ARELTM.where(readings.ARELTM != rows.ATPTN)),
            "Observed": as_text(readings.AVAL),
            "Analyzed": as_text(rows.AVAL.where(rows.ANL01FL == "Y")),
            "Carried from": as_text(rows.WOCFTPTN),
            "Not used": rows.UNUSED,
            "Source": cited(rows),
        }
    )
    return shown.drop(columns=[name for name in ("Recorded time", "Not used") if (shown[name] == "").all()])


def _put_back(means: pd.DataFrame) -> Table:
    """The subject's two values in the second analysis."""
    rows = []
    for period in means.itertuples():
        if period.DTYPE == REPORTED_MEAN:
            basis = WORDS.say("explain.reported_mean")
        else:
            basis = WORDS.say("explain.own_patches", count=f"{period.NPATCH:g}")
        value = significant(period.AVAL, 6)
        rows.append({"Period": f"{period.APERIOD:g}", "Product": period.TRTSEQ, "Value": value, "Basis": basis})
    return audit_table(WORDS.say("explain.second_analysis"), ("Period", "Product", "Value", "Basis"), rows)
