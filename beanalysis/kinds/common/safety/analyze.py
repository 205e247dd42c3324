"""Counts of subjects with events, medications and conditions, and summaries of vital signs."""

from collections.abc import Collection, Iterator, Mapping

import pandas as pd

from beanalysis.core.results import MISSING, About, Result, Statistics, count, number
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import ALL, ARM_LABELS, by_arm
from beanalysis.kinds.common.describe import BLANK, mean, sd, share, sizes
from beanalysis.kinds.common.kind import AnyJudgment

POPULATION = "safety population"
# From the highest grade to the lowest.
GRADES = {
    "AESEV": ("SEVERE", "MODERATE", "MILD"),
    "AEREL": ("DEFINITE", "RELATED", "PROBABLE", "POSSIBLE", "UNLIKELY", "REMOTE", "NOT RELATED"),
}
# Each row of the overview: the input column that it needs, and the column and value of ADAE that select its events.
OVERVIEW = {
    "related": ("AEREL", "RELFL", "Y"),
    "severe": ("AESEV", "AESEV", "SEVERE"),
    "serious": ("AESER", "SERFL", "Y"),
    "withdrawn": ("AEACN", "WDRAWFL", "Y"),
    "fatal": ("AEOUT", "FATALFL", "Y"),
}
# The subjects who were exposed, by the key of their column in a table.
Exposed = Mapping[str, set[str]]


def _by_treatment(judgment: AnyJudgment, subjects: pd.DataFrame) -> dict[str, set[str]]:
    """Rows of ADSL by arm, or as one group where every subject has every product."""
    groups = by_arm(subjects, judgment.study.arms, "TRT01A") if judgment.data.parallel else {ALL: subjects}
    return {key: set(rows.SUBJID) for key, rows in groups.items()}


def treated(judgment: AnyJudgment) -> dict[str, set[str]]:
    return _by_treatment(judgment, flagged(judgment.data.adsl, "SAFFL"))


def _placed(rows: pd.DataFrame, exposed: Exposed) -> pd.DataFrame:
    """Rows with the GROUP that their subject belongs to."""
    group_of = {subject: key for key, subjects in exposed.items() for subject in subjects}
    return rows.assign(GROUP=rows.SUBJID.map(group_of).astype(object).fillna(""))


def _affected(rows: pd.DataFrame, exposed: Exposed) -> dict[str, Statistics]:
    """The share of each group's subjects who have any of these rows."""
    counts = rows.groupby("GROUP").SUBJID.nunique()
    return {key: share(counts.get(key, 0), len(subjects)) for key, subjects in exposed.items()}


def _affected_by(rows: pd.DataFrame, names: pd.Series, exposed: Exposed) -> dict[str, Statistics]:
    """For each name, the commonest first, the share of each group's subjects who have it."""
    counts = rows.groupby([names, "GROUP"]).SUBJID.nunique().to_dict()
    return {
        name: {key: share(counts.get((name, key), 0), len(subjects)) for key, subjects in exposed.items()}
        for name in _commonest_first(rows, names)
    }


def _commonest_first(rows: pd.DataFrame, names: pd.Series) -> list[str]:
    return rows.groupby(names).SUBJID.nunique().sort_values(ascending=False, kind="stable").index.tolist()


def usual_spelling(names: pd.Series) -> pd.Series:
    """Names that differ only in letter case are one, under their most usual spelling."""
    usual: dict[str, str] = {}
    for name in names.value_counts().sort_index().sort_values(ascending=False, kind="stable").index:
        usual.setdefault(name.casefold(), name)
    return names.map(lambda name: usual[name.casefold()]).astype(object)


def _highest_grades(events: pd.DataFrame, terms: pd.Series, column: str, exposed: Exposed) -> dict[str, Statistics]:
    """For each term and grade, the subjects whose highest grade that is. An unknown grade counts as the highest."""
    grades = events[column].replace("", BLANK)
    unknown = sorted(events[column][~events[column].isin(GRADES[column])].unique())
    order = [*(grade or BLANK for grade in unknown), *GRADES[column]]
    ranked = events.assign(TERM=terms, RANK=grades.map(order.index))
    highest = ranked.groupby(["TERM", "GROUP", "SUBJID"], as_index=False).RANK.min()
    counts = highest.groupby(["TERM", "RANK", "GROUP"]).size().to_dict()
    statistics: dict[str, dict[str, Statistics]] = {term: {} for term in _commonest_first(events, terms)}
    for term, rank, _ in sorted(counts, reverse=True):  # the lowest grade first
        statistics[term][order[rank]] = {
            key: share(counts.get((term, rank, key), 0), len(subjects)) for key, subjects in exposed.items()
        }
    return dict(statistics)


def _by_grade(events: pd.DataFrame, column: str, exposed: Exposed) -> Statistics:
    overall = _highest_grades(events, pd.Series("any", events.index), column, exposed)
    by_term = _highest_grades(events, usual_spelling(events.ATERM), column, exposed)
    return About({"n": sizes(exposed), "any": overall.get("any", {}), "term": by_term}, population=POPULATION)


def events_by_grade(events: pd.DataFrame, column: str, exposed: Exposed) -> Statistics:
    """Some rows of ADAE, by each subject's highest severity (AESEV) or closest relation (AEREL)."""
    return _by_grade(_placed(events, exposed), column, exposed)


def events_by_product(adae: pd.DataFrame, exposed: Exposed) -> Statistics:
    """Where each subject has every product: the emergent events that name one. `untied` counts the rest."""
    emergent = flagged(adae, "TRTEMFL")
    tied = [_placed(rows, {arm: exposed.get(arm, set())}) for arm, rows in by_arm(emergent, ARM_LABELS).items()]
    untied = count(len(emergent) - sum(map(len, tied)))
    return {"severity": _by_grade(pd.concat(tied), "AESEV", exposed), "untied": untied}


