"""A drafted narrative for each subject who died, had a serious event, or was withdrawn for an event.

Every statement is a recorded value. What was not recorded is said not to have been.
"""

import re
from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd

from beanalysis.core.exhibits import Passage
from beanalysis.core.formats import abridged, joined, plain, sentence, series
from beanalysis.core.study import AnyStudy
from beanalysis.core.wording import Wording, sentences
from beanalysis.kinds.common.kind import AnyJudgment
from beanalysis.kinds.common.safety.notable import NOTABLE, notable_subjects
from beanalysis.kinds.common.write_up import phrases
from beanalysis.kinds.common.write_up.outcomes import Draft

WORDS = Wording("narratives")
_RESOLVED, _WHOLE_DATE = "RECOVERED/RESOLVED", len("YYYY-MM-DD")
Record = Mapping[str, Any]
# A subject's rows of one dataset; None if that was not supplied.
Records = list[Record] | None


def narratives(judgment: AnyJudgment) -> list[Passage]:
    """The deaths first, then the serious events, and then the withdrawals."""
    notable, safety = notable_subjects(judgment), judgment.safety
    named = list(dict.fromkeys(subject for subjects in notable.values() for subject in subjects))
    adsl, events, history, medications = (
        _by_subject(rows, named) for rows in (judgment.data.adsl, safety.adae, safety.admh, safety.adcm)
    )
    passages, sections = [], set[str]()
    for subject in named:
        reasons = [what for what, subjects in notable.items() if subject in subjects]
        (row,) = adsl[subject] or []
        draft = Draft()
        draft.paragraph(*_who(judgment, row))
        _course(draft, judgment, row, events[subject], died="deaths" in reasons)
        draft.paragraph(_history(history[subject]), _medications(medications[subject]))

        terms = [event["ATERM"] for event in events[subject] or [] if _is_notable(event) and event["ATERM"]]
        what = series(WORDS.say(f"heading.{reason}") for reason in reasons)
        key = "heading.with_events" if terms else "heading.title"
        heading = WORDS.say(key, subject=subject, what=what, events=abridged(list(dict.fromkeys(terms)), 3))
        passages.append(draft.passage(heading, _section(subject, sections)))
    return passages


def _by_subject(rows: pd.DataFrame | None, subjects: list[str]) -> dict[str, Records]:
    if rows is None:
        return dict.fromkeys(subjects)
    grouped: dict[str, list[Record]] = {subject: [] for subject in subjects}
    for row in rows[rows.SUBJID.isin(subjects)].to_dict("records"):
        grouped[row["SUBJID"]].append(row)
    return dict(grouped)


def _section(subject: str, taken: set[str]) -> str:
    """The name under which a writer supplies text for it. Two identifiers may differ only in their punctuation."""
    name = "-".join(["narrative", *re.findall("[a-z0-9]+", subject.lower())])
    while name in taken:
        name += "-x"
    taken.add(name)
    return name


def _is_notable(event: Record) -> bool:
    return any(event[flag] == "Y" for flag, _ in NOTABLE.values())


def _who(judgment: AnyJudgment, row: Record) -> Iterator[str]:
    age, sex = plain(row["AGE"]), {"F": "female", "M": "male"}.get(row["SEX"], "")
    site = WORDS.say("who.site", place=judgment.data.place, site=row["SITEID"]) if row["SITEID"] else ""
    key = "who.both" if age and sex else "who.age" if age else "who.sex" if sex else "who.neither"
    yield WORDS.say(key, subject=row["SUBJID"], article=phrases.article(age), age=age, sex=sex, site=site)

    given = [row.get(f"TRT0{period}A", "") for period in (1, 2)]
    if row["SAFFL"] != "Y":
        yield WORDS.say("treatment.none")
    elif judgment.data.parallel or "TRT02A" not in row:
        yield WORDS.say("treatment.given", product=_product(given[0]))
    elif periods := [
        WORDS.say("treatment.period", product=_product(each), period=n) for n, each in enumerate(given, 1) if each
    ]:
        yield WORDS.say("treatment.given", product=series(periods))
    else:
        yield WORDS.say("treatment.unknown")
    if row["SAFFL"] == "Y" and pd.notna(row["TRTSDT"]):
        key = "treatment.assumed" if row.get("TRTSDTF") == "Y" else "treatment.first"
        yield WORDS.say(key, date=row["TRTSDT"].date().isoformat())
    if row["SAFFL"] == "Y" and (days := plain(row.get("TRTDURD", ""))):
        yield WORDS.say("treatment.days", days=days, day="day" if days == "1" else "days")


def _product(treatment: str) -> str:
    """Several articles are parted by plus signs."""
    names = sentences(WORDS.name)
    return series(names.get(f"product.{each}", each.lower()) for each in treatment.split(" + "))


