"""The scores at each visit, their change from baseline, and the last observation carried forward (LOCF)."""

from collections.abc import Mapping

import pandas as pd

from beanalysis.core.formats import sentence
from beanalysis.core.tidy import numbers
from beanalysis.kinds.clinical.derive.composites import derive_composite
from beanalysis.kinds.clinical.derive.visits import carried_visit_number
from beanalysis.kinds.clinical.spec import ClinicalStudy
from beanalysis.kinds.common.adam import sources, yes_or_null

_SERIES = ["SUBJID", "PARAMCD"]


def derive_scores(study: ClinicalStudy, visits: pd.DataFrame) -> pd.DataFrame:
    """The rows of ADEFF for the scores, in order of score, subject and day; the carried values; the composites."""
    rules, added = study.rules, added_visit(study, visits)
    labels = {name: score.label for name, score in rules.scores.items() if not score.parts}
    observed = derive_change(derive_baseline(_one_row_per_value(study, visits, labels)))
    recorded = carry_forward(observed, added)
    composites = [derive_change(derive_composite(*each, recorded, added)) for each in rules.composites.items()]
    return pd.concat([recorded, *composites], ignore_index=True)


def derive_reactions(study: ClinicalStudy, visits: pd.DataFrame) -> pd.DataFrame:
    """The rows of ADSKIN. ANL01FL marks each subject's worst grade after baseline; the first, if it recurs."""
    reactions = derive_baseline(_one_row_per_value(study, visits, study.rules.reactions.signs))
    worst = reactions[reactions.POSTBLFL == "Y"].groupby(_SERIES).AVAL.idxmax()
    # A reaction counts whenever it was seen.
    reactions = reactions.drop(columns=["FULLFL", "USABLEFL", "ENDVISFL", "UNUSEDCD", "UNUSED"])
    return reactions.assign(ANL01FL=yes_or_null(reactions.index.to_series().isin(worst)))


def added_visit(study: ClinicalStudy, visits: pd.DataFrame) -> dict[str, float | str]:
    """The analysis visit of an imputed final value."""
    return {"AVISITN": carried_visit_number(visits), "AVISIT": f"{sentence(study.rules.endpoint_name)}, imputed"}


def _one_row_per_value(study: ClinicalStudy, visits: pd.DataFrame, labels: Mapping[str, str]) -> pd.DataFrame:
    """The columns of the tidy visits that `labels` names, one below the other. An empty cell gives no row."""
    supplied = study.tables["visits"].loc[visits.index]
    parameters = [visits[:0].assign(PARAMCD="", PARAM="", AVAL=0.0, SRCVAR="")]  # so that there are always columns
    for name, label in labels.items():
        values = numbers(supplied, name)
        rows = visits.assign(PARAMCD=name.upper(), PARAM=label, AVAL=values, SRCVAR=name)
        parameters.append(rows.assign(**sources(supplied, "visits", name))[values.notna()])
    return pd.concat(parameters, ignore_index=True)


def derive_baseline(rows: pd.DataFrame) -> pd.DataFrame:
    """ABLFL marks each score's last value among the visits that give baseline, and BASE is that value."""
    last = rows.loc[rows.BLSRCFL == "Y", _SERIES].drop_duplicates(keep="last")
    is_baseline = rows.index.to_series().isin(last.index)
    at_baseline = rows[_SERIES].assign(BASE=rows.AVAL.where(is_baseline))
    return rows.assign(ABLFL=yes_or_null(is_baseline), BASE=at_baseline.groupby(_SERIES).BASE.transform("max"))


def derive_change(rows: pd.DataFrame) -> pd.DataFrame:
    """After baseline, CHG = AVAL − BASE and PCHG = 100 × CHG / BASE. There is no percent change from zero."""
    change = (rows.AVAL - rows.BASE).where(rows.POSTBLFL == "Y")
    return rows.assign(CHG=change, PCHG=(100 * change / rows.BASE).where(rows.BASE != 0))


def carry_forward(rows: pd.DataFrame, visit: Mapping[str, float | str]) -> pd.DataFrame:
    """Flag each subject's final value of each score. `rows` are in order of day.

    It is the last one from a visit that is not unused. Unless that is the endpoint visit, it is copied to an added row
    at the analysis `visit`. Baseline is never carried forward, so a subject with no later score has no final value.
    ANL01FL selects the final values, and ANL02FL those that were observed at the endpoint visit.
    """
    eligible = rows[(rows.USABLEFL == "Y") & (rows.UNUSEDCD == "")]
    last = eligible.drop_duplicates(_SERIES, keep="last")
    observed = rows.assign(DTYPE="", IMPREAS="", ANL01FL=rows.ENDVISFL, ANL02FL=rows.ENDVISFL)
    carried = last[last.ENDVISFL == ""].assign(**visit, DTYPE="LOCF", IMPREAS="", ANL01FL="Y", ANL02FL="")
    return pd.concat([observed, carried], ignore_index=True)


def by_subject(rows: pd.DataFrame, subjects: pd.Index | pd.Series, names: list[str]) -> pd.DataFrame:
    """Rows of scores, at most one for a subject and score, as a row for each subject and a column for each name."""
    wide = {}
    for name in names:
        values = rows.loc[rows.PARAMCD == name.upper(), ["SUBJID", "AVAL"]].set_index("SUBJID").AVAL
        wide[name] = values.reindex(subjects)
    return pd.DataFrame(wide, index=pd.Index(subjects))