def _overview(judgment: AnyJudgment, events: pd.DataFrame, exposed: Exposed) -> dict[str, Statistics]:
    statistics: dict[str, Statistics] = {"any": _affected(events, exposed)}
    unrecorded = {}
    for name, (needs, column, value) in OVERVIEW.items():
        if judgment.study.has("adverse_events", needs):
            statistics[name] = _affected(events[events[column] == value], exposed)
            unrecorded[needs] = count((events[needs] == "").sum())
    statistics["events"] = {key: count((events.GROUP == key).sum()) for key in exposed}
    unlisted = {
        column: count((~events[column].isin(["", *judgment.study.variables[column].codes])).sum())
        for column in ("AEACN", "AEOUT")
    }
    return statistics | {"unrecorded": unrecorded, "unlisted": unlisted}


def _events(judgment: AnyJudgment, adae: pd.DataFrame, exposed: Exposed) -> Statistics:
    events = _placed(flagged(adae, "TRTEMFL"), exposed)
    systems = usual_spelling(events.AEBODSYS.replace("", "Not coded"))
    return {
        "n": {"events": count(len(events)), "with_events": count(events.SUBJID.nunique())},
        "ae": {
            **_overview(judgment, events, exposed),
            "not_emergent": count(len(adae) - len(events)),
            "seriousness_unknown": count(((adae.AESER == "") & (adae.FATALFL == "")).sum()),
            "system": _affected_by(events, systems, exposed),
            "term": {
                system: _affected_by(within, usual_spelling(within.ATERM), exposed)
                for system, within in events.groupby(systems)
            },
            "severity": _by_grade(events, "AESEV", exposed),
            "relation": _by_grade(events, "AEREL", exposed),
        },
    }


def subjects_with_events(judgment: AnyJudgment, arms: Collection[str]) -> Statistics:
    """`safety.ARM.with_ae` and `safety.ARM.deaths` of a parallel study. Each has no value if its data are lacking.

    Deaths are counted among all subjects, so that none goes untold because its subject is not known to be treated.
    """
    adae, addth = judgment.safety.adae, judgment.safety.addth
    emergent = None if adae is None else flagged(adae, "TRTEMFL")
    statistics: dict[str, Statistics] = {
        arm: {
            "with_ae": About(_subjects_among(emergent, subjects), population=POPULATION),
            "deaths": _subjects_among(addth, subjects),
        }
        for arm, subjects in by_arm(judgment.data.adsl, arms, "TRT01A").items()
    }
    return {"safety": statistics}


def _subjects_among(rows: pd.DataFrame | None, subjects: pd.DataFrame) -> Result:
    return MISSING if rows is None else count(subjects.SUBJID.isin(rows.SUBJID).sum())


def _terms(rows: pd.DataFrame, column: str, exposed: Exposed) -> Statistics:
    rows = _placed(flagged(rows, "SAFFL"), exposed)
    return {"any": _affected(rows, exposed), "term": _affected_by(rows, usual_spelling(rows[column]), exposed)}


def _deviations(judgment: AnyJudgment, addv: pd.DataFrame) -> Statistics:
    """Among all subjects, since a deviation may be that one was never treated."""
    groups = _by_treatment(judgment, judgment.data.adsl)
    rows = _placed(addv, groups)
    categories = usual_spelling(rows.DVCAT.replace("", BLANK))
    return {
        "n": sizes(groups),
        "any": _affected(rows, groups),
        "category": _affected_by(rows, categories, groups),
    }


def _vitals(advs: pd.DataFrame, exposed: Exposed) -> Statistics:
    analyzed = _placed(flagged(advs, "ANL01FL"), exposed)[["VSTESTCD", "VSPOS", "AVISITN", "GROUP", "AVAL", "CHG"]]
    statistics: dict[str, dict[str, dict[str, Statistics]]] = {}
    for (sign, position, visit), rows in analyzed.groupby(["VSTESTCD", "VSPOS", "AVISITN"]):
        visits = statistics.setdefault(sign, {}).setdefault(position or BLANK, {})
        visits[f"{visit:g}"] = {key: _vital_sign(rows[rows.GROUP == key]) for key in exposed}
    return statistics


def _vital_sign(rows: pd.DataFrame) -> Statistics:
    statistics = {
        "n": count(len(rows)),
        "mean": number(mean(rows.AVAL), 1),
        "sd": number(sd(rows.AVAL), 1),
        "change": number(mean(rows.CHG), 1),
    }
    return About(statistics, n=len(rows))


def summarize_safety(judgment: AnyJudgment) -> Iterator[Statistics]:
    """A table that was not supplied has no results."""
    safety, exposed = judgment.safety, treated(judgment)
    everyone = count(sum(map(len, exposed.values())))
    yield About({"n": {"treated": everyone, "exposed": sizes(exposed)}}, population=POPULATION)
    if safety.adae is not None:
        yield About(_events(judgment, safety.adae, exposed), population=POPULATION)
    if safety.adcm is not None:
        yield About({"medications": _terms(safety.adcm, "ATERM", exposed)}, population=POPULATION)
    if safety.admh is not None:
        yield About({"medical_history": _terms(safety.admh, "MHTERM", exposed)}, population=POPULATION)
    if safety.addv is not None:
        yield {"deviations": _deviations(judgment, safety.addv)}
    if safety.advs is not None:
        yield About({"vitals": _vitals(safety.advs, exposed)}, population=POPULATION)
