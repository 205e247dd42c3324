"""What each row of the tidy visits scores, and when: its study day, its phase and its nominal time.

Everything here is indexed like the tidy table. The checks use it too, so it accepts rows that are at fault.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from beanalysis.core.tidy import day_numbers, numbers, texts
from beanalysis.kinds.common.adam import as_text, choose, flagged
from beanalysis.kinds.irritation.layouts import ARTICLE, CHALLENGE_SITE, SCORE_COLUMNS
from beanalysis.kinds.irritation.rules import IRRITATION, LETTERS, IrritationRules
from beanalysis.kinds.irritation.selection import decoded
from beanalysis.kinds.irritation.spec import CHALLENGE, INDUCTION, PHASES, RECHALLENGE

# The rest periods are at least 14 days, and a challenge lasts 5.
_NEW_PHASE_AFTER = 8
# A reading more than so many hours after the last scheduled one keeps its own time.
_FOLLOW_UP_AFTER = 12


def recorded_scores(visits: pd.DataFrame) -> pd.DataFrame:
    """One row for each dermal response in any site's column, under the index of its visit.

    SCORE is the combined score: the response plus the value of the highest letter. SCORELBL is the two side by side.
    READFL marks a visit's reading, which is its score at the earliest site. A visit with an exc_rs has none.
    """
    sites = []
    for site, (number, letter) in SCORE_COLUMNS.items():
        columns = {"APPSITE": float(site), "DERMAL": numbers(visits, number), "OTHEREFF": texts(visits, letter)}
        sites.append(pd.DataFrame(columns).dropna(subset="DERMAL"))
    scores = pd.concat(sites)
    highest = decoded(scores.OTHEREFF, lambda letters: max(letters, default=""))
    excluded = texts(visits, "exc_rs")[scores.index] != ""
    return scores.assign(
        SCORE=scores.DERMAL + highest.map(LETTERS).astype(float).fillna(0),
        SCORELBL=as_text(scores.DERMAL) + highest,
        READFL=choose(~excluded & ~scores.index.duplicated(), "Y"),
    )


def derive_timing(rules: IrritationRules, visits: pd.DataFrame, recorded: pd.DataFrame) -> pd.DataFrame:
    """APPSITE, SCORE and SCORELBL of the row's reading, if it has one; then DAYZERO, ADY, APHASE and NOMTIME.

    The study day ADY is that of the scoring date, which may be later than the visit. NOMTIME is the nearest scoring
    day in induction, and the nearest scheduled hour after removal in a challenge.
    """
    readings = flagged(recorded, "READFL")
    day_zero = compute_day_zero(rules, visits)
    scored_on = day_numbers(texts(visits, "scr_date")).fillna(day_numbers(texts(visits, "SVSTDTC")))
    timing = pd.DataFrame(
        {
            "APPSITE": readings.APPSITE.reindex(visits.index),
            "SCORE": readings.SCORE.reindex(visits.index),
            "SCORELBL": readings.SCORELBL.reindex(visits.index, fill_value=""),
            "DAYZERO": day_zero,
            "ADY": (scored_on - day_zero).fillna(numbers(visits, rules.elapsed)).astype(float),
        }
    )
    timing["APHASE"] = derive_phase(rules, visits, timing)
    induction = timing.APHASE == INDUCTION
    hours = challenge_times(rules, visits[~induction], timing[~induction])
    return timing.assign(NOMTIME=nearest(timing.ADY, rules.scoring_days).where(induction, hours))


def implied_day_zero(rules: IrritationRules, visits: pd.DataFrame) -> pd.Series:
    """The day before the first application, in days since 1970, as each row's date and elapsed day imply it."""
    visited = day_numbers(texts(visits, "SVSTDTC")).fillna(day_numbers(texts(visits, "scr_date")))
    return visited - numbers(visits, rules.elapsed)


def compute_day_zero(rules: IrritationRules, visits: pd.DataFrame) -> pd.Series:
    """The subject's day before the first application, in days since 1970. It is missing if the data have no dates.

    Without EXSEQ, the earliest application on file need not be the first, so the elapsed days are trusted.
    """
    applied = day_numbers(texts(visits, "itaSTDTC"))
    by_elapsed = implied_day_zero(rules, visits).groupby(visits.SUBJID).transform("median").round()
    if "EXSEQ" in visits:
        by_application = applied.where(visits.EXSEQ == 1).groupby(visits.SUBJID).transform("min") - 1
        return by_application.fillna(by_elapsed)
    return by_elapsed.fillna(applied.groupby(visits.SUBJID).transform("min") - 1)


def derive_phase(rules: IrritationRules, visits: pd.DataFrame, timing: pd.DataFrame) -> pd.Series:
    """The supplied phase or, without one, the phase that the score's column and the day show."""
    long_after = timing.ADY >= rules.last_day + _NEW_PHASE_AFTER
    challenged = (timing.APPSITE == CHALLENGE_SITE) | (timing.APPSITE.isna() & long_after)
    began = timing.ADY.where(challenged).groupby([visits.SUBJID, visits.EXTRT]).transform("min")
    which = choose(timing.ADY - began >= _NEW_PHASE_AFTER, RECHALLENGE, CHALLENGE)
    supplied = decoded(texts(visits, "phase"), lambda code: PHASES.get(code, ""))
    return choose(supplied != "", supplied, choose(challenged, which, INDUCTION))


def nearest(times: pd.Series, schedule: Sequence[float]) -> pd.Series:
    """The scheduled time nearest to each; the earlier, on a tie."""

    def scheduled(time: float) -> float:
        return min(schedule, key=lambda planned: (abs(planned - time), planned))

    return times.map({time: scheduled(time) for time in times.dropna().unique()}).astype(float)


def challenge_times(rules: IrritationRules, visits: pd.DataFrame, timing: pd.DataFrame) -> pd.Series:
    hours = numbers(visits, "ch_hr").fillna(_hours_by_dates(rules, visits, timing))
    follow_up = hours > rules.challenge_hours[-1] + _FOLLOW_UP_AFTER
    return nearest(hours, rules.challenge_hours).mask(follow_up, hours)


def _hours_by_dates(rules: IrritationRules, visits: pd.DataFrame, timing: pd.DataFrame) -> pd.Series:
    """24 × the days since removal. After a detachment the readings keep their schedule.

    With no date of application or removal, only a full set of readings shows which is which.
    """
    challenge = visits[ARTICLE].join(timing.APHASE).groupby([*ARTICLE, "APHASE"]).ngroup()

    def over_challenge(values: pd.Series, statistic: str) -> pd.Series:
        return values.groupby(challenge).transform(statistic)

    applied = over_challenge(day_numbers(texts(visits, "itaSTDTC")) - timing.DAYZERO, "max")
    came_off = over_challenge(day_numbers(texts(visits, "itaENDTC")) - timing.DAYZERO, "max")
    for_reaction = (texts(visits, "dis") == "Y") & (texts(visits, "dis_rs") == IRRITATION)
    due_off = np.fmax(came_off, applied + rules.challenge_wear // 24)
    removed = came_off.where(challenge.isin(challenge[for_reaction]), due_off)

    read = timing.ADY.where(timing.APPSITE == CHALLENGE_SITE)
    first_read = over_challenge(read, "min")
    full_set = over_challenge(read, "count") >= len(rules.challenge_hours)
    removed = np.minimum(removed.fillna(first_read.where(full_set)), first_read)
    return (24 * (read - removed)).replace(0, rules.challenge_hours[0])
