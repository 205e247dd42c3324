"""The guidance's summary and visit datasets, without and with the last observation carried forward (LOCF)."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from beanalysis.core.dataset import Dataset
from beanalysis.core.tidy import numbers, texts
from beanalysis.kinds.clinical.derive.composites import values_at_visits
from beanalysis.kinds.clinical.derive.scores import by_subject
from beanalysis.kinds.clinical.derive.visits import supplied_subjects
from beanalysis.kinds.clinical.rules import ClinicalRules, Endpoint
from beanalysis.kinds.clinical.spec import LOCF_VARIABLES, ClinicalData, ClinicalJudgment
from beanalysis.kinds.common.adam import as_text, choose, flagged, joined_by, looked_up, yes_no, yes_or_null
from beanalysis.kinds.common.submission import make_dataset, part_of

_SUMMARY = (
    "STUDYID SUBJID SITEID AGE AGEU SEX RACE EXTRT EXLOC EXDUR completd disc_rs add_trt "
    "pp pp_rs mitt mitt_rs safety safe_rs"
)
_DESIGNATIONS = pd.Series({1.0: "S", 0.0: "F"})
_VISIT = ["SUBJID", "VISITNUM"]


def summary_columns(rules: ClinicalRules) -> list[str]:
    """The guidance's columns, in its order. The dataset's further columns follow them."""
    baseline = [score.baseline for score in rules.scores.values()]
    final = [score.final for score in rules.scores.values()]
    designations = [endpoint.column for endpoint in rules.endpoints.values() if endpoint.binary]
    return [*_SUMMARY.split(), *baseline, *final, *designations, "complian", "CM", "AE"]


def visit_columns(rules: ClinicalRules) -> list[str]:
    first = ["STUDYID", "SUBJID", "EXTRT", "EXLOC", "VISITNUM", "SVSTDTC", rules.elapsed, "EVAL"]
    return [*first, *rules.scores, *rules.reactions.signs, "CMrpt", "AErpt", "LBtest"]


def submit(judgment: ClinicalJudgment) -> Iterator[Dataset]:
    study = judgment.study
    subjects, order = _subjects(judgment), summary_columns(study.rules)
    observed = _with_endpoints(judgment, subjects, "ANL02FL")
    yield (summary := make_dataset(study, "summary", "One row per subject, no LOCF", observed, order))
    carried = _with_endpoints(judgment, subjects, "ANL01FL").assign(locf_var=_carried_from(judgment))
    yield make_dataset(study, "sumlocf", "One row per subject, with LOCF", carried, order)

    visits, order = _visits(judgment), visit_columns(study.rules)
    yield make_dataset(study, "visits", "One row per visit, no LOCF", visits, order)
    carried, order = _visits_with_locf(judgment, visits), [*order, "DTYPE", "locf_var"]
    yield make_dataset(study, "vislocf", "One row per visit, with LOCF", carried, order, LOCF_VARIABLES)

    yield part_of(summary, "demog", "Demographics", "SITEID AGE AGEU SEX RACE ETHNIC EXTRT")
    yield part_of(summary, "disp", "Disposition", "EXTRT completd disc_rs add_trt rescuedt")
    yield part_of(summary, "comply", "Exposure and compliance", "EXTRT EXDUR doses complian maxgap")


def endpoint_values(data: ClinicalData, endpoint: Endpoint, flag: str) -> pd.Series:
    """By SUBJID: each subject's value of the endpoint on the row that has `flag`. It may be missing."""
    rows = flagged(data.adeff[endpoint.paramcd == data.adeff.PARAMCD], flag)
    return rows.set_index("SUBJID")[endpoint.measure].reindex(data.adsl.SUBJID)


def _subjects(judgment: ClinicalJudgment) -> pd.DataFrame:
    """The supplied subjects with what was derived for them, by SUBJID."""
    study, adsl = judgment.study, judgment.data.adsl.set_index("SUBJID")
    safety, mitt, pp = (judgment.data.populations[key] for key in ("safety", "mitt", "pp"))
    rows = supplied_subjects(study)
    missed = np.floor(adsl.DOSESDUE - adsl.DOSES).clip(lower=0)  # in part of a week, a fraction of a dose is due
    rows = rows.assign(
        AGEU=adsl.AGEU,
        trtfail=adsl.FAILFL,
        pp=pp.flag,
        pp_rs=pp.first_code,
        pp_all=pp.all_codes,
        mitt=mitt.flag,
        mitt_rs=mitt.first_code,
        mitt_all=mitt.all_codes,
        safety=safety.flag,
        safe_rs=safety.first_code,
        complian=numbers(rows, "complian").fillna(missed),
    )
    for column, table in (("CM", "medications"), ("AE", "adverse_events")):
        if table in study.tables:
            rows[column] = yes_no(rows.SUBJID.isin(study.tables[table].SUBJID))
    return rows


def _with_endpoints(judgment: ClinicalJudgment, subjects: pd.DataFrame, flag: str) -> pd.DataFrame:
    """With each score at baseline, and the scores and endpoints of the rows of ADEFF that have `flag`."""
    rules, data = judgment.study.rules, judgment.data
    baseline = by_subject(flagged(data.adeff, "ABLFL"), subjects.index, list(rules.scores))
    final = by_subject(flagged(data.adeff, flag), subjects.index, list(rules.scores))
    added = {}
    for name, score in rules.scores.items():
        added[score.baseline], added[score.final] = baseline[name], final[name]
    # Outside the mITT population, a subject who was never scored again is not called a failure.
    scored = subjects.SUBJID.isin(_final_scores(judgment).SUBJID)
    judged = scored | (subjects.trtfail == "Y") | (subjects.mitt == "Y")
    for endpoint in rules.endpoints.values():
        values = endpoint_values(data, endpoint, flag)
        added[endpoint.column] = choose(judged, looked_up(values, _DESIGNATIONS)) if endpoint.binary else values
    return subjects.assign(**added)


