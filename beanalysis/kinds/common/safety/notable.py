"""The subjects who died, had a serious event, or were withdrawn for an event, whenever that was."""

import pandas as pd

from beanalysis.core.results import About, Statistics, count, subjects
from beanalysis.core.tidy import texts
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import by_arm
from beanalysis.kinds.common.kind import AnyJudgment
from beanalysis.kinds.common.safety.analyze import usual_spelling

# Each with the flag of ADAE that selects its events, and the input column on which that rests.
NOTABLE = {"deaths": ("FATALFL", "AEOUT"), "serious": ("SERFL", "AESER"), "withdrawals": ("WDRAWFL", "AEACN")}
_FOR_AN_EVENT = r"(?i)\badverse (?:event|reaction|experience)|\bS?AE\b"


def left_for_an_event(adsl: pd.DataFrame) -> pd.Series:
    """Whether each subject's reason for leaving the study, or for stopping any treatment, is an adverse event."""
    return (texts(adsl, "DCSREAS") + "; " + texts(adsl, "DCTREAS")).astype(object).str.contains(_FOR_AN_EVENT)


def notable_subjects(judgment: AnyJudgment) -> dict[str, list[str]]:
    """Under each of NOTABLE that the data could have told of."""
    study, adsl, safety = judgment.study, judgment.data.adsl, judgment.safety
    found: dict[str, set[str]] = {}
    for what, (flag, column) in NOTABLE.items():
        if safety.adae is None:
            continue
        events = flagged(safety.adae, flag)
        if study.has("adverse_events", column) or safety.adae.empty or not events.empty:
            found[what] = set(events.SUBJID)
    if safety.addth is not None:
        found["deaths"] = set(safety.addth.SUBJID)
    if left_for_an_event(adsl).any() or study.has("subjects", "disc_rs"):
        found["withdrawals"] = found.get("withdrawals", set()) | set(adsl.SUBJID[left_for_an_event(adsl)])
    return {what: sorted(found[what]) for what in NOTABLE if what in found}


def _unclear(judgment: AnyJudgment, events: pd.DataFrame, column: str) -> pd.Series:
    """An outcome such as "Passed away" is in no code list, and so cannot be taken to show that nobody died."""
    if column == "AESER":
        return events.AESER == ""
    return ~events[column].isin(judgment.study.variables[column].codes.keys() - {"UNKNOWN"})


def _subjects_by_term(events: pd.DataFrame) -> Statistics:
    named = events[events.ATERM != ""]
    return {term: count(n) for term, n in named.groupby(usual_spelling(named.ATERM)).SUBJID.nunique().items()}


def summarize_notable(judgment: AnyJudgment) -> Statistics:
    """`unrecorded` counts the events of which the data do not say whether they were such."""
    adsl, adae = judgment.data.adsl, judgment.safety.adae
    arms = by_arm(adsl, judgment.study.arms, "TRT01A") if judgment.data.parallel else {}
    statistics: dict[str, Statistics] = {}
    for what, named in notable_subjects(judgment).items():
        flag, column = NOTABLE[what]
        statistics[what] = {
            "n": count(len(named)),
            "subjects": subjects(named),
            "arm": {arm: count(rows.SUBJID.isin(named).sum()) for arm, rows in arms.items()},
            "term": {} if adae is None else _subjects_by_term(flagged(adae, flag)),
            "unrecorded": count(0 if adae is None else _unclear(judgment, adae[adae[flag] == ""], column).sum()),
        }
    return About({"notable": statistics}, population="all subjects")
