"""Who completed the study, and why the others left it.

The data have no column for either. They say why each article was discontinued, and a subject left when all were.
"""

import pandas as pd

from beanalysis.kinds.common.adam import flagged, joined_by, yes_no
from beanalysis.kinds.common.safety.derive import DEATH
from beanalysis.kinds.irritation.derive.populations import supplied_columns
from beanalysis.kinds.irritation.rules import IRRITATION
from beanalysis.kinds.irritation.spec import WORDS, IrritationStudy

# The guidance's reasons for exclusion (ppirr_rs) that say why an article was discontinued.
_DISCONTINUED = ("A", "B", "C")


def derive_leaving(
    study: IrritationStudy, articles: pd.DataFrame, visits: pd.DataFrame, subjects: pd.Index
) -> pd.DataFrame:
    """By subject. One completed the study (COMPLFL) if any article's challenge was read after 24 hours.

    DCTREAS has every reason but irritation for which any of the articles was discontinued, with a death first. That is
    the reason for leaving (DCSREAS) if the subject died, or did not complete and had every article discontinued.
    """
    reasons = _recorded_reasons(study, articles, visits)
    others = reasons[~reasons.irritation].sort_values("death", ascending=False, kind="stable")
    of_any_article = joined_by(others.label, others.SUBJID, subjects)
    only_irritation = joined_by(reasons.label, reasons.SUBJID, subjects)

    worn = flagged(articles, "WORNFL")
    completed = pd.Series(subjects.isin(flagged(articles, "LATEFL").SUBJID), subjects)
    still_wearing = subjects.isin(worn.SUBJID[~worn.ARTID.isin(reasons.ARTID)])
    left = (~completed & ~still_wearing) | subjects.isin(reasons.SUBJID[reasons.death])
    why = of_any_article.where(of_any_article != "", only_irritation)
    return pd.DataFrame({"COMPLFL": yes_no(completed), "DCTREAS": of_any_article, "DCSREAS": why.where(left, "")})


def _recorded_reasons(study: IrritationStudy, articles: pd.DataFrame, visits: pd.DataFrame) -> pd.DataFrame:
    """A row for each article and reason, on any of its visits or in the subjects table.

    The reason for exclusion serves only for an article that has no other.
    """
    supplied = supplied_columns(study, articles, ["dis_rs", "ppirr_rs"])
    codes = pd.concat([visits.DISREAS.set_axis(visits.ARTID), supplied.dis_rs])
    codes = codes[codes != ""]
    exclusions = supplied.ppirr_rs[supplied.ppirr_rs.isin(_DISCONTINUED) & ~supplied.index.isin(codes.index)]

    rows = [(article, _label(study, "dis_rs", code), code == IRRITATION) for article, code in codes.items()]
    rows += [(article, _label(study, "ppirr_rs", code), False) for article, code in exclusions.items()]
    reasons = pd.DataFrame(rows, columns=["ARTID", "label", "irritation"]).astype({"label": object, "irritation": bool})
    return reasons.assign(
        SUBJID=reasons.ARTID.map(articles.SUBJID), death=reasons.label.str.contains(DEATH).astype(bool)
    )


def _label(study: IrritationStudy, column: str, code: str) -> str:
    return study.variables[column].codes.get(code) or WORDS.say("unlabelled_reason", code=code)