def _final_scores(judgment: ClinicalJudgment) -> pd.DataFrame:
    """The rows of ADEFF with the final values of the recorded scores."""
    adeff = judgment.data.adeff
    return flagged(adeff[adeff.SRCVAR.isin(judgment.study.rules.scores)], "ANL01FL")


def _carried_from(judgment: ClinicalJudgment) -> pd.Series:
    """By SUBJID: each carried score, with the visit that it came from."""
    final = _final_scores(judgment)
    carried = final[final.DTYPE == "LOCF"]
    said = as_text(carried.SRCVAR) + " (visit " + as_text(carried.VISITNUM) + ")"
    return joined_by(said, carried.SUBJID, pd.Index(judgment.data.adsl.SUBJID), ", ")


def _visits(judgment: ClinicalJudgment) -> pd.DataFrame:
    """The supplied visits, row for row like ADVISIT."""
    study, advisit = judgment.study, judgment.data.advisit
    subjects = supplied_subjects(study)
    rows = study.tables["visits"].set_index(_VISIT, drop=False).loc[pd.MultiIndex.from_frame(advisit[_VISIT])]
    rows = rows.reset_index(drop=True)
    place = texts(rows, "EXLOC")
    rows["EXTRT"] = looked_up(rows.SUBJID, subjects.EXTRT)
    rows["EXLOC"] = choose(place != "", place, looked_up(rows.SUBJID, texts(subjects, "EXLOC")))
    rows[study.rules.elapsed] = advisit.ADY
    for name in study.rules.composites:
        rows[name] = values_at_visits(study.rules, rows, name)
    for flag, table, start in (("CMrpt", "medications", "CMSTDTC"), ("AErpt", "adverse_events", "AESTDTC")):
        if table in study.tables:
            entries = study.tables[table]
            supplied = texts(rows, flag)
            rows[flag] = choose(supplied != "", supplied, _begun(rows, entries.SUBJID, texts(entries, start)))
    return rows


def _begun(visits: pd.DataFrame, subjects: pd.Series, starts: pd.Series) -> pd.Series:
    """Y on the first visit on or after each start, N on any other, and nothing on a visit that has no date."""
    dated = pd.DataFrame({"SUBJID": visits.SUBJID, "today": texts(visits, "SVSTDTC")})
    dated = dated[dated.today != ""]
    dated["previous"] = dated.groupby("SUBJID").today.shift(fill_value="")
    pairs = dated.reset_index(names="visit").merge(pd.DataFrame({"SUBJID": subjects, "start": starts}), on="SUBJID")
    begun = pairs.visit[(pairs.previous < pairs.start) & (pairs.start <= pairs.today)]
    return yes_no(dated.index.to_series().isin(begun)).reindex(visits.index, fill_value="")


def _visits_with_locf(judgment: ClinicalJudgment, visits: pd.DataFrame) -> pd.DataFrame:
    """The observed rows unchanged, an added row for each subject with a carried score, and the flags of flags.yml."""
    advisit, final = judgment.data.advisit, _final_scores(judgment)
    added = _locf_rows(judgment, final)
    gives_final = pd.Series(pd.MultiIndex.from_frame(advisit[_VISIT]).isin(pd.MultiIndex.from_frame(final[_VISIT])))
    analyzed = gives_final & ~advisit.SUBJID.isin(added.SUBJID)
    reason = choose(gives_final, "CF", "NF")
    reason = choose(advisit.UNUSEDCD != "", advisit.UNUSEDCD, reason)
    reason = choose(analyzed | (advisit.BLSRCFL == "Y"), "", reason)
    observed = visits.assign(ABLFL=advisit.BLSRCFL, ANL01FL=yes_or_null(analyzed), exc_rs=reason)

    rows = pd.concat([observed, added]).sort_values("SUBJID", kind="stable", ignore_index=True)
    adsl = judgment.data.adsl.set_index("SUBJID")
    of_subject = ["SITEGR1", "MITTFL", "PPROTFL", "FAILFL"]
    if judgment.study.plan.efficacy_arm == "randomized":  # otherwise EXTRT is the arm in every analysis
        of_subject.append("MITTTRT")
    return rows.assign(**{name: looked_up(rows.SUBJID, adsl[name]) for name in of_subject})


def _locf_rows(judgment: ClinicalJudgment, final: pd.DataFrame) -> pd.DataFrame:
    """Each holds all of its subject's final scores. Its day is the endpoint visit's, or the endpoint's own."""
    rules, subjects = judgment.study.rules, supplied_subjects(judgment.study)
    carried = final[final.DTYPE == "LOCF"].drop_duplicates("SUBJID").set_index("SUBJID", drop=False)
    day = judgment.data.adsl.set_index("SUBJID").ENDVISDY.fillna(rules.endpoint_day)
    keys = {
        "SUBJID": carried.SUBJID,
        "EXTRT": subjects.EXTRT,
        "EXLOC": texts(subjects, "EXLOC"),
        "VISITNUM": carried.AVISITN,
        rules.elapsed: day,
        "locf_var": _carried_from(judgment),
    }
    rows = by_subject(flagged(judgment.data.adeff, "ANL01FL"), carried.index, list(rules.scores)).assign(**keys)
    return rows.loc[carried.index].assign(DTYPE="LOCF", ANL01FL="Y").reset_index(drop=True)
