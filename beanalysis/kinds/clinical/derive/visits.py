"""Each visit's study day, and the part that it plays: baseline, the endpoint visit, or one that cannot be used."""

import pandas as pd

from beanalysis.core.tidy import dates, day_numbers, numbers, texts
from beanalysis.kinds.clinical.spec import LOCF_VARIABLES, ClinicalStudy
from beanalysis.kinds.common.adam import as_text, choose, looked_up, sources, yes_or_null

# Why no final value can come from a visit, as UNUSEDCD.
BEFORE_BASELINE, NOT_MADE, AFTER_RESCUE, AFTER_ENDPOINT = "BB", "NM", "AR", "AV"


def supplied_subjects(study: ClinicalStudy) -> pd.DataFrame:
    """The tidy subjects, indexed by SUBJID and in its order."""
    rows = study.tables["subjects"].sort_values("SUBJID")
    return rows.set_axis(pd.Index(rows.SUBJID.tolist(), dtype=object))


def since_baseline(study: ClinicalStudy, visits: pd.DataFrame, days: pd.Series) -> pd.Series:
    """Some count of days, less what it was at the subject's baseline visit."""
    at_baseline = days.where(visits.VISITNUM == study.plan.baseline_visit)
    return days - at_baseline.groupby(visits.SUBJID).transform("max")


def days_since_baseline(study: ClinicalStudy, visits: pd.DataFrame) -> pd.Series:
    """By the dates or, where one is missing, by the elapsed days that were supplied."""
    by_date = since_baseline(study, visits, day_numbers(texts(visits, "SVSTDTC")))
    by_count = since_baseline(study, visits, numbers(visits, study.rules.elapsed))
    return by_date.fillna(by_count)


def name_has(visits: pd.DataFrame, word: str) -> pd.Series:
    """Whether each visit's name has this word, in any letter case."""
    return texts(visits, "VISIT").str.contains(word, case=False, regex=False)


def is_scheduled(visits: pd.DataFrame) -> pd.Series:
    """A scheduled visit has a whole number, and a name that does not say otherwise."""
    return (visits.VISITNUM % 1 == 0) & ~name_has(visits, "unscheduled")


def derive_visits(study: ClinicalStudy, subjects: pd.DataFrame) -> pd.DataFrame:
    """The rows of ADVISIT, in order of subject and day. They keep the index of the tidy visits."""
    supplied = study.tables["visits"]
    visits = pd.DataFrame(
        {
            "SUBJID": supplied.SUBJID,
            "VISITNUM": supplied.VISITNUM,
            "AVISITN": supplied.VISITNUM,
            "AVISIT": "Visit " + as_text(supplied.VISITNUM),
            "ADT": dates(texts(supplied, "SVSTDTC")),
            "ADY": days_since_baseline(study, supplied) + study.plan.baseline_day,
            "SCHEDFL": yes_or_null(is_scheduled(supplied)),
            "ABLFL": yes_or_null(supplied.VISITNUM == study.plan.baseline_visit),
        }
    )
    visits = visits.sort_values(["SUBJID", "ADY", "VISITNUM"])  # a visit that was not made has no day, and comes last
    visits = flag_usable(visits, study.plan.baseline_day, dates(looked_up(visits.SUBJID, texts(subjects, "rescuedt"))))
    visits = flag_endpoint_visit(visits, study.rules.window, study.rules.endpoint_day)
    return say_why_unused(visits).join(sources(supplied, "visits"))


def flag_usable(visits: pd.DataFrame, baseline_day: int, rescue_date: pd.Series) -> pd.DataFrame:
    """POSTBLFL marks the visits after baseline, and USABLEFL those of them that are not after rescue therapy began."""
    post_baseline = visits.ADY > baseline_day
    after_rescue = visits.ADT > rescue_date
    return visits.assign(POSTBLFL=yes_or_null(post_baseline), USABLEFL=yes_or_null(post_baseline & ~after_rescue))


def flag_endpoint_visit(visits: pd.DataFrame, window: tuple[int, int], endpoint_day: int) -> pd.DataFrame:
    """ENDVISFL marks the usable visit in the window that is nearest to the endpoint's day; the later on a tie."""
    candidates = visits[(visits.USABLEFL == "Y") & visits.ADY.between(*window)]
    latest_first = candidates[::-1]
    distance = (latest_first.ADY - endpoint_day).abs()
    nearest = distance.groupby(latest_first.SUBJID).idxmin()
    return visits.assign(ENDVISFL=yes_or_null(visits.index.to_series().isin(nearest)))


def say_why_unused(visits: pd.DataFrame) -> pd.DataFrame:
    """UNUSEDCD and UNUSED say why a visit can give neither baseline nor a final value."""
    is_endpoint = visits.ENDVISFL == "Y"
    after_endpoint = is_endpoint.groupby(visits.SUBJID).cummax() & ~is_endpoint
    code = choose(after_endpoint, AFTER_ENDPOINT)
    code = choose(visits.USABLEFL == "", AFTER_RESCUE, code)
    code = choose(visits.POSTBLFL == "", BEFORE_BASELINE, code)
    code = choose(visits.ADY.isna(), NOT_MADE, code)
    code = choose(visits.ABLFL == "Y", "", code)
    reasons = pd.Series(LOCF_VARIABLES["exc_rs"].codes, dtype=object)
    return visits.assign(UNUSEDCD=code, UNUSED=looked_up(code, reasons))


def carried_visit_number(visits: pd.DataFrame) -> float:
    """The visit number of an added row: 99, or as many nines as it takes to come after every real visit."""
    number = 99.0
    while (visits.VISITNUM >= number).any():
        number = 10 * number + 9
    return number