def _course(draft: Draft, judgment: AnyJudgment, row: Record, events: Records, died: bool) -> None:
    notable = [event for event in events or [] if _is_notable(event)]
    for event in notable:
        draft.paragraph(*_event(judgment, event))
        if event["FATALFL"] == "Y":
            draft.add_fixed(WORDS.say("outcome.died", subject=row["SUBJID"]))

    if len(notable) != 1:
        draft.paragraph()
    if died and not any(event["FATALFL"] == "Y" for event in notable):
        draft.add_fixed(WORDS.say("left.died", subject=row["SUBJID"]))
    else:
        draft.add(_end_of_study(row))

    others = [event for event in events or [] if not _is_notable(event)]
    if notable:
        draft.add(WORDS.say("others.listed", events=series(map(_in_brief, others))) if others else "")
        return
    # Only the reason for leaving tells of it, so every event is given in full, and none is said to be the cause.
    draft.add(WORDS.say("others.unknown" if events is None else "others.untied" if others else "others.none"))
    for event in others:
        draft.paragraph(*_event(judgment, event))


def _end_of_study(row: Record) -> str:
    """Why the subject left the study or stopped a treatment, or that they completed it, if the data say."""
    if reason := row.get("DCSREAS", ""):
        return WORDS.say("left.reason", reason=phrases.term(reason))
    if reason := row.get("DCTREAS", ""):
        return WORDS.say("left.treatment", reason=phrases.term(reason))
    return WORDS.say("left.completed") if row.get("EOSSTT") == "COMPLETED" else ""


def _name(event: Record) -> str:
    return phrases.term(event["ATERM"]) or WORDS.say("event.unnamed")


def _when(event: Record) -> str:
    day, date = plain(event["ASTDY"]).replace("-", "−"), event["AESTDTC"]
    if day and event["SAFFL"] == "Y":
        return WORDS.say("when.day", day=day, date=date)
    if date:
        return WORDS.say("when.date" if len(date) >= _WHOLE_DATE else "when.partial", date=date)
    return WORDS.say("when.unknown")


def _in_brief(event: Record) -> str:
    return f"{_name(event)} {_when(event)}"


def _coded(study: AnyStudy, event: Record, column: str) -> str:
    """The words for one coded value. A code that has none of its own is quoted."""
    code = event[column]
    if not code:
        return WORDS.say(f"{column}.blank")
    key = f"{column}.{code}" if f"{column}.{code}" in sentences(WORDS.name) else f"{column}.other"
    return WORDS.say(key, value=study.variables[column].decode(code))


def _event(judgment: AnyJudgment, event: Record) -> Iterator[str]:
    reported = event["AETERM"] if event["AETERM"].casefold() != event["ATERM"].casefold() else ""
    name = WORDS.say("event.reported", name=_name(event), reported=reported) if reported else _name(event)
    yield sentence(WORDS.say("event.began", when=_when(event), name=name))
    if event["SAFFL"] == "Y" and event["TRTEMFL"] != "Y":
        yield WORDS.say("event.before")
    if event["TRTA"] and not judgment.data.parallel:
        yield WORDS.say("event.with", product=_product(event["TRTA"]))
    seriousness = "serious" if event["SERFL"] == "Y" else "not_serious" if event["AESER"] else "seriousness_unknown"
    severity, relation = (_coded(judgment.study, event, column) for column in ("AESEV", "AEREL"))
    yield WORDS.say("event.graded", severity=severity, seriousness=WORDS.say(f"event.{seriousness}"), relation=relation)
    yield _coded(judgment.study, event, "AEACN")

    end = event["AEENDTC"]
    if event["AEOUT"] == _RESOLVED and len(end) >= _WHOLE_DATE:
        yield WORDS.say("event.resolved", date=end)
        return
    if event["FATALFL"] != "Y":
        yield _coded(judgment.study, event, "AEOUT")
    if end:
        yield WORDS.say("event.ended", date=end)


def _history(rows: Records) -> str:
    if not rows:
        return WORDS.say("history.unknown" if rows is None else "history.none")
    return WORDS.say("history.listed", terms=series(dict.fromkeys(phrases.term(row["MHTERM"]) for row in rows)))


def _medication(row: Record) -> str:
    reason = WORDS.say("medications.reason", reason=phrases.term(row["CMINDC"])) if row["CMINDC"] else ""
    start = WORDS.say("medications.start", date=row["CMSTDTC"]) if row["CMSTDTC"] else ""
    end = WORDS.say("medications.end", date=row["CMENDTC"]) if row["CMENDTC"] else ""
    detail = joined(reason, joined(start, end), by=", ")
    name = phrases.term(row["CMTRT"])
    return f"{name} ({detail})" if detail else name


def _medications(rows: Records) -> str:
    if not rows:
        return WORDS.say("medications.unknown" if rows is None else "medications.none")
    return WORDS.say("medications.listed", medications=series(map(_medication, rows)))
