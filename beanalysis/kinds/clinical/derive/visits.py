"""Each visit's study day, and the part that it plays: baseline, the endpoint visit, or one that cannot be used."""

from collections.abc import Mapping

import pandas as pd

from beanalysis.core.tidy import dates, texts
from beanalysis.kinds.clinical.derive.baseline import days_since_baseline, gives_baseline, is_baseline_visit, of_subject
from beanalysis.kinds.clinical.spec import LOCF_VARIABLES, ClinicalStudy, is_scheduled
from beanalysis.kinds.common.adam import as_text, choose, looked_up, sources, yes_or_null

# Why no final value can come from a visit, as UNUSEDCD.
BEFORE_BASELINE, NOT_MADE, AFTER_RESCUE, AFTER_ENDPOINT, TOO_LATE = "BB", "NM", "AR", "AV", "TL"
NO_FINAL_SCORE = "NF"
# What an added row has in place of the columns that say what part a visit plays.
NO_PART = dict.fromkeys(
    ("SCHEDFL", "FULLFL", "ABLFL", "BLSRCFL", "POSTBLFL", "USABLEFL", "ENDVISFL", "UNUSEDCD", "UNUSED"), ""
)


def supplied_subjects(study: ClinicalStudy) -> pd.DataFrame:
    """The tidy subjects, indexed by SUBJID and in its order."""
    rows = study.tables["subjects"].sort_values("SUBJID")
    return rows.set_axis(pd.Index(rows.SUBJID.tolist(), dtype=object))


def derive_visits(study: ClinicalStudy) -> pd.DataFrame:
    """The rows of ADVISIT, in order of subject and day. They keep the index of the tidy visits."""
    supplied, rules, plan = study.tables["visits"], study.rules, study.plan
    at_baseline = is_baseline_visit(study, supplied)
    baseline_source = at_baseline.copy()
    for name in (*rules.recorded(rules.scores), *rules.reactions.signs):
        baseline_source |= gives_baseline(study, supplied, name)
    visits = pd.DataFrame(
        {
            "SUBJID": supplied.SUBJID,
            "VISITNUM": supplied.VISITNUM,
            "AVISITN": supplied.VISITNUM,
            "AVISIT": "Visit " + as_text(supplied.VISITNUM),
            "ADT": dates(texts(supplied, "SVSTDTC")),
            "ADY": days_since_baseline(study, supplied) + plan.baseline_day,
            "SCHEDFL": yes_or_null(is_scheduled(supplied)),
            "FULLFL": yes_or_null(supplied[rules.primary_scores].notna().all(axis="columns")),
            "ABLFL": yes_or_null(at_baseline),
            "BLSRCFL": yes_or_null(baseline_source),
        }
    )
    visits = visits.sort_values(["SUBJID", "ADY", "VISITNUM"])  # a visit that was not made has no day, and comes last
    visits = flag_usable(visits, plan.baseline_day, dates(of_subject(study, visits, "rescuedt")))
    visits = flag_endpoint_visit(visits, rules.window, rules.endpoint_day, plan.endpoint_visit == "scheduled")
    passed_over = not_nearest_in_window(visits, rules.interim_windows)
    return say_why_unused(visits, rules.window[1] + plan.late_days, passed_over).join(sources(supplied, "visits"))


def flag_usable(visits: pd.DataFrame, baseline_day: int, rescue_date: pd.Series) -> pd.DataFrame:
    """POSTBLFL marks the visits after baseline, and USABLEFL those of them that are not after rescue therapy began."""
    post_baseline = visits.ADY > baseline_day
    after_rescue = visits.ADT > rescue_date
    return visits.assign(POSTBLFL=yes_or_null(post_baseline), USABLEFL=yes_or_null(post_baseline & ~after_rescue))


def flag_endpoint_visit(
    visits: pd.DataFrame, window: tuple[int, int], endpoint_day: int, prefer_scheduled: bool
) -> pd.DataFrame:
    """ENDVISFL marks one of the usable visits in the window. Each preference below only breaks the ties above it."""
    candidates = visits[(visits.USABLEFL == "Y") & visits.ADY.between(*window)]
    preferences = {
        "has every primary score": candidates.FULLFL == "Y",
        "is scheduled": (candidates.SCHEDFL == "Y") & prefer_scheduled,
        "is nearer": -(candidates.ADY - endpoint_day).abs(),
        "is later": candidates.ADY,
        "has the higher number": candidates.VISITNUM,
    }
    best_first = pd.DataFrame(preferences).sort_values(list(preferences), ascending=False)
    chosen = candidates.SUBJID[best_first.index].drop_duplicates()
    return visits.assign(ENDVISFL=yes_or_null(visits.index.to_series().isin(chosen.index)))


def not_nearest_in_window(visits: pd.DataFrame, windows: Mapping[int, tuple[int, int]]) -> pd.Series:
    """The visits of each interim window but one, which is chosen as the endpoint visit is in its own."""
    passed_over = pd.Series(False, visits.index)
    for target_day, window in windows.items():
        chosen = flag_endpoint_visit(visits, window, target_day, prefer_scheduled=False).ENDVISFL == "Y"
        passed_over |= visits.ADY.between(*window) & ~chosen
    return passed_over


def say_why_unused(visits: pd.DataFrame, last_day: int, passed_over: pd.Series) -> pd.DataFrame:
    """UNUSEDCD and UNUSED say why a visit can give neither baseline nor a final value, which ends on `last_day`.

    Each reason takes the place of those above it, so a visit is too late only if nothing else is against it.
    """
    is_endpoint = visits.ENDVISFL == "Y"
    after_endpoint = is_endpoint.groupby(visits.SUBJID).cummax() & ~is_endpoint
    reached_baseline = visits.SUBJID.isin(visits.SUBJID[visits.ADY.notna()])
    code = choose(passed_over, NO_FINAL_SCORE)
    code = choose(visits.ADY > last_day, TOO_LATE, code)
    code = choose(after_endpoint, AFTER_ENDPOINT, code)
    code = choose(visits.USABLEFL == "", AFTER_RESCUE, code)
    code = choose(visits.POSTBLFL == "", BEFORE_BASELINE, code)
    code = choose(visits.ADY.isna() & reached_baseline, NOT_MADE, code)
    code = choose(visits.BLSRCFL == "Y", "", code)
    reasons = pd.Series(LOCF_VARIABLES["exc_rs"].codes, dtype=object)
    return visits.assign(UNUSEDCD=code, UNUSED=looked_up(code, reasons))


def carried_visit_number(visits: pd.DataFrame) -> float:
    """The visit number of an added row: 99, or as many nines as it takes to come after every real visit."""
    number = 99.0
    while (visits.VISITNUM >= number).any():
        number = 10 * number + 9
    return number
